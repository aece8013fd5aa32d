import type {Failure} from '../blackboard/failure.js';
import type {Proof} from '../blackboard/proof.js';
import {diagnoseAt} from '../reasoners/backward/diagnose.js';
import type {World} from '../reasoners/backward/world.js';

/**
 * Why the goal under a negation, or under an aggregate with no solutions, failed when it ran. That takes a second
 * search, so there is no reason unless the search fails as the run did. In a proof that `whynot` found, which
 * `isHypothetical`, what was not asked was taken as false, and the reason may rest on that.
 */
export function reasonOf({failed}: Proof, world: World, isHypothetical = false): Failure | undefined {
	const diagnosis = failed && diagnoseAt(world, failed);
	if (diagnosis?.verdict !== 'fails' || (diagnosis.isObstructed && !isHypothetical)) return undefined;
	return {...diagnosis.failure, nearest: []};
}
