import {effort} from '../terms/effort.js';
import {Compound, sameBoxed, Variable, type Term} from '../terms/term.js';
import {ArgumentIndex} from './argument-index.js';
import {Chain, Link} from './chain.js';
import type {Clause} from './clause.js';

/** Scanning this many clauses costs less than looking in another index. */
const FEW = 8;

/** The clauses of one predicate, with an index on each argument that a call has needed. */
export class ClauseStore {
	private readonly chain = new Chain();
	private indexes: (ArgumentIndex | undefined)[] = [];
	private lowest = 0;
	private highest = 0;

	get size(): number {
		return this.chain.size;
	}

	all(): Clause[] {
		return this.chain.clauses();
	}

	add(clause: Clause, end: 'first' | 'last'): void {
		clause.order = end === 'last' ? ++this.highest : --this.lowest;
		this.chain.add(clause);
		for (const index of this.indexes) index?.add(clause);
	}

	noteErasure(clause: Clause): void {
		this.chain.noteErasure();
		for (const index of this.indexes) index?.noteErasure(clause);
	}

	/** Erases or restores clauses in bulk, by giving each its new stamp. */
	restamp(stamps: ReadonlyMap<Clause, number>): void {
		const clauses = new Set([...this.all(), ...stamps.keys()]);
		for (const [clause, stamp] of stamps) clause.erased = stamp;
		this.chain.reset([...clauses].filter(clause => clause.erased === 0).sort((a, b) => a.order - b.order));
		this.indexes = [];
	}

	/** The clauses that may match the dereferenced arguments, through the most selective index. */
	select(args: readonly Term[], generation: number): Cursor {
		let keyed = this.chain.first;
		let open: Link | null = null;
		let fewest = this.chain.size;
		for (let position = 0; fewest > FEW && position < args.length; position++) {
			if (args[position] instanceof Variable) continue;
			const index = this.indexes[position] ?? this.buildIndex(position);
			const bucket = index.find(args[position]);
			const size = index.open.size + (bucket instanceof Chain ? bucket.size : bucket ? 1 : 0);
			if (size >= fewest) continue;
			fewest = size;
			keyed = bucket instanceof Chain ? bucket.first : bucket ? new Link(bucket) : null;
			open = index.open.first;
		}

		return new Cursor(args, generation, keyed, open);
	}

	private buildIndex(position: number): ArgumentIndex {
		const index = new ArgumentIndex(position);
		for (const clause of this.all()) index.add(clause);
		effort.spent += this.size;
		return (this.indexes[position] = index);
	}
}

/** Merges two chains in clause order. It looks one clause ahead, so that the last candidate leaves no choice point. */
export class Cursor {
	upcoming: Clause | null;

	constructor(
		readonly args: readonly Term[],
		private readonly generation: number,
		private keyed: Link | null,
		private open: Link | null,
	) {
		this.upcoming = this.seek();
	}

	/** The arguments must be bound as they were at the call. */
	take(): Clause | null {
		const clause = this.upcoming;
		this.upcoming = this.seek();
		return clause;
	}

	private seek(): Clause | null {
		for (;;) {
			const {keyed, open} = this;
			let clause: Clause;
			if (keyed !== null && (open === null || keyed.clause.order < open.clause.order)) {
				clause = keyed.clause;
				this.keyed = keyed.next;
			} else if (open === null) {
				return null;
			} else {
				clause = open.clause;
				this.open = open.next;
			}

			if (clause.isVisibleAt(this.generation) && mayMatch(clause.head as Compound, this.args)) return clause;
			effort.spent++;
		}
	}
}

function mayMatch(head: Compound, args: readonly Term[]): boolean {
	const {length} = args;
	if (length > 0 && clashes(head.first, args[0])) return false;
	if (length > 1 && clashes(head.second, args[1])) return false;
	if (length > 2 && clashes(head.third, args[2])) return false;
	for (let index = 3; index < length; index++) if (clashes(head.rest![index - 3], args[index])) return false;
	return true;
}

/** Whether two dereferenced terms differ in their principal symbols. */
export function clashes(left: Term, right: Term): boolean {
	if (left === right || left instanceof Variable || right instanceof Variable) return false;
	if (left instanceof Compound) return !(right instanceof Compound) || left.functor !== right.functor;
	return !sameBoxed(left, right);
}
