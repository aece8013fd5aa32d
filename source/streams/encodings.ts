import {decodeSource} from '../syntax/decode.js';
import {representationError} from '../terms/errors.js';

const CHARSETS = {
	utf8: 'utf8',
	text: 'utf8',
	octet: 'latin1',
	ascii: 'latin1',
	iso_latin_1: 'latin1',
	utf16le: 'utf16le',
	unicode_le: 'utf16le',
	utf16be: 'utf16be',
	unicode_be: 'utf16be',
} as const;

export type Encoding = keyof typeof CHARSETS;
export const ENCODINGS = Object.keys(CHARSETS) as Encoding[];

/** The default encoding reads whatever people save, as `consult` does. The others are taken at their word. */
export function decode(bytes: Buffer, encoding: Encoding): string {
	const charset = CHARSETS[encoding];
	if (charset === 'utf8') return decodeSource(bytes);
	if (charset === 'latin1') return bytes.toString('latin1');
	const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
	return (charset === 'utf16be' ? units.swap16() : units).toString('utf16le').replace(/^\uFEFF/, '');
}

export function encode(text: string, encoding: Encoding): Buffer {
	const charset = CHARSETS[encoding];
	return charset === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, charset);
}

export function checkEncodable(text: string, encoding: Encoding): void {
	if (CHARSETS[encoding] !== 'latin1') return;
	const misfit = (encoding === 'ascii' ? /[\u{80}-\u{10FFFF}]/u : /[\u{100}-\u{10FFFF}]/u).exec(text);
	if (misfit) throw representationError('encoding', `The encoding ${encoding} has no character ${misfit[0]}`);
}
