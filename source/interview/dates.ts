/** Dates as people type them. */
import {DATE, dayNumberOf} from '../terms/calendar.js';
import {compound, type Term} from '../terms/term.js';

const MONTHS = [
	'january february march april may june july august september october november december',
	'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
].map(names => names.split(' '));

const FILLERS = new Set(['the', 'of', 'el', 'de', 'del']);
const YEAR = /^[1-9]\d{3}$/;

/** The dates that a text could mean. `03/04/2019` has two, and a year of two digits has none. */
export function datesMeant(text: string): Term[] {
	const words = text
		.toLowerCase()
		.replace(/^date\((.*)\)$/, '$1')
		.replace(/\b(\d\d?)(?:st|nd|rd|th|º)/, '$1')
		.split(/[\s,./-]+/)
		.filter(word => !FILLERS.has(word));
	if (words.length !== 3) return [];
	const [first, second, third] = words;
	const orders = YEAR.test(first) ? [words] : [[third, second, first]];
	if (YEAR.test(third) && Number(first) !== Number(second)) orders.push([third, first, second]);
	return orders
		.filter(([year, , day]) => YEAR.test(year) && /^\d\d?$/.test(day))
		.map(([year, month, day]) => compound(DATE, [Number(year), monthNumber(month), Number(day)]))
		.filter(date => dayNumberOf(date) !== undefined);
}

/** A name may be cut to three letters. What is no month gives 0. */
function monthNumber(word: string): number {
	if (/^\d\d?$/.test(word)) return Number(word);
	const start = word.replace(/^set/, 'sept');
	return word.length < 3 ? 0 : Math.max(...MONTHS.map(names => names.findIndex(name => name.startsWith(start)))) + 1;
}
