import {CUT} from '../../terms/names.js';
import {deref, type Term} from '../../terms/term.js';
import {checkBody} from '../clause.js';
import type {Predicate} from '../module.js';

/**
 * What a goal does, from the least to the most. A `test` binds nothing and a `pure` goal only binds. `asks` may put a
 * question, `updates` reads or changes clauses, flags or global variables, and `io` deals with the world outside.
 */
export type GoalClass = 'test' | 'pure' | 'asks' | 'updates' | 'io';

/** The class of a predicate alone, whatever its rules or its goal arguments call. */
export function classOf({signature, askables, native}: Predicate): GoalClass {
	if (askables.length > 0) return 'asks';
	if (native === undefined) return 'pure';
	const effect = signature?.effect ?? 'io';
	if (effect !== 'none') return effect;
	return /[(\s][-?:]/.test(signature!.modeLine) ? 'pure' : 'test';
}

export function onlyTestsOrBinds(predicate: Predicate): boolean {
	return ['test', 'pure'].includes(classOf(predicate));
}

/** Whether calling a predicate changes nothing, in a search that asks no questions. */
export function hasNoEffect(predicate: Predicate): boolean {
	return ['test', 'pure', 'asks'].includes(classOf(predicate));
}

/** Whether the program's own clauses are all that answer a predicate, and none of them is a rule. */
export function holdsOnlyFacts({isLibrary, clauses, askables, denials, definition, tableModes}: Predicate): boolean {
	const isExtensional = ['clauses', 'stored', 'tabled'].includes(definition.kind) && !clauses.hasRules;
	return isExtensional && !isLibrary && askables.length === 0 && denials.length === 0 && tableModes.length === 0;
}

/** Whether it is a predicate of the library whose answers follow from its arguments alone. */
export function isSelfContained(predicate: Predicate): boolean {
	return predicate.isLibrary && !predicate.callsGoals && onlyTestsOrBinds(predicate);
}

export function hasCut(body: Term): boolean {
	return deref(body) === CUT || checkBody(body).some(({args}) => args.includes(CUT));
}

const surveys = new WeakMap<Predicate, {readonly version: number; readonly cuts: boolean}>();

export function usesCut(predicate: Predicate): boolean {
	const {clauses, version} = predicate;
	if (!clauses.hasRules) return false;
	if (surveys.get(predicate)?.version !== version)
		surveys.set(predicate, {version, cuts: clauses.all().some(({body}) => hasCut(body))});
	return surveys.get(predicate)!.cuts;
}
