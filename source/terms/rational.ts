/** An exact fraction in lowest terms, with a positive denominator. */
export class Rational {
	static readonly ZERO = new Rational(0n, 1n);
	static readonly ONE = new Rational(1n, 1n);

	static of(numerator: bigint, denominator = 1n): Rational {
		if (denominator === 1n) return new Rational(numerator, 1n);
		const divisor = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
		return new Rational(numerator / divisor, denominator / divisor);
	}

	/** The decimal that a finite float is written as, so that 0.1 is a tenth. */
	static fromFloat(value: number): Rational {
		const [, whole, places = '', exponent = '0'] = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(String(value))!;
		const shift = BigInt(Number(exponent) - places.length);
		const digits = BigInt(whole + places);
		return shift < 0n ? Rational.of(digits, 10n ** -shift) : Rational.of(digits * 10n ** shift);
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

	/** A float that is near it. */
	get approximate(): number {
		return Number(this.numerator) / Number(this.denominator);
	}

	plus({numerator, denominator}: Rational): Rational {
		if (denominator === this.denominator) return Rational.of(this.numerator + numerator, denominator);
		return Rational.of(this.numerator * denominator + numerator * this.denominator, this.denominator * denominator);
	}

	minus(other: Rational): Rational {
		return this.plus(other.negated);
	}

	times({numerator, denominator}: Rational): Rational {
		return Rational.of(this.numerator * numerator, this.denominator * denominator);
	}

	over({numerator, denominator}: Rational): Rational {
		return Rational.of(this.numerator * denominator, this.denominator * numerator);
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

function gcd(a: bigint, b: bigint): bigint {
	while (b !== 0n) [a, b] = [b, a % b];
	return a < 0n ? -a : a;
}
