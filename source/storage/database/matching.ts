/** The condition that a column reads as a term. It is the inverse of `termOf`, so every value finds its own rows and no others. */
import {isUtf8} from 'node:buffer';
import {isNullText, isWideNumber, NULL, NULL_TEXT} from '../../knowledge/relation.js';
import type {Column, Field} from '../../knowledge/table.js';
import {FALSE, TRUE} from '../../terms/names.js';
import {Atom, Float, isNumeric, type Term} from '../../terms/term.js';
import {cellIn, cellOf, termOf, typeOf, type Reading} from './cells.js';
import {quoteText, type Dialect} from './dialect.js';
import type {Cell} from './protocol.js';
import {isWideDecimal} from './readings.js';

type Target = Reading & Pick<Field, 'read' | 'native'>;
/** Gives the SQL for a value: a parameter or a literal. */
type Writer = (cell: Cell, type: Column['type']) => string;

/** Nothing, if no value of the column can read as the term. */
export function matching(
	column: string,
	field: Target,
	term: Term,
	dialect: Dialect,
	write: Writer,
): string | undefined {
	const {type, read, fetch, native, flaws} = field;
	const cell = cellIn(field, term);
	if (cell === null) return `${column} IS NULL`;
	if (dialect.isLoose && flaws.includes('stray')) return matchingLoosely(column, field, term, write);
	if (field.isWide && isWideNumber(term) && cell !== undefined)
		return `${column} = CAST(${write(String(cell), 'text')} AS numeric)`;
	// A decimal with no places may still be NaN.
	if (term instanceof Float && Number.isNaN(term.value) && flaws.includes('stray'))
		return `CAST(${column} AS text) = 'NaN'`;
	if (cell === undefined) return undefined;
	const value = write(cell, type);
	if (fetch) return `CASE WHEN ${isWideDecimal(column)} THEN FALSE ELSE ${read(column)} = ${value} END`;
	return native?.isSpelling(cell as string)
		? `${column} = CAST(${value} AS ${native.type})`
		: `${read(column)} = ${value}`;
}

/** SQLite converts a value to the column's affinity before it compares, so that '007' would find 7. Hence `typeof`. */
function matchingLoosely(column: string, {type, read}: Target, term: Term, write: Writer): string | undefined {
	if (type === 'boolean' && (term === TRUE || term === FALSE)) return `${read(column)} = ${write(term === TRUE, type)}`;
	const among = (values: readonly string[], ...types: string[]): string =>
		`(${column} COLLATE BINARY IN (${values.join(', ')}) AND typeof(${column}) IN (${types.map(quoteText).join(', ')}))`;
	if (isNullText(term)) return among([write(NULL_TEXT.text, 'text')], 'text');
	if (term instanceof Atom) {
		const forms = term === NULL ? [] : formsOf(term, write);
		return forms.length === 0 ? undefined : among(forms, 'text', 'blob');
	}

	const cell = term instanceof Float ? term.value : cellOf(term, 'integer');
	if (cell === undefined || Number.isNaN(cell)) return undefined;
	const kind = typeOf(term);
	if (!Number.isSafeInteger(Number(cell))) return among([write(cell, kind)], kind);
	// A small whole number reads by the type of its column, whichever way it is stored.
	const reading = termOf(Number(cell), {type, flaws: []});
	return isNumeric(reading) && typeOf(reading) === kind ? among([write(cell, kind)], 'integer', 'real') : undefined;
}

/** The stored values that read as an atom: its text, the same in Latin-1, and the bytes that it spells. */
function formsOf(text: Atom, write: Writer): string[] {
	const {name} = text;
	const asText = (bytes: Buffer): string => `CAST(unhex(${write(bytes.toString('hex'), 'text')}) AS TEXT)`;
	if (/\p{Cs}/u.test(name)) return [];
	const forms = [name.includes('\0') ? asText(Buffer.from(name)) : write(name, 'text')];
	const latin = Buffer.from(name, 'latin1');
	if (latin.toString('latin1') === name && !isUtf8(latin)) forms.push(asText(latin));
	if (/^\\x[\da-f]*$/.test(name) && name.length % 2 === 0) forms.push(`unhex(${write(name.slice(2), 'text')})`);
	return forms;
}
