/** Ordered resolution with selection: most of a clause's literals can be left alone, and no refutation is lost. */
import {compareTerms, identical} from '../../../terms/compare.js';
import {argsOf, Compound, Variable, type Term} from '../../../terms/term.js';
import {someSubterm} from '../../../terms/walk.js';
import {heaviestOf, weightOf, type Clause, type Literal} from './clause.js';

/** Knuth and Bendix's order, with every symbol of weight one. What it says of two terms holds of their instances. */
function isGreater(a: Term, b: Term): boolean {
	const surplus = new Map<Term, number>();
	const count = (term: Term, change: number): boolean =>
		someSubterm(
			term,
			part => (part instanceof Variable && surplus.set(part, (surplus.get(part) ?? 0) + change), false),
		);
	count(a, 1);
	count(b, -1);
	if (a instanceof Variable || [...surplus.values()].some(count => count < 0)) return false;
	const lead = weightOf(a) - weightOf(b);
	if (lead !== 0) return lead > 0;
	if (!(a instanceof Compound && b instanceof Compound && a.functor === b.functor)) return compareTerms(a, b) > 0;
	const index = argsOf(a).findIndex((arg, index) => !identical(arg, b.arg(index)));
	return index >= 0 && isGreater(a.arg(index), b.arg(index));
}

/**
 * The greatest literals of a positive clause. Otherwise its heaviest negative one, unless a positive one is greater than
 * all the rest: then `not n(X) or n(s(X))` waits for a goal, where it would have counted upwards for ever.
 */
export function eligibleLiterals({literals}: Clause): Literal[] {
	const greatest = literals.filter(a => !literals.some(b => isGreater(b.atom, a.atom)));
	const negative = literals.filter(({isPositive}) => !isPositive);
	if (negative.length === 0 || (greatest.length === 1 && greatest[0].isPositive)) return greatest;
	return [heaviestOf(negative)];
}
