import {toDecimal} from '../terms/decimals.js';
import {list} from '../terms/lists.js';
import {atom, callable, Float, integer, Variable, type Term} from '../terms/term.js';
import type {Value} from './types.js';

/** An array or a compound, with the terms for as many of its parts as are done. */
type Unfinished = {readonly value: object; readonly parts: readonly Value[]; readonly terms: Term[]};

/** The term for a value of any depth. Anything that is no value, or contains itself, is a `TypeError`. */
export function termOf(root: Value, isExact: boolean): Term {
	const path: Unfinished[] = [{value: [root], parts: [root], terms: []}];
	const seen = new Map<object, Term | 'unfinished'>();
	for (;;) {
		const {value, parts, terms} = path.at(-1)!;
		if (terms.length === parts.length) {
			path.pop();
			if (path.length === 0) return terms[0];
			const term = 'functor' in value ? callable(atom(value.functor as string), terms) : list(terms);
			seen.set(value, term);
			path.at(-1)!.terms.push(term);
			continue;
		}

		const part = parts[terms.length];
		const term = typeof part === 'object' && part !== null ? seen.get(part) : simpleTerm(part, isExact);
		if (term === 'unfinished') throw new TypeError('A value that contains itself cannot become a term.');
		if (term === undefined) {
			seen.set(part as object, 'unfinished');
			path.push({value: part as object, parts: partsOf(part as object), terms: []});
		} else {
			terms.push(term);
		}
	}
}

function simpleTerm(value: unknown, isExact: boolean): Term {
	if (value === null) return new Variable();
	if (typeof value === 'string' || typeof value === 'boolean') return atom(String(value));
	if (typeof value === 'bigint') return integer(value);
	if (typeof value === 'number' && isExact) return toDecimal(new Float(value));
	// Adding 0 turns -0 into the one zero that integers have.
	if (typeof value === 'number') return Number.isSafeInteger(value) ? value + 0 : new Float(value);
	throw new TypeError(`A value of type ${typeof value} cannot become a term.`);
}

function partsOf(value: object): readonly Value[] {
	if (Array.isArray(value)) return value as Value[];
	const {functor, args} = value as {functor?: unknown; args?: unknown};
	if (typeof functor === 'string' && Array.isArray(args)) return args as Value[];
	throw new TypeError('An object can become a term only in the form {functor, args}.');
}
