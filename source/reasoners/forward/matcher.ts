/** Keeps the agenda and the conclusions in step with the facts, at the cost of what each change touches. It asks nothing. */
import type {Belief, Match} from '../../blackboard/beliefs.js';
import type {Blackboard} from '../../blackboard/blackboard.js';
import type {Clause} from '../../knowledge/clause.js';
import type {ForwardRule} from '../../knowledge/forward-rule.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import type {Term} from '../../terms/term.js';
import {continuation, type Frame, type Machine} from '../backward/machine.js';
import {conclusionsOf, type Cycle} from './cycles.js';
import {echoesIn} from './echoes.js';
import {restoreOrder} from './facts.js';
import {Network} from './network.js';
import type {Production, Trigger} from './production.js';
import {Truth} from './truth.js';

/**
 * How far to go: only so far that no conclusion stands without support, or until the agenda is whole. A cycle means the
 * latter, while the choice among its conclusions is made again: its matches then return only in their turn on the agenda.
 */
export type Extent = 'conclusions' | 'agenda' | Cycle;

/** A match that has come back this often to the very same state will do so for ever. */
const MOST_VISITS = 2;

/** The blame for that is the rule's that can be defeated. This is for when no such rule is known. */
const MOST_BLAMELESS_VISITS = 50;

export class Matcher {
	readonly truth: Truth;
	readonly network: Network;
	/** The rules of the cycles in which a match has defeated itself in this run. None of their matches fires a second time. */
	private readonly troubled = new Set<ForwardRule>();
	/** Whether the program has changed something that the rules read, since they last tried to catch up. */
	hasNews = false;
	private readonly stale = new Set<Production>();
	private readonly departed: Clause[] = [];
	/** Facts that have been stated, and that rules may have concluded already. */
	private readonly stated: {readonly predicate: Predicate; readonly clause: Clause}[] = [];
	/** Searches yet to be made, from `done` on. */
	private searches: {readonly trigger: Trigger; readonly clause: Clause}[] = [];
	private done = 0;
	/** The same for the parts of a cycle that are to be matched from nothing. */
	private readonly parts: {readonly production: Production; readonly slot: number; readonly value: Term}[] = [];
	/** Matches that have been found again, and whose conclusions have yet to come back. */
	private returning: Match[] = [];
	private hasErasures = false;
	private isRewound = false;
	private readonly seen = {replies: 0, stored: 0};

	constructor(
		private readonly knowledge: Knowledge,
		private readonly blackboard: Blackboard,
	) {
		const {agenda} = blackboard;
		this.truth = new Truth(knowledge, (belief, match) => this.noticeSupport(belief, match));
		const onMatch = (match: Match): void => void (match.isRepeat ? this.returning.push(match) : agenda.add(match));
		this.network = new Network({knowledge, truth: this.truth, agenda, onMatch});
		knowledge.onUpdate = (predicate, clause) => this.notice(predicate, clause);
		blackboard.echoesOf = goal => this.network.cycles.flatMap(cycle => echoesIn(cycle, goal));
	}

	get isIdle(): boolean {
		return this.knowledge.declarations.forwardRules.length === 0 && this.network.productions.size === 0;
	}

	/** Withdraws what has lost its support and finds the new matches. */
	settle(machine: Machine, extent: Extent, next: Frame): Frame {
		const again: Frame = continuation(() => this.advance(machine, extent, again, next));
		return again;
	}

	/** Has the rules of a cycle matched from nothing. What they had concluded comes back if it can be founded. */
	restart(cycle: Cycle): void {
		const productions = cycle.rules.map(rule => this.network.productions.get(rule)!);
		const {partition} = cycle;
		const parts = partition?.takeDisturbed();
		if (parts === undefined) {
			this.truth.revived ??= [];
			for (const production of productions) this.reset(production);
		}

		for (const {value, matches} of parts ?? []) {
			for (const match of matches) if (match.state !== 'dead') this.truth.kill(match);
			for (const production of productions)
				this.parts.push({production, slot: partition!.slotOf(production.rule), value});
		}

		cycle.noteRestarted();
	}

	/** Makes these the matches that have fired, after the clauses have been put back. The next `settle` does the rest. */
	rewind(fired: readonly Match[]): void {
		const {truth} = this;
		for (const production of this.network.productions.values()) this.reset(production);
		for (const cycle of this.network.cycles) cycle.disturb();
		truth.lapsed.clear();
		for (const match of fired) truth.lapsed.add(match);
		this.network.invalidate();
		this.isRewound = true;
	}

	/** Lets a match that had fired stand again, unless that has been seen to go round in a circle. */
	bringBack(match: Match): void {
		const {isDefeasible, hasOtherSuppliers, cycle} = this.network.productions.get(match.rule)!.position;
		const isDefeated = this.truth.lapsed.countVisit(match) > (isDefeasible ? MOST_VISITS : MOST_BLAMELESS_VISITS);
		if (isDefeated) match.defeat = hasOtherSuppliers ? 'waiting' : 'hopeless';
		if (isDefeated) for (const rule of cycle?.rules ?? [match.rule]) this.troubled.add(rule);
		else this.truth.reinstate(match);
		if (match.isDue) this.blackboard.agenda.add(match);
	}

	endRun(): void {
		if (this.troubled.size > 0) this.truth.lapsed.clear();
		this.troubled.clear();
	}

	private reset(production: Production): void {
		production.reset();
		this.stale.add(production);
	}

	private advance(machine: Machine, extent: Extent, again: Frame, next: Frame): Frame | null {
		this.hasNews = false;
		this.followProgram();
		this.withdraw();
		for (; this.parts.length > 0; this.parts.pop()) {
			const {production, slot, value} = this.parts.at(-1)!;
			if (this.isCurrent(production))
				return production.matchWhere(
					machine,
					slot,
					value,
					continuation(() => (this.parts.pop(), again)),
				);
		}

		while (this.done < this.searches.length) {
			const {trigger, clause} = this.searches[this.done];
			const {production, condition} = trigger;
			const isNeedless = condition.kind === 'pattern' && (clause.erased !== 0 || clause.born <= production.matchedUpTo);
			if (!isNeedless && this.isCurrent(production))
				return production.react(
					machine,
					trigger,
					clause,
					continuation(() => (this.done++, again)),
				);
			this.done++;
		}

		if (this.done > 0) [this.searches, this.done] = [[], 0];

		// The lowest stratum goes first, so that no goal is tried on conclusions that are about to come back.
		const production = this.firstStale(extent);
		const stratum = production?.position.stratum ?? Infinity;
		if (this.refound(stratum) || this.admitReturns(stratum, extent)) return again;
		if (production)
			return production.matchAll(
				machine,
				false,
				continuation(() => (this.stale.delete(production), again)),
			);
		if (typeof extent === 'string') this.finish();
		return next;
	}

	/** Whether a rule is still there, and is not about to be matched whole. */
	private isCurrent(production: Production): boolean {
		return !this.stale.has(production) && this.network.productions.get(production.rule) === production;
	}

	private firstStale(extent: Extent): Production | undefined {
		let first: Production | undefined;
		for (const production of this.stale) {
			if (first && first.position.stratum <= production.position.stratum) continue;
			if (extent !== 'conclusions' || this.truth.lapsed.has(production.rule) || production.hasConclusions)
				first = production;
		}

		return first;
	}

	/** Restarts the first cycle up to a stratum whose conclusions are in doubt, and says whether there was one. */
	private refound(stratum: number): boolean {
		const cycle = this.network.cycles.find(each => each.isDoubted && each.stratum <= stratum);
		if (cycle === undefined) return false;
		if (cycle.rules.some(rule => this.network.productions.get(rule)!.hasConclusions)) this.restart(cycle);
		cycle.isDoubted = false;
		return true;
	}

	/**
	 * Brings back the matches below a stratum, and says whether there were any. Those that have been back before may
	 * exclude each other, so they return one at a time.
	 */
	private admitReturns(stratum: number, extent: Extent): boolean {
		if (this.returning.length === 0) return false;
		const {network, truth, blackboard} = this;
		const waiting: Match[] = [];
		let admitted = 0;
		for (const match of this.returning) {
			if (match.state === 'dead') continue;
			const {position} = network.productions.get(match.rule)!;
			const mustWait = admitted > 0 && position.cycle?.isDefeasible && truth.lapsed.hasReturnedBefore(match);
			if (position.cycle === extent) blackboard.agenda.add(match);
			else if (position.stratum >= stratum || mustWait) waiting.push(match);
			else {
				this.bringBack(match);
				admitted++;
			}
		}

		this.returning = waiting;
		return admitted > 0;
	}

	/** The matches that have not come back by now have really stopped holding. */
	private finish(): void {
		const {truth} = this;
		truth.lapsed.clear(this.troubled);
		if (truth.revived) restoreOrder(this.knowledge, truth.revived);
		truth.revived = undefined;
	}

	private withdraw(): void {
		const {truth, departed, stated} = this;
		if (this.hasErasures) truth.time++;
		this.hasErasures = false;
		if (stated.length > 0) for (const {predicate, clause} of stated.splice(0)) truth.noteStated(predicate, clause);
		const unstated: Belief[] = [];
		do {
			while (departed.length > 0) {
				const {erased, belief} = departed.pop()!;
				if (erased === 0) continue;
				for (const match of belief!.uses) if (match.state !== 'dead') truth.kill(match);
				if (belief!.isGiven) unstated.push(belief!);
			}

			truth.review();
		} while (departed.length > 0);
		for (const belief of unstated) truth.noteUnstated(belief);
	}

	private notice(predicate: Predicate, clause: Clause): void {
		if (this.isIdle) return;
		const isGone = clause.erased !== 0;
		const isRestored = !isGone && clause.born < this.knowledge.generation;
		const isOutside = !this.truth.isUpdating;
		this.hasErasures ||= isGone;
		if (isGone && clause.belief !== null) {
			const isRetracted = isOutside && !clause.belief.isGiven && !this.knowledge.journal.isRollingBack;
			if (isRetracted) clause.belief.original.belief!.isRetracted = true;
			this.departed.push(clause);
		}

		if (isRestored && clause.belief !== null) clause.belief.original.belief!.isRetracted = false;
		if (!clause.isGround) this.network.invalidate();
		else if (isOutside && !isGone && !isRestored && predicate.concludedBy) this.stated.push({predicate, clause});
		const interest = this.network.interests.get(predicate);
		if (interest === undefined) return;
		this.hasNews ||= isOutside;
		if (isOutside) for (const cycle of interest.cycles) cycle.disturb(predicate, clause);
		for (const production of interest.readers) this.stale.add(production);
		for (const trigger of interest.triggers)
			if (clause.isGround && (!(isGone || isRestored) || trigger.condition.kind === 'absence'))
				this.searches.push({trigger, clause});
	}

	private noticeSupport({predicate, clause}: Belief, {rule}: Match): void {
		const {network, knowledge} = this;
		const position = network.cycles.length > 0 ? network.productions.get(rule)?.position : undefined;
		if (position === undefined) return;
		for (const cycle of position.feeds) cycle.disturb(predicate, clause);
		// Whether a conclusion counts as evidence depends on its supports, so certainties may change although no clause has.
		const weighed = [...position.feeds, position.cycle].flatMap(cycle => (cycle?.isWeighed ? cycle.rules : []));
		for (const {predicate: concluded} of weighed.flatMap(each => conclusionsOf(each, knowledge))) {
			knowledge.touch(concluded);
			for (const production of network.interests.get(concluded)?.readers ?? []) this.stale.add(production);
		}
	}

	/** Catches up with what no single update tells of: the rules, the replies, stored rows, and a return to a mark. */
	private followProgram(): void {
		const {knowledge, network, seen, stale} = this;
		if (!network.isCurrent) {
			for (const production of network.update()) stale.add(production);
			for (const production of stale)
				if (network.productions.get(production.rule) !== production) stale.delete(production);
		}

		if (this.isRewound) this.withdrawAll();
		const {version} = this.blackboard.replies;
		if (seen.replies !== version)
			this.doubtReaders([...network.interests.keys()].filter(({askables}) => askables.length > 0));
		if (seen.stored !== knowledge.storedChanges) this.doubtReaders(knowledge.stored);
		seen.replies = version;
		seen.stored = knowledge.storedChanges;
	}

	private doubtReaders(predicates: Iterable<Predicate>): void {
		for (const predicate of predicates) {
			const {readers = [], cycles = []} = this.network.interests.get(predicate) ?? {};
			for (const production of readers) this.stale.add(production);
			for (const cycle of cycles) cycle.disturb();
		}
	}

	private withdrawAll(): void {
		this.isRewound = false;
		this.truth.revived ??= [];
		for (const {concludedBy, clauses} of this.knowledge.userPredicates())
			for (const {belief} of concludedBy ? clauses.all() : [])
				if (belief?.isGiven === false) this.truth.withdraw(belief);
	}
}
