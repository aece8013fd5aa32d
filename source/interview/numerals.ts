/** Numbers as replies have them: a whole number is an integer, however it is written. */
import type {Limits} from '../knowledge/phrase.js';
import {compareNumeric} from '../terms/arithmetic/numbers.js';
import {identical} from '../terms/compare.js';
import {parseDecimal, toDecimal} from '../terms/decimals.js';
import {Rational} from '../terms/rational.js';
import {Float, integer, isInteger, isNumeric, type Numeric, type Term} from '../terms/term.js';
import {atomicText} from '../terms/text.js';

const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** `1,200` and `1,5` mean different things in different places, so a comma is never guessed at. */
export function readNumeral(text: string, isExact = false): Numeric | undefined {
	const [, sign, whole, fraction = '', exponent = '0'] = NUMERAL.exec(text) ?? [];
	const value = Number(text);
	if (whole === undefined || !Number.isFinite(value)) return undefined;
	if (isExact) return parseDecimal(text);
	if (!Number.isInteger(value)) return new Float(value);
	if (Number.isSafeInteger(value)) return value + 0;

	// A float of this size has lost digits.
	const digits = BigInt(sign + whole + fraction);
	const shift = BigInt(Number(exponent) - fraction.length);
	return integer(shift < 0 ? digits / 10n ** -shift : digits * 10n ** shift);
}

/** `1.200,50` becomes `1200.50`. `1.5` can only be a fraction, and `1,200` is left unreadable, since Mexico takes it for 1200. */
export function fromSpanish(text: string): string {
	const isSpanish = /^[+-]?(?:[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?|\d+,\d+)$/.test(text);
	const isAmbiguous = /^[+-]?[1-9]\d{0,2},\d{3}$/.test(text);
	return isSpanish && !isAmbiguous ? text.replaceAll('.', '').replace(',', '.') : text;
}

/** A numeral as `fromSpanish` reads it back. A fourth place keeps three from looking like thousands. */
export function toSpanish(numeral: string): string {
	return /^-?\d+\.\d+$/.test(numeral) ? numeral.replace(/\.\d{3}$/, '$&0').replace('.', ',') : numeral;
}

/** The term itself, unless it is a whole float. */
export function asReplied(term: Term): Term {
	return term instanceof Float ? (readNumeral(atomicText(term)) ?? term) : term;
}

export function isSameNumber(left: Term, right: Term): boolean {
	if (!isNumeric(left) || !isNumeric(right)) return false;
	if (left instanceof Rational || right instanceof Rational) return compareNumeric(left, right) === 0;
	return numberIn(left) === numberIn(right) && identical(asReplied(left), asReplied(right));
}

/** A rational is held to the limits as they are shown, in decimals, however little it passes them by. */
export function isWithin(value: Term, {min = -Infinity, max = Infinity}: Limits): boolean {
	if (!(value instanceof Rational)) return numberIn(value) >= min && numberIn(value) <= max;
	const [least, most] = [min, max].map(limit => toDecimal(new Float(limit)));
	return compareNumeric(value, least) >= 0 && compareNumeric(value, most) <= 0;
}

/** A term that is no number gives NaN, which is in no range. */
export function numberIn(term: Term): number {
	if (term instanceof Float) return term.value;
	if (term instanceof Rational) return term.approximate;
	return isInteger(term) ? Number(term) : NaN;
}
