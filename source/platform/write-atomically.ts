/** The one way in which porque saves a file: a draft is written beside it, and then takes its place. */
import {
	accessSync,
	closeSync,
	constants,
	fchmodSync,
	fchownSync,
	fsyncSync,
	lstatSync,
	openSync,
	readlinkSync,
	renameSync,
	rmSync,
	statSync,
	writeFileSync,
	type Stats,
} from 'node:fs';
import {dirname, isAbsolute, join} from 'node:path';
import {realPath, refuseOpenDatabase} from './files.js';

/** A failure leaves the old file whole. A link stays a link, and the file keeps its permissions. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
	refuseOpenDatabase(path);
	const old = statSync(path, {throwIfNoEntry: false});
	if (old) checkReplaceable(path, old);
	const target = destinationOf(path);
	// The draft's name is its own, since the target's may be as long as a name can be.
	const draft = join(realPath(dirname(target)), `.porque-${Math.random().toString(36).slice(2)}.tmp`);
	const descriptor = openSync(draft, 'wx', old ? 0o600 : 0o666);
	try {
		try {
			writeFileSync(descriptor, content);
			if (old) copyPermissions(old, descriptor);
			fsyncSync(descriptor);
		} finally {
			closeSync(descriptor);
		}

		renameSync(draft, target);
	} finally {
		rmSync(draft, {force: true});
	}
}

/** Renaming asks only the folder for permission, and root needs none, so the file's own is checked here. */
function checkReplaceable(path: string, status: Stats): void {
	if (!status.isFile()) throw new Error('It is not an ordinary file');
	if ((status.mode & constants.S_IWUSR) === 0) throw new Error('It is read-only');
	accessSync(path, constants.W_OK);
}

/** Where a chain of links ends, even if nothing is there yet. `statSync` has already refused a loop. */
function destinationOf(path: string): string {
	if (!lstatSync(path, {throwIfNoEntry: false})?.isSymbolicLink()) return path;
	const link = readlinkSync(path);
	// `join` would drop `folder/..` without following the folder, if that is a link too.
	return destinationOf(isAbsolute(link) ? link : `${realPath(dirname(path))}/${link}`);
}

function copyPermissions({uid, gid, mode}: Stats, descriptor: number): void {
	const UNCHANGED = -1;
	ifPermitted(() => fchownSync(descriptor, UNCHANGED, gid));
	ifPermitted(() => fchownSync(descriptor, uid, UNCHANGED));
	ifPermitted(() => fchmodSync(descriptor, mode & 0o777));
}

function ifPermitted(change: () => void): void {
	try {
		change();
	} catch {
		// Only root can give a file away, and some file systems have no owners or modes.
	}
}
