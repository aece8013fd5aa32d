/** Prints a query's answers, and asks after each whether to go on. */
import {setImmediate} from 'node:timers/promises';
import {sentence} from '../../explain/layout.js';
import {printable} from '../../platform/printable.js';
import type {Answer} from '../../session/answer.js';
import {Interrupted} from '../../session/outcomes.js';
import type {Query} from '../../session/query.js';
import {plainText} from '../../syntax/lines.js';
import {AnswerTable} from './answer-table.js';
import {browse} from './browser/browse.js';
import type {View} from './components/live-area.js';
import {actionOf, lostLetters} from './editing/answer-keys.js';
import type {Key} from './editing/key.js';
import {paint} from './palette.js';
import type {Screen} from './screen.js';
import type {Terminal} from './terminal.js';

export type AnswerOptions = {readonly how: boolean; readonly limit?: number};

const WAITING: View = {
	field: {label: '', text: '', cursor: 0},
	hint: '; next · a all · h how · b browse · w write in full · Enter stops',
};

const WAITING_WITH_HOWTO: View = {...WAITING, hint: WAITING.hint!.replace('h how', 'h how · F3 howto')};

export async function printAnswers(
	terminal: Terminal,
	query: Query,
	{how, limit = Infinity}: AnswerOptions,
	signal: AbortSignal,
): Promise<void> {
	const {screen} = terminal;
	for (let count = 1; ; count++) {
		const answer = await query.next();
		screen.endLine();
		if (!answer) return screen.print(noMore() + noteOf(query, screen));
		if (answer.last || count >= limit) {
			screen.print(lineOf(answer, true) + noteOf(answer, screen));
			if (how) terminal.show(answer.proofLines());
			return;
		}

		screen.print(noteOf(answer, screen));
		const action = await waitAt(terminal, query, answer, how, signal);
		screen.print(action === 'stop' ? '.\n' : ';\n');
		if (action === 'stop') return;
		if (action === 'all') return printRest(terminal, query, {how, limit: limit - count}, answer);
	}
}

/** `first` is printed already, and is shown again if the rest make a table. */
async function printRest(
	terminal: Terminal,
	query: Query,
	{how, limit}: Required<AnswerOptions>,
	first: Answer,
): Promise<void> {
	const {screen} = terminal;
	const table = new AnswerTable(screen, lineOf, first);
	let isLast = false;
	try {
		for (let count = 1; !isLast; count++) {
			const answer = await query.next();
			screen.endLine();
			if (!answer) break;
			isLast = answer.last || count >= limit;
			table.add(answer, isLast);
			if (how) terminal.show(answer.proofLines());
			// Answers that come at once would otherwise leave no moment to hear Ctrl-C.
			await setImmediate();
		}
	} finally {
		table.close();
	}

	if (!isLast && !table.isShown) screen.print(noMore());
}

function lineOf(answer: Answer, isLast: boolean): string {
	return `${textOf(answer, true)}${isLast ? '.' : ' ;'}\n`;
}

function noteOf({unknownNote}: Answer | Query, {columns}: Screen): string {
	return unknownNote ? `${paint(plainText(sentence(unknownNote, columns)).trimEnd(), 'pending')}\n` : '';
}

function noMore(): string {
	return `${paint('false', 'failed')}.\n`;
}

/** Leaves the answer's line unfinished, for the mark that tells what was chosen. */
async function waitAt(
	terminal: Terminal,
	query: Query,
	answer: Answer,
	how: boolean,
	signal: AbortSignal,
): Promise<'next' | 'all' | 'stop'> {
	const {screen, keyboard} = terminal;
	const earlier: Key[] = [];
	let text = textOf(answer, true);
	const explain = (): void => {
		terminal.show(answer.proofLines());
		screen.print(`${text} `);
	};

	const {offersHowTo} = query;
	screen.print(`${text} `);
	if (how) explain();
	for (;;) {
		const key = await terminal.key(() => (offersHowTo ? WAITING_WITH_HOWTO : WAITING), signal);
		if (!key) throw new Interrupted();
		const action = actionOf(key, keyboard.waiting);
		if (action === 'next' || action === 'all' || action === 'stop') return action;
		if (action === 'query') {
			keyboard.unread([...lostLetters(earlier, key), key]);
			return 'stop';
		}

		if (action === 'browse') {
			const view = answer.proofView();
			if (view.roots.length > 0) await browse(terminal, view, signal);
			if (!screen.isMidLine && !signal.aborted) screen.print(`${text} `);
		}

		if (action === 'howto' && offersHowTo) {
			await query.tellHowTo(signal);
			screen.print(`${text} `);
		}

		if (action === 'how') explain();
		if (action === 'write' && text !== textOf(answer, false)) screen.print(`\n${(text = textOf(answer, false))} `);
		earlier.push(key);
	}
}

function textOf(answer: Answer, shorten: boolean): string {
	return printable(answer.text({shorten}) + answer.doubt);
}
