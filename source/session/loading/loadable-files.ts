/** The files that a sandboxed program may load: those that the user named, and the source files in their folders. */
import {reachedPath, statusOf} from '../../platform/files.js';
import {dirname, extname, isWithin} from '../../platform/paths.js';
import {permissionError, type PrologError} from '../../terms/errors.js';
import {atom} from '../../terms/term.js';
import {EXTENSIONS, type SourceFile} from './source-files.js';

export class LoadableFiles {
	/** For each file that may be loaded, the folder within which it may load others. Both are real paths. */
	private readonly folders = new Map<string, string>();

	/** A pipe, such as /dev/stdin, has only the name that the user gave it. */
	private readonly named = new Set<string>();

	/** The user has named this file. */
	allow(name: string): void {
		this.named.add(name);
		const file = reachedPath(name);
		const folder = reachedPath(dirname(name));
		if (file !== undefined && folder !== undefined) this.folders.set(file, folder);
	}

	/** Whether the file may be loaded while `from` is being read. If so, it shares the folder of `from`. */
	admit(name: string, from: SourceFile | undefined): boolean {
		const file = reachedPath(name);
		if (file === undefined) return this.named.has(name);
		if (this.folders.has(file)) return true;
		const folder = from && this.folders.get(from.key);
		if (folder === undefined || !isWithin(file, folder) || !isSource(file)) return false;
		this.folders.set(file, folder);
		return true;
	}
}

/** A syntax error quotes its line, so loading any other file would be a way to read it. A pipe might never end. */
function isSource(path: string): boolean {
	const extension = extname(path).toLowerCase();
	return extension !== '' && EXTENSIONS.includes(extension) && statusOf(path)?.isFile() === true;
}

/** The error is the same for a file that is not there, so that a program cannot learn what exists. */
export function notLoadable(name: string): PrologError {
	const reason = 'in the sandbox, only a directive loads a file, and only a source file in the same folder or below';
	return permissionError('open', 'source_sink', atom(name), reason);
}
