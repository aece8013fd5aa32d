/** The reals of other languages. They are translated as floats, and made exact afterwards under `exact_decimals`. */
import {negate} from '../terms/arithmetic/numbers.js';
import {parseDecimal, toDecimal} from '../terms/decimals.js';
import {Compound, Float, functor, hasFunctor, struct, type Numeric, type Term} from '../terms/term.js';

const TO_FLOAT = functor('float', 1);

/** The numeral behind each constant, which may have more digits than a float keeps. */
const numerals = new WeakMap<Float, string>();

export function realConstant(numeral: string): Float {
	const constant = new Float(Number(numeral) + 0);
	numerals.set(constant, numeral);
	return constant;
}

export function negatedConstant(value: Numeric): Numeric {
	const opposite = negate(value);
	const numeral = value instanceof Float ? numerals.get(value) : undefined;
	if (numeral !== undefined) numerals.set(opposite as Float, `-${numeral}`.replace('--', ''));
	return opposite;
}

/**
 * Changes a translated term in place, so that its constants are exact and nothing is converted to a float.
 *
 *   V is float(N) * 0.25   →   V is +N * 1r4
 */
export function makeExact(root: Term): void {
	const pending = [root];
	while (pending.length > 0) {
		const term = pending.pop()!;
		if (!(term instanceof Compound)) continue;
		for (const [index, arg] of term.args.entries()) {
			term.setArg(index, exactForm(arg));
			pending.push(term.arg(index));
		}
	}
}

function exactForm(term: Term): Term {
	if (hasFunctor(term, TO_FLOAT)) return struct('+', term.arg(0));
	const numeral = term instanceof Float ? numerals.get(term) : undefined;
	return (numeral === undefined ? undefined : parseDecimal(numeral)) ?? toDecimal(term);
}
