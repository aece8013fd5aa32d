/**
 * Conditions and values are read by one grammar, since a "(" may begin either, and are told apart where they are used.
 * From loosest to tightest: OR, AND, NOT, comparisons, + and -, * / and %, a sign.
 */
import {atom, Atom, integer} from '../../terms/term.js';
import {Fault, type Cursor} from '../cursor.js';
import {negatedConstant, realConstant} from '../reals.js';
import {quote, unquote, type Token} from '../scanner.js';
import type {Comparator, Condition, Expression, Operator} from './syntax.js';
import {identifier, seesBoundary, SYSTEM_FUNCTIONS, SYSTEM_PREDICATES} from './words.js';

type Formula = Condition | Expression;

const COMPARATORS = new Map<string, Comparator>([
	...(['<', '<=', '>', '>=', '=', '<>'] as const).map(symbol => [symbol, symbol] as const),
	['==', '='],
	['!=', '<>'],
]);

export function parseCondition(cursor: Cursor): Condition {
	return asCondition(disjunction(cursor), cursor);
}

export function parseExpression(cursor: Cursor): Expression {
	return asExpression(disjunction(cursor));
}

export function closeParenthesis(cursor: Cursor, opening: Token, wanted = '")"'): void {
	if (cursor.accept(')')) return;
	const isOver = seesBoundary(cursor) || cursor.peek().kind === 'quoted';
	throw isOver ? new Fault('This "(" is never closed.', opening) : cursor.expected(wanted);
}

/** It is called as soon as the formula has been read, so what is missing is missing at the cursor. */
function asCondition(formula: Formula, cursor: Cursor): Condition {
	if (isCondition(formula) || formula.kind === 'call') return formula;
	const comparison = 'a comparison (<, <=, >, >=, = or <>)';
	throw cursor.expected(formula.kind === 'variable' ? `"(" or ${comparison} after ${formula.at.text}` : comparison);
}

function asExpression(formula: Formula): Expression {
	if (!isCondition(formula)) return formula;
	throw new Fault(`A value is needed here, but ${quote(formula.at.text)} makes a condition.`, formula.at);
}

function isCondition(formula: Formula): formula is Exclude<Condition, Expression> {
	return ['and', 'or', 'not', 'comparison'].includes(formula.kind);
}

function disjunction(cursor: Cursor): Formula {
	return cursor.nested(() => connected(cursor, 'or', '||', () => connected(cursor, 'and', '&&', negation)));
}

function connected(cursor: Cursor, kind: 'and' | 'or', symbol: string, part: (cursor: Cursor) => Formula): Formula {
	const first = part(cursor);
	if (!cursor.sees(kind, symbol)) return first;
	const at = cursor.peek();
	const parts = [asCondition(first, cursor)];
	while (cursor.accept(kind, symbol)) parts.push(asCondition(part(cursor), cursor));
	return {kind, at, parts};
}

function negation(cursor: Cursor): Formula {
	const at = cursor.accept('not', '!');
	return at
		? {kind: 'not', at, operand: cursor.nested(() => asCondition(negation(cursor), cursor))}
		: comparison(cursor);
}

function comparison(cursor: Cursor): Formula {
	const left = sum(cursor);
	const comparator = COMPARATORS.get(cursor.peek().key);
	if (comparator === undefined) return left;
	const at = cursor.take();
	return {kind: 'comparison', comparator, at, left: asExpression(left), right: asExpression(sum(cursor))};
}

function sum(cursor: Cursor): Formula {
	return chain(cursor, ['+', '-'], () => chain(cursor, ['*', '/', '%'], signed));
}

function chain(cursor: Cursor, operators: readonly Operator[], operand: (cursor: Cursor) => Formula): Formula {
	let left = operand(cursor);
	while (cursor.sees(...operators)) {
		const at = cursor.take();
		const operator = at.key as Operator;
		left = {kind: 'arithmetic', operator, at, left: asExpression(left), right: asExpression(operand(cursor))};
	}

	return left;
}

function signed(cursor: Cursor): Formula {
	const at = cursor.accept('-');
	if (at === undefined) return primary(cursor);
	const operand = asExpression(cursor.nested(() => signed(cursor)));
	return operand.kind === 'constant' && !(operand.value instanceof Atom)
		? {kind: 'constant', at, value: negatedConstant(operand.value)}
		: {kind: 'negative', at, operand};
}

function primary(cursor: Cursor): Formula {
	const at = cursor.peek();
	if (at.kind === 'number' || at.kind === 'text') return constant(cursor.take());
	if (cursor.accept('(')) {
		const inner = disjunction(cursor);
		closeParenthesis(cursor, at);
		return inner;
	}

	identifier(cursor, 'a name or a constant');
	const opening = cursor.accept('(');
	// Each "_" is a variable of its own, under a name that nobody can write.
	if (opening === undefined) return {kind: 'variable', at, name: at.key === '_' ? `#${at.offset}` : at.key};
	const args = cursor.sees(')') ? [] : cursor.separated(',', () => parseExpression(cursor));
	closeParenthesis(cursor, opening, '"," or ")"');
	return call(at, args);
}

function call(at: Token, args: readonly Expression[]): Formula {
	const operator = SYSTEM_FUNCTIONS.get(at.key);
	const comparator = SYSTEM_PREDICATES.get(at.key);
	if ((operator ?? comparator) && args.length !== 2)
		throw new Fault(`${at.text} is a word of the language, and takes 2 terms, not ${args.length}.`, at);
	const [left, right] = args;
	if (operator) return {kind: 'arithmetic', operator, at, left, right};
	return comparator ? {kind: 'comparison', comparator, at, left, right} : {kind: 'call', at, args};
}

function constant(at: Token): Expression {
	const {kind, text} = at;
	if (kind === 'text') return {kind: 'constant', at, value: atom(unquote(at))};
	if (/^\d+$/.test(text)) return {kind: 'constant', at, value: integer(BigInt(text))};
	if (!Number.isFinite(Number(text))) throw new Fault('This number is too large for a real.', at);
	return {kind: 'constant', at, value: realConstant(text)};
}
