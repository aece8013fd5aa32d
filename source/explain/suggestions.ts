import {slipsBetween} from '../syntax/spelling.js';
import type {Functor} from '../terms/term.js';

const MOST_SUGGESTIONS = 3;

/** What the user may have meant: the same name with another arity, or a name that is a slip or two away. */
export function similarPredicates(wanted: Functor, candidates: Iterable<{readonly functor: Functor}>): Functor[] {
	const scored = new Map<Functor, number>();
	for (const {functor} of candidates) {
		const slips = functor === wanted ? undefined : slipsBetween(wanted.name, functor.name);
		if (slips === 0 || (slips !== undefined && (functor.arity === wanted.arity || wanted.name.length > 5)))
			scored.set(functor, 2 * slips + (functor.arity === wanted.arity ? 0 : 1));
	}

	const best = [...scored.values()].reduce((least, score) => Math.min(least, score), Infinity);
	return [...scored.keys()].filter(functor => scored.get(functor) === best).slice(0, MOST_SUGGESTIONS);
}
