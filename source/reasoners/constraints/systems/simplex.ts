/**
 * Finds a point that meets linear inequalities, by the simplex method with a bound on each variable and Bland's rule. A
 * strict bound is met by an infinitesimal, so each number here is a pair.
 */
import type {Linear} from './linear.js';
import {Rational} from '../../../terms/rational.js';
import type {Unknown} from './system.js';

/** A rational plus a multiple of an infinitesimal. */
type Amount = readonly [Rational, Rational];

type Point = ReadonlyMap<Unknown, Amount>;

/** The expression is at least zero, or above it. */
export type Inequality = {readonly expression: Linear; readonly isStrict: boolean};

/** An unknown, or the value of an expression. While it is basic it has a row, which gives it in terms of the others. */
type Variable = {value: Amount; least?: Amount; greatest?: Amount; row?: Map<Variable, Rational>};

const NOTHING: Amount = [Rational.ZERO, Rational.ZERO];

const compare = (a: Amount, b: Amount): number => a[0].compare(b[0]) || a[1].compare(b[1]);
const added = (a: Amount, b: Amount, factor: Rational): Amount => [
	a[0].plus(b[0].times(factor)),
	a[1].plus(b[1].times(factor)),
];

export function amountOf({monomials, constant}: Linear, point: Point): Amount {
	const start: Amount = [constant, Rational.ZERO];
	return monomials.reduce(
		(sum, [unknown, coefficient]) => added(sum, point.get(unknown) ?? NOTHING, coefficient),
		start,
	);
}

export function findPoint(inequalities: readonly Inequality[], step: () => void): Point | undefined {
	const unknowns = new Map<Unknown, Variable>();
	const slacks: Variable[] = [];
	for (const {expression, isStrict} of inequalities) {
		const {monomials, constant} = expression;
		for (const [unknown] of monomials) if (!unknowns.has(unknown)) unknowns.set(unknown, {value: NOTHING});
		const least: Amount = [constant.negated, isStrict ? Rational.ONE : Rational.ZERO];
		const row = new Map(monomials.map(([unknown, coefficient]) => [unknowns.get(unknown)!, coefficient]));
		if (row.size > 1) slacks.push({value: NOTHING, least, row});
		else if (!bound(unknowns.get(monomials[0][0])!, monomials[0][1], least)) return undefined;
	}

	for (const slack of slacks)
		slack.value = [...slack.row!].reduce((sum, [{value}, factor]) => added(sum, value, factor), NOTHING);
	const variables = [...unknowns.values(), ...slacks];
	for (let broken; (broken = variables.find(each => missedBound(each))); step()) {
		const {row, value} = broken;
		const target = missedBound(broken)!;
		const direction = compare(target, value);
		const entering = variables.find(each => row!.has(each) && canMove(each, direction * row!.get(each)!.sign));
		if (entering === undefined) return undefined;
		pivot(variables, broken, entering, target);
	}

	return new Map([...unknowns].map(([unknown, {value}]) => [unknown, value]));
}

/** Makes a multiple of a variable be at least an amount, and says whether it still can be anything. */
function bound(variable: Variable, coefficient: Rational, least: Amount): boolean {
	const limit = added(NOTHING, least, Rational.ONE.over(coefficient));
	const side = coefficient.sign > 0 ? 'least' : 'greatest';
	if (variable[side] === undefined || compare(limit, variable[side]) === coefficient.sign) variable[side] = limit;
	variable.value = missedBound(variable) ?? variable.value;
	return !(variable.least && variable.greatest && compare(variable.least, variable.greatest) > 0);
}

function missedBound({value, least, greatest}: Variable): Amount | undefined {
	if (least && compare(value, least) < 0) return least;
	return greatest && compare(value, greatest) > 0 ? greatest : undefined;
}

function canMove({value, least, greatest}: Variable, direction: number): boolean {
	const limit = direction > 0 ? greatest : least;
	return limit === undefined || compare(limit, value) === direction;
}

/** Moves `entering` until `leaving` reaches its bound, and makes it basic in that one's place. */
function pivot(variables: readonly Variable[], leaving: Variable, entering: Variable, target: Amount): void {
	const inverse = Rational.ONE.over(leaving.row!.get(entering)!);
	const change = added(added(NOTHING, target, inverse), leaving.value, inverse.negated);
	const definition = new Map([...leaving.row!].map(([each, factor]) => [each, factor.times(inverse).negated]));
	definition.set(leaving, inverse).delete(entering);
	Object.assign(leaving, {value: target, row: undefined});

	for (const variable of variables) {
		const {row} = variable;
		const factor = row?.get(entering);
		if (row === undefined || factor === undefined) continue;
		variable.value = added(variable.value, change, factor);
		row.delete(entering);
		for (const [each, coefficient] of definition) {
			const sum = coefficient.times(factor).plus(row.get(each) ?? Rational.ZERO);
			if (sum.sign === 0) row.delete(each);
			else row.set(each, sum);
		}
	}

	Object.assign(entering, {value: added(entering.value, change, Rational.ONE), row: definition});
}
