/** The database, as the machine uses it: rows as alternatives. */
import type {Proof} from '../../blackboard/proof.js';
import {DeferredProof} from '../../blackboard/step.js';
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

/** Unifies the arguments with each row of a predicate's table, looked up by those that are bound. */
export function matchRows(
	machine: Machine,
	{table}: Predicate,
	args: readonly Term[],
	then: () => Frame | null,
): Frame | null {
	const store = machine.world.store!;
	const {fields, isSet} = table!;
	const {exactDecimals} = machine.world;
	const pattern = exactDecimals ? decimalPattern(fields, args.map(deref)) : args.map(deref);
	const start = pattern && selection(table!, pattern, store.dialect);
	if (start === undefined) return null;
	const rows = new Rows(store, isSet ? start : {...start, sql: start.sql.replace('SELECT', 'SELECT DISTINCT')}, start);
	const read = (cell: Cell, {type}: Field): Term =>
		exactDecimals ? toDecimal(termOf(cell, type)) : termOf(cell, type);
	const visit = (row: Cell[]): Frame | null =>
		args.every((arg, index) => machine.unify(arg, read(row[index], fields[index]))) ? then() : null;
	return perform(machine, rows.page(), page => eachRow(machine, rows, page, visit));
}

/** The rows of the table, and then the clauses. A row that is a clause too, as an assumption may be, answers as one. */
export const callStored: Reasoner = (machine, predicate, args, next, parent) => {
	const {functor, clauses} = predicate;
	const cursor = clauses.select(args, machine.world.knowledge.generation);
	if (cursor.upcoming !== null) machine.pushChoice(new Frame(retryClause, next, parent, cursor, predicate.module));
	const account = new DeferredProof(functor, storedProof);
	machine.builtin = predicate;
	return matchRows(machine, predicate, args, () => {
		if (clauses.size > 0 && findFact(machine.world.knowledge, predicate, compound(functor, args))) return null;
		if (parent !== null) machine.enter(account, args, parent);
		return next;
	});
};

export function storedProof(goal: Term): Proof {
	return {goal, by: 'stored', premises: []};
}
