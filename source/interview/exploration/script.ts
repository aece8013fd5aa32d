/** The replies of one trial, and the path that they led it along. */
import {topicKey, type Given, type ReplySource, type Topic} from '../../blackboard/replies.js';
import type {Prompt} from '../../knowledge/phrase.js';
import {valueIn} from '../../knowledge/subject.js';
import type {World} from '../../reasoners/backward/world.js';
import {compareNumeric} from '../../terms/arithmetic/numbers.js';
import {dayNumberOf} from '../../terms/calendar.js';
import {identical} from '../../terms/compare.js';
import {list} from '../../terms/lists.js';
import {mayUnify} from '../../terms/match.js';
import {TRUE} from '../../terms/names.js';
import {atom, isAtomic, isNumeric, Variable, type Callable, type Term} from '../../terms/term.js';
import {variantKey} from '../../terms/variants.js';
import {kindOf} from '../kinds.js';
import {numberIn} from '../numerals.js';

/** Replies by the key of their question. */
export type Assignment = ReadonlyMap<string, Given>;

/**
 * A point at which other replies could have led elsewhere. Two trials that have the same labels took the same path.
 * A `choice` is the first use of a reply, or of one item of a list. An `order` is a comparison of numbers or dates, and
 * `margin` is by how much its left side was the greater. A `spelling` compares a text reply with a constant.
 */
export type Turning = {readonly label: string} & (
	| {readonly kind: 'choice'; readonly key: string; readonly item?: Term}
	| {readonly kind: 'order'; readonly margin: number}
	| {readonly kind: 'spelling'; readonly key: string; readonly constant: Term}
);

/** A loop may compare without end. */
const MOST_TURNINGS = 5000;

/** Stands for any text that the rules do not mention. */
export const OTHER_TEXT = atom('something else');

export class Script implements ReplySource {
	readonly path: Turning[] = [];
	/** The replies that were used, in order. */
	readonly consulted = new Map<string, Given>();
	/** The keys of the text replies among them, by their value. */
	readonly texts = new Map<Term, string[]>();
	hasNumbers = false;
	hasRaised = false;
	/** The most decimal places of any short number that was compared. */
	places = 0;
	/** The questions that get no reply, and so fail. */
	unanswered: ReadonlySet<string> = new Set();
	private readonly items = new Set<string>();

	/** A question with neither an assigned nor a given reply gets the first that it could have. */
	constructor(
		private readonly assignment: Assignment,
		readonly given: Assignment,
		private readonly world: World,
	) {}

	all(): Given[] {
		return [...new Map([...this.given, ...this.consulted, ...this.assignment]).values()];
	}

	replyTo(topic: Topic, goal?: Callable): Given {
		const key = topicKey(topic);
		if (this.unanswered.has(key)) return replyOf(topic, []);
		const reply =
			this.consulted.get(key) ?? this.assignment.get(key) ?? this.given.get(key) ?? firstReplyTo(topic, this.world);
		const {prompt} = topic.askable;
		const wanted = goal && valueIn(topic.askable, goal);
		const tested = wanted === undefined || wanted instanceof Variable ? undefined : wanted;
		if (!this.consulted.has(key)) this.noteFirstUse(key, reply);
		if (prompt.takesSeveral) this.noteItems(key, reply, tested);
		else if (tested !== undefined && reply.values.length > 0) this.compare(reply.values[0], tested);
		return reply;
	}

	/** Notes that a run has compared two terms, if other replies might make that come out otherwise. `tie` is the order that equality counts as. */
	compare(left: Term, right: Term, tie = 0): void {
		this.compareText(left, right);
		this.compareText(right, left);
		const a = dayNumberOf(left) ?? numberIn(left);
		const b = dayNumberOf(right) ?? numberIn(right);
		if (!this.hasNumbers || Number.isNaN(a - b)) return;
		this.places = Math.max(this.places, placesOf(a), placesOf(b));
		const order = isNumeric(left) && isNumeric(right) ? compareNumeric(left, right) : a - b;
		this.note({kind: 'order', margin: a - b, label: String(Math.sign(order) || tie)});
	}

	private compareText(value: Term, constant: Term): void {
		const keys = this.texts.get(value);
		if (keys === undefined || !isAtomic(constant) || constant === OTHER_TEXT) return;
		for (const key of keys) this.note({kind: 'spelling', key, constant, label: identical(value, constant) ? '=' : '≠'});
	}

	private noteFirstUse(key: string, reply: Given): void {
		const {prompt} = reply.askable;
		const [value] = reply.values;
		const isOnScale = kindOf(prompt).scale !== undefined && value !== undefined;
		const isText = takesText(prompt) && value !== undefined;
		this.consulted.set(key, reply);
		this.hasNumbers ||= isOnScale;
		if (isText) this.texts.set(value, [...(this.texts.get(value) ?? []), key]);
		const label = isOnScale || prompt.takesSeveral ? key : key + replyKey(reply);
		this.note({kind: 'choice', key, label});
	}

	private noteItems(key: string, {askable, values}: Given, tested: Term | undefined): void {
		for (const [index, item] of askable.prompt.limits.choices!.entries()) {
			if (this.items.has(`${index} ${key}`) || (tested !== undefined && !mayUnify(item, tested))) continue;
			this.items.add(`${index} ${key}`);
			this.note({kind: 'choice', key, item, label: `${index} ${values.some(value => identical(value, item))}`});
		}
	}

	private note(turning: Turning): void {
		if (this.path.length < MOST_TURNINGS || turning.kind === 'choice') this.path.push(turning);
	}
}

/** It is the same for replies that say the same. */
export function replyKey({values, certainty, isUnknown}: Given): string {
	return isUnknown ? '?' : `${certainty} ${variantKey(list([...values]))}`;
}

export function replyOf({askable, subject}: Topic, values: readonly Term[]): Given {
	return {askable, subject, values, isUnknown: false, certainty: 1, question: ''};
}

export function takesText(prompt: Prompt): boolean {
	return prompt.variable !== undefined && prompt.limits.choices === undefined && kindOf(prompt).scale === undefined;
}

/** The least and greatest positions of a question's scale. */
export function spanOf(prompt: Prompt): readonly [number, number] {
	const [least, most] = kindOf(prompt).scale!.span();
	return [prompt.limits.min ?? least, prompt.limits.max ?? most];
}

export function firstReplyTo(topic: Topic, {exactDecimals}: World): Given {
	const {prompt} = topic.askable;
	const {scale} = kindOf(prompt);
	if (prompt.variable === undefined) return replyOf(topic, [TRUE]);
	if (prompt.limits.choices) return replyOf(topic, prompt.takesSeveral ? [] : prompt.limits.choices.slice(0, 1));
	if (scale === undefined) return replyOf(topic, [OTHER_TEXT]);
	const [least, most] = spanOf(prompt);
	const [from, to] = scale.span();
	return replyOf(topic, [scale.valueAt(Math.min(Math.max(Math.round((from + to) / 2), least), most), exactDecimals)]);
}

const MOST_PLACES = 6;

/** A number with more places than anyone would write is the result of arithmetic, and counts as none. */
export function placesOf(number: number): number {
	const places = Number.isInteger(number) ? 0 : (/^-?\d+\.(\d+)$/.exec(String(number))?.[1].length ?? 0);
	return places <= MOST_PLACES ? places : 0;
}
