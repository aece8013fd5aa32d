import {isUtf8} from '../platform/files.js';

/** Where Windows-1252 differs from Latin-1: 0x80 to 0x9F. Node 20's `TextDecoder` treats the two as one. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';
/** In text of one character for each byte: a character in UTF-8, or else a lone byte beyond ASCII. */
const SEQUENCE_OR_BYTE = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;
const CONTROL_Z = 0x1a;

/** The text of a source file, the same however an editor saved it: line feeds, composed accents, no byte order mark. */
export function decodeSource(bytes: Uint8Array): string {
	const text = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
	let end = text.length;
	for (let offset = end - 1; offset >= 0 && text.charCodeAt(offset) <= 0x20; offset--) {
		if (text.charCodeAt(offset) === CONTROL_Z) end = offset;
	}

	const body = text.slice(text.startsWith('\ufeff') ? 1 : 0, end);
	const lines = body.includes('\r') ? body.replaceAll(/\r\n?/g, '\n') : body;
	// Composing is slow on a large file, and nothing below the combining accents is changed by it.
	return /[\u0300-\uffff]/.test(lines) ? lines.normalize('NFC') : lines;
}

function decode(bytes: Buffer): string {
	const order = utf16Order(bytes);
	if (order !== undefined) {
		const units = bytes.subarray(0, bytes.length & ~1);
		return (order === 'little' ? units : Buffer.from(units).swap16()).toString('utf16le');
	}

	return isUtf8(bytes) ? bytes.toString('utf8') : decodeMixed(bytes.toString('latin1'));
}

/**
 * Reads bytes as Windows-1252, unless most of the characters beyond ASCII are well-formed UTF-8. That is a file which
 * two editors have had a hand in, and each character is then read as the one that wrote it meant.
 */
function decodeMixed(bytes: string): string {
	let lead = 0;
	for (const [found] of bytes.matchAll(SEQUENCE_OR_BYTE)) lead += found.length > 1 ? 1 : -1;
	const isMostlyUtf8 = lead >= 0 || bytes.startsWith('\xEF\xBB\xBF');
	return bytes.replaceAll(isMostlyUtf8 ? SEQUENCE_OR_BYTE : /[\x80-\x9F]/g, found =>
		found.length > 1
			? Buffer.from(found, 'latin1').toString('utf8')
			: (WINDOWS_1252[found.charCodeAt(0) - 0x80] ?? found),
	);
}

/** Without a mark, UTF-16 shows by the zero bytes of its ASCII characters, which any program has plenty of. */
function utf16Order(bytes: Buffer): 'little' | 'big' | undefined {
	if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
	if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
	const sample = bytes.subarray(0, 4096);
	const zeros = [0, 0];
	for (let index = 0; index < sample.length; index++) if (sample[index] === 0) zeros[index & 1]++;
	const [even, odd] = zeros;
	if (Math.abs(even - odd) < Math.max(2, sample.length / 32)) return undefined;
	return odd > even ? 'little' : 'big';
}
