/** Long work is a generator that pauses now and then, so that whoever runs it can look at the clock, or stop it. */
export type Job<Result> = Generator<void, Result, unknown>;

/** A job that never pauses. */
export function* done<Result>(work: () => Result): Job<Result> {
	yield* [];
	return work();
}

/** Runs a job at one go. */
export function finish<Result>(job: Job<Result>): Result {
	let step = job.next();
	while (!step.done) step = job.next();
	return step.value;
}

/** Runs a job at one go, but stops it and gives nothing if the time comes first. */
export function finishBy<Result>(deadline: number, job: Job<Result>): Result | undefined {
	while (performance.now() < deadline) {
		const step = job.next();
		if (step.done) return step.value;
	}

	job.return(undefined as never);
	return undefined;
}
