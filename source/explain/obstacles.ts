/** What stood in the way of a goal, as sentences: the premises at the ends of its failure, without the rules above them. */
import type {Attempt, Failure, Held} from '../blackboard/failure.js';
import type {Given} from '../blackboard/replies.js';
import {identical, isVariant} from '../terms/compare.js';
import {argsOf, Compound, isCallable, type Term} from '../terms/term.js';
import {someSubterm} from '../terms/walk.js';
import {failureNote, replyNote} from './failure-note.js';
import type {Phraser} from './phraser.js';

type End = Pick<Attempt, 'held' | 'stopped' | 'later'>;

/** The nearest misses come first, and none comes twice. */
export function obstaclesIn(failure: Failure, phraser: Phraser): string[] {
	const ends: End[] = [];
	const pending: End[] = [{held: [], stopped: failure}];
	for (let attempt; (attempt = pending.pop());) {
		const {held, stopped, later = []} = attempt;
		// A question that was left out as needless is no obstacle, but the premise that made it needless is.
		if (restsOnUnasked(stopped)) pending.push(...later.toReversed());
		// Nor is a goal that the search for the reason would not run.
		if (stopped.obstacle !== undefined) continue;
		if (isEnd(stopped)) ends.push({held, stopped});
		else pending.push(...stopped.attempts.toSorted((left, right) => right.held.length - left.held.length).reverse());
	}

	const isShared = ({goal, reply}: Failure): boolean =>
		ends.some(({stopped}) => stopped.reply === reply && !isVariant(stopped.goal, goal));
	// A reply that stops several different premises is told once, by its question.
	const told = ends.map(({held, stopped}) =>
		stopped.reply && isShared(stopped) ? replied(stopped.reply, phraser) : obstacle(stopped, held, phraser),
	);
	return [...new Set(told)];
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
	const claim = phraser.claim(goal);
	if (reply && claim.isDescribed && !reply.isUnknown) return words.needed(claim.text, replyNote(reply, phraser));
	if (reply) return replied(reply, phraser);
	if (refutation?.length) return words.ruledOutBy(phraser.wording.and(refutation.map(({goal}) => phraser.goal(goal))));
	if (settledBy) return words.needed(phraser.goal(goal), phraser.goal(settledBy.goal));
	if (weak?.length) return `${phraser.goal(goal)}: ${failureNote(failure, phraser).text}`;

	const sources = sourcesOf(goal, held, phraser);
	const comparison = failedComparison(goal, phraser);
	if (sources === undefined) return comparison ?? words.notShown(claim.text);
	if (comparison === undefined && failure.predicate?.isLibrary) return words.ruledOutBy(sources);
	return words.despite(sources, comparison ?? words.notShown(claim.text));
}

function replied(reply: Given, phraser: Phraser): string {
	return phraser.wording.interview.replied(reply.question, replyNote(reply, phraser));
}

/** The premises that gave a goal its values. */
function sourcesOf(goal: Term, held: readonly Held[], phraser: Phraser): string | undefined {
	const isUsed = (value: Term): boolean => someSubterm(goal, part => identical(part, value));
	const sources = held
		.filter(({goal: premise, by}) => by !== 'builtin' && isCallable(premise) && argsOf(premise).some(isUsed))
		.map(premise => phraser.goal(premise.goal));
	return sources.length === 0 ? undefined : sources.join(', ');
}

function failedComparison(goal: Term, phraser: Phraser): string | undefined {
	const {fails} = phraser.wording.interview;
	if (!(goal instanceof Compound) || goal.args.length !== 2 || !Object.hasOwn(fails, goal.name)) return undefined;
	return `${phraser.value(goal.arg(0))} ${fails[goal.name]} ${phraser.value(goal.arg(1))}`;
}
