/** Arithmetic on every kind of number. The result is a float when an operand is. */
import {evaluationError, typeError} from '../errors.js';
import {nearestFloat, Rational} from '../rational.js';
import {Float, type Exact, type Integer, type Numeric} from '../term.js';
import {binaryFraction, exactly, exactPower, fractionOf} from './fractions.js';
import {bitLength, isOdd, isSafe, measured, quotient, raise, remainder, shift} from './integers.js';
import {wholePower} from './whole-power.js';

/** The flags that decide what `/` and the powers give. */
export type ArithmeticFlags = {readonly iso: boolean; readonly exactDecimals: boolean};

/** As -1, 0 or 1, or NaN when either is NaN. No integer is rounded to a float first. */
export function compareNumeric(left: Numeric, right: Numeric): number {
	const a = left instanceof Float ? left.value : left;
	const b = right instanceof Float ? right.value : right;
	if (typeof a === 'object' || typeof b === 'object') return compareFraction(left, right);
	return a < b ? -1 : a > b ? 1 : a <= b ? 0 : Number.NaN;
}

/** A rational equals the float that it rounds to, as in SWI-Prolog, except where floats are sparser than integers. */
function compareFraction(fraction: Numeric, other: Numeric): number {
	if (!(fraction instanceof Rational)) return 0 - compareFraction(other, fraction);
	if (!(other instanceof Float)) return fraction.compare(fractionOf(other));
	if (isSafe(other.value)) return Math.sign(fraction.approximate - other.value) + 0;
	return Number.isFinite(other.value) ? fraction.compare(binaryFraction(other.value)) : -Math.sign(other.value);
}

export function toDouble(number: Numeric): number {
	if (typeof number === 'number') return number;
	return number instanceof Float ? number.value : roundToDouble(number);
}

/** Kept apart so that `toDouble` is small enough for V8 to put in line everywhere. */
function roundToDouble(number: bigint | Rational): number {
	return float(typeof number === 'bigint' ? Number(number) : number.approximate).value;
}

/** Boxes the result of an operation, which must be finite. */
export function float(value: number): Float {
	if (Number.isFinite(value)) return new Float(value);
	throw evaluationError(Number.isNaN(value) ? 'undefined' : 'float_overflow');
}

/** The integer that a whole float equals. */
export function fromDouble(value: number): Integer {
	if (isSafe(value)) return value + 0;
	if (Number.isFinite(value)) return BigInt(value);
	throw evaluationError('undefined');
}

export function add(a: Integer, b: Integer): Integer;
export function add(a: Numeric, b: Numeric): Numeric;
export function add(a: Numeric, b: Numeric): Numeric {
	if (typeof a === 'number' && typeof b === 'number' && isSafe(a + b)) return a + b;
	if (a instanceof Float || b instanceof Float) return float(toDouble(a) + toDouble(b));
	if (a instanceof Rational || b instanceof Rational) return exactly('plus', a, b);
	return measured(BigInt(a) + BigInt(b));
}

export function subtract(a: Integer, b: Integer): Integer;
export function subtract(a: Numeric, b: Numeric): Numeric;
export function subtract(a: Numeric, b: Numeric): Numeric {
	if (typeof a === 'number' && typeof b === 'number' && isSafe(a - b)) return a - b;
	if (a instanceof Float || b instanceof Float) return float(toDouble(a) - toDouble(b));
	if (a instanceof Rational || b instanceof Rational) return exactly('minus', a, b);
	return measured(BigInt(a) - BigInt(b));
}

export function multiply(a: Numeric, b: Numeric): Numeric {
	if (typeof a === 'number' && typeof b === 'number' && isSafe(a * b)) return a * b + 0;
	if (a instanceof Float || b instanceof Float) return float(toDouble(a) * toDouble(b));
	if (a instanceof Rational || b instanceof Rational) return exactly('times', a, b);
	return measured(BigInt(a) * BigInt(b));
}

export function negate(number: Numeric): Numeric {
	if (typeof number === 'number') return 0 - number;
	if (number instanceof Float) return new Float(-number.value);
	return typeof number === 'bigint' ? measured(-number) : number.negated;
}

/** Integers that divide exactly give an integer, which the standard does not allow. */
export function divide(a: Numeric, b: Numeric, flags: ArithmeticFlags): Numeric {
	if (a instanceof Float || b instanceof Float) {
		const dividend = toDouble(a);
		const divisor = toDouble(b);
		if (divisor === 0 && Math.abs(dividend) > 0) throw evaluationError('zero_divisor');
		return float(dividend / divisor);
	}

	if (a instanceof Rational || b instanceof Rational || flags.exactDecimals) return exactly('over', a, b);
	if (remainder(a, b) === 0) return flags.iso ? float(Number(quotient(a, b))) : quotient(a, b);
	return float(typeof a === 'number' && typeof b === 'number' ? a / b : nearestFloat(BigInt(a), BigInt(b)));
}

/** `^`. Two integers give an integer if there is one; otherwise the standard has an error, and the default a float. */
export function power(base: Numeric, exponent: Numeric, flags: ArithmeticFlags): Numeric {
	if (base instanceof Float || exponent instanceof Float) return floatPower(base, exponent);
	if (base instanceof Rational || exponent instanceof Rational) return rationalPower(base, exponent);
	if (exponent >= 0) return raise(base, exponent);
	if (flags.exactDecimals) return rationalPower(base, exponent);
	if (base === 1 || base === -1) return isOdd(exponent) ? base : 1;
	if (flags.iso && base !== 0) throw typeError('float', base);
	return floatPower(base, exponent);
}

/** It is a float only where the root is irrational. A negative number has odd roots, and no even ones. */
function rationalPower(base: Exact, exponent: Exact): Numeric {
	const {numerator, denominator} = fractionOf(exponent);
	const isNegative = compareNumeric(base, 0) < 0;
	if (isNegative && denominator % 2n === 0n) throw evaluationError('undefined');
	const exact = exactPower(base, exponent);
	if (exact !== undefined) return exact;
	const size = floatPower(isNegative ? negate(base) : base, exponent);
	return isNegative && numerator % 2n !== 0n ? negate(size) : size;
}

export function floatPower(base: Numeric, exponent: Numeric): Float {
	const x = toDouble(base);
	const y = toDouble(exponent);
	if (x === 0 && y < 0) throw evaluationError('zero_divisor');
	return float(x === 1 ? 1 : Number.isInteger(y) ? wholePower(x, y) : x ** y);
}

/** Applies one of `Math`'s logarithms, also to integers that are too large for a float. */
export function logarithm(log: (value: number) => number, number: Numeric): number {
	if (compareNumeric(number, 0) <= 0) throw evaluationError('undefined');
	if (number instanceof Rational && !(number.approximate > 1e-300 && number.approximate < 1e300))
		return logarithm(log, number.numerator) - logarithm(log, number.denominator);
	const excess = typeof number === 'bigint' ? bitLength(number) - 1000 : 0;
	return excess > 0 ? log(Number(shift(number as bigint, -excess))) + excess * log(2) : log(toDouble(number));
}

/** The neighbouring float in the direction of the target. */
export function nextToward(from: number, target: number): number {
	if (!(from < target || from > target)) return from === target ? target : Number.NaN;
	if (from === 0) return Math.sign(target) * Number.MIN_VALUE;
	const floats = Float64Array.of(from);
	new BigInt64Array(floats.buffer)[0] += from < target === from > 0 ? 1n : -1n;
	return floats[0];
}
