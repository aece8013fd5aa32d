/** What the names in an expression mean. */
import type {Column} from '../../knowledge/table.js';
import type {Place} from '../../syntax/diagnostic.js';
import {slipsBetween} from '../../syntax/spelling.js';
import {Fault} from '../cursor.js';
import {quote, type Token} from '../scanner.js';
import type {Body} from './body.js';
import {unsupported, type Of, type Name, type Rows, type Type} from './syntax.js';
import type {Value} from './values.js';

/** A predicate that selects can read. */
export type Relation = {
	readonly name: string;
	readonly columns: readonly (Omit<Column, 'type'> & {readonly type: Type})[];
};

/** A column of a table in `from`. One that `using` has merged with another can only be named with its table. */
export type Field = {readonly table: string; readonly name: string; readonly value: Value; readonly isMerged?: boolean};

export type Output = {readonly name: string; readonly table?: string; readonly value: Value; readonly at: Token};

/** One way to give rows, and so one clause. Its values are constants and variables. */
export type Branch = {
	readonly body: Body;
	readonly outputs: readonly Output[];
	readonly at: Token;
	readonly place: Place;
	readonly isAssumed?: boolean;
};

/** The database as some assumptions leave it. */
export type Database = {
	relation(name: Name): Relation;
	/** A relation for a part of the statement, which is made only once however often the part is translated. */
	auxiliary(part: object, purpose: string, branches: () => Branch[]): Relation;
	branches(rows: Rows, outer: Scope): Branch[];
	/** Counts a step of the translation, which can grow much faster than the text. */
	spend(at: Token): void;
};

/** What is known of a group: its key columns, and by fingerprint its other keys and its aggregates. */
type Group = {readonly keys: ReadonlySet<Field>; readonly values: ReadonlyMap<string, Value>};

export type Scope = {
	readonly database: Database;
	readonly fields: readonly Field[];
	readonly outer?: Scope;
	readonly group?: Group;
	/** Of the select that it belongs to. */
	readonly place?: Place;
	/** Names the construct, if it is one that cannot see the columns further out. */
	readonly barrier?: string;
};

export function fieldOf({table, name, at}: Of<'column'>, innermost: Scope): Field {
	let barrier: string | undefined;
	const seen: Field[] = [];
	for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
		const fields = scope.fields.filter(field => (table === undefined ? !field.isMerged : field.table === table));
		const [field, rival] = named(name, fields);
		if (rival) {
			const hints = field.table === rival.table ? [] : [`Write ${field.table}.${name} or ${rival.table}.${name}.`];
			throw new Fault(`More than one column is named ${quote(name)}.`, at, hints);
		}

		if (field && barrier) throw unsupported(`A column of an outer select in ${barrier}`, at);
		if (field) return visible(field, scope, at);
		seen.push(...fields);
		if (table !== undefined && fields.length > 0) break;
		barrier ??= scope.barrier;
	}

	if (table !== undefined && seen.length === 0) throw noTable(table, innermost, at);
	const known = seen.map(field => field.name);
	const hints = choices(name, known, 'columns');
	if (at.kind === 'quoted' && table === undefined) hints.unshift('Text goes in single quotes.');
	throw new Fault(`There is no column ${quote(name)}${table === undefined ? '' : ` in ${quote(table)}`}.`, at, hints);
}

export function visible(field: Field, {group}: Scope, at: Token): Field {
	if (!group || group.keys.has(field)) return field;
	throw new Fault(`The column ${quote(field.name)} must be in group by, or inside an aggregate.`, at);
}

export function noTable(table: string, {fields}: Scope, at: Token): Fault {
	const tables = fields.map(field => field.table);
	return new Fault(`There is no table ${quote(table)} in this select.`, at, choices(table, tables, 'tables'));
}

/** Other files may name their columns with capitals, which a name without quotes has lost. */
export function named<Each extends {readonly name: string}>(name: string, all: readonly Each[]): Each[] {
	const exact = all.filter(each => each.name === name);
	return exact.length > 0 ? exact : all.filter(each => each.name.toLowerCase() === name);
}

const MOST_CHOICES = 12;

/** A hint for a name that is not among those known. */
export function choices(wanted: string, known: readonly string[], what: string): string[] {
	const names = [...new Set(known)];
	const near = names.find(name => slipsBetween(wanted, name) !== undefined);
	if (near !== undefined) return [`Did you mean ${near}?`];
	return names.length === 0 || names.length > MOST_CHOICES ? [] : [`The ${what} are: ${names.join(', ')}.`];
}
