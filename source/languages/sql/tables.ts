/**
 * `from` and `where` to premises.
 *
 *   from town left join road on road.origin = town.name   →   town(N), (road(N, D) ; \+ road(N, _), D = null)
 */
import {struct} from '../../terms/term.js';
import {Fault} from '../cursor.js';
import {quote} from '../scanner.js';
import {Body} from './body.js';
import {demand} from './expressions.js';
import {fieldOf, named, type Field, type Relation, type Scope} from './scope.js';
import type {Select, Table} from './syntax.js';
import {compare, plain} from './values.js';

const MOST_TABLES = 1000;

/** Adds the premises that give each row of a select before it is grouped, and returns the row's columns. */
export function readTables({from, where, place}: Select, outer: Scope, body: Body): Scope {
	let scope: Scope = {database: outer.database, fields: [], outer, place};
	if (from.length > MOST_TABLES)
		throw new Fault(`A select may read at most ${MOST_TABLES} tables.`, from[MOST_TABLES].alias.at, [
			'Give some of the joins definitions of their own.',
		]);
	for (const table of from) {
		const {text, at} = table.alias;
		if (scope.fields.some(field => field.table === text))
			throw new Fault(`Two tables are named ${quote(text)}.`, at, [`Give one an alias, as in: ${text} as other.`]);
		scope = {...scope, fields: [...scope.fields, ...(table.isOptional ? leftJoin : join)(table, scope, body)]};
	}

	if (where) demand(where, scope, body);
	return scope;
}

/** Adds a premise for any row of a relation. */
export function readRelation({name, columns}: Relation, table: string, body: Body): Field[] {
	const fields = columns.map(({name, type, isNullable, isForeign}) => ({
		table,
		name,
		value: {...plain(body.variable(name), type, isNullable), isForeign},
	}));
	body.add(struct(name, ...fields.map(({value}) => value.term)));
	return fields;
}

function join({source, alias, on, using = []}: Table, scope: Scope, body: Body): Field[] {
	const {database} = scope;
	database.spend(alias.at);
	const relation =
		'kind' in source
			? database.auxiliary(source, alias.text, () =>
					database.branches(source, {...scope, fields: [], barrier: 'a subquery in from'}),
				)
			: database.relation(source);
	const fields = readRelation(relation, alias.text, body);
	if (on) demand(on, {...scope, fields: [...scope.fields, ...fields]}, body);
	for (const {text: name, at} of using) {
		const [left, right] = [scope.fields, fields].map(side =>
			fieldOf({kind: 'column', at, name}, {database, fields: side}),
		);
		compare('=', left.value, right.value, body, at);
	}

	const merged = using.flatMap(({text}) => named(text, fields));
	return fields.map(field => ({...field, isMerged: merged.includes(field)}));
}

function leftJoin(table: Table, scope: Scope, body: Body): Field[] {
	const [present, absent, partner] = [new Body(body.isCounted), new Body(), new Body()];
	const fields = join(table, scope, present);
	const results = fields.map(({name}) => body.variable(name));
	for (const [index, {value}] of fields.entries()) present.equate(results[index], value.term);
	join(table, scope, partner);
	absent.deny(partner);
	const known = results.filter((_, index) => fields[index].value.nulls.length === 0);
	body.orNull(present, absent, results, known);
	return fields.map((field, index) => ({...field, value: plain(results[index], field.value.type, true)}));
}
