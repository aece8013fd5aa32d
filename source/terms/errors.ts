import {atom, struct, Variable, type Term} from './term.js';

/** A Prolog exception in flight. It is no `Error`, because programs throw in loops and a stack trace is slow to take. */
export class PrologError {
	constructor(readonly ball: Term) {}
}

/** `error(Formal, context(_, Detail))`. The machine fills in the predicate; `detail` is a hint for people. */
export function isoError(formal: Term, detail?: string): PrologError {
	const context = struct('context', new Variable(), detail === undefined ? new Variable() : atom(detail));
	return new PrologError(struct('error', formal, context));
}

export function instantiationError(detail?: string): PrologError {
	return isoError(atom('instantiation_error'), detail);
}

export function uninstantiationError(culprit: Term): PrologError {
	return isoError(struct('uninstantiation_error', culprit));
}

export function typeError(type: string, culprit: Term, detail?: string): PrologError {
	return isoError(struct('type_error', atom(type), culprit), detail);
}

export function domainError(domain: string, culprit: Term, detail?: string): PrologError {
	return isoError(struct('domain_error', atom(domain), culprit), detail);
}

export function existenceError(kind: string, culprit: Term, detail?: string): PrologError {
	return isoError(struct('existence_error', atom(kind), culprit), detail);
}

export function permissionError(action: string, type: string, culprit: Term, detail?: string): PrologError {
	return isoError(struct('permission_error', atom(action), atom(type), culprit), detail);
}

export function representationError(limit: string, detail?: string): PrologError {
	return isoError(struct('representation_error', atom(limit)), detail);
}

export function evaluationError(fault: string): PrologError {
	return isoError(struct('evaluation_error', atom(fault)));
}

export function resourceError(resource: string, detail?: string): PrologError {
	return isoError(struct('resource_error', atom(resource)), detail);
}

export function syntaxError(fault: string, detail?: string): PrologError {
	return isoError(struct('syntax_error', atom(fault)), detail);
}
