/** Ordered resolution with selection: most of a clause's literals can be left alone, and no refutation is lost. */
import {compareTerms, identical} from '../../../terms/compare.js';
import {Compound, Variable, type Term} from '../../../terms/term.js';
import {someSubterm} from '../../../terms/walk.js';
import {heaviestOf, type Clause, type Literal} from './clause.js';

/** Knuth and Bendix's order, with every symbol of weight one. What it says of two terms holds of their instances. */
function isGreater(left: Term, right: Term): boolean {
	const surplus = new Map<Term, number>();
	let lead = 0;
	let shortages = 0;
	const count = (term: Term, change: number): void => {
		someSubterm(term, part => {
			lead += change;
			if (!(part instanceof Variable)) return false;
			const before = surplus.get(part) ?? 0;
			surplus.set(part, before + change);
			shortages += Number(before + change < 0) - Number(before < 0);
			return false;
		});
	};

	count(left, 1);
	count(right, -1);
	// Each step goes into the first arguments that differ. Those before them are alike, and those after are discounted.
	for (let [a, b] = [left, right]; ;) {
		if (a instanceof Variable || shortages > 0) return false;
		if (lead !== 0) return lead > 0;
		if (!(a instanceof Compound && b instanceof Compound && a.functor === b.functor)) return compareTerms(a, b) > 0;
		let index = 0;
		while (index < a.arity - 1 && identical(a.arg(index), b.arg(index))) index++;
		for (let later = index + 1; later < a.arity; later++) {
			count(a.arg(later), -1);
			count(b.arg(later), 1);
		}

		[a, b] = [a.arg(index), b.arg(index)];
	}
}

/**
 * The greatest literals of a positive clause. Otherwise its heaviest negative one, unless a positive one is greater than
 * all the rest: then `not n(X) or n(s(X))` waits for a goal, where it would have counted upwards for ever.
 */
export function eligibleLiterals({literals}: Clause): Literal[] {
	const greatest = literals.filter(a => !literals.some(b => a !== b && isGreater(b.atom, a.atom)));
	const negative = literals.filter(({isPositive}) => !isPositive);
	if (negative.length === 0 || (greatest.length === 1 && greatest[0].isPositive)) return greatest;
	return [heaviestOf(negative)];
}
