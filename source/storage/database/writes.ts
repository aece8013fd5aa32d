import type {Table} from '../../knowledge/table.js';
import {ANY_TABLE} from './protocol.js';

/** When this session last changed each table. A rollback puts the times back with the rows. */
export class Writes {
	private clock = 0;
	private times = new Map<string, number>();
	private readonly saved: Map<string, number>[] = [];

	note(table: string): void {
		this.times.set(table, ++this.clock);
	}

	/** It differs from an earlier one if the session has changed these tables in between. A view may read any. */
	versionOf(tables: readonly Table[]): number {
		const names = tables.some(({isView}) => isView) ? [...this.times.keys()] : tables.map(({name}) => name);
		return Math.max(...[ANY_TABLE, ...names].map(name => this.times.get(name) ?? 0));
	}

	begin(): void {
		this.saved.push(new Map(this.times));
	}

	end(isKept: boolean): void {
		const before = this.saved.pop();
		if (!isKept && before) this.times = before;
	}
}
