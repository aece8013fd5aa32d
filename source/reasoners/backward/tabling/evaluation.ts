/** The tables that one search is filling. They are its own, so a search that is stopped leaves none half full. */
import type {Clause} from '../../../knowledge/clause.js';
import type {Predicate} from '../../../knowledge/module.js';
import type {Choice, Machine} from '../machine.js';
import type {Table} from './table.js';
import {VariantMap} from '../../../terms/variants.js';

/** One run through the clauses for a table. As in Tarjan's algorithm, `lowest` is the oldest position that it needs. */
export type Pass = {
	readonly table: Table;
	readonly caller: Pass | undefined;
	/** The choice point at which it ends. */
	readonly choice: Choice;
	readonly position: number;
	lowest: number;
	/** The clause that is running. */
	clause?: Clause;
};

const evaluations = new WeakMap<object, Evaluation>();

export function evaluationOf(machine: Machine): Evaluation {
	const owner = machine.isLive ? machine : machine.mode;
	if (!evaluations.has(owner)) evaluations.set(owner, new Evaluation());
	return evaluations.get(owner)!;
}

class Evaluation {
	/** The innermost pass in progress. */
	current: Pass | undefined;

	/** The incomplete tables that have had their pass in this round, or are having it, oldest first. */
	private readonly stack: Table[] = [];
	private readonly positions = new Map<Table, number>();
	private readonly byPredicate = new Map<Predicate, VariantMap<Table>>();

	/** They keep their answers from one round to the next. */
	tablesOf(predicate: Predicate): VariantMap<Table> {
		if (!this.byPredicate.has(predicate)) this.byPredicate.set(predicate, new VariantMap());
		return this.byPredicate.get(predicate)!;
	}

	isInRound(table: Table): boolean {
		return this.positions.has(table);
	}

	begin(table: Table, choice: Choice): Pass {
		const position = this.stack.push(table) - 1;
		this.positions.set(table, position);
		table.isDrained = table.isMissed = false;
		return (this.current = {table, caller: this.current, choice, position, lowest: position});
	}

	dependOn(table: Table): void {
		this.current!.lowest = Math.min(this.current!.lowest, this.positions.get(table)!);
	}

	/** Returns to the caller, which needs whatever the pass did. */
	end({caller, lowest}: Pass): void {
		this.current = caller;
		if (caller) caller.lowest = Math.min(caller.lowest, lowest);
	}

	/** Takes the table of a pass out of the round, with all that came after it. */
	release({position}: Pass): Table[] {
		const tables = this.stack.splice(position);
		for (const table of tables) this.positions.delete(table);
		return tables;
	}

	/** Once nothing is being filled, what is left over may go out of date. */
	tidy(): void {
		if (this.current === undefined) this.byPredicate.clear();
	}
}
