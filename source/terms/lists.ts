import {effort} from './effort.js';
import {instantiationError, typeError} from './errors.js';
import {CONS, NIL} from './names.js';
import {Compound, deref, hasFunctor, Variable, type Term} from './term.js';

export function cons(head: Term, tail: Term): Compound {
	return new Compound(CONS, head, tail, 0, null);
}

export function list(items: readonly Term[], tail: Term = NIL): Term {
	effort.spent += items.length;
	for (let index = items.length - 1; index >= 0; index--) tail = cons(items[index], tail);
	return tail;
}

/** Counts the cells of a list and finds what ends it: `[]`, a variable, some other term, or a cell if it is cyclic. */
export function skipList(term: Term): {length: number; tail: Term} {
	let tail = deref(term);
	let length = 0;
	// Brent's cycle detection: a landmark moves up at each power of two.
	let landmark = tail;
	while (hasFunctor(tail, CONS)) {
		tail = deref(tail.second);
		length++;
		if (tail === landmark) break;
		if ((length & (length - 1)) === 0) landmark = tail;
	}

	effort.spent += length;
	return {length, tail};
}

export function isList(term: Term): boolean {
	return skipList(term).tail === NIL;
}

/** The dereferenced items of a list, partial or not, and what ends it. */
export function splitList(term: Term): {items: Term[]; tail: Term} {
	const {length, tail} = skipList(term);
	const items: Term[] = [];
	for (let cell = deref(term) as Compound; items.length < length; cell = deref(cell.second) as Compound)
		items.push(deref(cell.first));

	return {items, tail};
}

/** The dereferenced items of a proper list; anything else raises the standard's error. */
export function itemsOf(term: Term): Term[] {
	const {items, tail} = splitList(term);
	if (tail === NIL) return items;
	throw tail instanceof Variable ? instantiationError() : typeError('list', term);
}
