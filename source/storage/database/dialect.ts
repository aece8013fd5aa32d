import type {Column, Table} from '../../knowledge/table.js';
import {postgresReading, sqliteReading, type TypeReading} from './readings.js';
/** All that differs between the SQL of SQLite and that of PostgreSQL. */

export type Dialect = {
	readonly types: Record<Column['type'], string>;
	/** Follows the columns of a table whose rows are all key. */
	readonly tableOptions: string;
	/** Whether a column may hold values of any type. */
	readonly isLoose: boolean;
	/** Whether NOT EXISTS is planned as a join. SQLite runs it for each row, and builds no index for it. */
	readonly plansAntijoins: boolean;
	/** The collation that orders text by code point. */
	readonly collation: string;
	readonly least: string;
	readonly greatest: string;
	readonly longestName: number;

	parameter(position: number): string;
	real(value: number): string;
	truncate(real: string): string;
	/** The value if the condition holds, and otherwise an error of range. */
	provided(condition: string, value: string): string;
	/** Makes an overflow or a division by zero anywhere in an expression an error of range. */
	checked(expression: string, isInteger: boolean): string;
	/** Keeps other writers waiting until the transaction ends. Without the catalog, a clash is an error instead. */
	begin(canLockCatalog: boolean): string[];
	/** Has the planner learn the size of a temporary table. */
	analyse(table: string): string[];
	/** Asks whether this connection may make temporary tables. Absent where it always may. */
	readonly allowsTemporaryTables?: string;

	/** A spool holds the whole result of a query inside the database, to be read a page at a time with no lock held. */
	spool(name: string, query: string, width: number, isInTransaction: boolean): string[];
	page(name: string, offset: number, size: number): string;
	release(name: string): string;

	/** Values that tell whether other programs have written: one for the database, and then any for each table. */
	state(tables: readonly Table[]): string[];
	/** Finds a row written since the database's value was this. Absent where any change of that value is a change of rows. */
	readonly newRows?: (table: string, state: string) => string;
	/** The names of the tables and views. */
	readonly tables: string;
	/**
	 * For each column of the table named by a parameter: its name, its type, may it be NULL, is it in a key of all the rows
	 * (which inherited rows escape), is this a view, and is it generated.
	 */
	readonly columns: string;
	/** How a column of a stored type reads. Nothing, if only its values can tell. */
	reading(storedType: string): TypeReading | undefined;
};

/** Records the format, which tables porque made, and their constraints. */
export const CATALOG = 'porque_catalog';

/** A database is of the first format until it keeps a constraint. */
export const CREATE_CATALOG = [
	`CREATE TABLE IF NOT EXISTS ${CATALOG} (kind text NOT NULL, name text NOT NULL, PRIMARY KEY (kind, name))`,
	`INSERT INTO ${CATALOG} SELECT 'format', '1' WHERE NOT EXISTS (SELECT 1 FROM ${CATALOG} WHERE kind = 'format')
		ON CONFLICT DO NOTHING`,
];

export function quoteName(name: string): string {
	return `"${name.replaceAll('"', '""')}"`;
}

export function quoteText(text: string): string {
	return `'${text.replaceAll("'", "''")}'`;
}

/** `c1, c2, c3` */
export function columnNames(width: number): string[] {
	return Array.from({length: width}, (_, index) => `c${index + 1}`);
}

const asStored = (column: string): string => column;

export const sqlite: Dialect = {
	types: {text: 'TEXT', integer: 'INTEGER', real: 'REAL', boolean: 'BOOLEAN'},
	tableOptions: ' WITHOUT ROWID',
	isLoose: true,
	plansAntijoins: false,
	collation: 'BINARY',
	least: 'min',
	greatest: 'max',
	longestName: Infinity,

	parameter: position => `?${position}`,
	// It may round a shorter numeral to the next float.
	real: value =>
		value
			.toPrecision(19)
			.replace('Infinity', '9.0e999')
			.replace(/(\.\d+?)0+(?=e|$)/, '$1')
			.replace(/^-?\d+$/, '$&.0'),
	truncate: real => `CAST(${sqlite.provided(`abs(${real}) < 9e18`, real)} AS INTEGER)`,
	provided: (condition, value) => `CASE WHEN ${condition} THEN ${value} ELSE abs(-9223372036854775808) END`,
	// An integer that overflows becomes a real, and a division by zero gives NULL.
	checked: (expression, isInteger) =>
		sqlite.provided(isInteger ? `typeof(${expression}) = 'integer'` : `abs(${expression}) < 9e999`, expression),
	begin: () => ['BEGIN IMMEDIATE'],
	analyse: () => [],

	spool: (name, query, width) => [
		`CREATE TEMP TABLE ${name} (${columnNames(width).join(', ')})`,
		`INSERT INTO ${name} ${query}`,
	],
	page: (name, offset, size) => `SELECT * FROM ${name} WHERE rowid > ${offset} LIMIT ${size}`,
	release: name => `DROP TABLE IF EXISTS ${name}`,
	state: () => ['(SELECT data_version FROM pragma_data_version)'],

	tables: `SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'`,
	columns: `SELECT c.name, c.type, NOT (c."notnull" OR c.pk = 1 AND c.type LIKE 'integer' AND max(c.pk) OVER () = 1),
			c.pk > 0, t.type = 'view', c.hidden > 1
		FROM sqlite_master AS t, pragma_table_xinfo(t.name) AS c
		WHERE t.name = ?1 AND t.type <> 'trigger' AND c.hidden <> 1 ORDER BY c.cid`,
	reading: sqliteReading,
};

const MOST_HASHED = 1000;

/** NULL for a table that is too large to hash with each query, and for a view, whose first rows may cost as much as all. */
function hashOf({name, fields, isView}: Table): string {
	if (isView) return 'CAST(NULL AS text)';
	const row = `CAST(ROW(${fields.map(({storedName}) => quoteName(storedName)).join(', ')}) AS text)`;
	return `(SELECT CASE WHEN count(*) <= ${MOST_HASHED} THEN concat(count(*), ' ', sum(hash)) END
			FROM (SELECT hashtext(${row}) AS hash FROM ${quoteName(name)} LIMIT ${MOST_HASHED + 1}) AS sample)`;
}

export const postgres: Dialect = {
	types: {text: 'text', integer: 'bigint', real: 'double precision', boolean: 'boolean'},
	tableOptions: '',
	isLoose: false,
	plansAntijoins: true,
	collation: '"C"',
	least: 'least',
	greatest: 'greatest',
	longestName: 63,

	parameter: position => `$${position}`,
	real: value => `CAST(${Number.isFinite(value) ? value : quoteText(String(value))} AS double precision)`,
	truncate: real => `CAST(trunc(${real}) AS bigint)`,
	provided: (condition, value) => `CASE WHEN ${condition} THEN ${value} ELSE ${value} / 0 END`,
	checked: asStored,
	begin: canLockCatalog =>
		canLockCatalog
			? ['BEGIN ISOLATION LEVEL READ COMMITTED', `SELECT 1 FROM ${CATALOG} WHERE kind = 'format' FOR UPDATE`]
			: ['BEGIN ISOLATION LEVEL SERIALIZABLE'],
	analyse: table => [`ANALYZE ${table}`],
	allowsTemporaryTables: `SELECT current_setting('transaction_read_only') = 'off'
		AND has_database_privilege(current_database(), 'TEMPORARY')`,

	// Inside a transaction a cursor is lazy, and an error must come before the first row is given.
	spool: (name, query, _, isInTransaction) =>
		isInTransaction
			? [`DECLARE ${name} SCROLL CURSOR FOR ${query}`, `MOVE ALL IN ${name}`, `MOVE ABSOLUTE 0 IN ${name}`]
			: [`DECLARE ${name} NO SCROLL CURSOR WITH HOLD FOR ${query}`],
	page: (name, _, size) => `FETCH ${size} FROM ${name}`,
	release: name => `CLOSE ${name}`,
	state: tables => ['CAST(txid_current_snapshot() AS text)', ...tables.map(hashOf)],
	newRows(table, snapshot) {
		const [, next, open] = snapshot.split(':');
		const age = (id: string): string => `age(CAST('${BigInt(id) % 2n ** 32n}' AS xid))`;
		const wereOpen = open === '' ? '' : ` OR age(xmin) IN (${open.split(',').map(age).join(', ')})`;
		return `SELECT 1 FROM ${quoteName(table)} WHERE age(xmin) <= ${age(next)}${wereOpen} LIMIT 1`;
	},

	tables: `SELECT t.relname FROM pg_class AS t JOIN pg_namespace AS n ON n.oid = t.relnamespace
		WHERE t.relkind IN ('r', 'p', 'v', 'm', 'f') AND n.nspname = ANY (current_schemas(false)) AND t.relpersistence <> 't'
			AND pg_table_is_visible(t.oid)`,
	columns: `SELECT a.attname,
			CASE WHEN a.attcollation IN (SELECT oid FROM pg_collation WHERE NOT collisdeterministic) THEN 'inexact text'
				WHEN y.typtype = 'd' THEN format_type(y.typbasetype, y.typtypmod) ELSE format_type(a.atttypid, a.atttypmod) END,
			NOT a.attnotnull,
			EXISTS (SELECT 1 FROM pg_constraint AS k WHERE k.conrelid = t.oid AND k.contype = 'p' AND a.attnum = ANY (k.conkey))
				AND NOT (t.relhassubclass AND t.relkind = 'r'),
			t.relkind IN ('v', 'm'), a.attgenerated <> ''
		FROM pg_class AS t JOIN pg_attribute AS a ON a.attrelid = t.oid JOIN pg_type AS y ON y.oid = a.atttypid
		WHERE t.relname = $1 AND pg_table_is_visible(t.oid) AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum`,
	reading: postgresReading,
};
