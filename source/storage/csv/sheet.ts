/** Finds the table in a file: its separator, and its header below any title. */
import {tidy} from '../../syntax/decode.js';
import type {Diagnostic} from '../../syntax/diagnostic.js';
import {PrologError} from '../../terms/errors.js';
import type {Job} from '../../terms/job.js';
import {doubtAboutTitle, filled, headerIndex, isAllValues, valueInHeader} from './header.js';
import {headingsOf, type Heading} from './headings.js';
import {cited, csvError, Records, type Start} from './records.js';

/** The first wins a tie: a comma is the likeliest to be part of a value. */
const SEPARATORS = ['\t', ';', ',', '|'];
const SEPARATOR_LINE = /^"?sep=([^\n"])"?[,;\t ]*\n/i;
const SAMPLE = 50;
/** A quoted cell that is marked as text keeps its carriage returns and separate accents. */
const VERBATIM_CELL = /("(?<=[,\t\n]")'[^"]*(?:""[^"]*)*")/;

export type Sheet = {
	readonly separator: string;
	readonly headings: readonly Heading[];
	readonly headerLine: number;
	readonly body: Start;
};

export function isCsvFile(name: string): boolean {
	return /\.[ct]sv$/i.test(name);
}

export type Warn = (warning: Diagnostic) => void;

export function openSheet(file: string, contents: string, warn: Warn): Sheet {
	const text = tidy(contents, contents.includes(`"'`) ? VERBATIM_CELL : undefined);
	const declared = SEPARATOR_LINE.exec(text);
	const start = {file, text, offset: declared?.[0].length ?? 0, line: declared ? 2 : 1};
	const separator = declared?.[1] ?? separatorOf(start);
	const records = new Records(start, separator);
	const above = Array.from({length: headerIndex(sample(start, separator))}, () => records.read()!);
	let header = records.read();
	while (header !== null && filled(header) === 0) header = records.read();
	if (header === null)
		throw csvError({file, line: 1, column: 1}, 'the file is empty', 'begin it with a row that names the columns');
	const body = records.rest;
	const below = sample(body, separator).filter(cells => filled(cells) > 0);
	checkHeader(above, header, below, records, warn);
	return {separator, headings: headingsOf(header, records, below), headerLine: records.line, body};
}

function checkHeader(above: string[][], header: string[], below: string[][], records: Records, warn: Warn): void {
	if (isAllValues(header)) {
		const fault = `${cited(header.find(cell => cell !== '')!)} is a value, where the name of a column should be`;
		throw csvError(records.place(0), fault, 'add a row above it that names every column');
	}

	const hints = ['If it is not the header, begin the file with a row that names every column.'];
	const skipping = doubtAboutTitle(above, header, below);
	const index = valueInHeader(header, below);
	if (skipping) warn({severity: 'warning', place: records.place(0), message: skipping, hints});
	else if (index >= 0) {
		const message = `This row is taken for the header, though ${cited(header[index])} looks like a value.`;
		warn({severity: 'warning', place: records.place(index), message, hints});
	}
}

/** Calls `take` with each row that is not empty, and pauses now and then. */
export function* eachRow(sheet: Sheet, take: (cells: string[], records: Records) => void): Job<void> {
	const records = new Records(sheet.body, sheet.separator);
	const [first, width] = [sheet.headings[0].index, sheet.headings.at(-1)!.index + 1];
	for (let count = 1, cells = records.read(); cells !== null; count++, cells = records.read()) {
		if (count % 1000 === 0) yield;
		// In a single column, "" is how programs tell an empty cell from an empty row.
		if (cells[0] === '' && filled(cells) === 0 && !(width === 1 && records.hasQuotes)) continue;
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
		const width = Math.max(rows[headerIndex(rows)].length, 2);
		return split.filter(cells => cells.length === width).length;
	});
	const best = Math.max(...scores);
	return best > 0 ? SEPARATORS[scores.indexOf(best)] : /\.tsv$/i.test(start.file) ? '\t' : ',';
}
