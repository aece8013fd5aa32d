import {
	Branch,
	Cut,
	failedCondition,
	WENT_LEFT,
	type Code,
	type FailedCondition,
	type Goal,
} from '../knowledge/code.js';
import type {Values} from '../knowledge/template.js';
import {NOT} from '../terms/names.js';
import {compound, deref, Variable, type Term} from '../terms/term.js';

/** A goal on the way through a body. */
export type Stop = {
	readonly goal: Goal;
	/** For a branch whose test failed, what `wentRight` was given. Without it, the run has not got past the branch. */
	readonly failedAt?: FailedCondition;
	readonly isNegated: boolean;
};

/**
 * The goals that one use of a body went through, in order, by the ways that its branches recorded.
 * Where a branch has not gone either way, `isInside` says whether the run is in its test or has yet to reach it.
 * With `only`, the route is through that one goal of the body.
 */
export function* route(
	code: Code,
	values: Values,
	isInside: (branch: Branch) => boolean,
	only?: Goal,
): Generator<Stop> {
	const pending: [Goal | null, boolean][] = [[only ?? code.body, false]];
	while (pending.length > 0) {
		const [goal, isNegated] = pending.pop()!;
		if (goal === null) continue;
		if (goal !== only) pending.push([goal.next, isNegated]);
		if (!(goal instanceof Branch)) {
			yield {goal, isNegated};
			continue;
		}

		const way = deref(values[goal.mark]!);
		if (way !== WENT_LEFT && !(way instanceof Variable)) {
			if (goal.kind !== 'or') yield {goal, failedAt: failedCondition(way), isNegated};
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

/** The values as they were at a stop: those that its failed condition left unbound are so again. */
export function valuesAt({goal, failedAt}: Stop, values: Values): Values {
	if (!failedAt?.unboundSlots) return values;
	const earlier = [...values];
	for (const [bit, slot] of (goal as Branch).conditionSlots.entries()) {
		if (failedAt.unboundSlots & (1 << bit) && !(deref(values[slot]!) instanceof Variable))
			earlier[slot] = new Variable();
	}

	return earlier;
}
