/** How typed words are compared: capitals, accents and question marks make no difference. */
import {english, type Wording} from '../explain/wording/english.js';
import {wordingIn} from '../explain/wording/languages.js';
import type {Language} from '../knowledge/flags.js';

/** English is understood in any language. */
export function means(text: string, meaning: keyof Wording['replies'], language?: Language): boolean {
	const said = fold(text).replaceAll(/^¿|(?<=.)\?$/g, '');
	return [wordingIn(language), english].some(({replies}) => replies[meaning].some(reply => fold(reply) === said));
}

export function fold(text: string): string {
	const bare = text.normalize('NFD').replaceAll(/\p{M}/gu, '');
	return bare.replaceAll(/[\s_]+/g, ' ').toLowerCase();
}
