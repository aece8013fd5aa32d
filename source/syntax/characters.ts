/** The part that a character plays in Prolog text. Those from `MARK` up may continue a name. */
const INVISIBLE = 0;
export const LAYOUT = 1;
export const SYMBOL = 2;
export const SOLO = 3;
export const PUNCTUATION = 4;
export const QUOTE = 5;
export const CURLY_QUOTE = 6;
export const PERCENT = 7;
export const MARK = 8;
export const DIGIT = 9;
export const CAPITAL = 10;
export const SMALL = 11;

function classifyAscii(character: string): number {
	if (/[a-z]/.test(character)) return SMALL;
	if (/[A-Z_]/.test(character)) return CAPITAL;
	if (/\d/.test(character)) return DIGIT;
	if (/\s/.test(character)) return LAYOUT;
	if ('#$&*+-./:<=>?@\\^~'.includes(character)) return SYMBOL;
	if ('()[]{},|'.includes(character)) return PUNCTUATION;
	if ('\'"`'.includes(character)) return QUOTE;
	if ('!;'.includes(character)) return SOLO;
	return character === '%' ? PERCENT : INVISIBLE;
}

/** Letters without case count as small, so that words in their scripts are atoms. */
function classifyUnicode(character: string): number {
	if (/[\p{Lu}\p{Lt}]/u.test(character)) return CAPITAL;
	if (/[\p{L}\p{Nl}]/u.test(character)) return SMALL;
	if (/[\p{M}\p{N}\p{Pc}·]/u.test(character)) return MARK;
	if (/\p{White_Space}/u.test(character)) return LAYOUT;
	if (/[‘-‟«»´]/u.test(character)) return CURLY_QUOTE;
	if (/\p{S}/u.test(character)) return SYMBOL;
	return /\p{P}/u.test(character) ? SOLO : INVISIBLE;
}

const ascii = Uint8Array.from({length: 128}, (_, code) => classifyAscii(String.fromCharCode(code)));
const others = new Map<number, number>();

function classOf(code: number): number {
	let found = others.get(code);
	if (found === undefined) others.set(code, (found = classifyUnicode(String.fromCodePoint(code))));
	return found;
}

/** The end of the text counts as layout. */
export function classAt(text: string, offset: number): number {
	if (offset >= text.length) return LAYOUT;
	const code = text.charCodeAt(offset);
	return code < 128 ? ascii[code] : classOf(text.codePointAt(offset)!);
}

/** A code unit, or -1 past the end, where `charCodeAt` would give NaN and slow its caller down for good. */
export function codeAt(text: string, offset: number): number {
	return offset < text.length ? text.charCodeAt(offset) : -1;
}

/** The offset of the next code point. */
export function stepOver(text: string, offset: number): number {
	return offset + (text.charCodeAt(offset) >= 0xd800 && text.codePointAt(offset)! > 0xffff ? 2 : 1);
}

export function skipAlphanumerics(text: string, offset: number): number {
	while (classAt(text, offset) >= MARK) offset = stepOver(text, offset);
	return offset;
}

export function skipSymbols(text: string, offset: number): number {
	while (classAt(text, offset) === SYMBOL) offset = stepOver(text, offset);
	return offset;
}

/** The offset of the line feed that ends the line, or of the end of the text. */
export function lineEnd(text: string, offset: number): number {
	const end = text.indexOf('\n', offset);
	return end < 0 ? text.length : end;
}

/** The value of a digit in any radix up to 36, and 36 for anything else. */
export function digitValue(code: number): number {
	if (code >= 0x30 && code <= 0x39) return code - 0x30;
	const small = code | 0x20;
	return small >= 0x61 && small <= 0x7a ? small - 0x61 + 10 : 36;
}

export function skipDigits(text: string, offset: number, radix: number): number {
	while (digitValue(codeAt(text, offset)) < radix) offset++;
	return offset;
}
