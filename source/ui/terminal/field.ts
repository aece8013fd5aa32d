/** Lays out a text being edited as rows of the screen, and finds its cursor among them. */
import {nextBoundary, TAB, widthOf} from './editing/graphemes.js';
import type {Mark} from './highlight.js';
import {paint, type Look} from './palette.js';

export type Field = {
	/** What stands before the text: `?- `, or a question. It holds no control characters but newlines. */
	readonly label: string;
	readonly look?: Look;
	/** What stands before each later line. */
	readonly indent?: string;
	readonly text: string;
	readonly cursor: number;
	readonly marks?: readonly Mark[];
};

export type Position = {readonly row: number; readonly column: number};

/** The first row begins at the column `origin`, after what the program has written on that line. */
export type Room = {readonly origin: number; readonly columns: number; readonly rows: number};

type Row = {readonly start: number; readonly end: number; readonly indent: string};

/** The first row, a note of the rows left out on each side, and the cursor's row with one more. */
const SMALLEST_WINDOW = 5;

export function layOut(field: Field, room: Room): {rows: string[]; cursor: Position} {
	const {rows, cursor} = wrap(field, room);
	const paintRow = rowPainter(field);
	if (rows.length <= room.rows) return {rows: rows.map(paintRow), cursor};
	if (room.rows < SMALLEST_WINDOW) {
		const above = room.origin > 0 && cursor.row > 0 ? [''] : [];
		return {rows: [...above, paintRow(rows[cursor.row])], cursor: {...cursor, row: above.length}};
	}

	const top = Math.max(0, Math.min(cursor.row - Math.floor(room.rows / 2), rows.length - room.rows));
	const below = rows.length - top - room.rows;
	const shown = rows.slice(top, top + room.rows).map((row, index) => {
		if (top > 0 && index === 0) return paintRow(rows[0]);
		if (top > 0 && index === 1) return leftOut(top + 1);
		return below > 0 && index === room.rows - 1 ? leftOut(below + 1) : paintRow(row);
	});
	return {rows: shown, cursor: {...cursor, row: cursor.row - top}};
}

/** The field as it stays in the scrollback, where the terminal does the wrapping. */
export function transcribe(field: Field): string {
	const {rows} = wrap(field, {origin: 0, columns: Infinity, rows: Infinity});
	return rows.map(rowPainter(field)).join('\n');
}

/** Offsets count from the start of the label. */
function wrap({label, indent = '', text, cursor}: Field, {origin, columns}: Room): {rows: Row[]; cursor: Position} {
	const whole = `${label}${text}\n`;
	const rows: Row[] = [];
	let row = {start: 0, indent: ''};
	let column = origin;
	let position = {row: 0, column};
	for (let offset = 0, next; offset < whole.length; offset = next) {
		next = nextBoundary(whole, offset);
		const isNewline = whole[offset] === '\n';
		const hasCursor = offset <= label.length + cursor && label.length + cursor < next;
		const width = isNewline ? Number(hasCursor) : widthOf(whole.slice(offset, next));
		if (column + width > columns && column > 0) {
			rows.push({...row, end: offset});
			row = {start: offset, indent: ''};
			column = 0;
		}

		if (hasCursor) position = {row: rows.length, column};
		column += width;
		if (isNewline) {
			rows.push({...row, end: offset});
			row = {start: next, indent};
			column = indent.length;
		}
	}

	return {rows, cursor: position};
}

/** The function that it gives takes rows in order, so that all of them cost one pass over the marks. */
function rowPainter({label, look = 'plain', text, marks = []}: Field): (row: Row) => string {
	const whole = label + text;
	const all: Mark[] = [
		{start: 0, end: label.length, look},
		...marks.map(mark => ({...mark, start: mark.start + label.length, end: mark.end + label.length})),
	];
	let index = 0;
	return ({start, end, indent}) => {
		let painted = paint(indent, 'faint');
		for (let offset = start, stop; offset < end; offset = stop) {
			while (index < all.length && all[index].end <= offset) index++;
			const mark = all.at(index);
			const isMarked = mark !== undefined && mark.start <= offset;
			stop = Math.min(end, isMarked ? mark.end : (mark?.start ?? end));
			painted += paint(whole.slice(offset, stop).replaceAll('\t', TAB), isMarked ? mark.look : 'plain');
		}

		return painted;
	};
}

function leftOut(count: number): string {
	return paint(`⋮  ${count.toLocaleString('en')} more lines`, 'faint');
}
