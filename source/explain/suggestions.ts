import {slipsBetween} from '../syntax/spelling.js';
import type {Functor} from '../terms/term.js';

const MOST_SUGGESTIONS = 3;

/** The libraries that porque has and other Prologs lack, whose names cannot be known from habit. */
const OWN_LIBRARIES = ['expert', 'frames', 'iimas', 'logic', 'search'];

/** What newcomers look for under another name, as "kind name". */
const SIGNPOSTS: readonly (readonly [missing: RegExp, advice: string])[] = [
	[/^procedure (exit|quit|bye)\/0$/, 'To leave, type halt. or press Ctrl-D.'],
	[/^procedure (load|import)\/1$/, 'To load a file, use consult/1.'],
	[/^procedure reload\/0$/, 'To load again the files that have changed, use make/0.'],
	[/^procedure (explain|proof)\/[01]$/, 'To see the proof of an answer, use how/0 or how/1.'],
	[/^library (clp\/)?clp(fd|z|q|r|qr)$/, 'Constraints over numbers go in a .hh file: see help(constraints).'],
	[/^library csv$/, 'A .csv file is consulted like any other: see help(csv).'],
];

/** Where to look for something that does not exist. `who` is the predicate that missed it. */
export function signposts(kind: string, name: string, who: string): string[] {
	if (kind === 'relation' && who === 'load_csv/2') return ['Or consult the file, which declares a relation itself.'];
	const libraries = kind === 'library' ? OWN_LIBRARIES.filter(own => slipsBetween(name, own) !== undefined) : [];
	return [
		...libraries.map(own => `Did you mean library(${own})?`),
		...SIGNPOSTS.filter(([missing]) => missing.test(`${kind} ${name}`)).map(([, advice]) => advice),
	];
}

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
