/** A table that porque did not make may round a value, respell it or hand it to a trigger. Such a row is refused. */
import type {Table} from '../../knowledge/table.js';
import type {Job} from '../../terms/job.js';
import type {Term} from '../../terms/term.js';
import {refuseAsAltered, selection} from './statements.js';
import type {Store} from './store.js';

/** Raises an error unless a row that has just been added can be found. The transaction must then be rolled back. */
export function* readBack(store: Store, table: Table, row: readonly Term[]): Job<void> {
	if (yield* isPresent(store, table, row)) return;
	for (const [index, field] of table.fields.entries()) {
		if (!(yield* isPresent(store, {...table, fields: [field]}, [row[index]]))) refuseAsAltered(table, field);
	}

	refuseAsAltered(table);
}

function* isPresent(store: Store, table: Table, row: readonly Term[]): Job<boolean> {
	const query = selection(table, row, store.dialect);
	return query !== undefined && (yield* store.run({...query, sql: `${query.sql} LIMIT 1`})).cells.length > 0;
}
