import type {Term} from '../terms/term.js';
import type {Clause} from './clause.js';
import type {Module} from './module.js';

export type Action = {readonly kind: 'conclude' | 'do'; readonly term: Term};

/** `Name priority P :: Conditions ==> Actions`. */
export type ForwardRule = {
	/** Its body is the conditions and its head the first conclusion, which is how explanations see it. */
	readonly clause: Clause;
	/** They share the clause's variables. */
	readonly actions: readonly Action[];
	readonly priority: number;
	readonly module: Module;
};
