import type {Match} from './beliefs.js';

/** Highest priority first, then the most recent facts, then the order of the rules. */
function precedence(a: Match, b: Match): number {
	if (a.rule.priority !== b.rule.priority) return b.rule.priority - a.rule.priority;
	for (let index = 0; index < a.antecedents.length && index < b.antecedents.length; index++) {
		const recency = b.antecedents[index].clause.born - a.antecedents[index].clause.born;
		if (recency !== 0) return recency;
	}

	return b.antecedents.length - a.antecedents.length || a.rank - b.rank;
}

/** The matches that are ready to fire, in a binary heap. One that dies stays until it surfaces or the heap is tidied. */
export class Agenda {
	private heap: Match[] = [];
	private tidyAt = 1000;

	/** In the order in which they would fire. */
	ready(): Match[] {
		return this.heap.filter(({state}) => state === 'ready').sort(precedence);
	}

	add(match: Match): void {
		if (this.heap.length >= this.tidyAt) {
			this.heap = this.heap.some(({state}) => state !== 'ready') ? this.ready() : this.heap;
			this.tidyAt = Math.max(4 * this.heap.length, 1000);
		}

		const {heap} = this;
		let at = heap.length;
		for (; at > 0 && precedence(match, heap[(at - 1) >> 1]) < 0; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
		heap[at] = match;
	}

	/** The match to fire next. It stays on the agenda until its state changes. */
	first(): Match | undefined {
		while (this.heap.length > 0 && this.heap[0].state !== 'ready') this.dropFirst();
		return this.heap[0];
	}

	private dropFirst(): void {
		const {heap} = this;
		const last = heap.pop()!;
		let at = 0;
		for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
			if (child + 1 < heap.length && precedence(heap[child + 1], heap[child]) < 0) child++;
			if (precedence(last, heap[child]) <= 0) break;
			heap[at] = heap[child];
		}

		if (heap.length > 0) heap[at] = last;
	}
}
