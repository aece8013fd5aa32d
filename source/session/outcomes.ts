/** The ways in which a query can end without an answer or a plain failure. */
import type {Diagnostic} from '../syntax/diagnostic.js';
import {diagnosticWithoutPasswords} from '../syntax/passwords.js';
import type {Term} from '../terms/term.js';

export {Halt} from '../reasoners/backward/exceptions.js';

/** A syntax error, an uncaught exception or the time limit. */
export class QueryError {
	readonly diagnostic: Diagnostic;

	constructor(
		diagnostic: Diagnostic,
		readonly ball?: Term,
	) {
		this.diagnostic = diagnosticWithoutPasswords(diagnostic);
	}
}

/** The caller's signal aborted. */
export class Interrupted {}
