import type {Failure, Obstacle} from '../../blackboard/failure.js';
import {Run} from '../../blackboard/run.js';
import {Step, type Origin} from '../../blackboard/step.js';
import {Cursor} from '../../knowledge/clause-store.js';
import type {Clause, Source} from '../../knowledge/clause.js';
import type {Branch, Call, Code} from '../../knowledge/code.js';
import type {Flags} from '../../knowledge/flags.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import type {Values} from '../../knowledge/template.js';
import {resourceError} from '../../terms/errors.js';
import type {Term} from '../../terms/term.js';
import type {ChoicePoint} from './backtracker.js';
import {MemoryLimit} from './memory-limit.js';
import {Metered} from './metered.js';
import {LIVE, type Mode} from './mode.js';
import {ProofStepLimit} from './proof-step-limit.js';
import type {World} from './world.js';

/**
 * What remains to be done. Running a frame returns the frame to run next, or `null` to fail; to succeed is to return
 * `next`. There is one class, with four slots for whatever `resume` needs, so that the trampoline sees one shape.
 */
/* eslint-disable @typescript-eslint/no-explicit-any -- each resume function knows the types of its own slots */
export class Frame<A = any, B = any, C = any, D = any> {
	/* eslint-enable */
	readonly a: A;
	readonly b: B;
	readonly c: C;
	readonly d: D;

	/** `step` is the one under which its goals are recorded, or `null` when they are not. */
	constructor(
		readonly resume: (machine: Machine, frame: Frame<A, B, C, D>) => Frame | null,
		readonly next: Frame,
		readonly step: Step | null,
		a?: NoInfer<A>,
		b?: NoInfer<B>,
		c?: NoInfer<C>,
		d?: NoInfer<D>,
	) {
		// Default values would make the constructor too long for V8 to inline.
		this.a = a as A;
		this.b = b as B;
		this.c = c as C;
		this.d = d as D;
	}
}

type Action = (machine: Machine) => Frame | null;

/**
 * The doubtful answers of incomplete tables on which a proof rests. `answer` stands for one of them, however often its
 * certainty is revised. Without it, `on` is a plain union.
 */
export type Reliance = {readonly answer?: object; readonly on: ReadonlyArray<Reliance | undefined>};

/**
 * A frame made from a closure, for wherever clarity counts for more than one allocation. One that passes on the answers
 * of a goal names the frame that it passes them to, or tabling will take it for one that collects them.
 */
export function continuation(action: Action, next = FAILURE): Frame {
	return new Frame(runAction, next, null, action);
}

export function isClosure(frame: Frame): boolean {
	return frame.resume === runAction;
}

/** Resumes a frame that cuts back to the choice point that it holds. */
export function commit(machine: Machine, {a: choice, next}: Frame<Choice>): Frame {
	machine.cut(choice);
	return next;
}

function runAction(machine: Machine, frame: Frame<Action>): Frame | null {
	return frame.a(machine);
}

export const FAILURE: Frame = new Frame(() => null, undefined as never, null);

export type Choice = ChoicePoint<Frame>;

/** Answers a call of a predicate. It returns the frame to run next, and records under `parent` unless that is `null`. */
export type Reasoner = (
	machine: Machine,
	predicate: Predicate,
	args: Term[],
	next: Frame,
	parent: Step | null,
) => Frame | null;

/** Work to do before the next goal. It ends by going on to `next`. */
export type PendingWork = (machine: Machine, next: Frame) => Frame | null;

/** Sees every premise of the user's clauses. It runs one by calling `proceed` with the frame that should follow. */
type Watcher = (
	premise: Call | Branch,
	values: Values,
	step: Step | null,
	next: Frame,
	proceed: (next: Frame) => Frame | null,
) => Frame | null;

/** How many clauses are followed closely, for the blackboard, at the start of a query and after each question. */
const RULES_NOTED = 1000;
const CELL_BYTES = 64;

/**
 * The state of one query. `Search` drives it, and the interpreter and built-ins steer it. Its parts are base classes,
 * `Unifier`, `Backtracker` and `Metered`, so that compiled code finds every register on one object.
 */
export class Machine extends Metered<Frame, PendingWork> {
	/** Compiled code tells the blackboard nothing, so the interpreter runs the rules until this is used up. */
	rulesLeftToNote = 0;

	/** The module of the goal being called. */
	module: Module;
	/** The built-in that is running, and the user's clause that is, for the sake of errors. */
	builtin: Predicate | null = null;
	rule: Clause | null = null;

	watcher: Watcher | null = null;
	mode: Mode = LIVE;
	/** The least certainty of the premises proved so far. */
	certainty = 1;
	/** The answers behind those premises whose certainty may still rise. */
	reliance: Reliance | undefined;
	/** The constraints of the answer so far, on variables that have no value. */
	residual: readonly Term[] = [];
	/** The step that is searching off the record, which is the reason for any question asked meanwhile. */
	searcher: Step | null = null;

	/** Settles to the frame to go on with. */
	awaited: Promise<Frame> | null = null;
	/** Stops the run. A built-in that starts a search of its own passes it on. */
	signal: AbortSignal | undefined;
	/** Where the query or directive was written, and the names of its variables. */
	source: Source | null = null;

	readonly flags: Flags;
	readonly root: Step | null;
	readonly run: Run;
	readonly stepLimit: ProofStepLimit;
	readonly memoryLimit: MemoryLimit;

	constructor(
		readonly world: World,
		query: {readonly goal: Term; readonly code: Code; readonly values: Values; readonly isRecorded: boolean},
	) {
		super(new Step(query.code, query.values, null, null, 0), FAILURE);
		this.flags = world.flags;
		this.module = query.code.module;
		this.root = query.isRecorded ? this.record : null;
		this.run = new Run(query.goal, this.module, this, world.knowledge);
		this.stepLimit = new ProofStepLimit(world.flags.get('proof_steps') as number);
		this.memoryLimit = new MemoryLimit(world.heap);
		this.resumeNotes();
	}

	get isLive(): boolean {
		return this.mode.kind === 'live';
	}

	/** Whether it is trying the conditions of a forward rule. */
	get isMatching(): boolean {
		return this.isLive && this.mode !== LIVE;
	}

	/** Under `whynot`, the account of why the call being made fails, should it fail. */
	get failure(): Failure | undefined {
		return this.mode.kind === 'whynot' ? this.mode.currentFailure() : undefined;
	}

	/** Call before asking, waiting or doing what cannot be undone. A run that is not live notes it, and must fail instead. */
	refuses(obstacle: Obstacle, goal?: Term): boolean {
		const {mode} = this;
		if (mode.kind !== 'live') mode.obstruct?.(obstacle, goal);
		else if (obstacle === 'question' && mode.postpone) mode.postpone();
		else return false;
		return true;
	}

	/** Follows the next rules closely, for the blackboard. */
	resumeNotes(): void {
		if (this.root !== null && this.world.tier.threshold > 0) this.rulesLeftToNote = RULES_NOTED;
	}

	skipNotes(): void {
		this.rulesLeftToNote = 0;
		this.run.notes.isPartial = true;
	}

	watch(watcher: Watcher): void {
		this.watcher = watcher;
		this.world.tier.unlink();
	}

	/** The soft cut: one choice point goes, and those newer than it stay. */
	dismiss(choice: Choice): void {
		if (this.choice === choice) this.cut(choice.previous);
		else choice.alternative = FAILURE;
	}

	/** Whether the record has room for another step under this one. */
	hasRoom(parent: Step): boolean {
		return this.count < this.stepLimit.steps || this.stepLimit.admits(this.count + 1, parent);
	}

	/** Appends a step to the record, if there is room for it. */
	enter(origin: Origin, values: Values, parent: Step): Step | null {
		return this.hasRoom(parent) ? (this.record = new Step(origin, values, parent, this.record, ++this.count)) : null;
	}

	/** Suspends the run for a promise. A dry run waits for nothing, and fails here. */
	await<Value>(promise: Promise<Value>, then: (value: Value) => Frame | null): Frame {
		if (this.refuses('input')) return FAILURE;

		this.awaited = promise.then(value => continuation(() => then(value)));
		this.returnToTrampoline();
		return FAILURE;
	}

	/** Call before making a term of this many cells at once. */
	reserve(cells: number): void {
		if (cells > 10_000) this.checkMemory(cells * CELL_BYTES);
	}

	checkMemory(extra = 0): void {
		if (!this.memoryLimit.isExceeded(extra)) return;
		throw resourceError('memory', `the limit is ${this.memoryLimit.megabytes} MB`);
	}

	*alternatives(): Iterable<Clause> {
		for (let {choice} = this; choice.previous !== undefined; choice = choice.previous) {
			const cursor: unknown = choice.alternative.a;
			if (cursor instanceof Cursor && cursor.upcoming !== null) yield cursor.upcoming;
		}
	}
}

declare module '../../knowledge/attached.js' {
	interface Attached {
		reasoner: Reasoner;
	}
}
