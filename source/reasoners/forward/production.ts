/** One forward rule at work: the searches that keep its matches up to date. */
import type {Agenda} from '../../blackboard/agenda.js';
import {Belief, beliefFor, Match, type Grounds, type Standing} from '../../blackboard/beliefs.js';
import type {Clause} from '../../knowledge/clause.js';
import {Branch, codeOf, type Code} from '../../knowledge/code.js';
import type {ForwardRule} from '../../knowledge/forward-rule.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import {fill, type Values} from '../../knowledge/template.js';
import {mapVariables} from '../../terms/copy.js';
import {list} from '../../terms/lists.js';
import {argsOf, Variable, type Term} from '../../terms/term.js';
import {variantKey} from '../../terms/variants.js';
import {variablesOf} from '../../terms/walk.js';
import {continuation, type Frame, type Machine} from '../backward/machine.js';
import {LIVE} from '../backward/mode.js';
import {conditionsOf, freeSlotsOf, mayRepeat, ordered, patternsOf, type Condition, type Pattern} from './conditions.js';
import {ON_ITS_OWN, type Position} from './cycles.js';
import {restingOn} from './echoes.js';
import {copyValues, Join, type JoinOptions} from './join.js';
import type {Truth} from './truth.js';
import {usesAny} from './used.js';

/** A place in a rule that a new or a departed fact may affect. */
export type Trigger = {
	readonly production: Production;
	readonly pattern: Pattern;
	readonly condition: Condition;
	/** The slots that the fact gives values to before the search begins. */
	readonly seeds: readonly number[];
	readonly order: readonly Condition[];
};

/** What all the rules of a session share. `onMatch` is given each new match. */
export type Setting = {
	readonly knowledge: Knowledge;
	readonly truth: Truth;
	readonly agenda: Agenda;
	readonly onMatch: (match: Match) => void;
};

type Search = {
	readonly order: readonly Condition[];
	readonly values: Values;
	readonly newest?: JoinOptions['newest'];
	/** The matches that die unless they are found again. */
	readonly doubted?: ReadonlySet<Match>;
	readonly mayAsk?: boolean;
};

/** Stands for every unbound variable in the key of a match. */
const UNBOUND = new Variable();

export class Production {
	readonly code: Code;
	readonly standing: Standing;
	readonly triggers: readonly Trigger[];
	conditions: readonly Condition[];
	position: Position = ON_ITS_OWN;
	/** The facts up to this generation have been matched. */
	matchedUpTo = 0;
	/** Matches by the facts that they matched, and then by their other values, if the rule can find one twice. */
	private readonly known: Map<string, Map<string, Match>> | undefined;
	/** Of the slots that tell matches apart, those that no pattern gives a value. */
	private readonly computedSlots: readonly number[];
	private readonly order: readonly Condition[];
	private all: Match[] = [];
	private tidyAt = 100;

	constructor(
		readonly rule: ForwardRule,
		private readonly setting: Setting,
	) {
		const {knowledge} = setting;
		this.code = codeOf(rule.clause, rule.module, knowledge);
		for (const {term} of rule.actions) this.code.template(term);
		const conditions = (this.conditions = conditionsOf(this.code, knowledge));
		this.known = conditions.some(condition => mayRepeat(condition, knowledge)) ? new Map() : undefined;
		const matched = new Set(conditions.flatMap(({kind, slots}) => (kind === 'pattern' ? slots : [])));
		this.standing = {phase: 0, priority: rule.priority, rank: 0, slots: this.slotsThatCount()};
		this.computedSlots = this.standing.slots.filter(slot => !matched.has(slot));
		const free = freeSlotsOf(conditions);
		this.order = ordered(conditions, [], free);
		this.triggers = conditions.flatMap(condition =>
			patternsOf(condition).map(pattern => {
				const seeds = pattern.slots.filter(slot => free.has(slot));
				const isMatchedWhole = pattern === condition && seeds.length === pattern.slots.length;
				const others = conditions.filter(other => other !== condition || !isMatchedWhole);
				return {production: this, pattern, condition, seeds, order: ordered(others, seeds, free)};
			}),
		);
	}

	get hasConclusions(): boolean {
		return this.all.some(({state, conclusions}) => state === 'fired' && conclusions.length > 0);
	}

	alive(): Match[] {
		return this.all.filter(({state}) => state !== 'dead');
	}

	fired(): Match[] {
		return this.all.filter(({state}) => state === 'fired');
	}

	/** Kills every match, because the rule is gone or is to be matched from nothing. */
	reset(): void {
		for (const match of this.all.splice(0)) if (match.state !== 'dead') this.setting.truth.kill(match);
		this.known?.clear();
		this.setting.agenda.asking.delete(this.rule);
	}

	/** Matches the rule against all the facts. */
	matchAll(machine: Machine, mayAsk: boolean, next: Frame): Frame | null {
		const {generation} = this.setting.knowledge;
		const done = continuation(() => {
			this.matchedUpTo = generation;
			return next;
		});
		return this.search(
			machine,
			{order: this.order, values: this.newValues(), doubted: new Set(this.all), mayAsk},
			done,
		);
	}

	/** Finds the matches in which a slot has a value. */
	matchWhere(machine: Machine, slot: number, value: Term, next: Frame): Frame | null {
		const order = ordered(this.conditions, [slot], freeSlotsOf(this.conditions));
		return this.search(machine, {order, values: this.newValues([slot], Object.assign([], {[slot]: value}))}, next);
	}

	/** Brings up to date the matches that one fact has a bearing on. */
	react(machine: Machine, {pattern, condition, seeds, order}: Trigger, clause: Clause, next: Frame): Frame | null {
		const found: Values = [];
		const args = argsOf(clause.head);
		if (!pattern.goal.args.every((template, index) => machine.match(template, args[index], found))) return next;
		const values = this.newValues(seeds, found);
		if (condition.kind === 'pattern') {
			const newest = {belief: beliefFor(clause, pattern.predicate), position: condition.position};
			return this.search(machine, {order, values, newest}, next);
		}

		// The patterns alone lead to the matches that the fact may have blocked.
		const doubted = new Set<Match>();
		machine.pushChoice(continuation(() => this.search(machine, {order, values, doubted}, next)));
		const onMatch = (grounds: Grounds): void => this.known!.get(keyOf(grounds))?.forEach(match => doubted.add(match));
		const patterns = order.filter(({kind}) => kind === 'pattern');
		return new Join(this.code, patterns, values, {onMatch}).from(machine, 0);
	}

	/** A variable that only one negation or disjunction mentions says which way it went, and makes no other match. */
	private slotsThatCount(): number[] {
		const {conditions, rule, code} = this;
		const inActions = variablesOf(list(rule.actions.map(({term}) => term))).map(each => code.slots.get(each)!.index);
		const counts = (slot: number, own: Condition): boolean =>
			!(own.goal instanceof Branch) ||
			inActions.includes(slot) ||
			conditions.some(other => other !== own && other.slots.includes(slot));
		return [...new Set(conditions.flatMap(condition => condition.slots.filter(slot => counts(slot, condition))))];
	}

	private newValues(seeds: readonly number[] = [], found: Values = []): Values {
		const values: Values = new Array<Term | undefined>(this.code.slots.size);
		for (const slot of seeds) values[slot] = found[slot];
		return fill(values);
	}

	/** Nothing changes until the search is over, so one that is interrupted can simply be made again. */
	private search(machine: Machine, {order, values, newest, doubted, mayAsk}: Search, next: Frame): Frame | null {
		const found: Match[] = [];
		const {generation} = this.setting.knowledge;
		let needsReply = false;
		machine.pushChoice(
			continuation(() => {
				const {asking} = this.setting.agenda;
				if (needsReply) asking.add(this.rule);
				else if (order === this.order) asking.delete(this.rule);
				this.commit(found, doubted);
				return next;
			}),
		);
		const onMatch = (grounds: Grounds, used: readonly Belief[]): void => {
			const antecedents = [...grounds.filter(ground => ground instanceof Belief), ...used].sort(
				(a, b) => b.original.born - a.original.born,
			);
			const whole = copyValues(values, this.setting.knowledge);
			found.push(new Match(this.rule, this.code, this.standing, whole, [...grounds], antecedents, generation));
		};

		const join = new Join(this.code, order, values, {newest, onMatch, needsProofs: this.position.cycle?.isWeighed});
		if (order.some(({kind}) => kind === 'goal')) {
			const postpone = (): void => {
				needsReply = true;
				join.abandonGoal(machine);
			};

			machine.onBacktrack(() => (machine.mode = LIVE));
			machine.mode = {kind: 'live', postpone: mayAsk ? undefined : postpone};
			join.record(machine);
		}

		return join.from(machine, 0);
	}

	/** New matches are admitted, and doubted ones that were not found again die. */
	private commit(found: readonly Match[], doubted?: ReadonlySet<Match>): void {
		const {truth} = this.setting;
		const {cycle} = this.position;
		if (this.known === undefined) {
			for (const match of found) this.admit(match);
			return;
		}

		// A goal may hold for several reasons. A match keeps its own while they are among them.
		const best = new Map<Match, Match>();
		for (const match of found) {
			const [key, valuesKey] = [keyOf(match.grounds), keyOfValues(match, this.computedSlots)];
			const rivals = this.known.get(key) ?? new Map<string, Match>();
			const same = rivals.get(valuesKey)?.state === 'dead' ? undefined : rivals.get(valuesKey);
			if (same === undefined) this.known.set(key, rivals.set(valuesKey, this.admit(match)));
			if (!best.has(same ?? match) || this.isBetterProof(same!, match, best.get(same!)!))
				best.set(same ?? match, match);
		}

		for (const [match, again] of best) {
			if (!restOnTheSame(match, again) || !this.mayBeCircular(match, again))
				Object.assign(match, {grounds: again.grounds, values: again.values, generation: again.generation});
			if (!restOnTheSame(match, again)) truth.relink(match, again.antecedents);
			cycle?.noteWeighed(match);
		}

		for (const match of doubted ?? []) if (!best.has(match) && match.state !== 'dead') truth.kill(match);
	}

	private isBetterProof(match: Match, found: Match, rival: Match): boolean {
		return restOnTheSame(match, found) && (!restOnTheSame(match, rival) || this.mayBeCircular(match, rival));
	}

	/** Whether a new proof of a match may lead back to it. In a cycle that only grows, the first proof still holds. */
	private mayBeCircular(match: Match, again: Match): boolean {
		const {cycle} = this.position;
		if (!cycle?.isOpaque || match.state !== 'fired') return false;
		return !cycle.isDefeasible || usesAny(again, restingOn(new Set([match])));
	}

	private admit(match: Match): Match {
		const {truth, onMatch} = this.setting;
		if (this.all.push(match) >= this.tidyAt) this.tidy();
		truth.link(match);
		this.position.cycle?.partition?.add(match);
		const predecessor = truth.lapsed.has(this.rule) && truth.lapsed.predecessorOf(match, this.identityOf);
		if (predecessor) {
			match.isRepeat = true;
			match.owesActions = predecessor.owesActions;
			match.workings = predecessor.workings;
			match.conclusions = [...predecessor.conclusions];
		}

		onMatch(match);
		return match;
	}

	private readonly identityOf = (match: Match, isByValues: boolean): string =>
		isByValues
			? keyOfValues(match, this.standing.slots)
			: keyOf(match.grounds) + keyOfValues(match, this.computedSlots);

	private tidy(): void {
		this.all = this.all.filter(({state}) => state !== 'dead');
		this.tidyAt = 2 * this.all.length + 100;
		for (const [key, rivals] of this.known ?? []) {
			for (const [valuesKey, {state}] of rivals) if (state === 'dead') rivals.delete(valuesKey);
			if (rivals.size === 0) this.known!.delete(key);
		}
	}
}

function restOnTheSame({antecedents: these}: Match, {antecedents: those}: Match): boolean {
	return these.length === those.length && these.every((belief, index) => belief === those[index]);
}

function keyOf(grounds: Grounds): string {
	let key = '';
	for (const ground of grounds) if (ground instanceof Belief) key += `${ground.original.born} `;
	return key;
}

function keyOfValues({values}: Match, slots: readonly number[]): string {
	return slots.length === 0 ? '' : variantKey(mapVariables(list(slots.map(slot => values[slot]!)), () => UNBOUND));
}
