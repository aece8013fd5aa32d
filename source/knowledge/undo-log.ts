/** How to take back the latest changes to some state, such as the global variables, as `History` does for clauses. */
export class UndoLog<State> {
	private entries: {readonly generation: number; readonly undo: (state: State) => void}[] = [];
	private completeSince = 0;

	constructor(
		private readonly program: {generation: number},
		private readonly capacity: number,
	) {}

	/** Each change begins a generation, so that a generation names one state. */
	note(undo: (state: State) => void): void {
		const generation = ++this.program.generation;
		if (this.capacity === 0) this.completeSince = generation;
		if (this.capacity === 0 || this.entries.push({generation, undo}) < 2 * this.capacity) return;
		this.completeSince = this.entries[this.capacity - 1].generation;
		this.entries = this.entries.slice(this.capacity);
	}

	/** For a change that cannot be taken back. */
	forget(): void {
		if (this.entries.length > 0) this.entries = [];
		this.completeSince = ++this.program.generation;
	}

	hasChangedSince(generation: number): boolean {
		return (this.entries.at(-1)?.generation ?? this.completeSince) > generation;
	}

	/** Turns a copy of the present state into that of a generation. Returns whether that is remembered. */
	rewind(state: State, generation: number): boolean {
		if (generation < this.completeSince) return false;
		for (const entry of this.entries.toReversed()) if (entry.generation > generation) entry.undo(state);
		return true;
	}
}
