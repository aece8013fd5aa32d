import type {Moment, Step} from '../../../blackboard/step.js';
import type {Clause} from '../../../knowledge/clause.js';
import type {Predicate} from '../../../knowledge/module.js';
import type {Term} from '../../../terms/term.js';
import type {Trail} from '../../../terms/trail.js';
import type {Variant} from '../../../terms/variants.js';
import type {Frame, Reliance} from '../machine.js';
import {mapOfCopies, type Copy} from './copies.js';

/** The steps after `start` and the bindings since `base` are those by which an answer was given to `caller`. */
export type Support = Moment & {
	/** Absent for a stored row and for a weighed conclusion. */
	readonly clause: Clause | undefined;
	readonly caller: Step;
	readonly start: Step;
	readonly base: Trail;
};

export type Answer = {
	/** Its arguments are what the variables of the goal came to be. */
	readonly values: Term;
	readonly form: 'ground' | 'open' | 'attributed';
	readonly certainty: number;
	/** Absent if it is certain, and so cannot gain from a cycle or pass anything round one. */
	readonly reliance: Reliance | undefined;
	readonly support: Support | undefined;
	/** The answer with which a mode, such as `sum`, combined what `support` found. */
	readonly earlier?: Answer;
	/** Whether a better or more certain answer has taken its place. */
	isReplaced: boolean;
};

/** A call that has taken all the answers of an incomplete table, and waits for more. */
export type Consumer = {
	/** The table whose clause made the call, and which run of its clauses that was. */
	readonly owner: Table;
	readonly run: number;
	/** Goes on from the call. Without it, the owner's clauses must run again. */
	readonly resume: Frame | undefined;
};

/** The answers to a goal and its variants, in the order found. */
export class Table {
	answers: Answer[] = [];
	isComplete = false;

	// What matters only until it is complete.
	/** Its place on the stack of tables that are being filled. */
	position: number | undefined;
	/** Advances when its clauses run again or need run no more, which cancels the calls that they left waiting. */
	run = 0;
	waiting: Consumer[] = [];
	/** The tables that its clauses have called while those were incomplete. */
	needs: Table[] = [];

	private byKey? = mapOfCopies<Answer>();

	/** Its clauses are recorded under `caller`, the step of the first call, unless that is `null`. */
	constructor(
		readonly predicate: Predicate,
		readonly goal: Copy,
		readonly caller: Step | null,
	) {}

	find(key: Variant): Answer | undefined {
		return this.byKey!.get(key);
	}

	/** An answer that replaces another goes last, so that every consumer meets it. */
	add(key: Variant, answer: Answer, replaced: Answer | undefined): void {
		if (replaced) replaced.isReplaced = true;
		this.byKey!.set(key, answer);
		this.answers.push(answer);
	}

	/** Ends its time on the stack. */
	close(isComplete: boolean): void {
		this.isComplete = isComplete;
		this.answers = this.answers.filter(({isReplaced}) => !isReplaced);
		this.run++;
		this.waiting = [];
		this.needs = [];
		this.position = this.byKey = undefined;
	}
}
