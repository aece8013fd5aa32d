/** The database in which a goal is answered: the program, and the assumptions in force. */
import type {DerivedRelation} from '../../blackboard/notes.js';
import {Graph, negativeCycles} from '../../knowledge/dependencies/graph.js';
import type {Predicate} from '../../knowledge/module.js';
import type {Check, Program} from './program.js';
import {goalsIn, type Definition, type Fault, type Goal, type Relation, type Rule, type Tuple} from './rules.js';
import type {Disjunction} from './systems/disjunction.js';
import {Region} from './systems/region.js';
import type {Unknown, Values} from './systems/system.js';

/** For each relation, its tuples by the values that were asked for. */
export type Results = WeakMap<Relation, Map<string, Disjunction<Tuple>>>;

const IMPLICATION = 'the goal of an implication counts as a negation, since it is answered from another database';

/** The dependency graph of what some goals reach. */
export class Strata extends Graph {
	readonly faults: Fault[];

	constructor(program: Program, roots: Iterable<Predicate>) {
		super(roots, predicate => program.dependenciesOf(predicate));
		const cycles = negativeCycles(this, predicate =>
			program.relationOf(predicate)!.assumes ? IMPLICATION : undefined,
		);
		this.faults = [...this.nodes.flatMap(each => program.relationOf(each)!.faults), ...cycles];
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
		return this.rules.some(rule => this.common.strata.reachOf(relation.predicate).has(rule.relation.predicate));
	}

	/** The relations that it and the contexts within it have derived, each tuple counted once. */
	derived(): DerivedRelation[] {
		const {strata, program} = this.common;
		const own = strata.nodes.flatMap((predicate): DerivedRelation[] => {
			const results = this.results.get(program.relationOf(predicate)!);
			if (results === undefined) return [];
			const parts = results.has('') ? [results.get('')!] : [...results.values()];
			const keys = new Set(parts.flatMap(({items}) => [...items].map(({region}) => region.key)));
			return [{predicate, kind: 'derived', size: keys.size, isAssumed: this.isHypothetical}];
		});
		return [...own, ...[...this.children.values()].flatMap(child => child.derived())];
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
