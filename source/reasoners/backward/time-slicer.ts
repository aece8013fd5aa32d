import {nextTurn} from '../../platform/clock.js';
import {collectGarbage, heapSize} from '../../platform/heap.js';
import {fleeting} from '../../terms/term.js';

const SLICE_MILLISECONDS = 20;

/** Shares the thread with the event loop. */
export class TimeSlicer {
	private sliceEnd = 0;

	get isDue(): boolean {
		return performance.now() >= this.sliceEnd;
	}

	async yieldToEventLoop(): Promise<void> {
		await nextTurn();
		if (fleeting.size > sweepAt) sweepAtoms();
		this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
	}
}

const FEWEST_SWEPT = 50_000;
let sweepAt = FEWEST_SWEPT;

/** Only a full collection frees an atom, and V8 would put that off until the heap was several times the size. */
function sweepAtoms(): void {
	collectGarbage();
	const alive = [...fleeting].filter(([, reference]) => reference.deref());
	fleeting.clear();
	for (const [name, reference] of alive) fleeting.set(name, reference);
	// The next collection will take time in proportion to the heap.
	sweepAt = fleeting.size + Math.max(FEWEST_SWEPT, heapSize().used / 400);
}
