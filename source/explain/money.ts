/** Amounts of money: 2,600.00, or in Spanish 2.600,00. */
import type {Language} from '../knowledge/flags.js';
import {decimalText, toDecimal} from '../terms/decimals.js';
import {Rational} from '../terms/rational.js';
import {isInteger, type Term} from '../terms/term.js';

const MARKS: Record<Language, readonly [thousands: string, point: string]> = {en: [',', '.'], es: ['.', ',']};

/** Rounds to cents, with a half going away from zero. A float counts as the decimal that it is written as. */
export function moneyText(amount: Term, language: Language): string | undefined {
	const exact = toDecimal(amount);
	if (isInteger(exact)) return punctuated(`${exact}.00`, language);
	if (!(exact instanceof Rational)) return undefined;
	const [numerator, denominator] = [BigInt(exact.numerator) * BigInt(exact.sign), BigInt(exact.denominator)];
	const cents = (200n * numerator + denominator) / (2n * denominator);
	const sign = exact.sign < 0 && cents > 0n ? '-' : '';
	return punctuated(`${sign}${cents / 100n}.${String(cents % 100n).padStart(2, '0')}`, language);
}

/** A reply or a limit is not rounded, since the rounded amount might not do. A whole one has no cents. */
export function unroundedMoneyText(amount: Term, language: Language): string | undefined {
	const exact = toDecimal(amount);
	if (isInteger(exact)) return punctuated(String(exact), language);
	const numeral = exact instanceof Rational ? decimalText(exact) : undefined;
	return numeral && punctuated(numeral.replace(/\.\d$/, '$&0'), language);
}

function punctuated(numeral: string, language: Language): string {
	const [thousands, point] = MARKS[language];
	const [whole, ...fraction] = numeral.split('.');
	return [whole.replaceAll(/\B(?=(?:\d{3})+$)/g, thousands), ...fraction].join(point);
}
