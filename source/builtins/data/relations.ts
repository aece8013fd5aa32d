/** Stored relations, their constraints and transactions. */
import {copyWithNames} from '../../blackboard/naming.js';
import {catalog} from '../../explain/integrity.js';
import {Phraser} from '../../explain/phraser.js';
import {definitionOf} from '../../knowledge/constraint.js';
import type {Predicate} from '../../knowledge/module.js';
import {addRow, toRow} from '../../knowledge/relation.js';
import {COLUMN_TYPES, type Column, type Table} from '../../knowledge/table.js';
import {solve} from '../../reasoners/backward/interpreter.js';
import type {Frame, Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {perform} from '../../reasoners/backward/perform.js';
import type {World} from '../../reasoners/backward/world.js';
import {aggregateStored} from '../../reasoners/deductive/goals.js';
import {attachTable} from '../../reasoners/integrity/attach-table.js';
import {checkConstraint, declareConstraint, dropConstraint} from '../../reasoners/integrity/declare.js';
import {transact} from '../../reasoners/integrity/enforce.js';
import {refreshConstraints} from '../../reasoners/integrity/stored-constraints.js';
import {storeWaitingRows} from '../../reasoners/integrity/stored-updates.js';
import {DatabaseError} from '../../storage/database/error.js';
import {ensureTable} from '../../storage/database/schema.js';
import {counting} from '../../storage/database/statements.js';
import {domainError, typeError} from '../../terms/errors.js';
import {expectAtom, expectCallable, expectCompound, expectCount, mismatch} from '../../terms/expect.js';
import type {Job} from '../../terms/job.js';
import {COLON} from '../../terms/names.js';
import {callable, hasFunctor, type Compound, type Term} from '../../terms/term.js';
import {isCyclic} from '../../terms/walk.js';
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

/** It brings the constraints up to date first, which may add tables. */
function* countRows(world: World): Job<Map<Predicate, number>> {
	const {knowledge, store} = world;
	yield* refreshConstraints(world);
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

/** The rows of a key or a dependency are of predicates that need not have been declared yet. */
function expectRow({world: {knowledge}, module}: Machine, term: Term): void {
	const row = expectCompound(term);
	if (knowledge.resolve(row.functor, module)?.isLibrary !== false)
		knowledge.defineForUser(row.functor, module).isDynamic = true;
}

/** The first `rows` arguments are patterns of rows. */
function constraining(modeLine: string, help: string, rows: number): Builtin {
	const builtin = control(modeLine, help, (machine, args, next) => {
		const goal = callable(builtin.functor.atom, args);
		if (isCyclic(goal)) throw typeError('acyclic_term', goal);
		const declaration = copyWithNames(goal) as Compound;
		for (const row of declaration.args.slice(0, rows)) expectRow(machine, row);
		const {module, source} = machine;
		return declareConstraint(machine, {...definitionOf(declaration), declaration, module, place: source!.place}, next);
	});
	return safe(irreversible(builtin));
}

const drop: Control = (machine, [which], next) => {
	if (isCyclic(expectCallable(which))) throw typeError('acyclic_term', which);
	return perform(machine, dropConstraint(machine.world, which), () => next);
};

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
		constraining('pk(+Row, +Key)', 'No two rows agree on the variables of Key.', 1),
		constraining('fk(+Row, +Target)', 'Every Row has a Target that agrees on their shared variables.', 2),
		constraining(
			'fd(+Row, +Determinant, +Dependent)',
			'Rows that agree on the variables of Determinant agree on those of Dependent.',
			1,
		),
		constraining('constraint(+Name, :Body)', 'Refuses any update that would give Body an answer.', 0),
		safe(
			irreversible(
				control(
					'drop_constraint(+Which)',
					'Removes a constraint, by its name or its declaration, from the session and the database.',
					drop,
				),
			),
		),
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
				'Checks one constraint against all the data, and stores it if it can.',
				(machine, [position], next) =>
					checkConstraint(machine, machine.world.knowledge.declarations.constraints[expectCount(position)], next),
			),
		),
	],
};
