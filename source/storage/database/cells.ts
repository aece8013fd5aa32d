/** Terms as the values of a database, and back. NULL is the atom `null`. */
import {NULL} from '../../knowledge/relation.js';
import type {Column, Field} from '../../knowledge/table.js';
import {FALSE, TRUE} from '../../terms/names.js';
import {Atom, fleetingAtom, Float, isInteger, type Term} from '../../terms/term.js';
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
