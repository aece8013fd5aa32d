/** The notations for numbers, in both directions. */
import {MOST_DIGITS, parseDecimal} from '../terms/decimals.js';
import {Rational} from '../terms/rational.js';
import {Float, integer, rational, type Integer, type Numeric} from '../terms/term.js';
import {codeAt, digitValue, skipAlphanumerics, skipDigits, stepOver} from './characters.js';
import {Mistake} from './mistake.js';
import type {Operators} from './operators.js';
import {readEscape, type Lexeme} from './quoted.js';

const RADIX_LETTERS: Readonly<Record<string, number>> = {b: 2, o: 8, x: 16};
const TOO_LONG = 'This number has too many digits to be kept exactly.';

/** Reads the longest number that begins with the digit at `start`. */
export function readNumber(text: string, start: number, iso: boolean, operators?: Operators): Lexeme<Numeric> {
	const end = skipDigits(text, start, 10);
	const isZero = end === start + 1 && text[start] === '0';
	if (isZero && text[end] === "'") return readCharacterCode(text, start, iso) ?? {value: 0, end};

	const radix = isZero ? RADIX_LETTERS[text[end]] : text[end] === "'" && !iso ? Number(text.slice(start, end)) : 0;
	if (radix >= 2 && radix <= 36 && digitValue(codeAt(text, end + 1)) < radix) {
		return readInteger(text, end + 1, radix, iso);
	}

	const isExact = operators?.exactDecimals ?? false;
	const decimal = readDecimal(text, start, end, iso, isExact);
	if (decimal) return decimal;
	const whole = readInteger(text, start, 10, iso);
	if (text[whole.end] !== 'r' || (iso && !isExact)) return whole;
	return readRational(text, start, whole, operators) ?? whole;
}

/** `1r3`. Where the `r3` is an operator or the start of a longer name, the integer stands alone. */
function readRational(
	text: string,
	start: number,
	numerator: Lexeme<Integer>,
	operators?: Operators,
): Lexeme<Numeric> | undefined {
	const name = text.slice(numerator.end, skipAlphanumerics(text, numerator.end));
	if (!/^r\d+(?:_\d+)*$/.test(name) || operators?.has(name)) return undefined;
	const end = numerator.end + name.length;
	const refusal = (message: string): Lexeme<Numeric> => ({value: new Mistake('illegal_number', message, start), end});
	if (Math.min(numerator.end - start, name.length) > MOST_DIGITS) return refusal(TOO_LONG);
	const denominator = BigInt(name.replaceAll(/\D/g, ''));
	if (denominator === 0n) return refusal('The denominator of a rational cannot be 0.');
	return {value: rational(Rational.of(BigInt(numerator.value as Integer), denominator)), end};
}

/** `0'a`. Where no character follows, the 0 stands alone and the quote opens an atom. */
function readCharacterCode(text: string, start: number, iso: boolean): Lexeme<Numeric> | undefined {
	const offset = start + 2;
	if (text[offset] === '\\') {
		const {value, end} = readEscape(text, offset, iso);
		if (value === '') return undefined;
		return {value: value instanceof Mistake ? value : value.codePointAt(0)!, end};
	}

	if (text[offset] === "'") {
		if (text[offset + 1] === "'") return {value: 0x27, end: offset + 2};
		return iso ? undefined : {value: 0x27, end: offset + 1};
	}

	if (codeAt(text, offset) >= (iso ? 0x20 : 0)) return {value: text.codePointAt(offset)!, end: stepOver(text, offset)};
	return {value: new Mistake('illegal_number', "A character must follow 0'.", start), end: offset};
}

function readInteger(text: string, start: number, radix: number, iso: boolean): Lexeme<Integer> {
	let end = skipDigits(text, start, radix);
	let digits = text.slice(start, end);
	// A space groups only thousands, so that a forgotten comma is still an error in f(2 3).
	const thousands = radix === 10 && digits.length <= 3;
	while (!iso) {
		const next = text[end] === '_' || text[end] === ' ' ? skipDigits(text, end + 1, radix) : end;
		if (text[end] === ' ' ? !thousands || next !== end + 4 : next <= end + 1) break;
		digits += text.slice(end + 1, next);
		end = next;
	}

	const value = Number.parseInt(digits, radix);
	return {value: Number.isSafeInteger(value) ? value : integer(parseBig(digits, radix)), end};
}

/** By halves, which keeps a long numeral from taking quadratic time. */
function parseBig(digits: string, radix: number): bigint {
	if (radix === 10) return BigInt(digits);
	if (digits.length <= 10) return BigInt(Number.parseInt(digits, radix));
	const half = digits.length >> 1;
	const high = parseBig(digits.slice(0, -half), radix);
	return high * BigInt(radix) ** BigInt(half) + parseBig(digits.slice(-half), radix);
}

function readDecimal(
	text: string,
	start: number,
	point: number,
	iso: boolean,
	isExact: boolean,
): Lexeme<Numeric> | undefined {
	let end = point;
	if (text[point] === '.' && digitValue(codeAt(text, point + 1)) < 10) {
		end = skipDigits(text, point + 1, 10);
		if (!iso && text.startsWith('Inf', end)) return {value: new Float(Infinity), end: end + 3};
		if (!iso && text.startsWith('NaN', end)) return {value: new Float(NaN), end: end + 3};
	} else if (iso) return undefined;

	if (text[end] === 'e' || text[end] === 'E') {
		const digits = text[end + 1] === '+' || text[end + 1] === '-' ? end + 2 : end + 1;
		if (digitValue(codeAt(text, digits)) < 10) end = skipDigits(text, digits, 10);
	}

	if (end === point) return undefined;
	if (isExact)
		return {value: parseDecimal(text.slice(start, end)) ?? new Mistake('illegal_number', TOO_LONG, start), end};
	const value = Number(text.slice(start, end));
	if (Number.isFinite(value)) return {value: new Float(value), end};
	return {value: new Mistake('illegal_number', 'This number is too large for a float.', start), end};
}
