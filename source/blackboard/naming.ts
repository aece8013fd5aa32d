import type {Code} from '../knowledge/code.js';
import type {Values} from '../knowledge/template.js';
import {freshVariables, mapVariables, type Renaming} from '../terms/copy.js';
import {deref, Variable, type Term} from '../terms/term.js';
import {sourceNames} from './proof.js';

/** Lets explanations call the variables of a clause or a query as its text does. */
export function rememberNames(variables: Iterable<readonly [string, Variable]> | null | undefined): void {
	for (const [name, variable] of variables ?? []) sourceNames.set(variable, name);
}

/** Gives the copy of a variable, by default a new one, the name of the original. */
export function namesake(variable: Variable, copy = new Variable()): Variable {
	const name = sourceNames.get(variable);
	if (name !== undefined) sourceNames.set(copy, name);
	return copy;
}

/** A copy whose fresh variables keep their names. */
export function copyWithNames(term: Term): Term {
	return mapVariables(term, new Naming().rename);
}

/** Renames the variables of a run for an explanation, and remembers what the source called them. */
export class Naming {
	private readonly fresh = freshVariables();

	readonly rename: Renaming = variable => namesake(variable, this.fresh(variable) as Variable);

	/** Takes names from a clause in use, for those of its variables that are still unbound and have none. */
	learn({clause, slots}: Code, values: Values): void {
		for (const [name, variable] of clause?.variables ?? []) {
			const slot = slots.get(variable);
			const value = slot && values[slot.index];
			const unbound = value === undefined ? undefined : deref(value);
			if (!(unbound instanceof Variable) || name.startsWith('_')) continue;
			const copy = this.rename(unbound) as Variable;
			if (!sourceNames.has(copy)) sourceNames.set(copy, name);
		}
	}
}
