/** Argument checks: each returns its dereferenced argument as the type that it names, or raises the standard's error. */
import {domainError, instantiationError, typeError, type PrologError} from './errors.js';
import {NIL} from './names.js';
import {skipList} from './lists.js';
import {
	Atom,
	Compound,
	deref,
	isCallable,
	isInteger,
	Variable,
	type Callable,
	type Integer,
	type Term,
} from './term.js';

/** The error for a term that is not of the type: it is either unbound or something else. */
export function mismatch(type: string, term: Term): PrologError {
	return term instanceof Variable ? instantiationError() : typeError(type, term);
}

export function expectBound(term: Term): Exclude<Term, Variable> {
	term = deref(term);
	if (term instanceof Variable) throw instantiationError();
	return term;
}

export function expectAtom(term: Term): Atom {
	term = deref(term);
	if (term instanceof Atom) return term;
	throw mismatch('atom', term);
}

export function expectCallable(term: Term): Callable {
	term = deref(term);
	if (isCallable(term)) return term;
	throw mismatch('callable', term);
}

export function expectCompound(term: Term): Compound {
	term = deref(term);
	if (term instanceof Compound) return term;
	throw mismatch('compound', term);
}

export function expectInteger(term: Term): Integer {
	term = deref(term);
	if (isInteger(term)) return term;
	throw mismatch('integer', term);
}

/** An integer of at least 0, as a JS number: approximate past 2^53, where no size or position can lie. */
export function expectCount(term: Term): number {
	const count = expectInteger(term);
	if (count < 0) throw domainError('not_less_than_zero', count);
	return Number(count);
}

/** One of the given atoms, as its name. */
export function expectOneOf<const Name extends string>(domain: string, names: readonly Name[], term: Term): Name {
	const {name} = expectAtom(term);
	if (names.includes(name as Name)) return name as Name;
	throw domainError(domain, term);
}

/** A list, or what could still become one. */
export function expectPartialList(term: Term): Term {
	const {tail} = skipList(term);
	if (tail === NIL || tail instanceof Variable) return deref(term);
	throw typeError('list', term);
}

/** Checks an output argument: it may be unbound, and otherwise must pass `expect`. */
export function optional(expect: (term: Term) => unknown, term: Term): Term {
	term = deref(term);
	if (!(term instanceof Variable)) expect(term);
	return term;
}
