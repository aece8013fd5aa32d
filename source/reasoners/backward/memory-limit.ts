import {collectGarbage, heapSize} from '../../platform/heap.js';

const MEGABYTE = 1024 * 1024;
/** What one query may add to the heap when no limit was given. */
const DEFAULT_GROWTH = 1024 * MEGABYTE;
/** The share of V8's heap that is never passed, so that Node does not abort. */
const SAFE_SHARE = 0.7;

/** The size that the heap may reach in one session. */
export class HeapCeiling {
	readonly bytes: number;

	/** `megabytes` bounds what the session may add to the heap. */
	constructor(readonly megabytes?: number) {
		const {used, limit} = heapSize();
		this.bytes = Math.min(limit * SAFE_SHARE, megabytes === undefined ? Infinity : used + megabytes * MEGABYTE);
	}
}

/** The memory that one piece of work may take. */
export class MemoryLimit {
	private baseline = Infinity;
	private nextCollection = 0;
	private readonly growth: number;

	constructor(
		private readonly heap: HeapCeiling,
		kind: 'query' | 'loading' = 'query',
	) {
		this.growth = kind === 'query' && heap.megabytes === undefined ? DEFAULT_GROWTH : Infinity;
	}

	/** In bytes of heap. */
	get limit(): number {
		return Math.min(this.heap.bytes, this.baseline + this.growth);
	}

	get megabytes(): number {
		return this.heap.megabytes ?? Math.round(Math.min(this.growth, this.limit) / MEGABYTE);
	}

	/** The share of the limit that is in use, garbage included. */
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
		const used = heapSize().used;
		this.baseline = Math.min(this.baseline, used);
		return used;
	}
}
