/** One forward rule at work: the searches that keep its matches up to date. */
import type {Agenda} from '../../blackboard/agenda.js';
import {Belief, Match, type Grounds} from '../../blackboard/beliefs.js';
import type {Clause} from '../../knowledge/clause.js';
import {codeOf, type Code} from '../../knowledge/code.js';
import type {ForwardRule} from '../../knowledge/forward-rule.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import {fill, type Values} from '../../knowledge/template.js';
import {copyWithAttributes} from '../../terms/attributes.js';
import {mapVariables} from '../../terms/copy.js';
import {itemsOf, list} from '../../terms/lists.js';
import {argsOf, deref, isAtomic, Variable, type Term} from '../../terms/term.js';
import {variantKey} from '../../terms/variants.js';
import {continuation, type Frame, type Machine} from '../backward/machine.js';
import {conditionsOf, ordered, type Condition, type Pattern} from './conditions.js';
import {beliefFor, Join, type JoinOptions} from './join.js';
import type {Truth} from './truth.js';

/** A place in a rule that a new or a departed fact may affect. */
export type Trigger = {
	readonly production: Production;
	readonly pattern: Pattern;
	readonly condition: Condition;
	/** The slots that the fact gives values to. In a negation these are only the ones that other conditions share. */
	readonly seeds: readonly number[];
	readonly order: readonly Condition[];
};

/** Stands for every unbound variable in the key of a match. */
const UNBOUND = new Variable();

export class Production {
	readonly code: Code;
	readonly conditions: readonly Condition[];
	readonly triggers: readonly Trigger[];
	/** Whether a search left out candidates for want of a question. */
	wantsToAsk = false;
	/** The facts up to this generation have been matched. */
	matchedUpTo = 0;

	/** Matches by the facts that they matched, and then by their other values. A rule of patterns and tests alone finds no match twice, and needs none. */
	private readonly known: Map<string, Map<string, Match>> | undefined;
	/** The slots that no pattern gives a value. */
	private readonly computedSlots: readonly number[];
	private all: Match[] = [];
	private tidyAt = 100;
	/** The matches of its forerunner, until it has its own. One that had fired does not fire again. */
	private legacy: Map<string, Match> | undefined;
	private inherited: Match[] = [];

	constructor(
		readonly rule: ForwardRule,
		private readonly rank: number,
		private readonly shared: {readonly knowledge: Knowledge; readonly truth: Truth; readonly agenda: Agenda},
		forerunner?: Production,
	) {
		this.code = codeOf(rule.clause, rule.module, shared.knowledge);
		for (const {term} of rule.actions) this.code.template(term);
		const conditions = (this.conditions = conditionsOf(this.code, shared.knowledge));
		this.known = conditions.some(({kind}) => kind === 'absence' || kind === 'goal') ? new Map() : undefined;
		const outer = new Set(conditions.flatMap(({kind, slots}) => (kind === 'absence' ? [] : slots)));
		const matched = new Set(conditions.flatMap(({kind, slots}) => (kind === 'pattern' ? slots : [])));
		this.computedSlots = [...outer].filter(slot => !matched.has(slot));
		if (forerunner) {
			this.inherited = [...forerunner.inherited.splice(0), ...forerunner.all.splice(0)];
			this.legacy = new Map(this.inherited.flatMap(match => (match.hasFired ? [[this.identityOf(match), match]] : [])));
		}

		this.triggers = conditions.flatMap(condition =>
			(condition.kind === 'absence' ? condition.patterns : condition.kind === 'pattern' ? [condition] : []).map(
				pattern => {
					const seeds = pattern.slots.filter(slot => outer.has(slot));
					const others = conditions.filter(other => other !== pattern);
					return {production: this, pattern, condition, seeds, order: ordered(others, seeds)};
				},
			),
		);
	}

	get hasConclusions(): boolean {
		return this.all.some(({state, conclusions}) => state === 'fired' && conclusions.length > 0);
	}

	get hasLegacy(): boolean {
		return this.legacy !== undefined;
	}

	/** Kills every match, as when the rule is gone. */
	retire(): void {
		for (const match of [...this.inherited, ...this.all]) this.shared.truth.kill(match);
	}

	/** Matches the rule against all the facts. */
	matchAll(machine: Machine, mayAsk: boolean, next: Frame): Frame | null {
		const {generation} = this.shared.knowledge;
		const done = continuation(() => {
			this.matchedUpTo = generation;
			this.legacy = undefined;
			for (const match of this.inherited.splice(0)) this.shared.truth.kill(match);
			return next;
		});
		if (mayAsk) this.wantsToAsk = false;
		return this.search(
			machine,
			ordered(this.conditions, []),
			this.newValues(),
			{mayAsk, doubted: new Set(this.all)},
			done,
		);
	}

	/** Brings up to date the matches that one fact has a bearing on. */
	react(
		machine: Machine,
		{pattern, condition, seeds, order}: Trigger,
		clause: Clause,
		mayAsk: boolean,
		next: Frame,
	): Frame | null {
		const found: Values = [];
		const args = argsOf(clause.isGround ? clause.head : (copyWithAttributes(clause.head) as Clause['head']));
		if (!pattern.goal.args.every((template, index) => machine.match(template, args[index], found))) return next;
		const values = this.newValues(seeds, found);
		if (condition.kind === 'pattern') {
			const newest = {belief: beliefFor(clause, pattern.predicate), position: condition.position};
			return this.search(machine, order, values, {mayAsk, newest}, next);
		}

		// The patterns alone lead to the matches that the fact may have blocked.
		const doubted = new Set<Match>();
		machine.pushChoice(continuation(() => this.search(machine, order, values, {mayAsk, doubted}, next)));
		const onMatch = (grounds: Grounds): void => this.known!.get(keyOf(grounds))?.forEach(match => doubted.add(match));
		return new Join(
			this.code,
			order.filter(({kind}) => kind === 'pattern'),
			values,
			{onMatch},
		).from(machine, 0);
	}

	private newValues(seeds: readonly number[] = [], found: Values = []): Values {
		const values: Values = new Array<Term | undefined>(this.code.slots.size);
		for (const slot of seeds) values[slot] = found[slot];
		return fill(values);
	}

	/** Nothing changes until the search is over, so one that is interrupted can simply be made again. */
	private search(
		machine: Machine,
		order: readonly Condition[],
		values: Values,
		{mayAsk, newest, doubted}: {mayAsk: boolean; newest?: JoinOptions['newest']; doubted?: Set<Match>},
		next: Frame,
	): Frame | null {
		const found: Match[] = [];
		machine.pushChoice(
			continuation(() => {
				this.commit(found, doubted);
				return next;
			}),
		);
		const onMatch = (grounds: Grounds, used: readonly Belief[]): void => {
			const antecedents = [...grounds.filter(ground => ground instanceof Belief), ...used].sort(
				(a, b) => b.clause.born - a.clause.born,
			);
			const copies = values.map(value => (isAtomic(deref(value!)) ? deref(value!) : undefined));
			const whole = copies.includes(undefined) ? itemsOf(copyWithAttributes(list(values as Term[]))) : copies;
			found.push(new Match(this.rule, this.code, this.rank, whole, [...grounds], antecedents));
		};

		const onQuestion = mayAsk ? undefined : (): void => void (this.wantsToAsk = true);
		return new Join(this.code, order, values, {newest, onMatch, onQuestion}).from(machine, 0);
	}

	/** New matches go on the agenda, and doubted ones that were not found again die. */
	private commit(found: readonly Match[], doubted?: ReadonlySet<Match>): void {
		const {truth} = this.shared;
		if (this.known === undefined) {
			for (const match of found) this.admit(match);
			return;
		}

		// A goal may hold for several reasons. A match keeps its own while they are among them.
		const best = new Map<Match, Match>();
		for (const match of found) {
			const [key, valuesKey] = [keyOf(match.grounds), this.valuesKeyOf(match)];
			const rivals = this.known.get(key) ?? new Map<string, Match>();
			const same = rivals.get(valuesKey)?.state === 'dead' ? undefined : rivals.get(valuesKey);
			if (same === undefined) this.known.set(key, rivals.set(valuesKey, this.admit(match)));
			if (!best.has(same ?? match) || restOnTheSame(same!, match)) best.set(same ?? match, match);
		}

		for (const [match, again] of best) {
			match.grounds = again.grounds;
			if (!restOnTheSame(match, again)) truth.relink(match, again.antecedents);
		}

		for (const match of doubted ?? []) if (!best.has(match) && match.state !== 'dead') truth.kill(match);
	}

	private admit(match: Match): Match {
		if (this.all.push(match) >= this.tidyAt) this.tidy();
		this.shared.truth.link(match);
		const namesake = this.legacy?.get(this.identityOf(match));
		const earlier = namesake && hasLastingEffect(namesake) ? namesake : undefined;
		if (earlier === undefined) this.shared.agenda.add(match);
		else Object.assign(match, {state: 'fired', hasFired: true});
		for (const belief of earlier?.conclusions ?? [])
			if (belief.clause.erased === 0) this.shared.truth.support(belief, match);
		return match;
	}

	private identityOf(match: Match): string {
		return keyOf(match.grounds) + this.valuesKeyOf(match);
	}

	private valuesKeyOf({values}: Match): string {
		if (this.computedSlots.length === 0) return '';
		return variantKey(mapVariables(list(this.computedSlots.map(slot => values[slot]!)), () => UNBOUND));
	}

	private tidy(): void {
		this.all = this.all.filter(({state}) => state !== 'dead');
		this.tidyAt = 2 * this.all.length + 100;
		for (const [key, rivals] of this.known ?? []) {
			for (const [valuesKey, {state}] of rivals) if (state === 'dead') rivals.delete(valuesKey);
			if (rivals.size === 0) this.known!.delete(key);
		}
	}
}

/** A match whose conclusions were undone has to fire again. */
function hasLastingEffect({conclusions}: Match): boolean {
	const standing = conclusions.filter(({clause}) => clause.erased === 0);
	return conclusions.every(({clause}) => standing.some(each => each.clause.head === clause.head));
}

function restOnTheSame({antecedents: these}: Match, {antecedents: those}: Match): boolean {
	return these.length === those.length && these.every((belief, index) => belief === those[index]);
}

function keyOf(grounds: Grounds): string {
	let key = '';
	for (const ground of grounds) if (ground instanceof Belief) key += `${ground.clause.born} `;
	return key;
}
