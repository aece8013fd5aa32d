/** Goals joined by Prolog's connectives, put together and taken apart. */
import {AND, IF, NOT, OLD_NOT, OR, SOFT_IF} from './names.js';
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

/** `If -> Then` or `If *-> Then`. */
export function isConditional(goal: Term): goal is Compound & {readonly matched: true} {
	return hasFunctor(goal, IF) || hasFunctor(goal, SOFT_IF);
}

/**
 * The conjunctions of which a body is the disjunction. An else branch begins with the negation of its condition.
 *
 *   a, (b -> c ; d)   →   [a, b, c]   [a, \+ b, d]
 */
export function* alternativesOf(body: Term): Generator<Term[]> {
	const open: {goals: Term[]; pending: Term[]}[] = [{goals: [], pending: [body]}];
	while (open.length > 0) {
		const {goals, pending} = open.pop()!;
		while (pending.length > 0) {
			const goal = pending.pop()!;
			if (hasFunctor(goal, OR)) {
				const [left, right] = goal.args;
				const denial = isConditional(left) ? [compound(NOT, [left.arg(0)])] : [];
				open.push({goals: [...goals, ...denial], pending: [...pending, right]});
				pending.push(left);
			} else if (hasFunctor(goal, AND) || isConditional(goal)) pending.push(goal.arg(1), goal.arg(0));
			else goals.push(goal);
		}

		yield goals;
	}
}
