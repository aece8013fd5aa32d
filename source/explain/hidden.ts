/** `hide/1`: a hidden step gives way to the replies beneath it. */
import type {Failure} from '../blackboard/failure.js';
import {THRESHOLD, type Proof} from '../blackboard/proof.js';
import {goalsGiven, type Given} from '../blackboard/replies.js';
import type {World} from '../reasoners/backward/world.js';
import {COLON, NOT} from '../terms/names.js';
import {compound, functorOf, hasFunctor, isCallable, struct, type Functor, type Term} from '../terms/term.js';
import {reasonOf} from './reason.js';

/** The replies behind a negation take a short search to find. */
const MOST_SEARCHES = 200;

/** The predicate that a goal calls or negates. */
function calledBy(goal: Term): Functor | undefined {
	while (hasFunctor(goal, NOT) || hasFunctor(goal, COLON)) goal = goal.args.at(-1)!;
	return isCallable(goal) ? functorOf(goal) : undefined;
}

export function isHidden(goal: Term, {knowledge}: World): boolean {
	return knowledge.declarations.hidden.some(({functor}) => functor === calledBy(goal));
}

/** A copy of a proof without its hidden steps. What the query itself calls was asked for by name, and stays. */
export function withoutHidden(roots: readonly Proof[], world: World): readonly Proof[] {
	if (world.knowledge.declarations.hidden.length === 0) return roots;
	const asked = new Set(roots.map(({goal}) => calledBy(goal)));
	const isLeftOut = ({goal}: Proof): boolean => isHidden(goal, world) && !asked.has(calledBy(goal));
	let searches = 0;

	const repliesBeneath = (top: Proof): Proof[] => {
		const found = new Map<Given | Proof, Proof>();
		const pending = [top];
		for (let step; (step = pending.pop());) {
			if (step.by === 'answer') found.set(step.reply ?? step, step);
			const reason = step.failed && ++searches <= MOST_SEARCHES ? reasonOf(step, world) : undefined;
			for (const reply of reason ? repliesIn(reason) : []) found.set(reply, found.get(reply) ?? stepFor(reply, step));
			for (const premise of step.premises.toReversed()) pending.push(premise);
		}

		return [...found.values()];
	};

	const copies: (Omit<Proof, 'premises'> & {premises: Proof[]})[] = roots.map(root => ({...root}));
	const pending = [...copies];
	for (let copy; (copy = pending.pop());) {
		copy.premises = copy.premises.flatMap(premise =>
			isLeftOut(premise) ? repliesBeneath(premise) : pending[pending.push({...premise}) - 1],
		);
	}

	return copies;
}

/** The replies that a failure rests on, each once. */
export function repliesIn(top: Failure): Given[] {
	const replies = new Set<Given>();
	const failures = new Set([top]);
	for (const {reply, attempts} of failures) {
		if (reply) replies.add(reply);
		for (const {held, stopped} of attempts.flatMap(attempt => [attempt, ...(attempt.later ?? [])])) {
			for (const premise of held) {
				if (premise.reply) replies.add(premise.reply);
				if (premise.reason) failures.add(premise.reason);
			}

			failures.add(stopped);
		}
	}

	return [...replies];
}

/** What a reply makes true, unless it was a no, unknown or too weak. */
function goalAffirmed(reply: Given): Term | undefined {
	if (reply.certainty <= THRESHOLD || reply.values.length === 0) return undefined;
	return goalsGiven(reply).reduceRight((rest, goal) => struct(',', goal, rest));
}

function stepFor(reply: Given, {failed}: Proof): Proof {
	const goal = goalAffirmed(reply);
	if (goal !== undefined) return {goal, by: 'answer', reply, premises: []};
	return {
		goal: compound(NOT, [reply.subject]),
		by: 'negation',
		failed: {...failed!, goal: reply.subject},
		premises: [],
	};
}
