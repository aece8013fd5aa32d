import {isNumbered, type Question} from '../../blackboard/question.js';
import {wordingIn} from '../../explain/wording/languages.js';
import {span, type Line} from '../../syntax/lines.js';
import {paintLines, printable} from '../paint.js';
import type {Format} from './format.js';
import {columnsOf, STDOUT, type Output} from './output.js';

/** Results for people to read. */
export function textFormat(
	output: Output,
	{how, colour, isPrompt}: {how: boolean; colour: boolean; isPrompt: boolean},
): Format {
	const show = (lines: readonly Line[]): void => output.writeLines(STDOUT, paintLines(lines, colour));
	return {
		width: columnsOf(STDOUT),
		answer(answer) {
			output.writeLines(STDOUT, printable(answer.text() + (isPrompt ? answer.doubt : '')) + '\n');
			if (how && !answer.isCommand) show(answer.proofLines({fold: false}));
		},
		noAnswer: () => show([[span('false', 'failed')]]),
		question: question => show([[span(question.text, 'heading'), span(replyHint(question))]]),
		show,
		output: text => output.write(STDOUT, text),
		release() {},
	};
}

export function replyHint(question: Question): string {
	const {hints} = wordingIn(question.language);
	switch (question.kind) {
		case 'yes_no':
			return ` (${hints.yesNo})`;
		case 'one_of':
			return numbered(question.choices);
		case 'any_of':
			return `${numbered(question.choices)}   (${hints.anyOf})`;
		case 'number':
			return ` (${hints.number(question.min, question.max)})`;
		case 'text':
			return '';
	}
}

function numbered(choices: readonly string[]): string {
	return choices.map((choice, index) => `   ${isNumbered(choices) ? `${index + 1} ` : ''}${choice}`).join('');
}
