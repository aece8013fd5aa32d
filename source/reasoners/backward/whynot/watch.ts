/** What the search for a reason keeps about each premise while it runs. */
import type {Failure} from '../../../blackboard/failure.js';
import type {Step} from '../../../blackboard/step.js';
import {Branch, type Call, type Goal} from '../../../knowledge/code.js';
import {isVariant} from '../../../terms/compare.js';
import {OR} from '../../../terms/names.js';
import {hasFunctor, type Term, type Variable} from '../../../terms/term.js';
import type {Choice} from '../machine.js';

/** A premise being watched, or the condition of an if-then-else. It collects attempts, in case it has no answer. */
export type Watch = {
	readonly failure: Failure;
	readonly depth: number;
	readonly owner?: Watch;
	/** The premise or the if-then-else. The query has none. */
	readonly premise?: Call | Branch;
	/** The variables of its text that had no value when it was called. */
	readonly outputs: readonly Variable[];
	/** The newest choice point when it was called, and the record at its latest answer. */
	readonly start?: Choice;
	end?: Step;
	/** For a library predicate: the goal given to it that the attempts belong to. */
	inner?: Step;
	/** Whether another reasoner found no answer to it, and its rules are now being tried backwards. */
	isRetried?: boolean;
	/** Whether it may have had another answer, inside a condition or as the goal of `once/1` or its kin. */
	hadAlternative?: boolean;
	/** Whether it was left out, as a premise of a Datalog rule that the engine never came to. */
	isLeftOut?: boolean;
};

/** The latest watch on each premise of one use of a clause. */
export type Watches = Map<Goal, Watch>;

export function newFailure(goal: Term): Failure {
	return {goal, attempts: [], cutOff: [], nearest: [], isShallow: false};
}

/** A query or a condition of one goal fails as that goal does. */
export function reasonOf({failure}: Watch): Failure {
	const [attempt] = failure.attempts;
	return attempt && isVariant(attempt.stopped.goal, failure.goal) ? attempt.stopped : failure;
}

/** A failure and all those under it, the shallowest first. */
export function failuresIn(root: Failure): Set<Failure> {
	const found = new Set([root]);
	for (const {attempts} of found) {
		for (const {held, stopped} of attempts) {
			found.add(stopped);
			for (const {reason} of held) if (reason) found.add(reason);
		}
	}

	return found;
}

export function isCircular({failure, owner}: Watch): boolean {
	for (let above = owner; above; above = above.owner)
		if (above.failure.predicate && isVariant(above.failure.goal, failure.goal)) return true;
	return false;
}

export function isConditional(goal: Goal | undefined): goal is Branch & {readonly kind: 'if' | 'soft-if'} {
	return goal instanceof Branch && (goal.kind === 'if' || goal.kind === 'soft-if');
}

export function takesFirst({failure: {predicate}}: Watch): boolean {
	return predicate?.isLibrary === true && ['once', 'ignore'].includes(predicate.functor.name);
}

export function hasElse({term}: Branch): boolean {
	return hasFunctor(term, OR);
}

/** The watch on the innermost condition that a premise is part of. */
export function conditionAround(premise: Goal, watches: Watches | undefined): Watch | undefined {
	// A condition is first watched before those inside it.
	return [...(watches?.values() ?? [])].findLast(
		watch => isConditional(watch.premise) && goalsFrom(watch.premise.test).has(premise),
	);
}

const sequences = new WeakMap<Goal, ReadonlySet<Goal>>();

/** A goal, those after it, and all those in their branches. */
export function goalsFrom(first: Goal | null): ReadonlySet<Goal> {
	if (first === null) return new Set();
	if (sequences.has(first)) return sequences.get(first)!;
	const goals = new Set([first]);
	for (const goal of goals) {
		const parts = goal instanceof Branch ? [goal.test, goal.left, goal.right] : [];
		for (const part of [...parts, goal.next]) if (part !== null) goals.add(part);
	}

	sequences.set(first, goals);
	return goals;
}
