import {homedir} from 'node:os';
import {resolve, sep} from 'node:path';

export {devNull, homedir} from 'node:os';
export {basename, dirname, extname, isAbsolute, join as joinPath, parse as parsePath} from 'node:path';

/** The absolute path of a file name, in which a leading `~` is the home folder. */
export function pathOf(name: string): string {
	return resolve(name === '~' || name.startsWith('~/') ? homedir() + name.slice(1) : name);
}

/** Whether a path leads into a folder, or into one below it. Both must be real paths. */
export function isWithin(path: string, folder: string): boolean {
	return path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
