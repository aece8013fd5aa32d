import {negate} from '../terms/arithmetic/numbers.js';
import {syntaxError, type PrologError} from '../terms/errors.js';
import type {Numeric, Term, Variable} from '../terms/term.js';
import type {Diagnostic, Place} from './diagnostic.js';
import {Lexer} from './lexer.js';
import {Locator, type Position} from './locator.js';
import {Mistake} from './mistake.js';
import {Parser, type ParseOptions} from './parser.js';
import {recover} from './recover.js';
import {clauseEnd, scan} from './scan.js';

export type ReadOptions = ParseOptions & {readonly charConversions?: ReadonlyMap<string, string>};

export type Read = {
	readonly term: Term;
	/** The named variables, in order of first appearance. */
	readonly variables: ReadonlyMap<string, Variable>;
	/** Those that appear once, unless their names start with `_`. */
	readonly singletons: readonly string[];
	readonly place: Place;
};

export class SyntaxFault {
	constructor(
		/** The argument of `syntax_error/1`. */
		readonly fault: string,
		readonly diagnostic: Diagnostic,
	) {}

	toError(): PrologError {
		return syntaxError(this.fault, this.diagnostic.message);
	}
}

const NO_VARIABLES: ReadonlyMap<string, Variable> = new Map();
const NO_SINGLETONS: readonly string[] = [];

/** Reads the clauses of a text one at a time, since each may change the operators and flags for the next. */
export class Reader {
	/** Just past the last full stop read. */
	offset: number;

	private readonly lexer: Lexer;
	private readonly parser: Parser;
	private readonly locator: Locator;

	constructor(text: string, file: string, start: Position = {offset: 0, line: 1, column: 1}) {
		this.offset = start.offset;
		this.lexer = new Lexer(text);
		this.parser = new Parser(this.lexer);
		this.locator = new Locator(text, file, start);
	}

	/** `null` at the end of the text. A bad clause throws a {@link SyntaxFault}, and the next call reads the one after. */
	read(options: ReadOptions): Read | null {
		if (options.charConversions?.size) return this.readConverted(options, options.charConversions);
		return this.begin(options) ? this.clause(options, true) : null;
	}

	/** The whole text as one term, whose full stop is optional. */
	readWhole(options: ReadOptions): Read {
		const {lexer} = this;
		this.begin(options);
		const read = this.clause(options, false);
		if (lexer.next() === 'eof') return read;
		throw this.fault(new Mistake('end_of_clause_expected', 'There is more text after the full stop.', lexer.start));
	}

	/** Moves to the first token, and tells whether there is one. */
	private begin(options: ReadOptions): boolean {
		const {lexer} = this;
		lexer.iso = options.iso ?? false;
		lexer.operators = options.operators;
		lexer.end = this.offset;
		if (lexer.next() !== 'eof') return true;
		this.offset = lexer.end;
		return false;
	}

	private clause(options: ReadOptions, needsFullStop: boolean): Read {
		const {lexer, parser} = this;
		const place = this.locator.place(lexer.start);
		try {
			const term = parser.parse(options);
			if (needsFullStop && lexer.kind === 'eof') {
				throw new Mistake('end_of_file', 'A full stop is missing at the end of the last clause.', lexer.previousEnd);
			}

			this.offset = lexer.end;
			const singletons = parser.singletons?.size ? [...parser.singletons] : NO_SINGLETONS;
			return {term, variables: parser.variables ?? NO_VARIABLES, singletons, place};
		} catch (error) {
			if (!(error instanceof Mistake)) throw error;
			this.offset = recover(lexer, error);
			throw this.fault(error);
		}
	}

	private fault({fault, message, offset}: Mistake): SyntaxFault {
		return new SyntaxFault(fault, this.locator.diagnostic(message, offset));
	}

	private readConverted(options: ReadOptions, conversions: ReadonlyMap<string, string>): Read | null {
		const {text} = this.lexer;
		const {file, line, column} = this.locator.place(this.offset);
		const source = text.slice(this.offset, clauseEnd(text, this.offset, options.iso));
		this.offset += source.length;
		const reader = new Reader(convert(source, conversions), file, {offset: 0, line, column});
		return reader.read({...options, charConversions: undefined});
	}
}

/** Applies char_conversion/2, which leaves quoted text alone. */
function convert(source: string, conversions: ReadonlyMap<string, string>): string {
	let converted = '';
	let done = 0;
	for (const {kind, start, end} of scan(source)) {
		if (kind === 'quoted' || kind === 'string' || kind === 'comment') continue;
		converted += source.slice(done, start);
		for (const character of source.slice(start, end)) converted += conversions.get(character) ?? character;
		done = end;
	}

	return converted + source.slice(done);
}

/** One term, with or without a final full stop. Throws a {@link SyntaxFault}. */
export function readTerm(text: string, options: ReadOptions, file = 'user'): Read {
	const source = options.charConversions?.size ? convert(text, options.charConversions) : text;
	return new Reader(source, file).readWhole(options);
}

/** A number as number_codes/2 takes it: layout, a sign and a numeral, with nothing after. */
export function parseNumber(
	text: string,
	options?: Partial<Pick<ReadOptions, 'iso' | 'operators'>>,
): Numeric | undefined {
	const lexer = new Lexer(text, 0, options?.iso);
	lexer.operators = options?.operators;
	const sign = lexer.next() === 'name' ? lexer.atom.name : undefined;
	if (sign === '-' || (sign === '+' && !lexer.iso)) {
		lexer.next();
		if (!lexer.iso && lexer.start > lexer.previousEnd) return undefined;
	}

	if (lexer.kind !== 'number' || lexer.end < text.length) return undefined;
	return sign === '-' ? negate(lexer.number) : lexer.number;
}
