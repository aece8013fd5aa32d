/** What a program may do outside its session. */
import {permissionError, type PrologError} from '../../terms/errors.js';
import type {Term} from '../../terms/term.js';

/**
 * `none` is the sandbox. `read` is for `--check`: the program may look at any file, and change nothing. Tables can be
 * read under all three, since the user named their database.
 */
export type Access = 'none' | 'read' | 'write';

const RANKS: Record<Access, number> = {none: 0, read: 1, write: 2};

export function permits(granted: Access, needed: Access): boolean {
	return RANKS[granted] >= RANKS[needed];
}

/** The error for an action that needs more access than was granted. */
export function accessError(granted: Access, action: string, kind: string, culprit: Term): PrologError {
	const reason = granted === 'none' ? 'the sandbox does not allow it' : 'a check changes nothing';
	return permissionError(action, kind, culprit, reason);
}
