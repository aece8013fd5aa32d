import type {World} from '../reasoners/backward/world.js';
import {argsOf, functorOf, isCallable, type Term} from '../terms/term.js';

const OUTPUT = new Set(
	'write writeln writeq print write_canonical nl tab put put_char format ttyflush flush_output'.split(' '),
);

/** What a rule prints is no part of its reasons. `format(atom(A), …)` prints nothing: it computes. */
export function isOutput(goal: Term, world: World): boolean {
	if (!isCallable(goal) || !OUTPUT.has(goal.name) || (goal.name === 'format' && argsOf(goal).length === 3))
		return false;
	return !world.knowledge.user.predicates.has(functorOf(goal));
}
