/** Which of a file's first rows is its header, and what is doubtful about that. */
import {readingsOf} from './cells.js';
import {cited} from './records.js';

type Row = readonly string[];

const YEAR = /^(?:19|20)\d\d$/;
/** Dates, times, addresses and the like. */
const FIGURES = /^\d+(?:[-/.: T]\d+)+Z?$/;

export function filled(cells: Row): number {
	return cells.filter(cell => cell !== '').length;
}

/** The number of cells up to the last that is filled. */
function span(cells: Row): number {
	return cells.findLastIndex(cell => cell !== '') + 1;
}

function isValue(cell: string): boolean {
	return readingsOf(cell) !== 0;
}

/** A title has one cell. Notes may have more, if an empty row parts them from a header that is wider than them all. */
export function headerIndex(rows: readonly Row[]): number {
	const counts = rows.map(filled);
	const top = counts.findIndex(count => count > 0);
	const first = counts.findIndex(count => count > 1);
	if (first < 0 || headsRowNames(rows, top, first)) return Math.max(top, 0);
	const gap = counts.indexOf(0, first);
	const below = gap < 0 ? -1 : counts.findIndex((count, index) => index > gap && count > 0);
	if (below >= 0 && followsNotes(rows, first, below)) return below;
	// One row that a stray separator has split, in a single column, is no header.
	const rest = rows.slice(first + 1).filter(cells => filled(cells) > 0);
	const isStray = rest.length === 0 ? first > top + 1 : rest.every(cells => cells.length === 1);
	return isStray ? top : first;
}

/** R and pandas leave the first column unnamed, so the header of two columns has one cell, like a title. */
function headsRowNames(rows: readonly Row[], top: number, first: number): boolean {
	if (rows[top][0] !== '' || span(rows[top]) !== span(rows[first])) return false;
	return (
		filled(rows[top + 1] ?? []) > 0 || rows[first].some(isValue) || !showsHeader(rows[first], rows.slice(first + 1))
	);
}

function followsNotes(rows: readonly Row[], first: number, index: number): boolean {
	const header = rows[index];
	const next = rows.slice(index + 1).find(cells => filled(cells) > 0);
	if (next === undefined || next.length < span(header) || header.some(isValue)) return false;
	return span(rows[first]) < span(header) && rows.slice(0, index).every(cells => filled(cells) < filled(header));
}

/** Words over numbers are a header beyond doubt. */
function showsHeader(header: Row, below: readonly Row[]): boolean {
	return !header.some(isValue) && below.length > 0 && below.slice(0, 2).some(cells => cells.some(isValue));
}

/** Says what is skipped, unless it is one line that can only be a title. */
export function doubtAboutTitle(above: readonly Row[], header: Row, below: readonly Row[]): string | undefined {
	const skipped = above.filter(cells => filled(cells) > 0);
	if (skipped.length === 0) return undefined;
	const start = skipped[0].find(cell => cell !== '')!;
	const isApart = filled(above.at(-1)!) === 0 && !header.some(isValue);
	const isLone = skipped.length === 1 && filled(skipped[0]) === 1 && !isValue(start);
	if (isLone && (isApart || showsHeader(header, below))) return undefined;
	const rows = skipped.length === 1 ? 'the row above it' : `the ${skipped.length} rows above it`;
	return `This row is taken for the header, which skips ${rows}, from ${cited(start)}.`;
}

/** A row of values is no header, but for the years or the 0, 1, 2 that head the columns beside unnamed row names. */
export function isAllValues(header: Row): boolean {
	if (!header.every(cell => cell === '' || isValue(cell))) return false;
	const [corner, ...labels] = header;
	return corner !== '' || !labels.every((cell, index) => cell === String(index) || YEAR.test(cell));
}

/** The position of a heading that is like the value under it, as in a file with no header, or -1. */
export function valueInHeader(header: Row, below: readonly Row[]): number {
	if (header[0] === '' && header[1] === '0') return -1;
	return header.findIndex((cell, index) => {
		const under = below.find(cells => cells[index])?.[index] ?? '';
		if (YEAR.test(cell)) return YEAR.test(under);
		return isValue(cell) ? isValue(under) : FIGURES.test(cell) && FIGURES.test(under) && !isValue(under);
	});
}
