/** The tables that one search is filling. They are its own, so a search that is stopped leaves none half full. */
import type {Step} from '../../../blackboard/step.js';
import type {Clause} from '../../../knowledge/clause.js';
import type {Predicate} from '../../../knowledge/module.js';
import type {VariantMap} from '../../../terms/variants.js';
import type {Choice, Frame, Machine} from '../machine.js';
import {mapOfCopies} from './copies.js';
import type {Consumer, Table} from './table.js';

/** One clause at work for a table. `start` is the record before it, and `exit` takes its answers. */
export type Attempt = {
	readonly table: Table;
	readonly clause: Clause | undefined;
	readonly start: Step;
	readonly exit: Frame;
};

/** The first call of a table, until it returns. As in Tarjan's algorithm, `lowest` is the oldest position that it needs. */
export type Pass = {
	readonly caller: Pass | undefined;
	readonly position: number;
	lowest: number;
	/** How many consumers were ready when it began. Those are for older passes to resume. */
	readonly mark: number;
	/** What is running for it, which may be a clause of a newer table, and the choice point at which that ends. */
	attempt?: Attempt;
	base?: Choice;
};

const evaluations = new WeakMap<object, Evaluation>();

export function evaluationOf(machine: Machine): Evaluation {
	const owner = machine.isLive ? machine : machine.mode;
	if (!evaluations.has(owner)) evaluations.set(owner, new Evaluation());
	return evaluations.get(owner)!;
}

export class Evaluation {
	/** The innermost pass in progress. */
	current: Pass | undefined;

	/** The incomplete tables, oldest first. */
	private readonly stack: Table[] = [];
	/** The consumers that have answers to take. */
	private readonly ready: Consumer[] = [];
	private readonly begun = new Map<object | null, Map<Predicate, VariantMap<Table>>>();

	/** The tables begun under some assumptions, since the same goal may have other answers under others. */
	tablesUnder(hypothesis: object | null, predicate: Predicate): VariantMap<Table> {
		if (!this.begun.has(hypothesis)) this.begun.set(hypothesis, new Map());
		const byPredicate = this.begun.get(hypothesis)!;
		if (!byPredicate.has(predicate)) byPredicate.set(predicate, mapOfCopies());
		return byPredicate.get(predicate)!;
	}

	begin(table: Table): Pass {
		const position = (table.position = this.stack.push(table) - 1);
		this.current?.attempt!.table.needs.push(table);
		return (this.current = {caller: this.current, position, lowest: position, mark: this.ready.length});
	}

	dependOn(table: Table): void {
		const pass = this.current!;
		const {needs} = pass.attempt!.table;
		pass.lowest = Math.min(pass.lowest, table.position!);
		if (needs.at(-1) !== table) needs.push(table);
	}

	/** Call when a table has gained an answer. */
	wake({waiting}: Table): void {
		for (const consumer of waiting) this.ready.push(consumer);
		waiting.length = 0;
	}

	/** The consumers that a pass is to resume next. One that needs an older table leaves them to that table's pass. */
	takeReady({lowest, position, mark}: Pass): Consumer[] {
		return lowest < position ? [] : this.ready.splice(mark);
	}

	/** Returns to the caller, and gives the tables that are now complete. */
	end(pass: Pass): Table[] {
		this.leave(pass);
		return pass.lowest < pass.position ? [] : this.release(pass, true);
	}

	/** Throws away the tables of a pass that an exception or a cut has left unfinished. */
	abandon(pass: Pass): void {
		this.leave(pass);
		this.ready.length = pass.mark;
		this.release(pass, false);
	}

	/** The caller needs whatever the pass did. */
	private leave({caller, lowest}: Pass): void {
		this.current = caller;
		if (caller) caller.lowest = Math.min(caller.lowest, lowest);
		else this.begun.clear();
	}

	private release({position}: Pass, isComplete: boolean): Table[] {
		const tables = this.stack.splice(position);
		for (const table of tables) table.close(isComplete);
		return tables;
	}
}
