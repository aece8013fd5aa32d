import type {Failure, Obstacle} from '../../blackboard/failure.js';
import {Run} from '../../blackboard/run.js';
import {Step, type Moment, type Origin} from '../../blackboard/step.js';
import {Cursor} from '../../knowledge/clause-store.js';
import type {Clause, Source} from '../../knowledge/clause.js';
import type {Branch, Call, Code} from '../../knowledge/code.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import type {Values} from '../../knowledge/template.js';
import {effort} from '../../terms/effort.js';
import {resourceError} from '../../terms/errors.js';
import {clock, type Term} from '../../terms/term.js';
import type {Trail} from '../../terms/trail.js';
import {Budget} from './budget.js';
import {Allowance} from './governor.js';
import {Unifier} from './unifier.js';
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

/** A frame made from a closure, for wherever clarity counts for more than one allocation. */
export function continuation(action: Action): Frame {
	return new Frame(runAction, FAILURE, null, action);
}

function runAction(machine: Machine, frame: Frame<Action>): Frame | null {
	return frame.a(machine);
}

export const FAILURE: Frame = new Frame(() => null, undefined as never, null);

/** A state to return to, and the frame to run there. */
export class Choice {
	readonly age = ++clock.now;

	constructor(
		public alternative: Frame,
		readonly previous: Choice,
		public trail: Trail,
		readonly record: Step,
		readonly count: number,
	) {}
}

/**
 * The machine's pointers that change most. V8 must note every store of a young object in an old one, so they live apart
 * from the machine, in an object that is made anew so often that it never grows old.
 */
type Registers = {trail: Trail; choice: Choice; record: Step};

/** Work to do before the next goal. It ends by going on to `next`. */
export type Errand = (machine: Machine, next: Frame) => Frame | null;

/** Sees every premise of the user's clauses. It runs one by calling `proceed` with the frame that should follow. */
type Watcher = (
	premise: Call | Branch,
	values: Values,
	step: Step | null,
	next: Frame,
	proceed: (next: Frame) => Frame | null,
) => Frame | null;

/** An action tied to the moment at which it was set up, for when the run goes back past that. */
type Hook<Act> = {readonly age: number; readonly act: Act; readonly previous: Hook<Act> | null};

/** How many clauses are followed closely, for the blackboard, at the start of a query and after each question. */
const ATTENTION = 1000;
const CELL_BYTES = 64;

/** The registers of one query. `Search` drives it, and the interpreter and built-ins steer it. */
export class Machine extends Unifier {
	/** How many steps are alive. */
	count = 0;
	/** Calls left until the trampoline takes over again. It bounds the host's stack as well as the time. */
	fuel = -1;
	/** All the fuel that has been handed out. */
	private granted = 0;
	/** The value of `effort.spent` at which a built-in hands back to the trampoline. */
	private effortLimit = 0;
	/** The barrier never falls below this, so that the variables of a kept moment can be put back as they were. */
	floor = 0;
	/** Compiled code tells the blackboard nothing, so the interpreter runs the rules until this is used up. */
	attention = 0;

	/** The module of the goal being called. */
	module: Module;
	/** The built-in that is running, and the user's clause that is, for the sake of errors. */
	builtin: Predicate | null = null;
	rule: Clause | null = null;

	watcher: Watcher | null = null;
	/** Set in a search for an explanation, which is told of whatever it will not do. */
	onObstacle: ((obstacle: Obstacle, goal?: Term) => void) | null = null;
	/** In such a search, the record of why the call being made fails, should it fail. */
	failureInHand: () => Failure | undefined = () => undefined;
	/** The least certainty of the premises proved so far. */
	certainty = 1;
	/** The constraints of the answer so far, on variables that have no value. */
	residual: readonly Term[] = [];
	/** The step that is searching off the record, which is the reason for any question asked meanwhile. */
	searcher: Step | null = null;
	errands: Errand[] | null = null;
	/** Settles to the frame to go on with. */
	awaited: Promise<Frame> | null = null;
	/** Stops the run. A built-in that starts a search of its own passes it on. */
	signal: AbortSignal | undefined;
	/** Where the query or directive was written, and the names of its variables. */
	source: Source | null = null;

	readonly root: Step | null;
	readonly run: Run;
	readonly budget: Budget;
	readonly allowance: Allowance;

	protected registers: Registers;
	private undoHooks: Hook<() => void> | null = null;
	private cutHooks: Hook<Errand> | null = null;

	constructor(
		readonly world: World,
		query: {readonly goal: Term; readonly code: Code; readonly values: Values; readonly isRecorded: boolean},
	) {
		super();
		this.module = query.code.module;
		const record = new Step(query.code, query.values, null, null, 0);
		this.registers = {trail: null, choice: new Choice(FAILURE, undefined as never, null, record, 0), record};
		this.root = query.isRecorded ? record : null;
		this.run = new Run(query.goal, this.module, this, world.knowledge);
		this.budget = new Budget(world.flags.get('proof_steps') as number);
		this.allowance = new Allowance(world.governor);
		this.attend();
	}

	get choice(): Choice {
		return this.registers.choice;
	}

	get record(): Step {
		return this.registers.record;
	}

	set record(record: Step) {
		this.registers.record = record;
	}

	get inferences(): number {
		return this.granted - Math.max(this.fuel, 0);
	}

	refuel(fuel: number, effortAllowed: number): void {
		const {trail, choice, record} = this.registers;
		this.registers = {trail, choice, record};
		this.granted = this.inferences + fuel;
		this.fuel = fuel;
		this.effortLimit = effort.spent + effortAllowed;
	}

	/** Counts another reasoner's work as inferences, and lets the trampoline look at the clock. */
	credit(inferences: number): void {
		this.surrender();
		this.granted += inferences;
	}

	/** Sends the run back to the trampoline at the next call. */
	surrender(): void {
		this.granted = this.inferences;
		this.fuel = -1;
	}

	/** Passes on the outcome of a built-in, after seeing whether it did enough work to look at the clock. */
	checkEffort<Outcome>(outcome: Outcome): Outcome {
		if (effort.spent > this.effortLimit) this.surrender();
		return outcome;
	}

	attend(): void {
		if (this.root !== null && this.world.tier.threshold > 0) this.attention = ATTENTION;
	}

	watch(watcher: Watcher): void {
		this.watcher = watcher;
		this.world.tier.unlink();
	}

	pushChoice(alternative: Frame): Choice {
		const choice = new Choice(alternative, this.choice, this.trail, this.record, this.count);
		this.barrier = choice.age;
		return (this.registers.choice = choice);
	}

	/** Drops the choice points newer than the one given. */
	cut(choice: Choice): void {
		this.registers.choice = choice;
		this.barrier = choice.age > this.floor ? choice.age : this.floor;
		if (this.cutHooks !== null) this.fireCutHooks();
	}

	/** The soft cut: one choice point goes, and those newer than it stay. */
	dismiss(choice: Choice): void {
		if (this.choice === choice) this.cut(choice.previous);
		else choice.alternative = FAILURE;
	}

	/** Returns to the newest choice point, drops it, and gives its alternative. */
	backtrack(): Frame {
		const {choice} = this;
		this.retreat(choice.trail, this.barrier);
		this.record = choice.record;
		this.count = choice.count;
		if (this.undoHooks !== null) this.fireUndoHooks();
		this.cut(choice.previous);
		return choice.alternative;
	}

	/** Whether the record has room for another step under this one. */
	hasRoom(parent: Step): boolean {
		return this.count < this.budget.steps || this.budget.admits(this.count + 1, parent);
	}

	/** Appends a step to the record, if there is room for it. */
	enter(origin: Origin, values: Values, parent: Step): Step | null {
		return this.hasRoom(parent) ? (this.record = new Step(origin, values, parent, this.record, ++this.count)) : null;
	}

	/** The present state, in a form that can be read after the run has moved on. */
	keep(): Moment {
		this.barrier = this.floor = ++clock.now;
		return {record: this.record, trail: this.trail};
	}

	/** Suspends the run for a promise. A search for an explanation waits for nothing, and fails here. */
	await<Value>(promise: Promise<Value>, then: (value: Value) => Frame | null): Frame {
		if (this.onObstacle !== null) {
			this.onObstacle('input');
			return FAILURE;
		}

		this.awaited = promise.then(value => continuation(() => then(value)));
		this.surrender();
		return FAILURE;
	}

	schedule(errand: Errand): void {
		(this.errands ??= []).push(errand);
		this.surrender();
	}

	/** Has a change undone when the run backtracks over this point. */
	onBacktrack(undo: () => void): void {
		this.undoHooks = {age: ++clock.now, act: undo, previous: this.undoHooks};
	}

	/** Has an errand run when the newest choice point is dropped, whether by backtracking, a cut or an exception. */
	onDrop(errand: Errand): void {
		this.cutHooks = {age: this.choice.age, act: errand, previous: this.cutHooks};
	}

	/** Call before making a term of this many cells at once. */
	reserve(cells: number): void {
		if (cells > 10_000) this.checkMemory(cells * CELL_BYTES);
	}

	checkMemory(extra = 0): void {
		if (!this.allowance.isExceeded(extra)) return;
		throw resourceError('memory', `the limit is ${this.allowance.megabytes} MB`);
	}

	*alternatives(): Iterable<Clause> {
		for (let {choice} = this; choice.previous !== undefined; choice = choice.previous) {
			const cursor: unknown = choice.alternative.a;
			if (cursor instanceof Cursor && cursor.upcoming !== null) yield cursor.upcoming;
		}
	}

	private fireUndoHooks(): void {
		for (; this.undoHooks !== null && this.undoHooks.age > this.choice.age; this.undoHooks = this.undoHooks.previous) {
			this.undoHooks.act();
		}
	}

	private fireCutHooks(): void {
		for (; this.cutHooks !== null && this.cutHooks.age > this.choice.age; this.cutHooks = this.cutHooks.previous) {
			this.schedule(this.cutHooks.act);
		}
	}
}
