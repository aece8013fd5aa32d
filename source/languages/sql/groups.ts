/**
 * `group by` and aggregates. One row of the group gives its key, and each aggregate goes over the tables again.
 *
 *   select origin, min(fare) from flight group by origin
 *     →   flight(Origin, _, _), aggregate_all(min(Fare), flight(Origin, _, Fare), Min)
 */
import {atom, struct, type Term} from '../../terms/term.js';
import {Fault} from '../cursor.js';
import {Body} from './body.js';
import {valueOf} from './expressions.js';
import {fieldOf, named, type Scope} from './scope.js';
import {fingerprint, unsupported, type Expression, type Of, type Select} from './syntax.js';
import {readRelation, readTables} from './tables.js';
import {isNumber, NOTHING, plain, requirePresent, settle, TYPE_NAMES, widen, type Value} from './values.js';

type Aggregate = Of<'aggregate'>;

/** Adds the premises that give each group, and returns what may be said of it. */
export function readGroups(select: Select, outer: Scope, body: Body): Scope {
	// With no key there is one group, even of no rows.
	const scope = readTables(select, outer, select.groupBy.length > 0 ? body : new Body());
	const keys = select.groupBy.map(key => keyOf(key, select, scope));
	const values = keys.map(key => settle(valueOf(key, scope, body), body));
	const aggregates = new Map(select.aggregates.map(aggregate => [fingerprint(aggregate), aggregate]));
	const results = new Members(select, outer, keys, values).summarise([...aggregates.values()], body);
	const group = {
		keys: new Set(keys.flatMap(key => (key.kind === 'column' ? fieldOf(key, scope) : []))),
		values: new Map([
			...keys.map((key, index) => [fingerprint(key), values[index]] as const),
			...[...aggregates.keys()].map((key, index) => [key, results[index]] as const),
		]),
	};
	return {...scope, group};
}

/** A key may be the number or the name of an item. */
function keyOf(key: Expression, {items}: Select, {fields}: Scope): Expression {
	if (key.kind === 'constant' && key.type === 'integer') {
		const position = Number(key.value);
		const item = items[position - 1] as Select['items'][number] | undefined;
		if (item?.kind === 'value' && items.slice(0, position).every(({kind}) => kind === 'value')) return item.expression;
		throw new Fault(`The select list has no expression number ${position}.`, key.at);
	}

	if (key.kind !== 'column' || key.table !== undefined || named(key.name, fields).length > 0) return key;
	const item = items.find(item => item.kind === 'value' && item.name === key.name);
	return item?.kind === 'value' ? item.expression : key;
}

/** The rows of one group. */
class Members {
	constructor(
		private readonly select: Select,
		private readonly outer: Scope,
		private readonly keys: readonly Expression[],
		private readonly values: readonly Value[],
	) {}

	/** All but `count` are null when there is nothing to aggregate. Those that are null together share an alternative. */
	summarise(aggregates: readonly Aggregate[], body: Body): Value[] {
		const batches = new Map<string, {present: Body; aggregates: Aggregate[]; results: Term[]}>();
		const values = aggregates.map(aggregate => {
			const result = body.variable(aggregate.operation);
			const {type, nulls} = this.member(aggregate, new Body());
			if (type === 'null') return aggregate.operation === 'count' ? plain(0, 'integer') : NOTHING;
			if (aggregate.operation === 'count' || (this.keys.length > 0 && nulls.length === 0))
				return plain(result, this.fold(aggregate, result, body));

			const key = nulls.length === 0 ? '' : fingerprint(aggregate.operand!);
			const batch = batches.get(key) ?? {present: new Body(), aggregates: [], results: []};
			batches.set(key, batch);
			batch.aggregates.push(aggregate);
			batch.results.push(result);
			return plain(result, this.fold(aggregate, result, batch.present), true);
		});

		for (const {present, aggregates, results} of batches.values()) {
			// The others fail when there are no rows, but a sum would be 0.
			if (aggregates.every(({operation}) => operation === 'sum')) this.someMember(aggregates[0], present);
			const [absent, any] = [new Body(), new Body()];
			this.member(aggregates[0], any);
			absent.deny(any);
			body.orNull(present, absent, results);
		}

		return values;
	}

	private fold(aggregate: Aggregate, result: Term, body: Body): Value['type'] {
		const {operation, isDistinct, at} = aggregate;
		const isExtreme = operation === 'min' || operation === 'max';
		const inner = new Body(true);
		const value = isDistinct && !isExtreme ? this.distinctMember(aggregate, inner) : this.member(aggregate, inner);
		if (inner.mayRepeat && !isExtreme) throw unsupported('An aggregate of this subquery', at);
		if (operation === 'count') {
			body.add(struct('aggregate_all', atom(operation), inner.goal, result));
			return 'integer';
		}

		if (isNumber(value.type)) {
			const {term, type} = operation === 'avg' ? widen(value, 'real') : value;
			// The sum of no floats is an integer, and a database could not be told that there are some.
			const total = operation === 'sum' && type === 'real' ? body.variable(operation) : result;
			body.add(struct('aggregate_all', struct(operation, term), inner.goal, total));
			if (total !== result) body.add(struct('is', result, struct('float', total)));
			return type;
		}

		if (!isExtreme) throw new Fault(`${operation} takes numbers, and is given ${TYPE_NAMES[value.type]}.`, at);
		// aggregate_all/3 knows only numbers. The least text is one that no other comes before.
		this.someMember(aggregate, body, result);
		inner.add(struct(operation === 'min' ? '@<' : '@>', value.term, result));
		body.deny(inner);
		return value.type;
	}

	/** Adds the premises for a row of the group whose operand is not null, and returns the operand. */
	private member({operand}: Aggregate, body: Body): Value {
		const scope = readTables(this.select, this.outer, body);
		for (const [index, key] of this.keys.entries())
			body.equate(this.values[index].term, settle(valueOf(key, scope, body), body).term);
		const value = operand ? valueOf(operand, scope, body) : plain(1, 'integer');
		requirePresent(value, body);
		return value;
	}

	private someMember(aggregate: Aggregate, body: Body, operand?: Term): void {
		const member = new Body();
		const {term} = this.member(aggregate, member);
		if (operand !== undefined) member.equate(operand, term);
		body.add(member.goal);
		body.mayRepeat = true;
	}

	/** A relation is a set, so one that holds the keys and the operand has each value once. */
	private distinctMember(aggregate: Aggregate, body: Body): Value {
		const {select, outer, keys, values} = this;
		const operand = aggregate.operand!;
		const purpose = `distinct_${operand.kind === 'column' ? operand.name : 'value'}`;
		const relation = outer.database.auxiliary(aggregate, purpose, () => {
			const rows = new Body();
			const scope = readTables(select, {...outer, fields: [], outer, barrier: 'an aggregate with distinct'}, rows);
			const outputs = [...keys, operand].map(each => ({
				name: each.kind === 'column' ? each.name : 'value',
				value: settle(valueOf(each, scope, rows), rows),
				at: each.at,
			}));
			return [{body: rows, outputs, at: select.at, place: select.place}];
		});
		const fields = readRelation(relation, purpose, body).map(({value}) => value);
		for (const [index, {term}] of values.entries()) body.equate(term, fields[index].term);
		requirePresent(fields.at(-1)!, body);
		return fields.at(-1)!;
	}
}
