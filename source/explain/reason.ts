import type {Failure} from '../blackboard/failure.js';
import type {PastGoal, Proof} from '../blackboard/proof.js';
import {diagnoseAt} from '../reasoners/backward/diagnose.js';
import {suppositionsAt} from '../reasoners/backward/past.js';
import type {World} from '../reasoners/backward/world.js';
import {matchPattern} from '../terms/match.js';

/**
 * Why the goal under a negation, or under an aggregate with no solutions, failed when it ran. In a proof that `whynot`
 * found, which `isHypothetical`, what was not asked was taken as false, and the reason may rest on that.
 */
export function reasonOf({failed}: Proof, world: World, isHypothetical = false): Failure | undefined {
	if (failed === undefined) return undefined;
	const failure = failureAt(failed, world, isHypothetical) ?? denialOf(failed, world);
	return failure && {...failure, nearest: []};
}

/** Why a goal of the past failed. That takes a second search, so there is no reason unless it fails as the run did. */
export function failureAt(past: PastGoal, world: World, isHypothetical = false): Failure | undefined {
	const diagnosis = diagnoseAt(world, past);
	if (diagnosis?.verdict === 'fails' && (isHypothetical || !diagnosis.isObstructed)) return diagnosis.failure;
	const {generation, until = generation} = past;
	if (!diagnosis?.isObstructed || until === generation) return undefined;

	// A goal that read a reply and stored it fails without reading from then on, and for the same reason.
	return failureAt({...past, generation: until}, world);
}

/** Nothing searches again inside an assumption that denies what rules conclude, but a denied goal needs no search. */
function denialOf({goal, generation}: PastGoal, {knowledge}: World): Failure | undefined {
	const isDenied = suppositionsAt(knowledge, generation)
		?.flat()
		.some(denial => matchPattern(denial, goal));
	return isDenied ? {goal, attempts: [], cutOff: [], nearest: [], isShallow: false, isDenied} : undefined;
}
