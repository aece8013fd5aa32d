import {lstatSync, mkdirSync, rmSync} from 'node:fs';
import path from 'node:path';

/** A lock is held for milliseconds, so one as old as this was left by a process that died. */
const STALE_AFTER = 2000;
const RETRY_AFTER = 2;

/** Runs `action` while no other process holds the lock. The lock is a folder, because making one is atomic. */
export function withLock(lock: string, action: () => void): void {
	mkdirSync(path.dirname(lock), {recursive: true});
	while (!acquire(lock)) {
		if (isStale(lock)) release(lock);
		else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_AFTER);
	}

	try {
		action();
	} finally {
		release(lock);
	}
}

function acquire(lock: string): boolean {
	try {
		mkdirSync(lock);
		return true;
	} catch (error) {
		if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
		throw error;
	}
}

function release(lock: string): void {
	rmSync(lock, {recursive: true, force: true});
}

function isStale(lock: string): boolean {
	const status = lstatSync(lock, {throwIfNoEntry: false});
	return status !== undefined && Math.abs(Date.now() - status.mtimeMs) > STALE_AFTER;
}
