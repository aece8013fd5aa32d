import type {Clause} from './clause.js';
import type {Predicate} from './module.js';

/** One update: setting the clause's `erased` stamp back to `undo` takes it back. */
export type Change = {
	readonly generation: number;
	readonly predicate: Predicate;
	readonly clause: Clause;
	readonly undo: number;
};

/** The latest updates, kept so that an explanation can look at the clauses as they were. */
export class History {
	private changes: Change[] = [];

	constructor(
		private completeSince: number,
		public capacity: number,
	) {}

	note(change: Change): void {
		if (this.capacity === 0) this.completeSince = change.generation;
		if (this.capacity === 0 || this.changes.push(change) < 2 * this.capacity) return;
		this.completeSince = this.changes[this.capacity - 1].generation;
		this.changes = this.changes.slice(this.capacity);
	}

	/** Lets go of the clauses that it holds, unless it was made to keep everything. */
	release(generation: number): void {
		if (this.capacity === Infinity) return;
		this.changes = [];
		this.completeSince = generation;
	}

	/** The changes after a generation, or nothing if some of them are forgotten. */
	since(generation: number): Change[] | undefined {
		if (generation < this.completeSince) return undefined;
		return this.changes.slice(this.changes.findLastIndex(change => change.generation <= generation) + 1);
	}
}

/** Takes changes back, and returns the changes that would make them again. */
export function revert(changes: readonly Change[], generation: number): Change[] {
	const stamps = new Map<Predicate, Map<Clause, number>>();
	for (const {predicate, clause, undo} of changes.toReversed()) {
		stamps.set(predicate, (stamps.get(predicate) ?? new Map<Clause, number>()).set(clause, undo));
	}

	const redo = changes.map(({predicate, clause}) => ({generation, predicate, clause, undo: clause.erased}));
	for (const [predicate, restamped] of stamps) predicate.clauses.restamp(restamped);
	return redo;
}
