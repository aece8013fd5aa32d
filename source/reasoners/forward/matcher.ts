/** Keeps the agenda and the conclusions in step with the facts, at the cost of what each change touches. */
import type {Belief} from '../../blackboard/beliefs.js';
import type {Blackboard} from '../../blackboard/blackboard.js';
import type {Clause} from '../../knowledge/clause.js';
import type {ForwardRule} from '../../knowledge/forward-rule.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {continuation, type Frame, type Machine} from '../backward/machine.js';
import {conditionsOf, type Condition} from './conditions.js';
import {Production, type Trigger} from './production.js';
import {Truth} from './truth.js';

/** Who cares about a predicate: through a pattern, or through a goal that reaches it. */
type Interest = {readonly triggers: Trigger[]; readonly readers: Production[]};

/**
 * How far to go: only so far that no conclusion stands without support, until the agenda is whole but for what needs a
 * question, or all the way.
 */
type Thoroughness = 'conclusions' | 'agenda' | 'asking';

export class Matcher {
	readonly truth: Truth;

	private productions = new Map<ForwardRule, Production>();
	private readonly interests = new Map<Predicate, Interest>();
	private readonly stale = new Set<Production>();
	private readonly departed: Clause[] = [];
	/** What a transaction has erased since the matches were last brought up to date. */
	private readonly unheeded = new Set<Clause>();
	/** Facts that an undone transaction has put out of step with their matches. All the rules are then matched again. */
	private readonly restored: Clause[] = [];
	private readonly revived: Belief[] = [];
	/** Searches yet to be made, from `done` on. */
	private searches: {readonly trigger: Trigger; readonly clause: Clause}[] = [];
	private done = 0;
	private seen: {rules?: readonly ForwardRule[]; epoch?: number; replies?: number; stored?: number} = {};

	constructor(
		private readonly knowledge: Knowledge,
		private readonly blackboard: Blackboard,
	) {
		this.truth = new Truth(knowledge);
		knowledge.onUpdate = (predicate, clause) => this.notice(predicate, clause);
	}

	/** Withdraws what has lost its support and finds the new matches. */
	settle(machine: Machine, thoroughness: Thoroughness, next: Frame): Frame {
		this.followRules();
		for (const production of thoroughness === 'asking' ? this.productions.values() : [])
			if (production.wantsToAsk) this.stale.add(production);
		const again: Frame = continuation(() => this.advance(machine, thoroughness, again, next));
		return again;
	}

	private advance(machine: Machine, thoroughness: Thoroughness, again: Frame, next: Frame): Frame | null {
		const mayAsk = thoroughness === 'asking';
		this.withdraw();
		this.followReplies();
		this.followTables();
		while (this.done < this.searches.length) {
			const {trigger, clause} = this.searches[this.done];
			const {production, condition} = trigger;
			const isNeedless = condition.kind === 'pattern' && (clause.erased !== 0 || clause.born <= production.matchedUpTo);
			if (!isNeedless && !this.stale.has(production) && this.productions.get(production.rule) === production) {
				return production.react(
					machine,
					trigger,
					clause,
					mayAsk,
					continuation(() => (this.done++, again)),
				);
			}

			this.done++;
		}

		if (this.done > 0) [this.searches, this.done] = [[], 0];
		if (this.revived.length > 0 && ![...this.stale].some(({hasLegacy}) => hasLegacy)) {
			for (const belief of this.revived.splice(0)) this.truth.doubt(belief);
			return again;
		}

		if (this.stale.size === 0) return next;
		const production = [...this.stale].find(
			each => thoroughness !== 'conclusions' || each.hasConclusions || each.hasLegacy,
		);
		if (production === undefined) return next;
		return production.matchAll(
			machine,
			mayAsk,
			continuation(() => (this.stale.delete(production), again)),
		);
	}

	private withdraw(): void {
		do {
			while (this.departed.length > 0) {
				const clause = this.departed.pop()!;
				if (clause.erased !== 0) for (const match of clause.belief!.uses) this.truth.kill(match);
			}

			this.truth.review();
		} while (this.departed.length > 0);
		if (this.unheeded.size > 0) this.unheeded.clear();
	}

	private notice(predicate: Predicate, clause: Clause): void {
		const isGone = clause.erased !== 0;
		if (isGone && clause.belief !== null) this.departed.push(clause);
		if (isGone && this.knowledge.journal.isOpen) this.unheeded.add(clause);
		const isBack = !isGone && clause.born < this.knowledge.generation;
		if (isBack && !this.unheeded.delete(clause)) this.restored.push(clause);
		if (isGone && this.knowledge.journal.isRollingBack && clause.belief?.supports.length) this.restored.push(clause);
		// A rule where there were only facts turns patterns into goals, and may reach further.
		if (!clause.isFact) this.seen.epoch = undefined;
		const interest = this.interests.get(predicate);
		if (interest === undefined) return;
		for (const production of interest.readers) this.stale.add(production);
		for (const trigger of interest.triggers)
			if (!(isGone || isBack) || trigger.condition.kind === 'absence') this.searches.push({trigger, clause});
	}

	private followReplies(): void {
		const {version} = this.blackboard.replies;
		if (this.seen.replies === version) return;
		this.seen.replies = version;
		for (const [{askables}, {readers}] of this.interests)
			for (const production of askables.length > 0 ? readers : []) this.stale.add(production);
	}

	/** Nothing tells which stored rows have changed, so the rules that read any are matched again. */
	private followTables(): void {
		const {stored, storedChanges} = this.knowledge;
		if (this.seen.stored === storedChanges) return;
		this.seen.stored = storedChanges;
		for (const predicate of stored)
			for (const production of this.interests.get(predicate)?.readers ?? []) this.stale.add(production);
	}

	/** A rule keeps its matches for as long as its conditions mean the same. */
	private followRules(): void {
		const {knowledge, truth, seen} = this;
		const isAfresh = this.restored.length > 0;
		if (!isAfresh && seen.rules === knowledge.declarations.forwardRules && seen.epoch === knowledge.epoch) return;
		for (const belief of this.restored.splice(0).flatMap(clause => clause.belief ?? [])) {
			belief.isSuspect = false;
			this.revived.push(belief);
		}

		const before = this.productions;
		this.productions = new Map();
		this.interests.clear();
		for (const [rank, rule] of knowledge.declarations.forwardRules.entries()) {
			let production = before.get(rule);
			const conditions = production && conditionsOf(production.code, knowledge);
			const isSame =
				production && conditions!.every((condition, index) => isAlike(condition, production!.conditions[index]));
			if (!production || !isSame || isAfresh) {
				const forerunner = isSame ? production : undefined;
				production = new Production(rule, rank, {knowledge, truth, agenda: this.blackboard.agenda}, forerunner);
				this.stale.add(production);
			}

			this.productions.set(rule, production);
			for (const trigger of production.triggers) this.interestIn(trigger.pattern.predicate).triggers.push(trigger);
			for (const condition of conditions ?? production.conditions) {
				for (const predicate of condition.kind === 'goal' ? condition.reaches : [])
					this.interestIn(predicate).readers.push(production);
				if (condition.kind === 'goal') this.stale.add(production);
			}
		}

		for (const [rule, production] of before) {
			if (this.productions.get(rule) === production) continue;
			production.retire();
			this.stale.delete(production);
		}

		this.seen = {...seen, rules: knowledge.declarations.forwardRules, epoch: knowledge.epoch};
	}

	private interestIn(predicate: Predicate): Interest {
		predicate.isObserved = true;
		if (!this.interests.has(predicate)) this.interests.set(predicate, {triggers: [], readers: []});
		return this.interests.get(predicate)!;
	}
}

function isAlike(a: Condition, b: Condition): boolean {
	const predicatesOf = (condition: Condition): Predicate[] =>
		condition.kind === 'pattern'
			? [condition.predicate]
			: condition.kind === 'absence'
				? condition.patterns.map(({predicate}) => predicate)
				: [];
	return a.kind === b.kind && predicatesOf(a).every((predicate, index) => predicate === predicatesOf(b)[index]);
}
