/** Dates as programs have them: `date(Year, Month, Day)`, in the Gregorian calendar. */
import {compound, functor, hasFunctor, type Compound, type Term} from './term.js';

export const DATE = functor('date', 3);

const DAY = 86_400_000;

/** The days since the start of 1970, if the term is a date that exists. */
export function dayNumberOf(term: Term): number | undefined {
	if (!hasFunctor(term, DATE) || !term.args.every(part => typeof part === 'number')) return undefined;
	const [year, month, day] = term.args as number[];
	const moment = new Date(0);
	moment.setUTCFullYear(year, month - 1, day);
	return moment.getUTCMonth() === month - 1 && moment.getUTCDate() === day ? moment.getTime() / DAY : undefined;
}

export function dateOfDay(dayNumber: number): Compound {
	const moment = new Date(dayNumber * DAY);
	return compound(DATE, [moment.getUTCFullYear(), moment.getUTCMonth() + 1, moment.getUTCDate()]);
}
