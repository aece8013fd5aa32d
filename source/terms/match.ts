/** Matching that binds nothing, and so wakes no goal that waits on a variable. */
import {firstDifference, identical} from './compare.js';
import {Compound, sameBoxed, Variable, type Term} from './term.js';

/** The values that make a pattern identical to a term, if there are any. They are added to those given. */
export function matchPattern(
	pattern: Term,
	term: Term,
	values = new Map<Variable, Term>(),
): Map<Variable, Term> | undefined {
	const differs = (part: Term, subterm: Term): boolean => {
		if (!(part instanceof Variable)) return subterm instanceof Variable || clashes(part, subterm);
		if (!values.has(part)) values.set(part, subterm);
		return !identical(values.get(part)!, subterm);
	};

	return firstDifference(pattern, term, (part, subterm) => Number(differs(part, subterm))) === 0 ? values : undefined;
}

/** Whether two terms would unify if no variable occurred twice, so it errs towards yes. */
export function mayUnify(left: Term, right: Term): boolean {
	return firstDifference(left, right, (a, b) => Number(clashes(a, b))) === 0;
}

/** Whether two dereferenced terms differ in their principal symbols. */
export function clashes(left: Term, right: Term): boolean {
	if (left === right) return false;
	if (left instanceof Compound && right instanceof Compound) return left.functor !== right.functor;
	return !(left instanceof Variable || right instanceof Variable || sameBoxed(left, right));
}
