/** The other replies that a question could have had, and how far they are from it. */
import type {Given} from '../../blackboard/replies.js';
import type {World} from '../../reasoners/backward/world.js';
import {identical} from '../../terms/compare.js';
import {TRUE} from '../../terms/names.js';
import type {Term} from '../../terms/term.js';
import {kindOf} from '../kinds.js';
import {firstReplyTo, replyKey, replyOf, spanOf, takesText, type Script, type Turning} from './script.js';

/** The replies that would lead another way at a turning. A number that is known moves along a `Axis` instead. */
export function alternativesAt(turning: Turning & {readonly key: string}, script: Script, world: World): Given[] {
	const reply = script.consulted.get(turning.key)!;
	const {prompt} = reply.askable;
	const {choices} = prompt.limits;
	const others = (all: readonly (readonly Term[])[]): Given[] =>
		all.map(values => replyOf(reply, values)).filter(other => replyKey(other) !== replyKey(reply));
	if (turning.kind === 'spelling') return others([[turning.constant]]);
	if (prompt.variable === undefined) return others([[], [TRUE]]);
	if (choices === undefined)
		return reply.values.length === 0 || takesText(prompt) ? others([firstReplyTo(reply, world).values]) : [];
	if (!prompt.takesSeveral) return others(choices.toReversed().map(choice => [choice]));
	const {item} = turning as Turning & {kind: 'choice'};
	const isListed = (choice: Term): boolean => reply.values.some(value => identical(value, choice));
	// With no item, it is the first use of the list, which may be one that was given with doubt.
	if (item === undefined) return reply.isUnknown ? [] : others([reply.values]);
	return others([choices.filter(choice => isListed(choice) !== (choice === item))]);
}

/** For a list, the items that differ. For a number or a date, the share of its range that lies between. */
export function distanceBetween(given: Given, other: Given): number {
	const {prompt} = given.askable;
	const {scale} = kindOf(prompt);
	const lacking = (a: Given, b: Given): number =>
		a.values.filter(value => !b.values.some(each => identical(each, value))).length;
	if (prompt.takesSeveral) return lacking(given, other) + lacking(other, given);
	if (scale === undefined || given.values.length === 0) return 0;
	const [least, most] = spanOf(prompt);
	return Math.abs(scale.positionOf(given.values[0]) - scale.positionOf(other.values[0])) / (most - least || 1);
}
