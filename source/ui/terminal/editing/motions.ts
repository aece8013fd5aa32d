/** Where the cursor can go from where it is. Each motion gives an offset that lies between graphemes. */
import {lineEnd} from '../../../syntax/characters.js';
import {graphemes, nextBoundary, previousBoundary, widthOf} from './graphemes.js';

export type Motion = (text: string, cursor: number) => number;

const WORD = /^[\p{L}\p{N}_]/u;
const NOT_BLANK = /^\S/;

export function lineStart(text: string, cursor: number): number {
	return cursor === 0 ? 0 : text.lastIndexOf('\n', cursor - 1) + 1;
}

export function wordStart(text: string, cursor: number): number {
	return skipRun(text, cursor, previousBoundary, WORD);
}

export function wordEnd(text: string, cursor: number): number {
	return skipRun(text, cursor, nextBoundary, WORD);
}

/** Like {@link wordStart}, for words that only blanks divide. */
export function blankBefore(text: string, cursor: number): number {
	return skipRun(text, cursor, previousBoundary, NOT_BLANK);
}

export function lineAbove(text: string, cursor: number): number {
	const start = lineStart(text, cursor);
	return start === 0 ? cursor : sameColumn(text, cursor, lineStart(text, start - 1));
}

export function lineBelow(text: string, cursor: number): number {
	const end = lineEnd(text, cursor);
	return end === text.length ? cursor : sameColumn(text, cursor, end + 1);
}

/** Passes the graphemes that do not match, and then those that do. */
function skipRun(text: string, cursor: number, step: Motion, pattern: RegExp): number {
	let inside = false;
	for (let next = step(text, cursor); next !== cursor; next = step(text, cursor)) {
		const matches = pattern.test(text.substring(cursor, next));
		if (inside && !matches) break;
		inside = matches;
		cursor = next;
	}

	return cursor;
}

/** The place in the line at `start` that is straight above or below the cursor. */
function sameColumn(text: string, cursor: number, start: number): number {
	let columns = 0;
	for (const grapheme of graphemes(text.slice(lineStart(text, cursor), cursor))) columns += widthOf(grapheme);
	let offset = start;
	for (const grapheme of graphemes(text.slice(start, lineEnd(text, start)))) {
		columns -= widthOf(grapheme);
		if (columns < 0) break;
		offset += grapheme.length;
	}

	return offset;
}
