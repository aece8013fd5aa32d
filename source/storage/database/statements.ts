/** The statements that read and change the rows of one table. Values are always parameters. */
import {isNullText, NULL} from '../../knowledge/relation.js';
import type {Field, Table} from '../../knowledge/table.js';
import {representationError} from '../../terms/errors.js';
import {Variable, type Term} from '../../terms/term.js';
import {cellIn} from './cells.js';
import {quoteName, type Dialect} from './dialect.js';
import {matching} from './matching.js';
import {ANY_TABLE, type Cell, type Statement} from './protocol.js';

const LIMITS: Record<Field['type'], string> = {
	text: 'Unicode text with no NUL',
	integer: 'integers of 64 bits',
	real: 'finite numbers',
	boolean: 'true and false',
};

/** The rows that agree with the arguments that are not variables. Nothing, if none can. */
export function selection(table: Table, args: readonly Term[], dialect: Dialect): Statement | undefined {
	const parameters: Cell[] = [];
	const rows = rowsOf(table, args, parameters, dialect);
	const values = table.fields.map(({storedName, read, fetch = read}) => fetch(quoteName(storedName)));
	if (rows === undefined) return undefined;
	return {sql: `SELECT ${values.join(', ')} FROM ${rows}`, parameters, width: values.length, isFrequent: true};
}

export function counting({name}: Table): Statement {
	return {sql: `SELECT count(*) FROM ${quoteName(name)}`, width: 1};
}

export function deletion(table: Table, args: readonly Term[], dialect: Dialect): Statement | undefined {
	const parameters: Cell[] = [];
	const rows = rowsOf(table, args, parameters, dialect);
	return rows === undefined
		? undefined
		: {sql: `DELETE FROM ${rows}`, parameters, isFrequent: true, writes: reachOf(table)};
}

/** Adds the rows that are not there. Where the whole row is the key, one statement does for many. */
export function* insertions(table: Table, rows: readonly Term[][], dialect: Dialect): Generator<Statement> {
	const isWritten = (_: unknown, index: number): boolean => !table.fields[index].isGenerated;
	const fields = table.fields.filter(isWritten);
	// PostgreSQL would not take the value of an identity column.
	const overriding = dialect.isLoose || table.isOwn ? '' : ' OVERRIDING SYSTEM VALUE';
	const into = `INSERT INTO ${quoteName(table.name)} (${fields.map(({storedName}) => quoteName(storedName)).join(', ')})${overriding}`;
	const size = table.isOwn && table.isSet ? Math.ceil(1000 / table.fields.length) : 1;
	for (let start = 0; start < rows.length; start += size) {
		const parameters: Cell[] = [];
		const values = rows.slice(start, start + size).map(row =>
			cellsOf(table, row)
				.filter(isWritten)
				.map(cell => dialect.parameter(parameters.push(cell)))
				.map((parameter, index) => fields[index].write?.(parameter) ?? parameter)
				.join(', '),
		);
		const source =
			size > 1
				? `VALUES (${values.join('), (')}) ON CONFLICT DO NOTHING`
				: `SELECT ${values[0]} WHERE NOT EXISTS (SELECT 1 FROM ${rowsOf(table, rows[start], parameters, dialect) ?? refuseAsAltered(table)})`;
		const isFrequent = values.length === 1 || values.length === size;
		yield {sql: `${into} ${source}`, parameters, isFrequent, writes: reachOf(table)};
	}
}

/** Raises an error for a value that the table cannot hold. */
export function cellsOf({name: table, fields}: Table, row: readonly Term[]): Cell[] {
	return fields.map((field, index) => {
		const cell = cellIn(field, row[index]);
		if (cell !== undefined) return cell;
		const reason = `the column ${field.name} of the table ${table} ${limitOf(field, row[index])}`;
		throw representationError(`stored_${field.type}`, reason);
	});
}

function limitOf({type}: Field, term: Term): string {
	if (term === NULL) return 'cannot be NULL; the text is written "null"';
	if (isNullText(term))
		return `cannot tell the text "null" from the atom; write null, which in a CSV file is the cell null and not 'null`;
	return `holds only ${LIMITS[type]}`;
}

/** Raises the error for a row that the table would not give back as it was asserted. */
export function refuseAsAltered({name}: Table, field?: Field): never {
	const place = field ? `the column ${field.name} of the table ${name}` : `the table ${name}`;
	const remedy = field?.isGenerated ? 'give the value that the database works out' : 'write it as the database does';
	throw representationError('stored_value', `${place} would not give back the same value; ${remedy}`);
}

function reachOf({name, isOwn}: Table): string {
	return isOwn ? name : ANY_TABLE;
}

function rowsOf(table: Table, args: readonly Term[], parameters: Cell[], dialect: Dialect): string | undefined {
	const conditions: string[] = [];
	for (const [index, field] of table.fields.entries()) {
		if (args[index] instanceof Variable) continue;
		const condition = matching(quoteName(field.storedName), field, args[index], dialect, (cell, type) => {
			const parameter = dialect.parameter(parameters.push(cell));
			// Or else it would take the column's type, which may be narrower.
			return dialect.isLoose ? parameter : `CAST(${parameter} AS ${dialect.types[type]})`;
		});
		if (condition === undefined) return undefined;
		conditions.push(condition);
	}

	return quoteName(table.name) + (conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : '');
}
