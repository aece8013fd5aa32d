import {checkBody} from '../../knowledge/clause.js';
import {codeOfGoal} from '../../knowledge/code.js';
import type {Module} from '../../knowledge/module.js';
import {effort} from '../../terms/effort.js';
import type {Term} from '../../terms/term.js';
import {isSweepDue, sweepAtoms} from './atom-sweep.js';
import {doAll} from './cleanup.js';
import {ballOf, Uncaught, unwind} from './exceptions.js';
import {newValues, resumeBody} from './interpreter.js';
import {continuation, FAILURE, Frame, Machine, type Choice} from './machine.js';
import {asQuery} from './query.js';
import {tidyTrail} from './tidy.js';
import {wakeUps} from './wake.js';
import type {World} from './world.js';

/** Calls nest on the host's stack until the fuel runs out, so this also bounds its depth. */
const FUEL = 400;
const EFFORT = 50_000;
/** Nothing can interrupt the closing of a search, so its cleanups have a limit. */
const CLEANUP_INFERENCES = 5_000_000;
const FEWEST_CLEANUP_INFERENCES = 1000;

type State = 'running' | 'answered' | 'exhausted';

/** The trampoline: drives a machine from answer to answer, in slices between which the event loop runs. */
export class Search {
	readonly machine: Machine;
	private state: State = 'running';
	private frame: Frame | null;
	private readonly bottom: Choice;

	constructor(world: World, goal: Term, module: Module, isRecorded: boolean) {
		const {knowledge} = world;
		knowledge.notice(goal, module);
		const code = codeOfGoal(asQuery(goal, module, knowledge), module, null, knowledge);
		const values = newValues(code);
		const machine = new Machine(world, {goal, code, values, isRecorded});
		this.machine = machine;
		this.bottom = machine.pushChoice(this.stopAs('exhausted'));
		this.frame = continuation(() => {
			checkBody(goal);
			return new Frame(resumeBody, this.stopAs('answered'), machine.root, code.body, values, this.bottom);
		});
	}

	/** Has some work done before the goal. */
	beginWith(work: (machine: Machine, next: Frame) => Frame): void {
		this.frame = work(this.machine, this.frame!);
	}

	/** Whether backtracking could find nothing more. */
	get isDeterminate(): boolean {
		return this.machine.choice === this.bottom;
	}

	/** Finds the next answer. Rejects with `Uncaught`, the signal's reason, or whatever a built-in threw past Prolog. */
	async next(signal?: AbortSignal, inferences = Infinity): Promise<boolean | undefined> {
		const {machine} = this;
		const {slicer} = machine.world;
		machine.signal = signal;
		this.resume();
		while (this.state === 'running') {
			signal?.throwIfAborted();
			if (machine.awaited !== null) await this.wait(machine.awaited, signal);
			else if (slicer.isDue) await this.pause();
			else if (machine.inferences > inferences) return undefined;
			else this.spend();
		}

		return this.state === 'answered';
	}

	/** Like `next`, without ever yielding. It gives `undefined` if the inferences run out or the run has to wait. */
	nextNow(inferences: number): boolean | undefined {
		const limit = this.machine.inferences + inferences;
		const effortLimit = effort.spent + 20 * inferences;
		while (this.state === 'running') {
			if (this.machine.awaited !== null || this.machine.inferences > limit || effort.spent > effortLimit)
				return undefined;
			this.spend();
		}

		return this.state === 'answered';
	}

	/** Drops the choice points, runs their cleanups and undoes the bindings. It returns what went wrong in the cleanups. */
	close(): (Uncaught | 'unfinished')[] {
		const {machine} = this;
		const faults: (Uncaught | 'unfinished')[] = [];
		// The record stays as it is, to show on the blackboard how far the run had got.
		const {record} = machine;
		try {
			// A cleanup that is given up leaves the others to run. They have less each time, since it may have set up more.
			for (let most = CLEANUP_INFERENCES; this.state !== 'exhausted' && most > FEWEST_CLEANUP_INFERENCES; most /= 2) {
				const fault = this.abandon(most);
				if (fault !== undefined) faults.push(fault);
			}
		} finally {
			this.state = 'exhausted';
			machine.record = record;
		}

		return faults;
	}

	/** Gives up whatever is running, and does the work that this makes due. */
	private abandon(inferences: number): Uncaught | 'unfinished' | undefined {
		const {machine} = this;
		machine.awaited?.catch(() => undefined);
		machine.awaited = null;
		machine.cut(this.bottom);
		this.frame = null;
		this.state = 'running';
		try {
			return this.nextNow(inferences) === undefined ? 'unfinished' : undefined;
		} catch (error) {
			if (error instanceof Uncaught) return error;
			throw error;
		}
	}

	private resume(): void {
		if (this.state === 'answered') this.state = 'running';
	}

	private stopAs(state: State): Frame {
		const stop: Frame = continuation(machine => {
			if (machine.pendingWork !== null) return stop;
			this.state = state;
			machine.returnToTrampoline();
			return null;
		});
		return stop;
	}

	/** Runs until one tank of fuel is gone. */
	private spend(): void {
		const {machine} = this;
		let frame = this.withPendingWork(this.frame);
		this.frame = null;
		machine.refuel(FUEL, EFFORT);
		try {
			while (machine.fuel >= 0) {
				if (frame === null) {
					machine.fuel--;
					frame = machine.backtrack();
				} else {
					frame = frame.resume(machine, frame);
				}
			}

			this.frame = frame;
		} catch (error) {
			this.raise(error);
		}
	}

	private withPendingWork(frame: Frame | null): Frame | null {
		const {machine} = this;
		if (machine.pendingWork === null && machine.woken === null) return frame;
		const pending = machine.pendingWork;
		const woken = frame === null ? [] : wakeUps(machine, frame);
		machine.pendingWork = machine.woken = null;
		const next = woken.reduceRight(
			(next: Frame, work) => continuation(() => work(machine, next), next),
			frame ?? FAILURE,
		);
		return pending === null ? next : continuation(() => doAll(machine, pending, next), next);
	}

	private raise(error: unknown): void {
		const {machine} = this;
		const thrown = new Uncaught(ballOf(error, machine), machine.rule);
		// Cleanups that fell due before the exception come first, while their bindings stand.
		this.frame = machine.pendingWork === null ? unwind(machine, thrown) : continuation(() => unwind(machine, thrown));
	}

	private async wait(awaited: Promise<Frame>, signal?: AbortSignal): Promise<void> {
		try {
			this.frame = await unlessAborted(awaited, signal);
			this.machine.awaited = null;
		} catch (error) {
			if (signal?.aborted) return;
			this.machine.awaited = null;
			this.raise(error);
		}
	}

	private async pause(): Promise<void> {
		const {machine} = this;
		await machine.world.slicer.yieldToEventLoop();
		tidyTrail(machine);
		if (machine.memoryLimit.isFull()) machine.world.blackboard.releaseOldGlobals(machine.world.globals);
		if (isSweepDue(machine.memoryLimit)) await sweepAtoms();
		machine.stepLimit.squeeze(machine.memoryLimit.pressure(), machine.count);
		try {
			machine.checkMemory();
		} catch (error) {
			machine.builtin = null;
			machine.world.knowledge.timeline.forget();
			this.raise(error);
		}
	}
}

function unlessAborted<Value>(promise: Promise<Value>, signal?: AbortSignal): Promise<Value> {
	if (signal === undefined) return promise;
	return new Promise((resolve, reject) => {
		const abort = (): void => reject(signal.reason as Error);
		signal.addEventListener('abort', abort, {once: true});
		void promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
	});
}
