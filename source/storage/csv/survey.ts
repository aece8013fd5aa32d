/** A first pass over the rows, which settles the type of each column and its decimal mark. */
import type {Column} from '../../knowledge/table.js';
import type {Diagnostic, Place} from '../../syntax/diagnostic.js';
import type {Job} from '../../terms/job.js';
import {BOOLEAN, COMMA, EXACT_DIGITS, isPlainInteger, plainDecimal, POINT, readingsOf, type Mark} from './cells.js';
import {cited, csvError, type Records} from './records.js';
import {eachRow, type Heading, type Sheet} from './sheet.js';

/** A column, with where and how to read it. */
export type Field = Column & {readonly index: number; readonly mark: Mark};

type Warn = (warning: Diagnostic) => void;
type Example = {readonly cell: string; readonly place: Place};

const EITHER = POINT | COMMA;
/** After this many more words than values, a column is text beyond doubt. */
const PLAINLY_TEXT = 100;
const AMOUNT = /^-?\p{Sc}\s?-?\d[\d.,\s]*$|^-?\d[\d.,\s]*[%\p{Sc}]$/u;
const TOTAL = /^(?:grand |sub)?totals?:?$/i;

/** What the cells of one column have shown. */
class Evidence {
	numbers = 0;
	booleans = 0;
	words = 0;
	/** The first of each: a cell that is only text, and numbers by their readings. */
	word: Example | undefined;
	readonly marked: (Example | undefined)[] = [];
	/** The marks by which some number has a fraction. */
	fractions = 0;
	hasCode = false;
	hasLongInteger = false;

	constructor(readonly heading: Heading) {}

	get marks(): number {
		return (this.marked[POINT] ? POINT : 0) | (this.marked[COMMA] ? COMMA : 0);
	}

	note(cells: string[], records: Records): void {
		const {index} = this.heading;
		const cell = cells[index];
		if (this.words > this.numbers + this.booleans + PLAINLY_TEXT) return;
		if (isPlainInteger(cell)) return void this.numbers++;
		const {marks} = this;
		if ((marks === POINT || marks === COMMA) && (this.fractions & marks) !== 0 && plainDecimal(cell, marks) >= 0)
			return void this.numbers++;
		const readings = readingsOf(cell);
		if (readings === BOOLEAN) return void this.booleans++;
		if (readings === 0) {
			this.words++;
			this.word ??= {cell, place: records.place(index)};
			this.hasCode ||= /^['0+]\d/.test(cell);
			return;
		}

		this.numbers++;
		const fractions = /e/i.test(cell) ? EITHER : (cell.includes('.') ? POINT : 0) | (cell.includes(',') ? COMMA : 0);
		this.fractions |= fractions;
		if (fractions === 0) this.hasLongInteger ||= cell.length > EXACT_DIGITS;
		else if (readings !== EITHER || !/e/i.test(cell)) this.marked[readings] ??= {cell, place: records.place(index)};
	}

	/** Whether it is a column of numbers, whatever their mark. */
	get isNumeric(): boolean {
		return this.numbers > 0 && this.words + this.booleans === 0;
	}
}

/** `types` are those that a declaration gives the headings. */
export function* survey(
	sheet: Sheet,
	headings: readonly Heading[],
	types: readonly Column['type'][] | undefined,
	warn: Warn,
): Job<Field[]> {
	const columns = headings.map(heading => new Evidence(heading));
	let last: string[] = [];
	let line = 0;
	yield* eachRow(sheet, (cells, records) => {
		last = cells;
		line = records.line;
		for (const column of columns) column.note(cells, records);
	});

	const label = last.findIndex(cell => cell !== '');
	if (label >= 0 && TOTAL.test(last[label])) {
		warn({
			severity: 'warning',
			place: {file: sheet.body.file, line, column: label + 1},
			message: `The last row, ${cited(last[label])}, is loaded like any other.`,
			hints: ['Remove it if it sums the rows above.'],
		});
	}

	const marks = columns.reduce((marks, column) => marks | (column.isNumeric ? column.marks : 0), 0);
	return columns.map((column, position) => {
		const declared = types?.[position];
		const isNumeric = declared ? declared === 'integer' || declared === 'real' : column.isNumeric;
		const mark = isNumeric ? markOf(column, marks, declared, sheet.separator, warn) : POINT;
		return {...column.heading, mark, type: declared ?? typeOf(column, mark, warn)};
	});
}

function typeOf(column: Evidence, mark: Mark, warn: Warn): Column['type'] {
	const {numbers, booleans, words, word, heading} = column;
	if (column.isNumeric) return (column.fractions & mark) === 0 ? 'integer' : column.hasLongInteger ? 'text' : 'real';
	if (booleans > 0 && numbers + words === 0) return 'boolean';
	if (word === undefined || column.hasCode) return 'text';
	if (numbers + booleans >= (word.cell === '' ? 1 : words) || AMOUNT.test(word.cell)) {
		const cell = word.cell === '' ? 'an empty cell' : cited(word.cell);
		const kind = booleans > numbers ? 'truth value' : 'number';
		warn({
			severity: 'warning',
			place: word.place,
			message: `The whole column ${heading.name} is read as text, because ${cell} is not a ${kind}.`,
			hints: [`Put a plain ${kind} there, or declare the column as text with relation/1.`],
		});
	}

	return 'text';
}

/** The column's own numbers decide, or else its declaration, or else the numbers of the other columns. */
function markOf(
	{marks, marked}: Evidence,
	elsewhere: number,
	declared: Column['type'] | undefined,
	separator: string,
	warn: Warn,
): Mark {
	if (marks === EITHER) {
		const [earlier, later] = [marked[POINT]!, marked[COMMA]!].sort((a, b) => a.place.line - b.place.line);
		const fault = `${cited(later.cell)} has another decimal mark than ${cited(earlier.cell)} in row ${earlier.place.line}`;
		throw csvError(later.place, fault, 'write all the numbers of the column in one way');
	}

	const doubtful = marked[EITHER];
	if (marks !== 0 || doubtful === undefined) return marks === COMMA ? COMMA : POINT;
	const {cell, place} = doubtful;
	const hasPoint = cell.includes('.');
	if (declared === 'integer') return hasPoint ? COMMA : POINT;
	if (elsewhere === POINT || elsewhere === COMMA) return elsewhere;
	if (hasPoint && separator === ',') return POINT;
	const whole = cell.replace(/[.,]/, '');
	const fix = `write ${whole} for the whole number or ${cell}0 for the fraction`;
	if (!hasPoint || separator === ';')
		throw csvError(place, `${cited(cell)} may be ${whole} or a fraction`, `${fix}, or declare the column as integer`);
	// Programs write most files with tabs, and they do not group digits.
	const message = `${cited(cell)} is read as a fraction, and not as ${whole}.`;
	if (!declared) warn({severity: 'warning', place, message, hints: [`To settle it, ${fix}.`]});
	return POINT;
}
