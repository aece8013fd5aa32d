/** What the text of one cell may mean. */
import {NULL_TEXT} from '../../knowledge/relation.js';
import {normalised} from '../../syntax/decode.js';
import {parseDecimal} from '../../terms/decimals.js';
import {FALSE, TRUE} from '../../terms/names.js';
import {atom, Float, integer, PrologString, type Atom, type Exact, type Integer} from '../../terms/term.js';

/** The readings of a cell, as bits: a number with a decimal point, one with a decimal comma, and a truth value. */
export const POINT = 1;
export const COMMA = 2;
export const BOOLEAN = 4;
export type Mark = typeof POINT | typeof COMMA;

/** Zeros that lead make a code, and a plus before many digits makes a telephone number. Both are text. */
const WITH_POINT =
	/^(?:[-−]|\+(?![\d ]{8}))?(?=\.?\d)(?:0|[1-9]\d*|[1-9]\d{0,2}([, '’\u00a0\u202f])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})?(?:\.\d+(?:e[-+]?\d+)?|e[-+]\d+)?$/i;
const WITH_COMMA =
	/^(?:[-−]|\+(?![\d ]{8}))?(?=,?\d)(?:0|[1-9]\d*|[1-9]\d{0,2}([. '’\u00a0\u202f])\d{3}(?:\1\d{3})*)?(?:,\d+(?:e[-+]?\d+)?|e[-+]\d+)?$/i;
const TRUTH = /^(?:true|false)$/i;
const FORMULA = /^(?:[\t\r\n]|\s*[-=+@＝＋－＠])/;
/** NULL is saved as the bare word, and the text "null" with the mark for text. */
export const NULL_CELL = 'null';
export const NULL_TEXT_CELL = "'null";
/** A float holds any integer of this many digits. */
export const EXACT_DIGITS = 15;

/** Most numbers are a few bare digits, which need no pattern. */
export function isPlainInteger(cell: string): boolean {
	const {length} = cell;
	if (length === 0 || length > EXACT_DIGITS || (length > 1 && cell.charCodeAt(0) === 0x30)) return false;
	for (let index = 0; index < length; index++) {
		const code = cell.charCodeAt(index);
		if (code < 0x30 || code > 0x39) return false;
	}

	return true;
}

/** 0 for a cell that can only be text. */
export function readingsOf(cell: string): number {
	const readings = (WITH_POINT.test(cell) ? POINT : 0) | (WITH_COMMA.test(cell) ? COMMA : 0);
	return readings === 0 && TRUTH.test(cell) ? BOOLEAN : readings;
}

/** The digits of a number, as JavaScript reads them. */
function digitsOf(cell: string, mark: Mark): string {
	return cell
		.replace('−', '-')
		.replaceAll(mark === POINT ? /[^-.\de]/gi : /[^-,\de]/gi, '')
		.replace(',', '.');
}

export function toInteger(cell: string, mark: Mark): Integer | undefined {
	if (isPlainInteger(cell)) return Number(cell);
	const digits = (readingsOf(cell) & mark) === 0 ? null : /^(-?\d+)(?:\.0+)?$/.exec(digitsOf(cell, mark));
	return digits === null ? undefined : integer(BigInt(digits[1]));
}

/** The value of a few digits around a decimal mark, or NaN. Both terms of the division are exact, so it rounds rightly. */
export function plainDecimal(cell: string, mark: Mark): number {
	const at = cell.indexOf(mark === POINT ? '.' : ',');
	if (at < 1 || at === cell.length - 1 || cell.length > EXACT_DIGITS || (at > 1 && cell.startsWith('0'))) return NaN;
	let digits = 0;
	let scale = 1;
	for (let index = 0; index < cell.length; index++) {
		if (index === at) continue;
		const digit = cell.charCodeAt(index) - 0x30;
		if (digit < 0 || digit > 9) return NaN;
		digits = digits * 10 + digit;
		if (index > at) scale *= 10;
	}

	return digits / scale;
}

export function toReal(cell: string, mark: Mark): Float | undefined {
	const plain = plainDecimal(cell, mark);
	if (plain >= 0) return new Float(plain);
	const value = (mark === POINT ? WITH_POINT : WITH_COMMA).test(cell) ? Number(digitsOf(cell, mark)) : NaN;
	const hasVanished = value === 0 && /^[^e]*[1-9]/i.test(cell);
	return Number.isFinite(value) && !hasVanished ? new Float(value) : undefined;
}

/** Whether a float would lose digits of this number. Programs print floats with up to 17, or more with an exponent. */
export function isTooPrecise(cell: string): boolean {
	if (cell.length <= EXACT_DIGITS || /e/i.test(cell)) return false;
	const digits = cell.replaceAll(/\D/g, '');
	if (/[.,]/.test(cell)) return digits.replaceAll(/^0+|(?<!0)0+$/g, '').length > 17;
	return !Number.isSafeInteger(Number(digits));
}

export function toExact(cell: string, mark: Mark): Exact | undefined {
	return (mark === POINT ? WITH_POINT : WITH_COMMA).test(cell) ? parseDecimal(digitsOf(cell, mark)) : undefined;
}

export function toBoolean(cell: string): Atom | undefined {
	return TRUTH.test(cell) ? (cell.length === 4 ? TRUE : FALSE) : undefined;
}

export function toText(cell: string): Atom | PrologString {
	if (cell === NULL_TEXT_CELL) return NULL_TEXT;
	return atom(cell.startsWith("'") && needsApostrophe(cell) ? cell.slice(1) : cell);
}

/** Text gets a spreadsheet's mark for text, a leading apostrophe, if it would pass for a formula or another type, or be tidied. */
export function fromText(text: string): string {
	return text !== '' && needsApostrophe(text) ? `'${text}` : text;
}

function needsApostrophe(text: string): boolean {
	const bare = text.replace(/^'+/, '');
	return bare === '' || bare === NULL_CELL || FORMULA.test(bare) || readingsOf(bare) !== 0 || normalised(bare) !== bare;
}
