/** The database in which a goal is answered: the program, and the assumptions in force. */
import type {Predicate} from '../../knowledge/module.js';
import {negativeCycles, strataOf, type Dependency} from '../../knowledge/dependencies/graph.js';
import type {Check, Program} from './program.js';
import {goalsIn, type Definition, type Fault, type Goal, type Relation, type Rule, type Tuple} from './rules.js';
import type {Disjunction} from './systems/disjunction.js';
import {Region} from './systems/region.js';
import type {Unknown, Values} from './systems/system.js';

/** For each relation, its tuples by the values that were asked for. */
export type Results = WeakMap<Relation, Map<string, Disjunction<Tuple>>>;

const IMPLICATION = 'the goal of an implication counts as a negation, since it is answered from another database';

/** The dependency graph of what some goals reach. */
export class Strata {
	readonly faults: Fault[];
	private readonly graph = new Map<Predicate, Dependency[]>();
	private readonly strata = new Map<Predicate, readonly Predicate[]>();
	private readonly reaches = new Map<Predicate, Set<Predicate>>();

	constructor(program: Program, roots: Iterable<Predicate>) {
		const {graph} = this;
		for (const root of roots) graph.set(root, program.dependenciesOf(root));
		for (const dependencies of graph.values())
			for (const {on} of dependencies) if (!graph.has(on)) graph.set(on, program.dependenciesOf(on));
		const strata = strataOf(graph);
		for (const stratum of strata) for (const member of stratum) this.strata.set(member, stratum);
		const cycles = negativeCycles(graph, strata, predicate =>
			program.relationOf(predicate)!.assumes ? IMPLICATION : undefined,
		);
		this.faults = [...[...graph.keys()].flatMap(each => program.relationOf(each)!.faults), ...cycles];
	}

	areTogether(a: Relation, b: Relation): boolean {
		return this.strata.get(a.predicate) === this.strata.get(b.predicate);
	}

	/** Itself among them. */
	reachOf({predicate}: Relation): ReadonlySet<Predicate> {
		if (!this.reaches.has(predicate)) {
			const reach = new Set([predicate]);
			for (const each of reach) for (const {on} of this.graph.get(each)!) reach.add(on);
			this.reaches.set(predicate, reach);
		}

		return this.reaches.get(predicate)!;
	}
}

export function relationsIn(goal: Goal): Relation[] {
	return goalsIn(goal).flatMap(each => (each.kind === 'call' ? each.relation : []));
}

/** What all the contexts of one query share. */
type Common = {
	readonly program: Program;
	readonly strata: Strata;
	readonly checks: readonly Check[];
	/** The flag `fixpoint_limit`. */
	readonly limit: number;
};

export class Context {
	private readonly children = new Map<string, Context>();

	/** `parameters` are the assumptions' free variables that have no value, and `given` is all that is known of those. */
	constructor(
		readonly common: Common,
		readonly results: Results = new WeakMap(),
		private readonly parent?: Context,
		private readonly rules: readonly Rule[] = [],
		readonly given = Region.ALL,
		readonly parameters: ReadonlySet<Unknown> = new Set(),
	) {}

	get isHypothetical(): boolean {
		return this.parent !== undefined;
	}

	assuming({rules, parameters, position}: Goal<'assume'>, region: Region): Context {
		const all = new Set([...this.parameters, ...this.given.values.keys(), ...parameters]);
		const given = region.about(unknown => all.has(unknown));
		const key = `${position} ${given.key}`;
		if (!this.children.has(key)) {
			const open = new Set([...all].filter(unknown => !given.values.has(unknown)));
			this.children.set(key, new Context(this.common, new WeakMap(), this, rules, given, open));
		}

		return this.children.get(key)!;
	}

	/** Whether its own assumptions bear on a relation. */
	affects(relation: Relation): boolean {
		return this.rules.some(rule => this.common.strata.reachOf(relation).has(rule.relation.predicate));
	}

	/** The outermost context in which a relation is what it is here. */
	homeOf(relation: Relation): Context {
		return this.parent === undefined || this.affects(relation) ? this : this.parent.homeOf(relation);
	}

	/** The clauses that may have these values in these columns, in order. */
	definitionsOf(relation: Relation, values: Values): Definition[] {
		if (this.parent === undefined) return relation.definitions.matching(values).sort((a, b) => a.position - b.position);
		const assumed = this.rules.filter(rule => rule.relation === relation);
		return [
			...this.parent.definitionsOf(relation, values),
			...assumed.map(rule => ({region: Region.ALL, clause: rule.clause, rule, position: Infinity})),
		];
	}
}
