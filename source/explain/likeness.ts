/** Tells which parts of an explanation are the same, so that "as above" is never said of two that only read alike. */
import {isVariant} from '../terms/compare.js';
import {Rational} from '../terms/rational.js';
import {Compound, Float, PrologString, Variable, type Term} from '../terms/term.js';

/** Gives equal keys to proofs or failures that agree in every detail, down to the state in which a negation ran. */
export class Likeness {
	private readonly distinct = new Map<string, object[]>();

	/** `text` is how the part reads, which spares most comparisons. */
	keyOf(part: object, text: string): string {
		const alike = this.distinct.get(text) ?? [];
		this.distinct.set(text, alike);
		const index = alike.findIndex(other => isSame(other, part));
		return `${index < 0 ? alike.push(part) - 1 : index} ${text}`;
	}
}

/** Records and arrays are compared by their contents, terms as variants, and clauses and the like by identity. */
function isSame(first: object, second: object): boolean {
	const pairs: [unknown, unknown][] = [[first, second]];
	for (const [a, b] of pairs) {
		if (a === b) continue;
		if (isTerm(a) && isTerm(b)) {
			if (!isVariant(a, b)) return false;
		} else if (isData(a) && isData(b)) {
			for (const key of Object.keys({...a, ...b})) pairs.push([a[key], b[key]]);
		} else return false;
	}

	return true;
}

function isTerm(value: unknown): value is Term {
	return [Compound, Variable, Float, Rational, PrologString].some(kind => value instanceof kind);
}

function isData(value: unknown): value is Record<string, unknown> {
	return Array.isArray(value) || (value instanceof Object && value.constructor === Object);
}
