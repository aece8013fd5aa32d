import {Graph, type Dependency} from '../../knowledge/dependencies/graph.js';
import {Snapshot} from '../../knowledge/dependencies/snapshot.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {PrologError} from '../../terms/errors.js';
import {ERROR} from '../../terms/names.js';
import {hasFunctor, isCallable} from '../../terms/term.js';
import {checkExact} from './exact.js';
import {atomsIn, type Rule} from './rules.js';
import {NotDatalog, rulesOf} from './translate.js';

/** A predicate with everything that it depends on, as it stood at one time. */
export class Program {
	readonly rules = new Map<Predicate, readonly Rule[]>();
	readonly graph: Graph = new Graph([], () => []);
	/** Why it cannot be run a set at a time, if it cannot. */
	obstacle: NotDatalog | undefined;

	/** Whether it is Datalog that reads the database. */
	readonly isStored: boolean;

	readonly snapshot: Snapshot;

	/** Raises an error if the rules of a .dl file have a cycle through negation. */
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
			checkExact(root, this.graph, this.rules);
		} catch (error) {
			if (!(error instanceof NotDatalog)) throw error;
			this.obstacle = error;
		}

		this.isStored = this.obstacle === undefined && this.graph.nodes.some(({table}) => table !== null);
		this.snapshot = new Snapshot(read, knowledge);
	}

	/**
	 * A set at a time, arithmetic meets rows that Prolog's order would never have brought to it. So outside a .dl file its
	 * errors only show that the program must run a goal at a time, which raises those that are real.
	 */
	givesUpOn(error: unknown): boolean {
		if (this.root.isDatalog || !(error instanceof PrologError) || !hasFunctor(error.ball, ERROR)) return false;
		const formal = error.ball.arg(0);
		if (!isCallable(formal) || !['evaluation_error', 'type_error'].includes(formal.name)) return false;
		this.obstacle = new NotDatalog(this.root, undefined, 'has arithmetic that fails on some rows');
		return true;
	}
}

function dependenciesOf({body, clause}: Rule): Dependency[] {
	return clause ? atomsIn(body).map(({atom, isNested}) => ({on: atom.name.predicate, isNested, clause})) : [];
}
