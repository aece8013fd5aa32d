/** Stored relations, their constraints and transactions. */
import {copyWithNames} from '../../blackboard/naming.js';
import {catalog} from '../../explain/integrity.js';
import {Phraser} from '../../explain/phraser.js';
import {checkBody} from '../../knowledge/clause.js';
import {dependencyBody, referenceBody, type Constraint} from '../../knowledge/constraint.js';
import type {Predicate} from '../../knowledge/module.js';
import {addRow, toRow} from '../../knowledge/relation.js';
import {COLUMN_TYPES, type Column, type Table} from '../../knowledge/table.js';
import {solve} from '../../reasoners/backward/interpreter.js';
import {continuation, type Frame, type Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {perform} from '../../reasoners/backward/perform.js';
import type {World} from '../../reasoners/backward/world.js';
import {aggregateStored} from '../../reasoners/deductive/goals.js';
import {wholeCheck} from '../../reasoners/integrity/checks.js';
import {enforce, transact} from '../../reasoners/integrity/enforce.js';
import {attachTable, storeWaitingRows} from '../../reasoners/integrity/stored-updates.js';
import {DatabaseError} from '../../storage/database/error.js';
import {ensureTable} from '../../storage/database/schema.js';
import {counting} from '../../storage/database/statements.js';
import {isVariant} from '../../terms/compare.js';
import {domainError, typeError} from '../../terms/errors.js';
import {expectAtom, expectCallable, expectCompound, expectCount, mismatch} from '../../terms/expect.js';
import type {Job} from '../../terms/job.js';
import {COLON} from '../../terms/names.js';
import {Atom, callable, hasFunctor, indicator, struct, Variable, type Compound, type Term} from '../../terms/term.js';
import {isCyclic, variablesOf} from '../../terms/walk.js';
import {command, control, irreversible, safe, type Builtin, type Family} from '../declare.js';
import {show} from '../shell/explanations.js';

function toColumn(term: Term): Column {
	if (!hasFunctor(term, COLON)) throw mismatch('column', term);
	const type = COLUMN_TYPES.find(name => name === expectAtom(term.arg(1)).name);
	if (type === undefined) throw domainError('column_type', term.arg(1), `the types are ${COLUMN_TYPES.join(', ')}`);
	return {name: expectAtom(term.arg(0)).name, type};
}

const declareRelation: Control = (machine, [qualified], next) => {
	const {knowledge, store} = machine.world;
	const {module, term} = knowledge.unqualify(qualified, machine.module);
	const schema = expectCompound(term);
	const {functor} = schema;
	const columns = schema.args.map(toColumn);
	if (new Set(columns.map(({name}) => name)).size < columns.length)
		throw domainError('schema', schema, 'two columns have the same name');
	knowledge.checkDefinable(functor, module);
	const known = module.predicates.get(functor);
	const isSame = known?.columns?.every(({type}, index) => type === columns[index].type);
	// Facts that came before the declaration become its rows, if they all can.
	const earlier = isSame ? [] : (known?.clauses.all() ?? []);
	const rows = earlier.map(clause => toRow({columns, functor}, clause, knowledge));

	const declare = (table?: Table): Frame | null => {
		const predicate = knowledge.define(functor, module);
		predicate.columns = columns;
		predicate.declaredIn = machine.source?.place.file;
		predicate.isDynamic = true;
		for (const clause of earlier) knowledge.erase(predicate, clause);
		for (const [index, row] of rows.entries()) addRow(knowledge, predicate, row, earlier[index].source);
		knowledge.redefine(predicate);
		if (table) attachTable(predicate, table, knowledge);
		return table && knowledge.loading === 0 ? storeWaitingRows(machine, next) : next;
	};

	return store ? perform(machine, ensureTable(store, functor.name, columns), declare) : declare();
};

function* countRows({knowledge, store}: World): Job<Map<Predicate, number>> {
	const counts = new Map<Predicate, number>();
	for (const predicate of knowledge.stored) {
		try {
			counts.set(predicate, Number((yield* store!.shielded(store!.run(counting(predicate.table!)))).cells[0]));
		} catch (error) {
			// A table that the user may not read is listed all the same.
			if (!(error instanceof DatabaseError && error.kind === 'refused')) throw error;
		}
	}

	return counts;
}

/** The pattern of a key or a dependency, whose predicate need not have been declared yet. */
function expectRow({world: {knowledge}, module}: Machine, term: Term): Compound {
	const row = expectCompound(term);
	if (knowledge.resolve(row.functor, module)?.isLibrary !== false)
		knowledge.defineForUser(row.functor, module).isDynamic = true;
	return row;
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

function checkWhole(machine: Machine, constraint: Constraint, next: Frame): Frame | null {
	return enforce(machine, [wholeCheck(constraint, machine.world.knowledge)].values(), next);
}

type Definition = Pick<Constraint, 'name' | 'body'>;
type Define = (machine: Machine, ...args: Term[]) => Definition;

/** In a file, the check waits for the file to end. A constraint takes the place of its namesake from the same file. */
function constraining(modeLine: string, help: string, define: Define): Builtin {
	const builtin = control(modeLine, help, (machine, args, next) => {
		const {knowledge} = machine.world;
		const goal = callable(builtin.functor.atom, args);
		if (isCyclic(goal)) throw typeError('acyclic_term', goal);
		const declaration = copyWithNames(goal) as Compound;
		const {name, body} = define(machine, ...declaration.args);
		const constraint = {name, body, declaration, module: machine.module, place: machine.source!.place};
		const isReplaced = (old: Constraint): boolean =>
			name instanceof Atom
				? old.name === name && old.place.file === constraint.place.file
				: old.module === constraint.module && isVariant(old.declaration, declaration);
		const adopt = continuation(() => {
			const kept = knowledge.declarations.constraints.filter(old => !isReplaced(old));
			knowledge.declarations.constraints = [...kept, constraint];
			return next;
		});
		return knowledge.loading > 0 ? adopt : checkWhole(machine, constraint, adopt);
	});
	return safe(irreversible(builtin));
}

export const relations: Family = {
	title: 'Relations and constraints',
	effect: 'updates',
	builtins: [
		safe(
			irreversible(
				control(
					'relation(+Schema)',
					'Declares a set of typed facts, as `loan(book:text, due:integer)`. The other types are real and boolean.',
					declareRelation,
				),
			),
		),
		constraining('pk(+Row, +Key)', 'No two rows agree on the variables of Key.', (machine, row, key) =>
			dependency('pk', expectRow(machine, row), key),
		),
		constraining(
			'fk(+Row, +Target)',
			'Every Row has a Target that agrees on their shared variables.',
			(machine, row, target) => reference(expectRow(machine, row), expectRow(machine, target)),
		),
		constraining(
			'fd(+Row, +Determinant, +Dependent)',
			'Rows that agree on the variables of Determinant agree on those of Dependent.',
			(machine, row, determinant, dependent) => dependency('fd', expectRow(machine, row), determinant, dependent),
		),
		constraining('constraint(+Name, :Body)', 'Refuses any update that would give Body an answer.', (_, name, body) => {
			checkBody(expectCallable(body));
			return {name: expectAtom(name), body};
		}),
		safe(
			control(
				'transaction(:Goal)',
				'Proves Goal once, and keeps its updates only if it succeeds and the constraints then hold.',
				(machine, [goal], next, parent) => transact(machine, commit => solve(machine, goal, commit, parent), next),
			),
		),
		safe(
			command(
				control('catalog', 'Lists every relation, rule and constraint.', (machine, _, next) =>
					perform(machine, countRows(machine.world), counts => {
						show(machine, catalog(new Phraser(machine.world), counts));
						return next;
					}),
				),
			),
		),
		safe(
			control('$store_rows', 'Moves the facts that files have stated to the database.', (machine, _, next) =>
				storeWaitingRows(machine, next),
			),
		),
		safe(
			control(
				'$aggregate_stored(+Template, :Goal, -Result)',
				'Has the database work out an aggregate, if it can.',
				aggregateStored,
			),
		),
		safe(
			control(
				'$check_constraint(+Position)',
				'Checks one constraint against all the data.',
				(machine, [position], next) =>
					checkWhole(machine, machine.world.knowledge.declarations.constraints[expectCount(position)], next),
			),
		),
	],
};
