import {createRequire} from 'node:module';
import type iconv from 'iconv-lite';

export type CodePage = {decode(bytes: Buffer): string; encode(text: string): Buffer};

/** Plain in every code page, but not in what else iconv-lite knows, such as Base64 and UTF-7. */
const PROBE = 'a+&\n';

/** By any of its usual names. The library and its tables are loaded when one is first asked for. */
export function codePage(name: string): CodePage | undefined {
	const library = createRequire(import.meta.url)('iconv-lite') as typeof iconv;
	if (!library.encodingExists(name) || library.encode(PROBE, name).toString('latin1') !== PROBE) return undefined;
	return {
		decode: bytes => library.decode(bytes, name, {stripBOM: false}),
		encode: text => library.encode(text, name),
	};
}
