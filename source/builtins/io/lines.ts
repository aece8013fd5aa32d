import type {Machine} from '../../reasoners/backward/machine.js';
import type {InputStream} from '../../streams/input.js';
import {parseNumber} from '../../syntax/reader.js';
import {expectCount} from '../../terms/expect.js';
import {list} from '../../terms/lists.js';
import {END_OF_FILE} from '../../terms/names.js';
import {atom, PrologString, Variable, type Term} from '../../terms/term.js';
import {codeList, countCharacters, textOf} from '../../terms/text.js';
import {readsFiles, safe, type Builtin, type Family} from '../declare.js';
import {readingFrom, waiting} from './stream-arguments.js';
import {openFile} from './streams.js';

const WORD = /\d+(?:\.\d+)?(?![\p{L}\p{N}_])|[\p{L}\p{M}\p{N}_]+|\S/gu;

function stringOf(_machine: Machine, text: string): Term {
	return new PrologString(text);
}

function codesOf(machine: Machine, text: string): Term {
	machine.reserve(text.length);
	return codeList(text);
}

function wordsOf({world: {operators}}: Machine, line: string): Term {
	return list(
		Array.from(
			line.matchAll(WORD),
			([word]) => (/^[\d.]+$/.test(word) ? parseNumber(word, {operators}) : undefined) ?? atom(word),
		),
	);
}

function lineReader(modeLine: string, convert: (machine: Machine, text: string) => Term): Builtin {
	return readingFrom(modeLine, 'Reads a line without its end, or end_of_file.', (machine, stream, result) => {
		const line = stream.readLine();
		return machine.unify(result, line === null ? END_OF_FILE : convert(machine, line));
	});
}

function wholeFileReader(modeLine: string, convert: (machine: Machine, text: string) => Term): Builtin {
	return waiting(modeLine, "Reads all of File, with open/4's options.", (machine, file, result, options) => {
		const stream = openFile(machine, file, 'read', options) as InputStream;
		const text = stream.readText();
		machine.world.streams.close(stream);
		return machine.unify(result, convert(machine, text));
	});
}

function readString(machine: Machine, stream: InputStream, length: Term, string: Term): boolean {
	const text = stream.readText(length instanceof Variable ? Infinity : expectCount(length));
	if (length instanceof Variable) machine.bind(length, countCharacters(text));
	return machine.unify(string, new PrologString(text));
}

function readField(machine: Machine, stream: InputStream, ...[separators, pad, end, string]: Term[]): boolean {
	const padding = new Set(textOf(pad));
	while (!stream.atEnd() && padding.has(String.fromCodePoint(stream.peekCode()))) stream.readCode();
	const {text, separator} = stream.readUntil(textOf(separators));
	const characters = Array.from(text);
	const kept = characters.slice(0, characters.findLastIndex(character => !padding.has(character)) + 1);
	return machine.unify(end, separator) && machine.unify(string, new PrologString(kept.join('')));
}

export const lines: Family = {
	title: 'Reading lines and strings',
	builtins: [
		safe(lineReader('read_line_to_string(+Stream, -String)', stringOf)),
		safe(lineReader('read_line_to_codes(+Stream, -Codes)', codesOf)),
		safe(
			readingFrom(
				'read_string(+Stream, ?Length, -String)',
				'Reads up to Length characters, or all that are left if Length is unbound.',
				readString,
			),
		),
		safe(
			readingFrom(
				'read_string(+Stream, +Separators, +Padding, -Separator, -String)',
				'Reads up to one of Separators and strips Padding from both ends. Separator is its code, or -1 at the end.',
				readField,
			),
		),
		safe(
			readingFrom(
				'read_stream_to_codes(+Stream, -Codes)',
				'Reads all that is left of Stream.',
				(machine, stream, codes) => machine.unify(codes, codesOf(machine, stream.readText())),
			),
		),
		readsFiles(wholeFileReader('read_file_to_string(+File, -String, +Options)', stringOf)),
		readsFiles(wholeFileReader('read_file_to_codes(+File, -Codes, +Options)', codesOf)),
		safe(
			waiting('readln(-Words)', 'Reads a line as a list of words, numbers and punctuation marks.', (machine, words) => {
				const line = machine.world.streams.input.readLine();
				return machine.unify(words, line === null ? list([END_OF_FILE]) : wordsOf(machine, line));
			}),
		),
	],
};
