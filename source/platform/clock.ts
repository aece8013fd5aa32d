import {setImmediate} from 'node:timers/promises';

/** Lets the host run its timers and its input and output. */
export async function nextTurn(): Promise<void> {
	await setImmediate();
}
