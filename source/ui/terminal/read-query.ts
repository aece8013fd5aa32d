/** The `?-` prompt. */
import {printable} from '../../platform/printable.js';
import type {View} from './components/live-area.js';
import {asksHowTo} from './editing/answer-keys.js';
import {emptyEditor} from './editing/editor.js';
import {pressAtPrompt, type Completion, type Prompt, type Sources} from './editing/prompt.js';
import {whatIsMissing} from './editing/queries.js';
import {matchOffset, type Search} from './editing/search.js';
import {transcribe, type Field} from './field.js';
import {highlight} from './highlight.js';
import {paint} from './palette.js';
import type {Terminal} from './terminal.js';

const LABELS = {label: '?- ', look: 'heading', indent: '|  '} as const;

/** Stands for the key that asks what would change the last outcome. */
export const HOW_TO = Symbol('howto');

export class QueryReader {
	/** Killed text outlives the line that it came from. */
	private killed = '';

	constructor(
		private readonly terminal: Terminal,
		private readonly complete: Sources['complete'],
	) {}

	/** Whole queries as they were typed, no text after Ctrl-C, or `undefined` after Ctrl-D. */
	async read(offersHowTo: boolean): Promise<string | typeof HOW_TO | undefined> {
		const {screen, settings} = this.terminal;
		const sources = {history: settings.history, complete: this.complete};
		let prompt: Prompt = {editor: {...emptyEditor, killed: this.killed}};
		screen.endLine();
		while (!prompt.outcome) {
			const key = await this.terminal.key(() => viewOf(prompt, sources.history, offersHowTo));
			if (offersHowTo && asksHowTo(key!) && prompt.editor.text === '' && !prompt.search) return HOW_TO;
			prompt = pressAtPrompt(prompt, key!, sources);
		}

		this.killed = prompt.editor.killed;
		const text = prompt.editor.text.trimEnd();
		const ending = prompt.outcome === 'cancelled' ? paint('^C', 'faint') : '';
		screen.print(`${transcribe({...LABELS, text, cursor: 0, marks: highlight(text)})}${ending}\n`);
		if (prompt.outcome === 'ended') return undefined;
		if (prompt.outcome === 'cancelled') return '';
		if (text !== '') settings.remember(text.trimStart());
		return text;
	}
}

function viewOf(
	{editor: {text, cursor}, search, completion}: Prompt,
	history: readonly string[],
	offersHowTo: boolean,
): View {
	if (search) return searchView(search, history);
	const field: Field = {...LABELS, text, cursor, marks: highlight(text, cursor)};
	if (!completion && offersHowTo && text === '')
		return {field, hint: 'F3 what would change this · Tab completes · F2 blackboard · Ctrl-D leaves'};
	if (!completion) return {field, hint: hintFor(text, cursor)};
	return {field, completion: completion.candidates.length > 1 ? completion : undefined, hint: helpFor(completion)};
}

function hintFor(text: string, cursor: number): string | undefined {
	if (text === '') return 'Tab completes · Ctrl-R searches history · F2 blackboard · Ctrl-D leaves';
	return cursor === text.length && text.endsWith('\n') ? whatIsMissing(text) : undefined;
}

function helpFor({candidates, chosen}: Completion): string | undefined {
	if (candidates.length === 0) return 'Nothing begins like that.';
	if (candidates.length > 1 && chosen === undefined) return `${candidates.length} matches · Tab goes through them`;
	return candidates[chosen ?? 0].help;
}

function searchView({needle, index, failing}: Search, history: readonly string[]): View {
	const text = printable(history[index] ?? '');
	const start = matchOffset(text, needle);
	const marks = start === -1 ? [] : [{start, end: start + needle.length, look: 'match'} as const];
	return {
		field: {...LABELS, text, cursor: Math.max(0, start), marks},
		hint: `${failing ? 'not found' : 'search'}: ${needle}▏ Ctrl-R older · Enter runs · Tab edits · Ctrl-G cancels`,
	};
}
