/** Where the rows of semi-naive rounds are kept while a call is answered. */
import {columnNames} from '../../../storage/database/dialect.js';
import type {Cell, Statement} from '../../../storage/database/protocol.js';
import type {Store} from '../../../storage/database/store.js';
import type {Job} from '../../../terms/job.js';
import type {Rule} from '../rules.js';

/** A table of rows with the round that found each. `types` are those of the columns before the round. */
export type Layout = {readonly types: readonly string[]; readonly statements: readonly string[]};

/** A query for rows of `table`, with the round as its parameter. */
export type Insertion = {
	readonly select: string;
	readonly table: string;
	/** It can find something only if the round before added to this table. */
	readonly after?: string;
	/** Whether it reads no other rows of `after` than those. */
	readonly isLinear?: boolean;
	readonly rule?: Rule;
};

export type Workspace = {
	create(table: string, layout: Layout): Job<void>;
	/** Gives the number of rows that were new. */
	insert(insertion: Insertion, round: number): Job<number>;
	endRound(): Job<void>;
	/** Makes a query that names the tables ready to run. */
	supply<Query extends Statement>(query: Query): Query;
	drop(): void;
};

/** Asked afresh each time, since a connection that is made again may reach another server. */
export function* allowsTemporaryTables(store: Store): Job<boolean> {
	const sql = store.dialect.allowsTemporaryTables;
	return sql === undefined || (yield* store.run({sql, width: 1})).cells[0] === true;
}

export function insertionSql({table, select}: Insertion): string {
	return `INSERT INTO ${table}\n${select}\nON CONFLICT DO NOTHING`;
}

export class TemporaryTables implements Workspace {
	private readonly sizes = new Map<string, {rows: number; analysed: number}>();

	constructor(private readonly store: Store) {}

	*create(table: string, {statements}: Layout): Job<void> {
		this.sizes.set(table, {rows: 0, analysed: 0});
		for (const sql of statements) yield* this.store.run(sql);
	}

	*insert(insertion: Insertion, round: number): Job<number> {
		const {changes} = yield* this.store.run({sql: insertionSql(insertion), parameters: [BigInt(round)]});
		this.sizes.get(insertion.table)!.rows += changes;
		return changes;
	}

	*endRound(): Job<void> {
		for (const [table, size] of this.sizes) {
			if (size.rows <= 2 * size.analysed + 100) continue;
			size.analysed = size.rows;
			for (const sql of this.store.dialect.analyse(table)) yield* this.store.run(sql);
		}
	}

	supply<Query extends Statement>(query: Query): Query {
		return query;
	}

	drop(): void {
		for (const table of this.sizes.keys()) this.store.tidy(`DROP TABLE IF EXISTS ${table}`);
	}
}

/** `columns` hold the elements of arrays, and the last is the round. `starts` has the first row of each round. */
type ArrayTable = {
	readonly types: readonly string[];
	readonly columns: string[][];
	readonly keys: Set<string>;
	readonly starts: number[];
};

/**
 * For PostgreSQL where nothing may be written, as on a standby. The shell keeps the derived rows and sends them, an array
 * for each column, with every query that names their table. The stored rows stay where they are, and so do the joins.
 *
 *   SELECT … FROM porque_1   →   WITH porque_1(c1, round) AS (SELECT * FROM unnest($1, $2)) SELECT … FROM porque_1
 */
export class ArrayTables implements Workspace {
	private readonly tables = new Map<string, ArrayTable>();

	constructor(private readonly store: Store) {}

	*create(table: string, {types}: Layout): Job<void> {
		this.tables.set(table, {types, columns: [...types.map(() => []), []], keys: new Set(), starts: []});
		yield;
	}

	*insert({table, select, after, isLinear}: Insertion, round: number): Job<number> {
		const {types, columns, keys, starts} = this.tables.get(table)!;
		const names = columnNames(types.length);
		const casts = names.map((name, index) => `CAST(${name} AS ${types[index]})`);
		// Where the known rows are sent anyway, the server may as well leave them out.
		const unknown = after === table ? ` EXCEPT SELECT ${names.join(', ')} FROM ${table}` : '';
		const sql = `SELECT ${casts.join(', ')} FROM (${select}) AS found(${names.join(', ')})${unknown}`;
		const startOf = (name: string): number =>
			isLinear && name === after ? this.tables.get(name)!.starts[round - 1] : 0;
		const rows = yield* this.store.rows(this.supply({sql, parameters: [BigInt(round)], width: names.length}, startOf));

		const before = keys.size;
		starts[round] ??= before;
		for (const [count, row] of rows.entries()) {
			if (count % 10_000 === 0) yield;
			const elements = [...row, round].map(elementOf);
			// The two zeros are one value to the database.
			const key = row.map((cell, index) => (cell === 0 ? '0' : elements[index])).join();
			if (keys.has(key)) continue;
			keys.add(key);
			for (const [index, element] of elements.entries()) columns[index].push(element);
		}

		return keys.size - before;
	}

	*endRound(): Job<void> {}

	/** `startOf` gives the first row of a table that the query can need. */
	supply<Query extends Statement>(query: Query, startOf: (table: string) => number = () => 0): Query {
		const {dialect} = this.store;
		const words = new Set(query.sql.match(/\w+/g));
		const parameters = [...(query.parameters ?? [])];
		const definitions: string[] = [];
		for (const [table, {types, columns}] of this.tables) {
			if (!words.has(table)) continue;
			const arrays = [...types, dialect.types.integer].map((type, index) => {
				const position = parameters.push(`{${columns[index].slice(startOf(table)).join()}}`);
				return `CAST(${dialect.parameter(position)} AS ${type}[])`;
			});
			const names = [...columnNames(types.length), 'round'];
			definitions.push(`${table}(${names.join(', ')}) AS (SELECT * FROM unnest(${arrays.join(', ')}))`);
		}

		if (definitions.length === 0) return query;
		return {...query, sql: `WITH ${definitions.join(',\n')}\nSELECT * FROM (${query.sql}) AS supplied`, parameters};
	}

	drop(): void {
		this.tables.clear();
	}
}

function elementOf(cell: Cell): string {
	if (cell === null) return 'NULL';
	if (typeof cell === 'string') return `"${cell.replaceAll(/["\\]/g, '\\$&')}"`;
	return Object.is(cell, -0) ? '-0' : String(cell);
}
