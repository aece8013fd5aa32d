/** What every constraint system has in common: domains, unknowns, and the operations that the fixpoint needs. */
import {PrologError, resourceError} from '../../../terms/errors.js';
import {FALSE, TRUE} from '../../../terms/names.js';
import type {Atom} from '../../../terms/term.js';
import {Rational} from '../../../terms/rational.js';

export type Domain = {readonly name: string} & (
	| {readonly kind: 'real'}
	| {readonly kind: 'integer'; readonly range?: readonly [least: Rational, greatest: Rational]}
	| {readonly kind: 'enumeration'; readonly atoms: ReadonlySet<Atom>}
	/** All the atoms that there could be. */
	| {readonly kind: 'open'}
);

export const REAL: Domain = {name: 'real', kind: 'real'};
export const INTEGER: Domain = {name: 'integer', kind: 'integer'};
export const BOOL: Domain = {name: 'bool', kind: 'enumeration', atoms: new Set([FALSE, TRUE])};
export const OPEN: Domain = {name: 'atom', kind: 'open'};

export type Value = Rational | Atom;
export type Values = ReadonlyMap<Unknown, Value>;
export type Operand = Value | Unknown;

let unknowns = 0;

/** A variable of a constraint. They are ordered by age. */
export class Unknown {
	readonly id = ++unknowns;
	domain: Domain = OPEN;
	/** Whether its domain has been declared or inferred. */
	isTyped = false;

	constructor(readonly name?: string) {}
}

export type Substitution = (unknown: Unknown) => Operand;

/** One that is already decided is `true` or `false`. */
export type Primitive = {
	readonly system: System;
	readonly unknowns: readonly Unknown[];
	/** The same for the same constraint. */
	readonly key: string;
	/** The value that it gives its one unknown, if it does. */
	readonly value: Value | undefined;
	negated(): Primitive | boolean;
	substituted(substitution: Substitution): Primitive | boolean;
};

/**
 * A system decides conjunctions of its own primitives. Negation is exact for each primitive, so entailment is
 * unsatisfiability, and a universal quantifier is an existential one between negations.
 */
export type System<Own extends Primitive = Primitive> = {
	/** An equivalent conjunction, in which a value that plainly follows is stated. Nothing, if it has no solution. */
	solve(conjunction: readonly Own[]): readonly Own[] | undefined;
	/**
	 * A step towards removing an existentially quantified unknown from a solved conjunction of those that mention it.
	 * Each alternative either lacks the unknown or is nearer to doing so.
	 */
	eliminate(conjunction: readonly Own[], unknown: Unknown): Iterable<readonly (Primitive | boolean)[]>;
};

export function isNumeric({kind}: Domain): boolean {
	return kind === 'real' || kind === 'integer';
}

export function atomsAmong(values: Iterable<readonly [Unknown, Value]>): Values {
	return new Map([...values].filter(([{domain}]) => !isNumeric(domain)));
}

export function includes(domain: Domain, value: Value): boolean {
	if (!(value instanceof Rational))
		return domain.kind === 'open' || (domain.kind === 'enumeration' && domain.atoms.has(value));
	if (domain.kind !== 'integer') return domain.kind === 'real';
	const [least, greatest] = domain.range ?? [value, value];
	return value.isInteger && value.compare(least) >= 0 && value.compare(greatest) <= 0;
}

export function keyOf(value: Value): string {
	return value instanceof Rational ? value.toString() : JSON.stringify(value.name);
}

/** An error that more knowledge may cure, so the goal that raises it is tried again later. */
export class Undecided extends PrologError {}

export function tooManyCases(): Undecided {
	return new Undecided(resourceError('cases', 'narrower domains or bounds would help').ball);
}

/** Counts the steps of one search, which may be exponential and cannot be interrupted. */
export function stepCounter(most: number): () => void {
	return () => {
		if (--most < 0) throw new PrologError(tooManyCases().ball);
	};
}
