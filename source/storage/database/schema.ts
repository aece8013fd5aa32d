/** Learns the tables of a database, and creates those that are declared. */
import type {Column, Field, Flaw, Table} from '../../knowledge/table.js';
import {domainError, permissionError} from '../../terms/errors.js';
import type {Job} from '../../terms/job.js';
import {atom} from '../../terms/term.js';
import {checkFormat} from './catalog.js';
import {CATALOG, CREATE_CATALOG, quoteName, quoteText} from './dialect.js';
import {DatabaseError} from './error.js';
import type {Cell} from './protocol.js';
import type {Store} from './store.js';

/** PostgreSQL's limit for a key. */
const MOST_KEY_COLUMNS = 32;
const MOST_INDEXES = 8;

const SAMPLED_TYPES: Record<string, string> = {integer: 'INTEGER', real: 'NUMERIC', blob: 'BLOB'};

type Listing = {readonly names: readonly string[]; readonly own: ReadonlySet<Cell>};

/** Every table and view, by the name of its predicate. One that cannot be read gives its error. */
export function* readTables(store: Store): Job<Map<string, Table | DatabaseError>> {
	const {names, own} = yield* list(store);
	const tables = new Map<string, Table | DatabaseError>();
	for (const name of names) {
		try {
			tables.set(own.has(name) ? name : folded(name, names), yield* describe(store, name, own.has(name)));
		} catch (error) {
			if (!(error instanceof DatabaseError && error.kind === 'refused')) throw error;
			tables.set(name, error);
		}
	}

	return tables;
}

/** The table for a declared relation, made if need be. There is none if it may not be made. */
export function* ensureTable(store: Store, name: string, columns: readonly Column[]): Job<Table | undefined> {
	let table = yield* find(store, name);
	if (table === undefined && !store.isReadOnly) {
		if (store.isInTransaction)
			throw permissionError('create', 'table', atom(name), 'declare the relation before the transaction');
		table = yield* store.transact(create(store, name, columns));
	}

	if (table === undefined) return undefined;
	const fits = ({name, type}: Column, index: number): boolean =>
		table.fields[index].type === type && table.fields[index].name.toLowerCase() === name.toLowerCase();
	if (columns.length === table.fields.length && columns.every(fits)) return table;
	const stored = table.fields.map(field => `${field.name}:${field.type}`).join(', ');
	throw permissionError('redeclare', 'table', atom(table.name), `the database has it with the columns ${stored}`);
}

/** The table of that name, if porque made it. */
export function* findOwnTable(store: Store, name: string): Job<Table | undefined> {
	const {names, own} = yield* list(store);
	return names.includes(name) && own.has(name) ? yield* describe(store, name, true) : undefined;
}

/** In lower case, unless that would make it the same as another. */
function folded(name: string, all: readonly string[]): string {
	const lower = name.toLowerCase();
	return all.some(other => other !== name && other.toLowerCase() === lower) ? name : lower;
}

function* list(store: Store): Job<Listing> {
	const names = (yield* store.run({sql: store.dialect.tables, width: 1})).cells as string[];
	const isReadable =
		names.includes(CATALOG) && (store.hasBegun || (yield* store.attempt(`SELECT 1 FROM ${CATALOG} WHERE false`)));
	const entries = isReadable ? yield* store.rows({sql: `SELECT kind, name FROM ${CATALOG}`, width: 2}) : [];
	checkFormat(store, entries);
	return {
		names: names.filter(name => name !== CATALOG).sort(),
		own: new Set(entries.flatMap(([kind, name]) => (kind === 'relation' ? [name] : []))),
	};
}

function* find(store: Store, name: string): Job<Table | undefined> {
	const {names, own} = yield* list(store);
	const found = names.find(each => each === name) ?? names.find(each => each.toLowerCase() === name.toLowerCase());
	if (found !== name && own.has(found ?? null))
		throw domainError('relation_name', atom(name), `it differs only in case from the relation ${found}`);
	return found === undefined ? undefined : yield* describe(store, found, own.has(found));
}

function* describe(store: Store, name: string, isOwn: boolean): Job<Table> {
	const {dialect} = store;
	const rows = yield* store.rows({sql: dialect.columns, parameters: [name], width: 6, isFrequent: true});
	const names = rows.map(([column]) => column as string);
	const fields: Field[] = [];
	for (const [index, [, storedType, isNullable, , , isGenerated]] of rows.entries()) {
		const storedName = names[index];
		const reading = dialect.reading(storedType as string) ?? dialect.reading(yield* sample(store, name, storedName))!;
		const flaws: Flaw[] = isNullable ? ['null'] : [];
		if (!isOwn && (dialect.isLoose || reading.type === 'real' || reading.isWide)) flaws.push('stray');
		if (reading.type === 'text') flaws.push(isOwn ? 'atomNull' : 'stringNull');
		fields.push({
			...reading,
			...(isOwn && {read: column => column}),
			name: isOwn ? storedName : folded(storedName, names),
			storedName,
			isNullable: Boolean(isNullable),
			isGenerated: Boolean(isGenerated),
			flaws,
		});
	}

	const key = fields.filter((_, index) => rows[index][3]);
	// Two decimals may read as one float, and both 1 and 'true' as true.
	const keepsApart = ({type, isNullable}: Field): boolean =>
		!isNullable && (isOwn || type === 'integer' || type === 'text');
	const isSet = key.length > 0 && key.every(keepsApart);
	return {name, fields, isSet, isOwn, isView: Boolean(rows[0]?.[4])};
}

/** A column with no type has that of its first value. */
function* sample(store: Store, table: string, name: string): Job<string> {
	const column = quoteName(name);
	const start = `SELECT ${column} FROM ${quoteName(table)} LIMIT 1000`;
	const {cells} = yield* store.run({
		sql: `SELECT DISTINCT typeof(${column}) FROM (${start}) WHERE ${column} IS NOT NULL`,
		width: 1,
	});
	return SAMPLED_TYPES[cells[0] as string] ?? 'TEXT';
}

/** The whole row is the key, and the other leading columns have indexes, so that a look-up on any is quick. */
function* create(store: Store, name: string, columns: readonly Column[]): Job<Table> {
	const {types, tableOptions, longestName} = store.dialect;
	for (const each of [name, ...columns.map(column => column.name)]) {
		const isReserved = each === name && /^(porque|sqlite|pg)_/i.test(each);
		if (each === '' || each.includes('\0') || Buffer.byteLength(each) > longestName || isReserved)
			throw domainError('stored_name', atom(each), 'the name is empty, reserved, or too long for the database');
	}

	// Another shell may have made it before this one got the lock.
	const made = yield* find(store, name);
	if (made) return made;
	const table = quoteName(name);
	const names = columns.map(column => quoteName(column.name));
	const definitions = columns.map(({type}, index) => `${names[index]} ${types[type]} NOT NULL`).join(', ');
	const hasKey = columns.length <= MOST_KEY_COLUMNS;
	const index = `porque_index_${Math.random().toString(36).slice(2)}`;
	const statements = [
		...CREATE_CATALOG,
		`CREATE TABLE ${table} (${definitions}${hasKey ? `, PRIMARY KEY (${names.join(', ')}))${tableOptions}` : ')'}`,
		...names
			.slice(0, MOST_INDEXES)
			.flatMap((column, position) =>
				hasKey && position === 0 ? [] : `CREATE INDEX ${index}_${position} ON ${table} (${column})`,
			),
		`INSERT INTO ${CATALOG} VALUES ('relation', ${quoteText(name)}) ON CONFLICT DO NOTHING`,
	];
	for (const sql of statements) yield* store.run(sql);
	return yield* describe(store, name, true);
}
