import {NIL} from '../terms/names.js';
import {atom, type Atom, type Numeric} from '../terms/term.js';
import {
	CAPITAL,
	classAt,
	codeAt,
	CURLY_QUOTE,
	DIGIT,
	LAYOUT,
	lineEnd,
	MARK,
	PERCENT,
	PUNCTUATION,
	QUOTE,
	skipAlphanumerics,
	skipSymbols,
	SMALL,
	SOLO,
	stepOver,
	SYMBOL,
} from './characters.js';
import {Mistake} from './mistake.js';
import {readNumber} from './numbers.js';
import type {Operators} from './operators.js';
import {readQuoted} from './quoted.js';

type Punctuation = '(' | ')' | '[' | ']' | '{' | '}' | ',' | '|';
export type TokenKind = Punctuation | 'name' | 'variable' | 'number' | 'string' | 'comment' | 'end' | 'eof' | 'error';

/** V8 makes a longer slice point into its parent, and then one atom would keep a whole file in memory. */
function detach(slice: string): string {
	return slice.length < 13 ? slice : ` ${slice}`.slice(1);
}

/**
 * Splits text into tokens. It never throws: what it cannot read is an `error` token.
 * Files hold tokens by the million, so the current one lives in the lexer's own fields.
 */
export class Lexer {
	kind: TokenKind = 'eof';
	start = 0;
	/** Where the token before this one ended. */
	previousEnd = 0;

	/** Of a `name`. */
	atom: Atom = NIL;
	/** Of a `variable` or a `string`. */
	content = '';
	/** Of a `number`. */
	number: Numeric = 0;
	/** Of an `error`. */
	mistake: Mistake | undefined = undefined;

	/** Those of the clause being read, which decide what some numerals mean. */
	operators: Operators | undefined = undefined;
	private commentsNest = true;

	constructor(
		readonly text: string,
		/** The end of the current token. Set it to read on from somewhere else. */
		public end = 0,
		public iso = false,
	) {}

	/** Moves to the next token that is not a comment. */
	next(): TokenKind {
		this.previousEnd = this.end;
		do this.kind = this.token();
		while (this.kind === 'comment');
		return this.kind;
	}

	nextOrComment(): TokenKind {
		return (this.kind = this.token());
	}

	/** Whether an opening bracket touches the current token, which makes a name a functor. */
	touchesBracket(): boolean {
		return codeAt(this.text, this.end) === 0x28;
	}

	/** A lexer that reads on from here and leaves this one where it is. */
	fork(): Lexer {
		const copy = new Lexer(this.text, this.end, this.iso);
		copy.operators = this.operators;
		copy.commentsNest = this.commentsNest;
		return copy;
	}

	private token(): TokenKind {
		const {text} = this;
		let start = this.end;
		let first = classAt(text, start);
		while (first === LAYOUT && start < text.length) first = classAt(text, ++start);
		this.start = start;
		switch (first) {
			case PUNCTUATION:
				this.end = start + 1;
				return text[start] as Punctuation;
			case SMALL:
				return this.name(skipAlphanumerics(text, start));
			case DIGIT:
				return this.numeral();
			case SYMBOL:
				return this.symbols();
			case CAPITAL:
				this.end = skipAlphanumerics(text, start);
				this.content = detach(text.slice(start, this.end));
				return 'variable';
			case QUOTE:
				return this.quoted();
			case SOLO:
				return this.name(stepOver(text, start));
			case PERCENT:
				this.end = lineEnd(text, start);
				return 'comment';
			case LAYOUT:
				this.end = start;
				return 'eof';
			case CURLY_QUOTE:
				return this.curlyQuote();
			default:
				return this.stray(first === MARK);
		}
	}

	private name(end: number): TokenKind {
		this.atom = atom(detach(this.text.slice(this.start, end)));
		this.end = end;
		return 'name';
	}

	private symbols(): TokenKind {
		const {text, start} = this;
		const code = text.charCodeAt(start);
		if (code === 0x2e) {
			const following = classAt(text, start + 1);
			this.end = start + 1;
			if (following === LAYOUT || following === PERCENT) return 'end';
			if (!this.iso && text.startsWith('/*', start + 1)) return 'end';
		}

		if (code === 0x2f && codeAt(text, start + 1) === 0x2a) return this.blockComment();
		if (start === 0 && text.startsWith('#!')) {
			this.end = lineEnd(text, start);
			return 'comment';
		}

		return this.name(skipSymbols(text, start));
	}

	/** Comments nest, as in SWI-Prolog, unless the text shows by never closing one that it was not written so. */
	private blockComment(): TokenKind {
		const {text, start} = this;
		if (this.commentsNest && !this.iso) {
			// Delimiters may overlap: within a comment, `/*/` opens one and closes it.
			const delimiters = /\*(?=\/)|\/(?=\*)/g;
			delimiters.lastIndex = start + 2;
			for (let depth = 1, found; (found = delimiters.exec(text));) {
				depth += found[0] === '/' ? 1 : -1;
				this.end = found.index + 2;
				if (depth === 0) return 'comment';
			}

			this.commentsNest = false;
		}

		const close = text.indexOf('*/', start + 2);
		this.end = close < 0 ? text.length : close + 2;
		if (close >= 0) return 'comment';
		const message = 'The comment that opens here is not closed with */.';
		return this.error(new Mistake('end_of_file_in_block_comment', message, start));
	}

	private numeral(): TokenKind {
		const {text, start} = this;
		// Most numbers are short integers that end an argument, and those need no second look.
		let small = 0;
		let offset = start;
		for (let code; (code = codeAt(text, offset)) >= 0x30 && code <= 0x39; offset++) small = small * 10 + code - 0x30;
		if (offset - start < 16 && classAt(text, offset) === PUNCTUATION) {
			this.number = small;
			this.end = offset;
			return 'number';
		}

		const {value, end} = readNumber(text, start, this.iso, this.operators);
		this.end = end;
		if (value instanceof Mistake) return this.error(value);
		this.number = value;
		return 'number';
	}

	private quoted(): TokenKind {
		const {value, end} = readQuoted(this.text, this.start, this.iso);
		this.end = end;
		if (value instanceof Mistake) return this.error(value);
		if (this.text[this.start] === "'") {
			this.atom = atom(detach(value));
			return 'name';
		}

		this.content = detach(value);
		return 'string';
	}

	/** The token takes in the quoted words too, so that a full stop among them does not end the clause. */
	private curlyQuote(): TokenKind {
		const {text, start} = this;
		const quotation = /[‘‚][^\n’]{0,400}’|[“„«][^\n“”»]{0,400}[“”»]|./y;
		quotation.lastIndex = start;
		this.end = start + quotation.exec(text)![0].length;
		const straight = '‘’‚‛´'.includes(text[start]) ? "'" : '"';
		const message = `${text[start]} is a curly quote, as word processors make. Use the straight quote ${straight}.`;
		return this.error(new Mistake('illegal_character', message, start));
	}

	private stray(visible: boolean): TokenKind {
		const {text, start} = this;
		this.end = stepOver(text, start);
		const code = `U+${text.codePointAt(start)!.toString(16).toUpperCase().padStart(4, '0')}`;
		const message = visible
			? `A name cannot begin with the character ${code}. Put it in quotes.`
			: `There is an invisible character (${code}) here. Delete it.`;
		return this.error(new Mistake('illegal_character', message, start));
	}

	private error(mistake: Mistake): TokenKind {
		this.mistake = mistake;
		return 'error';
	}
}
