import type {Atom} from '../../../terms/term.js';
import {Linear} from './linear.js';
import {compared, Comparison, integersFor, isInteger} from './numbers.js';
import {Rational} from '../../../terms/rational.js';
import {among, membershipOf, same} from './symbols.js';
import {
	includes,
	isNumeric,
	keyOf,
	Undecided,
	Unknown,
	type Operand,
	type Primitive,
	type Substitution,
	type Value,
} from './system.js';

export type Condition = Primitive | boolean;

/** Past this many constraints, elimination stops to drop those that follow from the rest. */
const MANY = 8;

/** That two operands are equal. */
export function equality(a: Operand, b: Operand): Condition {
	const isNumber = (operand: Operand): boolean =>
		operand instanceof Unknown ? isNumeric(operand.domain) : operand instanceof Rational;
	if (isNumber(a) !== isNumber(b)) return false;
	return isNumber(a) ? compared(Linear.of(a).minus(Linear.of(b)), '=') : same(a, b, false);
}

export function negation(condition: Condition): Condition {
	return typeof condition === 'boolean' ? !condition : condition.negated();
}

export function noneOf(unknown: Unknown, values: readonly Value[]): Condition[] {
	return isNumeric(unknown.domain)
		? values.map(value => negation(equality(unknown, value)))
		: [among(unknown, new Set(values as Atom[]), true)];
}

/** A conjunction that has a solution: values for some unknowns, and constraints, of any systems, on the others. */
export class Region {
	static readonly ALL = new Region(new Map(), []);

	private constructor(
		readonly values: ReadonlyMap<Unknown, Value>,
		readonly constraints: readonly Primitive[],
	) {}

	/** Its values as constraints too. */
	get conditions(): Primitive[] {
		return [...[...this.values].map(([unknown, value]) => equality(unknown, value) as Primitive), ...this.constraints];
	}

	get unknowns(): Unknown[] {
		return [...new Set([...this.values.keys(), ...this.constraints.flatMap(({unknowns}) => unknowns)])];
	}

	get key(): string {
		const values = [...this.values].map(([{id}, value]) => `x${id}=${keyOf(value)}`);
		return [...values, ...this.constraints.map(({key}) => key)].sort().join(' & ');
	}

	valueOf(operand: Operand): Value | undefined {
		return operand instanceof Unknown ? this.values.get(operand) : operand;
	}

	/** With more conditions, and values for some operands. Nothing, if that leaves no solution. */
	and(conditions: readonly Condition[], bindings: Iterable<readonly [Operand, Value]> = []): Region | undefined {
		const values = new Map(this.values);
		const known: Substitution = unknown => values.get(unknown) ?? unknown;
		let settled = this.constraints;
		for (let fresh = conditions; ; fresh = []) {
			for (const [operand, value] of bindings) {
				const old = operand instanceof Unknown ? values.get(operand) : operand;
				if (old ? !isSame(old, value) : !includes((operand as Unknown).domain, value)) return undefined;
				if (!old) values.set(operand as Unknown, value);
			}

			const isStale = ({unknowns}: Primitive): boolean => unknowns.some(unknown => values.has(unknown));
			const changed = [...fresh, ...settled.filter(isStale)].map(each =>
				typeof each !== 'boolean' && isStale(each) ? each.substituted(known) : each,
			);
			if (changed.length === 0) return new Region(values, settled);
			if (changed.includes(false)) return undefined;
			const added = changed.filter(each => typeof each !== 'boolean');
			settled = settled.filter(each => !isStale(each));
			for (const system of new Set(added.map(each => each.system))) {
				const solved = system.solve([...settled, ...added].filter(each => each.system === system));
				if (solved === undefined) return undefined;
				settled = [...settled.filter(each => each.system !== system), ...solved];
			}

			bindings = settled.flatMap(({unknowns, value}) => (value ? [[unknowns[0], value] as const] : []));
		}
	}

	/** With values for some operands. Nothing, if that leaves no solution. */
	where(bindings: Iterable<readonly [Operand, Value]>): Region | undefined {
		return this.and([], bindings);
	}

	/** The conjunction with another, whose unknowns are first replaced. */
	meet({values, constraints}: Region, substitution?: Substitution): Region | undefined {
		if (substitution === undefined) return this.and(constraints, values);
		return this.and(
			constraints.map(each => each.substituted(substitution)),
			[...values].map(([unknown, value]) => [substitution(unknown), value]),
		);
	}

	entails(condition: Condition): boolean {
		if (typeof condition === 'boolean') return condition;
		return this.constraints.includes(condition) || this.and([condition.negated()]) === undefined;
	}

	isWithin(other: Region): boolean {
		for (const [unknown, value] of other.values) {
			const own = this.values.get(unknown);
			if (own ? !isSame(own, value) : !this.entails(equality(unknown, value))) return false;
		}

		return other.constraints.every(each => this.entails(each));
	}

	/** What it says of some unknowns alone, without working anything out. So it may say less than it implies. */
	about(isKept: (unknown: Unknown) => boolean): Region {
		return new Region(
			new Map([...this.values].filter(([unknown]) => isKept(unknown))),
			this.constraints.filter(({unknowns}) => unknowns.every(isKept)),
		);
	}

	/** Quantifier elimination: the regions in which the unknowns that are not kept can have some values. */
	*onto(isKept: (unknown: Unknown) => boolean): Generator<Region> {
		const pending: Region[] = [this];
		for (let region; (region = pending.pop());) {
			const {constraints} = region;
			const doomed = constraints.flatMap(({unknowns}) => unknowns.filter(each => !isKept(each)));
			if (doomed.length === 0) {
				yield region.about(isKept);
				continue;
			}

			const cost = (unknown: Unknown): number => {
				const mentions = constraints.filter(({unknowns}) => unknowns.includes(unknown));
				const hasEquation = mentions.some(each => each instanceof Comparison && each.sign === '=');
				return (isInteger(unknown) ? 1e6 : 0) + (hasEquation ? 0 : mentions.length);
			};

			const unknown = doomed.reduce((best, each) => (cost(each) < cost(best) ? each : best));
			for (const each of region.without(unknown).reverse())
				pending.push(each.constraints.length > Math.max(MANY, constraints.length) ? each.irredundant() : each);
		}
	}

	/** One region for each value of an unknown. Nothing, if those are not finitely many. */
	casesOf(unknown: Unknown): Region[] | undefined {
		if (this.values.has(unknown)) return [this];
		const equal = this.constraints.find(each => each.key === (same(each.unknowns[0], unknown, false) as Primitive).key);
		const membership = isNumeric(unknown.domain)
			? undefined
			: membershipOf(equal?.unknowns[0] ?? unknown, this.constraints);
		if (membership ? membership.size === Infinity : !isInteger(unknown)) return undefined;
		const values = membership ? membership.allowed() : integersFor(unknown, this.constraints);
		return values?.flatMap(value => this.where([[unknown, value]]) ?? []);
	}

	/** With an equation in place of each bound that can only be met exactly. */
	tightened(): Region {
		const equations = this.constraints.flatMap(each =>
			each instanceof Comparison && each.sign === '>=' && !this.and([compared(each.expression, '>')])
				? compared(each.expression, '=')
				: [],
		);
		return equations.length === 0 ? this : this.and(equations)!.tightened();
	}

	/** Without the constraints that follow from the others. */
	irredundant(): Region {
		const isHole = (each: Primitive): boolean =>
			each instanceof Comparison && each.sign === '/=' && each.unknowns.length === 1;
		const holes = this.constraints.filter(isHole);
		// Among thousands of excluded values, each is held only against the other kinds of constraint.
		const isCrowded = holes.length > 5 * MANY;
		let kept = isCrowded ? this.constraints.filter(each => !isHole(each)) : this.constraints;
		for (const constraint of kept.toReversed()) {
			const others = kept.filter(each => each !== constraint);
			if (new Region(this.values, others).entails(constraint)) kept = others;
		}

		const core = new Region(this.values, kept);
		return isCrowded ? new Region(this.values, [...kept, ...holes.filter(each => !core.entails(each))]) : core;
	}

	/** An unbounded integer may be beyond its system, which then needs the values of the unknowns beside it. */
	private without(unknown: Unknown): Region[] {
		const mentions = this.constraints.filter(({unknowns}) => unknowns.includes(unknown));
		const others = this.constraints.filter(each => !mentions.includes(each));
		const rest = new Region(this.values, others);
		try {
			return [...mentions[0].system.eliminate(mentions, unknown)].flatMap(each => rest.and(each) ?? []);
		} catch (error) {
			for (const other of error instanceof Undecided ? mentions.flatMap(({unknowns}) => unknowns) : []) {
				const cases = this.casesOf(other);
				if (cases) return cases;
			}

			throw error;
		}
	}
}

export function isSame(a: Value, b: Value): boolean {
	return (
		a === b ||
		(a instanceof Rational && b instanceof Rational && a.numerator === b.numerator && a.denominator === b.denominator)
	);
}
