import {effort} from '../terms/effort.js';
import {clashes} from '../terms/match.js';
import {Compound, Variable, type Term} from '../terms/term.js';
import {Chain, FEW, Link} from './chain.js';
import type {Clause} from './clause.js';

/** The arguments that are checked before a clause is tried have a bit each. */
const MOST_FILTERED = 30;
/** Finding the place of a clause may take a walk along the chain, so for many it is safer to start afresh. */
const MOST_RESTORED_SINGLY = 1000;

/** The clauses of one predicate. */
export class ClauseStore {
	chain = new Chain();
	/** How many of its clauses are not flat facts. */
	private irregular = 0;
	private rules = 0;
	private unground = 0;
	private lowest = 0;
	private highest = 0;

	get size(): number {
		return this.chain.size;
	}

	/** Whether every clause is a fact of atoms and small integers. */
	get isTable(): boolean {
		return this.irregular === 0;
	}

	get hasRules(): boolean {
		return this.rules > 0;
	}

	/** Whether every clause is a fact with no variables. */
	get isGround(): boolean {
		return this.unground === 0;
	}

	all(): Clause[] {
		return this.chain.clauses();
	}

	add(clause: Clause, end: 'first' | 'last'): void {
		clause.order = end === 'last' ? ++this.highest : --this.lowest;
		this.insert(clause);
	}

	noteErasure(clause: Clause): void {
		this.chain.noteErasure(clause);
		this.count(clause, -1);
	}

	/** Puts erased clauses back in their places. */
	restore(clauses: readonly Clause[]): void {
		if (clauses.length > MOST_RESTORED_SINGLY) {
			this.restamp(new Map(clauses.map(clause => [clause, 0])));
			return;
		}

		for (const clause of clauses) {
			const stamp = clause.erased;
			clause.erased = 0;
			this.chain.restore(clause, stamp);
			this.count(clause, 1);
		}
	}

	/** Erases or restores clauses in bulk, by giving each its new stamp. */
	restamp(stamps: ReadonlyMap<Clause, number>): void {
		const clauses = [...new Set([...this.all(), ...stamps.keys()])].sort((a, b) => a.order - b.order);
		for (const [clause, stamp] of stamps) clause.erased = stamp;
		this.chain = new Chain();
		this.irregular = this.rules = this.unground = 0;
		for (const clause of clauses) if (clause.erased === 0) this.insert(clause);
	}

	/** The clauses that may match the dereferenced arguments. Each bound argument narrows them, until they are few. */
	select(args: readonly Term[], generation: number): Cursor {
		let {chain} = this;
		let unchecked = 0;
		for (let position = 0; position < args.length && position < MOST_FILTERED; position++) {
			if (!(args[position] instanceof Variable)) unchecked |= 1 << position;
		}

		for (let number = 0; chain.size > FEW && number < 2 * args.length; number++) {
			const isDeep = number >= args.length;
			const position = isDeep ? number - args.length : number;
			const argument = args[position];
			const subject = isDeep && argument instanceof Compound ? argument.arg(0) : argument;
			if (subject instanceof Variable || (isDeep && subject === argument)) continue;
			const index = chain.indexOn(position, isDeep);
			// Clauses that are open here must be merged in, and after that no other index can be used.
			if (index.open.size > chain.size / 2) continue;
			const bucket = index.find(subject);
			if (bucket === undefined && index.open.size === 0) return NO_CLAUSES;
			if (!isDeep && position < MOST_FILTERED) unchecked &= ~(1 << position);
			if (!(bucket instanceof Chain))
				return new Cursor(args, unchecked, generation, bucket ? new Link(bucket) : null, index.open.first);
			if (index.open.size > 0) return new Cursor(args, unchecked, generation, bucket.first, index.open.first);
			chain = bucket;
		}

		return new Cursor(args, unchecked, generation, chain.first, null);
	}

	private insert(clause: Clause): void {
		this.chain.add(clause);
		this.count(clause, 1);
	}

	private count(clause: Clause, change: 1 | -1): void {
		if (isRow(clause)) return;
		this.irregular += change;
		if (!clause.isGround) this.unground += change;
		if (!clause.isFact) this.rules += change;
	}
}

function isRow({isFlat, isGround}: Clause): boolean {
	return isFlat && isGround;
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
