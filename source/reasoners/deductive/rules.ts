/** A Datalog program. Arguments are variables or ground terms; the variables are a clause's own, and are never bound. */
import type {Clause} from '../../knowledge/clause.js';
import type {Predicate} from '../../knowledge/module.js';
import {resourceError, type PrologError} from '../../terms/errors.js';
import {list} from '../../terms/lists.js';
import {IS} from '../../terms/names.js';
import type {Compound, Term, Variable} from '../../terms/term.js';
import {variablesOf} from '../../terms/walk.js';

/**
 * The name of a relation: a predicate's stated facts, what its rules derive, or the calls that are demanded of it.
 * Numbered facts have a last column for their place among the clauses.
 * `adornment` has a `b` for each bound argument and an `f` for each free one, when only some calls are answered.
 */
export type Name = {
	readonly predicate: Predicate;
	readonly kind: 'facts' | 'numbered facts' | 'derived' | 'demand';
	readonly adornment?: string;
};

export type Atom = {readonly kind: 'atom'; readonly name: Name; readonly args: readonly Term[]};

export type Literal =
	| Atom
	/** A comparison or type test. `=` and `is` also give a variable its value if it has none. */
	| {readonly kind: 'builtin'; readonly goal: Compound}
	/** Holds unless the goal has been assumed false. */
	| {readonly kind: 'undenied'; readonly goal: Term; readonly denials: readonly Term[]}
	| ({readonly kind: 'not'} & Nested)
	| ({
			readonly kind: 'aggregate';
			readonly operation: string;
			readonly expression: Term;
			readonly result: Term;
	  } & Nested);

/** A body within a body, one alternative for each way through its disjunctions. `shared` are the variables bound outside. */
type Nested = {readonly goal: Compound; readonly alternatives: readonly Body[]; readonly shared: readonly Variable[]};

export type Body = readonly Literal[];

/** One with no clause only passes a predicate's facts on, or passes demand down. */
export type Rule = {readonly head: Atom; readonly body: Body; readonly clause?: Clause};

const names = new WeakMap<Predicate, Map<string, Name>>();

/** Names are interned, so `===` compares them. */
export function nameOf(predicate: Predicate, kind: Name['kind'], adornment?: string): Name {
	const known = names.get(predicate) ?? new Map<string, Name>();
	const key = `${kind} ${adornment}`;
	if (!known.has(key)) names.set(predicate, known.set(key, {predicate, kind, adornment}));
	return known.get(key)!;
}

export function isStated({kind}: Name): boolean {
	return kind === 'facts' || kind === 'numbered facts';
}

/** The variables that a literal has in common with the rest of its rule, or may have. */
export function variablesIn(literal: Literal): Variable[] {
	if (literal.kind === 'atom') return variablesOf(list(literal.args));
	if (literal.kind === 'not') return [...literal.shared];
	return literal.kind === 'aggregate' ? [...literal.shared, ...variablesOf(literal.result)] : variablesOf(literal.goal);
}

/** Every atom of a body, and whether it lies inside a negation or an aggregate. */
export function atomsIn(body: Body, isNested = false): {atom: Atom; isNested: boolean}[] {
	return body.flatMap(literal => {
		if (literal.kind === 'atom') return {atom: literal, isNested};
		return 'alternatives' in literal ? literal.alternatives.flatMap(inner => atomsIn(inner, true)) : [];
	});
}

/** Whether a rule makes new values. Without arithmetic there are only so many rows to find. */
export function computes({body}: Rule): boolean {
	return body.some(literal => literal.kind === 'builtin' && literal.goal.functor === IS);
}

export function endlessRounds(limit: number): PrologError {
	return resourceError(
		'rounds',
		`it has gone on for ${limit} rounds (the flag round_limit), making new values each time`,
	);
}
