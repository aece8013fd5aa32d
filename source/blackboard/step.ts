import {Clause} from '../knowledge/clause.js';
import {Code} from '../knowledge/code.js';
import type {Predicate} from '../knowledge/module.js';
import type {Values} from '../knowledge/template.js';
import type {Functor, Term, Variable} from '../terms/term.js';
import type {Trail} from '../terms/trail.js';
import type {FailedGuard, PastGoal, Proof} from './proof.js';

/**
 * What a step used:
 * - code: a clause, or a goal given to `call/1`; the step's values are those of its variables
 * - a ground fact, which needs no values
 * - a library predicate, a leaf but for the goals that it calls; the values are its arguments
 * - solutions that were collected and backtracked over, and the doubt that they leave
 * - something that gives its own account; the values are the goal's arguments
 */
export type Origin = Code | Clause | Predicate | Solutions | Doubt | DeferredProof;

/**
 * One entry in the record of a run. Steps point backwards only, so backtracking drops them by moving one pointer.
 * Built-ins leave no step: the values of the clause that called them say all there is to say.
 */
export class Step {
	constructor(
		readonly origin: Origin,
		readonly values: Values,
		readonly parent: Step | null,
		readonly previous: Step | null,
		/** How many steps are alive up to and including this one. */
		readonly count: number,
	) {}
}

/** The steps of library predicates below which a call went unrecorded for lack of room. */
export const truncatedSteps = new WeakSet<Step>();

/** A guard that failed. Its terms are live, and `unbound` are the variables of the call that had no value then. */
export type GuardNote = FailedGuard & {readonly unbound: readonly Variable[]};

/** The guards that failed before the clause of a step was tried. */
export const guardsBefore = new WeakMap<Step, readonly GuardNote[]>();

/** For the step of a library predicate, where it matters: the variables that were unbound when it was called. */
export const unboundAtCall = new WeakMap<Step, readonly Variable[]>();

export type Weighed = {readonly record: Step; readonly start: Step; readonly weight: number};

/** A run's state at one instant, kept at no cost since neither the record nor the trail ever changes in place. */
export type Moment = {readonly record: Step; readonly trail: Trail};

/** What `findall/3` and its kin saw. A solution's steps are those after `start`, and its bindings those since `base`. */
export class Solutions {
	readonly kept: (Moment & {readonly start: Step; readonly base: Trail})[] = [];
	count = 0;

	/** The generation at which the search ended. */
	until: number | undefined;

	/** `unbound` are the variables that had no value when it began. */
	constructor(
		readonly search: PastGoal,
		readonly unbound: readonly Variable[],
	) {}
}

/** The least certainty of the solutions on which the result of a library predicate rests. */
export class Doubt {
	constructor(readonly certainty: number) {}
}

/** The source of a step that is no clause: an answer from the user, or another reasoner. */
export class DeferredProof {
	constructor(
		readonly functor: Functor,
		/** A goal of several parts has a proof for each. */
		readonly prove: (goal: Term) => Proof | Proof[],
		/** For a weighed conclusion: where each rule for it or against it was recorded. */
		readonly evidence: readonly Weighed[] = [],
		readonly certainty = 1,
	) {}
}

/** Whether the steps after `start` have used anything of the user's: a clause, a reply or a stored row. */
export function usesProgram(record: Step, start: Step | null = null): boolean {
	for (let step: Step | null = record; step !== null && step !== start; step = step.previous) {
		const {origin} = step;
		if (origin instanceof Clause || origin instanceof DeferredProof) return true;
		if (origin instanceof Code && origin.clause !== null) return true;
		if (origin instanceof Solutions && origin.kept.some(each => usesProgram(each.record, each.start))) return true;
	}

	return false;
}
