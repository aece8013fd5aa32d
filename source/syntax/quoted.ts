/** Quoted text and its escape sequences, in both directions. */
import {
	classAt,
	codeAt,
	LAYOUT,
	skipAlphanumerics,
	skipDigits,
	skipSymbols,
	SMALL,
	SOLO,
	stepOver,
} from './characters.js';
import {Mistake} from './mistake.js';

/** What a stretch of source means, and the offset just past it. */
export type Lexeme<Value> = {readonly value: Value | Mistake; readonly end: number};

const BACKSLASH = 0x5c;
const CONTROL_LETTERS = 'abtnvfr';
const CONTROLS = '\x07\b\t\n\v\f\r';

/** Reads the escape sequence whose backslash is at `start`. A continuation line stands for no text at all. */
export function readEscape(text: string, start: number, iso: boolean): Lexeme<string> {
	const letter = text[start + 1] ?? ' ';
	const end = start + 2;
	if (CONTROL_LETTERS.includes(letter)) return {value: CONTROLS[CONTROL_LETTERS.indexOf(letter)], end};
	if ('\\\'"`'.includes(letter)) return {value: letter, end};
	if (letter === '\n') return {value: '', end};
	if (letter === 'x') return readCodeEscape(text, start, end, 16, iso);
	if (letter >= '0' && letter <= '7') return readCodeEscape(text, start, start + 1, 8, iso);
	if (!iso) {
		if (letter === 'e') return {value: '\x1B', end};
		if (letter === 's') return {value: ' ', end};
		if (letter === 'c') return {value: '', end: skipLayout(text, end)};
		if (letter === 'u' || letter === 'U') {
			const last = end + (letter === 'u' ? 4 : 8);
			if (skipDigits(text, end, 16) >= last) return character(Number.parseInt(text.slice(end, last), 16), start, last);
		}
	}

	const shown = classAt(text, start + 1) > LAYOUT ? text.slice(start, stepOver(text, start + 1)) : 'This';
	const message = `${shown} is not an escape sequence. For a backslash itself, write \\\\.`;
	return {value: new Mistake('undefined_char_escape', message, start), end: start + 1};
}

function readCodeEscape(text: string, start: number, digits: number, radix: number, iso: boolean): Lexeme<string> {
	const end = skipDigits(text, digits, radix);
	const closed = codeAt(text, end) === BACKSLASH;
	if (end > digits && (closed || !iso)) {
		return character(Number.parseInt(text.slice(digits, end), radix), start, closed ? end + 1 : end);
	}

	const message = 'A character code is written as digits and a closing backslash, as in \\x41\\.';
	return {value: new Mistake('undefined_char_escape', message, start), end};
}

function character(code: number, start: number, end: number): Lexeme<string> {
	if (code <= 0x10ffff) return {value: String.fromCodePoint(code), end};
	return {value: new Mistake('illegal_character_code', 'No character has this code.', start), end};
}

function skipLayout(text: string, offset: number): number {
	while (offset < text.length && classAt(text, offset) === LAYOUT) offset++;
	return offset;
}

export function unclosedQuote(text: string, start: number): Mistake {
	return new Mistake('end_of_file_in_quoted', `The quote ${text[start]} that opens here is not closed.`, start);
}

/** Reads from the opening quote to the closing one, which it finds even past a bad escape. */
export function readQuoted(text: string, start: number, iso: boolean): Lexeme<string> {
	const quote = text.charCodeAt(start);
	let mistake: Mistake | undefined;
	let value = '';
	let plain = start + 1;
	for (let offset = plain; offset < text.length;) {
		const code = text.charCodeAt(offset);
		if (code === quote) {
			value += text.slice(plain, offset);
			if (codeAt(text, offset + 1) !== quote) return {value: mistake ?? value, end: offset + 1};
			plain = offset + 1;
			offset += 2;
		} else if (code === BACKSLASH) {
			const escape = readEscape(text, offset, iso);
			if (escape.value instanceof Mistake) mistake ??= escape.value;
			else value += text.slice(plain, offset) + escape.value;
			plain = offset = escape.end;
		} else {
			if (iso && code === 0x0a) return {value: unclosedQuote(text, start), end: offset};
			if (iso && code < 0x20) {
				const message = 'In ISO mode a tab or control character in quotes must be an escape sequence.';
				mistake ??= new Mistake('illegal_character', message, offset);
			}

			offset++;
		}
	}

	return {value: unclosedQuote(text, start), end: text.length};
}

/** Whatever a terminal would obey or a person could not see, but for the joiners that scripts and emoji need. */
const ESCAPED = /[\\'"]|(?![ \u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu;

export function quoteText(text: string, quote: '"' | "'", iso = false): string {
	const escaped = text.replace(ESCAPED, found => {
		if (found === quote) return `\\${quote}`;
		if (found === '"' || found === "'") return found;
		if (found === '\\') return '\\\\';
		if (CONTROLS.includes(found)) return `\\${CONTROL_LETTERS[CONTROLS.indexOf(found)]}`;
		const code = found.codePointAt(0)!;
		return iso ? `\\${code.toString(8)}\\` : `\\x${code.toString(16).toUpperCase()}\\`;
	});
	return quote + escaped + quote;
}

function needsQuotes(name: string): boolean {
	const first = classAt(name, 0);
	if (first === SMALL) return skipAlphanumerics(name, 0) < name.length;
	if (first === SOLO) return stepOver(name, 0) < name.length;
	if (name === '[]' || name === '{}') return false;
	return name === '' || name === '.' || name.startsWith('/*') || skipSymbols(name, 0) < name.length;
}

/** The name as `writeq` writes it: in quotes only if it needs them. */
export function quoteAtom(name: string, iso = false): string {
	return needsQuotes(name) ? quoteText(name, "'", iso) : name;
}
