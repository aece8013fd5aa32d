import {Branch, Cut, WENT_LEFT, type Code, type Goal} from '../knowledge/code.js';
import type {Values} from '../knowledge/template.js';
import {NOT} from '../terms/names.js';
import {compound, deref, type Term} from '../terms/term.js';

/** A goal on the way through a body. */
export type Stop = {
	readonly goal: Goal;
	/** For a branch, the generation at which its test failed. Without it, the run has not got past the branch. */
	readonly failedAt?: number;
	readonly isNegated: boolean;
};

/**
 * The goals that one use of a body went through, in order, by the ways that its branches recorded.
 * Where a branch has not gone either way, `isInside` says whether the run is in its test or has yet to reach it.
 */
export function* route(code: Code, values: Values, isInside: (branch: Branch) => boolean): Generator<Stop> {
	const pending: [Goal | null, boolean][] = [[code.body, false]];
	while (pending.length > 0) {
		const [goal, isNegated] = pending.pop()!;
		if (goal === null) continue;
		pending.push([goal.next, isNegated]);
		if (!(goal instanceof Branch)) {
			yield {goal, isNegated};
			continue;
		}

		const way = deref(values[goal.mark]!);
		if (typeof way === 'number' && way !== WENT_LEFT) {
			if (goal.kind !== 'or') yield {goal, failedAt: way, isNegated};
			pending.push([goal.right, isNegated]);
		} else if (way !== WENT_LEFT && !isInside(goal)) {
			yield {goal, isNegated};
		} else if (goal.kind === 'not') {
			pending.push([goal.test, !isNegated]);
		} else {
			pending.push([goal.left, isNegated], [goal.test, isNegated]);
		}
	}
}

/** The premise that a stop stands for, in the terms of its code. A cut is none. */
export function premiseAt({goal, failedAt}: Stop): Term | undefined {
	if (goal instanceof Cut) return undefined;
	return goal instanceof Branch && (failedAt !== undefined || goal.kind === 'not')
		? compound(NOT, [goal.condition])
		: goal.term;
}
