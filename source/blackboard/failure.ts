import type {Clause} from '../knowledge/clause.js';
import type {Predicate} from '../knowledge/module.js';
import type {Term} from '../terms/term.js';
import type {Basis, PastGoal, Proof} from './proof.js';
import type {Given} from './replies.js';

/** Why a goal had no answer. Its terms are copies, shortened when large. */
export type Failure = {
	readonly goal: Term;
	/** Absent for a negation, a compound query and a predicate that does not exist. */
	readonly predicate?: Predicate;
	/** The furthest that each rule got. For `forall/2`, `once/1` and their kin, the goal inside that failed. */
	readonly attempts: Attempt[];
	/** Matching clauses that were never tried, because an attempt passed a cut. */
	cutOff: readonly Clause[];
	/** When no clause matched the goal, a few that come closest. */
	nearest: readonly Clause[];
	/** For a negation: the proof of the goal that it denies. */
	refutation?: readonly Proof[];
	/** Conclusions that matched the goal, but were not certain enough. */
	weak?: readonly Proof[];
	/** For `findall/3` and its kin, when they were given a result: the one that they find. */
	found?: Term;
	/** For `is/2`: the value of its expression. */
	value?: Term;
	/** An answer that the goal has, and the goals waiting on its variables, such as `dif/2`, that rule it out. */
	rejected?: {readonly answer: Term; readonly by: Term};
	/** For a question: the reply that it failed on. */
	reply?: Given;
	/** For `read/1` and its kin: the text that they took from the user. */
	typed?: string;
	/** For a constraint: what was already required, and rules it out. */
	clash?: Term;
	/** The constraint or comparison with its arithmetic done, and whether it is false whatever else is required. */
	reduced?: Term;
	isFalse?: boolean;
	/** For an assumption: the keys that it must keep, and the values that they leave it, if any. */
	restriction?: {readonly by: Term; readonly to?: Term};
	/** The goal with variables for its numbers, and where it would hold. */
	holdsWhere?: {readonly goal: Term; readonly constraint: Term};
	/** For a conjecture: how many clauses resolution made before no new one could follow. */
	saturatedAt?: number;
	/** For a question with one value: the other value that the program gives it. */
	settledBy?: Settlement;
	/** For a reply that the goal has in another spelling: the constant that it was taken for. */
	takenAs?: Term;
	/** What the search for the reason would not do, and so took as failure. */
	obstacle?: Obstacle;
	/** Whether the goal is one that it was itself meant to prove. */
	isCircular?: boolean;
	/** For a forward rule whose conditions hold: why its conclusion does not. */
	firing?: Firing;
	/** For a goal of the past: whether its predicate had no clauses then. */
	hadNoClauses?: boolean;
	/** Whether the goal was supposed false. */
	isDenied?: boolean;
	/** Whether the search had no room left to follow the goal's rules. */
	isShallow: boolean;
};

/** The goal that gives a question its value, and the fact for it, unless it was derived or stored. */
export type Settlement = {readonly goal: Term; readonly clause?: Clause};

export type Firing =
	| {readonly outcome: 'ready' | 'defeated' | 'raised' | 'retracted'}
	| {readonly outcome: 'failed'; readonly action: PastGoal}
	| {readonly outcome: 'other'; readonly conclusion: Term};

export type Obstacle = 'question' | 'input' | 'effect';

/** A premise that an attempt got past. A condition that failed, and so chose an else branch, is `\+ Condition`. */
export type Held = {
	readonly goal: Term;
	/** What answered it, where the search saw that, and the fact or rule if it was one. */
	by?: Basis;
	clause?: Clause;
	/** For a negated question: the reply that the question failed on. */
	reply?: Given;
	/** For `read/1` and its kin: the text that they took from the user. */
	typed?: string;
	/** For a condition that failed, where that bears on the premise that stopped the attempt: why it failed. */
	reason?: Failure;
	/** The rule whose cut kept the premise to this answer. */
	cutBy?: Clause;
	/** Whether `once/1` or its kin, or the condition that it is part of, kept it from looking for another answer. */
	isFirstOnly?: boolean;
};

/** One try of a rule, up to the premise that stopped it. */
export type Attempt = {
	/** Absent when the goals are a query's, or were given to a library predicate. */
	readonly clause?: Clause;
	/** The cuts that it passed are among them. */
	readonly held: readonly Held[];
	readonly stopped: Failure;
	/** The premises after `stopped` that would fail too, each with those that give it its values. */
	later?: readonly Attempt[];
	/** How many more tries of this rule, with other values, stopped equally far and are not listed. */
	others: number;
};

/** What a second search for a goal found. `unasked` are the goals that it took as false rather than ask, where the verdict does not show them. */
export type Diagnosis = {readonly unasked: readonly Term[]; readonly isObstructed: boolean} &
	/** With `movedOn`, the clauses or the time that a failed query had are gone, and the search had those of the present. */
	(
		| {readonly verdict: 'fails'; readonly failure: Failure; readonly movedOn?: 'clauses' | 'clock'}
		/** The goal failed, but the second search came out otherwise. */
		| {readonly verdict: 'unknown'}
		| {readonly verdict: 'holds'; readonly proof: readonly Proof[]}
		| {readonly verdict: 'raises'; readonly ball: Term; readonly rule?: Clause}
		| {readonly verdict: 'unfinished'; readonly rule?: Clause}
	);
