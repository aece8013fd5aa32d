/**
 * The format of a database and the constraints that it keeps, as rows of its catalog. A constraint is a text in
 * numbered parts, since the whole row is the catalog's key and PostgreSQL limits the size of a key:
 *
 *   ('format', '2')   ('constraint 1 1', '{"declaration":"pk(seat(N, _), N)","origin":"hall.pl:3"}')
 */
import type {Job} from '../../terms/job.js';
import {CATALOG} from './dialect.js';
import {DatabaseError} from './error.js';
import type {Cell} from './protocol.js';
import type {Store} from './store.js';

export type CatalogEntry = {readonly id: number; readonly text: string};

const FORMAT_WITH_CONSTRAINTS = '2';
const FORMATS = new Set<Cell>(['1', FORMAT_WITH_CONSTRAINTS]);
const PART_KIND = /^constraint (\d{1,15}) (\d{1,15})$/;
/** At four bytes to a character, this is within PostgreSQL's 2,700. */
const PART = /.{1,600}/gsu;

/** `rows` are those of the catalog. */
export function checkFormat({location}: Store, rows: readonly Cell[][]): void {
	const later = rows.find(([kind, version]) => kind === 'format' && !FORMATS.has(version));
	if (later) throw new DatabaseError('connection', location, `its format is ${later[1]}, from a later porque`);
}

export function* readConstraints(store: Store): Job<CatalogEntry[]> {
	const sql = `SELECT kind, name FROM ${CATALOG} WHERE kind <> 'relation'`;
	const rows = yield* store.rows({sql, width: 2, isFrequent: true});
	checkFormat(store, rows);
	const parts = rows.flatMap(([kind, text]) => {
		const match = PART_KIND.exec(String(kind));
		return match ? {id: Number(match[1]), position: Number(match[2]), text: String(text)} : [];
	});
	const texts = new Map<number, string>();
	for (const {id, text} of parts.sort((a, b) => a.id - b.id || a.position - b.position))
		texts.set(id, (texts.get(id) ?? '') + text);
	return [...texts].map(([id, text]) => ({id, text}));
}

/** Only inside a transaction. It moves the format up, so that a porque that would ignore the constraint stays out. */
export function* addConstraint(store: Store, {id, text}: CatalogEntry): Job<void> {
	// The row is changed in place, because other writers may be waiting for its lock.
	yield* store.run(`UPDATE ${CATALOG} SET name = '${FORMAT_WITH_CONSTRAINTS}'
		WHERE kind = 'format' AND name = (SELECT max(name) FROM ${CATALOG} WHERE kind = 'format')`);
	const sql = `INSERT INTO ${CATALOG} VALUES (${store.dialect.parameter(1)}, ${store.dialect.parameter(2)})`;
	for (const [index, part] of text.match(PART)!.entries())
		yield* store.run({sql, parameters: [`constraint ${id} ${index + 1}`, part]});
}

export function* removeConstraint(store: Store, {id}: CatalogEntry): Job<void> {
	yield* store.run(`DELETE FROM ${CATALOG} WHERE kind LIKE 'constraint ${id} %'`);
}

/** Only a real write finds out all that may forbid one: a file's mode or its folder's, a role, a standby. */
export function* canWriteCatalog(store: Store): Job<boolean> {
	if (store.isReadOnly) return false;
	function* probe(): Job<void> {
		yield* store.run(`INSERT INTO ${CATALOG} VALUES ('probe', '')`);
		yield* store.run(`UPDATE ${CATALOG} SET name = '' WHERE kind = 'probe'`);
		yield* store.run(`DELETE FROM ${CATALOG} WHERE kind = 'probe'`);
	}

	try {
		yield* store.transact(probe());
		return true;
	} catch (error) {
		if (error instanceof DatabaseError && error.kind === 'refused') return false;
		throw error;
	}
}
