/**
 * Selects to branches, each of which becomes a clause. `union` gives more branches, and `except` a negation in each.
 *
 *   select a from r union select a from s except select a from t   →   r(A), \+ t(A)     s(A), \+ t(A)
 */
import {Fault} from '../cursor.js';
import {quote} from '../scanner.js';
import {Body} from './body.js';
import {demand, valueOf} from './expressions.js';
import {readGroups} from './groups.js';
import {noTable, visible, type Branch, type Output, type Relation, type Scope} from './scope.js';
import type {Item, Rows, Select} from './syntax.js';
import {readRelation, readTables} from './tables.js';
import {commonType, identify, settle, TYPE_NAMES, widen} from './values.js';

/** A test against more rows than this, written out as constants, is made against a relation that holds them. */
const FEW_ROWS = 6;

export function branchesOf(rows: Rows, outer: Scope): Branch[] {
	if (rows.kind === 'select') return [branchOf(rows, outer)];
	let branches = branchesOf(rows.first, outer);
	for (const {operator, rows: operand} of rows.rest) {
		if (operator === 'except') for (const branch of branches) exclude(branch, () => lookUp(operand, outer));
		else if (operator === 'intersect') branches = branches.map(branch => restrict(branch, lookUp(operand, outer)));
		else for (const branch of branchesOf(operand, outer)) branches.push(checkWidth(branch, branches[0].outputs.length));
	}

	return branches;
}

/** The branches of rows that another row is tested against. */
export function lookUp(rows: Rows, outer: Scope): Branch[] {
	if (rows.kind === 'select' || rows.rest.length < FEW_ROWS || !isConstant(rows)) return branchesOf(rows, outer);
	const relation = outer.database.auxiliary(rows, 'listed', () => branchesOf(rows, outer));
	let first: Rows = rows;
	while (first.kind === 'chain') first = first.first;
	return [everyRow(relation, first)];
}

export function everyRow(relation: Relation, {at, place}: Pick<Branch, 'at' | 'place'>): Branch {
	const body = new Body();
	return {body, at, place, outputs: readRelation(relation, relation.name, body).map(field => ({...field, at}))};
}

export function exclude(branch: Branch, others: () => Branch[]): void {
	for (const other of others()) branch.body.deny(matching(branch, other));
}

function restrict(branch: Branch, others: readonly Branch[]): Branch {
	branch.body.either(others.map(other => matching(branch, other)));
	return branch;
}

function matching({outputs}: Branch, other: Branch): Body {
	for (const [index, {value, at}] of checkWidth(other, outputs.length).outputs.entries())
		identify(outputs[index].value, value, other.body, at);
	return other.body;
}

function checkWidth(branch: Branch, width: number, owner = 'the first select'): Branch {
	const {length} = branch.outputs;
	if (length === width) return branch;
	throw new Fault(`This gives ${length} ${length === 1 ? 'column' : 'columns'}, but ${owner} has ${width}.`, branch.at);
}

/** The columns that hold the rows of all the branches, named as in the first. */
export function columnsOf(branches: readonly Branch[]): Relation['columns'] {
	return branches[0].outputs.map(({name, value}, index) => {
		const outputs = branches.map(({outputs}) => outputs[index]);
		const type = outputs.reduce(
			(type, {value, at}) => commonType(type, value.type, at, 'in a column with'),
			value.type,
		);
		return {name, type, isNullable: outputs.some(({value}) => value.nulls.length > 0)};
	});
}

/** The branch with its values in the types of a relation's columns. */
export function fitted(branch: Branch, {name, columns}: Relation): Branch {
	const outputs = checkWidth(branch, columns.length, quote(name)).outputs.map((output, index) => {
		const {type, name: column} = columns[index];
		const value = widen(output.value, type);
		if (value.type === type || value.type === 'null') return {...output, value: settle(value, branch.body)};
		const clash = `The column ${quote(column)} of ${quote(name)} takes ${TYPE_NAMES[type]}, and this is ${TYPE_NAMES[value.type]}.`;
		const hints = type === 'integer' && value.type === 'real' ? ['cast(… as integer) drops the fraction.'] : [];
		throw new Fault(clash, output.at, hints);
	});
	return {...branch, outputs};
}

function branchOf(select: Select, outer: Scope): Branch {
	const {items, groupBy, having, aggregates, at, place} = select;
	const body = new Body();
	const isGrouped = groupBy.length > 0 || aggregates.length > 0 || having !== undefined;
	const scope = (isGrouped ? readGroups : readTables)(select, outer, body);
	if (having) demand(having, scope, body);
	return {body, outputs: items.flatMap(item => outputsOf(item, scope, body)), at, place};
}

function outputsOf(item: Item, scope: Scope, body: Body): Output[] {
	const {at} = item;
	if (item.kind === 'value') {
		const {expression, name} = item;
		const table = expression.kind === 'column' && expression.name === name ? expression.table : undefined;
		return [{name, table, value: settle(valueOf(expression, scope, body), body), at}];
	}

	const fields = scope.fields.filter(({table, isMerged}) =>
		item.table === undefined ? !isMerged : table === item.table,
	);
	if (fields.length > 0) return fields.map(field => ({...visible(field, scope, at), at}));
	throw item.table === undefined ? new Fault('There is no "from" for * to read.', at) : noTable(item.table, scope, at);
}

const constancy = new WeakMap<Rows, boolean>();

function isConstant(rows: Rows): boolean {
	if (rows.kind === 'select') {
		const {from, where, having, items} = rows;
		const isLiteral = (item: Item): boolean => item.kind === 'value' && item.expression.kind === 'constant';
		return from.length === 0 && !where && !having && items.every(isLiteral);
	}

	if (!constancy.has(rows))
		constancy.set(rows, isConstant(rows.first) && rows.rest.every(({rows}) => isConstant(rows)));
	return constancy.get(rows)!;
}
