import type {Place} from '../../syntax/diagnostic.js';
import {
	BOOLEAN,
	COMMA,
	EXACT_DIGITS,
	isPlainInteger,
	isTooPrecise,
	NULL_CELL,
	NULL_TEXT_CELL,
	plainDecimal,
	POINT,
	readingsOf,
} from './cells.js';
import type {Heading} from './headings.js';
import type {Records} from './records.js';

export type Example = {readonly cell: string; readonly place: Place};

export const EITHER = POINT | COMMA;
/** After this many more words than values, a column is text beyond doubt. */
const PLAINLY_TEXT = 100;
/** Digits in three groups or more, which may be thousands or a code. A code seldom ends in 000. */
const DOTTED = /^\d+(?:\.\d{3}){2,}(?<!000)$/;
const ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;

/** What the cells of one column have shown. */
export class Evidence {
	numbers = 0;
	booleans = 0;
	words = 0;
	/** Those of the numbers that are only dotted groups, and those of them that could be IP addresses. */
	dotted = 0;
	addresses = 0;
	/** The first of each: a cell that is only text, a number too long for a float, and numbers by their readings. */
	word: Example | undefined;
	longInteger: Example | undefined;
	tooPrecise: Example | undefined;
	readonly marked: (Example | undefined)[] = [];
	/** The marks by which some number has a fraction. */
	fractions = 0;
	hasCode = false;
	hasNull = false;

	constructor(readonly heading: Heading) {}

	get marks(): number {
		return (this.marked[POINT] ? POINT : 0) | (this.marked[COMMA] ? COMMA : 0);
	}

	/** Whether it is a column of numbers, whatever their mark. */
	get isNumeric(): boolean {
		return this.numbers > this.addresses && this.words + this.booleans === 0;
	}

	note(cells: string[], records: Records): void {
		const {index} = this.heading;
		const cell = cells[index];
		if (cell === NULL_CELL || cell === NULL_TEXT_CELL) {
			this.hasNull = true;
			if (cell === NULL_CELL) return;
		}

		if (this.words > this.numbers + this.booleans + PLAINLY_TEXT) return;
		if (isPlainInteger(cell)) return void this.numbers++;
		const {marks} = this;
		if ((marks === POINT || marks === COMMA) && (this.fractions & marks) !== 0 && plainDecimal(cell, marks) >= 0)
			return void this.numbers++;
		const readings = readingsOf(cell);
		if (readings === BOOLEAN) return void this.booleans++;
		if (readings !== 0) return this.noteNumber(cell, readings, records);
		this.words++;
		this.word ??= this.example(cell, records);
		this.hasCode ||= /^['0+]\d/.test(cell) || ADDRESS.test(cell);
	}

	private noteNumber(cell: string, readings: number, records: Records): void {
		this.numbers++;
		if (readings === COMMA && DOTTED.test(cell)) {
			this.dotted++;
			if (ADDRESS.test(cell)) this.addresses++;
		}

		if (isTooPrecise(cell)) this.tooPrecise ??= this.example(cell, records);
		const hasExponent = /e/i.test(cell);
		const fractions = hasExponent ? EITHER : (cell.includes('.') ? POINT : 0) | (cell.includes(',') ? COMMA : 0);
		this.fractions |= fractions;
		if (fractions === 0 && cell.length > EXACT_DIGITS) this.longInteger ??= this.example(cell, records);
		if (fractions !== 0 && (readings !== EITHER || !hasExponent)) this.marked[readings] ??= this.example(cell, records);
	}

	private example(cell: string, records: Records): Example {
		return {cell, place: records.place(this.heading.index)};
	}
}
