/** What the language tables have in common. */

/** A goal's description, or the goal itself if it has none. */
export type Claim = {readonly text: string; readonly isDescribed: boolean};

/** Joins items as in "a, b and c". */
export function series(word: string): (items: readonly string[]) => string {
	return items => (items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`);
}
