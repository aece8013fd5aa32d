/**
 * One session's connection. Transactions are begun, and added rows written, only when a statement needs them to have
 * been: a transaction that never touches the database takes no lock, and rows go in batches.
 */
import type {Table} from '../../knowledge/table.js';
import {guardDatabase} from '../../platform/files.js';
import {PrologError} from '../../terms/errors.js';
import {finishBy, type Job} from '../../terms/job.js';
import type {Term} from '../../terms/term.js';
import {CATALOG, CREATE_CATALOG, postgres, sqlite, type Dialect} from './dialect.js';
import {DatabaseError} from './error.js';
import {Link} from './link.js';
import {isServer} from './location.js';
import {Fault, split, type Cell, type Outcome, type Statement} from './protocol.js';
import {cellsOf, insertions} from './statements.js';
import {Writes} from './writes.js';

const BEGIN = 'begin';
type Deferred = typeof BEGIN | {readonly table: Table; readonly row: Term[]};

const MOST_DEFERRED = 5000;

export class Store {
	readonly dialect: Dialect;
	/** Set in the sandbox, and while a program is only being checked. */
	isReadOnly = false;
	/** Readers that must have all their rows before anything changes. */
	readonly readers = new Set<{settle(): Job<void>}>();

	/** Advances when the lock is given up or writes are undone, after which what was read may no longer hold. */
	endings = 0;

	readonly writes = new Writes();
	private readonly link: Link;
	private deferred: Deferred[] = [];
	/** How many transactions, one within another, the database has begun. */
	private depth = 0;
	/** Why the rows of the transaction could not be written. Nothing more runs until it is rolled back. */
	private failure: PrologError | undefined;
	private canLockCatalog: boolean | undefined;
	private litter: string[] = [];
	private names = 0;
	private releaseFile: (() => void) | undefined;

	/** `script` is the file of the worker. */
	constructor(
		readonly location: string,
		script: string,
	) {
		this.dialect = isServer(location) ? postgres : sqlite;
		this.link = new Link(location, script);
	}

	get isInTransaction(): boolean {
		return this.depth > 0 || this.deferred.length > 0;
	}

	/** Whether the database knows of it yet. */
	get hasBegun(): boolean {
		return this.depth > 0;
	}

	/** Whether so many rows are waiting that it is time to `flush`. */
	get isFull(): boolean {
		return this.deferred.length > MOST_DEFERRED;
	}

	*run(statement: Statement | string): Job<Outcome> {
		yield* this.flush();
		return yield* this.send(statement);
	}

	*rows(statement: Statement & {readonly width: number}): Job<Cell[][]> {
		return split((yield* this.run(statement)).cells, statement.width);
	}

	/** Only inside a transaction. */
	insert(table: Table, row: Term[]): void {
		cellsOf(table, row);
		this.deferred.push({table, row});
	}

	begin(): void {
		this.deferred.push(BEGIN);
	}

	/** If it throws, the transaction must still be rolled back. */
	*commit(): Job<void> {
		const start = this.deferred.lastIndexOf(BEGIN);
		if (start >= 0 && (start === this.deferred.length - 1 || start > 0 || this.depth > 0)) {
			this.deferred.splice(start, 1);
			return;
		}

		yield* this.flush();
		// At one go, since an interruption would leave it unknown whether it had happened.
		finishBy(Infinity, this.send(this.depth > 1 ? `RELEASE SAVEPOINT level_${this.depth}` : 'COMMIT'));
		this.end(true);
	}

	rollBack(): void {
		const start = this.deferred.lastIndexOf(BEGIN);
		this.deferred.length = Math.max(start, 0);
		if (start >= 0) return;
		const savepoint = `SAVEPOINT level_${this.depth}`;
		for (const sql of this.depth > 1 ? [`ROLLBACK TO ${savepoint}`, `RELEASE ${savepoint}`] : ['ROLLBACK'])
			this.link.post({sql}, true);
		this.end(false);
	}

	/** Does a job as a transaction. */
	*transact<Result>(job: Job<Result>): Job<Result> {
		let isCommitted = false;
		this.begin();
		try {
			const result = yield* job;
			yield* this.commit();
			isCommitted = true;
			return result;
		} finally {
			if (!isCommitted) this.rollBack();
		}
	}

	/** Keeps a job that may fail from ending the transaction in progress. */
	shielded<Result>(job: Job<Result>): Job<Result> {
		return this.isInTransaction ? this.transact(job) : job;
	}

	/** Does a job at one go, for an explanation. It gives nothing past the deadline, or after a fault of the database. */
	within<Result>(deadline: number, job: Job<Result>): Result | undefined {
		try {
			return finishBy(deadline, this.shielded(job));
		} catch (error) {
			if (error instanceof PrologError) return undefined;
			throw error;
		}
	}

	*flush(): Job<void> {
		if (this.failure) throw this.failure;
		if (this.deferred.length === 0) return;
		for (const reader of this.readers) yield* reader.settle();
		while (this.deferred.length > 0) yield* this.deferred[0] === BEGIN ? this.open() : this.write();
	}

	/** A name for a temporary table or a cursor. */
	newName(): string {
		return `porque_${++this.names}`;
	}

	/** Runs a statement that tidies up, at a time when its failure can harm no transaction. */
	tidy(sql: string): void {
		if (this.depth > 0) this.litter.push(sql);
		else this.link.post({sql}, false);
	}

	/** Keeps `save_csv` and the like off the SQLite file until the store closes. The file must exist by now. */
	guardFile(): void {
		if (!isServer(this.location)) this.releaseFile ??= guardDatabase(this.location);
	}

	async close(): Promise<void> {
		await this.link.close();
		this.releaseFile?.();
		this.releaseFile = undefined;
	}

	/** Runs a statement ahead of whatever is deferred. */
	*send(statement: Statement | string, isInTransaction = this.depth > 0): Job<Outcome> {
		try {
			const request: Statement = typeof statement === 'string' ? {sql: statement} : statement;
			const outcome = yield* this.link.run(request, isInTransaction);
			if (request.writes !== undefined && outcome.changes > 0) this.writes.note(request.writes);
			return outcome;
		} catch (error) {
			throw error instanceof Fault ? new DatabaseError(error.kind, this.location, error.message) : error;
		}
	}

	/** Whether a statement that may not be permitted was. Not for use inside a transaction. */
	*attempt(sql: string): Job<boolean> {
		try {
			yield* this.send(sql);
			return true;
		} catch (error) {
			if (error instanceof DatabaseError && error.kind === 'refused') return false;
			throw error;
		}
	}

	private *open(): Job<void> {
		const {dialect} = this;
		if (!dialect.isLoose && !this.isReadOnly && this.canLockCatalog === undefined) {
			for (const sql of CREATE_CATALOG) yield* this.attempt(sql);
			this.canLockCatalog = yield* this.attempt(`SELECT 1 FROM ${CATALOG} WHERE false FOR UPDATE`);
		}

		this.deferred.shift();
		this.writes.begin();
		// A program that may not write may not keep other writers waiting either.
		const begin = this.isReadOnly ? ['BEGIN'] : dialect.begin(this.canLockCatalog!);
		const statements = ++this.depth > 1 ? [`SAVEPOINT level_${this.depth}`] : begin;
		yield* this.orDoom(statements, this.depth > 1);
	}

	/** Writes the rows for one table that come first. Their order is kept, for the sake of foreign keys. */
	private *write(): Job<void> {
		const {table} = this.deferred[0] as Exclude<Deferred, string>;
		const end = this.deferred.findIndex(each => each === BEGIN || each.table !== table);
		const rows = this.deferred.splice(0, end < 0 ? Infinity : end).map(each => (each as Exclude<Deferred, string>).row);
		yield* this.orDoom(insertions(table, rows, this.dialect), true);
	}

	private *orDoom(statements: Iterable<Statement | string>, isInTransaction: boolean): Job<void> {
		this.failure = new DatabaseError('refused', this.location, 'the transaction was interrupted');
		try {
			for (const statement of statements) yield* this.send(statement, isInTransaction);
			this.failure = undefined;
		} catch (error) {
			if (error instanceof PrologError) this.failure = error;
			throw error;
		}
	}

	private end(isKept: boolean): void {
		this.writes.end(isKept);
		this.failure = undefined;
		if (!isKept || this.depth === 1) this.endings++;
		if (--this.depth > 0) return;
		for (const sql of this.litter.splice(0)) this.tidy(sql);
	}
}
