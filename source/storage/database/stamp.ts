/**
 * The state of some tables, cheap enough to take with a query, by which to tell later whether their rows have changed.
 * The session knows its own writes. For those of other programs SQLite has a counter. PostgreSQL has none, so a small
 * table is hashed, and a large one is searched for rows from later transactions when the question comes up.
 */
import type {Table} from '../../knowledge/table.js';
import type {Job} from '../../terms/job.js';
import type {Cell} from './protocol.js';
import type {Store} from './store.js';

/** What other programs had done: a reading of the dialect's `state`, and when it was taken. */
type Reading = {readonly cells: readonly Cell[]; readonly time: number};

/** Calls in quick succession share a reading. */
const FRESH_MILLISECONDS = 50;

export class Stamp {
	private constructor(
		private readonly store: Store,
		private readonly tables: readonly Table[],
		private readonly version: number,
		private readonly reading: Reading,
		/** The rows of an open transaction of the session's own would pass for later ones. */
		private readonly isInTransaction: boolean,
	) {}

	/** `recent` is one of the same tables, which may still serve. */
	static *take(store: Store, tables: readonly Table[], recent?: Stamp): Job<Stamp> {
		yield* store.flush();
		const version = store.writes.versionOf(tables);
		if (recent?.version === version && performance.now() - recent.reading.time < FRESH_MILLISECONDS) return recent;
		const reading = {cells: yield* read(store, tables), time: performance.now()};
		return new Stamp(store, tables, version, reading, store.hasBegun);
	}

	/** Whether the session has left the tables alone since. */
	get isUntouchedBySession(): boolean {
		return this.store.writes.versionOf(this.tables) === this.version;
	}

	*isOutdated(): Job<boolean> {
		const {store, tables, reading} = this;
		yield* store.flush();
		if (!this.isUntouchedBySession) return true;
		const [then, ...before] = reading.cells;
		const [now, ...after] = yield* read(store, tables);
		if (before.some((cell, index) => cell !== after[index])) return true;
		const {newRows} = store.dialect;
		if (newRows === undefined || now === then) return now !== then;
		if (this.isInTransaction) return false;
		for (const [index, {name, isView}] of tables.entries()) {
			if (before[index] !== null || isView) continue;
			if ((yield* store.rows({sql: newRows(name, String(then)), width: 1})).length > 0) return true;
		}

		return false;
	}
}

function* read(store: Store, tables: readonly Table[]): Job<Cell[]> {
	const parts = store.dialect.state(tables);
	return (yield* store.send({sql: `SELECT ${parts.join(', ')}`, width: parts.length, isFrequent: true})).cells;
}
