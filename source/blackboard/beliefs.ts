/** What forward rules have matched and concluded, and what rests on what. */
import type {Clause} from '../knowledge/clause.js';
import type {Code} from '../knowledge/code.js';
import type {ForwardRule} from '../knowledge/forward-rule.js';
import type {Predicate} from '../knowledge/module.js';
import type {Values} from '../knowledge/template.js';
import type {Proof} from './proof.js';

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

	constructor(
		readonly clause: Clause,
		readonly predicate: Predicate,
		/** Whether it was stated, and so needs no support. */
		public isGiven: boolean,
	) {
		clause.belief = this;
	}
}

/** For each condition of a rule: the fact that it matched, the proof of a backward goal, or nothing for a test. */
export type Grounds = readonly (Belief | readonly Proof[] | undefined)[];

/** One way in which a rule's conditions hold. */
export class Match {
	state: 'ready' | 'fired' | 'dead' = 'ready';
	/** It stays set when the match dies. */
	hasFired = false;
	conclusions: Belief[] = [];

	constructor(
		readonly rule: ForwardRule,
		readonly code: Code,
		/** The rule's place among the rules. */
		readonly rank: number,
		readonly values: Values,
		public grounds: Grounds,
		/** The facts that it matched and the conclusions that its backward goals used, the most recent first. */
		public antecedents: readonly Belief[],
	) {}
}

declare module '../knowledge/attached.js' {
	interface Attached {
		belief: Belief;
	}
}
