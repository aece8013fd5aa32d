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

/** An answer, with the generation at which it was given. */
type Entry = {readonly given: Given; readonly from: number};
/** An answer that was withdrawn or replaced at the generation `to`. */
type Loss = Entry & {readonly key: string; readonly to: number};

/** `goal` is the call that needs the reply. */
export type ReplySource = {
	readonly given: ReadonlyMap<string, Given>;
	all(): Given[];
	replyTo(topic: Topic, goal?: Callable): Given | undefined;
};

const MOST_LOSSES = 5000;

/** The answers given, in order. Those withdrawn are kept a while, for the proofs that used them. */
export class Replies {
	/** Advances at every change. */
	version = 0;

	/** An answer with the program's constant in place of what was typed, once a run has met it. */
	readonly asRead = new WeakMap<Given, Given>();

	/** Stands in for the answers given, while a trial runs. */
	script: ReplySource | undefined;
	private readonly byKey = new Map<string, Entry>();
	/** The answers that were taken back to be asked again, by the key of their question. */
	private readonly withdrawn = new Map<string, Given>();
	private readonly losses: Loss[] = [];
	/** The answers of the generations before this one are no longer all known. */
	private knownFrom = 0;
	/** The generation that an explanation is looking at. */
	private horizon = Infinity;

	/** Each change begins a generation of the program. */
	constructor(private readonly program: {generation: number}) {}

	all(): Given[] {
		if (this.script) return this.script.all();
		return [...this.lostSince(this.horizon), ...this.byKey.values()]
			.filter(({from}) => from <= this.horizon)

			.map(({given}) => given);
	}

	byTopic(): Map<string, Given> {
		return new Map(this.all().map(given => [topicKey(given), given]));
	}

	/** An answer is not found once its question has changed so that it no longer fits. */
	find(topic: Topic, goal?: Callable): Given | undefined {
		if (this.script) return this.script.replyTo(topic, goal);
		const key = topicKey(topic);
		const entry = this.lostSince(this.horizon).find(loss => loss.key === key) ?? this.byKey.get(key);
		if (entry === undefined || entry.from > this.horizon) return undefined;
		const {given} = entry;
		return given.askable === topic.askable || fits(given, topic.askable.prompt) ? given : undefined;
	}

	add(given: Given): void {
		const key = topicKey(given);
		this.noteLoss(key);
		this.byKey.set(key, {given, from: ++this.program.generation});
		this.version++;
	}

	/**
	 * Shows the answers that a goal had which ran between two generations, until the function returned is called. There is
	 * none if they are not known, or if some were withdrawn as it ran.
	 */
	lookBack(start: number, end?: number): (() => void) | undefined {
		const [loss] = this.lostSince(start) as (Loss | undefined)[];
		if (start < this.knownFrom || (loss && end !== undefined && loss.to <= end)) return undefined;
		const lookAt = (horizon: number): void => {
			this.horizon = horizon;
			// Tables that were filled from the answers of one time must not serve the other.
			if (loss) this.version++;
		};

		lookAt(end ?? (loss ? loss.to - 1 : Infinity));
		return () => lookAt(Infinity);
	}

	remove(topic: Topic): void {
		if (this.drop(topicKey(topic))) this.version++;
	}

	/** Withdraws an answer. When its question is next asked, the user is offered it to keep. */
	reopen(topic: Topic): void {
		const key = topicKey(topic);
		const entry = this.byKey.get(key);
		if (entry) this.withdrawn.set(key, entry.given);
		this.remove(topic);
	}

	/** Goes back to the answers of an earlier time, and reopens the questions that were answered since. */
	rewindTo(answers: readonly Given[]): void {
		const kept = new Set(answers);
		for (const given of this.all()) if (!kept.has(given)) this.reopen(given);
		this.become(answers);
	}

	/** The answer that a reopened question had, if it still fits. */
	earlier(topic: Topic): Given | undefined {
		const given = this.withdrawn.get(topicKey(topic));
		return given && fits(given, topic.askable.prompt) ? given : undefined;
	}

	/** The latest answer to a question under other choices or limits, if it fits these and is not one of those in use. */
	underOtherLimits(topic: Topic, inUse: ReadonlySet<Given>): Given | undefined {
		const given = [...this.withdrawn.values(), ...this.all()].findLast(each => isSameQuestion(each, topic));
		return given && !inUse.has(given) && fits(given, topic.askable.prompt) ? given : undefined;
	}

	/** The answers that were taken back and have not been given again. */
	reopened(): Given[] {
		return [...this.withdrawn].filter(([key]) => !this.byKey.has(key)).map(([, given]) => given);
	}

	/** Puts other answers in the place of all these, until the function returned is called. */
	substitute(answers: readonly Given[]): () => void {
		const present = this.all();
		if (answers.length === present.length && answers.every((given, index) => given === present[index])) return () => {};
		this.become(answers);
		return () => this.become(present);
	}

	forget(isDoomed: (given: Given) => boolean, {keepsWithdrawn = false} = {}): void {
		if (!keepsWithdrawn) this.forgetWithdrawn(isDoomed);
		for (const [key, {given}] of this.byKey) if (isDoomed(given)) this.drop(key);
		this.version++;
	}

	forgetWithdrawn(isDoomed: (given: Given) => boolean): void {
		for (const [key, given] of this.withdrawn) if (isDoomed(given)) this.withdrawn.delete(key);
	}

	private become(answers: readonly Given[]): void {
		this.forget(() => true, {keepsWithdrawn: true});
		for (const given of answers) this.add(given);
	}

	private drop(key: string): boolean {
		this.noteLoss(key);
		return this.byKey.delete(key);
	}

	private noteLoss(key: string): void {
		const entry = this.byKey.get(key);
		if (entry === undefined) return;
		this.losses.push({...entry, key, to: ++this.program.generation});
		if (this.losses.length > MOST_LOSSES) this.knownFrom = this.losses.splice(0, MOST_LOSSES / 2).at(-1)!.to;
	}

	private lostSince(generation: number): Loss[] {
		return this.losses.slice(this.losses.findLastIndex(({to}) => to <= generation) + 1);
	}
}

export function topicKey({askable, subject}: Topic): string {
	return variantKey(askable.module) + variantKey(subject);
}

/** Whether two questions whose choices or limits come from a rule differ in nothing else. */
export function isSameQuestion({askable: left}: Topic, {askable: right}: Topic): boolean {
	const key = left.prompt.keyWithoutLimits;
	return key !== undefined && key === right.prompt.keyWithoutLimits && left.module === right.module;
}

function fits({askable, values}: Given, prompt: Prompt): boolean {
	return askable.prompt.kind === prompt.kind && values.every(value => prompt.admits(value));
}
