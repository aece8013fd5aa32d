/** Frees the atoms that nothing refers to. It is put off until memory calls for it, so most programs never pay. */
import {nextTurn} from '../../platform/clock.js';
import {collectGarbage, heapSize} from '../../platform/heap.js';
import {fleeting, held, weakenAtoms, type Atom} from '../../terms/term.js';
import type {MemoryLimit} from './memory-limit.js';

const FEWEST_SWEPT = 50_000;
const LEAST_HELD_BYTES = 2 * 1024 * 1024;
/** A sweep is due at this size however much memory is left, which also keeps the table within what a `Map` can hold. */
const MOST_HELD_BYTES = 400 * 1024 * 1024;

let sweepAt = FEWEST_SWEPT;

/** Whether the newer atoms are a large part of the memory that is left, or the older ones may be what has filled it. */
export function isSweepDue(memory: MemoryLimit): boolean {
	if (held.bytes < LEAST_HELD_BYTES && fleeting.size < FEWEST_SWEPT) return false;
	return held.bytes > Math.min(MOST_HELD_BYTES, Math.max(memory.room / 2, memory.size / 8)) || memory.isFull();
}

export async function sweepAtoms(): Promise<void> {
	weakenAtoms();
	// A weak reference holds its target until the turn in which it was made or read has ended.
	await nextTurn();
	dropFreed();
}

/** The atoms of database rows are weak from the start. Call it first thing in a turn of the event loop. */
export function sweepRowAtoms(): void {
	if (fleeting.size > sweepAt) dropFreed();
}

/** Only a full collection frees an atom, and V8 would put that off until the heap was several times the size. */
function dropFreed(): void {
	collectGarbage();
	const alive: WeakRef<Atom>[] = [];
	for (const reference of fleeting.values()) if (reference.deref()) alive.push(reference);
	if (alive.length < fleeting.size) {
		fleeting.clear();
		for (const reference of alive) fleeting.set(reference.deref()!.name, reference);
	}

	// The next collection will take time in proportion to the heap.
	sweepAt = fleeting.size + Math.max(FEWEST_SWEPT, heapSize().used / 400);
}
