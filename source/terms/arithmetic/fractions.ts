/** Exact arithmetic on integers and rationals alike, within bounds on time and memory. */
import {effort} from '../effort.js';
import {evaluationError, typeError} from '../errors.js';
import {nearestFloat, Rational} from '../rational.js';
import {Float, rational, type Exact, type Numeric} from '../term.js';
import {bitLength, MAX_BITS, tooLarge} from './integers.js';

/** Cancelling takes quadratic time in the shorter operand, and at this size a few seconds. */
const MOST_BITS_CANCELLED = 2 ** 18;

export function fractionOf(number: Exact): Rational {
	return number instanceof Rational ? number : Rational.of(BigInt(number));
}

export function expectExact(number: Numeric): Exact {
	if (number instanceof Float) throw typeError('rational', number);
	return number;
}

function bitsOf({numerator, denominator}: Rational): number {
	const size = Math.max(Math.abs(Number(numerator)), Number(denominator));
	return Number.isFinite(size) ? Math.log2(size) : Math.max(bitLength(numerator), bitLength(denominator));
}

export function exactly(operation: 'plus' | 'minus' | 'times' | 'over', a: Exact, b: Exact): Exact {
	if (operation === 'over' && b === 0) throw evaluationError('zero_divisor');
	const left = fractionOf(a);
	const right = fractionOf(b);
	const leftBits = bitsOf(left);
	const rightBits = bitsOf(right);
	if (Math.min(leftBits, rightBits) > MOST_BITS_CANCELLED || leftBits + rightBits > MAX_BITS) throw tooLarge();
	effort.spent += Math.ceil(((leftBits + 64) * (rightBits + 64)) / 2048);
	return rational(left[operation](right));
}

/** A power, if it is rational. A negative base must have an exponent with an odd denominator. */
export function exactPower(base: Exact, exponent: Exact): Exact | undefined {
	const {numerator: times, denominator: degree} = fractionOf(exponent);
	if (base === 0 && times < 0n) throw evaluationError('zero_divisor');
	if (base === 0) return times === 0n ? 1 : 0;
	const root = degree === 1n ? fractionOf(base) : exactRoot(fractionOf(base), degree);
	if (root === undefined) return undefined;
	const count = times < 0n ? -times : times;
	const bits = bitsOf(root);
	if (bits === 0) return count % 2n === 0n ? 1 : root.sign;
	if (bits * Number(count) > MAX_BITS) throw tooLarge();
	effort.spent += (bits * Number(count)) >> 6;
	return rational((times < 0n ? root.inverse : root).toThe(count));
}

function exactRoot(value: Rational, degree: bigint): Rational | undefined {
	if (bitsOf(value) > MOST_BITS_CANCELLED) throw tooLarge();
	const [top, bottom] = [value.abs.numerator, value.denominator].map(part => wholeRoot(part, degree));
	return top && bottom ? Rational.of(BigInt(value.sign) * top, bottom) : undefined;
}

/** By Newton's method, which descends to the root from an estimate just above it. */
function wholeRoot(value: bigint, degree: bigint): bigint | undefined {
	if (value === 1n) return value;
	const bits = bitLength(value);
	if (degree >= bits) return undefined;
	const dropped = Math.max(bits - 64, 0);
	const rootBits = (Math.log2(Number(value >> BigInt(dropped))) + dropped) / Number(degree);
	const shift = Math.max(Math.floor(rootBits) - 30, 0);
	let root = BigInt(Math.ceil(2 ** (rootBits - shift)) + 1) << BigInt(shift);
	for (;;) {
		const next = ((degree - 1n) * root + value / root ** (degree - 1n)) / degree;
		if (next >= root) return root ** degree === value ? root : undefined;
		root = next;
	}
}

/** The very value of a float. */
export function binaryFraction(value: number): Rational {
	if (!Number.isFinite(value)) throw evaluationError(Number.isNaN(value) ? 'undefined' : 'rational_overflow');
	let places = 0n;
	for (; !Number.isInteger(value); places++) value *= 2;
	return Rational.of(BigInt(value), 1n << places);
}

/** A short fraction that rounds to the float: the first such among the convergents of its continued fraction. */
export function simpleFraction(value: number): Rational {
	let [top, bottom, lastTop, lastBottom] = [1n, 0n, 0n, 1n];
	let rest = Math.abs(value);
	// The terms are worked out in floats, as SWI-Prolog's are, and so may miss.
	for (let count = 0; count < 100 && Number.isFinite(rest); count++) {
		const term = BigInt(Math.floor(rest));
		[top, bottom, lastTop, lastBottom] = [term * top + lastTop, term * bottom + lastBottom, top, bottom];
		if (nearestFloat(top, bottom) === Math.abs(value)) return Rational.of(value < 0 ? -top : top, bottom);
		rest = 1 / (rest % 1);
	}

	return binaryFraction(value);
}
