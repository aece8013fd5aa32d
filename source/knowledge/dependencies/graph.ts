/** A graph of what needs what, over predicates or over a reasoner's own names for them. */
import {isoError, type PrologError} from '../../terms/errors.js';
import {list} from '../../terms/lists.js';
import {indicator, struct} from '../../terms/term.js';
import type {Clause} from '../clause.js';
import type {Predicate} from '../module.js';

export type Edge<Node> = {readonly on: Node};

/** `isNested`: through a negation or an aggregate, which needs its predicate to be complete. */
export type Dependency = Edge<Predicate> & {readonly isNested: boolean; readonly clause?: Clause};

export class Graph<Node = Predicate, Link extends Edge<Node> = Dependency & Edge<Node>> {
	readonly edges = new Map<Node, readonly Link[]>();
	private components: Map<Node, Node[]> | undefined;
	private readonly reaches = new Map<Node, Set<Node>>();

	/** The graph holds the roots and all that they reach. */
	constructor(roots: Iterable<Node>, edgesOf: (node: Node) => readonly Link[]) {
		const nodes = new Set(roots);
		for (const node of nodes) {
			this.edges.set(node, edgesOf(node));
			for (const {on} of this.edges.get(node)!) nodes.add(on);
		}
	}

	get nodes(): Node[] {
		return [...this.edges.keys()];
	}

	/** The groups of nodes that need each other, in an order in which each needs only those before it. */
	get strata(): Node[][] {
		return [...new Set((this.components ??= componentsOf(this.edges)).values())];
	}

	stratumOf(node: Node): readonly Node[] | undefined {
		return (this.components ??= componentsOf(this.edges)).get(node);
	}

	/** The node itself, and all that it needs. */
	reachOf(node: Node): ReadonlySet<Node> {
		if (!this.reaches.has(node)) this.reaches.set(node, new Set(this.search(node).keys()));
		return this.reaches.get(node)!;
	}

	/** A shortest path, with both of its ends. */
	path(from: Node, to: Node): Node[] {
		const cameFrom = this.search(from);
		const path: Node[] = [];
		for (let at: Node | undefined = to; at !== undefined; at = cameFrom.get(at)) path.push(at);
		return path.reverse();
	}

	private search(from: Node): Map<Node, Node | undefined> {
		const cameFrom = new Map<Node, Node | undefined>([[from, undefined]]);
		for (const node of cameFrom.keys())
			for (const {on} of this.edges.get(node)!) if (!cameFrom.has(on)) cameFrom.set(on, node);
		return cameFrom;
	}
}

/** Tarjan's strongly connected components, by each of their members. */
function componentsOf<Node>(edges: ReadonlyMap<Node, readonly Edge<Node>[]>): Map<Node, Node[]> {
	const components = new Map<Node, Node[]>();
	const stack: Node[] = [];
	/** The position on the stack that each node reaches back to. */
	const lowest = new Map<Node, number>();
	for (const root of edges.keys()) {
		const path = lowest.has(root) ? [] : [{node: root, position: -1, edge: 0}];
		while (path.length > 0) {
			const visit = path.at(-1)!;
			if (visit.position < 0) lowest.set(visit.node, (visit.position = stack.push(visit.node) - 1));
			const on = edges.get(visit.node)![visit.edge]?.on as Node | undefined;
			if (on !== undefined && !lowest.has(on)) path.push({node: on, position: -1, edge: 0});
			else if (on !== undefined) {
				if (!components.has(on)) lowest.set(visit.node, Math.min(lowest.get(visit.node)!, lowest.get(on)!));
				visit.edge++;
			} else if (lowest.get(path.pop()!.node) === visit.position) {
				const members = stack.splice(visit.position);
				for (const member of members) components.set(member, members);
			}
		}
	}

	return components;
}

/** For each stratum that needs itself to be complete first: the clause at fault, and an error that names the cycle. */
export function negativeCycles(
	graph: Graph,
	hintFor?: (predicate: Predicate) => string | undefined,
): {predicate: Predicate; clause?: Clause; error: PrologError}[] {
	return graph.strata.flatMap(stratum => {
		for (const predicate of stratum) {
			const fault = graph.edges.get(predicate)!.find(({on, isNested}) => isNested && graph.stratumOf(on) === stratum);
			if (fault === undefined) continue;
			const cycle = [predicate, ...graph.path(fault.on, predicate)].map(({functor}) => indicator(functor));
			return {
				predicate,
				clause: fault.clause,
				error: isoError(struct('unstratified', list(cycle)), hintFor?.(predicate)),
			};
		}

		return [];
	});
}
