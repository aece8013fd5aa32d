/**
 * Unbounded integer arithmetic. Each operation tries JS numbers first and goes to `bigint` only when it must. Adding 0
 * to a result turns -0, which is no integer, into 0.
 */
import {effort} from '../effort.js';
import {domainError, evaluationError, resourceError, type PrologError} from '../errors.js';
import {integer, type Integer} from '../term.js';

/** About five million digits. Nothing interrupts one operation, and at this size the slowest take a second or two. */
export const MAX_BITS = 2 ** 24;

/** The same bound on time for operations that loop, in machine words handled. */
const MAX_WORK = 2 ** 28;

export function tooLarge(): PrologError {
	return resourceError('memory', 'the integer is too large to compute');
}

export function isSafe(value: number): boolean {
	return value <= Number.MAX_SAFE_INTEGER && value >= Number.MIN_SAFE_INTEGER;
}

/** Normalises the result of a `bigint` operation, and accounts for its size. */
export function measured(value: bigint): Integer {
	const approximation = Number(value);
	if (isSafe(approximation)) return approximation;
	const bits = Number.isFinite(approximation) ? 1024 : bitLength(value);
	if (bits > MAX_BITS) throw tooLarge();
	effort.spent += bits >> 6;
	return value;
}

/** The number of binary digits in the magnitude. */
export function bitLength(value: Integer): number {
	if (typeof value === 'number') {
		const size = Math.abs(value);
		return size < 2 ** 32 ? 32 - Math.clz32(size) : 64 - Math.clz32(size / 2 ** 32);
	}

	let rest = value < 0n ? -value : value;
	let bits = 0;
	for (let step = MAX_BITS; step >= 32; step /= 2) {
		for (let high = rest >> BigInt(step); high > 0n; high >>= BigInt(step)) {
			rest = high;
			bits += step;
		}
	}

	return bits + bitLength(Number(rest));
}

export function atLeast(least: 0 | 1, value: Integer): Integer {
	if (value >= least) return value;
	throw domainError(least === 0 ? 'not_less_than_zero' : 'not_less_than_one', value);
}

export function magnitude(value: Integer): Integer {
	return value < 0 ? -value : value;
}

export function isOdd(value: Integer): boolean {
	return remainder(value, 2) !== 0;
}

/** `//`, which rounds toward zero. */
export function quotient(a: Integer, b: Integer): Integer {
	if (b === 0) throw evaluationError('zero_divisor');
	if (typeof a === 'number' && typeof b === 'number') return Math.trunc(a / b) + 0;
	return measured(dividend(a) / BigInt(b));
}

/** `rem`, which has the sign of the dividend. */
export function remainder(a: Integer, b: Integer): Integer {
	if (b === 0) throw evaluationError('zero_divisor');
	if (typeof a === 'number' && typeof b === 'number') return (a % b) + 0;
	return integer(dividend(a) % BigInt(b));
}

/** A division costs as much as its dividend is long, however small the result. */
function dividend(value: Integer): bigint {
	return BigInt(measured(BigInt(value)));
}

/** `div`, which rounds down. */
export function flooredQuotient(a: Integer, b: Integer): Integer {
	const truncated = quotient(a, b);
	if (a < 0 === b < 0 || remainder(a, b) === 0) return truncated;
	return typeof truncated === 'number' && isSafe(truncated - 1) ? truncated - 1 : BigInt(truncated) - 1n;
}

/** `mod`, which has the sign of the divisor. */
export function modulo(a: Integer, b: Integer): Integer {
	const rest = remainder(a, b);
	if (rest === 0 || rest < 0 === b < 0) return rest;
	return typeof rest === 'number' && typeof b === 'number' ? rest + b : measured(BigInt(rest) + BigInt(b));
}

/** Shifts left, or right when `places` is negative. */
export function shift(value: Integer, places: Integer): Integer {
	if (typeof value === 'number' && typeof places === 'number' && places > -64 && places < 64) {
		if (places <= 0 && places > -32 && (value | 0) === value) return value >> -places;
		const shifted = Math.floor(value * 2 ** places);
		if (isSafe(shifted)) return shifted;
	}

	if (value === 0) return 0;
	if (places > MAX_BITS) throw tooLarge();
	return measured(BigInt(value) << BigInt(places));
}

/** Extends an operation on the bits of 32-bit words to all integers. */
export function bitwise(
	onWords: (a: number, b: number) => number,
	onBigints: (a: bigint, b: bigint) => bigint,
): (a: Integer, b: Integer) => Integer {
	return (a, b) => {
		if (typeof a === 'number' && typeof b === 'number') {
			if ((a | 0) === a && (b | 0) === b) return onWords(a, b);
			const result = onWords(Math.floor(a / 2 ** 32), Math.floor(b / 2 ** 32)) * 2 ** 32 + (onWords(a, b) >>> 0);
			if (isSafe(result)) return result;
		}

		return measured(onBigints(BigInt(a), BigInt(b)));
	};
}

/** The number of ones in an integer that is not negative. */
export function countOnes(value: Integer): number {
	const digits = value.toString(2);
	effort.spent += digits.length >> 3;
	let count = 0;
	for (let index = digits.indexOf('1'); index >= 0; index = digits.indexOf('1', index + 1)) count++;
	return count;
}

/** `exponent` is not negative. */
export function raise(base: Integer, exponent: Integer): Integer {
	if (exponent === 0) return 1;
	if (base === 0 || base === 1) return base;
	if (base === -1) return isOdd(exponent) ? -1 : 1;
	const bits = Number(exponent) * (typeof base === 'number' ? Math.log2(Math.abs(base)) : bitLength(base) - 1);
	if (bits > MAX_BITS) throw tooLarge();
	if (bits > 52) return measured(BigInt(base) ** BigInt(exponent));
	// JavaScript's own `**` need not be exact.
	let result = 1;
	for (let count = 0; count < exponent; count++) result *= Number(base);
	return result;
}

/** `base ** exponent mod modulus`, without the large power in between. */
export function raiseModulo(base: Integer, exponent: Integer, modulus: Integer): Integer {
	const work = bitLength(exponent) * (16 + (bitLength(modulus) / 64) ** 2);
	if (work > MAX_WORK) throw tooLarge();
	effort.spent += Math.ceil(work / 16);
	const divisor = BigInt(modulus);
	const factor = BigInt(modulo(base, modulus));
	let result = 1n;
	for (const digit of exponent.toString(2)) result = (result * result * (digit === '1' ? factor : 1n)) % divisor;
	return integer(result);
}

export function greatestCommonDivisor(a: Integer, b: Integer): Integer {
	let work = 0;
	let words = 0;
	for (let steps = 0; b !== 0; steps++) {
		if (typeof b === 'bigint' && steps % 1024 < 2) words = bitLength(b) >> 6;
		// The longer the numbers, the more a division costs for each word.
		work += words * (8 + (words >> 11));
		if (work > MAX_WORK) throw tooLarge();
		const rest: Integer = typeof a === 'number' && typeof b === 'number' ? (a % b) + 0 : integer(BigInt(a) % BigInt(b));
		a = b;
		b = rest;
	}

	effort.spent += work >> 4;
	return magnitude(a);
}
