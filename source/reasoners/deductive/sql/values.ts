/** Terms as SQL expressions with types, and the tests on them, which must mean what they mean in memory. */
import {NULL} from '../../../knowledge/relation.js';
import type {Column, Field, Flaw} from '../../../knowledge/table.js';
import {cellOf, literalOf, termOf, typeOf} from '../../../storage/database/cells.js';
import type {Dialect} from '../../../storage/database/dialect.js';
import {matching} from '../../../storage/database/matching.js';
import type {Cell} from '../../../storage/database/protocol.js';
import {identical} from '../../../terms/compare.js';
import {FALSE, TRUE} from '../../../terms/names.js';
import {Rational} from '../../../terms/rational.js';
import {Float, isNumeric, type Term} from '../../../terms/term.js';
import {doubtsOfConstant, SURELY_NULL, type Doubt, type Flaws} from './flaws.js';

/** Thrown for a program that SQL cannot run with the same meaning. */
export class Unfit extends Error {}

/**
 * Two results are an integer or a float as the data decides, and are kept as floats. A `quotient` of integers is an
 * integer when it is whole. A `total` of floats is the integer 0 when there were none, and is then kept as NULL.
 */
export type Type = Column['type'] | 'quotient' | 'total';

export type Shape = {readonly type: Type; readonly doubts: readonly Doubt[]};

export type Value = Shape & {
	readonly sql: string;
	readonly constant?: Term;
	readonly stored?: {readonly column: string; readonly field: Field};
};

export type Context = {readonly dialect: Dialect; readonly flaws: Flaws};

export function storedType(type: Type): Column['type'] {
	return type === 'quotient' || type === 'total' ? 'real' : type;
}

export function sqlOf(values: readonly Value[]): string[] {
	return values.map(({sql}) => sql);
}

function isNumber({type}: Shape): boolean {
	return type !== 'text' && type !== 'boolean';
}

export function decode(cell: Cell, {type, doubts}: Shape): Term {
	if (type === 'total' && cell === null) return 0;
	// Only arithmetic gives a zero that keeps its sign.
	if (type === 'real' && doubts.length === 0 && Object.is(cell, -0)) return new Float(-0);
	return termOf(cell, {type: type === 'quotient' ? 'integer' : storedType(type), flaws: flawsOf(doubts)});
}

/** Where values of both kinds of table meet, `expectOneNull` has seen to it that no text stands for the atom. */
function flawsOf(doubts: readonly Doubt[]): Flaw[] {
	const flaws = doubts.map(({flaw}) => flaw);
	return flaws.includes('null') || flaws.includes('stringNull') ? flaws.filter(flaw => flaw !== 'atomNull') : flaws;
}

/** The text 'null' of porque's own tables is the atom, so it must meet neither NULL nor the same text from another table. */
export function expectOneNull(doubts: readonly Doubt[], {flaws}: Context): void {
	if (!flawsOf(doubts).includes('atomNull') && flaws.has(doubts, 'atomNull'))
		throw new Unfit('null is stored both as text and as NULL');
}

/** One that no column can hold has no SQL, and is only ever compared. */
export function constant(term: Term, {dialect}: Context, type: Column['type'] = typeOf(term)): Value {
	if (term instanceof Rational) throw new Unfit('it has a rational, which no column can hold');
	const cell = cellOf(term, type);
	return {
		type,
		doubts: doubtsOfConstant(term),
		constant: term,
		get sql(): string {
			if (cell === undefined) throw new Unfit('it has a value that no column can hold');
			return literalOf(cell, dialect);
		},
	};
}

export function mayBeNull(shape: Shape, {flaws}: Context): boolean {
	return shape.type === 'total' || flaws.has(shape.doubts, 'null');
}

export function expectOneType({doubts}: Shape, {flaws}: Context): void {
	if (flaws.has(doubts, 'stray')) throw new Unfit('a column holds values of several types');
}

function expectNoString({doubts}: Shape, {flaws}: Context): void {
	if (flaws.has(doubts, 'stringNull')) throw new Unfit('a column holds the text "null", which is no atom');
}

/** The condition that two values are the same term. Where it is false it may give NULL. */
export function equal(a: Value, b: Value, context: Context): string {
	if (a.constant !== undefined) return equalsTerm(b, a.constant, context);
	if (b.constant !== undefined) return equalsTerm(a, b.constant, context);
	expectOneNull([...a.doubts, ...b.doubts], context);
	// PostgreSQL takes values of one type to be equal just where the shell does.
	if (context.dialect.isLoose || a.type !== b.type) for (const value of [a, b]) expectOneType(value, context);
	const canBe = (value: Value): boolean => value.doubts.some(({flaw}) => flaw === 'null');
	const meetInNull = canBe(a) && canBe(b) && mayBeNull(a, context) && mayBeNull(b, context);

	if (a.type !== b.type) {
		const types = [a.type, b.type].sort().join();
		if (types === 'integer,quotient') return `${a.sql} = ${b.sql}`;
		if (meetInNull || types === 'boolean,text' || (isNumber(a) && isNumber(b) && types !== 'integer,real'))
			throw new Unfit('it joins columns of different types');
		return 'FALSE';
	}

	// PostgreSQL can hash this form, and not the next.
	if (meetInNull && a.type === 'text' && !context.flaws.has([...a.doubts, ...b.doubts], 'stringNull'))
		return `${spelling(a)} = ${spelling(b)}`;
	if (meetInNull || a.type === 'total') return `${a.sql} IS NOT DISTINCT FROM ${b.sql}`;
	const native = a.stored?.field.native;
	const isNative = native !== undefined && native.type === b.stored?.field.native?.type;
	return isNative ? `${a.stored!.column} = ${b.stored.column}` : `${a.sql} = ${b.sql}`;
}

function equalsTerm(value: Value, term: Term, context: Context): string {
	const write = (cell: Cell): string => literalOf(cell, context.dialect);
	const {type, stored} = value;
	if (value.constant !== undefined) return identical(value.constant, term) ? 'TRUE' : 'FALSE';
	if (stored) return matching(stored.column, stored.field, term, context.dialect, write) ?? 'FALSE';
	if (typeof term === 'bigint' && (type !== 'integer' || cellOf(term, type) === undefined))
		throw new Unfit('a result may be too large for the database');
	if (type === 'total' && term === 0) return `${value.sql} IS NULL`;
	if (type === 'quotient' && isNumeric(term)) {
		const number = Number(term instanceof Float ? term.value : term);
		return identical(decode(number, value), term) ? `${value.sql} = ${write(number)}` : 'FALSE';
	}

	const field = {type: storedType(type), read: (sql: string) => sql, flaws: flawsOf(value.doubts)};
	return matching(value.sql, field, term, context.dialect, write) ?? 'FALSE';
}

/** The name of an atom. */
function spelling({sql, type, doubts}: Value): string {
	if (type === 'boolean')
		return `CASE WHEN ${sql} THEN '${TRUE.name}' WHEN NOT ${sql} THEN '${FALSE.name}' ELSE 'null' END`;
	return doubts.some(({flaw}) => flaw === 'null') ? `coalesce(${sql}, 'null')` : sql;
}

/** A comparison in the standard order of terms. */
export function ordered(a: Value, operator: string, b: Value, context: Context): string {
	for (const value of [a, b]) {
		expectOneType(value, context);
		expectNoString(value, context);
		if (isNumber(value) && mayBeNull(value, context)) throw new Unfit('it orders a column that holds null');
	}

	if (!isNumber(a) && !isNumber(b))
		return `${spelling(a)} COLLATE ${context.dialect.collation} ${operator} ${spelling(b)}`;
	if (a.type !== b.type) throw new Unfit('it orders values of different types');
	return `${a.sql} ${operator} ${b.sql}`;
}

/** `atom/1`, `number/1` or `integer/1`. */
export function typeTest(name: string, value: Value, context: Context): string {
	const {sql, type, doubts} = value;
	expectOneType(value, context);
	if (name === 'atom') expectNoString(value, context);
	if (!isNumber(value) || (name === 'integer' && type === 'real')) return name === 'atom' ? 'TRUE' : 'FALSE';
	if (name === 'integer' && type !== 'integer') throw new Unfit('it tests the type of a result');
	if (doubts.length === 0) return name === 'atom' ? 'FALSE' : 'TRUE';
	return `${sql} IS ${name === 'atom' ? '' : 'NOT '}NULL`;
}

/** A value as an operand of arithmetic. */
export function expectNumber(value: Value, context: Context): Value {
	expectOneType(value, context);
	if (!isNumber(value) || context.flaws.has(value.doubts, 'null'))
		throw new Unfit('it does arithmetic on what may not be a number');
	return value;
}

/** Rows in which each constant `null` is the NULL of its column's type, as the other rows or the shapes known give it. */
export function aligned(rows: readonly Value[][], {dialect}: Context, known: readonly Shape[] = []): Value[][] {
	const types = rows
		.at(0)
		?.map((_, column) => (known.at(column) ?? rows.find(row => row[column].constant !== NULL)?.[column])?.type);
	return rows.map(row =>
		row.map((value, column) => {
			const type = types![column] ?? 'text';
			if (value.constant !== NULL || type === 'total') return value;
			return {type, doubts: [SURELY_NULL], sql: `CAST(NULL AS ${dialect.types[storedType(type)]})`};
		}),
	);
}

/** The shape of a column that takes the values of both. */
export function merged(a: Shape, b: Shape): Shape {
	if (a.type !== b.type) throw new Unfit('an argument takes values of several types');
	return {type: a.type, doubts: [...new Set([...a.doubts, ...b.doubts])]};
}
