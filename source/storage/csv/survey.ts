/** A first pass over the rows, which settles the type of each column and its decimal mark. */
import type {Column} from '../../knowledge/table.js';
import type {Job} from '../../terms/job.js';
import {COMMA, POINT, type Mark} from './cells.js';
import {EITHER, Evidence, type Example} from './evidence.js';
import type {Heading} from './headings.js';
import {cited, csvError} from './records.js';
import {eachRow, type Sheet, type Warn} from './sheet.js';

/** A column, with where and how to read it. */
export type Field = Column & {readonly index: number; readonly mark: Mark};

const AMOUNT = /^-?\p{Sc}\s?-?\d[\d.,\s]*$|^-?\d[\d.,\s]*[%\p{Sc}]$/u;
const TOTAL = /^(?:grand |sub)?totals?:?$/i;

/** The decimal marks that a file's numbers show: by a fraction, or only by how they group thousands. */
type Habits = {readonly separator: string; readonly shown: number; readonly implied: number};

/** `types` are those that a declaration gives the headings. */
export function* survey(
	sheet: Sheet,
	headings: readonly Heading[],
	types: readonly Column['type'][] | undefined,
	isExact: boolean,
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

	const numeric = columns.filter((column, position) =>
		types ? types[position] === 'integer' || types[position] === 'real' : column.isNumeric,
	);
	const habits = habitsOf(numeric, sheet.separator);
	return columns.map((column, position) => {
		const declared = types?.[position];
		const isNumeric = numeric.includes(column) && (declared !== undefined || !isDottedText(column, habits, warn));
		const mark = isNumeric ? markOf(column, habits, declared, warn) : POINT;
		const type = declared ?? (isNumeric ? numberType(column, mark, warn) : otherType(column, warn));
		if (type === 'real' && column.tooPrecise && !isExact) {
			const hint = 'Set the flag exact_decimals to keep every digit, or declare the column as text.';
			warnOf(column.tooPrecise, 'has more digits than a float holds, and is rounded', hint, warn);
		}

		return {...column.heading, mark, type, isNullable: column.hasNull};
	});
}

function warnOf({cell, place}: Example, predicate: string, hint: string, warn: Warn): void {
	warn({severity: 'warning', place, message: `${cited(cell)} ${predicate}.`, hints: [hint]});
}

function habitsOf(columns: readonly Evidence[], separator: string): Habits {
	let [shown, implied] = [0, 0];
	for (const {isNumeric, marks, fractions, numbers, dotted} of columns) {
		if (!isNumeric || dotted === numbers) continue;
		shown |= marks & fractions;
		// Dots between groups may be those of a code, except where semicolons suggest decimal commas.
		implied |= separator === ';' ? marks : marks & POINT;
	}

	return {separator, shown, implied};
}

/** A column of nothing but the likes of 612.345.678, in a file that shows no sign of decimal commas. */
function isDottedText({numbers, dotted, marked}: Evidence, {separator, shown}: Habits, warn: Warn): boolean {
	const hasDecimalCommas = shown === 0 ? separator === ';' : (shown & COMMA) !== 0;
	if (dotted < numbers || hasDecimalCommas) return false;
	const hint = 'Declare the column with relation/1: as integer if the dots group thousands, or else as text.';
	warnOf(marked[COMMA]!, 'may be a code or a number, and its column is read as text', hint, warn);
	return true;
}

function numberType({fractions, longInteger}: Evidence, mark: Mark, warn: Warn): Column['type'] {
	if ((fractions & mark) === 0) return 'integer';
	if (longInteger === undefined) return 'real';
	const hint = 'Declare the column with relation/1, as real or as text.';
	warnOf(longInteger, 'is too long for a column of floats, so the whole column is read as text', hint, warn);
	return 'text';
}

function otherType(column: Evidence, warn: Warn): Column['type'] {
	const {numbers, addresses, booleans, words, word, heading} = column;
	if (booleans > 0 && numbers + words === 0) return 'boolean';
	if (word === undefined || column.hasCode) return 'text';
	if (numbers - addresses + booleans >= (word.cell === '' ? 1 : words) || AMOUNT.test(word.cell)) {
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
	{separator, shown, implied}: Habits,
	declared: Column['type'] | undefined,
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
	const whole = cell.replace(/[.,]/, '');
	const grouping = hasPoint ? COMMA : POINT;
	const elsewhere = shown || implied;
	if (declared === 'integer' || elsewhere === grouping) {
		const isDeclared = declared === 'integer';
		// Dots group thousands in files with semicolons, and commas in the others.
		const isUsual = hasPoint === (separator === ';');
		const isUndisputed = (shown & ~grouping) === 0 && !(hasPoint && separator === ',');
		const cause = isDeclared ? 'its column is of type integer' : 'of the numbers in other columns';
		if (!(isDeclared ? isUndisputed : isUsual))
			warnOf(doubtful, `is read as ${whole}, because ${cause}`, `Write ${whole}, or ${cell}0 for the fraction.`, warn);
		return grouping;
	}

	if (elsewhere === POINT || elsewhere === COMMA) return elsewhere;
	if (hasPoint && separator === ',') return POINT;
	const fix = `write ${whole} for the whole number or ${cell}0 for the fraction`;
	if (!hasPoint || separator === ';')
		throw csvError(place, `${cited(cell)} may be ${whole} or a fraction`, `${fix}, or declare the column as integer`);
	// Programs write most files with tabs, and they do not group digits.
	if (!declared) warnOf(doubtful, `is read as a fraction, and not as ${whole}`, `To settle it, ${fix}.`, warn);
	return POINT;
}
