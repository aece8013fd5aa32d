import {LONGEST_DELAY} from '../platform/clock.js';
import {Interrupted, QueryError} from './outcomes.js';

/** What can stop one query: its caller's signal, and a time limit that stands still while the user is waited for. */
export class Activity {
	private readonly controller = new AbortController();
	private timer: NodeJS.Timeout | undefined;
	private remaining: number;
	private startedAt = 0;

	constructor(
		private readonly caller: AbortSignal | undefined,
		/** The session's activities that are at work, the newest last: a query that consults, then its directive. */
		private readonly working: Activity[],
		private readonly seconds = Infinity,
	) {
		this.remaining = seconds * 1000;
	}

	get signal(): AbortSignal {
		return this.controller.signal;
	}

	/** One for further work that the user asks for, with the whole time limit again. */
	another(caller: AbortSignal): Activity {
		return new Activity(caller, this.working, this.seconds);
	}

	/** Does some of the query's work, with the clock running. */
	async work<Result>(action: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
		const {caller} = this;
		const interrupt = (): void => this.controller.abort(new Interrupted());
		if (caller?.aborted) interrupt();
		caller?.addEventListener('abort', interrupt);
		this.working.push(this);
		this.start();
		try {
			return await action(this.signal);
		} finally {
			this.working.splice(this.working.indexOf(this), 1);
			this.stop();
			caller?.removeEventListener('abort', interrupt);
		}
	}

	async waitForUser<Reply>(read: (signal: AbortSignal) => Promise<Reply>): Promise<Reply> {
		const paused = [...this.working];
		for (const activity of paused) activity.stop();
		try {
			return await read(this.signal);
		} finally {
			for (const activity of paused) if (this.working.includes(activity)) activity.start();
		}
	}

	private start(): void {
		if (this.remaining > LONGEST_DELAY || this.timer !== undefined) return;
		this.startedAt = performance.now();
		const message = `The time limit of ${this.seconds} s has passed.`;
		const expire = (): void => this.controller.abort(new QueryError({severity: 'error', message}));
		// A loop that reads at the end of its input stops the clock so often that no timer would come due.
		if (this.remaining === 0) expire();
		else this.timer = setTimeout(expire, this.remaining);
	}

	private stop(): void {
		if (this.timer === undefined) return;
		clearTimeout(this.timer);
		this.timer = undefined;
		this.remaining = Math.max(this.remaining - (performance.now() - this.startedAt), 0);
	}
}
