/**
 * Plain SQL is right for a column only if it holds no NULL and no value of another type, which a schema seldom promises.
 * So SQL is written on trust, the columns that it trusted are then looked at, and it is written again if need be.
 */
import type {Field, Flaw, Table} from '../../../knowledge/table.js';
import {quoteName} from '../../../storage/database/dialect.js';
import type {Store} from '../../../storage/database/store.js';
import type {Job} from '../../../terms/job.js';

/** That a stored column may have a flaw. They are interned. */
export type Doubt = {readonly table: Table; readonly field: Field; readonly flaw: Flaw};

/** For a NULL that a rule gives, where there is nothing to look at. */
export const SURELY_NULL = {flaw: 'null'} as Doubt;

const doubts = new WeakMap<Field, Doubt[]>();

export function doubtsOf(table: Table, field: Field): Doubt[] {
	if (!doubts.has(field))
		doubts.set(
			field,
			field.flaws.map(flaw => ({table, field, flaw})),
		);
	return doubts.get(field)!;
}

export class Flaws {
	private readonly known = new Map([[SURELY_NULL, true]]);
	private readonly trusted = new Set<Doubt>();

	has(among: readonly Doubt[], flaw: Flaw): boolean {
		const relevant = among.filter(doubt => doubt.flaw === flaw);
		for (const doubt of relevant) if (!this.known.has(doubt)) this.trusted.add(doubt);
		return relevant.some(doubt => this.known.get(doubt));
	}

	/** Whether all the trust was well placed. */
	*verify(store: Store): Job<boolean> {
		let isSound = true;
		for (const doubt of this.trusted) {
			const sql = `SELECT 1 FROM ${quoteName(doubt.table.name)} WHERE ${symptomOf(doubt)} LIMIT 1`;
			const isFlawed = (yield* store.run({sql, width: 1})).cells.length > 0;
			this.known.set(doubt, isFlawed);
			this.trusted.delete(doubt);
			if (isFlawed) isSound = false;
		}

		return isSound;
	}
}

/** SQLite sorts numbers before text, so most of these can use an index. */
function symptomOf({field: {storedName, type}, flaw}: Doubt): string {
	const column = quoteName(storedName);
	if (flaw === 'null') return `${column} IS NULL`;
	if (type === 'integer') return `typeof(${column}) NOT IN ('integer', 'null')`;
	if (type === 'boolean') return `${column} NOT IN (0, 1)`;
	return type === 'text' ? `${column} < ''` : `${column} >= ''`;
}
