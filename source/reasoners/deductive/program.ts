import {Graph, type Dependency} from '../../knowledge/dependencies/graph.js';
import {Snapshot} from '../../knowledge/dependencies/snapshot.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {PrologError} from '../../terms/errors.js';
import {ERROR} from '../../terms/names.js';
import {hasFunctor, isCallable, type Term} from '../../terms/term.js';
import {checkExact} from './exact.js';
import {numberRepeats} from './repeats.js';
import {atomsIn, type Rule} from './rules.js';
import {NotDatalog, rulesOf} from './translate.js';
import {Widening} from './widening.js';

/** The predicates found to reach one that does not translate. Each link of a long chain would otherwise search the rest. */
const refusals = new WeakMap<Predicate, {readonly obstacle: NotDatalog; readonly snapshot: Snapshot}>();

/** A predicate with everything that it depends on, as it stood at one time. */
export class Program {
	readonly rules = new Map<Predicate, readonly Rule[]>();
	readonly graph: Graph = new Graph([], () => []);
	/** Why it cannot be run a set at a time, if it cannot. */
	obstacle: NotDatalog | undefined;

	/** Whether it is Datalog that reads the database. */
	readonly isStored: boolean;

	readonly snapshot: Snapshot;
	private readonly widening: Widening | undefined;

	/** Raises an error if the rules of a .dl file have a cycle through negation. */
	constructor(
		readonly root: Predicate,
		knowledge: Knowledge,
	) {
		const known = refusals.get(root);
		if (known?.snapshot.isCurrent) {
			this.obstacle = known.obstacle;
			this.snapshot = known.snapshot;
			this.isStored = false;
			return;
		}

		const read: Predicate[] = [];
		try {
			this.graph = new Graph([root], predicate => {
				read.push(predicate);
				this.rules.set(predicate, rulesOf(predicate, knowledge).map(numberRepeats));
				return this.rules.get(predicate)!.flatMap(dependenciesOf);
			});
			checkExact(root, this.graph, this.rules);
			this.widening = new Widening(this.rules, knowledge);
			this.widening.check();
		} catch (error) {
			if (!(error instanceof NotDatalog)) throw error;
			this.obstacle = error;
		}

		this.isStored = this.obstacle === undefined && this.graph.nodes.some(({table}) => table !== null);
		this.snapshot = new Snapshot(read, knowledge);
		const {obstacle, snapshot, rules} = this;
		if (obstacle === undefined || rules.has(obstacle.predicate)) return;
		for (const caller of callersOf(obstacle.predicate, rules)) refusals.set(caller, {obstacle, snapshot});
	}

	/** Whether a call can be answered a set at a time. */
	takes(args: readonly Term[]): boolean {
		return this.obstacle === undefined && !this.widening!.affects(this.root, args);
	}

	/**
	 * A set at a time, arithmetic meets rows that Prolog's order would never have brought to it. So outside a .dl file its
	 * errors only show that the program must run a goal at a time, which raises those that are real. Rules that
	 * turn out to repeat an answer under an aggregate show the same.
	 */
	givesUpOn(error: unknown): boolean {
		if (error instanceof NotDatalog) {
			this.obstacle = error;
			return true;
		}

		if (this.root.isDatalog || !(error instanceof PrologError) || !hasFunctor(error.ball, ERROR)) return false;
		const formal = error.ball.arg(0);
		if (!isCallable(formal) || !['evaluation_error', 'type_error'].includes(formal.name)) return false;
		this.obstacle = new NotDatalog(this.root, undefined, 'has arithmetic that fails on some rows');
		return true;
	}
}

/** A predicate, and those that reach it by the rules given. */
function callersOf(callee: Predicate, rules: Program['rules']): Predicate[] {
	const callers = new Map<Predicate, {on: Predicate}[]>();
	for (const [caller, own] of rules) {
		for (const {on} of own.flatMap(dependenciesOf)) {
			if (!callers.has(on)) callers.set(on, []);
			callers.get(on)!.push({on: caller});
		}
	}

	return new Graph<Predicate, {on: Predicate}>([callee], each => callers.get(each) ?? []).nodes;
}

function dependenciesOf({body, clause}: Rule): Dependency[] {
	return clause ? atomsIn(body).map(({atom, isNested}) => ({on: atom.name.predicate, isNested, clause})) : [];
}
