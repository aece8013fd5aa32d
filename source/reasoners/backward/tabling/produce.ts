/** Runs the clauses of a table, and puts their answers in it. */
import type {Clause} from '../../../knowledge/clause.js';
import {attributedVariablesOf, copyWithAttributes, isAttributed} from '../../../terms/attributes.js';
import {copyTerm} from '../../../terms/copy.js';
import {permissionError, type PrologError} from '../../../terms/errors.js';
import {list} from '../../../terms/lists.js';
import {argsOf, callable, indicator, struct, type Callable, type Term} from '../../../terms/term.js';
import {variablesOf} from '../../../terms/walk.js';
import {weigh} from '../certainty.js';
import {applyClause} from '../interpreter.js';
import {continuation, type Frame, type Machine} from '../machine.js';
import {matchRows} from '../stored.js';
import {share, type Copy} from './copies.js';
import {relianceOf} from './cycles.js';
import type {Evaluation} from './evaluation.js';
import {addModed} from './modes.js';
import type {Answer, Support, Table} from './table.js';

/** The clauses run for a copy of the goal, so that they can be resumed, and their record read, when its caller is gone. */
export function produce(machine: Machine, evaluation: Evaluation, table: Table): Frame | null {
	const {predicate, caller} = table;
	const {knowledge} = machine.world;
	const {residual} = machine;
	const pass = evaluation.current!;
	const start = pass.base!;
	const {args, variables} = instanceOf(table);
	const values = callable(predicate.functor.atom, variables);
	table.run++;

	const attempt = (clause?: Clause): Frame => {
		const exit: Frame = continuation(() => {
			// A constraint that has been woken may yet refuse the answer.
			if (machine.woken !== null) return exit;
			const found = share(values);
			if (found.renamed.size > 0 && machine.residual !== residual) throw constrainedAnswer(table);
			if (predicate.tableModes.length === 0) return addPlain(machine, evaluation, found, values);
			if (hasAttributes(found)) throw constrainedAnswer(table);
			return addModed(machine, evaluation, {args, variables, found}, () => supportOf(machine, evaluation));
		});
		pass.attempt = {table, clause, start: start.record, exit};
		return exit;
	};

	if (predicate.isUncertain) return weigh(machine, predicate, args, attempt(), caller);
	const cursor = predicate.clauses.select(args, knowledge.generation);
	const clauses: Frame = continuation(() => {
		const clause = cursor.take();
		if (clause === null) return null;
		if (cursor.upcoming !== null) machine.pushChoice(clauses);
		return applyClause(machine, clause, predicate.module, args, start, attempt(clause), caller);
	});
	if (predicate.table === null) return clauses;

	const exit = attempt();
	machine.pushChoice(clauses);
	return matchRows(machine, predicate, args, () => exit, caller);
}

function instanceOf({goal, predicate}: Table): {args: Term[]; variables: Term[]} {
	if (predicate.module.mutatesTerms) {
		const copy = copyTerm(goal.term) as Callable;
		return {args: argsOf(copy), variables: variablesOf(copy)};
	}

	const {term, renamed} = share(goal.term);
	return {args: argsOf(term as Callable), variables: [...renamed.values()]};
}

/** An answer counts once, by the first of the most certain ways in which it holds. */
function addPlain(machine: Machine, evaluation: Evaluation, found: Copy, values: Term): null {
	const {attempt, base} = evaluation.current!;
	const {table} = attempt!;
	const {certainty} = machine;
	const form = formOf(found);
	const key = form === 'attributed' ? share(withAttributes(values)) : found;
	const known = table.find(key);
	if (known === undefined || known.certainty < certainty) {
		const kept = form === 'attributed' ? copyWithAttributes(values) : found.term;
		const reliance = relianceOf(machine, table, known);
		const support = supportOf(machine, evaluation);
		table.add(key, {values: kept, form, certainty, reliance, support, isReplaced: false}, known);
		evaluation.wake(table);
	}

	// A ground goal has nothing more to find, and nothing more to ask.
	if (table.goal.renamed.size === 0 && certainty === 1) {
		table.run++;
		machine.cut(base!);
	}

	return machine.checkEffort(null);
}

function hasAttributes({renamed}: Copy): boolean {
	return renamed.size > 0 && [...renamed.keys()].some(isAttributed);
}

function formOf(found: Copy): Answer['form'] {
	if (found.renamed.size === 0) return 'ground';
	return hasAttributes(found) ? 'attributed' : 'open';
}

/** Answers that differ only in their constraints are different answers. */
function withAttributes(values: Term): Term {
	const attributes = attributedVariablesOf(values).map(variable =>
		list([variable, ...[...variable.attributes!].flat()]),
	);
	return struct('$attributed', values, list(attributes));
}

function supportOf(machine: Machine, evaluation: Evaluation): Support | undefined {
	const {attempt, base} = evaluation.current!;
	const {table, clause, start} = attempt!;
	if (table.caller === null || machine.record === start) return undefined;
	const {record, trail} = machine.keep();
	return {record, trail, clause, caller: table.caller, start, base: base!.trail};
}

function constrainedAnswer({predicate}: Table): PrologError {
	const reason = 'its table cannot keep the constraints on a variable that has no value';
	return permissionError('table', 'constrained_answer', indicator(predicate.functor), reason);
}
