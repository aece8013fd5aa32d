import {nextTurn} from '../../platform/clock.js';
import {sweepRowAtoms} from './atom-sweep.js';

const SLICE_MILLISECONDS = 20;

/** Shares the thread with the event loop. */
export class TimeSlicer {
	private sliceEnd = 0;

	get isDue(): boolean {
		return performance.now() >= this.sliceEnd;
	}

	async yieldToEventLoop(): Promise<void> {
		await nextTurn();
		sweepRowAtoms();
		this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
	}
}
