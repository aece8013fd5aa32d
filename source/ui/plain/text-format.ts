import {isNumbered, labelsOf, type Question} from '../../blackboard/question.js';
import {figure} from '../../explain/certainty.js';
import {wordingIn, wordsFor} from '../../explain/wording/languages.js';
import {printable} from '../../platform/printable.js';
import {span, type Line} from '../../syntax/lines.js';
import {paintLines} from '../paint.js';
import type {Format} from './format.js';
import {columnsOf, STDOUT, type Output} from './output.js';

/** Results for people to read. */
export function textFormat(
	output: Output,
	{how, colour, isPrompt}: {how: boolean; colour: boolean; isPrompt: boolean},
	note: (message: string) => void,
): Format {
	const show = (lines: readonly Line[]): void => output.writeLines(STDOUT, paintLines(lines, colour));
	const say = (text: string): void => show([[span(text, 'pending')]]);
	return {
		width: columnsOf(STDOUT),
		answer(answer) {
			output.writeLines(STDOUT, printable(answer.text() + (isPrompt ? answer.doubt : '')) + '\n');
			if (!isPrompt && answer.certainty < 1) note(`The certainty of this answer is ${figure(answer.certainty)}.`);
			if (answer.unknownNote) (isPrompt ? say : note)(answer.unknownNote);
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
	const {earlier, language} = question;
	return expectedHint(question) + (earlier === undefined ? '' : ` [${wordingIn(language).keepsEarlier(earlier)}]`);
}

function expectedHint(question: Question): string {
	const labels = labelsOf(question);
	const menu = labels.map((label, index) => (isNumbered(labels) ? `   ${index + 1} ${label}` : `   ${label}`)).join('');
	const {hint} = wordsFor(question);
	if (hint === undefined) return menu;
	return menu === '' ? ` (${hint})` : `${menu}   (${hint})`;
}
