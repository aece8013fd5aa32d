import type {Askable, Prompt} from '../knowledge/phrase.js';
import {mapVariables} from '../terms/copy.js';
import type {Callable, Term} from '../terms/term.js';
import {variantKey} from '../terms/variants.js';

/** `values` are what the question's variable may be. For a yes they are the one value `true`, and for a no there are none. */
export type Reply = {readonly values: readonly Term[]; readonly isUnknown: boolean; readonly certainty: number};

/** A question about something. Its subject is the goal asked about, with a variable where the reply goes. */
export type Topic = {readonly askable: Askable; readonly subject: Callable};

/** An answer given. */
export type Given = Reply &
	Topic & {
		readonly question: string;
		/** Whether `back` put it in the place of an earlier one. */
		readonly isRevised?: boolean;
	};

/** The goals that an answer makes true. */
export function goalsGiven({subject, values}: Given): Term[] {
	return values.map(value => mapVariables(subject, () => value));
}

/** The answers given, in order. */
export class Replies {
	/** Advances at every change. */
	version = 0;

	/** An answer with the program's constant in place of what was typed, once a run has met it. */
	readonly asRead = new WeakMap<Given, Given>();

	/** The generation at which an answer was last withdrawn or replaced. */
	lastLoss = 0;
	/** While an explanation looks at a past generation, the answers given after it are out of sight. */
	horizon = Infinity;
	private readonly byKey = new Map<string, Given>();
	private readonly givenAt = new WeakMap<Given, number>();

	/** Each change begins a generation of the program. */
	constructor(private readonly program: {generation: number}) {}

	all(): Given[] {
		return [...this.byKey.values()].filter(given => this.isInSight(given));
	}

	/** An answer is not found once its question has changed so that it no longer fits. */
	find(topic: Topic): Given | undefined {
		const given = this.byKey.get(keyOf(topic));
		return given && this.isInSight(given) && (given.askable === topic.askable || fits(given, topic.askable.prompt))
			? given
			: undefined;
	}

	add(given: Given): void {
		const key = keyOf(given);
		this.givenAt.set(given, ++this.program.generation);
		if (this.byKey.has(key)) this.lastLoss = this.program.generation;
		this.byKey.set(key, given);
		this.version++;
	}

	remove(topic: Topic): void {
		if (this.drop(keyOf(topic))) this.version++;
	}

	/** Puts other answers in the place of all these, until the function returned is called. */
	substitute(answers: readonly Given[]): () => void {
		const present = this.all();
		if (answers.length === present.length && answers.every((given, index) => given === present[index])) return () => {};
		const become = (all: readonly Given[]): void => {
			this.forget(() => true);
			for (const given of all) this.add(given);
		};

		become(answers);
		return () => become(present);
	}

	forget(isDoomed: (given: Given) => boolean): void {
		for (const [key, given] of this.byKey) if (isDoomed(given)) this.drop(key);
		this.version++;
	}

	private drop(key: string): boolean {
		if (this.byKey.has(key)) this.lastLoss = ++this.program.generation;
		return this.byKey.delete(key);
	}

	private isInSight(given: Given): boolean {
		return this.givenAt.get(given)! <= this.horizon;
	}
}

function keyOf({askable, subject}: Topic): string {
	return variantKey(askable.module) + variantKey(subject);
}

function fits({askable, values}: Given, prompt: Prompt): boolean {
	return askable.prompt.kind === prompt.kind && values.every(value => prompt.admits(value));
}
