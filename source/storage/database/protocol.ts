/** What passes between the session's thread and the thread that holds the connection. */
import type {MessagePort} from 'node:worker_threads';

/** As a parameter, an integer is always a `bigint` and a `number` is a real. In a result, safe integers are numbers. */
export type Cell = string | number | bigint | boolean | null;

export type Statement = {
	readonly sql: string;
	readonly parameters?: readonly Cell[];
	/** How many columns it gives, if any. */
	readonly width?: number;
	/** Whether it will be run again, and so is worth keeping prepared. */
	readonly isFrequent?: boolean;
	/** The name of the table that it writes, or `ANY_TABLE` if a trigger or a foreign key may carry the change further. */
	readonly writes?: string;
};

export const ANY_TABLE = '';

/** `cells` are the rows, one after another. */
export type Outcome = {readonly cells: Cell[]; readonly changes: number};

export function split(cells: readonly Cell[], width: number): Cell[][] {
	return Array.from({length: cells.length / width}, (_, row) => cells.slice(row * width, (row + 1) * width));
}

export type Request =
	/** `isInTransaction`: it must not run if the database has ended the transaction by itself. */
	| (Statement & {readonly kind: 'run'; readonly id: number; readonly isInTransaction: boolean})
	| {readonly kind: 'cancel'; readonly id: number}
	| {readonly kind: 'close'};

export type Reply = {readonly id: number} & ({readonly outcome: Outcome} | Pick<Fault, 'kind' | 'message'>);

/** `replies` counts those sent, and the session's thread sleeps on it. */
export type Setup = {readonly location: string; readonly port: MessagePort; readonly replies: Int32Array};

/** `range` is for a value or a query that the database cannot hold, though memory could. */
export type FaultKind = 'connection' | 'locked' | 'corrupt' | 'full' | 'range' | 'refused';

export class Fault extends Error {
	constructor(
		readonly kind: FaultKind,
		message: string,
	) {
		super(message);
	}
}

/** One kind of database. Its methods reject with a `Fault`, and only `cancel` is called while another is at work. */
export type Driver = {
	readonly isInTransaction: boolean;
	run(statement: Statement): Promise<Outcome>;
	cancel(): Promise<void>;
	close(): Promise<void>;
};

/** How long a statement waits for another program to release a lock. */
export const LOCK_SECONDS = 10;
