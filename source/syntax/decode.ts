/** The text of a file that a person saved, in an encoding that is named or else detected. */
import {isUtf8} from '../platform/files.js';
import {encodingNamed, LATIN1, REPLACEMENT, UTF16BE, UTF16LE, UTF8, type Charset, type Encoding} from './charsets.js';
import type {Diagnostic} from './diagnostic.js';
import {isPlausible} from './plausibility.js';

/** Where Windows-1252 differs from Latin-1: 0x80 to 0x9F. Node 20's `TextDecoder` treats the two as one. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';
/** In text of one character for each byte: a character in UTF-8, or else a lone byte beyond ASCII. */
const SEQUENCE_OR_BYTE = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;
const CONTROL_Z = 0x1a;
const DIRECTIVE = /^[ \t]*:-\s*encoding\(\s*(['"]?)([\w -]+?)\1\s*\)\s*\./m;
/** A guess is judged by this many words beyond ASCII, and doubted if this share of them is implausible. */
const WORDS_JUDGED = 2000;
const DOUBTFUL_SHARE = 0.1;

/** Why the text may not be what was meant. With `isLoss`, some of it certainly is not. */
export type Doubt = {readonly line: number; readonly fault: string; readonly isLoss: boolean};
export type Decoded = {readonly text: string; readonly doubt?: Doubt};

/** The text of a file, the same however an editor saved it. */
export function decodeSource(bytes: Uint8Array, fallback?: Encoding): string {
	return tidy(detect(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), fallback).text);
}

/** Line feeds, composed accents, and neither a byte order mark nor a final Ctrl-Z. What `verbatim` captures is spared. */
export function tidy(text: string, verbatim?: RegExp): string {
	let end = text.length;
	for (let offset = end - 1; offset >= 0 && text.charCodeAt(offset) <= 0x20; offset--) {
		if (text.charCodeAt(offset) === CONTROL_Z) end = offset;
	}

	const body = text.slice(text.startsWith('\ufeff') ? 1 : 0, end);
	if (verbatim === undefined) return normalised(body);
	return body
		.split(verbatim)
		.map((part, index) => (index % 2 === 0 ? normalised(part) : part))
		.join('');
}

export function normalised(text: string): string {
	const lines = text.includes('\r') ? text.replaceAll(/\r\n?/g, '\n') : text;
	// Composing is slow on a large file, and nothing below the combining accents is changed by it.
	return /[\u0300-\uffff]/.test(lines) ? lines.normalize('NFC') : lines;
}

/** A program is in the encoding that its `:- encoding(Name).` gives, if it has one. */
export function decodeProgram(bytes: Buffer, fallback?: Encoding): Decoded {
	const detected = detect(bytes, fallback);
	const code = bytes.includes('encoding(') ? detected.text.replaceAll(/^[ \t]*\/\*[^]*?(?:\*\/|$(?![^]))/gm, '') : '';
	const name = DIRECTIVE.exec(code)?.[2];
	const declared = name === undefined ? undefined : encodingNamed(name);
	// Unicode shows for itself, and many a file that declares it has since been saved in another way.
	return declared && !/^(?:utf|unicode|text|ascii)/i.test(declared.name) ? decodeAs(bytes, declared) : detected;
}

/** Only a byte order mark overrules the name. */
export function decodeAs(bytes: Buffer, encoding: Encoding): Decoded {
	if (markedCharset(bytes)) return detect(bytes);
	// Files that are said to be Latin-1 have Windows's quotes and euro sign, and never the controls in their place.
	const text = encoding.decode === LATIN1.decode ? asWindows1252(LATIN1.decode(bytes)) : encoding.decode(bytes);
	if (!encoding.isValid(bytes, text)) {
		const fault = `some bytes are no character in ${encoding.name}`;
		return {text, doubt: {line: lineAt(text, text.indexOf(REPLACEMENT)), fault, isLoss: true}};
	}

	if (!isUtf8(bytes) || bytes.includes(0) || UTF8.decode(bytes) === text) return {text};
	const fault = `the file is read as ${encoding.name}, but looks like UTF-8`;
	return {text, doubt: {line: lineAt(text, text.search(/[\u0080-\uffff]/)), fault, isLoss: false}};
}

/** What is not Unicode is in the `fallback`, or else is guessed to be Windows-1252. */
export function detect(bytes: Buffer, fallback?: Encoding): Decoded {
	const marked = markedCharset(bytes);
	const charset = marked ?? unmarkedUtf16(bytes) ?? UTF8;
	if (charset !== UTF8 || isUtf8(bytes)) return {text: charset.decode(bytes)};
	if (fallback && !marked) return decodeAs(bytes, fallback);
	const raw = LATIN1.decode(bytes);
	return {text: decodeMixed(raw), doubt: judgeGuess(raw)};
}

/** `bytes` has one character for each byte. */
function judgeGuess(bytes: string): Doubt | undefined {
	const odd: {word: string; offset: number}[] = [];
	let judged = 0;
	for (const {0: tail, index: offset} of bytes.matchAll(/[\x80-\xFF][a-zA-Z\x80-\xFF]*/g)) {
		if (isUtf8(LATIN1.encode(tail))) continue;
		// The n of \n or ~n is no part of the word.
		const [head] = /(?<![\\~])[a-zA-Z]*$/.exec(bytes.slice(Math.max(0, offset - 20), offset)) ?? [''];
		const word = asWindows1252(head + tail.slice(0, 20));
		if (!isPlausible(word)) odd.push({word, offset});
		if (++judged === WORDS_JUDGED) break;
	}

	if (odd.length === 0 || odd.length < judged * DOUBTFUL_SHARE) return undefined;
	const word = odd[0].word.replaceAll(/\p{C}/gu, REPLACEMENT);
	const fault = `the file is not UTF-8, and Windows-1252 may be the wrong encoding: it gives "${word}"`;
	return {line: lineAt(bytes, odd[0].offset), fault, isLoss: false};
}

function lineAt(text: string, offset: number): number {
	return text.slice(0, offset).split(/\r\n?|\n/).length;
}

function asWindows1252(bytes: string): string {
	return bytes.replaceAll(/[\x80-\x9F]/g, byte => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
}

/**
 * Reads bytes as Windows-1252, unless most of the characters beyond ASCII are well-formed UTF-8. That is a file which
 * two editors have had a hand in, and each character is then read as the one that wrote it meant.
 */
function decodeMixed(bytes: string): string {
	let lead = 0;
	for (const [found] of bytes.matchAll(SEQUENCE_OR_BYTE)) lead += found.length > 1 ? 1 : -1;
	if (lead < 0 && !bytes.startsWith('\xEF\xBB\xBF')) return asWindows1252(bytes);
	return bytes.replaceAll(SEQUENCE_OR_BYTE, found =>
		found.length > 1 ? UTF8.decode(LATIN1.encode(found)) : asWindows1252(found),
	);
}

function markedCharset([first, second, third]: Buffer): Charset | undefined {
	if (first === 0xff && second === 0xfe) return UTF16LE;
	if (first === 0xfe && second === 0xff) return UTF16BE;
	return first === 0xef && second === 0xbb && third === 0xbf ? UTF8 : undefined;
}

/** Without a mark, UTF-16 shows by the zero bytes of its ASCII characters, which any program has plenty of. */
function unmarkedUtf16(bytes: Buffer): Charset | undefined {
	const sample = bytes.subarray(0, 4096);
	const zeros = [0, 0];
	for (let index = 0; index < sample.length; index++) if (sample[index] === 0) zeros[index & 1]++;
	const [even, odd] = zeros;
	if (Math.abs(even - odd) < Math.max(2, sample.length / 32)) return undefined;
	return odd > even ? UTF16LE : UTF16BE;
}

/** `naming` says how the encoding of this kind of file is named. */
export function describeDoubt({line, fault, isLoss}: Doubt, file: string, naming: string): Diagnostic {
	return {
		severity: isLoss ? 'error' : 'warning',
		place: {file, line, column: 1},
		message: `${fault[0].toUpperCase()}${fault.slice(1)}.`,
		hints: [
			`Name its encoding with ${naming}, or save it as UTF-8.`,
			'Some are cp1250 (Central European), cp1251 (Cyrillic), cp1252 (Western), shift_jis, gbk, big5 and euc_kr.',
		],
	};
}
