/** Finds the literals that may unify with one, or match it either way, by what they have at a few fixed positions. */
import {Atom, Compound, Variable, type Functor, type Term} from '../../../terms/term.js';
import type {Clause, Literal} from './clause.js';

type Entry = {readonly clause: Clause; readonly literal: Literal};

/** What lies at a position: a symbol; a variable; a position under a variable; or one that no instance has. */
type Sample = Functor | Atom | number | 'constant' | 'variable' | 'hidden' | 'absent';
type Node = {readonly children: Map<Sample, Node>; entries: Entry[]};

const POSITIONS = [[], [0], [1], [2], [0, 0], [1, 0], [0, 1]];

function sampleAt(term: Term, position: readonly number[]): Sample {
	for (const index of position) {
		if (term instanceof Variable) return 'hidden';
		if (!(term instanceof Compound) || index >= term.arity) return 'absent';
		term = term.arg(index);
	}

	if (term instanceof Variable) return 'variable';
	if (term instanceof Compound) return term.functor;
	return term instanceof Atom || typeof term === 'number' ? term : 'constant';
}

/** Whether a term with the one sample could have an instance with the other. */
function covers(general: Sample, special: Sample): boolean {
	return (
		general === special ||
		general === 'hidden' ||
		(general === 'variable' && special !== 'hidden' && special !== 'absent')
	);
}

const TESTS = {
	unifiable: (wanted: Sample, held: Sample) => covers(wanted, held) || covers(held, wanted),
	general: (wanted: Sample, held: Sample) => covers(held, wanted),
	special: covers,
};

const newNode = (): Node => ({children: new Map(), entries: []});

export class LiteralIndex {
	private readonly roots = [newNode(), newNode()];

	add(clause: Clause, literal: Literal): void {
		let node = this.roots[Number(literal.isPositive)];
		for (const position of POSITIONS) {
			const sample = sampleAt(literal.atom, position);
			if (!node.children.has(sample)) node.children.set(sample, newNode());
			node = node.children.get(sample)!;
		}

		node.entries.push({clause, literal});
	}

	/** The entries that may stand in the relation to a literal. Those of deleted clauses are dropped as they are met. */
	find(relation: keyof typeof TESTS, {atom, isPositive}: Literal): Entry[] {
		let nodes = [this.roots[Number(isPositive)]];
		for (const position of POSITIONS) {
			const wanted = sampleAt(atom, position);
			const next: Node[] = [];
			for (const {children} of nodes) {
				const isSymbol = wanted !== 'variable' && wanted !== 'hidden';
				for (const held of isSymbol ? ([wanted, 'variable', 'hidden'] as const) : children.keys())
					if (children.has(held) && TESTS[relation](wanted, held)) next.push(children.get(held)!);
			}

			nodes = next;
		}

		return nodes.flatMap(node => (node.entries = node.entries.filter(({clause}) => !clause.isDeleted)));
	}
}
