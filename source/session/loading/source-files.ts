import {LANGUAGES} from '../../languages/languages.js';
import {readFileSync, realPath, statusOf} from '../../platform/files.js';
import {dirname, homedir, isAbsolute, joinPath} from '../../platform/paths.js';
import type {World} from '../../reasoners/backward/world.js';
import {decodeProgram, describeDoubt, tidy} from '../../syntax/decode.js';
import {domainError, existenceError, permissionError} from '../../terms/errors.js';
import {expectBound} from '../../terms/expect.js';
import {SLASH} from '../../terms/names.js';
import {atom, Atom, hasFunctor, PrologString, type Term} from '../../terms/term.js';

export const EXTENSIONS = ['', '.pl', '.pro', '.prolog', '.dl', '.hh', ...LANGUAGES.keys(), '.csv', '.tsv'];

export type SourceFile = {
	/** The same for every way of naming the file. */
	readonly key: string;
	/** As messages give it. */
	readonly name: string;
};

/** Finds a file, with or without its extension: beside the file that names it, or else in the working folder. */
export function findSource(specification: Term, from?: SourceFile): SourceFile {
	const name = namesFor(specification, from).find(name => statusOf(name)?.isDirectory() === false);
	if (name !== undefined) return sourceFile(name);
	const given = expanded(specification);
	throw existenceError('source_sink', atom(given), statusOf(given)?.isDirectory() ? 'it is a folder' : undefined);
}

/** The names that a specification may stand for, in the order in which to try them. */
export function namesFor(specification: Term, from?: SourceFile): string[] {
	const given = expanded(specification);
	const beside = from && !isAbsolute(given) ? [joinPath(dirname(from.name), given)] : [];
	return [...beside, given].flatMap(base => EXTENSIONS.map(extension => base + extension));
}

export function sourceFile(name: string): SourceFile {
	return {key: realPath(name), name};
}

function expanded(specification: Term): string {
	return pathOf(specification).replace(/^~(?=\/)/, homedir());
}

export function readSource({name}: SourceFile, {streams, host}: World): string {
	const {text, doubt} = decodeProgram(bytesOf(name), streams.fallbackEncoding);
	const isTranslated = [...LANGUAGES.keys()].some(extension => name.endsWith(extension));
	const naming = isTranslated ? '--encoding NAME' : '":- encoding(Name)." or --encoding NAME';
	if (doubt) host.report(describeDoubt(doubt, name, naming));
	return tidy(text);
}

function bytesOf(name: string): Buffer {
	try {
		return readFileSync(name);
	} catch (error) {
		throw permissionError('open', 'source_sink', atom(name), (error as Error).message);
	}
}

export function modifiedAt({key}: SourceFile): number | undefined {
	return statusOf(key)?.mtimeMs;
}

/** `kb/birds` is a term as well as a path. */
export function pathOf(specification: Term): string {
	const segments: string[] = [];
	let term: Term = expectBound(specification);
	for (; hasFunctor(term, SLASH) && segments.length < 100; term = term.arg(0)) segments.unshift(segmentOf(term.arg(1)));
	return [segmentOf(term), ...segments].join('/');
}

function segmentOf(term: Term): string {
	if (term instanceof Atom) return term.name;
	if (term instanceof PrologString) return term.text;
	throw domainError(
		'source_sink',
		expectBound(term),
		"a name with a dot or a capital needs quotes, as in 'My file.pl'",
	);
}
