/** Keys for terms. Variants, which differ only in the names of their variables, have the same key. */
import {isVariant} from './compare.js';
import {effort} from './effort.js';
import {Rational} from './rational.js';
import {Atom, Compound, deref, Float, functorOf, isCallable, PrologString, Variable, type Term} from './term.js';
import {isCyclic} from './walk.js';

/** A term may be cyclic, or exponential as a tree, so only this much of it is hashed. */
const MOST_CELLS = 100_000;

/** A key for a `Map` that only identical constants share. */
export function constantKey(term: Exclude<Term, Variable | Compound>): string | number | Atom {
	if (term instanceof Float) return Object.is(term.value, -0) ? '.-0' : `.${term.value}`;
	if (term instanceof Rational) return `#${term.numerator.toString(16)}/${term.denominator.toString(16)}`;
	if (term instanceof PrologString) return `"${term.text}`;
	return typeof term === 'bigint' ? `#${term.toString(16)}` : term;
}

/**
 * A text that only variants share. It is as long as the term written out, so any term that may be huge belongs in a
 * {@link VariantMap}. Keys made with the same `numbers` agree on which variable is which.
 */
export function variantKey(root: Term, numbers = new Map<Term, number>()): string {
	// The compounds of a cyclic term are numbered like variables, so that each is entered once.
	const hasCycle = isCyclic(root);
	const pending = [root];
	let key = '';
	while (pending.length > 0) {
		const term = deref(pending.pop()!);
		const isEntered = term instanceof Compound && !(hasCycle && numbers.has(term));
		if (term instanceof Variable || (hasCycle && term instanceof Compound))
			key += `_${numbers.get(term) ?? numbers.set(term, numbers.size).get(term)!} `;
		const symbol = symbolOf(term);
		key += `${isCallable(term) ? functorOf(term).arity : ''}/${symbol.length}:${symbol}`;
		if (isEntered) for (let index = term.arity - 1; index >= 0; index--) pending.push(term.field(index));
	}

	return key;
}

/** A term with a hash that all its variants share. */
export class Variant {
	readonly hash: number;

	constructor(readonly term: Term) {
		this.hash = hashOf(term);
	}
}

/** A map whose keys are the same if they differ only in the names of their variables. No key may be bound later. */
export class VariantMap<Value> {
	private readonly buckets = new Map<number, {readonly term: Term; value: Value}[]>();

	constructor(private readonly isSame = isVariant) {}

	get({term, hash}: Variant): Value | undefined {
		return this.buckets.get(hash)?.find(entry => this.isSame(entry.term, term))?.value;
	}

	set({term, hash}: Variant, value: Value): void {
		const bucket = this.buckets.get(hash);
		const entry = bucket?.find(other => this.isSame(other.term, term));
		if (entry) entry.value = value;
		else if (bucket) bucket.push({term, value});
		else this.buckets.set(hash, [{term, value}]);
	}
}

function hashOf(root: Term): number {
	const pending = [root];
	let hash = 0;
	let cells = 0;
	for (; pending.length > 0 && cells < MOST_CELLS; cells++) {
		const term = deref(pending.pop()!);
		hash = mixSymbol(hash, term);
		if (term instanceof Compound) for (let index = term.arity - 1; index >= 0; index--) pending.push(term.field(index));
	}

	effort.spent += cells;
	return hash | 0;
}

/** Adds the principal symbol of a term to a hash. */
export function mixSymbol(hash: number, term: Term): number {
	const text = symbolOf(term);
	for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 16_777_619);
	return (hash ^ (hash >>> 15)) + 1;
}

/** The principal symbol as text, without its arity. */
function symbolOf(term: Term): string {
	if (term instanceof Variable) return '_';
	const symbol = term instanceof Compound ? term.name : constantKey(term);
	return symbol instanceof Atom ? symbol.name : String(symbol);
}
