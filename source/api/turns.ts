import {PorqueError} from './types.js';

/** One query or consultation, from its start until it has been cleaned up. */
class Turn {
	onEnd: (() => void) | undefined;
	private readonly controller = new AbortController();
	private working: Promise<unknown> | undefined;
	private readonly forward = (): void => this.stop(this.caller?.reason);

	constructor(private readonly caller: AbortSignal | undefined) {
		caller?.addEventListener('abort', this.forward);
	}

	/** Aborts when the turn is stopped or over. */
	get signal(): AbortSignal {
		return this.controller.signal;
	}

	do<Result>(work: () => Promise<Result>): Promise<Result> {
		this.signal.throwIfAborted();
		return (this.working = work());
	}

	stop(reason: unknown): void {
		this.controller.abort(reason);
	}

	/** Never waits long, since work that is stopped no longer waits for the embedding program. */
	async end(): Promise<void> {
		this.stop(null);
		this.caller?.removeEventListener('abort', this.forward);
		await this.working?.catch(() => {});
		const {onEnd} = this;
		this.onEnd = undefined;
		onEnd?.();
	}
}

/**
 * A session does one thing at a time. A second is refused and not queued, because the first may be waiting for it: in
 * the body of a loop over its answers, or inside a predicate or `ask`.
 */
export class Turns {
	private current: Turn | undefined;
	private closed = false;

	async take(signal: AbortSignal | undefined): Promise<Turn> {
		const previous = this.current;
		if (previous?.signal.aborted) await previous.end();
		signal?.throwIfAborted();
		if (this.closed) throw new PorqueError('The session is closed.');
		if (this.current && !this.current.signal.aborted)
			throw new PorqueError('The session is busy. Finish its query or consultation first, or use another session.');
		return this.current === previous ? (this.current = new Turn(signal)) : this.take(signal);
	}

	async close(): Promise<void> {
		this.closed = true;
		this.current?.stop(new PorqueError('The session is closed.'));
		await this.current?.end();
	}
}
