import type {Job} from '../../terms/job.js';
import {continuation, type Frame, type Machine} from './machine.js';

/** Runs a job in slices, between which Ctrl-C and the limits can act. Backtracking out of it stops it. */
export function perform<Result>(machine: Machine, job: Job<Result>, then: (result: Result) => Frame | null): Frame {
	const {builtin, rule} = machine;
	let isWatched = false;
	const slice: Frame = continuation(() => {
		machine.builtin = builtin;
		machine.rule = rule;
		machine.returnToTrampoline();
		const step = job.next();
		if (step.done) return then(step.value);
		if (!isWatched) machine.onBacktrack(() => job.return(undefined as never));
		isWatched = true;
		return slice;
	});
	return slice;
}
