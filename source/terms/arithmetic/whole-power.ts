/**
 * Whole powers of floats. V8's own `**` is often one unit out in the last place, which shows in answers as plain as
 * `10.0 ** -5`. Working with twice the precision leaves only the final rounding.
 */

/** A value as the sum of a float and a far smaller correction. */
type Wide = readonly [high: number, low: number];

/** Beyond this, or its inverse, the corrections would overflow or vanish. */
const RANGE = 1e280;

export function wholePower(base: number, exponent: number): number {
	if (exponent === 0) return 1;
	if (exponent === 2) return base * base;
	const estimate = base ** exponent;
	if (!(Math.abs(estimate) < RANGE && Math.abs(estimate) > 1 / RANGE)) return estimate;
	let result: Wide = [1, 0];
	for (const digit of Math.abs(exponent).toString(2)) {
		result = times(result, result);
		if (digit === '1') result = times(result, [base, 0]);
	}

	if (exponent > 0) return result[0];
	// One step of Newton's method refines the inverse.
	const inverse = 1 / result[0];
	const [high, low] = times(result, [inverse, 0]);
	return inverse + inverse * (1 - high - low);
}

/** Dekker's product: the halves of two floats multiply exactly, and so give what rounding took from the whole. */
function times([a, aLow]: Wide, [b, bLow]: Wide): Wide {
	const product = a * b;
	const a1 = upperHalf(a);
	const b1 = upperHalf(b);
	const lost = a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
	const correction = lost + a * bLow + aLow * b;
	const high = product + correction;
	return [high, correction - (high - product)];
}

function upperHalf(value: number): number {
	const scaled = value * (2 ** 27 + 1);
	return scaled - (scaled - value);
}
