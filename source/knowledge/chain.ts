import {effort} from '../terms/effort.js';
import {Rational} from '../terms/rational.js';
import {Atom, Compound, Float, Variable, type PrologString, type Term} from '../terms/term.js';
import type {Clause} from './clause.js';

/** Scanning this many clauses costs less than looking in an index. */
export const FEW = 6;

/** A small integer, which V8 need not box as it would `-Infinity`. */
const LOWEST_ORDER = -(2 ** 30);

export class Link {
	next: Link | null = null;

	constructor(readonly clause: Clause) {}
}

/**
 * Clauses in order, with the indexes that calls have needed. Calls in progress hold links and must still see erased
 * clauses, so no link is ever cut out: the chain steps past erased clauses at its start, and is made anew when they
 * outnumber the rest.
 */
export class Chain {
	first: Link | null = null;
	/** How many of its clauses are not erased. */
	size = 0;
	private last: Link | null = null;
	private erased = 0;
	private indexes: Index | null = null;
	/** A clause that was erased at this stamp or later still has its link, unless the start has passed it. */
	private intactSince = 0;
	private highestPassed = LOWEST_ORDER;

	/** The clause belongs at one end, and its order says which. */
	add(clause: Clause): this {
		this.link(clause);
		for (let index = this.indexes; index !== null; index = index.other) index.add(clause);
		return this;
	}

	noteErasure(clause: Clause): void {
		this.size--;
		this.erased++;
		if (this.intactSince === 0) this.intactSince = clause.erased;
		while (this.first !== null && this.first.clause.erased !== 0) {
			this.highestPassed = Math.max(this.highestPassed, this.first.clause.order);
			this.first = this.first.next;
			this.erased--;
		}

		if (this.erased > this.size + 4) this.relink();
		for (let index = this.indexes; index !== null; index = index.other) index.noteErasure(clause);
	}

	/** Takes back the erasure of a clause that had this stamp. */
	restore(clause: Clause, stamp: number): this {
		const isLinked = this.intactSince !== 0 && stamp >= this.intactSince && clause.order > this.highestPassed;
		if (isLinked || !this.splice(clause)) this.erased--;
		this.size++;
		for (let index = this.indexes; index !== null; index = index.other) index.restore(clause, stamp);
		return this;
	}

	clauses(): Clause[] {
		const clauses: Clause[] = [];
		for (let link = this.first; link !== null; link = link.next) {
			if (link.clause.erased === 0) clauses.push(link.clause);
		}

		return clauses;
	}

	indexOn(position: number, isDeep: boolean): Index {
		let index = this.indexes;
		while (index !== null && (index.position !== position || index.isDeep !== isDeep)) index = index.other;
		return index ?? this.buildIndex(position, isDeep);
	}

	private buildIndex(position: number, isDeep: boolean): Index {
		const index = new Index(position, isDeep, this.indexes);
		for (let link = this.first; link !== null; link = link.next) if (link.clause.erased === 0) index.add(link.clause);
		effort.spent += this.size;
		return (this.indexes = index);
	}

	private link(clause: Clause): void {
		const link = new Link(clause);
		if (this.first === null) this.first = this.last = link;
		else if (clause.order > this.last!.clause.order) this.last = this.last!.next = link;
		else {
			link.next = this.first;
			this.first = link;
		}

		this.size++;
	}

	/** Links a clause in its place, and says whether it had to. */
	private splice(clause: Clause): boolean {
		let before = this.first !== null && this.last!.clause.order < clause.order ? this.last : null;
		let after = before === null ? this.first : null;
		for (; after !== null && after.clause.order < clause.order; after = after.next) before = after;
		if (after?.clause === clause) return false;
		const link = new Link(clause);
		link.next = after;
		if (before === null) this.first = link;
		else before.next = link;
		if (after === null) this.last = link;
		return true;
	}

	private relink(): void {
		const clauses = this.clauses();
		this.first = this.last = null;
		this.size = this.erased = this.intactSince = 0;
		for (const clause of clauses) this.link(clause);
	}
}

/** A chain's clauses by the principal symbol of one argument. Each bucket may have indexes of its own on the others. */
class Index {
	/** The clauses with a variable there, which any key may match. */
	readonly open = new Chain();
	/** Most keys have one clause, which then stands without a chain. */
	private buckets = new Map<unknown, Clause | Chain>();

	/** A deep index is by the first argument of that argument, as `noun([dog|S], S)` needs. */
	constructor(
		readonly position: number,
		readonly isDeep: boolean,
		readonly other: Index | null,
	) {}

	find(subject: Term): Clause | Chain | undefined {
		return this.buckets.get(keyOf(subject));
	}

	/** `find`, where every key is an atom or a small integer. */
	findWord(subject: Term): Clause | Chain | undefined {
		return this.buckets.get(subject);
	}

	add(clause: Clause): void {
		const subject = this.subjectOf(clause);
		if (subject instanceof Variable) {
			this.open.add(clause);
			return;
		}

		const key = keyOf(subject);
		const bucket = this.buckets.get(key);
		if (bucket instanceof Chain) bucket.add(clause);
		else this.buckets.set(key, bucket === undefined ? clause : new Chain().add(bucket).add(clause));
	}

	noteErasure(clause: Clause): void {
		const subject = this.subjectOf(clause);
		const bucket = subject instanceof Variable ? this.open : this.find(subject);
		if (bucket instanceof Chain && (bucket.size > 1 || bucket === this.open)) bucket.noteErasure(clause);
		else this.buckets.delete(keyOf(subject));
		// Once a Map is old, V8 makes all its later tables in the old space too, where churning them is twice as slow.
		if (this.buckets.size === 0 && bucket !== this.open) this.buckets = new Map();
	}

	restore(clause: Clause, stamp: number): void {
		const subject = this.subjectOf(clause);
		const bucket = subject instanceof Variable ? this.open : this.find(subject);
		if (bucket instanceof Chain) bucket.restore(clause, stamp);
		else this.buckets.set(keyOf(subject), bucket ? new Chain().add(bucket).restore(clause, stamp) : clause);
	}

	private subjectOf({head}: Clause): Term {
		const argument = (head as Compound).field(this.position);
		return this.isDeep && argument instanceof Compound ? argument.first : argument;
	}
}

/** Terms that can unify have equal keys. Every indexed call takes one, so unlike `constantKey` it makes no text. */
function keyOf(term: Term): unknown {
	if (typeof term !== 'object' || term instanceof Atom) return term;
	if (term instanceof Compound) return term.functor;
	if (term instanceof Rational) return term.approximate;
	return term instanceof Float ? term.value : (term as PrologString).text;
}
