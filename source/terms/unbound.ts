import {Compound, deref, Variable, type Term} from './term.js';

/** A term goes on being bound after a goal has seen it. Noting what was unbound is enough to show it as it was. */

const CELLS = 200;
export const NONE_UNBOUND: readonly Variable[] = [];

// These walks are made for goals of a running program, so they allocate only for what they find.
let cellsLeft = 0;
let found: Variable[] | undefined;

/** The unbound variables among the first few cells of each term. */
export function unboundIn(terms: readonly (Term | undefined)[], cells = CELLS): readonly Variable[] {
	found = undefined;
	for (const term of terms) {
		cellsLeft = cells;
		if (term !== undefined) collect(term);
	}

	return found ?? NONE_UNBOUND;
}

/** All the unbound variables of a term, unless it is too large. */
export function allUnboundIn(term: Term, cells: number): readonly Variable[] | undefined {
	const unbound = unboundIn([term], cells);
	return cellsLeft < 0 ? undefined : unbound;
}

function collect(term: Term): void {
	term = deref(term);
	if (term instanceof Variable) (found ??= []).push(term);
	if (!(term instanceof Compound) || --cellsLeft < 0) return;
	for (let index = 0; index < Math.min(term.arity, CELLS); index++) collect(term.field(index));
}

/** Whether a term is small and holds no variable, not even a bound one, which backtracking could change. */
export function isSmallConstant(term: Term): boolean {
	cellsLeft = CELLS;
	return isConstant(term);
}

function isConstant(term: Term): boolean {
	if (!(term instanceof Compound)) return !(term instanceof Variable);
	for (let index = 0; index < term.arity; index++) if (--cellsLeft < 0 || !isConstant(term.field(index))) return false;
	return true;
}

/** Takes the values from some variables, and returns a function that gives them back. */
export function unbindAll(variables: readonly Variable[]): () => void {
	const values = variables.map(({binding}) => binding);
	for (const variable of variables) variable.binding = null;
	return () => {
		for (const [index, variable] of variables.entries()) variable.binding = values[index];
	};
}
