/** The functions of statistics that `Math` lacks, good to about fourteen digits. */

const ROOT_PI = Math.sqrt(Math.PI);

/** The series converges quickly below this, and the continued fraction above. */
const CROSSOVER = 1;

export function erf(x: number): number {
	if (!(Math.abs(x) < CROSSOVER)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
	let sum = 0;
	for (let n = 20; n > 0; n--) sum = ((-x * x) / n) * (1 / (2 * n + 1) + sum);
	return (2 / ROOT_PI) * (x + x * sum);
}

/** 1 - erf(x), which keeps its digits far into the tail. */
export function erfc(x: number): number {
	if (x < CROSSOVER) return 1 - erf(x);
	let fraction = x;
	for (let n = 200; n > 0; n--) fraction = x + n / 2 / fraction;
	return Math.exp(-x * x) / ROOT_PI / fraction;
}

/** Of 1/x, 1/x³ and so on in Stirling's series. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360_360, 1 / 156];

/** The logarithm of |Γ(x)|. */
export function logGamma(x: number): number {
	if (x <= 0) return Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x % 1)))) - logGamma(1 - x);
	let product = 1;
	if (Number.isInteger(x) && x < 100) {
		while (--x > 1) product *= x;
		return Math.log(product);
	}

	// The series needs a large argument, and Γ(x + 1) = x Γ(x).
	for (; x < 10; x++) product *= x;
	const series = STIRLING.reduceRight((sum, coefficient) => coefficient + sum / (x * x), 0) / x;
	return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}
