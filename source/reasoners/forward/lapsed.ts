/**
 * The fired matches that have died while the consequences of one change are worked out. Truth maintenance withdraws
 * whatever is in doubt, so some are found again at once. Those never stopped holding, and return without firing.
 */
import type {Match} from '../../blackboard/beliefs.js';
import type {ForwardRule} from '../../knowledge/forward-rule.js';

/** `hash` stands for the match in `Lapsed.state`. */
type Entry = {match: Match; readonly hash: number; returns: number};

/** Few are ever looked for, so they are filed by identity only then. */
type OfRule = {readonly unfiled: Match[]; readonly entries: Map<string, Entry>; readonly isByValues: boolean};

const SPARE_RETURNS = 10;

export class Lapsed {
	private readonly byRule = new Map<ForwardRule, OfRule>();
	private readonly successors = new Map<Match, Entry>();
	/** A hash of the set of matches that have returned and are alive, and how often each such set has come about. */
	private state = 0;
	private readonly visits = new Map<number, number>();
	private filed = 0;

	has(rule: ForwardRule): boolean {
		return this.byRule.has(rule);
	}

	all(rules: Iterable<ForwardRule> = this.byRule.keys()): Match[] {
		return [...rules].flatMap(rule => {
			const {entries, unfiled = []} = this.byRule.get(rule) ?? {};
			return [...[...(entries?.values() ?? [])].map(({match}) => match), ...unfiled];
		});
	}

	add(match: Match): void {
		const entry = this.successors.get(match);
		if (entry !== undefined) {
			entry.match = match;
			this.state ^= entry.hash;
			return;
		}

		this.noteProgress();
		const known = this.byRule.get(match.rule);
		if (known) known.unfiled.push(match);
		else this.byRule.set(match.rule, {unfiled: [match], entries: new Map(), isByValues: false});
	}

	/** Call when a rule's conditions have changed their kind, so that its old matches name other facts than its new. */
	compareByValues(rule: ForwardRule): void {
		this.byRule.set(rule, {unfiled: this.all([rule]), entries: new Map(), isByValues: true});
	}

	/** The dead match whose place a new one takes, if any. */
	predecessorOf(match: Match, identityOf: (match: Match, isByValues: boolean) => string): Match | undefined {
		const {unfiled, entries, isByValues} = this.byRule.get(match.rule)!;
		for (const dead of unfiled.splice(0)) {
			const key = identityOf(dead, isByValues);
			if (!entries.has(key)) entries.set(key, {match: dead, hash: scatter(++this.filed), returns: 0});
		}

		const entry = entries.get(identityOf(match, isByValues));
		if (entry) this.successors.set(match, entry);
		return entry?.match;
	}

	hasReturnedBefore(match: Match): boolean {
		return (this.successors.get(match)?.returns ?? 0) > 0;
	}

	/** Call before a match returns. Gives the number of times that it has done so with all the others as they are now. */
	countVisit(match: Match): number {
		const {hash = 0, returns = 0} = this.successors.get(match) ?? {};
		// A round may be very long. One that settles overturns a match about once for each other match at the most.
		if (returns > this.filed + SPARE_RETURNS) return Infinity;
		const key = this.state ^ scatter(hash);
		const visits = this.visits.get(key) ?? 0;
		this.visits.set(key, visits + 1);
		return visits;
	}

	noteReturn(match: Match): void {
		const entry = this.successors.get(match);
		if (entry === undefined) return;
		entry.returns++;
		this.state ^= entry.hash;
	}

	/** Call when something has happened for the first time, so that no state before it can be the same as one after. */
	noteProgress(): void {
		if (this.visits.size > 0) this.visits.clear();
	}

	/** Forgets all but the matches of some rules. */
	clear(kept?: ReadonlySet<ForwardRule>): void {
		if (this.byRule.size === 0) return;
		for (const rule of this.byRule.keys()) if (!kept?.has(rule)) this.byRule.delete(rule);
		if (this.byRule.size === 0 && this.filed > 0) {
			this.successors.clear();
			this.filed = 0;
		}

		this.noteProgress();
	}
}

function scatter(number: number): number {
	const mixed = Math.imul(number ^ (number >>> 16), 0x7f_eb_35_2d);
	return Math.imul(mixed ^ (mixed >>> 15), 0x84_6c_a6_8b);
}
