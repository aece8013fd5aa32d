/** A stream whose encoding is named gives back exactly what was written, or refuses. */
import type {Encoding} from '../syntax/charsets.js';
import {representationError} from '../terms/errors.js';

export function decodeExactly(bytes: Buffer, encoding: Encoding, file: string): string {
	const text = encoding.decode(bytes);
	if (encoding.isValid(bytes, text)) return text;
	throw representationError('encoding', `Some bytes of ${file} are no character in ${encoding.name}`);
}

export function checkEncodable(text: string, encoding: Encoding): void {
	if (encoding.holds(text)) return;
	const misfit = [...text].find(character => !encoding.holds(character)) ?? text;
	throw representationError('encoding', `The encoding ${encoding.name} has no character ${misfit}`);
}
