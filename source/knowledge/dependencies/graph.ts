/** Groups predicates that depend on each other, and orders the groups so that each needs only those before it. */
import type {Clause} from '../clause.js';
import type {Predicate} from '../module.js';
import {isoError, type PrologError} from '../../terms/errors.js';
import {list} from '../../terms/lists.js';
import {indicator, struct} from '../../terms/term.js';

/** `isNested`: through a negation or an aggregate, which needs its predicate to be complete. */
export type Dependency = {readonly on: Predicate; readonly isNested: boolean; readonly clause?: Clause};

export type Graph = ReadonlyMap<Predicate, readonly Dependency[]>;

/** Tarjan's strongly connected components. Every node that is depended on must be a key of the graph. */
export function strataOf<Node>(graph: ReadonlyMap<Node, readonly {readonly on: Node}[]>): Node[][] {
	const strata: Node[][] = [];
	const stack: Node[] = [];
	/** The position on the stack that each node reaches back to, or `Infinity` once it has a stratum. */
	const lowest = new Map<Node, number>();
	for (const root of graph.keys()) {
		const path = lowest.has(root) ? [] : [{node: root, position: -1, edge: 0}];
		while (path.length > 0) {
			const visit = path.at(-1)!;
			if (visit.position < 0) lowest.set(visit.node, (visit.position = stack.push(visit.node) - 1));
			const on = graph.get(visit.node)![visit.edge]?.on as Node | undefined;
			if (on !== undefined && !lowest.has(on)) path.push({node: on, position: -1, edge: 0});
			else if (on !== undefined) {
				lowest.set(visit.node, Math.min(lowest.get(visit.node)!, lowest.get(on)!));
				visit.edge++;
			} else if (lowest.get(path.pop()!.node) === visit.position) {
				strata.push(stack.splice(visit.position));
				for (const member of strata.at(-1)!) lowest.set(member, Infinity);
			}
		}
	}

	return strata;
}

/** For each stratum that needs itself to be complete first: the clause at fault, and an error that names the cycle. */
export function negativeCycles(
	graph: Graph,
	strata: readonly Predicate[][],
	hintFor?: (predicate: Predicate) => string | undefined,
): {clause?: Clause; error: PrologError}[] {
	return strata.flatMap(stratum => {
		const members = new Set(stratum);
		for (const predicate of stratum) {
			const fault = graph.get(predicate)!.find(({on, isNested}) => isNested && members.has(on));
			if (fault === undefined) continue;
			const cycle = [predicate, ...pathBetween(fault.on, predicate, graph)].map(({functor}) => indicator(functor));
			return {clause: fault.clause, error: isoError(struct('unstratified', list(cycle)), hintFor?.(predicate))};
		}

		return [];
	});
}

function pathBetween(from: Predicate, to: Predicate, graph: Graph): Predicate[] {
	const cameFrom = new Map<Predicate, Predicate | undefined>([[from, undefined]]);
	for (const predicate of cameFrom.keys())
		for (const {on} of graph.get(predicate)!) if (!cameFrom.has(on)) cameFrom.set(on, predicate);
	const path: Predicate[] = [];
	for (let at: Predicate | undefined = to; at !== undefined; at = cameFrom.get(at)) path.push(at);
	return path.reverse();
}
