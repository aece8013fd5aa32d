import {gcd} from './gcd.js';

/**
 * An exact fraction in lowest terms, with a positive denominator. The constraint solvers calculate with whole ones too,
 * but one that is a term is never whole: make it with `rational`.
 */
export class Rational {
	static readonly ZERO = new Rational(0n, 1n);
	static readonly ONE = new Rational(1n, 1n);

	static of(numerator: bigint, denominator = 1n): Rational {
		if (denominator === 1n) return new Rational(numerator, 1n);
		const divisor = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
		return new Rational(numerator / divisor, denominator / divisor);
	}

	/** The value of a numeral such as `-12.5e3`. The caller sees to it that the exponent is moderate. */
	static fromDecimal(numeral: string): Rational {
		const [mantissa, exponent = '0'] = numeral.split(/e/i);
		const [whole, places = ''] = mantissa.split('.');
		const shift = BigInt(Number(exponent) - places.length);
		const digits = BigInt(whole + places);
		return shift < 0n ? Rational.of(digits, 10n ** -shift) : Rational.of(digits * 10n ** shift);
	}

	/** The decimal that a finite float is written as, so that 0.1 is a tenth. */
	static fromFloat(value: number): Rational {
		return Rational.fromDecimal(String(value));
	}

	private constructor(
		readonly numerator: bigint,
		readonly denominator: bigint,
	) {}

	get sign(): number {
		return this.numerator > 0n ? 1 : this.numerator < 0n ? -1 : 0;
	}

	get isInteger(): boolean {
		return this.denominator === 1n;
	}

	get negated(): Rational {
		return new Rational(-this.numerator, this.denominator);
	}

	get abs(): Rational {
		return this.sign < 0 ? this.negated : this;
	}

	get floor(): Rational {
		const quotient = this.numerator / this.denominator;
		return Rational.of(this.sign < 0 && !this.isInteger ? quotient - 1n : quotient);
	}

	get ceiling(): Rational {
		return this.negated.floor.negated;
	}

	get truncated(): Rational {
		return Rational.of(this.numerator / this.denominator);
	}

	/** Halves go away from zero. */
	get rounded(): Rational {
		return Rational.of((2n * this.numerator + BigInt(this.sign) * this.denominator) / (2n * this.denominator));
	}

	/** The nearest float, which may be infinite. */
	get approximate(): number {
		return nearestFloat(this.numerator, this.denominator);
	}

	/** It must not be zero. */
	get inverse(): Rational {
		const {numerator, denominator} = this;
		return numerator < 0n ? new Rational(-denominator, -numerator) : new Rational(denominator, numerator);
	}

	/** Sums and products cancel before they multiply, which is quick whenever one operand is short. */
	plus({numerator, denominator}: Rational): Rational {
		if (denominator === this.denominator) return Rational.of(this.numerator + numerator, denominator);
		const shared = gcd(this.denominator, denominator);
		const sum = this.numerator * (denominator / shared) + numerator * (this.denominator / shared);
		const divisor = gcd(sum, shared);
		return new Rational(sum / divisor, (this.denominator / shared) * (denominator / divisor));
	}

	minus(other: Rational): Rational {
		return this.plus(other.negated);
	}

	times({numerator, denominator}: Rational): Rational {
		if (denominator === 1n && this.denominator === 1n) return new Rational(this.numerator * numerator, 1n);
		const first = gcd(this.numerator, denominator);
		const second = gcd(numerator, this.denominator);
		return new Rational(
			(this.numerator / first) * (numerator / second),
			(this.denominator / second) * (denominator / first),
		);
	}

	over(other: Rational): Rational {
		return this.times(other.inverse);
	}

	/** `exponent` is not negative. */
	toThe(exponent: bigint): Rational {
		return new Rational(this.numerator ** exponent, this.denominator ** exponent);
	}

	compare({numerator, denominator}: Rational): number {
		const [left, right] = [this.numerator * denominator, numerator * this.denominator];
		return left < right ? -1 : left > right ? 1 : 0;
	}

	toString(): string {
		return this.isInteger ? String(this.numerator) : `${this.numerator}/${this.denominator}`;
	}
}

/** The positive factor that makes fractions into integers with no common divisor. They must not all be zero. */
export function integerScale(fractions: readonly Rational[]): Rational {
	const multiple = fractions.reduce((lcm, {denominator}) => (lcm / gcd(lcm, denominator)) * denominator, 1n);
	return Rational.of(
		multiple,
		fractions.reduce((divisor, {numerator}) => gcd(divisor, numerator), 0n),
	);
}

/** The float nearest to a fraction whose parts may each be too large for one. Ties go to even. */
export function nearestFloat(numerator: bigint, denominator: bigint): number {
	const [top, bottom] = [numerator, denominator].map(part => (part < 0n ? -part : part));
	if (top <= Number.MAX_SAFE_INTEGER && bottom <= Number.MAX_SAFE_INTEGER)
		return Number(numerator) / Number(denominator);
	const scaled = (shift: number): [bigint, bigint] =>
		shift > 0 ? [top << BigInt(shift), bottom] : [top, bottom << BigInt(-shift)];

	// The shift leaves a quotient of 53 bits, or of fewer where floats have fewer.
	let shift = bottom.toString(2).length - top.toString(2).length;
	const [high, low] = scaled(shift);
	shift = Math.min(shift + (high < low ? 53 : 52), 1074);
	const [dividend, divisor] = scaled(shift);
	const quotient = dividend / divisor;
	const excess = 2n * (dividend % divisor) - divisor;
	const rounded = excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
	const half = shift >> 1;
	return (numerator < 0n === denominator < 0n ? 1 : -1) * Number(rounded) * 2 ** -half * 2 ** (half - shift);
}
