/** What surrounds the place where the parser is stuck. Only errors come this way, so it may read tokens twice. */
import {classAt, LAYOUT, QUOTE} from './characters.js';
import type {Lexer, TokenKind} from './lexer.js';
import type {Operators} from './operators.js';

export type Impasse = {
	/** An operand or an operator next, or else a lower priority of the operator at hand. */
	readonly wanted: 'operand' | 'operator' | 'priority';
	readonly offset: number;
	/** The offset of the innermost open bracket. */
	readonly bracket: number | undefined;
	readonly clauseStart: number;
	readonly operators: Operators;
};

type Token = {readonly kind: TokenKind; readonly start: number; readonly end: number; readonly source: string};

export type Scene = Impasse & {
	readonly text: string;
	readonly token: Token;
	readonly previous: Token | undefined;
	/** The quoted token, if any, that began on an earlier line and ends on this one, or else one that begins here. */
	readonly longQuote: Token | undefined;
	/** Whether the clause's lines so far stand further in than its first. */
	readonly isIndented: boolean;
};

export function survey(stuck: Lexer, impasse: Impasse): Scene {
	const {text} = stuck;
	const lexer = stuck.fork();
	lexer.end = impasse.clauseStart;
	let previous: Token | undefined;
	let longQuote: Token | undefined;
	let isIndented = true;
	const margin = indentation(text, impasse.clauseStart) ?? 0;
	for (;;) {
		const token = {kind: lexer.next(), start: lexer.start, end: lexer.end, source: text.slice(lexer.start, lexer.end)};
		if (text.slice(lexer.previousEnd, token.start).includes('\n')) longQuote = undefined;
		if (classAt(text, token.start) === QUOTE && /[^\\]\n/.test(token.source)) longQuote ??= token;
		if (token.start >= impasse.offset) return {...impasse, text, token, previous, longQuote, isIndented};
		if (previous !== undefined && (indentation(text, token.start) ?? Infinity) <= margin) isIndented = false;
		previous = token;
	}
}

/** A token as a message shows it: short, and with nothing in it that a terminal would obey. */
export function show({kind, source}: Token): string {
	if (kind === 'end') return 'the full stop';
	if (kind === ',') return 'the comma';
	const [start] = /^[^\p{C}\p{Zl}\p{Zp}]{0,30}/u.exec(source)!;
	return start.length < source.length ? `${start}...` : start;
}

/** How far in the token at this offset stands, if it is the first on its line. */
export function indentation(text: string, offset: number): number | undefined {
	let start = offset;
	while (start > 0 && text[start - 1] !== '\n' && classAt(text, start - 1) === LAYOUT) start--;
	return start === 0 || text[start - 1] === '\n' ? offset - start : undefined;
}
