/** The `?-` prompt as a pure state machine: the editor, with history, search and completion around it. */
import {lineEnd} from '../../../syntax/characters.js';
import {edit, insert, replace, withText, type Editor} from './editor.js';
import type {Key} from './key.js';
import {lineStart} from './motions.js';
import {splitQueries} from './queries.js';
import {refineSearch, startSearch, type Search} from './search.js';

export type Candidate = {
	/** What it puts in the text. */
	readonly text: string;
	/** How it appears in a list. */
	readonly label: string;
	readonly help?: string;
};

/** Candidates for the text from `start` to the cursor. */
export type Completion = {readonly start: number; readonly candidates: readonly Candidate[]; readonly chosen?: number};

export type Prompt = {
	readonly editor: Editor;
	/** The history entry on show, and the text that it displaced. */
	readonly recalled?: {readonly index: number; readonly draft: string};
	readonly search?: Search;
	readonly completion?: Completion;
	readonly outcome?: 'submitted' | 'cancelled' | 'ended';
};

export type Sources = {
	readonly history: readonly string[];
	complete(before: string): Completion;
};

export function pressAtPrompt(prompt: Prompt, key: Key, sources: Sources): Prompt {
	if (prompt.search) return pressInSearch(prompt, prompt.search, key, sources);
	const {editor, recalled} = prompt;
	const {text, cursor} = editor;
	const {history} = sources;
	switch (key.name) {
		case 'enter':
			return splitQueries(text) ? {editor, outcome: 'submitted'} : {editor: insert(editor, '\n'), recalled};
		case 'meta+enter':
			return {editor: insert(editor, '\n'), recalled};
		case 'ctrl+c':
			return {editor, outcome: 'cancelled'};
		case 'ctrl+d':
			if (text === '') return {editor, outcome: 'ended'};
			break;
		case 'ctrl+r':
			return {editor, recalled, search: startSearch(history)};
		case 'tab':
		case 'shift+tab':
			return complete(prompt, key.name === 'tab' ? 1 : -1, sources);
		case 'up':
		case 'ctrl+p':
			if (lineStart(text, cursor) === 0 || isBrowsing(prompt, history)) {
				return recall(prompt, (recalled?.index ?? history.length) - 1, history);
			}

			break;
		case 'down':
		case 'ctrl+n':
			if (recalled && lineEnd(text, cursor) === text.length) return recall(prompt, recalled.index + 1, history);
			break;
	}

	return {editor: edit(editor, key), recalled};
}

/** An entry just recalled is passed in one step, however many lines it has. */
function isBrowsing({editor, recalled}: Prompt, history: readonly string[]): boolean {
	return recalled !== undefined && editor.text === history[recalled.index] && editor.cursor === editor.text.length;
}

function recall({editor, recalled}: Prompt, index: number, history: readonly string[]): Prompt {
	if (index < 0) return {editor, recalled};
	const draft = recalled?.draft ?? editor.text;
	if (index === history.length) return {editor: withText(editor, draft)};
	return {editor: withText(editor, history[index]), recalled: {index, draft}};
}

function pressInSearch(prompt: Prompt, search: Search, key: Key, sources: Sources): Prompt {
	const {editor, recalled} = prompt;
	if (key.name === 'ctrl+g' || key.name === 'ctrl+c') return {editor, recalled};
	const refined = refineSearch(search, key, sources.history);
	if (refined) return {editor, recalled, search: refined};
	const found = recall(prompt, search.index, sources.history);
	return key.name === 'tab' ? found : pressAtPrompt(found, key, sources);
}

/** The first Tab writes what the candidates share and lists them; later ones go through them. */
function complete({editor, recalled, completion}: Prompt, step: number, sources: Sources): Prompt {
	const {text, cursor} = editor;
	if (completion && completion.candidates.length > 1) {
		const {start, candidates} = completion;
		const chosen = ((completion.chosen ?? Math.min(0, -step)) + step + candidates.length) % candidates.length;
		const completed = replace(editor, start, cursor, candidates[chosen].text);
		return {editor: completed, recalled, completion: {start, candidates, chosen}};
	}

	const start = lineStart(text, cursor);
	if (start > 0 && text.slice(start, cursor).trim() === '') return {editor: insert(editor, '\t'), recalled};
	const found = sources.complete(text.slice(0, cursor));
	const shared = sharedStart(found.candidates.map(candidate => candidate.text));
	return {editor: shared === '' ? editor : replace(editor, found.start, cursor, shared), recalled, completion: found};
}

function sharedStart(texts: readonly string[]): string {
	let shared = '';
	for (const character of texts[0] ?? '') {
		if (!texts.every(text => text.startsWith(shared + character))) break;
		shared += character;
	}

	return shared;
}
