/** `hide/1`: a hidden step gives way to the replies beneath it. */
import type {Failure, Held} from '../blackboard/failure.js';
import type {Proof} from '../blackboard/proof.js';
import type {World} from '../reasoners/backward/world.js';
import {COLON, NOT} from '../terms/names.js';
import {compound, functorOf, hasFunctor, isCallable, type Functor, type Term} from '../terms/term.js';
import {variantKey} from '../terms/variants.js';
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
		const found = new Map<string, Proof>();
		const pending = [top];
		for (let step; (step = pending.pop());) {
			if (step.by === 'answer') found.set(variantKey(step.goal), step);
			const reason = step.failed && ++searches <= MOST_SEARCHES ? reasonOf(step, world) : undefined;
			for (const reply of reason ? repliesIn(reason) : []) found.set(variantKey(reply.goal), stepFor(reply, step));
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

/** The premises of a failure, at any depth, that a reply settled. One that failed is given as its negation. */
export function repliesIn(top: Failure): Held[] {
	const replies = new Map<string, Held>();
	const note = (premise: Held): unknown => replies.set(variantKey(premise.goal), premise);
	const failures = new Set([top]);
	for (const {goal, reply, attempts} of failures) {
		if (reply) note({goal: compound(NOT, [goal]), reply});
		for (const {held, stopped} of attempts.flatMap(attempt => [attempt, ...(attempt.later ?? [])])) {
			for (const premise of held) {
				if (isReply(premise)) note(premise);
				else if (premise.reason) failures.add(premise.reason);
			}

			failures.add(stopped);
		}
	}

	return [...replies.values()];
}

export function isReply({by, reply}: Held): boolean {
	return by === 'answer' || reply !== undefined;
}

function stepFor({goal, reply}: Held, {failed}: Proof): Proof {
	if (!hasFunctor(goal, NOT)) return {goal, by: 'answer', reply, premises: []};
	return {goal, by: 'negation', failed: {...failed!, goal: goal.arg(0)}, premises: []};
}
