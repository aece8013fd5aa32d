/** Ctrl-R: searching the history as you type, from the newest entry back. */
import {previousBoundary} from './graphemes.js';
import {isText, type Key} from './key.js';

export type Search = {
	readonly needle: string;
	/** The entry last found, or the length of the history before any was. */
	readonly index: number;
	readonly failing: boolean;
};

export function startSearch(history: readonly string[]): Search {
	return {needle: '', index: history.length, failing: false};
}

/** `undefined` if the key is not for the search, and so ends it. */
export function refineSearch(search: Search, key: Key, history: readonly string[]): Search | undefined {
	const {needle, index} = search;
	const find = (needle: string, from: number, step: number): Search => {
		for (let at = from; at >= 0 && at < history.length; at += step) {
			if (matchOffset(history[at], needle) !== -1) return {needle, index: at, failing: false};
		}

		return {needle, index, failing: true};
	};

	if (isText(key)) return find(needle + key.text.replaceAll(/\p{Cc}/gu, ''), Math.min(index, history.length - 1), -1);
	if (key.name === 'ctrl+r') return find(needle, index - 1, -1);
	if (key.name === 'ctrl+s') return find(needle, index + 1, 1);
	if (key.name !== 'backspace') return undefined;
	const shorter = needle.slice(0, previousBoundary(needle, needle.length));
	return shorter === '' ? startSearch(history) : find(shorter, history.length - 1, -1);
}

/** A needle in lower case matches either case. */
export function matchOffset(entry: string, needle: string): number {
	return (needle === needle.toLowerCase() ? entry.toLowerCase() : entry).indexOf(needle);
}
