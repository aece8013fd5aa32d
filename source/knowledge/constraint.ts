/**
 * A constraint is a goal that must have no answer. Keys and dependencies are such goals too:
 *
 *   pk(loan(Book, _), Book)           →  loan(Book, A), loan(Book, B), A \== B
 *   fk(loan(_, Who), reader(Who, _))  →  loan(_, Who), \+ reader(Who, _)
 */
import type {Place} from '../syntax/diagnostic.js';
import {isVariant} from '../terms/compare.js';
import {conjunction} from '../terms/connectives.js';
import {freshVariables, mapVariables} from '../terms/copy.js';
import {domainError} from '../terms/errors.js';
import {expectAtom, expectCallable, expectCompound} from '../terms/expect.js';
import {list} from '../terms/lists.js';
import {NOT} from '../terms/names.js';
import {
	Atom,
	compound,
	functor,
	hasFunctor,
	indicator,
	struct,
	type Compound,
	type Term,
	type Variable,
} from '../terms/term.js';
import {variablesOf} from '../terms/walk.js';
import {checkBody} from './clause.js';
import type {Module} from './module.js';

export type Constraint = {
	/** An atom, or for a key or a dependency a term such as `pk(loan/2)`. */
	readonly name: Term;
	readonly body: Term;
	readonly module: Module;
	/** The goal that declared it, which shares the variables of the body. */
	readonly declaration: Term;
	readonly place: Place;
	/** Set while the database keeps it: the text of its entry there, and where it was first declared. */
	stored?: {readonly text: string; readonly origin: string};
	/** Whether it was read from the database, and not declared in this session. */
	readonly isInherited?: boolean;
	/** The value of `exact_decimals` that an inherited constraint was stored under, if its verdict may depend on that. */
	readonly exactDecimals?: boolean;
};

type Definition = Pick<Constraint, 'name' | 'body'>;
type Declared = Pick<Constraint, 'name' | 'declaration'>;

/** What a declaration means. Raises an error if it is none. */
export function definitionOf(declaration: Compound): Definition {
	const [first, second, third] = declaration.args;
	switch (`${declaration.name}/${declaration.arity}`) {
		case 'pk/2':
		case 'fd/3':
			return dependency(declaration.name, expectCompound(first), second, third);
		case 'fk/2':
			return reference(expectCompound(first), expectCompound(second));
		case 'constraint/2':
			checkBody(expectCallable(second));
			return {name: expectAtom(first), body: second};
		default:
			throw domainError('constraint', declaration);
	}
}

/** Whether a database keeps only one of the two. A relation has one primary key, but any number of the other kinds. */
export function isNamesake(one: Declared, other: Declared): boolean {
	const isByName = one.name instanceof Atom || hasFunctor(one.name, functor('pk', 1));
	return isByName ? isVariant(one.name, other.name) : isVariant(one.declaration, other.declaration);
}

/** One variable of a row, or several in a list or any other term. */
function expectColumns(term: Term, row: Compound): Variable[] {
	const variables = variablesOf(term);
	const known = variablesOf(row);
	if (variables.length > 0 && variables.every(variable => known.includes(variable))) return variables;
	throw domainError('key', term, 'name its columns by variables of the row, as in pk(loan(Book, _), Book)');
}

function dependency(kind: string, row: Compound, determinant: Term, dependent?: Term): Definition {
	const key = expectColumns(determinant, row);
	const others =
		dependent === undefined ? variablesOf(row).filter(each => !key.includes(each)) : expectColumns(dependent, row);
	return {name: struct(kind, indicator(row.functor)), body: dependencyBody(row, key, others)};
}

function reference(row: Compound, target: Compound): Definition {
	if (!variablesOf(row).some(variable => variablesOf(target).includes(variable)))
		throw domainError('foreign_key', struct('fk', row, target), 'the two rows must share a variable');
	return {name: struct('fk', indicator(row.functor), indicator(target.functor)), body: referenceBody(row, target)};
}

/** Two rows that agree on the determinant and differ in the dependent. */
function dependencyBody(row: Term, determinant: readonly Variable[], dependent: readonly Variable[]): Term {
	const fresh = freshVariables();
	const twin = (term: Term): Term => mapVariables(term, each => (determinant.includes(each) ? each : fresh(each)));
	const values = dependent.length === 1 ? dependent[0] : list(dependent);
	return conjunction([row, twin(row), struct('\\==', values, twin(values))]);
}

/** A row that refers to none. */
function referenceBody(row: Term, target: Term): Term {
	return conjunction([row, compound(NOT, [target])]);
}
