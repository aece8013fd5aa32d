/** How typed words are compared: capitals, accents and question marks make no difference. */
import type {Wording} from '../explain/wording/english.js';
import {repliesFor} from '../explain/wording/languages.js';
import type {Language} from '../knowledge/flags.js';

export function means(text: string, meaning: keyof Wording['replies'], language?: Language): boolean {
	const said = fold(text).replaceAll(/^¿|(?<=.)\?$/g, '');
	return repliesFor(meaning, language).some(reply => fold(reply) === said);
}

export function fold(text: string): string {
	const bare = text.normalize('NFD').replaceAll(/\p{M}/gu, '');
	return bare.replaceAll(/[\s_]+/g, ' ').toLowerCase();
}
