/** The line editor: a pure function from a state and a key to the next state. */
import {lineEnd} from '../../../syntax/characters.js';
import {nextBoundary, previousBoundary} from './graphemes.js';
import {isText, type Key} from './key.js';
import {blankBefore, lineAbove, lineBelow, lineStart, wordEnd, wordStart, type Motion} from './motions.js';

type Snapshot = {readonly text: string; readonly cursor: number};

export type Editor = Snapshot & {
	/** What Ctrl-Y brings back. */
	readonly killed: string;
	readonly undo: readonly Snapshot[];
	/** What the last key did. Typing in a run is undone as one, and kills in a run are yanked as one. */
	readonly run?: 'typing' | 'killing';
};

type Command = (editor: Editor) => Editor;

const UNDO_DEPTH = 100;

const COMMANDS = new Map<string, Command>([
	...bind(['left', 'ctrl+b'], move(previousBoundary)),
	...bind(['right', 'ctrl+f'], move(nextBoundary)),
	...bind(['meta+b', 'ctrl+left', 'meta+left'], move(wordStart)),
	...bind(['meta+f', 'ctrl+right', 'meta+right'], move(wordEnd)),
	...bind(['home', 'ctrl+a'], move(lineStart)),
	...bind(['end', 'ctrl+e'], move(lineEnd)),
	...bind(['up', 'ctrl+p'], move(lineAbove)),
	...bind(['down', 'ctrl+n'], move(lineBelow)),
	...bind(['ctrl+home', 'meta+<'], move(textStart)),
	...bind(['ctrl+end', 'meta+>'], move(textEnd)),
	...bind(['backspace'], erase(previousBoundary)),
	...bind(['delete', 'ctrl+d'], erase(nextBoundary)),
	...bind(['ctrl+w'], kill(blankBefore)),
	...bind(['meta+backspace'], kill(wordStart)),
	...bind(['meta+d', 'ctrl+delete'], kill(wordEnd)),
	...bind(['ctrl+u'], kill(orElse(lineStart, previousBoundary))),
	...bind(['ctrl+k'], kill(orElse(lineEnd, nextBoundary))),
	...bind(['ctrl+y'], editor => insert(editor, editor.killed)),
	...bind(['ctrl+t'], transpose),
	...bind(['ctrl+_'], undo),
]);

export const emptyEditor: Editor = {text: '', cursor: 0, killed: '', undo: []};

export function edit(editor: Editor, key: Key): Editor {
	if (!isText(key)) return COMMANDS.get(key.name)?.(editor) ?? editor;
	const next = insert(editor, key.text);
	if (key.name === 'paste') return next;
	const continues = editor.run === 'typing' && key.text !== ' ';
	return {...next, undo: continues ? editor.undo : next.undo, run: 'typing'};
}

export function insert(editor: Editor, text: string): Editor {
	return replace(editor, editor.cursor, editor.cursor, text);
}

/** Leaves the cursor after the new text. Control characters never get in, whether pasted or recalled. */
export function replace(editor: Editor, start: number, end: number, replacement: string): Editor {
	const {text, cursor} = editor;
	const clean = replacement.replaceAll(/\r\n?/g, '\n').replaceAll(/[^\P{Cc}\t\n]|\p{Bidi_Control}/gu, '');
	if (start === end && clean === '') return editor;
	return {
		text: text.slice(0, start) + clean + text.slice(end),
		cursor: start + clean.length,
		killed: editor.killed,
		undo: [...editor.undo.slice(1 - UNDO_DEPTH), {text, cursor}],
	};
}

export function withText(editor: Editor, text: string): Editor {
	return replace(editor, 0, editor.text.length, text);
}

function bind(names: readonly string[], command: Command): [string, Command][] {
	return names.map(name => [name, command]);
}

function move(motion: Motion): Command {
	return editor => ({...editor, cursor: motion(editor.text, editor.cursor), run: undefined});
}

function erase(motion: Motion): Command {
	return editor => {
		const target = motion(editor.text, editor.cursor);
		return replace(editor, Math.min(target, editor.cursor), Math.max(target, editor.cursor), '');
	};
}

function kill(motion: Motion): Command {
	return editor => {
		const target = motion(editor.text, editor.cursor);
		if (target === editor.cursor) return editor;
		const taken = editor.text.substring(target, editor.cursor);
		const earlier = editor.run === 'killing' ? editor.killed : '';
		const killed = target < editor.cursor ? taken + earlier : earlier + taken;
		return {...erase(motion)(editor), killed, run: 'killing'};
	};
}

/** Swaps the graphemes around the cursor, or the last two of a line. */
function transpose(editor: Editor): Editor {
	const {text, cursor} = editor;
	const middle = cursor === lineEnd(text, cursor) ? previousBoundary(text, cursor) : cursor;
	if (middle <= lineStart(text, cursor)) return editor;
	const start = previousBoundary(text, middle);
	const end = nextBoundary(text, middle);
	return replace(editor, start, end, text.slice(middle, end) + text.slice(start, middle));
}

function undo(editor: Editor): Editor {
	return {...editor, ...editor.undo.at(-1), undo: editor.undo.slice(0, -1), run: undefined};
}

function orElse(first: Motion, second: Motion): Motion {
	return (text, cursor) => (first(text, cursor) === cursor ? second : first)(text, cursor);
}

function textStart(): number {
	return 0;
}

function textEnd(text: string): number {
	return text.length;
}
