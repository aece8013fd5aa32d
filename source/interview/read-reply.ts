/** Reads what the user typed at a question: a command, or a reply, which the question's kind parses. */
import type {Question} from '../blackboard/question.js';
import type {Reply} from '../blackboard/replies.js';
import type {Prompt} from '../knowledge/phrase.js';
import {kindOf} from './kinds.js';
import {means} from './words.js';

const COMMANDS = ['why', 'back', 'help'] as const;

type Reading = Reply | (typeof COMMANDS)[number] | 'unfit';

/** A reply may end with a certainty, as in `yes 0.6`, if its kind has a menu. */
export function readReply(typed: string, question: Question, prompt: Prompt, isExact: boolean): Reading {
	const whole = readCertainReply(typed, question, prompt, isExact);
	const [, start, figure] = /^(.*\S)\s+(?:cf\s+)?([01]|[01]?[.,]\d+)\s*\.?$/.exec(typed.trim()) ?? [];
	if (whole !== 'unfit' || start === undefined || !kindOf(prompt).menu) return whole;
	const reply = readCertainReply(start, question, prompt, isExact);
	const certainty = Number(figure.replace(',', '.'));
	return typeof reply === 'object' && !reply.isUnknown && certainty <= 1 ? {...reply, certainty} : 'unfit';
}

/** Declared choices come before the commands, so that one called `unknown` or `why` can be chosen. */
function readCertainReply(typed: string, question: Question, prompt: Prompt, isExact: boolean): Reading {
	const text = typed.trim().replace(/\s*\.$/, '');
	const values = kindOf(prompt).parse(text, question, prompt.limits, isExact);
	const reply = values?.every(value => prompt.admits(value)) ? {values, isUnknown: false, certainty: 1} : undefined;
	if (reply && prompt.limits.choices) return reply;
	if (means(text, 'unknown', question.language)) return {values: [], isUnknown: true, certainty: 1};
	return COMMANDS.find(command => means(text, command, question.language)) ?? reply ?? 'unfit';
}
