import {performance} from 'node:perf_hooks';
import {setImmediate} from 'node:timers/promises';

/** The longest that a timer can wait. */
export const LONGEST_DELAY = 2 ** 31 - 1;

/** Lets the host run its timers and its input and output. */
export async function nextTurn(): Promise<void> {
	await setImmediate();
}

/** The milliseconds not spent waiting. They stand in for processor time, which only `process` knows. */
export function busyTime(): number {
	return performance.now() - performance.nodeTiming.idleTime;
}
