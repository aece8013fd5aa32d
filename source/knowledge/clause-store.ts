import {effort} from '../terms/effort.js';
import {Compound, sameBoxed, Variable, type Term} from '../terms/term.js';
import {ArgumentIndex} from './argument-index.js';
import {Chain, Link} from './chain.js';
import type {Clause} from './clause.js';

/** Scanning this many clauses costs less than looking in another index. */
const FEW = 4;
/** The arguments that are checked before a clause is tried have a bit each. */
const MOST_FILTERED = 30;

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
		for (let number = 0; number < this.indexes.length; number++) this.indexes[number]?.add(clause);
	}

	noteErasure(clause: Clause): void {
		this.chain.noteErasure();
		for (let number = 0; number < this.indexes.length; number++) this.indexes[number]?.noteErasure(clause);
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
		let bound = 0;
		let used = 0;
		for (let position = 0; position < args.length && position < MOST_FILTERED; position++) {
			if (!(args[position] instanceof Variable)) bound |= 1 << position;
		}

		// The indexes past the arity look one level down, as `noun([dog|S], S)` needs.
		for (let number = 0; fewest > FEW && number < 2 * args.length; number++) {
			const isDeep = number >= args.length;
			const argument = args[isDeep ? number - args.length : number];
			const subject = isDeep && argument instanceof Compound ? argument.arg(0) : argument;
			if (subject instanceof Variable || (isDeep && subject === argument)) continue;
			const index = this.indexes[number] ?? this.buildIndex(number, args.length);
			const bucket = index.find(subject);
			const size = index.open.size + (bucket instanceof Chain ? bucket.size : bucket ? 1 : 0);
			if (size === 0) return NO_CLAUSES;
			if (size >= fewest) continue;
			fewest = size;
			keyed = bucket instanceof Chain ? bucket.first : bucket ? new Link(bucket) : null;
			open = index.open.first;
			used = isDeep || number >= MOST_FILTERED ? 0 : 1 << number;
		}

		return new Cursor(args, bound & ~used, generation, keyed, open);
	}

	private buildIndex(number: number, arity: number): ArgumentIndex {
		const index = new ArgumentIndex(number % arity, number >= arity);
		for (const clause of this.all()) index.add(clause);
		effort.spent += this.size;
		return (this.indexes[number] = index);
	}
}

/** Merges two chains in clause order. It looks one clause ahead, so that the last candidate leaves no choice point. */
export class Cursor {
	upcoming: Clause | null;

	constructor(
		readonly args: readonly Term[],
		/** The positions of the bound arguments that no index has dealt with. */
		private readonly filtered: number,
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

			if (mayMatch(clause, this.args, this.filtered) && clause.isVisibleAt(this.generation)) return clause;
			effort.spent++;
		}
	}
}

const NO_CLAUSES = new Cursor([], 0, 0, null, null);

function mayMatch({head, isFlat}: Clause, args: readonly Term[], positions: number): boolean {
	for (let position = 0; positions !== 0; position++, positions >>= 1) {
		if ((positions & 1) === 0) continue;
		const value = (head as Compound).field(position);
		if (value !== args[position] && (isFlat || clashes(value, args[position]))) return false;
	}

	return true;
}

/** Whether two dereferenced terms differ in their principal symbols. */
export function clashes(left: Term, right: Term): boolean {
	if (left === right) return false;
	if (left instanceof Compound && right instanceof Compound) return left.functor !== right.functor;
	return !(left instanceof Variable || right instanceof Variable || sameBoxed(left, right));
}
