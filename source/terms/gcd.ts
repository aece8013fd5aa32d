/** The greatest common divisor, which is most of the cost of arithmetic on fractions. */

/** Below this, Euclid's plain steps are quicker. */
const LONG = 1n << 256n;

/** So many leading bits, and the sums made of them, are exact in a float. */
const LEADING_BITS = 48;

export function gcd(a: bigint, b: bigint): bigint {
	if (a < 0n) a = -a;
	if (b < 0n) b = -b;
	if (a > LONG && b > LONG) [a, b] = a < b ? shortened(b, a) : shortened(a, b);
	while (b !== 0n) [a, b] = [b, a % b];
	return a;
}

/** Lehmer's method: a run of Euclid's steps is found from the leading bits, and then applied to the whole numbers at once. */
function shortened(larger: bigint, smaller: bigint): [bigint, bigint] {
	let shift = larger.toString(16).length * 4;
	while (smaller > LONG) {
		let x = Number(larger >> BigInt(shift));
		while (x < 2 ** (LEADING_BITS - 2)) {
			shift -= LEADING_BITS - Math.ceil(Math.log2(x + 1));
			x = Number(larger >> BigInt(shift));
		}

		let y = Number(smaller >> BigInt(shift));
		let [a, b, c, d] = [1, 0, 0, 1];
		while (y + c !== 0 && y + d !== 0) {
			const quotient = Math.floor((x + a) / (y + c));
			if (quotient !== Math.floor((x + b) / (y + d))) break;
			[a, b, c, d, x, y] = [c, d, a - quotient * c, b - quotient * d, y, x - quotient * y];
		}

		if (b === 0) [larger, smaller] = [smaller, larger % smaller];
		else [larger, smaller] = [BigInt(a) * larger + BigInt(b) * smaller, BigInt(c) * larger + BigInt(d) * smaller];
	}

	return [larger, smaller];
}
