/** The embedding API. Every name here is a promise; docs/embedding.md describes them. */
export {createSession} from './session/embedding.js';
export {PorqueError} from './session/embedding-types.js';
export type {
	Answer,
	Diagnostic,
	Outcome,
	Place,
	Predicate,
	ProofNode,
	QueryOptions,
	Question,
	Reply,
	Session,
	SessionOptions,
	Value,
} from './session/embedding-types.js';
