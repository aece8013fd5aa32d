/** What a recursive-descent parser needs: the next token, faults with their places, and a limit to its own depth. */
import type {Diagnostic, Place} from '../syntax/diagnostic.js';
import {Locator} from '../syntax/locator.js';
import {quote, scan, type Lexicon, type Token} from './scanner.js';

/** Thrown to abandon one definition. */
export class Fault extends Error {
	constructor(
		message: string,
		readonly at: Token,
		readonly hints: readonly string[] = [],
	) {
		super(message);
	}
}

/** The result of some work, or the fault for which it was abandoned. */
export function attempt<Result>(work: () => Result): Result | Fault {
	try {
		return work();
	} catch (error) {
		if (error instanceof Fault) return error;
		throw error;
	}
}

/** Far more than anyone writes, and little enough for every later pass to recurse. */
const DEEPEST_NESTING = 100;

export class Cursor {
	/** The index of the next token. A parser may set it, to try another reading. */
	position = 0;

	private readonly tokens: readonly Token[];
	private readonly locator: Locator;
	private depth = 0;

	constructor(text: string, file: string, lexicon: Lexicon) {
		this.tokens = scan(text, lexicon);
		this.locator = new Locator(text, file, {offset: 0, line: 1, column: 1});
	}

	get isAtEnd(): boolean {
		return this.peek().kind === 'end';
	}

	peek(ahead = 0): Token {
		return this.tokens[Math.max(0, Math.min(this.position + ahead, this.tokens.length - 1))];
	}

	take(): Token {
		const token = this.peek();
		if (token.kind !== 'end') this.position++;
		return token;
	}

	/** Whether the next token is one of these symbols or words, which are given in lower case. */
	sees(...keys: readonly string[]): boolean {
		return keys.includes(this.peek().key);
	}

	accept(...keys: readonly string[]): Token | undefined {
		return this.sees(...keys) ? this.take() : undefined;
	}

	expect(key: string, wanted = quote(key)): Token {
		if (!this.sees(key)) throw this.expected(wanted);
		return this.take();
	}

	/** An invalid token is its own fault, whatever was wanted. */
	expected(wanted: string, ...hints: readonly string[]): Fault {
		const token = this.peek();
		if (token.complaint) return new Fault(token.complaint, token);
		const found = token.kind === 'end' ? 'the end of the text' : quote(token.text);
		return new Fault(`Expected ${wanted}, found ${found}.`, token, hints);
	}

	/** One item or more, with a separator between them. */
	separated<Item>(separator: string, item: () => Item): Item[] {
		const items = [item()];
		while (this.accept(separator)) items.push(item());
		return items;
	}

	/** Every cycle of a grammar must pass through here. */
	nested<Result>(parse: () => Result): Result {
		if (this.depth === DEEPEST_NESTING)
			throw new Fault(`This is nested more than ${DEEPEST_NESTING} levels deep.`, this.peek());
		this.depth++;
		try {
			return parse();
		} finally {
			this.depth--;
		}
	}

	skipUntil(isStart: () => boolean): void {
		while (!this.isAtEnd && !isStart()) this.position++;
	}

	/** Quickest when tokens are asked for in the order of the text. */
	place({offset}: Token): Place {
		return this.locator.place(offset);
	}

	diagnostic({message, at, hints}: Fault): Diagnostic {
		return {...this.locator.diagnostic(message, at.offset), ...(hints.length > 0 && {hints})};
	}
}
