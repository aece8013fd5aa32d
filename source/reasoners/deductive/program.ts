import {Graph, negativeCycles, type Dependency} from '../../knowledge/dependencies/graph.js';
import {Snapshot} from '../../knowledge/dependencies/snapshot.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {atomsIn, type Rule} from './rules.js';
import {NotDatalog, rulesOf} from './translate.js';

/** A predicate with everything that it depends on, as it stood at one time. */
export class Program {
	readonly rules = new Map<Predicate, readonly Rule[]>();
	readonly graph: Graph = new Graph([], () => []);
	/** Why it cannot be run a set at a time, if it cannot. */
	readonly obstacle: NotDatalog | undefined;

	/** Whether it is Datalog that reads the database. */
	readonly isStored: boolean;

	readonly snapshot: Snapshot;

	/** Raises an error if the program is Datalog with a cycle through negation. */
	constructor(
		readonly root: Predicate,
		knowledge: Knowledge,
	) {
		const read: Predicate[] = [];
		try {
			this.graph = new Graph([root], predicate => {
				read.push(predicate);
				this.rules.set(predicate, rulesOf(predicate, knowledge));
				return this.rules.get(predicate)!.flatMap(dependenciesOf);
			});
			for (const {error} of negativeCycles(this.graph)) throw error;
		} catch (error) {
			if (!(error instanceof NotDatalog)) throw error;
			this.obstacle = error;
		}

		this.isStored = this.graph.nodes.some(({table}) => table !== null);
		this.snapshot = new Snapshot(read, knowledge);
	}
}

function dependenciesOf({body, clause}: Rule): Dependency[] {
	return clause ? atomsIn(body).map(({atom, isNested}) => ({on: atom.name.predicate, isNested, clause})) : [];
}
