import type {Moment, Step} from '../../blackboard/step.js';
import {clock} from '../../terms/term.js';
import type {Trail} from '../../terms/trail.js';
import {Unifier} from './unifier.js';

/** A state to return to, and the frame to run there. */
export class ChoicePoint<Frame> {
	readonly age = ++clock.now;

	constructor(
		public alternative: Frame,
		readonly previous: ChoicePoint<Frame>,
		public trail: Trail,
		readonly record: Step,
		readonly count: number,
	) {}
}

/**
 * The machine's pointers that change most. V8 must note every store of a young object in an old one, so they live apart
 * from the machine, in an object that is made anew so often that it never grows old.
 */
type Registers<Frame> = {trail: Trail; choice: ChoicePoint<Frame>; record: Step};

/** An action tied to the moment at which it was set up, for when the run goes back past that. */
type Hook<Act> = {readonly age: number; readonly act: Act; readonly previous: Hook<Act> | null};

/** The part of the machine that keeps choice points, and puts the bindings and the record back as one of them had them. */
export abstract class Backtracker<Frame, Work> extends Unifier {
	/** How many steps of the record are alive. */
	count = 0;
	/** The barrier never falls below this, so that the variables of a kept moment can be put back as they were. */
	floor = 0;
	protected registers: Registers<Frame>;
	private undoHooks: Hook<() => void> | null = null;
	private cutHooks: Hook<Work> | null = null;

	constructor(record: Step, failure: Frame) {
		super();
		this.registers = {trail: null, choice: new ChoicePoint(failure, undefined as never, null, record, 0), record};
	}

	get choice(): ChoicePoint<Frame> {
		return this.registers.choice;
	}

	get record(): Step {
		return this.registers.record;
	}

	set record(record: Step) {
		this.registers.record = record;
	}

	pushChoice(alternative: Frame): ChoicePoint<Frame> {
		const choice = new ChoicePoint(alternative, this.choice, this.trail, this.record, this.count);
		this.barrier = choice.age;
		return (this.registers.choice = choice);
	}

	/** Drops the choice points newer than the one given. */
	cut(choice: ChoicePoint<Frame>): void {
		this.registers.choice = choice;
		this.barrier = choice.age > this.floor ? choice.age : this.floor;
		if (this.cutHooks !== null) this.fireCutHooks();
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

	/** The present state, in a form that can be read after the run has moved on. */
	keep(): Moment {
		this.barrier = this.floor = ++clock.now;
		return {record: this.record, trail: this.trail};
	}

	/** Has a change undone when the run backtracks over this point. */
	onBacktrack(undo: () => void): void {
		this.undoHooks = {age: ++clock.now, act: undo, previous: this.undoHooks};
	}

	/** Whether backtracking to a choice point would undo more than bindings. */
	hasUndoSince(choice: ChoicePoint<Frame>): boolean {
		return this.undoHooks !== null && this.undoHooks.age > choice.age;
	}

	/** Has some work done when the newest choice point is dropped, whether by backtracking, a cut or an exception. */
	onDrop(work: Work): void {
		this.cutHooks = {age: this.choice.age, act: work, previous: this.cutHooks};
	}

	/** Has some work done before the next goal. */
	abstract schedule(work: Work): void;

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
