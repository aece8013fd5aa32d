/** The encodings that a user can name, each taken at its word. */
import {codePage} from '../platform/code-pages.js';
import {isUtf8} from '../platform/files.js';
import {domainError} from '../terms/errors.js';
import type {Term} from '../terms/term.js';
import {atomicText} from '../terms/text.js';

export type Charset = {
	/** Bytes that stand for no character give U+FFFD. */
	decode(bytes: Buffer): string;
	encode(text: string): Buffer;
	/** Whether the text would read back the same. */
	holds(text: string): boolean;
	/** Whether all of the bytes, which gave this text, stand for characters. */
	isValid(bytes: Buffer, text: string): boolean;
};

export const REPLACEMENT = '\ufffd';
export const SOME_ENCODINGS = 'utf8, utf16le, iso_latin_1, cp1250, cp1251, koi8_r, shift_jis, gbk, big5 and euc_kr';

const isWellFormed = (text: string): boolean => !/\p{Surrogate}/u.test(text);

export const UTF8: Charset = {
	decode: bytes => bytes.toString('utf8'),
	encode: text => Buffer.from(text),
	holds: isWellFormed,
	isValid: bytes => isUtf8(bytes),
};

export const LATIN1: Charset = {
	decode: bytes => bytes.toString('latin1'),
	encode: text => Buffer.from(text, 'latin1'),
	holds: text => !/[\u0100-\uffff]/.test(text),
	isValid: () => true,
};

const ASCII: Charset = {...LATIN1, holds: text => !/[\u0080-\uffff]/.test(text)};

function utf16(ordered: (units: Buffer) => Buffer): Charset {
	return {
		decode: bytes => ordered(bytes.subarray(0, bytes.length & ~1)).toString('utf16le'),
		encode: text => ordered(Buffer.from(text, 'utf16le')),
		holds: isWellFormed,
		isValid: (bytes, text) => bytes.length % 2 === 0 && isWellFormed(text),
	};
}

export const UTF16LE = utf16(units => units);
export const UTF16BE = utf16(units => Buffer.from(units).swap16());

/** By their names without case or punctuation. Code pages join them on first use. */
const charsets = new Map<string, Charset>([
	['utf8', UTF8],
	['text', UTF8],
	['octet', LATIN1],
	['latin1', LATIN1],
	['iso88591', LATIN1],
	['ascii', ASCII],
	['utf16le', UTF16LE],
	['unicodele', UTF16LE],
	['utf16be', UTF16BE],
	['unicodebe', UTF16BE],
]);

/** `cp1251`, `windows_1251` and `Windows-1251` are one. */
function charsetNamed(name: string): Charset | undefined {
	const key = name
		.toLowerCase()
		.replaceAll(/[-_ ]/g, '')
		.replace(/^isolatin/, 'latin');
	if (charsets.has(key)) return charsets.get(key);
	const page = /^[a-z\d]+$/.test(key) ? codePage(key) : undefined;
	if (page === undefined) return undefined;
	const charset: Charset = {
		...page,
		holds: text => !text.includes(REPLACEMENT) && page.decode(page.encode(text)) === text,
		isValid: (_, text) => !text.includes(REPLACEMENT),
	};
	charsets.set(key, charset);
	return charset;
}

/** A charset, and the name that the user gave it. */
export type Encoding = Charset & {readonly name: string};

export function encodingNamed(name: string): Encoding | undefined {
	const charset = charsetNamed(name);
	return charset && {...charset, name};
}

export function expectEncoding(term: Term): Encoding {
	const encoding = encodingNamed(atomicText(term, 'atom'));
	if (encoding) return encoding;
	throw domainError('encoding', term, `some encodings are ${SOME_ENCODINGS}`);
}
