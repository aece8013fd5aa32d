import type {Clause} from '../knowledge/clause.js';
import type {Module} from '../knowledge/module.js';
import type {Term, Variable} from '../terms/term.js';
import type {Given} from './replies.js';

export type Basis =
	'rule' | 'fact' | 'stored' | 'answer' | 'assumption' | 'builtin' | 'negation' | 'aggregate' | 'unrecorded';

/** A conclusion or a reply counts only if its certainty is above this. */
export const THRESHOLD = 0.2;

/** A goal with its module, the generation at which it was called, and if that is known the one at which it failed. */
export type PastGoal = {
	readonly goal: Term;
	readonly module: Module;
	readonly generation: number;
	readonly until?: number;
};

/** An earlier clause that was tried for a goal and did not reach its cut. `call` is the goal as it stood then. */
export type FailedGuard = {readonly clause: Clause; readonly call: PastGoal};

/** A step of logic, whose goal is a formula. */
export type Inference = {
	readonly name:
		| 'axiom'
		| 'conjecture'
		| 'resolution'
		| 'factoring'
		| 'implications'
		| 'negations'
		| 'prenex'
		| 'skolem'
		| 'conjunctive';
	readonly unifier?: Term;
};

/** Why a goal holds. Its terms are copies that no run will bind. It may be a million levels deep. */
export type Proof = {
	/** For a negation, `\+ Goal`. An if-then-else that took its else branch has one for its condition. */
	readonly goal: Term;
	readonly by: Basis;
	readonly premises: Proof[];
	/** The clause of a rule or fact. One that was asserted has no place. */
	readonly clause?: Clause;
	/** The goal as it stood when it was called, if later bindings would make it look like another. */
	readonly asCalled?: Term;
	/** For a negation or an aggregate with no solutions: the goal that failed, so that it can be asked why. */
	failed?: PastGoal;
	/** The earlier clauses whose guards failed. Compiled code does not record them. */
	failedGuards?: readonly FailedGuard[];
	/** For an exception that was caught, whose step is `throw(Ball)`: the goal that raised it. */
	readonly raisedBy?: Term;
	/** Where it is in doubt. For a rule, `value` is its `factor` times the least certainty of its `premises`. */
	readonly certainty?: {readonly value: number; readonly factor?: number; readonly premises?: number};
	/** For `read/1` and its kin: the text that they took from the user. */
	readonly typed?: string;
	readonly inference?: Inference;
	/** For an answer: the reply, as it was given. */
	readonly reply?: Given;
	/** What the step requires of the variables that have no value. */
	readonly constraint?: Term;
	/** How many solutions an aggregate saw, and how many of them have their proofs among its premises. */
	solutions?: {readonly seen: number; readonly kept: number};
	/** The forward conclusion that it proves. */
	conclusion?: Clause;
	/** Whether it is a fact that has since been retracted, though the conclusion above it still stands. */
	isRetracted?: boolean;
	/** Whether it rests on rows of a database that have changed since. A derived step then has no premises. */
	isOutdated?: boolean;
	/** Whether a library predicate called more goals than its premises show. */
	isTruncated?: boolean;
};

/** One link in the chain of reasons for trying a goal: a rule in progress. */
export type Need = {
	/** What the rule would show; for the last link, the query. */
	readonly goal: Term;
	/** Absent for the query and for a library predicate such as `findall/3`. */
	readonly clause?: Clause;
	/** The premises that have held so far. */
	readonly known: readonly Proof[];
	readonly current: Term;
	/** Whether `current` stands inside a negation, so that the rule wants it to fail. */
	readonly isNegated: boolean;
	readonly needed: readonly Term[];
};

/** What the source called the unbound variables that appear in proofs, needs and failures. */
export const sourceNames = new WeakMap<Variable, string>();

export function basisOf(clause: Clause): Basis {
	return clause.standing ?? (clause.isFact ? 'fact' : 'rule');
}

/** For a proof that was rebuilt from results older than the clauses. An assumed fact is gone as a matter of course. */
export function markRetracted(root: Proof): Proof {
	const steps = new Set([root]);
	for (const step of steps) {
		const {clause, by, premises} = step;
		if (clause?.isFact && clause.erased !== 0 && by !== 'assumption') step.isRetracted = true;
		for (const premise of premises) steps.add(premise);
	}

	return root;
}
