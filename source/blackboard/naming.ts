import type {Code} from '../knowledge/code.js';
import type {Values} from '../knowledge/template.js';
import {freshVariables, type Renaming} from '../terms/copy.js';
import {deref, Variable} from '../terms/term.js';
import {sourceNames} from './proof.js';

/** Renames the variables of a run for an explanation, and remembers what the source called them. */
export class Naming {
	private readonly fresh = freshVariables();

	readonly rename: Renaming = variable => {
		const copy = this.fresh(variable) as Variable;
		const name = sourceNames.get(variable);
		if (name !== undefined) sourceNames.set(copy, name);
		return copy;
	};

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
