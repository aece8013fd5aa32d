/** Between rationals and decimals, which are the same thing under the flag `exact_decimals`. */
import {Rational} from './rational.js';
import {Float, rational, type Exact, type Term} from './term.js';

/** Cancelling takes quadratic time, so longer numerals are neither read as fractions nor written as decimals. */
export const MOST_DIGITS = 20_000;

/** The exact value of a numeral such as `-12.5e3`, unless it has too many digits. */
export function parseDecimal(numeral: string): Exact | undefined {
	const exponent = Number(numeral.split(/e/i)[1] ?? 0);
	if (numeral.length + Math.abs(exponent) > MOST_DIGITS) return undefined;
	return rational(Rational.fromDecimal(numeral));
}

/** A finite float as the shortest decimal that reads back as it. Any other term stays as it is. */
export function toDecimal<Other extends Term>(term: Other): Other | Exact {
	return term instanceof Float && Number.isFinite(term.value) ? rational(Rational.fromFloat(term.value)) : term;
}

/** All the digits of a fraction that is not whole, if they come to an end. */
export function decimalText({numerator, denominator, sign}: Rational): string | undefined {
	// A denominator that divides some power of ten has no more twos or fives than it has bits.
	const places = denominator.toString(2).length;
	if (places > 4 * MOST_DIGITS) return undefined;
	const power = 10n ** BigInt(places);
	if (power % denominator !== 0n) return undefined;
	const digits = String(BigInt(sign) * numerator * (power / denominator)).padStart(places + 1, '0');
	let end = digits.length;
	while (digits[end - 1] === '0') end--;
	const text = `${sign < 0 ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places, end)}`;
	return text.length <= MOST_DIGITS ? text : undefined;
}
