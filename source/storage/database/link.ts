/**
 * The line to the thread that holds the connection. Replies are waited for by sleeping, and not through the event loop,
 * so the same job can run in slices on the machine or at one go for an explanation.
 */
import {once} from 'node:events';
import {setTimeout} from 'node:timers/promises';
import {MessageChannel, receiveMessageOnPort, Worker, type MessagePort} from 'node:worker_threads';
import type {Job} from '../../terms/job.js';
import {Fault, type Outcome, type Reply, type Request, type Setup, type Statement} from './protocol.js';

const SLICE_MILLISECONDS = 15;
const CLOSING_MILLISECONDS = 3000;

export class Link {
	private readonly worker: Worker;
	private readonly port: MessagePort;
	private readonly replies = new Int32Array(new SharedArrayBuffer(4));
	private readonly awaited = new Map<number, Reply | undefined>();
	private requests = 0;
	private death: string | undefined;

	constructor(location: string, script: string) {
		const {port1, port2} = new MessageChannel();
		this.port = port1;
		const workerData: Setup = {location, port: port2, replies: this.replies};
		// What it makes is garbage at once, so a small heap loses nothing.
		const resourceLimits = {maxYoungGenerationSizeMb: 6};
		this.worker = new Worker(script, {workerData, transferList: [port2], execArgv: [], resourceLimits});
		this.worker.on('error', ({message}) => (this.death = message)).unref();
	}

	/** Throws a `Fault`. */
	*run(statement: Statement, isInTransaction: boolean): Job<Outcome> {
		const id = this.post(statement, isInTransaction);
		this.awaited.set(id, undefined);
		try {
			while (!this.hasReplyTo(id)) yield;
			const reply = this.awaited.get(id)!;
			if ('outcome' in reply) return reply.outcome;
			throw new Fault(reply.kind, reply.message);
		} finally {
			if (this.awaited.get(id) === undefined) this.send({kind: 'cancel', id});
			this.awaited.delete(id);
		}
	}

	/** Has a statement run in its turn, whatever comes of it. */
	post(statement: Statement, isInTransaction: boolean): number {
		this.send({...statement, kind: 'run', id: ++this.requests, isInTransaction});
		return this.requests;
	}

	async close(): Promise<void> {
		for (const id of this.awaited.keys()) this.send({kind: 'cancel', id});
		this.send({kind: 'close'});
		const done = new AbortController();
		const {signal} = done;
		if (this.death === undefined)
			await Promise.any([once(this.worker, 'message', {signal}), setTimeout(CLOSING_MILLISECONDS, 0, {signal})]);
		done.abort();
		this.death = 'the session is closed';
		await this.worker.terminate();
	}

	private send(request: Request): void {
		this.port.postMessage(request);
	}

	private hasReplyTo(id: number): boolean {
		for (;;) {
			const count = Atomics.load(this.replies, 0);
			for (let received; (received = receiveMessageOnPort(this.port));) {
				const reply = received.message as Reply;
				if (this.awaited.has(reply.id)) this.awaited.set(reply.id, reply);
			}

			if (this.awaited.get(id) !== undefined) return true;
			if (this.death !== undefined) throw new Fault('connection', this.death);
			if (Atomics.wait(this.replies, 0, count, SLICE_MILLISECONDS) === 'timed-out') return false;
		}
	}
}
