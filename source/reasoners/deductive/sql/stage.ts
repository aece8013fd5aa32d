/** Semi-naive rounds inside the database. Each row of a stage's table has the round that found it. */
import {literalOf} from '../../../storage/database/cells.js';
import {columnNames, type Dialect} from '../../../storage/database/dialect.js';
import type {Store} from '../../../storage/database/store.js';
import type {Job} from '../../../terms/job.js';
import {computes, endlessRounds} from '../rules.js';
import type {Select} from './select.js';
import {expectOneType, mayBeNull, sqlOf, storedType, type Context, type Shape, type Value} from './values.js';
import {
	allowsTemporaryTables,
	ArrayTables,
	TemporaryTables,
	type Insertion,
	type Layout,
	type Workspace,
} from './workspace.js';

export type Stage = {
	readonly tables: ReadonlyMap<string, Layout>;
	readonly first: readonly Insertion[];
	readonly next: readonly Insertion[];
};

const ANY_VALUE = {text: '', integer: 0n, real: 0, boolean: false};

export function roundIn(dialect: Dialect): string {
	return dialect.isLoose ? dialect.parameter(1) : `CAST(${dialect.parameter(1)} AS ${dialect.types.integer})`;
}

export function layoutOf(table: string, shapes: readonly Shape[], context: Context): Layout {
	const {dialect} = context;
	// SQLite would convert a stray value to the type of its new column.
	if (dialect.isLoose) for (const shape of shapes) expectOneType(shape, context);
	const types = shapes.length === 0 ? ['integer' as const] : shapes.map(({type}) => storedType(type));
	const names = columnNames(types.length);
	// A unique index takes NULLs to differ.
	const key = names.map((name, index) =>
		shapes[index] && mayBeNull(shapes[index], context)
			? `coalesce(${name}, ${literalOf(ANY_VALUE[types[index]], dialect)}), (${name} IS NULL)`
			: name,
	);
	const indexed = ['round', ...names.filter(name => name !== key[0])];
	const statements = [
		`CREATE TEMP TABLE ${table} (${names.map((name, index) => `${name} ${dialect.types[types[index]]}`).join(', ')}, round ${dialect.types.integer})`,
		`CREATE UNIQUE INDEX ${table}_key ON ${table} (${key.join(', ')})`,
		...indexed.map(name => `CREATE INDEX ${table}_${name} ON ${table} (${name})`),
	];
	return {types: types.map(type => dialect.types[type]), statements};
}

export function selectRound(preamble: string, select: Select, values: readonly Value[], dialect: Dialect): string {
	const columns = [...(values.length === 0 ? ['1'] : sqlOf(values)), roundIn(dialect)];
	// Without a WHERE, SQLite would take ON CONFLICT for the start of a join's condition.
	return preamble + select.filtered().text(columns, true);
}

/** Runs the stages, then a job that reads their tables, and then drops those. */
export function* withStages<Result>(
	store: Store,
	stages: readonly Stage[],
	limit: number,
	job: (workspace: Workspace) => Job<Result>,
): Job<Result> {
	const usesArrays = stages.length > 0 && !(yield* allowsTemporaryTables(store));
	const workspace = usesArrays ? new ArrayTables(store) : new TemporaryTables(store);
	try {
		for (const stage of stages) yield* run(workspace, stage, limit);
		return yield* job(workspace);
	} finally {
		workspace.drop();
	}
}

function* run(workspace: Workspace, {tables, first, next}: Stage, limit: number): Job<void> {
	for (const [table, layout] of tables) yield* workspace.create(table, layout);
	const mayNotEnd = next.some(({rule}) => computes(rule!));
	for (let [round, due] = [0, first]; due.length > 0; round++) {
		if (round > limit && mayNotEnd) throw endlessRounds(limit);
		const grown = new Set<string | undefined>();
		for (const insertion of due) if ((yield* workspace.insert(insertion, round)) > 0) grown.add(insertion.table);
		yield* workspace.endRound();
		due = next.filter(({after}) => grown.has(after));
		yield;
	}
}
