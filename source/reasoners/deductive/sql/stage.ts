/** Semi-naive rounds inside the database. Each row of a temporary table has the round that found it. */
import {literalOf} from '../../../storage/database/cells.js';
import {columnNames, type Dialect} from '../../../storage/database/dialect.js';
import type {Store} from '../../../storage/database/store.js';
import type {Job} from '../../../terms/job.js';
import {computes, endlessRounds, type Rule} from '../rules.js';
import type {Select} from './select.js';
import {mayBeNull, sqlOf, storedType, type Context, type Shape, type Value} from './values.js';

/** Its parameter is the round. It can find something only if the round before added to the table `after`. */
type Insertion = {readonly sql: string; readonly table: string; readonly after?: string; readonly rule?: Rule};

export type Stage = {
	/** The statements that create each table. */
	readonly tables: ReadonlyMap<string, readonly string[]>;
	readonly first: readonly Insertion[];
	readonly next: readonly Insertion[];
};

const ANY_VALUE = {text: '', integer: 0n, real: 0, boolean: false};

export function roundIn(dialect: Dialect): string {
	return dialect.isLoose ? dialect.parameter(1) : `CAST(${dialect.parameter(1)} AS ${dialect.types.integer})`;
}

export function createTable(table: string, shapes: readonly Shape[], context: Context): string[] {
	const {dialect} = context;
	const types = shapes.length === 0 ? ['integer' as const] : shapes.map(({type}) => storedType(type));
	const names = columnNames(types.length);
	// A unique index takes NULLs to differ.
	const key = names.map((name, index) =>
		shapes[index] && mayBeNull(shapes[index], context)
			? `coalesce(${name}, ${literalOf(ANY_VALUE[types[index]], dialect)}), (${name} IS NULL)`
			: name,
	);
	const indexed = ['round', ...names.filter(name => name !== key[0])];
	return [
		`CREATE TEMP TABLE ${table} (${names.map((name, index) => `${name} ${dialect.types[types[index]]}`).join(', ')}, round ${dialect.types.integer})`,
		`CREATE UNIQUE INDEX ${table}_key ON ${table} (${key.join(', ')})`,
		...indexed.map(name => `CREATE INDEX ${table}_${name} ON ${table} (${name})`),
	];
}

export function insertRound(
	table: string,
	preamble: string,
	select: Select,
	values: readonly Value[],
	dialect: Dialect,
): string {
	const columns = [...(values.length === 0 ? ['1'] : sqlOf(values)), roundIn(dialect)];
	// Without a WHERE, SQLite would take ON CONFLICT for the start of a join's condition.
	return `INSERT INTO ${table}\n${preamble}${select.filtered().text(columns, true)}\nON CONFLICT DO NOTHING`;
}

/** Runs the stages, then a job that reads their tables, and then drops those. */
export function* withStages<Result>(
	store: Store,
	stages: readonly Stage[],
	limit: number,
	job: Job<Result>,
): Job<Result> {
	try {
		for (const stage of stages) yield* run(store, stage, limit);
		return yield* job;
	} finally {
		for (const {tables} of stages) for (const table of tables.keys()) store.tidy(`DROP TABLE IF EXISTS ${table}`);
	}
}

function* run(store: Store, {tables, first, next}: Stage, limit: number): Job<void> {
	for (const sql of [...tables.values()].flat()) yield* store.run(sql);
	const mayNotEnd = next.some(({rule}) => computes(rule!));
	const sizes = new Map([...tables.keys()].map(table => [table, {rows: 0, analysed: 0}]));
	for (let [round, due] = [0, first]; due.length > 0; round++) {
		if (round > limit && mayNotEnd) throw endlessRounds(limit);
		const grown = new Set<string | undefined>();
		for (const {sql, table} of due) {
			const {changes} = yield* store.run({sql, parameters: [BigInt(round)]});
			if (changes > 0) grown.add(table);
			sizes.get(table)!.rows += changes;
		}

		for (const [table, size] of sizes) {
			if (size.rows <= 2 * size.analysed + 100) continue;
			size.analysed = size.rows;
			for (const sql of store.dialect.analyse(table)) yield* store.run(sql);
		}

		due = next.filter(({after}) => grown.has(after));
		yield;
	}
}
