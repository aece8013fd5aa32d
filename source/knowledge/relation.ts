/** Stored relations: sets of ground facts with typed columns. */
import {identical} from '../terms/compare.js';
import {instantiationError, permissionError, typeError} from '../terms/errors.js';
import {FALSE, TRUE} from '../terms/names.js';
import {argsOf, atom, Atom, compound, Float, indicator, isInteger, Variable} from '../terms/term.js';
import type {Callable, Compound, Term} from '../terms/term.js';
import {Clause, type Source} from './clause.js';
import type {Knowledge} from './knowledge.js';
import type {Predicate} from './module.js';
import type {Column} from './table.js';

export const NULL = atom('null');

const FITS: Record<Column['type'], (value: Term) => boolean> = {
	text: value => value instanceof Atom,
	integer: isInteger,
	real: value => value instanceof Float,
	boolean: value => value === TRUE || value === FALSE,
};

/** The fact as the relation holds it: an integer in a column of reals becomes a float. */
export function toRow(
	{columns, functor}: Pick<Predicate, 'columns' | 'functor'>,
	{head, isFact}: Pick<Clause, 'head' | 'isFact'>,
): Compound {
	if (!isFact) throw permissionError('add_a_rule_to', 'relation', indicator(functor), 'a relation holds only facts');
	const fact = head as Compound;
	if (columns!.every(({type}, index) => FITS[type](fact.field(index)))) return fact;
	const values = columns!.map(({name, type, isNullable}, index) => {
		const value = fact.arg(index);
		if (FITS[type](value) || (isNullable && value === NULL)) return value;
		if (type === 'real' && typeof value === 'number') return new Float(value);
		const column = `the column ${name} of ${functor.name}/${functor.arity}`;
		if (value instanceof Variable) throw instantiationError(`${column} needs a value`);
		throw typeError(type === 'text' ? 'atom' : type, value, `${column} is of type ${type}`);
	});
	return compound(functor, values);
}

/** Adds a row to a relation, unless it is there. The fact must be a copy that nothing else holds. */
export function addRow(knowledge: Knowledge, predicate: Predicate, fact: Compound, source?: Source): void {
	const row = toRow(predicate, {head: fact, isFact: true});
	const known = findFact(knowledge, predicate, row);
	// A row that is only concluded would go with its support.
	if (known?.standing === null) knowledge.erase(predicate, known);
	if (known?.standing !== 'stored') knowledge.add(predicate, new Clause(row, TRUE, source, 'stored'));
}

/** Adds a clause that was asserted or read, as a row if its predicate is a relation. */
export function addClause(knowledge: Knowledge, predicate: Predicate, clause: Clause, end?: 'first' | 'last'): void {
	if (predicate.columns === null) knowledge.add(predicate, clause, end);
	else addRow(knowledge, predicate, toRow(predicate, clause), clause.source);
}

/** The latest clause that states a ground fact. */
export function findFact({generation}: Knowledge, predicate: Predicate, fact: Callable): Clause | undefined {
	const cursor = predicate.clauses.select(argsOf(fact), generation);
	let found: Clause | undefined;
	for (let clause = cursor.take(); clause !== null; clause = cursor.take()) {
		if (clause.isGround && identical(clause.head, fact)) found = clause;
	}

	return found;
}
