/** The statements that read and change the rows of one table. Values are always parameters. */
import {NULL} from '../../knowledge/relation.js';
import type {Table} from '../../knowledge/table.js';
import {representationError} from '../../terms/errors.js';
import {Variable, type Term} from '../../terms/term.js';
import {cellOf, matching} from './cells.js';
import {quoteName, type Dialect} from './dialect.js';
import {ANY_TABLE, type Cell, type Statement} from './protocol.js';

/** The rows that agree with the arguments that are not variables. Nothing, if none can. */
export function selection(table: Table, args: readonly Term[], dialect: Dialect): Statement | undefined {
	const parameters: Cell[] = [];
	const rows = rowsOf(table, args, parameters, dialect);
	const values = table.fields.map(({storedName, read}) => read(quoteName(storedName)));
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
	const into = `INSERT INTO ${quoteName(table.name)} (${table.fields.map(({storedName}) => quoteName(storedName)).join(', ')})`;
	const size = table.isOwn && table.isSet ? Math.ceil(1000 / table.fields.length) : 1;
	for (let start = 0; start < rows.length; start += size) {
		const parameters: Cell[] = [];
		const values = rows.slice(start, start + size).map(row =>
			cellsOf(table, row)
				.map(cell => dialect.parameter(parameters.push(cell)))
				.join(', '),
		);
		const source =
			size > 1
				? `VALUES (${values.join('), (')}) ON CONFLICT DO NOTHING`
				: `SELECT ${values[0]} WHERE NOT EXISTS (SELECT 1 FROM ${rowsOf(table, rows[start], parameters, dialect)})`;
		const isFrequent = values.length === 1 || values.length === size;
		yield {sql: `${into} ${source}`, parameters, isFrequent, writes: reachOf(table)};
	}
}

/** Raises an error for a value that the table cannot hold. */
export function cellsOf({name: table, fields}: Table, row: readonly Term[]): Cell[] {
	return fields.map(({name, type, isNullable}, index) => {
		const cell = row[index] === NULL && isNullable ? null : cellOf(row[index], type);
		if (cell !== undefined) return cell;
		const limit =
			{integer: 'integers of 64 bits', real: 'finite numbers'}[type as string] ?? 'Unicode text with no NUL';
		throw representationError(`stored_${type}`, `the column ${name} of the table ${table} holds only ${limit}`);
	});
}

function reachOf({name, isOwn}: Table): string {
	return isOwn ? name : ANY_TABLE;
}

function rowsOf(table: Table, args: readonly Term[], parameters: Cell[], dialect: Dialect): string | undefined {
	const conditions: string[] = [];
	for (const [index, field] of table.fields.entries()) {
		if (args[index] instanceof Variable) continue;
		const condition = matching(quoteName(field.storedName), field, args[index], (cell, type) => {
			const parameter = dialect.parameter(parameters.push(cell));
			// Or else it would take the column's type, which may be narrower.
			return dialect.isLoose ? parameter : `CAST(${parameter} AS ${dialect.types[type]})`;
		});
		if (condition === undefined) return undefined;
		conditions.push(condition);
	}

	return quoteName(table.name) + (conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : '');
}
