import type {Job} from '../../terms/job.js';
import {split, type Cell, type Statement} from './protocol.js';
import type {Store} from './store.js';

/** Most calls have few answers, or want only the first. */
const FIRST_PAGE = 250;
const PAGE = 2000;

/**
 * The rows of a query, each once, a page at a time. The first page is fetched by itself. Only if more are wanted, or the
 * data is about to change, is the whole result spooled, and the rows already seen are then left out.
 */
export class Rows {
	private readonly seen = new Set<string>();
	private spool: string | undefined;
	private offset = 0;
	private isOver = false;

	/** `start` gives the same rows as `whole`, but may repeat them, which lets it stop early. */
	constructor(
		private readonly store: Store,
		private readonly whole: Statement,
		private start?: Statement,
	) {}

	get hasMore(): boolean {
		return !this.isOver;
	}

	/** A page may be empty though more follow. */
	*page(): Job<Cell[][]> {
		const {store, start} = this;
		const width = this.whole.width!;
		if (start) {
			this.start = undefined;
			const rows = split((yield* store.run({...start, sql: `${start.sql} LIMIT ${FIRST_PAGE}`})).cells, width);
			this.isOver = rows.length < FIRST_PAGE;
			if (!this.isOver) store.readers.add(this);
			return rows.length < 2 ? rows : rows.filter(row => this.seen.size < this.seen.add(keyOf(row)).size);
		}

		if (!store.readers.has(this) && this.spool === undefined) yield* store.flush();
		yield* this.settle();
		const {cells} = yield* store.send({sql: store.dialect.page(this.spool!, this.offset, PAGE), width});
		const rows = split(cells, width);
		this.offset += rows.length;
		if (rows.length < PAGE) this.close();
		return this.seen.size === 0 ? rows : rows.filter(row => this.seen.size === 0 || !this.seen.delete(keyOf(row)));
	}

	*settle(): Job<void> {
		const {store, whole} = this;
		if (this.spool !== undefined) return;
		const name = store.newName();
		let isSpooled = false;
		try {
			for (const sql of store.dialect.spool(name, whole.sql, whole.width!, store.hasBegun))
				yield* store.send({sql, parameters: sql.includes(whole.sql) ? whole.parameters : []});
			isSpooled = true;
		} finally {
			if (!isSpooled) store.tidy(store.dialect.release(name));
		}

		this.spool = name;
		store.readers.delete(this);
	}

	close(): void {
		if (this.isOver) return;
		this.isOver = true;
		this.store.readers.delete(this);
		if (this.spool !== undefined) this.store.tidy(this.store.dialect.release(this.spool));
	}
}

function keyOf(row: readonly Cell[]): string {
	return row.map(cell => (typeof cell === 'string' ? JSON.stringify(cell) : String(cell))).join();
}
