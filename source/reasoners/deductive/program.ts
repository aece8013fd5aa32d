import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {atomsIn, type Rule} from './rules.js';
import {negativeCycles, strataOf, type Dependency, type Graph} from '../../knowledge/dependencies/graph.js';
import {NotDatalog, rulesOf} from './translate.js';

/** A predicate with everything that it depends on, as it stood at one time. */
export class Program {
	readonly rules = new Map<Predicate, readonly Rule[]>();
	readonly graph: Graph;
	readonly strata: readonly Predicate[][] = [];
	/** Why it cannot be run a set at a time, if it cannot. */
	readonly obstacle: NotDatalog | undefined;

	/** Whether it is Datalog that reads the database. */
	readonly isStored: boolean;

	private readonly versions = new Map<Predicate, number>();
	private readonly epoch: number;
	private checkedAt: number;

	/** Raises an error if the program is Datalog with a cycle through negation. */
	constructor(
		readonly root: Predicate,
		private readonly knowledge: Knowledge,
	) {
		const graph = new Map<Predicate, Dependency[]>([[root, []]]);
		this.graph = graph;
		try {
			for (const [predicate, dependencies] of graph) {
				this.versions.set(predicate, predicate.version);
				this.rules.set(predicate, rulesOf(predicate, knowledge));
				for (const {body, clause} of this.rules.get(predicate)!) {
					for (const {atom, isNested} of clause ? atomsIn(body) : [])
						dependencies.push({on: atom.name.predicate, isNested, clause});
				}

				for (const {on} of dependencies) if (!graph.has(on)) graph.set(on, []);
			}

			this.strata = strataOf(graph);
			for (const {error} of negativeCycles(graph, this.strata)) throw error;
		} catch (error) {
			if (!(error instanceof NotDatalog)) throw error;
			this.obstacle = error;
		}

		this.isStored = this.obstacle === undefined && [...graph.keys()].some(({table}) => table !== null);
		this.epoch = knowledge.epoch;
		this.checkedAt = knowledge.changes;
	}

	/** Whether none of its predicates has changed. */
	get isUnchanged(): boolean {
		if (this.checkedAt === this.knowledge.changes) return true;
		for (const [predicate, version] of this.versions) if (predicate.version !== version) return false;
		this.checkedAt = this.knowledge.changes;
		return true;
	}

	/** Whether, besides, no name can have come to mean another predicate. */
	get isCurrent(): boolean {
		return this.epoch === this.knowledge.epoch && this.isUnchanged;
	}

	/** Whether it has the same predicates as another, unchanged. Then results of the one hold for the other. */
	isSameAs(other: Program): boolean {
		return (
			this.versions.size === other.versions.size &&
			[...this.versions].every(([predicate, version]) => other.versions.get(predicate) === version)
		);
	}
}
