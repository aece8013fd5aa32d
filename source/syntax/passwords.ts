/**
 * Hides the passwords in whatever looks like a connection string. People type them without escapes, so where the end of
 * one is in doubt, too much is hidden.
 */
import type {Diagnostic} from './diagnostic.js';

type Range = readonly [start: number, end: number];

const HIDDEN = '***';

/** A URL up to the colon after its user, or after its host if it has no user. */
const URL_START = /\b([a-z][a-z\d+]{1,20}):\/\/(?![\s[])([^:/\n]{0,200}):(?!\/\/)/gi;
const DATABASE_SCHEME = /^(?:post|pg|psql|mysql|maria|libsql|mongo|redis|mssql|sqlserver)/i;
const PORT = /^\d{1,5}(?:[\s/?'",;)]|\.?$)/;
const PORT_AND_PARAMETERS = /^\d+(?:\/[^\s@?]*)?\?\w+=/;
const NEXT_URL = /[\s'",][a-z][a-z\d+]{1,20}:\/\//i;
/** The quote that closes an atom or a string, as opposed to one inside it. */
const CLOSING_QUOTE = /(?<![\\'])['"](?=[\s,)\]]|\.(?:\s|$)|$)/;

const PASSWORD_KEY = /\b(?:(?:ssl|pg)?password|passwd|pwd)( *= *)/gi;
const OTHER_KEY = /\b(?:host|hostaddr|dbname|user|port|sslmode) *=|\b(?:Server|Host|Database|Data Source|User Id|Uid)=/;
/** Between quotes, which may be escaped or doubled because the whole is itself quoted; or in braces. */
const QUOTED_VALUE = /^(?:\\(['"]).*?\\\1|''[^'\s].*?''|'(?:\\.|[^'\\])*'|"[^"]*"|\{[^}]*\})/;

/** No password is sought further than this from its start, which keeps the time in proportion to the text. */
const REACH = 2000;

export function withoutPasswords(text: string): string {
	return masked(text, () => HIDDEN);
}

/** A star for each character, so that a caret under the line keeps its place. */
export function lineWithoutPasswords(line: string): string {
	return masked(line, password => password.replaceAll(/./gu, '*'));
}

export function diagnosticWithoutPasswords(diagnostic: Diagnostic): Diagnostic {
	const {message, place, excerpt, hints} = diagnostic;
	return {
		...diagnostic,
		message: withoutPasswords(message),
		...(place && {place: {...place, file: withoutPasswords(place.file)}}),
		...(excerpt && {excerpt: lineWithoutPasswords(excerpt)}),
		...(hints && {hints: hints.map(withoutPasswords)}),
	};
}

/** A driver that splits a URL at the wrong `@` or `/` quotes a piece of the password as a host, a port or a name. */
export function withoutPiecesOfPassword(message: string, location: string): string {
	const pieces = passwordsIn(location).flatMap(range => location.slice(...range).split(/[@/?#:]/));
	if (pieces.length < 2) return withoutPasswords(message);
	const words = pieces.filter(piece => piece !== '').map(piece => piece.replaceAll(/[\\^$.*+()[\]{}|]/g, '\\$&'));
	if (words.length === 0) return withoutPasswords(message);
	return withoutPasswords(message).replaceAll(new RegExp(`(?<!\\w)(?:${words.join('|')})(?!\\w)`, 'gi'), HIDDEN);
}

function masked(text: string, mask: (password: string) => string): string {
	let result = '';
	let done = 0;
	for (const [start, end] of passwordsIn(text)) {
		if (start >= done) result += text.slice(done, start) + mask(text.slice(start, end));
		done = Math.max(done, end);
	}

	return result + text.slice(done);
}

function passwordsIn(text: string): Range[] {
	const found: Range[] = [];
	const seek = (pattern: RegExp, lengthOf: (rest: string, lead: RegExpExecArray) => number): void => {
		for (const lead of text.matchAll(pattern)) {
			const start = lead.index + lead[0].length;
			const [rest] = text.slice(start, start + REACH).split('\n', 1);
			const length = /^\*{3,}(?:[\s@&;'".]|$)/.test(rest) ? 0 : lengthOf(rest, lead);
			if (length > 0) found.push([start, start + length]);
		}
	};

	if (text.includes('://')) seek(URL_START, lengthInUrl);
	if (text.includes('=')) seek(PASSWORD_KEY, lengthOfValue);
	return found.sort(([a], [b]) => a - b);
}

/** The password runs to the last `@` of its URL. */
function lengthInUrl(rest: string, [, scheme, user]: RegExpExecArray): number {
	const isDatabase = DATABASE_SCHEME.test(scheme);
	if (CLOSING_QUOTE.test(user)) return 0;
	let url = before(rest, NEXT_URL);
	if (PORT.test(url)) {
		if (!isDatabase || PORT_AND_PARAMETERS.test(url)) return 0;
		return before(url, CLOSING_QUOTE).lastIndexOf('@');
	}

	const first = url.search(/@(?![<>]|=[<@ ])/);
	// The URL may have been cut short, by a shell at a space or by a message for its length.
	if (first < 0) return isDatabase && !/[\s@]/.test(user) ? before(before(url, CLOSING_QUOTE), /\s/).length : 0;
	url = url.slice(0, first) + before(url.slice(first), CLOSING_QUOTE);
	return url.lastIndexOf('@');
}

/** After `password=`: a parameter of a URL, libpq's `key=value` form, or the form with semicolons. */
function lengthOfValue(rest: string, {0: key, 1: equals, index, input}: RegExpExecArray): number {
	const earlier = input.slice(Math.max(index - REACH, 0), index);
	if (/[?&]$/.test(earlier)) return before(before(rest, CLOSING_QUOTE), /&\w+=/).length;
	const hasCompany = OTHER_KEY.test(earlier + rest);
	// `Password = Typed` and `password = P` are Prolog.
	const isVariable = /^P[a-z]/.test(key);
	if (equals === '=' ? isVariable && !hasCompany : isVariable || !hasCompany) return 0;
	if (/^['"](?:[,)\].]|$)/.test(rest)) return 0;
	const quoted = QUOTED_VALUE.exec(rest);
	if (quoted) return quoted[0].length;
	const value = before(rest, CLOSING_QUOTE);
	const hasSemicolons = /; *$/.test(earlier) || /^[^=]*; *[\w ]+=/.test(value);
	if (hasSemicolons) return before(value, /;/).length;
	return before(value, hasCompany ? / +\w+ *=/ : /(?<!\\)\s/).length;
}

function before(text: string, end: RegExp): string {
	const index = text.search(end);
	return index < 0 ? text : text.slice(0, index);
}
