/** The embedding API. Every name here is a promise; docs/embedding.md describes them. */
export {createSession} from './api/session.js';
export {PorqueError} from './api/types.js';
export type {
	Answer,
	Diagnostic,
	Outcome,
	Place,
	Predicate,
	ProofNode,
	QueryOptions,
	Question,
	Reason,
	Reply,
	Session,
	SessionOptions,
	Value,
} from './api/types.js';
