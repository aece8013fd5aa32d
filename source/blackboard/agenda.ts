import type {ForwardRule} from '../knowledge/forward-rule.js';
import type {Belief, Match, Standing} from './beliefs.js';

/** Negative if the first match fires before the second. */
export type Precedence = (a: Match, b: Match) => number;

/** The earliest phase first, and in it the highest priority. */
export function byStanding(a: Standing, b: Standing): number {
	return a.phase - b.phase || b.priority - a.priority;
}

/** The lists have their most recent facts first. */
export function byRecency(a: readonly Belief[], b: readonly Belief[]): number {
	for (let index = 0; index < a.length && index < b.length; index++) {
		const recency = b[index].original.born - a[index].original.born;
		if (recency !== 0) return recency;
	}

	return b.length - a.length;
}

/** A match that defeats itself waits for all others, in case they mend that. If none can, its error comes first. */
function byDefeat({defeat}: Match): number {
	if (defeat === null) return 0;
	return defeat === 'waiting' ? 1 : -1;
}

export const precedence: Precedence = (a, b) =>
	byDefeat(a) - byDefeat(b) ||
	byStanding(a.standing, b.standing) ||
	b.newest - a.newest ||
	byRecency(a.recency, b.recency) ||
	a.standing.rank - b.standing.rank;

/** The matches that are due to fire, in a binary heap. One that dies stays until it surfaces or the heap is tidied. */
export class Agenda {
	/** The rules that may have more matches, but need a reply to know. */
	readonly asking = new Set<ForwardRule>();
	private heap: Match[] = [];
	private tidyAt = 1000;
	private compare = precedence;

	/** In the order in which they would fire. */
	ready(): Match[] {
		return this.heap.filter(({isDue}) => isDue).sort(this.compare);
	}

	/** Call when the standing of rules has changed, or to put the matches in another order for a while. */
	reorder(compare = precedence): void {
		this.compare = compare;
		this.heap = this.ready();
	}

	add(match: Match): void {
		if (this.heap.length >= this.tidyAt) {
			this.heap = this.heap.every(({isDue}) => isDue) ? this.heap : this.ready();
			this.tidyAt = Math.max(4 * this.heap.length, 1000);
		}

		const {heap, compare} = this;
		let at = heap.length;
		for (; at > 0 && compare(match, heap[(at - 1) >> 1]) < 0; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
		heap[at] = match;
	}

	/** The match to fire next. */
	first(): Match | undefined {
		while (this.heap.length > 0 && !this.heap[0].isDue) this.dropFirst();
		return this.heap[0];
	}

	dropFirst(): void {
		const {heap, compare} = this;
		const last = heap.pop()!;
		let at = 0;
		for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
			if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) < 0) child++;
			if (compare(last, heap[child]) <= 0) break;
			heap[at] = heap[child];
		}

		if (heap.length > 0) heap[at] = last;
	}
}
