/** What a compiled pipeline calls on. */
import type {ArithmeticContext} from '../../../terms/arithmetic/evaluables.js';
import {evaluate} from '../../../terms/arithmetic/evaluate.js';
import {add, divide} from '../../../terms/arithmetic/numbers.js';
import {isNumeric, struct, type Numeric, type Term} from '../../../terms/term.js';

export {matchPattern} from '../../../terms/match.js';
export {compareNumeric} from '../../../terms/arithmetic/numbers.js';
export {compareTerms} from '../../../terms/compare.js';
export {Atom, callable, isInteger, isNumeric} from '../../../terms/term.js';
export {mix} from './relation.js';

export function valueOf(term: Term, context: ArithmeticContext): Numeric {
	return isNumeric(term) ? term : evaluate(term, context);
}

/** One group of `aggregate_all/3`. */
export class Fold {
	private total: Numeric | undefined;
	private count = 0;

	constructor(
		private readonly operation: string,
		private readonly context: ArithmeticContext,
	) {}

	/** The least, the greatest and the mean of nothing do not exist. */
	get result(): Numeric | undefined {
		const {operation, total} = this;
		if (operation === 'count' || operation === 'sum') return total ?? 0;
		return operation === 'avg' && total !== undefined ? divide(total, this.count, this.context) : total;
	}

	take(value: Numeric): void {
		const {operation, total} = this;
		this.count++;
		if (total === undefined) this.total = value;
		else if (operation === 'min' || operation === 'max')
			this.total = evaluate(struct(operation, total, value), this.context);
		else this.total = add(total, value);
	}
}
