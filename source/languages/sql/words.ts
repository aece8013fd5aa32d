/** Names, types and constants, and the words of SQL that are known but not supported. */
import {NULL, NULL_TEXT} from '../../knowledge/relation.js';
import type {Column} from '../../knowledge/table.js';
import {atom, integer} from '../../terms/term.js';
import {Fault, type Cursor} from '../cursor.js';
import {realConstant} from '../reals.js';
import {quote, unquote, type Token} from '../scanner.js';
import {unsupported, type Name, type Of} from './syntax.js';

const words = (text: string): string[] => text.split(/\s+/);

const RESERVED = new Set(
	words(`all and as assume between case cross distinct else except exists false fetch from full group having ilike in
		inner intersect into is join left like limit natural not null offset on or order right select then true union using
		when where`),
);

const TYPES = new Map<string, Column['type']>([
	...words('int integer smallint bigint').map(name => [name, 'integer'] as const),
	...words('float real double numeric decimal').map(name => [name, 'real'] as const),
	...words('varchar char character text string date timestamp').map(name => [name, 'text'] as const),
	...words('boolean bool').map(name => [name, 'boolean'] as const),
]);

const AS_DEFINITION = 'Define a relation in a .sql file, as in: name(column type, ...) := select ...;';

const UNSUPPORTED = new Map<string, readonly [what: string, ...hints: string[]]>([
	...words('create with').map(word => [word, [word.toUpperCase(), AS_DEFINITION]] as const),
	...words('insert update delete').map(
		word => [word, [word.toUpperCase(), 'Rows are changed by assertz/1 and retract/1.']] as const,
	),
	...words(
		'alter begin collate commit drop filter glob grant ilike interval into lateral like pragma similar values window',
	).map(word => [word, [word.toUpperCase()]] as const),
	...words('all any some').map(word => [word, [word.toUpperCase(), 'Use in, exists, min or max.']] as const),
	['right', ['RIGHT JOIN', 'Turn it round into a left join.']],
	['full', ['FULL JOIN']],
	['natural', ['NATURAL JOIN', 'Name the columns, as in: join t using (column).']],
	['over', ['A window function']],
	['fetch', ['FETCH', 'Use limit.']],
	['||', ['Joining texts with ||']],
	['::', ['A cast with ::', 'Write cast(value as type).']],
	['order', ['ORDER BY inside a definition or a subquery', 'A relation is a set. A whole query may be ordered.']],
	['limit', ['LIMIT inside a definition or a subquery', 'A relation is a set. A whole query may be limited.']],
	['assume', ['ASSUME inside a select', 'It may begin a query or a definition.']],
]);

/** The fault of the next token: it is SQL that is not supported, or else not what was wanted. */
export function surprise(cursor: Cursor, wanted: string, ...hints: readonly string[]): Fault {
	const [what, ...advice] = UNSUPPORTED.get(cursor.peek().key) ?? [];
	return what === undefined ? cursor.expected(wanted, ...hints) : unsupported(what, cursor.peek(), ...advice);
}

export function expect(cursor: Cursor, key: string): Token {
	if (!cursor.sees(key)) throw surprise(cursor, quote(key));
	return cursor.take();
}

export function isName({kind, key}: Token): boolean {
	return kind === 'quoted' || (kind === 'word' && !RESERVED.has(key));
}

/** Where only a name can stand, as after a dot, a keyword is one too. */
export function readName(cursor: Cursor, wanted: string, {mayBeKeyword = false} = {}): Name {
	const at = cursor.peek();
	if (at.kind === 'word' && (mayBeKeyword || isName(at))) return {text: cursor.take().key, at};
	if (at.kind === 'quoted') return {text: unquote(cursor.take()), at};
	throw surprise(cursor, wanted, ...(at.kind === 'word' ? [`As a name, that word needs quotes: "${at.key}".`] : []));
}

/** A length or a precision is read and ignored. */
export function readType(cursor: Cursor): Column['type'] {
	const at = cursor.peek();
	if (at.kind !== 'word') throw cursor.expected('a type, such as integer, float or varchar(20)');
	const type = TYPES.get(cursor.take().key);
	if (!type) throw unsupported(`The type ${quote(at.text)}`, at, 'The types are integer, float, varchar and boolean.');
	cursor.accept('precision', 'varying');
	if (cursor.accept('(')) {
		cursor.separated(',', () => readCount(cursor));
		cursor.expect(')');
	}

	return type;
}

export function readCount(cursor: Cursor): number {
	if (!/^\d+$/.test(cursor.peek().text)) throw cursor.expected('a whole number');
	return Number(cursor.take().text);
}

export function readConstant(cursor: Cursor): Of<'constant'> | undefined {
	const at = cursor.peek();
	const kind = 'constant';
	if (at.kind === 'text') {
		const text = atom(unquote(cursor.take()));
		return {kind, at, type: 'text', value: text === NULL ? NULL_TEXT : text};
	}

	if (cursor.accept('true', 'false', 'null'))
		return {kind, at, type: at.key === 'null' ? 'null' : 'boolean', value: atom(at.key)};
	if (cursor.peek(at.key === '-' ? 1 : 0).kind !== 'number') return undefined;
	const digits = (cursor.accept('-')?.key ?? '') + cursor.take().text;
	if (/^-?\d+$/.test(digits)) return {kind, at, type: 'integer', value: integer(BigInt(digits))};
	if (!Number.isFinite(Number(digits))) throw new Fault('This number is too large for a float.', at);
	return {kind, at, type: 'real', value: realConstant(digits)};
}
