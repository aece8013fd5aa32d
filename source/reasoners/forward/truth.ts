/** Truth maintenance. Each conclusion keeps one support that does not lead back to itself. */
import {Belief, type Match} from '../../blackboard/beliefs.js';
import {Clause} from '../../knowledge/clause.js';
import type {Change} from '../../knowledge/history.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {TRUE} from '../../terms/names.js';
import type {Callable} from '../../terms/term.js';
import {addBelief, findBelief} from './facts.js';
import {Lapsed} from './lapsed.js';

/** No query that has fired more than this can be undone, as the history of the clauses is no longer. */
const MOST_FIRINGS_KEPT = 100_000;

/** A time to which the matches can be put back. */
export type Mark = {
	readonly time: number;
	/** The matches that stood fired then, and have died since. */
	readonly died: Match[];
	/** If they are wanted: the conclusions that have come or gone since, and the matches that have fired. */
	readonly changes?: Pick<Change, 'predicate' | 'clause'>[];
	readonly fired?: Match[];
};

export class Truth {
	readonly lapsed = new Lapsed();
	/** The marks in use. */
	marks: readonly Mark[] = [];
	/** Advances whenever anything happens that a return to a mark would have to undo. */
	time = 0;
	/** Whether the update of the clauses now being made is its own. */
	isUpdating = false;
	/** If it is wanted: the conclusions that have come back in new clauses. */
	revived: Belief[] | undefined;
	private doubted: Belief[] = [];

	/** `onChange` is told of each support that a conclusion gains or loses. */
	constructor(
		private readonly knowledge: Knowledge,
		private readonly onChange: (belief: Belief, match: Match) => void,
	) {}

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

	/** Call before a match's actions. If it had drawn conclusions on trial, it has to draw them again. */
	fire(match: Match): void {
		this.unfire(match);
		this.stand(match);
		this.lapsed.noteProgress();
		for (const {fired} of this.marks) if (fired && fired.length < MOST_FIRINGS_KEPT) fired.push(match);
	}

	/** Makes a match ready again, and no support for anything. */
	unfire(match: Match): void {
		for (const belief of match.conclusions) belief.supports = belief.supports.filter(each => each !== match);
		this.doubtConclusions(match);
		if (match.conclusions.length > 0) match.conclusions = [];
		match.state = 'ready';
		match.firedAt = 0;
		match.owesActions = match.isRepeat = false;
	}

	/** Lets a match take its predecessor's place, and brings back the conclusions that went with that. */
	reinstate(match: Match): void {
		this.stand(match);
		this.lapsed.noteReturn(match);
		for (const old of match.conclusions.splice(0)) {
			const belief = findBelief(this.knowledge, old.predicate, old.clause.head);
			if (belief || !old.original.belief!.isRetracted) this.support(belief ?? this.revive(old), match);
		}
	}

	/** The fact must be a copy that nothing else holds. */
	conclude(predicate: Predicate, fact: Callable, match: Match): void {
		const known = findBelief(this.knowledge, predicate, fact);
		this.support(known ?? this.add(new Belief(new Clause(fact, TRUE), predicate, false)), match);
	}

	/** A fact that is stated after it was concluded takes the conclusion's place, and is not there twice. */
	noteStated(predicate: Predicate, clause: Clause): void {
		const concluded = findBelief(this.knowledge, predicate, clause.head, ({belief}) => belief?.isGiven === false);
		if (concluded === undefined || clause.erased !== 0) return;
		this.withdraw(concluded);
		this.handOver(concluded, new Belief(clause, predicate, true, concluded));
	}

	/** A fact that is no longer stated stays if a rule concludes it too. */
	noteUnstated(belief: Belief): void {
		if (!belief.supports.some(({state}) => state === 'fired')) return;
		this.handOver(belief, findBelief(this.knowledge, belief.predicate, belief.clause.head) ?? this.revive(belief));
	}

	kill(match: Match): void {
		const hasFired = match.state === 'fired';
		match.state = 'dead';
		this.time++;
		if (!hasFired) return;
		this.doubtConclusions(match);
		this.lapsed.add(match);
		for (const {time, died} of this.marks) if (match.firedAt <= time) died.push(match);
		for (const belief of match.conclusions) this.onChange(belief, match);
	}

	withdraw(belief: Belief): void {
		this.update(belief, () => this.knowledge.erase(belief.predicate, belief.clause));
		belief.original.belief!.isRetracted = false;
	}

	private stand(match: Match): void {
		match.state = 'fired';
		match.firedAt = ++this.time;
	}

	private support(belief: Belief, match: Match): void {
		belief.supports = withLive(belief.supports, match);
		if (match.conclusions.length === 0) match.conclusions = [belief];
		else match.conclusions.push(belief);
		this.onChange(belief, match);
		if (!belief.isGiven && belief.support === null) this.found(belief, match);
	}

	private handOver(from: Belief, to: Belief): void {
		for (const match of from.supports.filter(({state}) => state === 'fired')) {
			match.conclusions = match.conclusions.filter(belief => belief !== from);
			this.support(to, match);
		}
	}

	private revive(old: Belief): Belief {
		const belief = new Belief(new Clause(old.clause.head, TRUE), old.predicate, false, old);
		this.revived?.push(belief);
		return this.add(belief);
	}

	private add(belief: Belief): Belief {
		this.update(belief, () => addBelief(this.knowledge, belief));
		return belief;
	}

	private update(belief: Belief, action: () => void): void {
		this.time++;
		this.isUpdating = true;
		action();
		this.isUpdating = false;
		for (const {changes} of this.marks) changes?.push(belief);
	}

	private doubtConclusions(match: Match): void {
		for (const belief of match.conclusions) if (belief.support === match) this.doubted.push(belief);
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

		for (const belief of suspects) if (belief.isSuspect) this.withdraw(belief);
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
