/** The database, as the machine uses it: rows as alternatives. */
import type {Step} from '../../blackboard/step.js';
import type {Predicate} from '../../knowledge/module.js';
import {findFact} from '../../knowledge/relation.js';
import type {Field} from '../../knowledge/table.js';
import {decimalPattern, termOf} from '../../storage/database/cells.js';
import type {Cell} from '../../storage/database/protocol.js';
import {Rows} from '../../storage/database/rows.js';
import {selection} from '../../storage/database/statements.js';
import {toDecimal} from '../../terms/decimals.js';
import {compound, deref, type Term} from '../../terms/term.js';
import {retryClause} from './interpreter.js';
import {continuation, FAILURE, Frame, type Machine, type Reasoner} from './machine.js';
import {perform} from './perform.js';
import {TableWatch} from './table-watch.js';

/** Visits each row in turn on backtracking, from a page that has been fetched. */
export function eachRow(machine: Machine, rows: Rows, page: Cell[][], visit: (row: Cell[]) => Frame | null): Frame {
	if (rows.hasMore) {
		machine.pushChoice(FAILURE);
		machine.onDrop((_, next) => (rows.close(), next));
	}

	let index = 0;
	const again: Frame = continuation(() => {
		if (index === page.length)
			return rows.hasMore ? perform(machine, rows.page(), next => (([page, index] = [next, 0]), again)) : null;
		const row = page[index++];
		if (index < page.length || rows.hasMore) machine.pushChoice(again);
		return visit(row);
	});
	return again;
}

/**
 * Unifies the arguments with each row of a predicate's table, looked up by those that are bound.
 * The row is recorded under `parent`.
 */
export function matchRows(
	machine: Machine,
	{table, functor}: Predicate,
	args: readonly Term[],
	then: () => Frame | null,
	parent: Step | null = null,
): Frame | null {
	const store = machine.world.store!;
	const {fields, isSet} = table!;
	const {exactDecimals} = machine.world;
	const pattern = exactDecimals ? decimalPattern(fields, args.map(deref)) : args.map(deref);
	const start = pattern && selection(table!, pattern, store.dialect);
	if (start === undefined) return null;
	const rows = new Rows(store, isSet ? start : {...start, sql: start.sql.replace('SELECT', 'SELECT DISTINCT')}, start);
	const read = (cell: Cell, field: Field): Term =>
		exactDecimals ? toDecimal(termOf(cell, field)) : termOf(cell, field);
	const watch = parent && TableWatch.of(machine, table!);
	return perform(machine, watch ? watch.over(rows.page()) : rows.page(), page => {
		const account = watch?.account(functor);
		return eachRow(machine, rows, page, row => {
			if (!args.every((arg, index) => machine.unify(arg, read(row[index], fields[index])))) return null;
			if (account) machine.enter(account, args as Term[], parent!);
			return then();
		});
	});
}

/** The rows of the table, and then the clauses. A row that is a clause too, as an assumption may be, answers as one. */
export const callStored: Reasoner = (machine, predicate, args, next, parent) => {
	const {functor, clauses} = predicate;
	const cursor = clauses.select(args, machine.world.knowledge.generation);
	if (cursor.upcoming !== null) machine.pushChoice(new Frame(retryClause, next, parent, cursor, predicate.module));
	machine.builtin = predicate;
	const isClause = (): boolean =>
		clauses.size > 0 && Boolean(findFact(machine.world.knowledge, predicate, compound(functor, args)));
	return matchRows(machine, predicate, args, () => (isClause() ? null : next), parent);
};
