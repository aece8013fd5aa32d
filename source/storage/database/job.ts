/** Work that talks to the database. It yields when a reply is slow, and is stopped by `return`, which cancels that. */
export type Job<Result> = Generator<void, Result, unknown>;

/** A job that needs no reply. */
export function* done<Result>(work: () => Result): Job<Result> {
	yield* [];
	return work();
}

/** Runs a job without leaving the thread. It gives nothing if the time comes first. */
export function finishBy<Result>(deadline: number, job: Job<Result>): Result | undefined {
	while (performance.now() < deadline) {
		const step = job.next();
		if (step.done) return step.value;
	}

	job.return(undefined as never);
	return undefined;
}
