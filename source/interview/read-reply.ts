/** Reads what the user typed at a question. */
import {isNumbered, type Question} from '../blackboard/question.js';
import type {Reply} from '../blackboard/replies.js';
import type {Language} from '../knowledge/flags.js';
import type {Prompt} from '../knowledge/phrase.js';
import {TRUE} from '../terms/names.js';
import {atom, Float, integer, type Term} from '../terms/term.js';
import type {Wording} from '../explain/wording/english.js';
import {repliesFor, wordingIn} from '../explain/wording/languages.js';

type Reading = Reply | 'why' | 'back' | 'help' | 'unfit';

const NOTHING: Reply = {values: [], isUnknown: false, certainty: 1};

/** A reply may end with a certainty, as in `yes 0.6`, unless it is a number or free text. */
export function readReply(typed: string, question: Question, prompt: Prompt): Reading {
	const whole = readCertainReply(typed, question, prompt);
	const [, start, figure] = /^(.*\S)\s+(?:cf\s+)?([01]|[01]?[.,]\d+)\s*\.?$/.exec(typed.trim()) ?? [];
	if (whole !== 'unfit' || start === undefined || prompt.kind === 'number') return whole;
	const reply = readCertainReply(start, question, prompt);
	const certainty = Number(figure.replace(',', '.'));
	return typeof reply === 'object' && !reply.isUnknown && certainty <= 1 ? {...reply, certainty} : 'unfit';
}

/** A menu's own values come first, so that a choice called `none` or `why` can be chosen. */
function readCertainReply(typed: string, question: Question, prompt: Prompt): Reading {
	const text = typed.trim().replace(/\s*\.$/, '');
	const says = (meaning: keyof Wording['replies']): boolean => means(text, meaning, question.language);
	const chosen = 'choices' in prompt && 'choices' in question ? choose(text, question.choices, prompt) : undefined;
	if (chosen) return {values: chosen, isUnknown: false, certainty: 1};
	if (says('why')) return 'why';
	if (says('back')) return 'back';
	if (says('help')) return 'help';
	if (says('unknown')) return {values: [], isUnknown: true, certainty: 1};

	switch (prompt.kind) {
		case 'yes_no':
			return says('yes') ? {values: [TRUE], isUnknown: false, certainty: 1} : says('no') ? NOTHING : 'unfit';
		case 'one_of':
		case 'any_of':
			return says('no') || says('none') ? NOTHING : 'unfit';
		case 'number':
			return readNumber(text, prompt.min, prompt.max);
		case 'text':
			return text === '' ? 'unfit' : {values: [atom(unquote(text).normalize())], isUnknown: false, certainty: 1};
	}
}

/** Capitals, accents and question marks make no difference. */
export function means(text: string, meaning: keyof Wording['replies'], language?: Language): boolean {
	const said = fold(text).replaceAll(/^¿|(?<=.)\?$/g, '');
	return repliesFor(meaning, language).some(reply => fold(reply) === said);
}

export function expectation(question: Question): string {
	const {expects} = wordingIn(question.language);
	switch (question.kind) {
		case 'yes_no':
			return expects.yesNo;
		case 'one_of':
			return expects.oneOf(question.choices.join(', '), isNumbered(question.choices));
		case 'any_of':
			return expects.anyOf(question.choices.join(', '), isNumbered(question.choices));
		case 'number':
			return expects.number(question.min, question.max);
		case 'text':
			return expects.text;
	}
}

function choose(
	text: string,
	labels: readonly string[],
	{kind, choices}: Extract<Prompt, {choices: unknown}>,
): Term[] | undefined {
	const indexOf = (word: string): number => {
		const exact = labels.indexOf(word);
		const index = exact >= 0 ? exact : labels.findIndex(label => fold(label) === fold(unquote(word)));
		return index < 0 && isNumbered(labels) && /^\d+$/.test(word) && Number(word) <= labels.length
			? Number(word) - 1
			: index;
	};

	const indexesOf = (part: string): number[] => (indexOf(part) >= 0 ? [indexOf(part)] : part.split(/\s+/).map(indexOf));
	const isSingle = kind === 'one_of' || indexOf(text) >= 0;
	const indexes = isSingle
		? [indexOf(text)]
		: text
				.replace(/^\[(.*)\]$/, '$1')
				.split(',')
				.flatMap(part => indexesOf(part.trim()));
	return indexes.includes(-1) ? undefined : choices.filter((_, index) => indexes.includes(index));
}

/** `1,200` and `1,5` mean different things in different places, so a comma is never guessed at. */
function readNumber(text: string, min = -Infinity, max = Infinity): Reading {
	const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
	if (!(Number.isFinite(value) && value >= min && value <= max)) return 'unfit';
	return {values: [/[.e]/i.test(text) ? new Float(value) : integer(BigInt(text))], isUnknown: false, certainty: 1};
}

function unquote(text: string): string {
	return text.replace(/^(['"])(.*)\1$/, '$2');
}

export function fold(text: string): string {
	return text
		.normalize('NFD')
		.replaceAll(/\p{M}/gu, '')
		.replaceAll(/[\s_]+/g, ' ')
		.toLowerCase();
}
