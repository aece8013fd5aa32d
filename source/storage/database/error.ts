import {isoError, PrologError} from '../../terms/errors.js';
import {atom, struct} from '../../terms/term.js';
import {withoutPasswords} from './location.js';
import type {FaultKind} from './protocol.js';

/** `database_error(Kind, Location, Message)` */
export class DatabaseError extends PrologError {
	constructor(
		readonly kind: FaultKind,
		location: string,
		readonly message: string,
	) {
		super(isoError(struct('database_error', ...[kind, location, message].map(withoutPasswords).map(atom))).ball);
	}
}
