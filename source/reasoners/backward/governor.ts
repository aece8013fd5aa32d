import {setImmediate} from 'node:timers/promises';
import {getHeapStatistics, setFlagsFromString} from 'node:v8';
import {runInNewContext} from 'node:vm';
import {fleeting} from '../../terms/term.js';

const SLICE_MILLISECONDS = 20;
const MEGABYTE = 1024 * 1024;
/** What one query may add to the heap when no limit was given. */
const DEFAULT_GROWTH = 1024 * MEGABYTE;
/** The share of V8's heap that is never passed, so that Node does not abort. */
const SAFE_SHARE = 0.7;

/** Shares the thread with the event loop and the heap with the host. */
export class Governor {
	readonly ceiling: number;
	private sliceEnd = 0;

	/** `megabytes` bounds what the session may add to the heap. */
	constructor(readonly megabytes?: number) {
		const {used_heap_size: used, heap_size_limit: limit} = getHeapStatistics();
		this.ceiling = Math.min(limit * SAFE_SHARE, megabytes === undefined ? Infinity : used + megabytes * MEGABYTE);
	}

	get isDue(): boolean {
		return performance.now() >= this.sliceEnd;
	}

	async breathe(): Promise<void> {
		await setImmediate();
		if (fleeting.size > sweepAt) sweepAtoms();
		this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
	}
}

/** The memory that one piece of work may take. */
export class Allowance {
	private baseline = Infinity;
	private nextCollection = 0;
	private readonly growth: number;

	constructor(
		private readonly governor: Governor,
		kind: 'query' | 'loading' = 'query',
	) {
		this.growth = kind === 'query' && governor.megabytes === undefined ? DEFAULT_GROWTH : Infinity;
	}

	/** In bytes of heap. */
	get limit(): number {
		return Math.min(this.governor.ceiling, this.baseline + this.growth);
	}

	get megabytes(): number {
		return this.governor.megabytes ?? Math.round(Math.min(this.growth, this.limit) / MEGABYTE);
	}

	/** The share of the allowance that is in use, garbage included. */
	pressure(): number {
		const used = this.used();
		return (used - this.baseline) / Math.max(this.limit - this.baseline, 1);
	}

	/** Whether this many more bytes would pass the limit, once the garbage is gone. */
	isExceeded(extra = 0): boolean {
		if (this.used() + extra <= Math.max(this.limit, this.nextCollection)) return false;
		if (extra > this.limit) return true;
		collectGarbage();
		const used = this.used();
		const isExceeded = used + extra > this.limit;
		// Just under the limit, a collection at every look would all but stop the work.
		this.nextCollection = isExceeded ? 0 : used + this.limit / 8;
		return isExceeded;
	}

	/** The least that the heap has held is the best guess at what was alive before the work began. */
	private used(): number {
		const used = getHeapStatistics().used_heap_size;
		this.baseline = Math.min(this.baseline, used);
		return used;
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
	sweepAt = fleeting.size + Math.max(FEWEST_SWEPT, getHeapStatistics().used_heap_size / 400);
}

let collect: (() => void) | undefined;

function collectGarbage(): void {
	if (collect === undefined) {
		setFlagsFromString('--expose-gc');
		collect = runInNewContext('gc') as () => void;
	}

	collect();
}
