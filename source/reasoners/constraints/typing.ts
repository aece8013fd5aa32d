/**
 * Infers a domain for every unknown. Those that share a column must have the same one, and so fall into classes. A class
 * with no declared member takes its domain from the strongest clue about it.
 */
import {isoError, typeError, type PrologError} from '../../terms/errors.js';
import {atom, Atom, struct} from '../../terms/term.js';
import {contentsOf, type Domains} from './domains.js';
import {Rational} from '../../terms/rational.js';
import {includes, isNumeric, OPEN, REAL, Unknown, type Domain, type Operand, type Value} from './systems/system.js';
import {toTerm} from './values.js';

/** Takes a fault of the clause that is being typed. */
export type Blame = (error: PrologError) => void;

/** How a message names an unknown. */
type Title = () => string;

const MOST_LISTED = 8;

export class Typing {
	private readonly parents = new Map<Unknown, Unknown>();
	private readonly comparisons: [Unknown, Unknown][] = [];
	private readonly hints: [Unknown, Domain][] = [];
	private readonly constants: [Unknown, Value][] = [];
	private readonly guesses: Unknown[] = [];
	private readonly checks: (() => void)[] = [];

	constructor(private readonly domains: Domains) {}

	note(unknown: Unknown): Unknown {
		if (!unknown.isTyped) this.parents.set(unknown, unknown);
		return unknown;
	}

	/** An argument stands in a column. */
	place(argument: Operand, column: Unknown, title: Title, blame: Blame): void {
		if (!(argument instanceof Unknown)) {
			if (!column.isTyped) this.constants.push([column, argument]);
			if (!column.isTyped || !includes(column.domain, argument))
				this.checks.push(() => includes(column.domain, argument) || blame(misfit(argument, column.domain, title())));
		} else if (!this.join(argument, column))
			blame(clash(argument.name!, this.rootOf(argument).domain, title(), this.rootOf(column).domain));
	}

	/** Two operands are compared. Numbers of different domains may be, and atoms only within one. */
	compare(left: Operand, right: Operand, isOrdered: boolean, blame: Blame): void {
		if (!(left instanceof Unknown)) {
			if (right instanceof Unknown) this.compare(right, left, isOrdered, blame);
			else if (left instanceof Rational !== right instanceof Rational || (isOrdered && left instanceof Atom))
				this.calculate(left instanceof Atom ? left : right, blame);
			return;
		}

		if (right instanceof Unknown) this.comparisons.push([left, right]);
		else this.constants.push([left, right]);
		if (isOrdered) this.guesses.push(left);
		this.checks.push(() => {
			const {domain} = left;
			if (right instanceof Unknown) {
				if (domain !== right.domain && !(isNumeric(domain) && isNumeric(right.domain)))
					return blame(clash(left.name!, domain, right.name!, right.domain));
			} else if (!(right instanceof Rational ? isNumeric(domain) : includes(domain, right)))
				return blame(misfit(right, domain, left.name!));
			if (isOrdered && domain === OPEN)
				blame(notNumber(left, 'atoms have an order only in a domain that domain/2 declares'));
		});
	}

	/** An operand takes part in arithmetic. */
	calculate(operand: Operand, blame: Blame): void {
		if (operand instanceof Atom) blame(typeError('number', operand));
		if (!(operand instanceof Unknown)) return;
		this.constants.push([operand, Rational.ZERO]);
		this.checks.push(() => isNumeric(operand.domain) || blame(notNumber(operand)));
	}

	/** For an unknown that nothing declared reaches. */
	hint(unknown: Unknown, domain: Domain): void {
		this.hints.push([unknown, domain]);
	}

	finish(): void {
		const fix = (unknown: Unknown, domain: Domain): void => {
			const root = this.rootOf(unknown);
			if (!root.isTyped) Object.assign(root, {domain, isTyped: true});
		};

		// What is only compared with a bounded integer need not be one, so numbers do not pass their domains on.
		const isNumber = (unknown: Unknown): boolean =>
			this.rootOf(unknown).isTyped && isNumeric(this.rootOf(unknown).domain);
		const numbers = this.comparisons.filter(pair => pair.some(isNumber));
		for (const pair of this.comparisons) if (!pair.some(isNumber)) this.join(...pair);
		for (const hint of this.hints) fix(...hint);
		for (const unknown of numbers.flat()) fix(unknown, REAL);

		const seen = new Map<Unknown, Value[]>();
		for (const [unknown, value] of this.constants)
			if (!seen.get(this.rootOf(unknown))?.push(value)) seen.set(this.rootOf(unknown), [value]);
		for (const [root, values] of seen)
			fix(
				root,
				values[0] instanceof Rational ? REAL : this.domains.holding(values.filter(value => value instanceof Atom)),
			);
		for (const unknown of this.guesses) fix(unknown, REAL);
		for (const unknown of this.parents.keys())
			Object.assign(unknown, {domain: this.rootOf(unknown).domain, isTyped: true});
		for (const check of this.checks) check();
	}

	private rootOf(unknown: Unknown): Unknown {
		let root = unknown;
		for (let parent; (parent = this.parents.get(root) ?? root) !== root;) root = parent;
		if (root !== unknown) this.parents.set(unknown, root);
		return root;
	}

	private join(a: Unknown, b: Unknown): boolean {
		const [first, second] = [this.rootOf(a), this.rootOf(b)];
		if (first.isTyped && second.isTyped) return first.domain === second.domain;
		this.parents.set(first.isTyped ? second : first, first.isTyped ? first : second);
		return true;
	}
}

function misfit(value: Value, domain: Domain, title: string): PrologError {
	const formal = struct('type_error', struct('type', atom(domain.name)), toTerm(value));
	return isoError(formal, `${title} is of type ${domain.name} (${contentsOf(domain, MOST_LISTED)})`);
}

function notNumber({name, domain}: Unknown, detail?: string): PrologError {
	return isoError(struct('type_clash', atom(name!), atom(domain.name)), detail);
}

function clash(first: string, one: Domain, second: string, other: Domain): PrologError {
	const detail =
		isNumeric(one) && isNumeric(other) ? 'give the two places a variable each, and write X = Y' : undefined;
	return isoError(struct('type_clash', ...[first, one.name, second, other.name].map(name => atom(name))), detail);
}
