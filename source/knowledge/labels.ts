import type {Clause} from './clause.js';
import type {Constraint} from './constraint.js';
import type {Predicate} from './module.js';

/** What a definition says about itself: `flat :: fault(battery) cf 0.8 :- …`, or `RULE R1: … DOC (…)`. */
export type Label = {
	readonly name?: string;
	readonly factor?: number;
	readonly doc?: string;
	/** A relation's, by the position of the column. */
	readonly columnDocs?: readonly (string | undefined)[];
	/** For each column, the length and the decimal places that a .rules file gives it, as far as it does. */
	readonly columnSizes?: readonly (readonly number[])[];
};

export const labels = new WeakMap<Clause | Predicate | Constraint, Label>();
