/** Terms as the values of a database, and back. NULL is the atom `null`. */
import {isNullText, isWideNumber, NULL, NULL_TEXT} from '../../knowledge/relation.js';
import type {Column, Field} from '../../knowledge/table.js';
import {fractionOf} from '../../terms/arithmetic/fractions.js';
import {identical} from '../../terms/compare.js';
import {decimalText, toDecimal} from '../../terms/decimals.js';
import {FALSE, TRUE} from '../../terms/names.js';
import {Rational} from '../../terms/rational.js';
import {Atom, fleetingAtom, Float, isExact, isInteger, rational, type Exact, type Term} from '../../terms/term.js';
import {quoteText, type Dialect} from './dialect.js';
import type {Cell} from './protocol.js';

/** What decides how the values of a column read. */
export type Reading = Pick<Field, 'type' | 'flaws' | 'fetch' | 'isWide'>;

/** SQLite lets a column hold values of other types, which read as what they are. */
export function termOf(cell: Cell, {type, flaws, fetch}: Reading): Term {
	if (cell === null) return NULL;
	if (typeof cell === 'string' && fetch) return decimalOf(cell);
	if (cell === NULL_TEXT.text && !flaws.includes('atomNull')) return NULL_TEXT;
	if (typeof cell === 'string') return fleetingAtom(cell);
	if (typeof cell === 'boolean' || (type === 'boolean' && (cell === 0 || cell === 1))) return cell ? TRUE : FALSE;
	// Neither database tells -0.0 from 0.0.
	const number = Number(cell) + 0;
	if (Number.isSafeInteger(number) && type !== 'real') return number;
	return typeof cell === 'bigint' && !Number.isSafeInteger(number) ? cell : new Float(number);
}

/** A wide decimal comes as all its digits, and any other as a float's, marked by an `f`. */
function decimalOf(numeral: string): Term {
	return numeral.endsWith('f') ? new Float(Number(numeral.slice(0, -1))) : rational(Rational.fromDecimal(numeral));
}

/** The value of a type that reads as a term, if there is one. */
export function cellOf(term: Term, type: Column['type']): Cell | undefined {
	switch (type) {
		case 'text':
			if (isNullText(term)) return NULL_TEXT.text;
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

/** The value that a column stores for a term, if it can. porque's own tables hold only finite numbers. */
export function cellIn({type, flaws, fetch, isWide}: Reading, term: Term): Cell | undefined {
	if (term === NULL && !flaws.includes('atomNull')) return flaws.includes('null') ? null : undefined;
	if (isNullText(term) && flaws.includes('atomNull')) return undefined;
	if (term instanceof Float && type === 'real' && flaws.includes('stray')) return term.value;
	if (!isWide || !isWideNumber(term)) return cellOf(term, type);
	if (term instanceof Rational) return fetch && decimalText(term);
	return cellOf(term, 'integer') ?? String(term);
}

/** A row as a table holds it: the exact numbers in its columns of reals become the nearest floats, unless they are wide. */
export function withFloats(fields: readonly Field[], row: readonly Term[]): Term[] {
	return row.map((term, index) => {
		const {type, isWide} = fields[index];
		return type === 'real' && isExact(term) && !(isWide && isWideNumber(term)) ? floatNear(term) : term;
	});
}

/**
 * The arguments to look rows up by, when floats read as decimals. Each decimal becomes the float that reads as it. It is
 * nothing if no row can match: no float reads as 1r3, and none as a float.
 */
export function decimalPattern(fields: readonly Field[], args: readonly Term[]): Term[] | undefined {
	const pattern = withFloats(fields, args).map(term =>
		term instanceof Rational && !isWideNumber(term) ? floatNear(term) : term,
	);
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
