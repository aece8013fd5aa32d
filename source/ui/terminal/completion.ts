/** What Tab offers: files inside quotes and where a file is consulted, and predicates elsewhere. */
import {readdirSync} from 'node:fs';
import {homedir} from 'node:os';
import path from 'node:path';
import {statusOf} from '../../platform/files.js';
import {quoteAtom} from '../../syntax/writer.js';
import type {Candidate, Completion} from './editing/prompt.js';
import {openQuote} from './editing/queries.js';

type Predicate = {readonly name: string; readonly arity: number; readonly help?: string};

const NAME_AT_END = /(?<![\p{L}\p{N}_])[\p{L}\p{N}_]*$/u;
const FILE_AT_END = /(?:^\s*\[(?:[^\]]*,)?|\b(?:consult|reconsult|ensure_loaded)\()\s*([\p{L}\p{N}_./-]*)$/u;

/** `before` is the text up to the cursor. */
export function complete(before: string, predicates: () => readonly Predicate[]): Completion {
	const quote = openQuote(before);
	if (quote !== undefined) return {start: quote, candidates: files(before.slice(quote + 1), before[quote])};
	const file = FILE_AT_END.exec(before)?.[1];
	if (file !== undefined) return {start: before.length - file.length, candidates: files(file, "'")};
	const name = NAME_AT_END.exec(before)![0];
	return {start: before.length - name.length, candidates: namesFrom(name, predicates())};
}

function namesFrom(start: string, predicates: readonly Predicate[]): Candidate[] {
	const byName = new Map<string, Predicate[]>();
	for (const predicate of predicates) {
		const {name} = predicate;
		if (name.startsWith(start) && /^\p{L}/u.test(name)) byName.set(name, [...(byName.get(name) ?? []), predicate]);
	}

	return [...byName.keys()].sort().map(name => {
		const namesakes = byName.get(name)!.sort((left, right) => left.arity - right.arity);
		return {
			text: quoteAtom(name) + (namesakes[0].arity > 0 ? '(' : ''),
			label: `${name}/${namesakes.map(({arity}) => arity).join(',')}`,
			help: namesakes[0].help,
		};
	});
}

/** A folder leaves the quote open, for the next Tab. */
function files(typed: string, quote: string): Candidate[] {
	const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
	const start = typed.slice(folder.length);
	const location = folder.startsWith('~/') ? path.join(homedir(), folder.slice(2)) : path.resolve(folder);
	return entriesOf(location)
		.filter(name => name.startsWith(start) && (start !== '' || !name.startsWith('.')))
		.sort()
		.map(name => {
			const written = quote + folder + name.replaceAll('\\', '\\\\').replaceAll(quote, quote + quote);
			return statusOf(path.join(location, name))?.isDirectory()
				? {text: `${written}/`, label: `${name}/`}
				: {text: written + quote, label: name};
		});
}

function entriesOf(folder: string): string[] {
	try {
		return readdirSync(folder);
	} catch {
		return [];
	}
}
