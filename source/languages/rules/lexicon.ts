import {scan, type Lexicon, type Token} from '../scanner.js';
import {CONNECTIVES, HEADINGS, isOpener} from './words.js';

const WORD = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*(?<!-)/uy;
const DOC_OPENING = /doc\s*\(/iy;
const QUOTED_DOC = /doc\s*\(\s*"[^"]*"\s*\)/iy;
/** A DOC that is never closed takes no more than the rest of its own definition. */
const DOC_LANDMARK = /[()]|\n[ \t]*(?=(?:RELATION|RULE|CONSTRAINT)\s+[\w-]+\s*[(:]|[A-Z]+_DEF)|$/g;

/**
 * A name may have hyphens, and so may a subtraction. It is a subtraction if each of its parts is a number, or a variable
 * that the same definition mentions alone: `due-day` is one name, unless there are a `due` and a `day`.
 */
export function lexiconFor(text: string): Lexicon {
	const cuts = new Map<number, number>();
	for (const words of variablesByDefinition(scan(text, lexicon(cuts)))) {
		const alone = new Set(words.map(({key}) => key));
		for (const word of words) {
			const parts = word.text.split('-');
			if (parts.length === 1 || !parts.every(part => /^\d*$/.test(part) || alone.has(part.toLowerCase()))) continue;
			let {offset} = word;
			for (const {length} of parts) {
				cuts.set(offset, offset + length);
				offset += length + 1;
			}
		}
	}

	return lexicon(cuts);
}

function variablesByDefinition(tokens: readonly Token[]): Token[][] {
	const groups: Token[][] = [[]];
	for (const [index, token] of tokens.entries()) {
		if (token.kind !== 'word') continue;
		const next = tokens[index + 1];
		if (HEADINGS.has(token.key) || isOpener(token, next)) groups.push([]);
		else if (next.key !== '(' && next.key !== ':') groups.at(-1)!.push(token);
	}

	return groups;
}

/** `cuts` gives the ends of the words that stop at a hyphen. */
function lexicon(cuts: ReadonlyMap<number, number>): Lexicon {
	return [
		{kind: 'blank', pattern: /\s+|\/\/.*|\/\*[^]*?\*\//y},
		{kind: 'invalid', pattern: /\/\*[^]*/y, complaint: 'This comment is never closed.'},
		{kind: 'quoted', pattern: (...args) => endOfDoc(true, ...args)},
		{kind: 'invalid', pattern: (...args) => endOfDoc(false, ...args), complaint: 'This DOC has a "(" with no ")".'},
		{kind: 'number', pattern: /\d+(?:\.\d+)?(?:e[+-]?\d+)?(?![\p{L}\p{N}_])/iuy},
		{kind: 'word', pattern: (_, offset) => cuts.get(offset)},
		{kind: 'word', pattern: WORD},
		{kind: 'text', pattern: /(?:"[^"\n]*")+|(?:'[^'\n]*')+/y},
		{kind: 'invalid', pattern: /["'].*/y, complaint: 'This text has no closing quote on its line.'},
		{kind: 'symbol', pattern: /<-(?!\d)|<>|[<>=!]=?|&&|\|\||[-+*/%(){},;:]/y},
	];
}

/** DOC is followed by free text, in which only parentheses count. Where a predicate may stand, it is a name. */
function endOfDoc(isClosed: boolean, text: string, offset: number, earlier: readonly Token[]): number | undefined {
	DOC_OPENING.lastIndex = QUOTED_DOC.lastIndex = offset;
	if (!DOC_OPENING.test(text) || !mayEndDefinition(earlier.at(-1))) return undefined;
	if (QUOTED_DOC.test(text)) return QUOTED_DOC.lastIndex;
	DOC_LANDMARK.lastIndex = DOC_OPENING.lastIndex;
	for (let depth = 1; depth > 0;) {
		const {0: landmark, index} = DOC_LANDMARK.exec(text)!;
		if (landmark !== '(' && landmark !== ')') return isClosed ? undefined : index;
		depth += landmark === '(' ? 1 : -1;
	}

	return DOC_LANDMARK.lastIndex;
}

function mayEndDefinition(token: Token | undefined): boolean {
	if (token === undefined) return false;
	return token.kind === 'symbol' ? token.key === ')' : !CONNECTIVES.has(token.key) && token.key !== 'relation';
}

/** The text of a DOC as one line, with nothing that a terminal would obey. */
export function docText({text}: Token): string {
	return text
		.slice(text.indexOf('(') + 1, -1)
		.replaceAll(/\s+/g, ' ')
		.trim()
		.replace(/^"([^"]*)"$/, '$1')
		.replaceAll(/[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, '\uFFFD');
}
