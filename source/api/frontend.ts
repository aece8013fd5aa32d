import type {Question} from '../blackboard/question.js';
import {plainText} from '../syntax/lines.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {domainError, existenceError} from '../terms/errors.js';
import {atom} from '../terms/term.js';
import {raise} from './predicates.js';
import type {Reply, SessionOptions} from './types.js';
import type {Frontend} from '../session/frontend.js';

/** A person may fumble for ever, but a function that does is in a loop. */
const MOST_REPLIES = 10;

/** A session's events as calls of the embedding program's functions. It has no input but replies to questions. */
export function frontendFor({ask, output}: SessionOptions, report: (diagnostic: Diagnostic) => void): Frontend {
	const repliesTo = new WeakMap<Question, number>();
	return {
		width: Infinity,
		output: (text, channel) => output?.(text, channel),
		show: lines => output?.(plainText(lines), 'output'),
		report,
		readLine: () => Promise.resolve(null),
		readKey: () => Promise.resolve(null),
		async ask(question, signal) {
			const text = atom(question.text);
			if (!ask) throw existenceError('reply', text, 'createSession was given no ask function');
			const replies = repliesTo.get(question) ?? 0;
			if (replies === MOST_REPLIES) throw domainError('reply', text, `ask gave ${replies} replies that do not fit`);
			repliesTo.set(question, replies + 1);
			try {
				return typed(await ask(question, {signal}), question);
			} catch (error) {
				return raise(error);
			}
		},
	};
}

function typed(reply: Reply, {kind, language}: Question): string {
	// In Spanish the point of 1.125 would be read as marking thousands.
	if (typeof reply === 'number' && language && (kind === 'number' || kind === 'integer')) return reply.toExponential();
	if (typeof reply === 'boolean') return reply ? 'yes' : 'no';
	if (typeof reply === 'string' || typeof reply === 'number') return String(reply);
	if (Array.isArray(reply)) return reply.length === 0 ? 'none' : reply.join(', ');
	throw new TypeError('ask must return a string, a boolean, a number or an array.');
}
