/** What a key means while an answer waits. */
import {isText, type Key} from './key.js';

/** `query` stops as well, and the key belongs to the next input. */
type Action = 'next' | 'all' | 'how' | 'howto' | 'browse' | 'write' | 'stop' | 'query';

const ACTIONS = new Map<string, Action>([
	[';', 'next'],
	[' ', 'next'],
	['n', 'next'],
	['tab', 'next'],
	['a', 'all'],
	['h', 'how'],
	['f3', 'howto'],
	['ctrl+x', 'howto'],
	['b', 'browse'],
	['w', 'write'],
	['.', 'stop'],
	['enter', 'stop'],
	['escape', 'stop'],
	['ctrl+d', 'query'],
	['ctrl+r', 'query'],
	['up', 'query'],
]);

/** `waiting` holds the keys typed after this one, by which the `a` of a typed-ahead `append` is told from "all". */
export function actionOf(key: Key, waiting: readonly Key[]): Action | undefined {
	const action = ACTIONS.get(key.name === 'text' ? key.text : key.name);
	if (action === undefined) return isText(key) ? 'query' : undefined;
	if (!isLetter(key)) return action;
	const following = waiting.find(next => !isLetter(next) || !ACTIONS.has(next.text));
	return following?.name === 'text' && !ACTIONS.has(following.text) ? 'query' : action;
}

/** The keys for `howto` are no characters, so that at the prompt too they take nothing from a query. */
export function asksHowTo(key: Key): boolean {
	return ACTIONS.get(key.name) === 'howto';
}

/** Someone who types `how.` or `why.` at an answer has lost its first letters to the actions. These are they. */
export function lostLetters(earlier: readonly Key[], key: Key): readonly Key[] {
	const word = [...earlier, key].map(({text}) => text).join('');
	return ['ho', 'he', 'why'].includes(word) ? earlier : [];
}

function isLetter(key: Key): boolean {
	return key.name === 'text' && /^[a-z]$/.test(key.text);
}
