import {isVariant} from './compare.js';
import {effort} from './effort.js';
import {Atom, Compound, deref, Float, Variable, type Term} from './term.js';

/** A term may be cyclic, or exponential as a tree, so only this much of it is hashed. */
const MOST_CELLS = 100_000;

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

	get({term, hash}: Variant): Value | undefined {
		return this.buckets.get(hash)?.find(entry => isVariant(entry.term, term))?.value;
	}

	set({term, hash}: Variant, value: Value): void {
		const bucket = this.buckets.get(hash);
		const entry = bucket?.find(other => isVariant(other.term, term));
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
		const text = textOf(term);
		for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 16_777_619);
		hash = (hash ^ (hash >>> 15)) + 1;
		if (term instanceof Compound) for (let index = term.arity - 1; index >= 0; index--) pending.push(term.field(index));
	}

	effort.spent += cells;
	return hash | 0;
}

function textOf(term: Term): string {
	if (term instanceof Compound || term instanceof Atom) return term.name;
	if (typeof term !== 'object') return term.toString(16);
	return term instanceof Variable ? '_' : term instanceof Float ? String(term.value) : term.text;
}
