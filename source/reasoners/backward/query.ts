import {sourceNames} from '../../blackboard/proof.js';
import {withSolver} from '../../knowledge/constraint-syntax.js';
import {withStandardConnectives} from '../../knowledge/iimas-syntax.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Module} from '../../knowledge/module.js';
import type {Term} from '../../terms/term.js';
import {variablesOf} from '../../terms/walk.js';

/** A goal as it runs when it is the whole query, whose answer may be a constraint on the variables that have names. */
export function asQuery(goal: Term, module: Module, knowledge: Knowledge): Term {
	const named = (): Term[] =>
		variablesOf(goal).filter(variable => sourceNames.get(variable)?.startsWith('_') === false);
	return withSolver(withStandardConnectives(goal, module, knowledge), named, module, knowledge);
}
