/** The words of the language. Most are special only where they can be, so a column may be called `long` or `rule`. */
import type {Cursor} from '../cursor.js';
import type {Token} from '../scanner.js';
import type {ColumnType, Comparator, Operator} from './syntax.js';

/** In the order in which they must come. */
export const BLOCKS = ['function', 'relation', 'rule', 'constraint'] as const;

export type Block = (typeof BLOCKS)[number];

export const HEADINGS = new Map<string, Block>([
	['functions_def', 'function'],
	['relations_def', 'relation'],
	['rules_def', 'rule'],
	['rules_definition', 'rule'],
	['constraints_def', 'constraint'],
]);

const OPENERS = new Set(['relation', 'rule', 'constraint']);

export const CONNECTIVES = new Set(['and', 'or', 'not']);

export const TYPES = new Map<string, ColumnType>([
	['string', 'text'],
	['char', 'text'],
	['integer', 'integer'],
	['long', 'integer'],
	['real', 'real'],
	['double', 'real'],
]);

export const SYSTEM_FUNCTIONS = new Map<string, Operator>([
	['plus', '+'],
	['minus', '-'],
	['mul', '*'],
	['div', '/'],
	['mod', '%'],
]);

/** The printed grammar spells the first LI, and its list of reserved words LT. */
export const SYSTEM_PREDICATES = new Map<string, Comparator>([
	['lt', '<'],
	['li', '<'],
	['leq', '<='],
	['gt', '>'],
	['geq', '>='],
	['eq', '='],
]);

/** Whether a token opens a relation, a rule or a constraint: it does so in capitals, or before a name. */
export function isOpener({key, text}: Token, next: Token): boolean {
	const isName = next.kind === 'number' || (next.kind === 'word' && !isReserved(next) && !OPENERS.has(next.key));
	return OPENERS.has(key) && (isName || text === text.toUpperCase());
}

export function seesBoundary(cursor: Cursor): boolean {
	return cursor.isAtEnd || HEADINGS.has(cursor.peek().key) || isOpener(cursor.peek(), cursor.peek(1));
}

function isReserved({key}: Token): boolean {
	return CONNECTIVES.has(key) || HEADINGS.has(key);
}

export function seesIdentifier(cursor: Cursor): boolean {
	const token = cursor.peek();
	return token.kind === 'word' && !/^\d/.test(token.text) && !isReserved(token) && !seesBoundary(cursor);
}

export function identifier(cursor: Cursor, wanted: string): Token {
	if (!seesIdentifier(cursor)) throw cursor.expected(wanted);
	return cursor.take();
}

export function acceptType(cursor: Cursor): ColumnType | undefined {
	return TYPES.has(cursor.peek().key) ? TYPES.get(cursor.take().key) : undefined;
}
