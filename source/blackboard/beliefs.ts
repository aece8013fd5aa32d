/** What forward rules have matched and concluded, and what rests on what. */
import type {Clause} from '../knowledge/clause.js';
import type {Code} from '../knowledge/code.js';
import type {ForwardRule} from '../knowledge/forward-rule.js';
import type {Predicate} from '../knowledge/module.js';
import type {Values} from '../knowledge/template.js';
import {list} from '../terms/lists.js';
import type {Term} from '../terms/term.js';
import {variantKey} from '../terms/variants.js';
import type {PastGoal, Proof} from './proof.js';

/** A fact that a forward rule has matched or concluded. */
export class Belief {
	/** The fired matches that conclude it. Dead ones are dropped when next looked at. */
	supports: Match[] = [];
	/** The one that proves it with no circle, if it is not simply given. */
	support: Match | null = null;
	/** When it got that support. It is later than for any conclusion that the support rests on. */
	foundedAt = 0;
	/** The matches that need it. */
	uses: Match[] = [];
	/** Set for a moment, while truth maintenance doubts it. */
	isSuspect = false;
	/** The clause that first held the fact. One that is withdrawn and comes straight back is still the same fact. */
	readonly original: Clause;
	/** On the belief of that clause: whether the program has retracted the conclusion, which then does not come back. */
	isRetracted = false;

	constructor(
		readonly clause: Clause,
		readonly predicate: Predicate,
		/** Whether it was stated, and so needs no support. */
		readonly isGiven: boolean,
		forerunner?: Belief,
	) {
		this.original = forerunner?.original ?? clause;
		clause.belief = this;
	}
}

export function beliefFor(clause: Clause, predicate: Predicate): Belief {
	return clause.belief ?? new Belief(clause, predicate, true);
}

/** For each condition of a rule: the fact that it matched, the proof of a backward goal, or nothing for a test. */
export type Grounds = readonly (Belief | readonly Proof[] | undefined)[];

/**
 * Where a rule stands in the order of firing. `phase` and `rank` count from the first declared. `slots` are those whose
 * values tell its matches apart.
 */
export type Standing = {phase: number; readonly priority: number; rank: number; readonly slots: readonly number[]};

/** What came of the goals among a firing's actions that a conclusion follows. */
export type Workings = {
	/** By the position of each that held: its proof or, if it only called built-ins, the goal with its results. */
	readonly held: (Term | readonly Proof[] | undefined)[];
	/** The goal that stopped the firing. If it is missing and so are later ones, that was an exception. */
	failed?: PastGoal;
};

/** One way in which a rule's conditions hold. */
export class Match {
	state: 'ready' | 'fired' | 'dead' = 'ready';
	/** When it fired, by the clock of truth maintenance, or 0. */
	firedAt = 0;
	conclusions: Belief[] = [];
	workings: Workings | null = null;
	/** Whether it takes the place of a match that had fired. It then draws the same conclusions, and runs no action. */
	isRepeat = false;
	/** Whether its conclusions were drawn on trial, and its other actions have yet to run. */
	owesActions = false;
	/** Set once its conclusions are known to undo it. It is `waiting` if other rules might yet change that. */
	defeat: 'waiting' | 'hopeless' | null = null;
	/** The antecedents that it was found with, which give it its place on the agenda. */
	readonly recency: readonly Belief[];
	/** When the first of those came. It settles most comparisons on the agenda without a look at the facts. */
	readonly newest: number;

	constructor(
		readonly rule: ForwardRule,
		readonly code: Code,
		readonly standing: Standing,
		public values: Values,
		public grounds: Grounds,
		/** The facts that it matched and the conclusions that its backward goals used, the most recent first. */
		public antecedents: readonly Belief[],
		/** That of the clauses in which it was last found to hold. */
		public generation: number,
	) {
		this.recency = antecedents;
		this.newest = antecedents[0]?.original.born ?? 0;
	}

	/** It is the same for matches of one rule with the same values. */
	get key(): string {
		return `${this.standing.rank} ${variantKey(this.ownValues)}`;
	}

	get ownValues(): Term {
		return list(this.standing.slots.map(slot => this.values[slot]!));
	}

	/** The proofs that it keeps of its backward goals. */
	get proofs(): Proof[] {
		return this.grounds.flatMap(ground => (ground instanceof Belief ? [] : (ground ?? [])));
	}

	get isDue(): boolean {
		return this.state === 'ready' || (this.owesActions && this.state === 'fired');
	}
}

declare module '../knowledge/attached.js' {
	interface Attached {
		belief: Belief;
	}
}
