import {compareNumeric} from './arithmetic/numbers.js';
import {effort} from './effort.js';
import {
	Atom,
	Compound,
	deref,
	Float,
	isNumeric,
	PrologString,
	sameBoxed,
	Variable,
	type Numeric,
	type Term,
} from './term.js';
import {Visits} from './visits.js';

/** The standard order, as -1, 0 or 1: variables by age, numbers by value, strings, atoms, then compounds. */
export function compareTerms(left: Term, right: Term): number {
	left = deref(left);
	right = deref(right);
	// Sorting mostly compares pairs, whose keys differ. Only a tie between nested compounds needs the full walk.
	const order = compareRoots(left, right);
	if (order !== 0 || left === right || !(left instanceof Compound)) return order;
	for (let index = 0; index < left.arity; index++) {
		const [a, b] = [left.arg(index), (right as Compound).arg(index)];
		const difference = compareRoots(a, b);
		if (difference !== 0) return difference;
		if (a !== b && a instanceof Compound) return firstDifference(left, right, compareRoots);
	}

	return 0;
}

/** `==`. */
export function identical(left: Term, right: Term): boolean {
	left = deref(left);
	right = deref(right);
	return left === right || (left instanceof Compound ? compareTerms(left, right) === 0 : sameBoxed(left, right));
}

/** `=@=`: the same but for a one-to-one renaming of variables. */
export function isVariant(left: Term, right: Term): boolean {
	const forward = new Map<Variable, Variable>();
	const backward = new Map<Variable, Variable>();
	const differ = (a: Term, b: Term): number => {
		if (!(a instanceof Variable && b instanceof Variable)) return compareRoots(a, b);
		if (!forward.has(a) && !backward.has(b)) {
			forward.set(a, b);
			backward.set(b, a);
		}

		return forward.get(a) === b ? 0 : 1;
	};

	return firstDifference(deref(left), deref(right), differ) === 0;
}

/**
 * Walks two terms in step and returns the first result of `differ` that is not 0. Where it returns 0 for two
 * compounds, they have the same functor and the walk goes on into their arguments.
 */
export function firstDifference(left: Term, right: Term, differ: (left: Term, right: Term) => number): number {
	const pending = [right, left];
	const visits = new Visits();
	while (pending.length > 0) {
		const a = deref(pending.pop()!);
		const b = deref(pending.pop()!);
		const difference = differ(a, b);
		if (difference !== 0) return difference;
		if (!(a instanceof Compound && b instanceof Compound) || visits.repeats(a, b)) continue;
		effort.spent++;
		for (let index = a.arity - 1; index >= 0; index--) pending.push(b.arg(index), a.arg(index));
	}

	return 0;
}

/** Compares texts by code point, which JavaScript's `<` does not do beyond the basic plane. */
function compareText(left: string, right: string): number {
	const length = Math.min(left.length, right.length);
	for (let index = 0; index < length; index++) {
		if (left.charCodeAt(index) !== right.charCodeAt(index))
			return left.codePointAt(index)! < right.codePointAt(index)! ? -1 : 1;
	}

	return Math.sign(left.length - right.length);
}

function compareRoots(left: Term, right: Term): number {
	if (left === right) return 0;
	if (typeof left === 'number' && typeof right === 'number') return left < right ? -1 : 1;
	const byKind = rank(left) - rank(right);
	if (byKind !== 0) return Math.sign(byKind);
	if (left instanceof Atom) return compareText(left.name, (right as Atom).name);
	if (left instanceof Compound) {
		const other = right as Compound;
		if (left.functor === other.functor) return 0;
		return Math.sign(left.arity - other.arity) || compareText(left.name, other.name);
	}

	if (left instanceof Variable) return Math.sign(Math.abs(left.age) - Math.abs((right as Variable).age));
	if (left instanceof PrologString) return compareText(left.text, (right as PrologString).text);
	return compareNumbers(left, right as Numeric);
}

function rank(term: Term): number {
	if (term instanceof Compound) return 4;
	if (term instanceof Atom) return 3;
	if (term instanceof Variable) return 0;
	return isNumeric(term) ? 1 : 2;
}

/** NaN comes first, and among equal values -0.0 before 0.0 and a float before an exact number. */
function compareNumbers(left: Numeric, right: Numeric): number {
	return compareNumeric(left, right) || Math.sign(tieRank(left) - tieRank(right));
}

function tieRank(number: Numeric): number {
	if (!(number instanceof Float)) return 3;
	if (Number.isNaN(number.value)) return 0;
	return Object.is(number.value, -0) ? 1 : 2;
}
