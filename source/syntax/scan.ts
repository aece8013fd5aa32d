/** Looks at text that may be unfinished or wrong, for the line editor and for streams. Nothing here throws. */
import {classAt, QUOTE, SMALL} from './characters.js';
import {Lexer} from './lexer.js';

/** The lexer's kinds that a span keeps as they are. */
type PlainKind = 'variable' | 'number' | 'string' | 'comment' | 'end' | 'error';
type SpanKind = PlainKind | 'atom' | 'functor' | 'quoted' | 'symbol' | 'bracket' | 'punctuation';

export type Span = {readonly kind: SpanKind; readonly start: number; readonly end: number};

/** The offset just past the first full stop, or `undefined` while the text is unfinished. */
export function clauseEnd(text: string, from = 0, iso = false): number | undefined {
	const lexer = new Lexer(text, from, iso);
	while (lexer.next() !== 'eof') if (lexer.kind === 'end') return lexer.end;
	return undefined;
}

/** Every token and comment, in order. An open quote or comment has the kind that it will have once it is closed. */
export function scan(text: string): Span[] {
	const lexer = new Lexer(text);
	const spans: Span[] = [];
	while (lexer.nextOrComment() !== 'eof') spans.push({kind: spanKind(lexer), start: lexer.start, end: lexer.end});
	return spans;
}

function spanKind(lexer: Lexer): SpanKind {
	const {kind, text, start} = lexer;
	switch (kind) {
		case 'name':
			if (classAt(text, start) === QUOTE) return 'quoted';
			if (classAt(text, start) !== SMALL) return 'symbol';
			return lexer.touchesBracket() ? 'functor' : 'atom';
		case 'error':
			if (lexer.mistake!.fault === 'end_of_file_in_quoted') return text[start] === "'" ? 'quoted' : 'string';
			return lexer.mistake!.fault === 'end_of_file_in_block_comment' ? 'comment' : 'error';
		case 'variable':
		case 'number':
		case 'string':
		case 'comment':
		case 'end':
			return kind;
		case ',':
		case '|':
			return 'punctuation';
		default:
			return 'bracket';
	}
}
