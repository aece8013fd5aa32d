/** The run may have left a question far behind, so `back` starts the query again and tells it the rest in silence. */
import {isVariant} from '../terms/compare.js';
import type {Term} from '../terms/term.js';
import type {Match} from './beliefs.js';
import type {Given} from './replies.js';

/** An answer given during a run, and how many lines had been typed to `read/1` by then. */
export type Turn = {readonly given: Given; readonly typed: number};

/** Thrown past Prolog to the query, with what the next run is to be told. */
export class Replay extends Error {
	/** Whether the new run has fired a forward rule that the old one had not. */
	hasNews = false;
	private readonly firings = new Set<string>();

	constructor(
		readonly turns: Turn[],
		readonly typed: readonly string[],
		/** Whether the answers go back to those that the run began with, for the turns to give the others again. */
		readonly rewindsAnswers: boolean,
	) {
		super();
	}

	/** Notes the firings that the user has seen, and that are about to be repeated. */
	expect(matches: readonly Match[]): void {
		for (const match of matches) this.firings.add(match.key);
	}

	noteFiring(match: Match): void {
		this.hasNews ||= !this.firings.has(match.key);
	}

	take(subject: Term): Turn | undefined {
		const index = this.turns.findIndex(({given}) => isVariant(given.subject, subject));
		return index < 0 ? undefined : this.turns.splice(index, 1)[0];
	}
}
