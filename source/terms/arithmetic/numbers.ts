/** Arithmetic on integers and floats alike. The result is a float when an operand is. */
import {evaluationError, typeError} from '../errors.js';
import {Float, type Integer, type Numeric} from '../term.js';
import {bitLength, isOdd, isSafe, magnitude, measured, quotient, raise, remainder, shift} from './integers.js';
import {wholePower} from './whole-power.js';

/** As -1, 0 or 1, or NaN when either is NaN. It is exact: no integer is rounded to a float first. */
export function compareNumeric(left: Numeric, right: Numeric): number {
	const a = left instanceof Float ? left.value : left;
	const b = right instanceof Float ? right.value : right;
	return a < b ? -1 : a > b ? 1 : a <= b ? 0 : Number.NaN;
}

export function toDouble(number: Numeric): number {
	if (typeof number === 'number') return number;
	return typeof number === 'bigint' ? float(Number(number)).value : number.value;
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
	return measured(BigInt(a) + BigInt(b));
}

export function subtract(a: Integer, b: Integer): Integer;
export function subtract(a: Numeric, b: Numeric): Numeric;
export function subtract(a: Numeric, b: Numeric): Numeric {
	if (typeof a === 'number' && typeof b === 'number' && isSafe(a - b)) return a - b;
	if (a instanceof Float || b instanceof Float) return float(toDouble(a) - toDouble(b));
	return measured(BigInt(a) - BigInt(b));
}

export function multiply(a: Numeric, b: Numeric): Numeric {
	if (typeof a === 'number' && typeof b === 'number' && isSafe(a * b)) return a * b + 0;
	if (a instanceof Float || b instanceof Float) return float(toDouble(a) * toDouble(b));
	return measured(BigInt(a) * BigInt(b));
}

export function negate(number: Numeric): Numeric {
	if (typeof number === 'number') return 0 - number;
	return typeof number === 'bigint' ? measured(-number) : new Float(-number.value);
}

/** Integers that divide exactly give an integer, which the standard does not allow. */
export function divide(a: Numeric, b: Numeric, iso: boolean): Numeric {
	if (a instanceof Float || b instanceof Float) {
		const dividend = toDouble(a);
		const divisor = toDouble(b);
		if (divisor === 0 && Math.abs(dividend) > 0) throw evaluationError('zero_divisor');
		return float(dividend / divisor);
	}

	if (remainder(a, b) === 0) return iso ? float(Number(quotient(a, b))) : quotient(a, b);
	return float(typeof a === 'number' && typeof b === 'number' ? a / b : ratio(a, b));
}

/** The nearest float to a fraction whose parts may each be too large for one. */
function ratio(a: Integer, b: Integer): number {
	const scale = 64 - bitLength(a) + bitLength(b);
	const dividend = scale > 0 ? BigInt(a) << BigInt(scale) : BigInt(a);
	const divisor = scale > 0 ? BigInt(b) : BigInt(b) << BigInt(-scale);
	// The lowest bit stands for the remainder, so that what is just over a tie is not rounded as one.
	const size = BigInt(magnitude(dividend / divisor)) | (dividend % divisor === 0n ? 0n : 1n);
	return (a < 0 === b < 0 ? 1 : -1) * (Number(size) / 2 ** 64) * 2 ** (64 - scale);
}

/** `^`. Two integers give an integer if there is one; otherwise the standard has an error, and the default a float. */
export function power(base: Numeric, exponent: Numeric, iso: boolean): Numeric {
	if (base instanceof Float || exponent instanceof Float) return floatPower(base, exponent);
	if (exponent >= 0) return raise(base, exponent);
	if (base === 1 || base === -1) return isOdd(exponent) ? base : 1;
	if (iso && base !== 0) throw typeError('float', base);
	return floatPower(base, exponent);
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
