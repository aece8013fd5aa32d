/** What a running program does to the terminal: it writes, reads and asks. */
import type {Question} from '../../blackboard/question.js';
import {sentence} from '../../explain/layout.js';
import {wordingIn, wordsFor} from '../../explain/wording/languages.js';
import {printable} from '../../platform/printable.js';
import type {Frontend} from '../../session/frontend.js';
import {plainText} from '../../syntax/lines.js';
import {browse} from './browser/browse.js';
import {oneLine} from './components/row.js';
import {edit, emptyEditor} from './editing/editor.js';
import type {Key} from './editing/key.js';
import {chosen, openMenu, pressInMenu, replyFor} from './editing/menu.js';
import {transcribe, type Field} from './field.js';
import {paint} from './palette.js';
import type {Terminal} from './terminal.js';

export function frontendOf(terminal: Terminal): Frontend {
	return {
		get width() {
			return terminal.screen.columns;
		},
		output: text => terminal.screen.print(text),
		show: lines => terminal.show(lines),
		report: diagnostic => terminal.report(diagnostic),
		readLine: async signal => readLine(terminal, signal),
		readKey: async signal => readKey(terminal, signal),
		ask: async (question, signal) => ask(terminal, question, signal),
		browse: async (view, signal) => browse(terminal, view, signal),
	};
}

/** The program's own unfinished line is the prompt, if there is one. */
async function readLine(terminal: Terminal, signal: AbortSignal): Promise<string | null> {
	const label = terminal.screen.isMidLine ? '' : '|: ';
	let editor = emptyEditor;
	for (;;) {
		const field = {label, indent: '|: ', text: editor.text, cursor: editor.cursor};
		const key = await terminal.key(() => ({field}), signal);
		if (key && key.name !== 'enter' && !endsInput(key, editor.text)) {
			editor = edit(editor, key);
			continue;
		}

		// A paste often brings its own last newline.
		const text = editor.text.replace(/\n$/, '');
		terminal.screen.print(`${transcribe({...field, text})}\n`);
		return key?.name === 'enter' ? text : null;
	}
}

async function readKey(terminal: Terminal, signal: AbortSignal): Promise<string | null> {
	const key = await terminal.key(() => ({field: {label: '', text: '', cursor: 0}}), signal);
	if (!key || endsInput(key, '')) return null;
	if (key.name === 'enter') return '\n';
	const first = String.fromCodePoint(key.text.codePointAt(0)!);
	const rest = key.text.slice(first.length);
	if (key.name === 'paste' && rest !== '') terminal.keyboard.unread([{...key, text: rest}]);
	return first;
}

/** With `isMenu` the question is the shell's own: `why` and its kin are not offered. */
export async function ask(
	terminal: Terminal,
	question: Question,
	signal: AbortSignal,
	{isMenu = false} = {},
): Promise<string | null> {
	const label = `${plainText(sentence(printable(question.text), terminal.screen.columns)).slice(0, -1)} `;
	const {alsoKeys, keepsEarlier} = wordingIn(question.language);
	const earlier = question.earlier === undefined ? undefined : oneLine(printable(question.earlier));
	let menu = openMenu(question);
	terminal.screen.endLine();
	for (;;) {
		const {text, cursor} = menu.editor;
		const isUntouched = text.trim() === '' && chosen(menu).length === 0;
		const kept = isUntouched ? earlier : undefined;
		const field: Field = {label: kept === undefined ? label : `${label}[${kept}] `, look: 'heading', text, cursor};
		const keys = kept === undefined ? wordsFor(question).keys : keepsEarlier(kept);
		const hint = isMenu ? keys : `${keys} · ${alsoKeys}`;
		const key = await terminal.key(() => ({field, menu, hint}), signal);
		if (key && key.name !== 'enter' && !endsInput(key, text)) {
			menu = pressInMenu(menu, key);
			continue;
		}

		const picks = key?.name === 'enter' ? chosen(menu) : [];
		const names = picks.map(index => menu.choices[index]);
		if (key?.name === 'enter' && isUntouched && kept === undefined) continue;
		const shown = key?.name === 'enter' && kept !== undefined ? kept : oneLine(names.join(', ') || text);
		terminal.screen.print(`${paint(label, 'heading')}${paint(shown, 'source')}\n`);
		if (key?.name !== 'enter') return null;
		if (picks.length === 0) return text;
		return 'choices' in question ? picks.map(index => replyFor(menu, index)).join(', ') : names[0];
	}
}

function endsInput(key: Key, typed: string): boolean {
	return key.name === 'ctrl+d' && typed === '';
}
