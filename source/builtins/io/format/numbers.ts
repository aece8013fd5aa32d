/** Numbers as C's `printf` writes them, but exactly at any size: digits come from the true value, and a float's ties go to even. */
import {raise} from '../../../terms/arithmetic/integers.js';
import {Rational} from '../../../terms/rational.js';
import {Float, type Integer, type Numeric} from '../../../terms/term.js';
import {repeated} from '../characters.js';

/** A magnitude is `digits` times ten to the power `-scale`. Every float has such a form, as 2 divides 10. */
type Decimal = {readonly digits: string; readonly scale: number};

export type Notation = (magnitude: Decimal, precision: number) => string;

export function formatNumber(number: Numeric, notation: Notation, precision: number): string {
	if (number instanceof Rational)
		return (number.sign < 0 ? '-' : '') + notation(expansionOf(number.abs, precision), precision);
	const value = number instanceof Float ? number.value : number;
	if (Number.isNaN(value)) return 'nan';
	const sign = value < 0 || Object.is(value, -0) ? '-' : '';
	const magnitude = sign ? -value : value;
	return sign + (magnitude === Infinity ? 'inf' : notation(decimalOf(magnitude), precision));
}

function decimalOf(magnitude: number | bigint): Decimal {
	let scale = 0;
	if (typeof magnitude === 'number') for (; !Number.isInteger(magnitude); scale++) magnitude *= 2;
	return {digits: String(BigInt(magnitude) * 5n ** BigInt(scale)), scale};
}

/** More digits than any notation will show, and then a 1, so that halves go away from zero, as they do with money. */
function expansionOf({numerator, denominator}: Rational, precision: number): Decimal {
	const scale = precision + String(denominator).length + 1;
	return {digits: `${(numerator * BigInt(raise(10, scale))) / denominator}1`, scale: scale + 1};
}

/** Rounds away the last `count` digits, or appends zeros if that is negative. */
function dropDigits(digits: string, count: number): string {
	if (count <= 0) return digits + repeated('0', -count);
	const padded = digits.padStart(count + 1, '0');
	const kept = BigInt(padded.slice(0, -count));
	const dropped = padded.slice(-count);
	const roundsUp = /^50*$/.test(dropped) ? kept % 2n === 1n : dropped >= '5';
	return String(roundsUp ? kept + 1n : kept);
}

/** Puts a point before the last `places` digits. */
function withPoint(digits: string, places: number, whole = (part: string): string => part): string {
	if (places === 0) return whole(digits);
	const padded = repeated('0', places + 1 - digits.length) + digits;
	return `${whole(padded.slice(0, -places))}.${padded.slice(-places)}`;
}

export const fixed: Notation = ({digits, scale}, precision) =>
	withPoint(dropDigits(digits, scale - precision), precision);

function significant({digits, scale}: Decimal, count: number): {digits: string; exponent: number} {
	const rounded = dropDigits(digits, digits.length - count);
	// Rounding 9.99 up makes one digit more.
	return {digits: rounded.slice(0, count), exponent: digits.length - scale - 1 + rounded.length - count};
}

export const scientific: Notation = (magnitude, precision) => {
	const {digits, exponent} = significant(magnitude, precision + 1);
	return `${withPoint(digits, precision)}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
};

/** Whichever of the other two suits the size, without zeros at the end of the fraction. */
export const general: Notation = (magnitude, precision) => {
	const count = Math.min(Math.max(precision, 1), magnitude.digits.length);
	const {exponent} = significant(magnitude, count);
	const isModerate = exponent >= -4 && exponent < Math.max(precision, 1);
	const text = isModerate ? fixed(magnitude, Math.max(0, count - 1 - exponent)) : scientific(magnitude, count - 1);
	return text.replace(/(?:\.0*|(\.\d*[1-9])0*)(?=e|$)/, '$1');
};

/** An integer with a point before its last `places` digits, and the rest perhaps in groups. */
export function formatInteger(integer: Integer, places: number, separator = '', groupSize = 3): string {
	const grouped = (whole: string): string => {
		if (separator === '' || groupSize === 0) return whole;
		const groups: string[] = [];
		for (let end = whole.length; end > 0; end -= groupSize) groups.push(whole.slice(Math.max(0, end - groupSize), end));
		return groups.reverse().join(separator);
	};

	return (integer < 0 ? '-' : '') + withPoint(String(integer < 0 ? -integer : integer), places, grouped);
}
