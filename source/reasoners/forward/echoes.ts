/** A conclusion that was drawn from an uncertain goal is no evidence for that goal. */
import type {Belief, Match} from '../../blackboard/beliefs.js';
import type {Echo} from '../../blackboard/blackboard.js';
import {matchPattern} from '../../terms/match.js';
import type {Callable} from '../../terms/term.js';
import {variantKey} from '../../terms/variants.js';
import {isGround} from '../../terms/walk.js';
import type {Cycle} from './cycles.js';

/** The instances of a goal that the matches of a cycle have weighed, each with the conclusions that rest on it alone. */
export function echoesIn({weighed}: Cycle, goal: Callable): Echo[] {
	if (weighed.size === 0) return [];
	const instances = isGround(goal) ? [weighed.get(variantKey(goal))] : [...weighed.values()];
	return instances.flatMap(instance => {
		const conclusions = instance && matchPattern(goal, instance.goal) ? restingOn(instance.matches) : [];
		return conclusions.length > 0 ? {goal: instance!.goal, conclusions} : [];
	});
}

/** The conclusions that would go with some matches. It is `Truth.review` with nothing changed. */
export function restingOn(matches: ReadonlySet<Match>): Belief[] {
	const suspects = new Set<Belief>();
	const suspect = ({state, conclusions}: Match): void => {
		for (const belief of state === 'fired' ? conclusions : []) if (!belief.isGiven) suspects.add(belief);
	};

	for (const match of matches) suspect(match);
	for (const {uses} of suspects) for (const match of uses) suspect(match);
	const isClear = (belief: Belief): boolean => !suspects.has(belief) && belief.clause.erased === 0;
	const candidates = [...suspects].flatMap(({supports}) => supports);
	for (const match of candidates) {
		if (match.state !== 'fired' || matches.has(match) || !match.antecedents.every(isClear)) continue;
		for (const belief of match.conclusions) if (suspects.delete(belief)) candidates.push(...belief.uses);
	}

	return [...suspects].filter(({clause}) => clause.erased === 0);
}
