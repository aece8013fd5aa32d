/** Finds the table in a file: its separator, and its header below any title. */
import {PrologError} from '../../terms/errors.js';
import type {Job} from '../../terms/job.js';
import {readingsOf} from './cells.js';
import {cited, csvError, Records, type Start} from './records.js';

/** The first wins a tie: a comma is the likeliest to be part of a value. */
const SEPARATORS = ['\t', ';', ',', '|'];
const SEPARATOR_LINE = /^"?sep=([^\n"])"?[,;\t ]*\n/i;
const SAMPLE = 50;

/** `index` is its position in a record. */
export type Heading = {readonly name: string; readonly index: number};

export type Sheet = {
	readonly separator: string;
	readonly headings: readonly Heading[];
	readonly headerLine: number;
	readonly body: Start;
};

export function isCsvFile(name: string): boolean {
	return /\.[ct]sv$/i.test(name);
}

/** `Unit Price (€)` is `unit_price`. */
export function nameOf(text: string): string {
	return (text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [text.trim()]).join('_');
}

/** Equal for names that differ only in case, accents and spacing. */
export function folded(name: string): string {
	return nameOf(name)
		.normalize('NFD')
		.replaceAll(/[\u0300-\u036f_]/g, '');
}

export function openSheet(file: string, text: string): Sheet {
	const declared = SEPARATOR_LINE.exec(text);
	const start = {file, text, offset: declared?.[0].length ?? 0, line: declared ? 2 : 1};
	const separator = declared?.[1] ?? separatorOf(start);
	const records = new Records(start, separator);
	for (let above = headerIndex(sample(start, separator)); above > 0; above--) records.read();
	let header = records.read();
	while (header !== null && filled(header) === 0) header = records.read();
	if (header === null)
		throw csvError({file, line: 1, column: 1}, 'the file is empty', 'begin it with a row that names the columns');
	const body = records.rest;
	return {separator, headings: headingsOf(header, records, sample(body, separator)), headerLine: records.line, body};
}

/** Calls `take` with each row that is not empty, and pauses now and then. */
export function* eachRow(sheet: Sheet, take: (cells: string[], records: Records) => void): Job<void> {
	const records = new Records(sheet.body, sheet.separator);
	const [first, width] = [sheet.headings[0].index, sheet.headings.at(-1)!.index + 1];
	for (let count = 1, cells = records.read(); cells !== null; count++, cells = records.read()) {
		if (count % 1000 === 0) yield;
		if (cells[0] === '' && filled(cells) === 0) continue;
		if (cells.length !== width || first > 0) checkShape(cells, first, width, records);
		take(cells, records);
	}
}

function checkShape(cells: string[], first: number, width: number, records: Records): void {
	if (cells.length < width) {
		const fault = `the row ends at ${cited(cells.at(-1)!)}, with ${cells.length} of the header's ${width} cells`;
		throw csvError(records.place(cells.length), fault, 'add a separator for each empty cell, or remove the row');
	}

	const stray = cells.findIndex((cell, index) => cell !== '' && (index < first || index >= width));
	if (stray < 0) return;
	const fix = 'name the column in the header or, if a value holds the separator, put that value in double quotes';
	throw csvError(records.place(stray), `${cited(cells[stray])} is under no heading`, fix);
}

function filled(cells: readonly string[]): number {
	return cells.filter(cell => cell !== '').length;
}

/** The first records, as far as they can be read with this separator. */
function sample(start: Start, separator: string): string[][] {
	const records = new Records(start, separator);
	const rows: string[][] = [];
	try {
		for (let cells; rows.length < SAMPLE && (cells = records.read()) !== null;) rows.push(cells);
	} catch (error) {
		if (!(error instanceof PrologError)) throw error;
	}

	return rows;
}

/** The one that gives the most rows the width of the header. It must split most rows, or else the first. */
function separatorOf(start: Start): string {
	const scores = SEPARATORS.map(separator => {
		const rows = sample(start, separator).filter(cells => filled(cells) > 0);
		const split = rows.filter(cells => cells.length > 1);
		if (split.length === 0 || (split[0] !== rows[0] && split.length <= rows.length / 2)) return 0;
		const width = rows[headerIndex(rows)].length;
		return split.filter(cells => cells.length === width).length;
	});
	const best = Math.max(...scores);
	return best > 0 ? SEPARATORS[scores.indexOf(best)] : /\.tsv$/i.test(start.file) ? '\t' : ',';
}

/** A title has one cell. Notes may have more, if an empty row parts them from a header that is wider than them all. */
function headerIndex(rows: readonly string[][]): number {
	const counts = rows.map(filled);
	const first = counts.findIndex(count => count > 1);
	if (first < 0) return 0;
	const gap = counts.indexOf(0, first);
	const below = gap < 0 ? -1 : counts.findIndex((count, index) => index > gap && count > 0);
	const isWider = below >= 0 && counts.slice(0, gap).every(count => count < counts[below]);
	return isWider && rows[below].every(cell => readingsOf(cell) === 0) ? below : first;
}

function headingsOf(header: string[], records: Records, rows: readonly string[][]): Heading[] {
	if (header.every(cell => cell === '' || readingsOf(cell) !== 0)) {
		const fault = `${cited(header.find(cell => cell !== '')!)} is a value, where the name of a column should be`;
		throw csvError(records.place(0), fault, 'add a row above it that names every column');
	}

	const first = header.findIndex((cell, index) => cell !== '' || rows.some(cells => cells[index]));
	const seen = new Map<string, number>();
	return header.slice(first, header.findLastIndex(cell => cell !== '') + 1).map((cell, position) => {
		const index = first + position;
		const name = nameOf(cell) || `column_${index + 1}`;
		const twin = seen.get(folded(name));
		if (twin !== undefined)
			throw csvError(
				records.place(index),
				`${cited(cell)} is also the name of column ${twin + 1}`,
				'rename one of them',
			);
		seen.set(folded(name), index);
		return {name, index};
	});
}
