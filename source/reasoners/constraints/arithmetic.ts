/** Expressions as linear forms, and comparisons as constraints. */
import type {Relator} from '../../knowledge/constraint-syntax.js';
import {domainError, evaluationError, resourceError, typeError} from '../../terms/errors.js';
import type {Job} from '../../terms/job.js';
import type {Atom} from '../../terms/term.js';
import {Aggregate, Operation, type Expression, type Way} from './rules.js';
import {Linear} from './systems/linear.js';
import {compared} from './systems/numbers.js';
import {Rational} from '../../terms/rational.js';
import type {Condition, Region} from './systems/region.js';
import {among, same} from './systems/symbols.js';
import {isNumeric, Undecided, Unknown, type Operand} from './systems/system.js';
import {toTerm} from './values.js';

/** Thrown with no ball of its own: the solver knows which goal to name. */
export const NOT_LINEAR = new Undecided(domainError('linear_constraint', 0).ball);

/** Where an expression has this form. `rows` are those of the aggregates in it. */
export type Case = {readonly region: Region; readonly form: Linear; readonly rows?: readonly Way[]};

export type Aggregator = (aggregate: Aggregate, region: Region) => Job<Case[]>;

const LARGEST_POWER_BITS = 1_000_000;

export function isSymbolic(expression: Expression): expression is Operand {
	if (expression instanceof Unknown) return !isNumeric(expression.domain);
	return !(expression instanceof Rational || expression instanceof Operation || expression instanceof Aggregate);
}

export function comparing(difference: Linear, relator: Relator): Condition {
	if (relator === '<' || relator === '=<') return compared(difference.negated, relator === '<' ? '>' : '>=');
	return compared(difference, relator);
}

/** The atoms of an enumeration are in the order of its declaration. */
export function compareAtoms(region: Region, left: Operand, relator: Relator, right: Operand): Region[] {
	if (relator === '=' || relator === '/=') return [region.and([same(left, right, relator === '/=')]) ?? []].flat();
	const {domain} = (left instanceof Unknown ? left : right) as Unknown;
	const atoms = domain.kind === 'enumeration' ? [...domain.atoms] : [];
	const isLess = relator === '<' || relator === '=<';
	const [lower, upper] = isLess ? [left, right] : [right, left];
	const skipped = relator === '<' || relator === '>' ? 1 : 0;
	const known = region.valueOf(upper) as Atom | undefined;
	if (known)
		return [
			region.and([among(lower, new Set(atoms.slice(0, atoms.indexOf(known) + 1 - skipped)), false)]) ?? [],
		].flat();
	return atoms.flatMap(
		(atom, index) => region.and([among(upper, new Set(atoms.slice(index + skipped)), false)], [[lower, atom]]) ?? [],
	);
}

export function* casesOf(expression: Expression, region: Region, aggregator: Aggregator): Job<Case[]> {
	if (expression instanceof Aggregate) return yield* aggregator(expression, region);
	if (!(expression instanceof Operation)) return [{region, form: Linear.of(region.valueOf(expression) ?? expression)}];
	const {name, args} = expression;
	const cases: Case[] = [];
	for (const left of yield* casesOf(args[0], region, aggregator)) {
		for (const right of args.length === 1 ? [undefined] : yield* casesOf(args[1], left.region, aggregator)) {
			const rows = left.rows && right?.rows ? [...left.rows, ...right.rows] : (left.rows ?? right?.rows);
			for (const [condition, form] of apply(name, left.form, right?.form)) {
				const part = condition === true ? (right ?? left).region : (right ?? left).region.and([condition]);
				if (part) cases.push({region: part, form, rows});
			}
		}
	}

	return cases;
}

/** `abs`, `min` and `max` are linear in each of two pieces. */
function apply(name: string, a: Linear, b: Linear | undefined): [Condition, Linear][] {
	if (name === 'abs') return apply('max', a, a.negated);
	if (b === undefined) return [[true, name === '-' ? a.negated : a]];
	return name === 'min' || name === 'max' ? extreme(name, a, b) : [[true, calculate(name, a, b)]];
}

export function extreme(name: string, a: Linear, b: Linear): [Condition, Linear][] {
	const lead = name === 'max' ? a.minus(b) : b.minus(a);
	return [
		[compared(lead, '>='), a],
		[compared(lead.negated, '>'), b],
	];
}

function calculate(name: string, a: Linear, b: Linear): Linear {
	if (name === '+') return a.plus(b);
	if (name === '-') return a.minus(b);
	if (name === '*' && a.isConstant) return b.times(a.constant);
	if (!b.isConstant) throw NOT_LINEAR;
	const {constant} = b;
	if (name === '*') return a.times(constant);
	if (name === '**' || name === '^') return power(a, constant);
	if (constant.sign === 0) throw evaluationError('zero_divisor');
	if (name === '/' || name === 'rdiv') return a.times(Rational.ONE.over(constant));
	if (!a.isConstant) throw NOT_LINEAR;
	const quotient = expectWhole(a.constant).over(expectWhole(constant));
	if (name === 'mod') return a.minus(b.times(quotient.floor));
	return Linear.of(quotient.sign < 0 ? quotient.ceiling : quotient.floor);
}

function power(base: Linear, exponent: Rational): Linear {
	const {numerator: times} = expectWhole(exponent).abs;
	if (exponent.compare(Rational.ONE) === 0) return base;
	if (!base.isConstant) throw NOT_LINEAR;
	const {numerator, denominator} = base.constant;
	if (Number(times) * (numerator * denominator).toString(2).length > LARGEST_POWER_BITS)
		throw resourceError('memory', 'the power is too large');
	const raised = Linear.of(base.constant.toThe(times));
	return exponent.sign < 0 ? calculate('/', Linear.of(Rational.ONE), raised) : raised;
}

function expectWhole(value: Rational): Rational {
	if (value.isInteger) return value;
	throw typeError('integer', toTerm(value));
}
