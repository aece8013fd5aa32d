import {collectGarbage, heapSize} from '../../platform/heap.js';

const MEGABYTE = 1024 * 1024;
/** What one query may add to the heap when no limit was given. */
const DEFAULT_GROWTH = 1024 * MEGABYTE;
/** The share of V8's heap that is never passed, so that Node does not abort. */
const SAFE_SHARE = 0.7;

/** The share that not even the clearing of a full heap may pass. */
const UTMOST_SHARE = 0.85;
const LEAST_OVERDRAFT = 4 * MEGABYTE;

/** The size that the heap may reach in one session. */
export class HeapCeiling {
	readonly bytes: number;
	/** The least that the heap has held since memory last ran out. */
	leastSinceFull = 0;
	private readonly utmost: number;

	/** `megabytes` bounds what the session may add to the heap. */
	constructor(readonly megabytes?: number) {
		const {used, limit} = heapSize();
		this.bytes = Math.min(limit * SAFE_SHARE, megabytes === undefined ? Infinity : used + megabytes * MEGABYTE);
		this.utmost = limit * UTMOST_SHARE;
	}

	/**
	 * What filled the memory may still be there, and clearing it takes some more. So after a resource error the heap may
	 * grow by half of a limit's size, and by less once errors have carried it far past the ceiling.
	 */
	withOverdraft(size: number): number {
		const overdraft = Math.min(size / 2, Math.max(this.bytes + size - this.leastSinceFull, LEAST_OVERDRAFT));
		return Math.min(this.leastSinceFull + overdraft, this.utmost);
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
		return Math.max(Math.min(this.heap.bytes, this.baseline + this.growth), this.heap.withOverdraft(this.size));
	}

	/** The bytes that the work was allowed. */
	get size(): number {
		return Math.min(this.growth, this.heap.bytes, (this.heap.megabytes ?? Infinity) * MEGABYTE);
	}

	/** The bytes that are left, if no garbage is collected. */
	get room(): number {
		const used = this.used();
		return this.limit - used;
	}

	get megabytes(): number {
		return this.heap.megabytes ?? Math.round(this.size / MEGABYTE);
	}

	/** The share of the limit that is in use, garbage included. */
	pressure(): number {
		const used = this.used();
		return (used - this.baseline) / Math.max(this.limit - this.baseline, 1);
	}

	/** Like `isFull`, for a caller that will stop the work if so. What runs next is given room to clear up. */
	isExceeded(extra = 0): boolean {
		if (!this.isFull(extra)) return false;
		this.heap.leastSinceFull = this.used();
		return true;
	}

	/** Whether this many more bytes would pass the limit, once the garbage is gone. */
	isFull(extra = 0): boolean {
		if (this.used() + extra <= Math.max(this.limit, this.nextCollection)) return false;
		if (extra > this.limit) return true;
		collectGarbage();
		const used = this.used();
		const isFull = used + extra > this.limit;
		// Just under the limit, a collection at every look would all but stop the work.
		this.nextCollection = isFull ? 0 : used + this.limit / 8;
		return isFull;
	}

	/** The least that the heap has held is the best guess at what was alive before the work began. */
	private used(): number {
		const used = heapSize().used;
		this.baseline = Math.min(this.baseline, used);
		this.heap.leastSinceFull = Math.min(this.heap.leastSinceFull, used);
		return used;
	}
}
