/** Updates of the predicates whose rows are in the database. */
import {Clause} from '../../knowledge/clause.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {warnOfSizes} from '../../knowledge/sizes.js';
import type {Table} from '../../knowledge/table.js';
import {decimalPattern, withFloats} from '../../storage/database/cells.js';
import {readBack} from '../../storage/database/read-back.js';
import {deletion} from '../../storage/database/statements.js';
import {copyTerm} from '../../terms/copy.js';
import {toDecimal} from '../../terms/decimals.js';
import {permissionError} from '../../terms/errors.js';
import type {Job} from '../../terms/job.js';
import {TRUE} from '../../terms/names.js';
import {atom, compound, Variable, type Compound} from '../../terms/term.js';
import {continuation, type Frame, type Machine} from '../backward/machine.js';
import {perform} from '../backward/perform.js';
import {matchRows} from '../backward/stored.js';
import type {World} from '../backward/world.js';
import {isConstrained} from './checks.js';
import {checkUpdatable, transact} from './enforce.js';
import {areConstraintsCurrent, refreshConstraints} from './stored-constraints.js';

/** Does a job that changes tables, as a transaction. It fails if the job says so, and in a search for an explanation. */
export function updateStored(machine: Machine, job: Job<boolean | void>, next: Frame): Frame | null {
	const {knowledge} = machine.world;
	if (machine.refuses('effect')) return null;

	const run = (then: Frame): Frame =>
		perform(machine, job, outcome => {
			knowledge.sealPast();
			return outcome === false ? null : then;
		});
	return transact(machine, run, next);
}

function writableTable(predicate: Predicate, world: World): Table {
	const table = predicate.table!;
	world.checkAccess('write', 'update', 'table', atom(table.name));
	if (table.isView) throw permissionError('update', 'view', atom(table.name), 'update the tables that it reads');
	checkUpdatable(predicate, world.knowledge);
	return table;
}

/** The predicates over a table on which constraints depend. Relations of one name in several modules share a table. */
function* watchersOf(world: World, table: Table): Job<Predicate[]> {
	const {knowledge} = world;
	if (table.isOwn && !areConstraintsCurrent(world)) yield* refreshConstraints(world);
	if (knowledge.declarations.constraints.length === 0) return [];
	const watchers = [...knowledge.stored].filter(
		each => each.table?.name === table.name && isConstrained(each, knowledge),
	);
	for (const watcher of watchers) checkUpdatable(watcher, knowledge);
	return watchers;
}

/** Only inside a transaction. The rows must be of the relation's types. */
export function* insertRows(world: World, predicate: Predicate, rows: readonly Compound[]): Job<void> {
	yield* writeRows(world, predicate, rows);
	for (const row of rows) warnOfSizes(world.knowledge, predicate, row);
}

function* writeRows(world: World, predicate: Predicate, rows: readonly Compound[]): Job<void> {
	const {knowledge, store} = world;
	const table = writableTable(predicate, world);
	const watchers = yield* watchersOf(world, table);
	for (const row of rows) {
		const values = knowledge.hasExactReals ? withFloats(table.fields, row.args) : row.args;
		store!.insert(table, values);
		for (const watcher of watchers) {
			const asRead = knowledge.hasExactReals ? compound(row.functor, values.map(toDecimal)) : row;
			knowledge.journal.noteStored(watcher, new Clause(asRead, TRUE, undefined, 'stored'), false);
		}

		// This writes the row at once, so a refusal by the table's own constraints belongs to this update too.
		if (!table.isOwn) yield* readBack(store!, table, values);
		else if (store!.isFull) yield* store!.flush();
	}
}

/** Whether there were any. */
function* deleteRows(world: World, predicate: Predicate, pattern: Compound): Job<boolean> {
	const {knowledge, store} = world;
	const table = writableTable(predicate, world);
	const watchers = yield* watchersOf(world, table);
	const args = knowledge.hasExactReals ? decimalPattern(table.fields, pattern.args) : pattern.args;
	const statement = args && deletion(table, args, store!.dialect);
	if (statement === undefined || (yield* store!.run(statement)).changes === 0) return false;
	for (const watcher of watchers) knowledge.journal.noteStored(watcher, new Clause(pattern, TRUE), true);
	return true;
}

/** `retract/1`. A row that another program has taken meanwhile is passed over. */
export function retractRow(machine: Machine, predicate: Predicate, head: Compound, next: Frame): Frame | null {
	const {builtin} = machine;
	return matchRows(machine, predicate, head.args, () => {
		machine.builtin = builtin;
		return updateStored(machine, deleteRows(machine.world, predicate, copyTerm(head) as Compound), next);
	});
}

/** `retractall/1`, with one statement unless a variable is repeated. */
export function retractRows(machine: Machine, predicate: Predicate, head: Compound, next: Frame): Frame | null {
	const {world} = machine;
	const variables = head.args.filter(arg => arg instanceof Variable);
	if (new Set(variables).size === variables.length) {
		return updateStored(
			machine,
			(function* () {
				yield* deleteRows(world, predicate, copyTerm(head) as Compound);
			})(),
			next,
		);
	}

	const each = (commit: Frame): Frame | null => {
		machine.pushChoice(commit);
		return retractRow(
			machine,
			predicate,
			head,
			continuation(() => null),
		);
	};

	return transact(machine, each, next);
}

/** The facts that files have stated for declared relations. They wait in memory until the constraints are all known. */
export function waitingRows({stored}: Knowledge): [Predicate, Clause[]][] {
	return [...stored].flatMap((predicate): [Predicate, Clause[]][] => {
		const rows = predicate.declaredIn ? predicate.clauses.all().filter(({standing}) => standing === 'stored') : [];
		return rows.length === 0 ? [] : [[predicate, rows]];
	});
}

/** Moves them to the database, all or none. */
export function storeWaitingRows(machine: Machine, next: Frame): Frame | null {
	const {world} = machine;
	const waiting = waitingRows(world.knowledge);
	if (waiting.length === 0 || world.store!.isReadOnly) return next;
	for (const [predicate, rows] of waiting) for (const row of rows) world.knowledge.erase(predicate, row);
	function* insertAll(): Job<void> {
		for (const [predicate, rows] of waiting)
			yield* writeRows(
				world,
				predicate,
				rows.map(({head}) => head as Compound),
			);
	}

	return updateStored(machine, insertAll(), next);
}
