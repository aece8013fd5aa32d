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

	private readonly byKey = new Map<string, Given>();

	all(): Given[] {
		return [...this.byKey.values()];
	}

	/** An answer is not found once its question has changed so that it no longer fits. */
	find(topic: Topic): Given | undefined {
		const given = this.byKey.get(keyOf(topic));
		return given && (given.askable === topic.askable || fits(given, topic.askable.prompt)) ? given : undefined;
	}

	add(given: Given): void {
		this.byKey.set(keyOf(given), given);
		this.version++;
	}

	remove(topic: Topic): void {
		if (this.byKey.delete(keyOf(topic))) this.version++;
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
		for (const [key, given] of this.byKey) if (isDoomed(given)) this.byKey.delete(key);
		this.version++;
	}
}

function keyOf({askable, subject}: Topic): string {
	return variantKey(askable.module) + variantKey(subject);
}

function fits({askable, values}: Given, prompt: Prompt): boolean {
	return askable.prompt.kind === prompt.kind && values.every(value => prompt.admits(value));
}
