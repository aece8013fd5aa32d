/** How a column of each stored type reads. */
import type {Field} from '../../knowledge/table.js';

export type TypeReading = Pick<Field, 'type' | 'read' | 'fetch' | 'write' | 'native' | 'isWide'>;

const asStored = (column: string): string => column;
const cast = (type: string) => (column: string) => `CAST(${column} AS ${type})`;

/** Nothing, if only its values can tell. */
export function sqliteReading(storedType: string): TypeReading | undefined {
	if (/bool/i.test(storedType))
		return {
			type: 'boolean',
			read: column => `CASE ${column} COLLATE BINARY WHEN 'true' THEN 1 WHEN 'false' THEN 0 ELSE ${column} END`,
		};
	if (/char|clob|text|date|time|json|uuid/i.test(storedType))
		return {type: 'text', read: column => `${column} COLLATE BINARY`};
	if (/int|^(numeric|decimal) *\( *\d+ *(, *0 *)?\)/i.test(storedType)) return {type: 'integer', read: asStored};
	if (/real|floa|doub/i.test(storedType)) return {type: 'real', read: asStored};
	if (/numeric|decimal/i.test(storedType)) return {type: 'real', read: asStored, isWide: true};
	if (!/blob/i.test(storedType)) return undefined;
	const bytes = (text: string): string => `unhex(substr(${text}, 3))`;
	return {
		type: 'text',
		read: column => `iif(typeof(${column}) = 'blob', '\\x' || lower(hex(${column})), ${column})`,
		write: text => `iif(${text} GLOB '\\x*', coalesce(${bytes(text)}, ${text}), ${text})`,
	};
}

const SPELLINGS = new Map<string, (text: string) => boolean>([
	['uuid', text => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(text)],
	['date', text => /^[1-9]\d{3}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text)],
]);

/** A decimal with no more digits than this before its point is below 2^53. */
const NARROW_DIGITS = 15;
const asFloat = cast('double precision');

export function postgresReading(storedType: string): TypeReading {
	if (storedType === 'boolean') return {type: 'boolean', read: asStored};
	if (/^(text|character varying(\(\d+\))?)$/.test(storedType)) return {type: 'text', read: asStored};
	if (/^(smallint|integer|bigint)$/.test(storedType)) return {type: 'integer', read: asStored};
	if (storedType === 'double precision') return {type: 'real', read: asStored};
	// Through its text, so that 0.1 stays 0.1.
	if (storedType === 'real') return {type: 'real', read: column => asFloat(cast('text')(column))};
	if (storedType === 'inexact text') return {type: 'text', read: column => `${cast('text')(column)} COLLATE "default"`};
	const decimal = /^numeric(?:\((\d+),(-?\d+)\))?$/.exec(storedType);
	if (decimal) return decimalReading(Number(decimal[1] ?? Infinity), Number(decimal[2] ?? 1));
	const isSpelling = SPELLINGS.get(storedType);
	return {type: 'text', read: cast('text'), native: isSpelling && {type: storedType, isSpelling}};
}

function decimalReading(digits: number, places: number): TypeReading {
	if (places === 0) return {type: 'integer', read: asStored, isWide: true};
	if (digits - places <= NARROW_DIGITS) return {type: 'real', read: asFloat};
	const fetch = (column: string): string =>
		`CASE WHEN ${isWideDecimal(column)} THEN CAST(trim_scale(${column}) AS text) ELSE ${asFloat(column)} || 'f' END`;
	return {type: 'real', read: asFloat, fetch, isWide: true};
}

/** The condition that a decimal of PostgreSQL is finite, and past 2^53. */
export function isWideDecimal(column: string): string {
	return `(abs(${column}) >= ${2 ** 53} AND CAST(${column} AS text) NOT IN ('NaN', 'Infinity', '-Infinity'))`;
}
