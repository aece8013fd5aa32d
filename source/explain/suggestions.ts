import type {Functor} from '../terms/term.js';

const MOST_SUGGESTIONS = 3;

/** What the user may have meant: the same name with another arity, or a name that is a slip or two away. */
export function similarPredicates(wanted: Functor, candidates: Iterable<{readonly functor: Functor}>): Functor[] {
	const tolerance = wanted.name.length < 3 ? 0 : wanted.name.length < 7 ? 1 : 2;
	const scored = new Map<Functor, number>();
	for (const {functor} of candidates) {
		if (functor === wanted || Math.abs(functor.name.length - wanted.name.length) > tolerance + 1) continue;
		const slips = editDistance(fold(wanted.name), fold(functor.name));
		if (slips <= tolerance) scored.set(functor, 2 * slips + (functor.arity === wanted.arity ? 0 : 1));
	}

	const best = [...scored.values()].reduce((least, score) => Math.min(least, score), Infinity);
	return [...scored.keys()].filter(functor => scored.get(functor) === best).slice(0, MOST_SUGGESTIONS);
}

/** Case, accents and underscores are the easiest things to get wrong. */
function fold(name: string): string {
	return (
		name
			.slice(0, 100)
			.normalize('NFD')
			.replaceAll(/[\p{M}_]/gu, '')
			.toLowerCase() || name
	);
}

/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
	const rows = [Array.from({length: b.length + 1}, (_, index) => index)];
	for (let i = 1; i <= a.length; i++) {
		const row = (rows[i] = [i]);
		for (let j = 1; j <= b.length; j++) {
			row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
			if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
				row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
		}
	}

	return rows[a.length][b.length];
}
