/**
 * Expressions to values, and conditions to premises. `not` is pushed down to the comparisons, so that a comparison with
 * null fails either way, as SQL's third truth value does.
 *
 *   not (a < 3 or b in (select c from t))   →   A >= 3, \+ t(B)
 */
import {isNullText} from '../../knowledge/relation.js';
import {FALSE, TRUE} from '../../terms/names.js';
import {Fault} from '../cursor.js';
import {Body} from './body.js';
import {fieldOf, type Branch, type Scope} from './scope.js';
import {fingerprint, unsupported, type Arm, type Expression, type Of, type Rows} from './syntax.js';
import {
	calculate,
	cast,
	commonType,
	compare,
	NOTHING,
	plain,
	requireNull,
	requirePresent,
	settle,
	TYPE_NAMES,
	widen,
	type Value,
} from './values.js';

const OPPOSITES: Record<string, string> = {'=': '<>', '<>': '=', '<': '>=', '>=': '<', '>': '<=', '<=': '>'};
/** Each alternative becomes a rule of its own, so a longer list of constants is made a relation. */
const SHORT_LIST = 6;
const MOST_ALTERNATIVES = 200;

export function valueOf(expression: Expression, scope: Scope, body: Body): Value {
	const {at} = expression;
	const of = (operand: Expression): Value => valueOf(operand, scope, body);
	scope.database.spend(at);
	const grouped = scope.group?.values.get(fingerprint(expression));
	if (grouped) return grouped;
	switch (expression.kind) {
		case 'constant':
			return expression.type === 'null'
				? NOTHING
				: plain(expression.value, expression.type, isNullText(expression.value));
		case 'column':
			return fieldOf(expression, scope).value;
		case 'arithmetic':
			return calculate(expression.operator, expression.operands.map(of), at);
		case 'cast':
			return cast(of(expression.operand), expression.type, at);
		case 'aggregate':
			throw new Fault(`The aggregate ${expression.operation} cannot stand here.`, at);
		case 'subquery':
			return scalar(expression.query, scope, body);
		case 'case': {
			const {subject, arms, otherwise} = expression;
			const tests = arms.map(({when, result}) => ({when: subject ? comparing(subject, '=', when) : when, result}));
			return choose(tests, otherwise, scope, body);
		}

		case 'coalesce': {
			const isKnown = (operand: Expression): Expression => ({kind: 'not', at, operand: {kind: 'isNull', at, operand}});
			const arms = expression.operands.slice(0, -1).map(result => ({when: isKnown(result), result}));
			return choose(arms, expression.operands.at(-1), scope, body);
		}

		default: {
			const holds = {when: expression, result: truth(true, expression)};
			const fails = {when: {kind: 'not', at, operand: expression}, result: truth(false, expression)} as const;
			return choose([holds, fails], undefined, scope, body);
		}
	}
}

/** Adds the premises under which a condition is true, or those under which it is false. */
export function demand(condition: Expression, scope: Scope, body: Body, isTrue = true): void {
	scope.database.spend(condition.at);
	if (condition.kind === 'not') demand(condition.operand, scope, body, !isTrue);
	else if (condition.kind !== (isTrue ? 'and' : 'or')) body.test(() => test(condition, scope, body, isTrue));
	else for (const operand of condition.operands) demand(operand, scope, body, isTrue);
}

function test(condition: Expression, scope: Scope, body: Body, isTrue: boolean): void {
	const {at} = condition;
	const of = (operand: Expression): Value => valueOf(operand, scope, body);
	const instead = (other: Expression): void => demand(other, scope, body, isTrue);
	const isKey = scope.group?.values.has(fingerprint(condition));
	if (!isKey) {
		switch (condition.kind) {
			case 'and':
			case 'or': {
				const alternatives = condition.operands.map(operand => {
					const alternative = new Body();
					demand(operand, scope, alternative, isTrue);
					return alternative;
				});
				return anyOf(alternatives, body, condition);
			}

			case 'comparison': {
				const {operator, left, right} = condition;
				return compare(isTrue ? operator : OPPOSITES[operator], of(left), of(right), body, right.at);
			}

			case 'between': {
				const {operand, low, high} = condition;
				return instead({kind: 'and', at, operands: [comparing(operand, '>=', low), comparing(operand, '<=', high)]});
			}

			case 'isNull':
				return (isTrue ? requireNull : requirePresent)(of(condition.operand), body);

			case 'exists': {
				const bodies = scope.database.branches(condition.query, scope).map(branch => branch.body);
				if (isTrue) anyOf(bodies, body, condition);
				else for (const each of bodies) body.deny(each);
				return;
			}

			case 'inQuery':
				return isAmong(settle(of(condition.operand), body), condition.query, scope, body, isTrue);

			case 'inList': {
				const {operand, choices} = condition;
				if (choices.length > SHORT_LIST && choices.every(({kind}) => kind === 'constant'))
					return instead({kind: 'inQuery', at, operand, query: asRows(condition, scope)});
				return instead({kind: 'or', at, operands: choices.map(choice => comparing(operand, '=', choice))});
			}
		}
	}

	const value = of(condition);
	if (value.type !== 'boolean' && value.type !== 'null')
		throw new Fault(`A condition is needed here, and this is ${TYPE_NAMES[value.type]}.`, at);
	body.equate(value.term, isTrue ? TRUE : FALSE);
}

function anyOf(alternatives: readonly Body[], body: Body, {at}: Pick<Expression, 'at'>): void {
	if (alternatives.length > MOST_ALTERNATIVES)
		throw unsupported(`A condition with more than ${MOST_ALTERNATIVES} alternatives`, at, 'Make them a relation.');
	body.either(alternatives);
	body.mayRepeat = true;
}

/** A value is not among some rows only if it is known to differ from each. */
function isAmong(value: Value, rows: Rows, scope: Scope, body: Body, isTrue: boolean): void {
	const each = (add: (member: Value, body: Body) => void): Body[] =>
		scope.database.branches(rows, scope).map(branch => (add(only(branch), branch.body), branch.body));
	const equal = each((member, inner) => compare('=', value, member, inner, rows.at));
	if (isTrue) return anyOf(equal, body, rows);
	const unknown = [...each(requireNull), ...each((_, inner) => requireNull(value, inner))];
	for (const inner of [...equal, ...unknown]) body.deny(inner);
}

function scalar(rows: Rows, scope: Scope, body: Body): Value {
	const hasOneRow =
		rows.kind === 'select' &&
		rows.groupBy.length === 0 &&
		!rows.having &&
		(rows.aggregates.length > 0 || (rows.from.length === 0 && !rows.where));
	if (!hasOneRow)
		throw unsupported('As a value, a subquery that may have several rows', rows.at, 'Use in, or an aggregate.');
	const [branch] = scope.database.branches(rows, scope);
	body.absorb(branch.body);
	return only(branch);
}

function only({outputs, at}: Branch): Value {
	if (outputs.length === 1) return outputs[0].value;
	throw new Fault(`This select must give one column, and gives ${outputs.length}.`, at);
}

/** Each arm holds only if none before it does. */
function choose(arms: readonly Arm[], otherwise: Expression | undefined, scope: Scope, body: Body): Value {
	const ways = [...arms, undefined].map((arm, index) => {
		const way = new Body(body.isCounted);
		for (const {when} of arms.slice(0, index)) {
			const earlier = new Body();
			demand(when, scope, earlier);
			way.deny(earlier);
		}

		if (arm) demand(arm.when, scope, way);
		const result = arm?.result ?? otherwise;
		return {way, value: result ? valueOf(result, scope, way) : NOTHING, at: (result ?? arms[0].when).at};
	});
	const type = ways.reduce((type, {value, at}) => commonType(type, value.type, at, 'an alternative to'), NOTHING.type);
	const result = body.variable();
	for (const {way, value} of ways) way.equate(result, settle(widen(value, type), way).term);
	body.either(ways.map(({way}) => way));
	const isNullable = ways.some(({value}) => value.nulls.length > 0);
	return plain(result, type, isNullable);
}

const lists = new WeakMap<Expression, Rows>();

/** The same rows each time, so that they become one relation. */
function asRows(list: Of<'inList'>, {place}: Scope): Rows {
	if (!lists.has(list)) {
		const [first, ...others] = list.choices.map((expression): Rows => {
			const {at} = expression;
			const items = [{kind: 'value', at, expression, name: 'value'} as const];
			return {kind: 'select', at, place: place!, isDistinct: false, items, from: [], groupBy: [], aggregates: []};
		});
		lists.set(list, {kind: 'chain', at: first.at, first, rest: others.map(rows => ({operator: 'union', rows}))});
	}

	return lists.get(list)!;
}

function comparing(left: Expression, operator: string, right: Expression): Expression {
	return {kind: 'comparison', at: right.at, operator, left, right};
}

function truth(isTrue: boolean, {at}: Expression): Expression {
	return {kind: 'constant', at, type: 'boolean', value: isTrue ? TRUE : FALSE};
}
