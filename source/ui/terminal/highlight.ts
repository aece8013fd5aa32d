/** Syntax colour and bracket matching. */
import {scan as scanWith} from '../../languages/scanner.js';
import {isSql, LEXICON} from '../../languages/sql/typed.js';
import {scan, type Span as Token} from '../../syntax/scan.js';
import type {Look} from './palette.js';

/** Marks come in order and never overlap. */
export type Mark = {readonly start: number; readonly end: number; readonly look: Look};

const LOOKS: Partial<Record<Token['kind'], Look>> = {
	variable: 'pending',
	number: 'source',
	quoted: 'held',
	string: 'held',
	comment: 'faint',
	error: 'failed',
};

const PAIRS = new Set(['()', '[]', '{}']);

/** With a cursor, the bracket beside it and its partner stand out. A bracket that closes nothing is an error. */
export function highlight(text: string, cursor?: number): Mark[] {
	const tokens = isSql(text) ? sqlTokens(text) : scan(text);
	const {partners, strays} = pairBrackets(text, tokens);
	const beside = cursor === undefined ? undefined : [cursor - 1, cursor].find(offset => partners.has(offset));
	const marks: Mark[] = [];
	for (const {kind, start, end} of tokens) {
		const isMatched = beside !== undefined && (start === beside || start === partners.get(beside));
		const look = isMatched ? 'match' : LOOKS[strays.has(start) ? 'error' : kind];
		if (look) marks.push({start, end, look});
	}

	return marks;
}

const SQL_KINDS: Partial<Record<string, Token['kind']>> = {number: 'number', text: 'quoted', invalid: 'error'};

/** In SQL a capital makes no variable, and `%` no comment. */
function sqlTokens(text: string): Token[] {
	return scanWith(text, LEXICON).flatMap(({kind, key, offset, text: {length}}) => {
		const shown = key === '(' || key === ')' ? 'bracket' : SQL_KINDS[kind];
		return shown ? {kind: shown, start: offset, end: offset + length} : [];
	});
}

function pairBrackets(text: string, tokens: readonly Token[]): {partners: Map<number, number>; strays: Set<number>} {
	const partners = new Map<number, number>();
	const strays = new Set<number>();
	const open: number[] = [];
	for (const {kind, start} of tokens) {
		if (kind === 'end') open.length = 0;
		if (kind !== 'bracket') continue;
		const opening = open.at(-1);
		if ('([{'.includes(text[start])) {
			open.push(start);
		} else if (opening !== undefined && PAIRS.has(text[opening] + text[start])) {
			partners.set(opening, start).set(start, opening);
			open.pop();
		} else {
			strays.add(start);
		}
	}

	return {partners, strays};
}
