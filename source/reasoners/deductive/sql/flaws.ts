/**
 * Plain SQL is right for a column only if it holds no NULL and no value of another type, which a schema seldom promises.
 * So SQL is written on trust, the columns that it trusted are then looked at, and it is written again if need be.
 */
import {isNullText, NULL} from '../../../knowledge/relation.js';
import type {Field, Flaw, Table} from '../../../knowledge/table.js';
import {quoteName, type Dialect} from '../../../storage/database/dialect.js';
import type {Store} from '../../../storage/database/store.js';
import type {Job} from '../../../terms/job.js';
import type {Term} from '../../../terms/term.js';

/** That a stored column may have a flaw. They are interned. */
export type Doubt = {readonly table: Table; readonly field: Field; readonly flaw: Flaw};

/** For a NULL that a rule gives, where there is nothing to look at. */
export const SURELY_NULL = {flaw: 'null'} as Doubt;

/** For the atom and the string that a rule gives, both written as the text 'null'. */
const SURELY_ATOM = {flaw: 'atomNull'} as Doubt;
const SURELY_STRING = {flaw: 'stringNull'} as Doubt;

export function doubtsOfConstant(term: Term): Doubt[] {
	if (term === NULL) return [SURELY_ATOM];
	return isNullText(term) ? [SURELY_STRING] : [];
}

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
	private readonly known = new Map([SURELY_NULL, SURELY_ATOM, SURELY_STRING].map(doubt => [doubt, true]));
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
			const isFlawed = yield* isSo(doubt, store);
			this.known.set(doubt, isFlawed);
			this.trusted.delete(doubt);
			if (isFlawed) isSound = false;
		}

		return isSound;
	}
}

/** No index finds SQLite's stray values, so a verdict is kept until this session or another program writes. */
const verdicts = new WeakMap<Doubt, {readonly state: string; readonly isFlawed: boolean}>();

function* isSo(doubt: Doubt, store: Store): Job<boolean> {
	const {dialect, writes} = store;
	if (!dialect.isLoose || doubt.flaw !== 'stray' || doubt.table.isView) return yield* search(doubt, store);
	const {cells} = yield* store.run({sql: `SELECT ${dialect.state([])[0]}`, width: 1});
	const state = `${cells[0]} ${writes.versionOf([doubt.table])}`;
	if (verdicts.get(doubt)?.state !== state) verdicts.set(doubt, {state, isFlawed: yield* search(doubt, store)});
	return verdicts.get(doubt)!.isFlawed;
}

function* search(doubt: Doubt, store: Store): Job<boolean> {
	const sql = `SELECT 1 FROM ${quoteName(doubt.table.name)} WHERE ${symptomOf(doubt, store.dialect)} LIMIT 1`;
	return (yield* store.run({sql, width: 1})).cells.length > 0;
}

function symptomOf({field: {storedName, type, read, isWide}, flaw}: Doubt, {isLoose}: Dialect): string {
	const column = quoteName(storedName);
	const value = read(column);
	if (flaw === 'null') return `${column} IS NULL`;
	if (flaw !== 'stray') return `${value} = 'null'`;
	const isSmall = `${column} BETWEEN -${Number.MAX_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER}`;
	if (!isLoose) return isWide ? `NOT ${isSmall}` : `NOT abs(${value}) < 'Infinity'`;
	switch (type) {
		case 'integer':
			return `typeof(${column}) NOT IN ('integer', 'null')`;
		case 'boolean':
			return `${value} NOT IN (0, 1)`;
		case 'real':
			return `NOT (${isSmall} OR typeof(${column}) = 'real' AND abs(${column}) < 9e999)`;
		case 'text':
			return `typeof(${value}) NOT IN ('text', 'null') OR ${isLatin(value)}`;
	}
}

/** SQLite reads a broken sequence of UTF-8 as U+FFFD, and a lone byte below C0 as the character that C2 would begin. */
function isLatin(text: string): string {
	const has = (characters: string): string => `${text} GLOB '*[' || ${characters} || ']*'`;
	const isBroken = `${has('char(65533)')} OR ${has('char(128, 45, 191)')} AND NOT instr(CAST(${text} AS BLOB), x'c2')`;
	return `${text} GLOB '*[^ -~]*' AND (${isBroken})`;
}
