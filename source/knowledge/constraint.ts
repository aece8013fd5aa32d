/**
 * A constraint is a goal that must have no answer. Keys and dependencies are such goals too:
 *
 *   pk(loan(Book, _), Book)           →  loan(Book, A), loan(Book, B), A \== B
 *   fk(loan(_, Who), reader(Who, _))  →  loan(_, Who), \+ reader(Who, _)
 */
import type {Place} from '../syntax/diagnostic.js';
import {conjunction} from '../terms/connectives.js';
import {freshVariables, mapVariables} from '../terms/copy.js';
import {list} from '../terms/lists.js';
import {NOT} from '../terms/names.js';
import {compound, struct, type Term, type Variable} from '../terms/term.js';
import type {Module} from './module.js';

export type Constraint = {
	/** An atom, or for a key or a dependency a term such as `pk(loan/2)`. */
	readonly name: Term;
	readonly body: Term;
	readonly module: Module;
	/** The goal that declared it, which shares the variables of the body. */
	readonly declaration: Term;
	readonly place: Place;
};

/** Two rows that agree on the determinant and differ in the dependent. */
export function dependencyBody(row: Term, determinant: readonly Variable[], dependent: readonly Variable[]): Term {
	const fresh = freshVariables();
	const twin = (term: Term): Term => mapVariables(term, each => (determinant.includes(each) ? each : fresh(each)));
	const values = dependent.length === 1 ? dependent[0] : list(dependent);
	return conjunction([row, twin(row), struct('\\==', values, twin(values))]);
}

/** A row that refers to none. */
export function referenceBody(row: Term, target: Term): Term {
	return conjunction([row, compound(NOT, [target])]);
}
