/** Tells the proofs of a run whether a table in which it looked up rows has changed since. */
import {DeferredProof} from '../../blackboard/step.js';
import type {Table} from '../../knowledge/table.js';
import {Stamp} from '../../storage/database/stamp.js';
import type {Store} from '../../storage/database/store.js';
import type {Job} from '../../terms/job.js';
import type {Functor} from '../../terms/term.js';
import type {Machine} from './machine.js';

/** A loop that updates a table and reads it would otherwise take a stamp at each turn. */
const MILLISECONDS_BETWEEN_STAMPS = 50;
const MILLISECONDS_TO_CHECK = 3000;

export class TableWatch {
	private stamp: Stamp | undefined;
	private stampedAt = -Infinity;
	private isChangedByOthers = false;

	static of({run, world}: Machine, table: Table): TableWatch {
		if (!run.watches.has(table)) run.watches.set(table, new TableWatch(world.store!, table));
		return run.watches.get(table) as TableWatch;
	}

	private constructor(
		private readonly store: Store,
		private readonly table: Table,
	) {}

	/** Does a job that reads the table. */
	*over<Result>(job: Job<Result>): Job<Result> {
		if (!this.stamp?.isUntouchedBySession && performance.now() - this.stampedAt > MILLISECONDS_BETWEEN_STAMPS) {
			this.stamp = yield* Stamp.take(this.store, [this.table]);
			this.stampedAt = performance.now();
		}

		return yield* job;
	}

	/** The account of a row that has just been read. */
	account(functor: Functor): DeferredProof {
		const version = (): number => this.store.writes.versionOf([this.table]);
		const then = version();
		return new DeferredProof(functor, goal => {
			const isOutdated = this.isChangedByOthers || version() !== then;
			return {goal, by: 'stored', premises: [], isOutdated};
		});
	}

	/** Asks the database whether another program has changed the table. */
	check(): boolean {
		const {stamp, store} = this;
		if (this.isChangedByOthers || !stamp?.isUntouchedBySession) return this.isChangedByOthers;
		const isOutdated = store.within(performance.now() + MILLISECONDS_TO_CHECK, stamp.isOutdated());
		return (this.isChangedByOthers = isOutdated === true && stamp.isUntouchedBySession);
	}
}
