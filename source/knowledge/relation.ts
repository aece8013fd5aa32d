/** Stored relations: sets of ground facts with typed columns. */
import {toDouble} from '../terms/arithmetic/numbers.js';
import {identical} from '../terms/compare.js';
import {decimalText, toDecimal} from '../terms/decimals.js';
import {instantiationError, permissionError, typeError} from '../terms/errors.js';
import {FALSE, TRUE} from '../terms/names.js';
import {Rational} from '../terms/rational.js';
import {
	argsOf,
	atom,
	Atom,
	compound,
	deref,
	Float,
	indicator,
	isInteger,
	PrologString,
	Variable,
	type Callable,
	type Compound,
	type Numeric,
	type Term,
} from '../terms/term.js';
import {Clause, type Source} from './clause.js';
import type {Knowledge} from './knowledge.js';
import type {Predicate} from './module.js';
import {warnOfSizes} from './sizes.js';
import type {Column} from './table.js';

export const NULL = atom('null');
/** The text 'null', where the atom would be taken for NULL. */
export const NULL_TEXT = new PrologString('null');

export function isNullText(term: Term): boolean {
	return term instanceof PrologString && term.text === NULL_TEXT.text;
}

/** Whether a number is exact, and past the integers that floats can tell apart. */
export function isWideNumber(term: Term): term is bigint | Rational {
	return typeof term === 'bigint' || (term instanceof Rational && term.abs.floor.numerator >= 2n ** 53n);
}

/** The value as a column of each type holds it, if it can. */
const HOLDERS: Record<Column['type'], (value: Term, isExact: boolean) => Term | undefined> = {
	text: value => (value instanceof Atom || isNullText(value) ? value : undefined),
	integer: value => (isInteger(value) ? value : undefined),
	real: asReal,
	boolean: value => (value === TRUE || value === FALSE ? value : undefined),
};

/** A column of reals takes the nearest float. An exact one keeps any decimal, and the shortest decimal of that float otherwise. */
export function asReal(value: Term, isExact: boolean): Numeric | undefined {
	if (value instanceof Float) return isExact ? toDecimal(value) : value;
	if (value instanceof Rational)
		return isExact && decimalText(value) ? value : asReal(new Float(toDouble(value)), isExact);
	if (isExact) return isInteger(value) ? value : undefined;
	return typeof value === 'number' ? new Float(value) : undefined;
}

/** Whether some column of a relation holds floats. */
export function holdsFloats({columns}: Predicate, {hasExactReals}: Knowledge): boolean {
	return columns !== null && !hasExactReals && columns.some(({type}) => type === 'real');
}

/** The arguments of a call or a pattern, in which an integer for a column of floats is the float: 1 finds the row of 1.0. */
export function asPattern<Args extends readonly Term[]>(
	{columns}: Predicate,
	args: Args,
	{hasExactReals}: Knowledge,
): Args | Term[] {
	const isWidened = (arg: Term, index: number): boolean =>
		columns![index].type === 'real' && typeof deref(arg) === 'number';
	if (columns === null || hasExactReals || !args.some(isWidened)) return args;
	return args.map((arg, index) => (isWidened(arg, index) ? new Float(deref(arg) as number) : arg));
}

/** The fact as the relation holds it. */
export function toRow(
	{columns, functor}: Pick<Predicate, 'columns' | 'functor'>,
	{head, isFact}: Pick<Clause, 'head' | 'isFact'>,
	{hasExactReals}: Knowledge,
): Compound {
	if (!isFact) throw permissionError('add_a_rule_to', 'relation', indicator(functor), 'a relation holds only facts');
	const fact = head as Compound;
	if (columns!.every(({type}, index) => HOLDERS[type](fact.field(index), hasExactReals) === fact.field(index)))
		return fact;
	const values = columns!.map(({name, type, isNullable, isWide}, index) => {
		const value = fact.arg(index);
		if ((isNullable && value === NULL) || (isWide && type === 'real' && isWideNumber(value))) return value;
		const held = HOLDERS[type](value, hasExactReals);
		if (held !== undefined) return held;
		const column = `the column ${name} of ${functor.name}/${functor.arity}`;
		if (value instanceof Variable) throw instantiationError(`${column} needs a value`);
		throw typeError(type === 'text' ? 'atom' : type, value, `${column} is of type ${type}`);
	});
	return compound(functor, values);
}

/** Adds a row to a relation, unless it is there. The fact must be a copy that nothing else holds. */
export function addRow(knowledge: Knowledge, predicate: Predicate, fact: Compound, source?: Source): void {
	const row = toRow(predicate, {head: fact, isFact: true}, knowledge);
	const known = findFact(knowledge, predicate, row);
	// A row that is only concluded would go with its support.
	if (known?.standing === null) knowledge.erase(predicate, known);
	if (known?.standing === 'stored') return;
	knowledge.add(predicate, new Clause(row, TRUE, source, 'stored'));
	warnOfSizes(knowledge, predicate, row, source?.place);
}

/** Adds a clause that was asserted or read, as a row if its predicate is a relation. */
export function addClause(knowledge: Knowledge, predicate: Predicate, clause: Clause, end?: 'first' | 'last'): void {
	if (predicate.columns === null) knowledge.add(predicate, clause, end);
	else addRow(knowledge, predicate, toRow(predicate, clause, knowledge), clause.source);
}

/** Makes the rows in memory exact, or floats again. Whatever was derived before is stale, since `/` has changed too. */
export function changeReals(knowledge: Knowledge, isExact: boolean): void {
	knowledge.hasExactReals = isExact;
	for (const predicate of knowledge.userPredicates()) {
		knowledge.touch(predicate);
		const {columns, functor} = predicate;
		if (!columns?.some(({type}) => type === 'real')) continue;
		const rows = predicate.clauses.all().filter(({standing}) => standing === 'stored');
		const converted = (value: Term, index: number): Term =>
			columns[index].type === 'real' && typeof value === 'bigint' ? new Float(toDouble(value)) : value;
		const facts = rows.map(({head}) => compound(functor, argsOf(head).map(converted)));
		for (const row of rows) knowledge.erase(predicate, row);
		for (const [index, fact] of facts.entries()) addRow(knowledge, predicate, fact, rows[index].source);
	}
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
