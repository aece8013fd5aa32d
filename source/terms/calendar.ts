/** Dates as programs have them: `date(Year, Month, Day)`, in the Gregorian calendar. */
import {compound, functor, hasFunctor, type Compound, type Term} from './term.js';

export const DATE = functor('date', 3);

const DAY = 86_400_000;

/** The days since the start of 1970, if the term is a date that exists. */
export function dayNumberOf(term: Term): number | undefined {
	if (!hasFunctor(term, DATE) || !term.args.every(part => typeof part === 'number')) return undefined;
	const [year, month, day] = term.args;
	const moment = new Date(0);
	moment.setUTCFullYear(year, month - 1, day);
	return moment.getUTCMonth() === month - 1 && moment.getUTCDate() === day ? moment.getTime() / DAY : undefined;
}

export function dateOfDay(dayNumber: number): Compound {
	const moment = new Date(dayNumber * DAY);
	return compound(DATE, [moment.getUTCFullYear(), moment.getUTCMonth() + 1, moment.getUTCDate()]);
}

/** The day number of the local date. */
export function today(): number {
	const now = new Date();
	return Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / DAY;
}

/** The day number some months later. A day that the month lacks becomes its last. */
export function monthsAfter(dayNumber: number, months: number): number {
	const moment = new Date(dayNumber * DAY);
	const day = moment.getUTCDate();
	moment.setUTCMonth(moment.getUTCMonth() + months + 1, 0);
	return moment.setUTCDate(Math.min(day, moment.getUTCDate())) / DAY;
}

/** Whole years, counted as an age is. They are negative if `to` is the earlier day. */
export function yearsBetween(from: number, to: number): number {
	if (to < from) return 0 - yearsBetween(to, from);
	const [first, last] = [from, to].map(dayNumber => dateOfDay(dayNumber).args as number[]);
	const isShort = (last[1] - first[1] || last[2] - first[2]) < 0;
	return last[0] - first[0] - Number(isShort);
}

/** A day as a sentence has it: "2 April 2024". */
export function dayText(dayNumber: number, language: string): string {
	const locale = language === 'en' ? 'en-GB' : language;
	return new Date(dayNumber * DAY).toLocaleDateString(locale, {dateStyle: 'long', timeZone: 'UTC'});
}
