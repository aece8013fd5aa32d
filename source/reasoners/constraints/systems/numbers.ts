/** Linear arithmetic over the rationals, in which an unknown may be confined to a range of integers. */
import {Linear} from './linear.js';
import {integerScale, Rational} from '../../../terms/rational.js';
import {amountOf, findPoint, type Inequality} from './simplex.js';
import {stepCounter, tooManyCases, type Primitive, type Substitution, type System, type Unknown} from './system.js';

export type Sign = '=' | '/=' | '>=' | '>';

const MOST_STEPS = 30_000;
const MOST_VALUES = 100_000;
const MOST_PAIRS = 5000;

/** How an expression stands to zero. Make one with {@link compared}. */
export class Comparison implements Primitive {
	readonly system: System = numbers;
	readonly unknowns: readonly Unknown[];
	private knownDirection: string | undefined;

	constructor(
		readonly expression: Linear,
		readonly sign: Sign,
	) {
		this.unknowns = expression.monomials.map(([unknown]) => unknown);
	}

	/** The same for expressions that differ only in their constants. */
	get direction(): string {
		return (this.knownDirection ??= this.expression.monomials
			.map(([{id}, factor]) => `${factor.toString()}x${id}`)
			.join());
	}

	get key(): string {
		return `${this.direction} ${this.expression.constant.toString()} ${this.sign}`;
	}

	get isInequality(): boolean {
		return this.sign === '>' || this.sign === '>=';
	}

	get value(): Rational | undefined {
		return this.sign === '=' && this.unknowns.length === 1 ? this.expression.constant.negated : undefined;
	}

	negated(): Comparison | boolean {
		const {expression, sign} = this;
		if (this.isInequality) return compared(expression.negated, sign === '>' ? '>=' : '>');
		return compared(expression, sign === '=' ? '/=' : '=');
	}

	substituted(substitution: Substitution): Comparison | boolean {
		return compared(this.expression.substituted(substitution), this.sign);
	}
}

/** In normal form: the first coefficient is 1 or -1. Over integers all are whole instead, and no bound is strict. */
export function compared(expression: Linear, sign: Sign): Comparison | boolean {
	const {monomials, constant} = expression;
	if (expression.isConstant)
		return {'=': constant.sign === 0, '/=': constant.sign !== 0, '>=': constant.sign >= 0, '>': constant.sign > 0}[
			sign
		];
	const isInequality = sign === '>' || sign === '>=';
	const isWhole = monomials.every(([unknown]) => isInteger(unknown));
	const scale = isWhole ? integerScale(monomials.map(([, factor]) => factor)) : Rational.ONE.over(monomials[0][1].abs);
	const scaled = expression.times(isInequality || monomials[0][1].sign > 0 ? scale : scale.negated);
	if (!isWhole) return new Comparison(scaled, sign);
	if (!isInequality) return scaled.constant.isInteger ? new Comparison(scaled, sign) : sign === '/=';
	const tight = sign === '>' ? scaled.constant.ceiling.minus(Rational.ONE) : scaled.constant.floor;
	return new Comparison(new Linear(scaled.monomials, tight), '>=');
}

export function isInteger({domain}: Unknown): boolean {
	return domain.kind === 'integer';
}

/** Those that an unknown's domain imposes. */
function rangeOf(unknown: Unknown): Linear[] {
	const {domain} = unknown;
	const self = Linear.of(unknown);
	const range = domain.kind === 'integer' && domain.range;
	return range ? [self.minus(Linear.of(range[0])), Linear.of(range[1]).minus(self)] : [];
}

/** The values of an integer unknown between the bounds that stand on it alone. Nothing, if it lacks one of those. */
export function integersFor(unknown: Unknown, conjunction: readonly Primitive[]): Rational[] | undefined {
	const isOwn = (each: Primitive): each is Comparison =>
		each instanceof Comparison && each.isInequality && each.unknowns.length === 1 && each.unknowns[0] === unknown;
	const bounds = [...rangeOf(unknown), ...conjunction.filter(isOwn).map(({expression}) => expression)];
	const [least, negatedGreatest] = [1, -1].map(sign =>
		bounds
			.flatMap(({monomials, constant}) => (monomials[0][1].sign === sign ? constant.negated : []))
			.sort((a, b) => b.compare(a))
			.at(0),
	);
	if (least === undefined || negatedGreatest === undefined) return undefined;
	const length = 1 - least.plus(negatedGreatest).approximate;
	if (length > MOST_VALUES) throw tooManyCases();
	return Array.from({length}, (_, offset) => least.plus(Rational.of(BigInt(offset))));
}

const numbers: System<Comparison> = {
	solve(conjunction) {
		let solved: readonly Comparison[] | undefined = conjunction;
		for (let before; solved && solved.length !== before && solved.length > 1;) {
			before = solved.length;
			solved = withEquationsSolved(solved);
			solved &&= withBoundsJoined(solved);
		}

		return solved && isSatisfiable(solved) ? solved : undefined;
	},

	/** By an equation if there is one, and otherwise by Fourier and Motzkin. Where that is not exact, by cases. */
	*eliminate(conjunction, unknown) {
		if (conjunction.every(({unknowns}) => unknowns.length === 1)) return void (yield []);
		const all = [...conjunction, ...rangeOf(unknown).map(bound => new Comparison(bound, '>='))];
		const keepsWhole = ({unknowns, expression}: Comparison): boolean =>
			!isInteger(unknown) ||
			(unknowns.every(isInteger) && expression.coefficientOf(unknown).abs.compare(Rational.ONE) === 0);
		const equation = all.find(each => each.sign === '=' && keepsWhole(each));
		if (equation)
			return void (yield all.map(({expression, sign}) =>
				compared(expression.without(unknown, equation.expression), sign),
			));

		const [lower, upper] = [1, -1].map(sign =>
			all.filter(each => each.isInequality && each.expression.coefficientOf(unknown).sign === sign),
		);
		const isExact =
			!isInteger(unknown) ||
			(all.every(({sign, unknowns}) => sign !== '=' && unknowns.every(isInteger)) &&
				(lower.every(keepsWhole) || upper.every(keepsWhole)));
		const hole = all.find(({sign}) => sign === '/=');
		if (!isExact) {
			const values = integersFor(unknown, conjunction);
			if (values === undefined) throw tooManyCases();
			for (const value of values) yield conjunction.map(each => each.substituted(it => (it === unknown ? value : it)));
		} else if (hole && lower.length > 0 && upper.length > 0) {
			const others = conjunction.filter(each => each !== hole);
			for (const side of [hole.expression.negated, hole.expression]) yield [...others, compared(side, '>')];
		} else {
			const step = stepCounter(MOST_PAIRS);
			const combined = (low: Comparison, high: Comparison): Comparison | boolean => {
				step();
				return compared(low.expression.without(unknown, high.expression), low.sign === '>' ? '>' : high.sign);
			};

			yield lower.flatMap(low => upper.map(high => combined(low, high)));
		}
	},
};

/** Gauss and Jordan: each equation is left as the only mention of its newest unknown. */
function withEquationsSolved(conjunction: readonly Comparison[]): Comparison[] | undefined {
	const all: (Comparison | boolean)[] = [...conjunction];
	for (const [position, equation] of all.entries()) {
		if (typeof equation === 'boolean' || equation.sign !== '=') continue;
		const pivot = equation.unknowns.at(-1)!;
		for (const [index, other] of all.entries()) {
			if (index !== position && typeof other !== 'boolean' && other.unknowns.includes(pivot))
				all[index] = compared(other.expression.without(pivot, equation.expression), other.sign);
		}
	}

	return all.includes(false) ? undefined : all.filter(each => typeof each !== 'boolean');
}

/** Keeps the tightest bound in each direction. Bounds that meet are an equation, and a hole at a bound makes it strict. */
function withBoundsJoined(conjunction: readonly Comparison[]): Comparison[] {
	const bounds = new Map<string, Comparison>();
	const others = new Map<string, Comparison>();
	for (const each of conjunction) {
		const rival = bounds.get(each.direction);
		if (!each.isInequality) others.set(each.key, each);
		else if (
			!rival ||
			(each.expression.constant.compare(rival.expression.constant) || (each.sign === '>' ? -1 : 1)) < 0
		)
			bounds.set(each.direction, each);
	}

	for (const [direction, bound] of bounds) {
		const {expression, sign} = bound;
		if (sign === '>') continue;
		const opposite = new Comparison(expression.negated, '>=');
		if (bounds.get(opposite.direction)?.key === opposite.key) {
			const equation = compared(expression, '=') as Comparison;
			for (const each of [direction, opposite.direction]) bounds.delete(each);
			others.set(equation.key, equation);
		} else if (others.size > 0 && others.delete((compared(expression, '/=') as Comparison).key))
			bounds.set(direction, compared(expression, '>') as Comparison);
	}

	return [...bounds.values(), ...others.values()];
}

/** Branches on whatever the point found gets wrong: a fraction for an integer, or a value that is excluded. */
function isSatisfiable(conjunction: readonly Comparison[]): boolean {
	const integers = [...new Set(conjunction.flatMap(({unknowns}) => unknowns.filter(isInteger)))];
	if (conjunction.length < 2 && integers.length === 0) return true;
	const holes = conjunction.filter(({sign}) => sign === '/=');
	const closed = (expression: Linear): Inequality => ({expression, isStrict: false});
	const inequalities = conjunction.flatMap(({expression, sign}): Inequality[] => {
		if (sign === '=') return [expression, expression.negated].map(closed);
		return sign === '/=' ? [] : [{expression, isStrict: sign === '>'}];
	});

	const step = stepCounter(MOST_STEPS);
	const pending = [[...inequalities, ...integers.flatMap(rangeOf).map(closed)]];
	for (let bounds; (bounds = pending.pop()); step()) {
		const point = findPoint(bounds, step);
		if (point === undefined) continue;
		const fraction = [...point].find(
			([unknown, [value, excess]]) => isInteger(unknown) && (!value.isInteger || excess.sign !== 0),
		)?.[0];
		let split: Linear | undefined;
		if (fraction) {
			const [value, excess] = point.get(fraction)!;
			const below = value.isInteger && excess.sign < 0 ? value.minus(Rational.ONE) : value.floor;
			split = Linear.of(fraction).minus(Linear.of(below.plus(Rational.of(1n, 2n))));
		} else split = holes.find(({expression}) => amountOf(expression, point).every(({sign}) => sign === 0))?.expression;
		if (split === undefined) return true;
		for (const side of [split, split.negated]) {
			const {expression, sign} = compared(side, '>') as Comparison;
			pending.push([...bounds, {expression, isStrict: sign === '>'}]);
		}
	}

	return false;
}
