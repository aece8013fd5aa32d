import {homedir} from 'node:os';
import {resolve} from 'node:path';

export {devNull, homedir} from 'node:os';
export {basename, dirname, extname, isAbsolute, join as joinPath, parse as parsePath} from 'node:path';

/** The absolute path of a file name, in which a leading `~` is the home folder. */
export function pathOf(name: string): string {
	return resolve(name === '~' || name.startsWith('~/') ? homedir() + name.slice(1) : name);
}
