import {GRAMMAR_RULE, translateBody, translateRule} from '../../knowledge/grammar.js';
import {solve} from '../../reasoners/backward/interpreter.js';
import type {Control} from '../../reasoners/backward/native.js';
import {typeError} from '../../terms/errors.js';
import {expectBound} from '../../terms/expect.js';
import {CONS, NIL} from '../../terms/names.js';
import {hasFunctor, Variable} from '../../terms/term.js';
import {control, deterministic, type Family} from '../declare.js';

const phrase: Control = (machine, [body, input, rest = NIL], next, parent) => {
	expectBound(machine.world.knowledge.unqualify(body, machine.module).term);
	for (const end of [input, rest]) {
		// Only the first cell is looked at, or a parser that calls phrase/3 at each token would be quadratic.
		if (end !== NIL && !(end instanceof Variable) && !hasFunctor(end, CONS))
			throw typeError('list', end, 'for a string, use string_codes/2 first');
	}

	return solve(machine, translateBody(body, input, rest), next, parent);
};

export const grammar: Family = {
	title: 'Grammar rules',
	isSafe: true,
	effect: 'none',
	builtins: [
		control('phrase(:Body, ?List)', 'The grammar Body matches the whole of List.', phrase),
		control('phrase(:Body, ?List, ?Rest)', 'The grammar Body matches List up to Rest.', phrase),
		deterministic(
			'dcg_translate_rule(+Rule, -Clause)',
			'Clause is what the grammar rule stands for.',
			(machine, rule, clause) => (hasFunctor(rule, GRAMMAR_RULE) ? machine.unify(clause, translateRule(rule)) : false),
		),
	],
};
