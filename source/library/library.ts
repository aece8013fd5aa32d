/**
 * The predicates written in Prolog. Each file is a module that exports what it documents:
 *
 *   %!  append(?Front, ?Back, ?Whole)
 *   %   Whole is Front followed by Back.
 */
import {readdirSync, readFileSync} from '../platform/files.js';
import {GRAMMAR_RULE, translateRule} from '../knowledge/grammar.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import type {Predicate} from '../knowledge/module.js';
import type {Library} from '../knowledge/namespace.js';
import {parseModeLine, type Signature} from '../knowledge/signature.js';
import {toClause} from '../knowledge/update.js';
import {packageFile} from '../platform/package-file.js';
import {Operators} from '../syntax/operators.js';
import {Reader} from '../syntax/reader.js';
import {atom, functorOf, hasFunctor, type Functor} from '../terms/term.js';

export type LibraryFile = {readonly name: string; readonly text: string; readonly exports: readonly Signature[]};

const DOCUMENTATION = /^((?:%!.*\n)+)((?:% {3}.*\n)*)/gm;

/** SWI-Prolog's names for parts of the library that are built in here, or lie in another file. */
const OTHER_NAMES = new Set(
	`aggregate apply_macros arithmetic backcomp debug dialect dif edinburgh expert format freeze listing logic main occurs
	prolog_stack quintus readln readutil statistics strings system tabling time when writef`.split(/\s+/),
);

/** Its names are short and common, so a program that has not asked for them must not come upon them by a slip. */
const DIALECT = 'iimas';

let files: readonly LibraryFile[] | undefined;
let exporters: Map<Functor, LibraryFile> | undefined;

export function libraryFiles(): readonly LibraryFile[] {
	return (files ??= readdirSync(packageFile('source', 'library'))
		.filter(name => name.endsWith('.pl'))
		.map(name => {
			const text = readFileSync(packageFile('source', 'library', name), 'utf8').replaceAll('\r\n', '\n');
			return {name: name.slice(0, -'.pl'.length), text, exports: signaturesIn(text)};
		}));
}

/** The files whose predicates need no `use_module`. */
export function autoloadedFiles(): LibraryFile[] {
	return libraryFiles().filter(({name}) => name !== DIALECT);
}

function signaturesIn(text: string): Signature[] {
	const linesOf = (comment: string): string[] =>
		comment
			.trimEnd()
			.split('\n')
			.map(line => line.slice(2).trim());
	return [...text.matchAll(DOCUMENTATION)].flatMap(([, modeLines, help]) =>
		linesOf(modeLines).map(modeLine => parseModeLine(modeLine, linesOf(help).join(' '))),
	);
}

export const library: Library<Knowledge> = {
	autoload,
	hasModule: name => OTHER_NAMES.has(name) || libraryFiles().some(file => file.name === name.replaceAll('/', '_')),
};

function autoload(functor: Functor, knowledge: Knowledge): Predicate | undefined {
	exporters ??= new Map(autoloadedFiles().flatMap(file => file.exports.map(({functor}) => [functor, file] as const)));
	const file = exporters.get(functor);
	if (file === undefined) return undefined;
	load(file, knowledge);
	return knowledge.library.find(functor);
}

/** Acts on `use_module(library(Name))`. Most of the library needs nothing, as it loads itself on first use. */
export function useLibrary(name: string, knowledge: Knowledge): void {
	if (name === 'expert') knowledge.declarations.isExpert = true;
	if (name !== DIALECT || knowledge.declarations.isIimas) return;
	load(
		libraryFiles().find(file => file.name === name)!,
		knowledge,
	);
	knowledge.declarations.isIimas = true;
}

function load({name, text, exports}: LibraryFile, knowledge: Knowledge): void {
	const module = knowledge.addModule(atom(`library(${name})`), true);
	const reader = new Reader(text, `${name}.pl`);
	const options = {operators: new Operators()};
	for (let read = reader.read(options); read !== null; read = reader.read(options)) {
		const term = hasFunctor(read.term, GRAMMAR_RULE) ? translateRule(read.term) : read.term;
		const {clause} = toClause(term, module, knowledge, read);
		knowledge.add(knowledge.define(functorOf(clause.head), module), clause);
	}

	for (const signature of exports) {
		const predicate = knowledge.define(signature.functor, module);
		predicate.sign(signature);
		knowledge.import(knowledge.library, signature.functor, module, signature.functor);
	}
}
