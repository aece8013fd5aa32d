/**
 * SQLite, through libsql. Only the first step of a statement can be interrupted there, an unfinished statement keeps
 * its lock, and text that is not UTF-8 aborts the process. So each result is fetched in one step, as the bytes of JSON.
 */
import {isUtf8} from 'node:buffer';
import {accessSync, constants, statSync} from 'node:fs';
import path from 'node:path';
import {setTimeout} from 'node:timers/promises';
import Database from 'libsql/promise';
import {Fault, LOCK_SECONDS, type Cell, type Driver, type FaultKind, type Outcome, type Statement} from './protocol.js';

type Rows = IterableIterator<unknown[]>;
type Prepared = {raw(): Prepared; iterate(parameters: readonly Cell[]): Promise<Rows>};

const MOST_PREPARED = 200;
/** Between tries for a lock. A busy writer frees it only for moments, so a waiter needs hundreds of tries. */
const LONGEST_PAUSE_MILLISECONDS = 40;
const OVERSIZED = /integer overflow|too many|too large|too big|at most \d+ tables|stack overflow/;

/** By the primary result code. */
const FAULTS: Record<number, FaultKind> = {
	5: 'locked',
	6: 'locked',
	11: 'corrupt',
	13: 'full',
	14: 'connection',
	26: 'corrupt',
};
const WRITE_ERROR = 778;

export class Sqlite implements Driver {
	static async open(location: string): Promise<Sqlite> {
		if (/^\w{2,}:\/\//.test(location)) throw new Fault('connection', 'a URL must begin with postgres://');
		const file = location === ':memory:' ? location : path.resolve(location);
		if (file !== ':memory:') checkReachable(file);
		const sqlite = new Sqlite(new Database(file, {}));
		// Temporary tables are as large as the data, and this build would keep them in memory.
		await sqlite.run({sql: 'PRAGMA temp_store = FILE'});
		return sqlite;
	}

	private readonly prepared = new Map<string, Prepared>();
	private isCancelled = false;
	private isStepping = false;

	private constructor(private readonly database: Database) {}

	get isInTransaction(): boolean {
		return (this.database as unknown as {inTransaction: boolean}).inTransaction;
	}

	/** SQLite's own wait for a lock could not be cancelled. */
	async run(statement: Statement): Promise<Outcome> {
		const deadline = performance.now() + LOCK_SECONDS * 1000;
		this.isCancelled = false;
		for (let pause = 2; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLISECONDS)) {
			try {
				return await this.attempt(statement);
			} catch (error) {
				const fault = faultOf(error);
				if (fault.kind !== 'locked' || this.isCancelled || performance.now() > deadline) throw fault;
				await setTimeout(1 + Math.random() * pause);
			}
		}
	}

	async cancel(): Promise<void> {
		this.isCancelled = true;
		// An interruption is lost if it comes before the statement has begun.
		for (; this.isCancelled && this.isStepping; await setTimeout(10)) this.database.interrupt();
	}

	async close(): Promise<void> {
		if (this.isInTransaction) await this.database.exec('ROLLBACK');
		this.database.close();
	}

	private async attempt({sql, parameters = [], width, isFrequent = false}: Statement): Promise<Outcome> {
		if (/^(BEGIN|COMMIT|SAVEPOINT|RELEASE|ROLLBACK|PRAGMA|DROP)\b/.test(sql)) {
			await this.database.exec(sql);
			return {cells: [], changes: 0};
		}

		const rows = await this.step(width ? asJson(sql, width) : sql, parameters, isFrequent);
		if (width) return {cells: parseCells(rows[0][0] as Buffer).map(decode), changes: 0};
		return {cells: [], changes: Number((await this.step('SELECT changes()', [], true))[0][0])};
	}

	private async step(sql: string, parameters: readonly Cell[], isFrequent: boolean): Promise<unknown[][]> {
		let statement = this.prepared.get(sql);
		if (statement === undefined) {
			statement = (await this.database.prepare(sql)) as Prepared;
			if (/^(WITH|SELECT)/.test(sql)) statement.raw();
			if (this.prepared.size === MOST_PREPARED) this.prepared.clear();
			if (isFrequent) this.prepared.set(sql, statement);
		}

		if (this.isCancelled) throw new Fault('refused', 'cancelled');
		this.isStepping = true;
		try {
			const cells = parameters.map(cell => (typeof cell === 'boolean' ? BigInt(cell) : cell));
			return this.drain(await statement.iterate(cells));
		} finally {
			this.isStepping = false;
		}
	}

	private drain(rows: Rows): unknown[][] {
		try {
			return [...rows];
		} catch (error) {
			if (faultOf(error).kind === 'locked') this.abandon(rows);
			throw error;
		}
	}

	/**
	 * Ends a statement that met a lock. SQLite leaves it active, to be stepped again, and while it is the connection
	 * cannot commit and never gives up a read lock. libsql has no call to reset it, but an interrupted step halts it.
	 */
	private abandon(rows: Rows): void {
		this.database.interrupt();
		try {
			rows.next();
		} catch {
			// The interruption is the error.
		}
	}
}

function checkReachable(file: string): void {
	const found = statSync(file, {throwIfNoEntry: false});
	if (found && !found.isFile())
		throw new Fault('connection', found.isDirectory() ? 'it is a folder' : 'it is not a file');
	try {
		accessSync(found ? file : path.dirname(file), found ? constants.R_OK : constants.W_OK);
	} catch (error) {
		const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
		throw new Fault('connection', isAbsent ? 'its folder does not exist' : 'permission is denied');
	}
}

/** What JSON would round is sent as text, in an object. */
type Encoded = Cell | {integer: string} | {real: string};

function asJson(sql: string, width: number): string {
	const names = Array.from({length: width}, (_, index) => `c${index}`);
	const cells = names.map(
		name => `CASE typeof(${name})
			WHEN 'integer' THEN iif(${name} BETWEEN -9e15 AND 9e15, ${name}, json_object('integer', '' || ${name}))
			WHEN 'real' THEN json_object('real', printf('%!.18e', ${name}))
			WHEN 'blob' THEN '\\x' || lower(hex(${name})) ELSE ${name} END`,
	);
	// A function takes 127 arguments at most.
	const arrays = Array.from({length: Math.ceil(width / 100)}, (_, index) =>
		cells.slice(100 * index, 100 * index + 100),
	);
	const row = arrays.map(part => `json_array(${part.join(', ')})`).join(` || ',' || `);
	return `WITH porque_result(${names.join(', ')}) AS (${sql})
		SELECT CAST('[' || coalesce(group_concat(${row}), '') || ']' AS BLOB) FROM porque_result`;
}

/** Text that is not UTF-8 reads as Latin-1, which loses no byte. */
function parseCells(json: Buffer): Encoded[] {
	const parse = (text: string): Encoded[] => (JSON.parse(text) as Encoded[][]).flat();
	if (isUtf8(json)) return parse(json.toString());
	return parse(json.toString('latin1')).map(cell => {
		const bytes = typeof cell === 'string' && Buffer.from(cell, 'latin1');
		return bytes && isUtf8(bytes) ? bytes.toString() : cell;
	});
}

function decode(cell: Encoded): Cell {
	if (cell === null || typeof cell !== 'object') return cell;
	return 'integer' in cell ? BigInt(cell.integer) : Number(cell.real.replace('Inf', 'Infinity'));
}

function faultOf(error: unknown): Fault {
	if (error instanceof Fault) return error;
	const {rawCode = 0, message} = error as Error & {rawCode?: number};
	const kind = rawCode === WRITE_ERROR ? 'full' : FAULTS[rawCode & 0xff];
	return new Fault(kind ?? (OVERSIZED.test(message) ? 'range' : 'refused'), message);
}
