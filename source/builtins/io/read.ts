import type {Machine} from '../../reasoners/backward/machine.js';
import type {InputStream} from '../../streams/input.js';
import type {Position} from '../../streams/stream.js';
import type {Place} from '../../syntax/diagnostic.js';
import {readTerm, SyntaxFault, type Read, type ReadOptions} from '../../syntax/reader.js';
import {syntaxError, type PrologError} from '../../terms/errors.js';
import {list} from '../../terms/lists.js';
import {END_OF_FILE, NIL} from '../../terms/names.js';
import {atom, struct, type Term, type Variable} from '../../terms/term.js';
import {atomicText} from '../../terms/text.js';
import {variablesOf} from '../../terms/walk.js';
import {deterministic, type Family} from '../declare.js';
import {Options} from '../options.js';
import {singletonsOf} from './singletons.js';
import {reading} from './stream-arguments.js';
import {positionTerm} from './stream-properties.js';

const READ_OPTIONS = {
	domain: 'read_option',
	names: ['variables', 'variable_names', 'singletons', 'term_position', 'syntax_errors', 'double_quotes'],
} as const;

type ReadOption = (typeof READ_OPTIONS.names)[number];
type Clause = Pick<Read, 'term' | 'variables'> & {position?: () => Position};

type Source = {readonly file?: string; next(syntax: ReadOptions): Clause};

const THE_END: Clause = {term: END_OF_FILE, variables: new Map()};

/** What each option that is an output tells about a clause. */
const REPORTS: readonly [ReadOption, (clause: Clause) => Term | undefined][] = [
	['variables', ({term}) => list(variablesOf(term))],
	['variable_names', ({variables}) => namesTerm([...variables])],
	['singletons', singletonNames],
	['term_position', ({position}) => position && positionTerm(position())],
];

function singletonNames({term, variables}: Clause): Term {
	const singletons = singletonsOf(term);
	return namesTerm([...variables].filter(([, variable]) => singletons.has(variable)));
}

function namesTerm(variables: readonly [string, Variable][]): Term {
	return list(variables.map(([name, variable]) => struct('=', atom(name), variable)));
}

function readWith(machine: Machine, term: Term, optionList: Term, source: Source): boolean {
	const options = new Options(READ_OPTIONS, optionList, machine.world.flags.iso);
	const onError = options.oneOf('syntax_errors', ['error', 'fail', 'quiet']) ?? 'error';
	const syntax = machine.world.readOptions();
	const doubleQuotes = options.oneOf('double_quotes', ['codes', 'chars', 'atom', 'string']) ?? syntax.doubleQuotes;
	let clause: Clause;
	try {
		clause = source.next({...syntax, doubleQuotes});
	} catch (thrown) {
		if (!(thrown instanceof SyntaxFault)) throw thrown;
		if (onError === 'error') throw locatedError(thrown, source.file);
		return false;
	}

	// Every report is made before any unification, which could bind the clause's variables.
	const pairs: [Term, Term][] = [[term, clause.term]];
	for (const [name, report] of REPORTS) {
		const wanted = options.term(name);
		if (wanted !== undefined) pairs.push([wanted, report(clause) ?? wanted]);
	}

	return pairs.every(([wanted, found]) => machine.unify(wanted, found));
}

function locatedError(error: SyntaxFault, file: string | undefined): PrologError {
	const {message, place} = error.diagnostic;
	return file && place
		? syntaxError(error.fault, `${file}:${place.line}:${place.column}: ${message}`)
		: error.toError();
}

function readStream(machine: Machine, stream: InputStream, term: Term, options: Term = NIL): boolean {
	const next = (syntax: ReadOptions): Clause => {
		const before = stream.position;
		const clause = stream.readClause(syntax);
		if (clause === null) return {...THE_END, position: () => stream.position};
		return {...clause, position: () => positionOf(clause.place, stream, before)};
	};

	return readWith(machine, term, options, {file: stream.file, next});
}

/** Layout and comments lie between where a read began and the place of its clause. */
function positionOf(place: Place, stream: InputStream, before: Position): Position {
	const scout = stream.standIn();
	scout.seek(before);
	for (let line = before.line; line < place.line; line++) scout.readLine();
	scout.readText(place.column - 1 - scout.column);
	return scout.position;
}

export const read: Family = {
	title: 'Reading terms',
	isSafe: true,
	builtins: [
		...reading('read(-Term)', 'Reads a term that ends in a full stop, or end_of_file.', readStream),
		...reading(
			'read_term(-Term, +Options)',
			'Reads Term with the options variables, variable_names, singletons, term_position, syntax_errors and double_quotes.',
			readStream,
		),
		deterministic(
			'read_term_from_atom(+Text, -Term, +Options)',
			'Reads Term from Text, which needs no full stop, as read_term/2 does.',
			(machine, source, term, options) => {
				const text = atomicText(source, 'text');
				return readWith(machine, term, options, {
					next: syntax => (text.trim() === '' ? THE_END : readTerm(text, syntax)),
				});
			},
		),
	],
};
