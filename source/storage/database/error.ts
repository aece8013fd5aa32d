import {withoutPasswords, withoutPiecesOfPassword} from '../../syntax/passwords.js';
import {isoError, PrologError} from '../../terms/errors.js';
import {atom, struct} from '../../terms/term.js';
import type {FaultKind} from './protocol.js';

/** `database_error(Kind, Location, Message)` */
export class DatabaseError extends PrologError {
	constructor(
		readonly kind: FaultKind,
		location: string,
		readonly message: string,
	) {
		const details = [kind, withoutPasswords(location), withoutPiecesOfPassword(message, location)];
		super(isoError(struct('database_error', ...details.map(atom))).ball);
	}
}
