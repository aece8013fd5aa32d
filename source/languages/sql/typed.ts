/** SQL among typed queries. This much is loaded at start-up, to tell it from Prolog and to find its end. */
import type {Lexicon} from '../scanner.js';

/** `select(X, L, R)` is Prolog, and so is `Select = 1`. */
const OPENING = /(?:select|assume)(?:$|\s(?!\s*(?:\\?=|is\s)))/iy;

/** A mark that is doubled stands for itself. There is no regular expression here, as a long text would overflow it. */
function quotedBy(mark: string): Lexicon[number]['pattern'] {
	return (text, offset) => {
		let end = offset;
		while (text[end] === mark) {
			end = text.indexOf(mark, end + 1) + 1;
			if (end === 0) return undefined;
		}

		return end;
	};
}

const BLANK = /\s+|--.*|\/\*[^]*?\*\//y;

export const LEXICON: Lexicon = [
	{kind: 'blank', pattern: BLANK},
	{kind: 'word', pattern: /[\p{L}_][\p{L}\p{M}\p{N}_$]*/uy},
	{kind: 'invalid', pattern: /\d+(?!e[+-]?\d)[\p{L}_]\w*/iuy, complaint: 'This is neither a number nor a name.'},
	{kind: 'number', pattern: /(?:\d+(?:\.\d+|\.(?![ \t\r]*$))?|\.\d+)(?:e[+-]?\d+)?/imy},
	{kind: 'text', pattern: quotedBy("'")},
	{kind: 'quoted', pattern: quotedBy('"')},
	{kind: 'invalid', pattern: /['"][^]*/y, complaint: 'This quote is never closed.'},
	{kind: 'invalid', pattern: /\/\*[^]*/y, complaint: 'This comment is never closed.'},
	{kind: 'invalid', pattern: /[‘’“”`]/y, complaint: `Text goes in plain quotes, as 'text', and a name as "name".`},
	{kind: 'symbol', pattern: /:=|::|<>|<=|>=|!=|\|\||[-+*/%=<>(),.;]/y},
];

/** Where the white space and comments that begin at an offset end. */
export function skipBlanks(text: string, from: number): number {
	for (BLANK.lastIndex = from; BLANK.test(text);) from = BLANK.lastIndex;
	return from;
}

export function isSql(text: string, from = 0): boolean {
	OPENING.lastIndex = skipBlanks(text, from);
	return OPENING.test(text);
}

/** Just past the semicolon that ends a query. Out of habit, a full stop at the end of a line does as well. */
export function sqlEnd(text: string, from = 0): number | undefined {
	const marks = /'[^']*'?|"[^"]*"?|--.*|\/\*[^]*?(?:\*\/|(?![^]))|(;|\.(?=[ \t\r]*$))/gm;
	marks.lastIndex = from;
	for (let found = marks.exec(text); found; found = marks.exec(text)) if (found[1]) return marks.lastIndex;
	return undefined;
}
