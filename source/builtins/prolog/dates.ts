/** The calendar. Offsets count seconds west of Greenwich, as in SWI-Prolog's `date/9`, and names are English. */
import type {ArithmeticContext} from '../../terms/arithmetic/evaluables.js';
import {evaluate} from '../../terms/arithmetic/evaluate.js';
import {DATE, dateOfDay, dayNumberOf, monthsAfter, yearsBetween} from '../../terms/calendar.js';
import {domainError, representationError} from '../../terms/errors.js';
import {expectBound, expectInteger, mismatch} from '../../terms/expect.js';
import {
	atom,
	Compound,
	Float,
	functor,
	hasFunctor,
	struct,
	Variable,
	type Functor,
	type Term,
} from '../../terms/term.js';
import {textOf} from '../../terms/text.js';
import {deterministic, mapping, type Family} from '../declare.js';
import {expectSeconds} from './time.js';

const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const DAY_MILLISECONDS = 86_400_000;
const UNKNOWN = atom('-');

/** A moment as seen in one time zone. The UTC fields of `wall` are what a clock there shows. */
type Reading = {readonly stamp: number; readonly offset: number; readonly wall: Date};

function checked(date: Date): Date {
	if (Number.isNaN(date.getTime())) throw representationError('time');
	return date;
}

function localOffset(stamp: number): number {
	return Math.round(checked(new Date(stamp * 1000)).getTimezoneOffset() * 60);
}

function readingAt(stamp: number, offset = localOffset(stamp)): Reading {
	return {stamp, offset, wall: checked(new Date((Math.floor(stamp) - offset) * 1000))};
}

/** Fields that overflow carry, so that the 32nd of January is the 1st of February. An unbound offset means local time. */
function readingOf(date: Term): Reading {
	if (!(date instanceof Compound) || date.name !== 'date' || (date.arity !== 3 && date.arity !== 9))
		throw mismatch('date', date);
	const [year, month, day, hour = 0, minute = 0, second = 0, offset = new Variable()] = date.args;
	const field = (term: Term, least = 0): number => (term instanceof Variable ? least : Number(expectInteger(term)));
	const wall = new Date(0);
	wall.setUTCFullYear(field(expectBound(year)), field(month, 1) - 1, field(day, 1));
	wall.setUTCHours(field(hour), field(minute));
	const shown = checked(wall).getTime() / 1000 + (second instanceof Variable ? 0 : expectSeconds(second));
	const west = offset instanceof Variable ? localOffset(shown + localOffset(shown)) : field(offset);
	return readingAt(shown + west, west);
}

function dateOf(stamp: number, zone: Term): Term {
	const isUniversal = zone === atom('UTC');
	const {offset, wall} = readingAt(stamp, zone === atom('local') ? undefined : fixedOffset(zone));
	const day = [wall.getUTCFullYear(), wall.getUTCMonth() + 1, wall.getUTCDate()];
	const clock = [wall.getUTCHours(), wall.getUTCMinutes(), new Float(wall.getUTCSeconds() + fractionOf(stamp))];
	return struct('date', ...day, ...clock, offset, isUniversal ? zone : UNKNOWN, UNKNOWN);
}

function fixedOffset(zone: Term): number {
	if (zone === atom('UTC')) return 0;
	if (typeof zone === 'number') return zone;
	throw domainError('timezone', zone, "A zone is local, 'UTC' or a number of seconds west of Greenwich");
}

function fractionOf(stamp: number): number {
	return stamp - Math.floor(stamp);
}

const padded = (number: number, width = 2): string => String(Math.floor(number)).padStart(width, '0');

/** A directive is either worked out or short for others. */
const DIRECTIVES: Readonly<Record<string, string | ((reading: Reading) => string)>> = {
	Y: ({wall}) => String(wall.getUTCFullYear()),
	y: ({wall}) => padded(wall.getUTCFullYear() % 100),
	m: ({wall}) => padded(wall.getUTCMonth() + 1),
	B: ({wall}) => MONTHS[wall.getUTCMonth()],
	b: ({wall}) => MONTHS[wall.getUTCMonth()].slice(0, 3),
	d: ({wall}) => padded(wall.getUTCDate()),
	e: ({wall}) => String(wall.getUTCDate()).padStart(2),
	j: ({wall}) => padded((wall.getTime() - new Date(wall).setUTCMonth(0, 0)) / DAY_MILLISECONDS, 3),
	A: ({wall}) => DAYS[wall.getUTCDay()],
	a: ({wall}) => DAYS[wall.getUTCDay()].slice(0, 3),
	u: ({wall}) => String(wall.getUTCDay() || 7),
	w: ({wall}) => String(wall.getUTCDay()),
	H: ({wall}) => padded(wall.getUTCHours()),
	I: ({wall}) => padded(wall.getUTCHours() % 12 || 12),
	p: ({wall}) => (wall.getUTCHours() < 12 ? 'AM' : 'PM'),
	M: ({wall}) => padded(wall.getUTCMinutes()),
	S: ({wall}) => padded(wall.getUTCSeconds()),
	f: ({stamp}) => padded(Math.min(Math.round(fractionOf(stamp) * 1e6), 999_999), 6),
	s: ({stamp}) => String(Math.floor(stamp)),
	z: ({offset}) => (offset > 0 ? '-' : '+') + padded(Math.abs(offset) / 3600) + padded((Math.abs(offset) / 60) % 60),
	'%': () => '%',
	n: '\n',
	t: '\t',
	c: '%a %b %e %T %Y',
	'+': '%c',
	D: '%m/%d/%y',
	F: '%Y-%m-%d',
	R: '%H:%M',
	T: '%H:%M:%S',
};

function formatTime(template: string, reading: Reading): string {
	return template.replaceAll(/%(.?)/gsu, (whole, letter: string) => {
		const directive = DIRECTIVES[letter];
		if (directive === undefined) throw domainError('time_directive', atom(whole));
		return typeof directive === 'string' ? formatTime(directive, reading) : directive(reading);
	});
}

function expectDay(date: Term): number {
	const dayNumber = dayNumberOf(date);
	if (dayNumber !== undefined) return dayNumber;
	if (!hasFunctor(date, DATE)) throw mismatch('date', date);
	for (const part of date.args) expectInteger(part);
	throw domainError('date', date, 'the calendar has no such day');
}

const PERIODS = new Map<Functor, (dayNumber: number, count: number) => number>([
	[functor('days', 1), (dayNumber, count) => dayNumber + count],
	[functor('months', 1), monthsAfter],
	[functor('years', 1), (dayNumber, count) => monthsAfter(dayNumber, 12 * count)],
]);

/** The count may be an expression, as in `days(7 * Weeks)`. */
function dateAfter(date: Term, period: Term, context: ArithmeticContext): Term {
	const add = period instanceof Compound ? PERIODS.get(period.functor) : undefined;
	if (add === undefined) throw domainError('period', expectBound(period), 'it may be days(N), months(N) or years(N)');
	const count = expectInteger(evaluate((period as Compound).arg(0), context));
	const later = dateOfDay(add(expectDay(date), Number(count)));
	if (dayNumberOf(later) === undefined) throw representationError('time');
	return later;
}

export const dates: Family = {
	title: 'Dates',
	isSafe: true,
	effect: 'none',
	builtins: [
		deterministic(
			'days_between(+From, +To, -Days)',
			'Days is the number of days from one date(Year, Month, Day) to another.',
			(machine, from, to, days) => machine.unify(days, expectDay(to) - expectDay(from)),
		),
		deterministic(
			'years_between(+From, +To, -Years)',
			'Years is the number of whole years from one date to another, as an age is counted.',
			(machine, from, to, years) => machine.unify(years, yearsBetween(expectDay(from), expectDay(to))),
		),
		deterministic(
			'date_add(+Date, +Period, -Later)',
			'Later is days(N), months(N) or years(N) after Date. It stops at the end of a shorter month.',
			(machine, date, period, later) => machine.unify(later, dateAfter(date, period, machine.world.arithmetic)),
		),
		deterministic(
			'stamp_date_time(+Stamp, -Date, ?Zone)',
			"Date is date(Year, Month, Day, Hour, Minute, Second, Offset, _, _) in the zone local, 'UTC' or Offset seconds west.",
			(machine, stamp, date, zone) => {
				if (zone instanceof Variable) machine.unify(zone, atom('local'));
				return machine.unify(date, dateOf(expectSeconds(stamp), expectBound(zone)));
			},
		),
		mapping(
			'date_time_stamp(+Date, -Stamp)',
			'Stamp is the time of a date/9 term, or of the start of date(Year, Month, Day).',
			date => new Float(readingOf(date).stamp),
		),
		deterministic(
			'$time_text(+Template, +Time, -Text)',
			'The text for format_time/3.',
			(machine, template, time, text) => {
				const reading = time instanceof Compound ? readingOf(time) : readingAt(expectSeconds(time));
				return machine.unify(text, atom(formatTime(textOf(template), reading)));
			},
		),
	],
};
