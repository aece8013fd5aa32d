import type {Moment, Step} from '../../../blackboard/step.js';
import type {Clause} from '../../../knowledge/clause.js';
import type {Predicate} from '../../../knowledge/module.js';
import {copyTerm} from '../../../terms/copy.js';
import type {Term} from '../../../terms/term.js';
import type {Trail} from '../../../terms/trail.js';
import {Variant, VariantMap} from '../../../terms/variants.js';

/** The steps after `start` and the bindings since `base` are those by which a clause gave an answer to `caller`. */
export type Support = Moment & {
	readonly clause: Clause;
	readonly caller: Step;
	readonly start: Step;
	readonly base: Trail;
};

/** `values` lists what the variables of the goal came to be. */
export type Answer = {readonly values: Term; readonly certainty: number; readonly support: Support | undefined};

/** The answers to a goal and its variants, in the order found. */
export class Table {
	readonly answers: Answer[] = [];
	isComplete = false;
	/** Whether, in this round, a call has taken all the answers that there were. */
	isDrained = false;
	/** Whether such a call has missed an answer, which makes another round necessary. */
	isMissed = false;

	private readonly positions = new VariantMap<number>();

	constructor(
		readonly predicate: Predicate,
		readonly goal: Variant,
		readonly isRecorded: boolean,
	) {}

	/** An answer counts once, by the first of the most certain ways in which it holds. */
	add(found: Term, certainty: number, supportOf: () => Support | undefined): void {
		const variant = new Variant(copyTerm(found));
		const position = this.positions.get(variant);
		if (position !== undefined && this.answers[position].certainty >= certainty) return;
		if (position === undefined) this.positions.set(variant, this.answers.length);
		this.answers[position ?? this.answers.length] = {values: variant.term, certainty, support: supportOf()};
		this.isMissed ||= this.isDrained || position !== undefined;
	}
}
