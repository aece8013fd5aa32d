import {Rational} from '../../../terms/rational.js';
import {Unknown, type Operand, type Substitution} from './system.js';

type Monomial = readonly [Unknown, Rational];

/** A constant plus multiples of unknowns, which are in order and none of them zero. */
export class Linear {
	static of(operand: Operand): Linear {
		return operand instanceof Unknown
			? new Linear([[operand, Rational.ONE]], Rational.ZERO)
			: new Linear([], operand as Rational);
	}

	constructor(
		readonly monomials: readonly Monomial[],
		readonly constant: Rational,
	) {}

	get isConstant(): boolean {
		return this.monomials.length === 0;
	}

	get negated(): Linear {
		return this.times(Rational.ONE.negated);
	}

	coefficientOf(unknown: Unknown): Rational {
		return this.monomials.find(([each]) => each === unknown)?.[1] ?? Rational.ZERO;
	}

	plus(other: Linear): Linear {
		const constant = this.constant.plus(other.constant);
		if (this.isConstant || other.isConstant)
			return new Linear(this.isConstant ? other.monomials : this.monomials, constant);
		const sums = new Map(this.monomials);
		for (const [unknown, coefficient] of other.monomials)
			sums.set(unknown, sums.get(unknown)?.plus(coefficient) ?? coefficient);
		return new Linear(
			[...sums].filter(([, sum]) => sum.sign !== 0).sort(([a], [b]) => a.id - b.id),
			constant,
		);
	}

	minus(other: Linear): Linear {
		return this.plus(other.negated);
	}

	times(factor: Rational): Linear {
		if (factor.sign === 0) return Linear.of(factor);
		return new Linear(
			this.monomials.map(([unknown, coefficient]) => [unknown, coefficient.times(factor)]),
			this.constant.times(factor),
		);
	}

	substituted(substitution: Substitution): Linear {
		return this.monomials.reduce(
			(sum, [unknown, coefficient]) => sum.plus(Linear.of(substitution(unknown)).times(coefficient)),
			Linear.of(this.constant),
		);
	}

	/** Takes an unknown out, by adding a multiple of an expression that has it. */
	without(unknown: Unknown, other: Linear): Linear {
		const own = this.coefficientOf(unknown);
		return own.sign === 0 ? this : this.minus(other.times(own.over(other.coefficientOf(unknown))));
	}
}
