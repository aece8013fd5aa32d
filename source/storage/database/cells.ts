/** Terms as the values of a database, and back. NULL is the atom `null`. */
import {NULL} from '../../knowledge/relation.js';
import type {Column, Field} from '../../knowledge/table.js';
import {fractionOf} from '../../terms/arithmetic/fractions.js';
import {identical} from '../../terms/compare.js';
import {toDecimal} from '../../terms/decimals.js';
import {FALSE, TRUE} from '../../terms/names.js';
import {Rational} from '../../terms/rational.js';
import {Atom, fleetingAtom, Float, isExact, isInteger, type Exact, type Term} from '../../terms/term.js';
import {quoteText, type Dialect} from './dialect.js';
import type {Cell} from './protocol.js';

/** SQLite lets a column hold values of other types, which read as what they are. */
export function termOf(cell: Cell, type: Column['type']): Term {
	if (typeof cell === 'string') return fleetingAtom(cell);
	if (cell === null) return NULL;
	if (typeof cell === 'boolean' || (type === 'boolean' && (cell === 0 || cell === 1))) return cell ? TRUE : FALSE;
	const number = Number(cell);
	if (type === 'real') return new Float(number);
	return Number.isSafeInteger(number) ? number + 0 : typeof cell === 'bigint' ? cell : new Float(number);
}

/** The value of a type that reads as a term, if there is one. */
export function cellOf(term: Term, type: Column['type']): Cell | undefined {
	switch (type) {
		case 'text':
			// Neither database keeps a NUL, or half of a surrogate pair.
			return term instanceof Atom && !/[\0\p{Cs}]/u.test(term.name) ? term.name : undefined;
		case 'integer':
			return isInteger(term) && BigInt.asIntN(64, BigInt(term)) === BigInt(term) ? BigInt(term) : undefined;
		case 'real':
			return term instanceof Float && Number.isFinite(term.value) ? term.value : undefined;
		case 'boolean':
			return term === TRUE || term === FALSE ? term === TRUE : undefined;
	}
}

/** A row as a table holds it: the exact numbers in its columns of reals become the nearest floats. */
export function withFloats(fields: readonly Field[], row: readonly Term[]): Term[] {
	return row.map((term, index) => (fields[index].type === 'real' && isExact(term) ? floatNear(term) : term));
}

/**
 * The arguments to look rows up by, when floats read as decimals. Each decimal becomes the float that reads as it. It is
 * nothing if no row can match: no float reads as 1r3, and none as a float.
 */
export function decimalPattern(fields: readonly Field[], args: readonly Term[]): Term[] | undefined {
	const pattern = withFloats(fields, args).map(term => (term instanceof Rational ? floatNear(term) : term));
	return pattern.every((term, index) => identical(toDecimal(term), args[index])) ? pattern : undefined;
}

function floatNear(number: Exact): Float {
	return new Float(fractionOf(number).approximate);
}

/** The type of the column that would hold a term as it is. */
export function typeOf(term: Term): Column['type'] {
	return term instanceof Float ? 'real' : isInteger(term) ? 'integer' : 'text';
}

export function literalOf(cell: Cell, dialect: Dialect): string {
	if (typeof cell === 'string') return quoteText(cell);
	const literal = typeof cell === 'number' ? dialect.real(cell) : String(cell).toUpperCase();
	return literal.startsWith('-') ? `(${literal})` : literal;
}

/** The condition that a column reads as a term, or nothing if it cannot. `write` gives the SQL for a value. */
export function matching(
	column: string,
	{type, read, native, flaws}: Pick<Field, 'type' | 'read' | 'native' | 'flaws'>,
	term: Term,
	write: (cell: Cell, type: Column['type']) => string,
): string | undefined {
	const own = flaws.includes('stray') && cellOf(term, type) === undefined ? typeOf(term) : type;
	const cell = cellOf(term, own);
	if (term === NULL && flaws.includes('null'))
		return type === 'text' ? `(${column} IS NULL OR ${read(column)} = 'null')` : `${column} IS NULL`;
	if (cell === undefined) return undefined;
	const value = write(cell, own);
	// SQLite would convert the value to the column's type.
	if (own !== type) return `(${column} = ${value} AND typeof(${column}) = '${own}')`;
	return native?.isSpelling(cell as string)
		? `${column} = CAST(${value} AS ${native.type})`
		: `${read(column)} = ${value}`;
}
