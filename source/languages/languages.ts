import {extname} from '../platform/paths.js';
import type {Translator} from './translation.js';

/** By the extension of their files. Each is loaded on first use. */
export const LANGUAGES = new Map<string, () => Promise<Translator>>([
	['.rules', async () => (await import('./rules/translate.js')).translateRules],
	['.sql', async () => (await import('./sql/translate.js')).translateSql],
]);

export function translatorFor(file: string): Promise<Translator> | undefined {
	return LANGUAGES.get(extname(file).toLowerCase())?.();
}
