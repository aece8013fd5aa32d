/**
 * Which forward rules feed which. Truth maintenance sees a circle only if it runs through facts and plain backward rules.
 * Rules that feed each other in any other way form a `Cycle`, which is worked out afresh when anything outside it changes.
 */
import type {Match} from '../../blackboard/beliefs.js';
import {ClauseStore} from '../../knowledge/clause-store.js';
import {Clause} from '../../knowledge/clause.js';
import {usesCut} from '../../knowledge/dependencies/classify.js';
import {Graph, type Edge} from '../../knowledge/dependencies/graph.js';
import type {ForwardRule} from '../../knowledge/forward-rule.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import {labels} from '../../knowledge/labels.js';
import type {Predicate} from '../../knowledge/module.js';
import {list} from '../../terms/lists.js';
import {mayUnify} from '../../terms/match.js';
import {TRUE} from '../../terms/names.js';
import {argsOf, functorOf, type Callable, type Term} from '../../terms/term.js';
import {variantKey} from '../../terms/variants.js';
import {patternsOf, type Condition, type Pattern} from './conditions.js';
import {partitionOf, type Member, type Partition} from './partition.js';
import {goalsWeighed} from './used.js';

/** What the graph needs of a rule at work. */
type Node = {readonly rule: ForwardRule; readonly conditions: readonly Condition[]};

/** Where a rule stands among the others. */
export type Position = {
	/** It needs only rules of this stratum or a lower one. */
	readonly stratum: number;
	readonly cycle?: Cycle;
	/** The other cycles that read its conclusions. */
	readonly feeds: readonly Cycle[];
	/** Whether a conclusion of its own cycle can make one of its conditions fail. */
	readonly isDefeasible: boolean;
	readonly hasOtherSuppliers: boolean;
};

export const ON_ITS_OWN: Position = {stratum: 0, feeds: [], isDefeasible: false, hasOtherSuppliers: false};

/** How a condition reads the conclusions of its own cycle. */
type Reading = {readonly isOpaque: boolean; readonly isDefeasible: boolean; readonly isWeighed: boolean};

export class Cycle implements Reading {
	/** Whether it runs through a table, a negated goal or the like, whose proof does not show all that it used. */
	readonly isOpaque: boolean;
	/** Whether its conclusions can exclude each other, so that the order of firing decides between them. */
	readonly isDefeasible: boolean;
	/** Whether it runs through certainty factors. */
	readonly isWeighed: boolean;
	/** Whether its conclusions have to be founded again, and whether the choice among them has to be made again. */
	isDoubted = false;
	isUndecided = false;
	/** The matches whose conditions weighed a goal, by the key of that goal. */
	readonly weighed = new Map<string, {readonly goal: Term; readonly matches: Set<Match>}>();

	/** If its rules speak of one thing at a time, the things. */
	partition: Partition | undefined;
	private readonly firings = new Set<string>();

	constructor(
		readonly rules: readonly ForwardRule[],
		readonly stratum: number,
		readings: readonly Reading[],
	) {
		this.isOpaque = readings.some(({isOpaque}) => isOpaque);
		this.isDefeasible = readings.some(({isDefeasible}) => isDefeasible);
		this.isWeighed = readings.some(({isWeighed}) => isWeighed);
		this.disturb();
	}

	/** Call when something that it reads has changed. */
	disturb(predicate?: Predicate, clause?: Clause): void {
		this.isDoubted = this.isOpaque;
		this.isUndecided = this.isDefeasible;
		this.firings.clear();
		this.partition?.disturb(predicate, clause);
	}

	noteRestarted(): void {
		this.isDoubted = false;
		this.weighed.clear();
	}

	noteDecided(): void {
		this.isUndecided = false;
		this.firings.clear();
		this.partition?.noteDecided();
	}

	/** Call before a match fires. Says whether it has fired already with nothing changed outside, as in an endless round. */
	isRepeating(match: Match): boolean {
		if (!this.isDefeasible || match.state !== 'ready') return false;
		const {size} = this.firings;
		return this.firings.add(match.key).size === size;
	}

	noteWeighed(match: Match): void {
		for (const goal of this.isWeighed ? goalsWeighed(match.proofs) : []) {
			const key = variantKey(goal);
			if (!this.weighed.has(key)) this.weighed.set(key, {goal, matches: new Set()});
			this.weighed.get(key)!.matches.add(match);
		}
	}
}

export function positionsOf<Rule extends Node>(nodes: readonly Rule[], knowledge: Knowledge): Map<Rule, Position> {
	const suppliersOf = suppliers(nodes, knowledge);
	const graph = new Graph<Rule, Edge<Rule>>(nodes, ({conditions}) =>
		[...new Set(conditions.flatMap(suppliersOf))].map(on => ({on})),
	);
	const positions = new Map<Rule, Position & {feeds: Cycle[]}>();
	for (const [stratum, members] of graph.strata.entries()) {
		const isOwn = (supplier: Rule): boolean => graph.stratumOf(supplier) === members;
		const concluded = new Set(
			members.flatMap(({rule}) => conclusionsOf(rule, knowledge).map(({predicate}) => predicate)),
		);
		const readings = members.map(({conditions}) =>
			conditions.filter(each => suppliersOf(each).some(isOwn)).flatMap(each => readingOf(each, concluded, knowledge)),
		);
		const rules = members.map(({rule}) => rule);
		const cycle = readings.flat().length > 0 ? new Cycle(rules, stratum, readings.flat()) : undefined;
		const withTies = ({rule, conditions}: Rule): Member => {
			const own = conditions.flatMap(patternsOf).filter(({predicate}) => concluded.has(predicate));
			return {
				rule,
				conditions,
				ties: [...own.map(({goal}) => goal.term), ...conclusionsOf(rule, knowledge).map(({fact}) => fact)],
			};
		};

		const readsByGoal = members.some(({conditions}) =>
			conditions.some(each => each.kind === 'goal' && suppliersOf(each).some(isOwn)),
		);
		if (cycle && !readsByGoal) cycle.partition = partitionOf(members.map(withTies), knowledge);
		for (const [index, member] of members.entries()) {
			const edges = graph.edges.get(member)!;
			const isDefeasible = readings[index].some(({isDefeasible}) => isDefeasible);
			positions.set(member, {
				stratum,
				cycle,
				feeds: [],
				isDefeasible,
				hasOtherSuppliers: edges.some(({on}) => on !== member),
			});
			for (const {on} of edges) if (cycle && !isOwn(on)) positions.get(on)!.feeds.push(cycle);
		}
	}

	return positions;
}

export function conclusionsOf(
	{actions, module}: ForwardRule,
	knowledge: Knowledge,
): {predicate: Predicate; fact: Callable}[] {
	return actions.flatMap(({kind, term}) => {
		const predicate = kind === 'conclude' ? knowledge.resolve(functorOf(term as Callable), module) : undefined;
		return predicate ? {predicate, fact: term as Callable} : [];
	});
}

/** Gives the rules whose conclusions a condition may read. They are stored as if they were facts, for the indexes. */
function suppliers<Rule extends Node>(nodes: readonly Rule[], knowledge: Knowledge): (condition: Condition) => Rule[] {
	const stores = new Map<Predicate, ClauseStore>();
	const owners = new Map<Clause, Rule>();
	for (const node of nodes) {
		for (const {predicate, fact} of conclusionsOf(node.rule, knowledge)) {
			const clause = new Clause(fact, TRUE);
			if (!stores.has(predicate)) stores.set(predicate, new ClauseStore());
			stores.get(predicate)!.add(clause, 'last');
			owners.set(clause, node);
		}
	}

	function* matching({predicate, goal}: Pattern): Generator<Clause> {
		const args = argsOf(goal.term as Callable);
		const cursor = stores.get(predicate)?.select(args, 0);
		while (cursor?.upcoming) {
			const clause = cursor.take()!;
			if (mayUnify(list(args), list(argsOf(clause.head)))) yield clause;
		}
	}

	return condition => {
		const reached = condition.kind === 'goal' ? [...condition.reach.predicates] : [];
		const clauses = [
			...patternsOf(condition).flatMap(pattern => [...matching(pattern)]),
			...reached.flatMap(predicate => stores.get(predicate)?.all() ?? []),
		];
		return clauses.map(clause => owners.get(clause)!);
	};
}

/** It is empty for a reading that truth maintenance follows exactly. */
function readingOf(condition: Condition, concluded: ReadonlySet<Predicate>, {dependencies}: Knowledge): Reading[] {
	if (condition.kind === 'absence') return [{isOpaque: false, isDefeasible: true, isWeighed: false}];
	if (condition.kind !== 'goal') return [];
	const {goal, reach} = condition;
	const leadsBack = (from: Predicate): boolean =>
		[...dependencies.reachFrom(from).predicates].some(each => concluded.has(each));
	const path = [...reach.predicates].filter(leadsBack);
	const uses = [
		...dependencies.usesIn(goal.term, goal.setting.module),
		...path.flatMap(each => dependencies.usesOf(each)),
	];
	const isDefeasible =
		reach.isOpaque ||
		uses.some(({on, within}) => path.includes(on) && within.some(name => name !== 'then')) ||
		path.some(each => usesCut(each) || each.askables.length > 0 || hasEvidenceAgainst(each));
	const isOpaque = isDefeasible || path.some(({isPlain}) => !isPlain);
	return isOpaque ? [{isOpaque, isDefeasible, isWeighed: path.some(({isUncertain}) => isUncertain)}] : [];
}

function hasEvidenceAgainst({isUncertain, clauses}: Predicate): boolean {
	return isUncertain && clauses.all().some(clause => (labels.get(clause)?.factor ?? 1) < 0);
}
