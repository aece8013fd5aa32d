/** Goals joined by Prolog's connectives, put together and taken apart. */
import {AND, NOT, OLD_NOT, OR} from './names.js';
import {compound, hasFunctor, type Compound, type Term} from './term.js';

/** `(A, B, C)`, of one goal or more. */
export function conjunction(goals: readonly Term[]): Term {
	return goals.reduceRight((later, goal) => compound(AND, [goal, later]));
}

/** `(A ; B ; C)`, of one goal or more. */
export function disjunction(goals: readonly Term[]): Term {
	return goals.reduceRight((later, goal) => compound(OR, [goal, later]));
}

export function conjuncts(conjunction: Term): Term[] {
	const found: Term[] = [];
	const pending = [conjunction];
	while (pending.length > 0) {
		const term = pending.pop()!;
		if (hasFunctor(term, AND)) pending.push(term.arg(1), term.arg(0));
		else found.push(term);
	}

	return found;
}

export function isNegation(goal: Term): goal is Compound & {readonly matched: true} {
	return hasFunctor(goal, NOT) || hasFunctor(goal, OLD_NOT);
}
