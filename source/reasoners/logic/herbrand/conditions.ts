/** The built-ins that a definite clause may use, because they are true or false of ground terms and do nothing else. */
import {evaluate} from '../../../terms/arithmetic/evaluate.js';
import {compareNumeric} from '../../../terms/arithmetic/numbers.js';
import {compareTerms} from '../../../terms/compare.js';
import {mapVariables} from '../../../terms/copy.js';
import {PrologError} from '../../../terms/errors.js';
import {list} from '../../../terms/lists.js';
import {IS} from '../../../terms/names.js';
import {atom, Atom, Compound, Float, functor, hasFunctor, isAtomic, isInteger, isNumeric} from '../../../terms/term.js';
import type {Functor, Numeric, Term, Variable} from '../../../terms/term.js';
import {variablesOf} from '../../../terms/walk.js';
import type {World} from '../../backward/world.js';

type Test = (...args: Term[]) => boolean;
type Order = (difference: number) => boolean;

const RESOURCE_ERROR = functor('resource_error', 1);
/** The tests of equality, which all mean the same between ground terms. */
export const EQUALITIES = new Set([functor('=', 2), functor('==', 2), functor('unify_with_occurs_check', 2)]);

const ORDERS: [arithmetic: string, standard: string[], holds: Order][] = [
	['=:=', [], difference => difference === 0],
	['=\\=', ['\\==', '\\=', 'dif'], difference => difference !== 0],
	['<', ['@<'], difference => difference < 0],
	['>', ['@>'], difference => difference > 0],
	['=<', ['@=<'], difference => difference <= 0],
	['>=', ['@>='], difference => difference >= 0],
];

const TYPES: Record<string, Test> = {
	atom: term => term instanceof Atom,
	atomic: isAtomic,
	compound: term => term instanceof Compound,
	float: term => term instanceof Float,
	integer: isInteger,
	number: isNumeric,
};

const COMPARISONS = new Map(ORDERS.map(([name, , holds]) => [functor(name, 2), holds]));
const TESTS = new Map<Functor, Test>([
	...Object.entries(TYPES).map(([name, test]) => [functor(name, 1), test] as const),
	...ORDERS.flatMap(([, names, holds]) =>
		names.map((name): [Functor, Test] => [functor(name, 2), (left, right) => holds(compareTerms(left, right))]),
	),
]);

export function isArithmetic({functor}: Compound): boolean {
	return functor === IS || COMPARISONS.has(functor);
}

export function isCondition(goal: Compound): boolean {
	return isArithmetic(goal) || TESTS.has(goal.functor);
}

/** Whether a ground condition other than `is` holds. */
export function holds({functor, args}: Compound, world: World): boolean {
	const order = COMPARISONS.get(functor);
	if (order === undefined) return TESTS.get(functor)!(...args);
	const [left, right] = args.map(arg => valueOf(arg, world));
	return left !== undefined && right !== undefined && order(compareNumeric(left, right));
}

/** An instance such as `a > 0` or `Y is 1 / 0` is just not true. To raise an error would make the order of goals matter. */
export function valueOf(expression: Term, {arithmetic}: World): Numeric | undefined {
	try {
		return evaluate(expression, arithmetic);
	} catch (error) {
		if (!(error instanceof PrologError) || hasFunctor(formalOf(error), RESOURCE_ERROR)) throw error;
		return undefined;
	}
}

/** Raises the error of an expression that names no arithmetic function, which is a slip whatever the values are. */
export function checkEvaluable(expression: Term, {arithmetic}: World): void {
	try {
		evaluate(
			mapVariables(expression, () => 1),
			arithmetic,
		);
	} catch (error) {
		if (!(error instanceof PrologError)) throw error;
		const formal = formalOf(error);
		if (formal instanceof Compound && formal.arg(0) === atom('evaluable')) throw error;
	}
}

function formalOf({ball}: PrologError): Term {
	return (ball as Compound).arg(0);
}

/** The arguments that must have values before a condition can be tried. */
export function inputsOf(condition: Compound): Term[] {
	return condition.functor === IS ? [condition.arg(1)] : condition.args;
}

/** Moves out of `waiting` the conditions that the known variables allow, in an order in which they can be tried. */
export function takeReady(waiting: Set<Compound>, known: Set<Variable>): Compound[] {
	const ready: Compound[] = [];
	for (let before = -1; before < ready.length;) {
		before = ready.length;
		for (const condition of waiting) {
			if (!variablesOf(list(inputsOf(condition))).every(variable => known.has(variable))) continue;
			for (const variable of variablesOf(condition)) known.add(variable);
			waiting.delete(condition);
			ready.push(condition);
		}
	}

	return ready;
}
