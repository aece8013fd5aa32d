import type {Clause} from './clause.js';
import type {Change} from './history.js';
import type {Predicate} from './module.js';

/** What the journal needs of the knowledge base. */
type Program = {
	generation: number;
	erase(predicate: Predicate, clause: Clause): void;
	noteUpdate(predicate: Predicate, clause: Clause, undo: number): void;
};

/** The updates of the transaction in progress, and the way to take them back. */
export class Journal {
	/** It is `null` outside a transaction. */
	changes: Change[] | null = null;
	/** Whether the updates now being made undo others. */
	isRollingBack = false;

	constructor(private readonly program: Program) {}

	get isOpen(): boolean {
		return this.changes !== null;
	}

	/** Notes stored rows that have come or gone, by a clause that is never born. */
	noteStored(predicate: Predicate, clause: Clause, isErased: boolean): void {
		clause.erased = Number(isErased);
		this.changes!.push({generation: this.program.generation, predicate, clause, undo: 0});
	}

	/** Takes updates back, at a cost that follows their number. What was erased returns to its old place. */
	rollBack(undone: readonly Change[]): void {
		const {changes, program} = this;
		this.changes = null;
		this.isRollingBack = true;
		const added = new Set<Clause>();
		const erased = new Map<Predicate, Clause[]>();
		for (const {predicate, clause, undo} of undone) {
			if (clause.born === 0) continue;
			if (undo !== 0) {
				added.add(clause);
				program.erase(predicate, clause);
			} else if (!added.has(clause) && clause.erased !== 0) {
				if (!erased.has(predicate)) erased.set(predicate, []);
				erased.get(predicate)!.push(clause);
			}
		}

		for (const [predicate, clauses] of erased) {
			predicate.clauses.restore(clauses.reverse());
			program.generation++;
			for (const clause of clauses) program.noteUpdate(predicate, clause, clause.born);
		}

		this.changes = changes;
		this.isRollingBack = false;
	}
}
