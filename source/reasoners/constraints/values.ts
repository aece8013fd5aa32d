/** Between Prolog's terms and the solver's values and constraints. */
import {conjunction} from '../../terms/connectives.js';
import {domainError} from '../../terms/errors.js';
import {list} from '../../terms/lists.js';
import {Atom, Float, integer, isInteger, struct, type Term} from '../../terms/term.js';
import {Linear} from './systems/linear.js';
import {Comparison, type Sign} from './systems/numbers.js';
import {integerScale, Rational} from '../../terms/rational.js';
import type {Region} from './systems/region.js';
import {Membership, type Sameness} from './systems/symbols.js';
import type {Primitive, Unknown, Value} from './systems/system.js';

type Naming = (unknown: Unknown) => Term;

export function toValue(term: Term): Value | undefined {
	if (term instanceof Atom || term instanceof Rational) return term;
	if (isInteger(term)) return Rational.of(BigInt(term));
	if (!(term instanceof Float)) return undefined;
	if (!Number.isFinite(term.value)) throw domainError('finite_number', term);
	return Rational.fromFloat(term.value);
}

/** A number is a decimal if one is exact, and otherwise a fraction such as `1/3`. */
export function toTerm(value: Value): Term {
	if (!(value instanceof Rational)) return value;
	if (value.isInteger) return integer(value.numerator);
	return isDecimal(value)
		? new Float(value.approximate)
		: struct('/', integer(value.numerator), integer(value.denominator));
}

function isDecimal(value: Rational): boolean {
	return Number.isFinite(value.approximate) && Rational.fromFloat(value.approximate).compare(value) === 0;
}

/** The bounds of each unknown in turn, the lower first, and then what relates several. */
export function constraintTerms(constraints: readonly Primitive[], name: Naming): Term[] {
	const side = (each: Primitive): number =>
		each instanceof Comparison && each.isInequality ? -each.expression.monomials[0][1].sign : 2;
	return constraints
		.toSorted(
			(a, b) => a.unknowns.length - b.unknowns.length || a.unknowns[0].id - b.unknowns[0].id || side(a) - side(b),
		)
		.flatMap(each =>
			each instanceof Comparison ? comparisonTerm(each, name) : symbolTerms(each as Membership | Sameness, name),
		);
}

/** Its values too, as one term. Nothing, if it holds everywhere. */
export function regionTerm({values, constraints}: Region, name: Naming): Term | undefined {
	const equations = [...values]
		.sort(([a], [b]) => a.id - b.id)
		.map(([unknown, value]) => struct('=', name(unknown), toTerm(value)));
	const terms = [...equations, ...constraintTerms(constraints, name)];
	return terms.length === 0 ? undefined : conjunction(terms);
}

function symbolTerms(constraint: Membership | Sameness, name: Naming): Term[] {
	const [subject, other] = constraint.unknowns.map(name);
	if (!(constraint instanceof Membership)) return [struct(constraint.isNegated ? '/=' : '=', subject, other)];
	const atoms = [...constraint.atoms];
	if (constraint.isNegated) return atoms.map(atom => struct('/=', subject, atom));
	return [atoms.length === 1 ? struct('=', subject, atoms[0]) : struct('in', subject, list(atoms))];
}

const REVERSED: Record<Sign, string> = {'=': '=', '/=': '/=', '>=': '=<', '>': '<'};

/** Every multiple is added, on one side or the other, and the shorter side is the left: `T >= A + 9`, `A + B = 10`. */
function comparisonTerm({expression, sign}: Comparison, name: Naming): Term {
	const sideOf = ({monomials}: Linear, side: number): Linear =>
		new Linear(
			monomials.filter(([, factor]) => factor.sign === side),
			Rational.ZERO,
		);
	const [added, taken] = [1, -1].map(side => sideOf(expression, side).monomials.length || Infinity);
	const side = Math.sign(taken - added) || -expression.constant.sign || expression.monomials[0][1].sign;
	const factors = expression.monomials.map(([, factor]) => factor);
	const lead = sideOf(expression, side).monomials[0][1].abs;
	const isWhole = expression.monomials.every(([{domain}]) => domain.kind === 'integer');
	const size =
		!isWhole && factors.every(factor => isDecimal(factor.over(lead))) ? Rational.ONE.over(lead) : integerScale(factors);
	const scaled = expression.times(side < 0 ? size.negated : size);
	const left = sideOf(scaled, 1);
	return struct(side < 0 ? REVERSED[sign] : sign, linearTerm(left, name), linearTerm(left.minus(scaled), name));
}

/** What is added comes before what is subtracted: `11 - T`. */
export function linearTerm({monomials, constant}: Linear, name: Naming): Term {
	const parts: {factor: Rational; term?: Term}[] = monomials.map(([unknown, factor]) => ({
		factor,
		term: name(unknown),
	}));
	if (constant.sign !== 0 || parts.length === 0) parts.push({factor: constant});
	const write = (factor: Rational, term?: Term): Term => {
		if (term === undefined) return toTerm(factor);
		if (factor.abs.compare(Rational.ONE) !== 0) return struct('*', toTerm(factor), term);
		return factor.sign < 0 ? struct('-', term) : term;
	};

	const [first, ...others] = parts.sort((a, b) => b.factor.sign - a.factor.sign);
	return others.reduce(
		(sum, {factor, term}) => struct(factor.sign < 0 ? '-' : '+', sum, write(factor.abs, term)),
		write(first.factor, first.term),
	);
}
