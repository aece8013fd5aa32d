/** What stood in the way of a goal, as sentences: the premises at the ends of its failure, without the rules above them. */
import type {Attempt, Failure, Held} from '../blackboard/failure.js';
import {identical} from '../terms/compare.js';
import {argsOf, Compound, isCallable, type Term} from '../terms/term.js';
import {someSubterm} from '../terms/walk.js';
import {failureNote, replyNote} from './failure-note.js';
import type {Phraser} from './phraser.js';

/** The nearest misses come first, and none comes twice. */
export function obstaclesIn(failure: Failure, phraser: Phraser): string[] {
	const sentences = new Set<string>();
	const pending: Pick<Attempt, 'held' | 'stopped' | 'later'>[] = [{held: [], stopped: failure}];
	for (let attempt; (attempt = pending.pop());) {
		const {held, stopped, later = []} = attempt;
		// A question that was left out as needless is no obstacle, but the premise that made it needless is.
		if (restsOnUnasked(stopped)) pending.push(...later.toReversed());
		if (stopped.obstacle === 'question') continue;
		if (isEnd(stopped)) sentences.add(obstacle(stopped, held, phraser));
		else pending.push(...stopped.attempts.toSorted((left, right) => right.held.length - left.held.length).reverse());
	}

	return [...sentences];
}

function isEnd({attempts, reply, refutation, weak}: Failure): boolean {
	return attempts.length === 0 || reply !== undefined || refutation !== undefined || Boolean(weak?.length);
}

function restsOnUnasked(failure: Failure): boolean {
	const reached = [failure];
	for (const {attempts} of reached) for (const {stopped} of attempts) reached.push(stopped);
	return reached.some(({obstacle}) => obstacle === 'question');
}

function obstacle(failure: Failure, held: readonly Held[], phraser: Phraser): string {
	const words = phraser.wording.interview;
	const {goal, reply, refutation, weak, settledBy} = failure;
	if (reply) {
		const said = replyNote(reply, phraser);
		const {text, isDescribed} = phraser.claim(goal);
		return isDescribed && !reply.isUnknown ? words.needed(text, said) : words.replied(reply.question, said);
	}

	if (refutation?.length) return words.ruledOutBy(phraser.wording.and(refutation.map(({goal}) => phraser.goal(goal))));
	if (settledBy) return words.needed(phraser.goal(goal), phraser.goal(settledBy.goal));
	if (weak?.length) return `${phraser.goal(goal)}: ${failureNote(failure, phraser).text}`;
	return failedComparison(goal, held, phraser) ?? words.notShown(phraser.goal(goal));
}

/** It is told with the premises that gave the values compared. */
function failedComparison(goal: Term, held: readonly Held[], phraser: Phraser): string | undefined {
	const words = phraser.wording.interview;
	if (!(goal instanceof Compound) || goal.args.length !== 2 || !Object.hasOwn(words.fails, goal.name)) return undefined;
	const fault = `${phraser.value(goal.arg(0))} ${words.fails[goal.name]} ${phraser.value(goal.arg(1))}`;
	const isCompared = (value: Term): boolean => someSubterm(goal, part => identical(part, value));
	const sources = held
		.filter(({goal: premise, by}) => by !== 'builtin' && isCallable(premise) && argsOf(premise).some(isCompared))
		.map(premise => phraser.goal(premise.goal));
	return sources.length === 0 ? fault : words.despite(sources.join(', '), fault);
}
