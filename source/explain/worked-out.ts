import {workedOut} from '../reasoners/backward/whynot/arithmetic.js';
import type {Term} from '../terms/term.js';
import {allUnboundIn} from '../terms/unbound.js';
import type {Phraser} from './phraser.js';

const MOST_CELLS = 200;

/** A comparison with its arithmetic done, if it has any: `63 > 90` for `10 * 6 + 3 > 90`. */
export function comparedValues(goal: Term, phraser: Phraser): string | undefined {
	const reduced = allUnboundIn(goal, MOST_CELLS)?.length === 0 ? workedOut(goal, phraser.world).reduced : undefined;
	return reduced === undefined ? undefined : phraser.term(reduced);
}
