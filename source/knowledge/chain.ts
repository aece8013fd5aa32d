import type {Clause} from './clause.js';

export class Link {
	next: Link | null = null;

	constructor(readonly clause: Clause) {}
}

/**
 * Clauses in order. Calls in progress hold links and must still see erased clauses, so no link is ever cut out:
 * the chain steps past erased clauses at its start, and is made anew when they outnumber the rest.
 */
export class Chain {
	first: Link | null = null;
	/** How many of its clauses are not erased. */
	size = 0;
	private last: Link | null = null;
	private erased = 0;

	/** The clause belongs at one end, and its order says which. */
	add(clause: Clause): this {
		const link = new Link(clause);
		if (this.first === null) this.first = this.last = link;
		else if (clause.order > this.last!.clause.order) this.last = this.last!.next = link;
		else {
			link.next = this.first;
			this.first = link;
		}

		this.size++;
		return this;
	}

	/** One of its clauses has just been erased. */
	noteErasure(): void {
		this.size--;
		this.erased++;
		while (this.first !== null && this.first.clause.erased !== 0) {
			this.first = this.first.next;
			this.erased--;
		}

		if (this.erased > this.size + 4) this.reset(this.clauses());
	}

	clauses(): Clause[] {
		const clauses: Clause[] = [];
		for (let link = this.first; link !== null; link = link.next) {
			if (link.clause.erased === 0) clauses.push(link.clause);
		}

		return clauses;
	}

	reset(clauses: readonly Clause[]): void {
		this.first = this.last = null;
		this.size = this.erased = 0;
		for (const clause of clauses) this.add(clause);
	}
}
