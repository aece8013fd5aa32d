/** Truth maintenance. Each conclusion keeps one support that does not lead back to itself. */
import type {Belief, Match} from '../../blackboard/beliefs.js';
import type {Knowledge} from '../../knowledge/knowledge.js';

export class Truth {
	private doubted: Belief[] = [];
	private time = 0;

	constructor(private readonly knowledge: Knowledge) {}

	/** Makes a match rest on its antecedents. */
	link(match: Match): void {
		for (const belief of match.antecedents) belief.uses = withLive(belief.uses, match);
	}

	/** New antecedents may go round in a circle, so what the match supports comes into doubt. */
	relink(match: Match, antecedents: readonly Belief[]): void {
		for (const belief of match.antecedents) belief.uses = belief.uses.filter(use => use !== match);
		match.antecedents = antecedents;
		this.link(match);
		this.doubtConclusions(match);
	}

	support(belief: Belief, match: Match): void {
		belief.supports = withLive(belief.supports, match);
		match.conclusions.push(belief);
		if (!belief.isGiven && belief.support === null) this.found(belief, match);
	}

	kill(match: Match): void {
		match.state = 'dead';
		this.doubtConclusions(match);
	}

	private doubtConclusions(match: Match): void {
		for (const belief of match.conclusions) if (belief.support === match) this.doubt(belief);
	}

	doubt(belief: Belief): void {
		this.doubted.push(belief);
	}

	private found(belief: Belief, match: Match): void {
		belief.support = match;
		belief.foundedAt = ++this.time;
	}

	/**
	 * Suspects whatever rested on the doubted conclusions, clears those that have a support made of cleared facts, and
	 * erases the rest. A circle of suspects cannot clear itself.
	 */
	review(): void {
		if (this.doubted.length === 0) return;
		const suspects: Belief[] = [];
		const pending = this.doubted;
		this.doubted = [];
		while (pending.length > 0) {
			const belief = pending.pop()!;
			if (belief.isSuspect || belief.isGiven || belief.clause.erased !== 0 || hasEarlierSupport(belief)) continue;
			belief.isSuspect = true;
			suspects.push(belief);
			for (const match of belief.uses)
				for (const next of match.conclusions) if (next.support === match) pending.push(next);
		}

		const candidates = suspects.flatMap(({supports}) => supports);
		for (const match of candidates) {
			if (match.state !== 'fired' || !match.antecedents.every(isSound)) continue;
			for (const belief of match.conclusions.filter(({isSuspect}) => isSuspect)) {
				belief.isSuspect = false;
				this.found(belief, match);
				for (const use of belief.uses) candidates.push(use);
			}
		}

		for (const belief of suspects) if (belief.isSuspect) this.knowledge.erase(belief.predicate, belief.clause);
	}
}

/** A support made of facts that were founded before the conclusion cannot rest on it, and can simply take over. */
function hasEarlierSupport(belief: Belief): boolean {
	const {supports, foundedAt} = belief;
	while (supports.at(-1)?.state === 'dead') supports.pop();
	const spare = supports.at(-1);
	const isEarlier = (antecedent: Belief): boolean =>
		isSound(antecedent) && (antecedent.isGiven || (antecedent.support !== null && antecedent.foundedAt < foundedAt));
	if (belief.support === null || !spare?.antecedents.every(isEarlier)) return false;
	belief.support = spare;
	return true;
}

function isSound({isSuspect, clause}: Belief): boolean {
	return !isSuspect && clause.erased === 0;
}

/** Dead matches are dropped whenever the list has doubled. */
function withLive(matches: Match[], match: Match): Match[] {
	// An array that has been pushed to has room for seventeen, and most of these hold one.
	if (matches.length === 0) return [match];
	const isDue = matches.length >= 8 && (matches.length & (matches.length - 1)) === 0;
	const live = isDue ? matches.filter(({state}) => state !== 'dead') : matches;
	const kept = live.length <= matches.length / 2 ? live : matches;
	kept.push(match);
	return kept;
}
