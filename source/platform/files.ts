/** The host's files. What it refuses is thrown as its own error, which `fileError` turns into Prolog's. */
import {constants, openSync, realpathSync, statSync, type Stats} from 'node:fs';
import {resolve} from 'node:path';

export {isUtf8} from 'node:buffer';
export {closeSync, readdirSync, readFileSync, statSync, unlinkSync, writeSync} from 'node:fs';

/** What cannot be reached, for whatever reason, is not there. */
export function statusOf(path: string): Stats | undefined {
	try {
		return statSync(path);
	} catch {
		return undefined;
	}
}

/** The same for every way of naming a file. A pipe has a name but no real path. */
export function realPath(name: string): string {
	return reachedPath(name) ?? resolve(name);
}

/** The path of what opening the name would reach. Node's own `realpathSync` drops `link/..` without following the link. */
export function reachedPath(name: string): string | undefined {
	try {
		return realpathSync.native(name);
	} catch {
		return undefined;
	}
}

/** The real paths of the SQLite files that sessions have open, once for each session. */
const openDatabases: string[] = [];

/** Keeps porque's writers off an SQLite file and its journals. Gives the function that lets them back. */
export function guardDatabase(name: string): () => void {
	const path = realPath(name);
	openDatabases.push(path);
	return () => void openDatabases.splice(openDatabases.indexOf(path), 1);
}

/** Goes by the path and not the file's header, since closing a second descriptor would drop SQLite's locks. */
export function refuseOpenDatabase(name: string): void {
	const path = realPath(name);
	if (openDatabases.includes(path) || openDatabases.includes(path.replace(/-(?:wal|shm|journal)$/, '')))
		throw new Error('It belongs to a database that is open');
}

/** Gives a descriptor. */
export function openForWriting(path: string, mode: 'write' | 'append' | 'update'): number {
	refuseOpenDatabase(path);
	const {O_WRONLY, O_CREAT, O_TRUNC, O_APPEND, O_NONBLOCK} = constants;
	const start = {write: O_TRUNC, append: O_APPEND, update: 0}[mode];
	// Without O_NONBLOCK, opening a pipe that nobody reads would wait for ever.
	return openSync(path, O_WRONLY | O_CREAT | O_NONBLOCK | start);
}
