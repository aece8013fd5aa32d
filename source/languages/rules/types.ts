/** What is known of a value before the program runs. It chooses the comparison, and says when 2 must become 2.0. */
import {Atom, Compound, Float, isInteger, struct, type Term} from '../../terms/term.js';
import {Fault} from '../cursor.js';
import {realConstant} from '../reals.js';
import type {Token} from '../scanner.js';
import type {ColumnType, Comparator, Operator} from './syntax.js';

/** A `number` is an integer or a real. `none` is the type of a column for which no rule has yet given a value. */
export type Type = ColumnType | 'number' | 'any' | 'none';

/** The term is a variable, a constant, or arithmetic that is still to be evaluated. */
export type Value = {readonly term: Term; readonly type: Type};

const WIDENING: readonly Type[] = ['integer', 'number', 'real'];

const TESTS: Record<Comparator, {readonly numbers: string; readonly terms: string; readonly opposite: Comparator}> = {
	'<': {numbers: '<', terms: '@<', opposite: '>='},
	'<=': {numbers: '=<', terms: '@=<', opposite: '>'},
	'>': {numbers: '>', terms: '@>', opposite: '<='},
	'>=': {numbers: '>=', terms: '@>=', opposite: '<'},
	'=': {numbers: '=:=', terms: '==', opposite: '<>'},
	'<>': {numbers: '=\\=', terms: '\\==', opposite: '='},
};

export function isNumber(type: Type): boolean {
	return WIDENING.includes(type);
}

export function constantValue(term: Term): Value {
	return {term, type: term instanceof Atom ? 'text' : term instanceof Float ? 'real' : 'integer'};
}

/** The type of a value that comes from one place or the other, unchanged. */
export function either(first: Type, second: Type): Type {
	if (first === second || second === 'none') return first;
	if (first === 'none') return second;
	return isNumber(first) && isNumber(second) ? 'number' : 'any';
}

/** The type of a column that takes both: integers that join reals become reals. */
export function widened(first: Type, second: Type): Type {
	const type = either(first, second);
	return type === 'number' && (first === 'real' || second === 'real') ? 'real' : type;
}

export function clashes(first: Type, second: Type): boolean {
	return (first === 'text' && isNumber(second)) || (second === 'text' && isNumber(first));
}

export function kindOf(type: Type): string {
	return type === 'text' ? 'text' : 'a number';
}

export function opposite(comparator: Comparator): Comparator {
	return TESTS[comparator].opposite;
}

export function compared(comparator: Comparator, left: Value, right: Value, at: Token): Term {
	if (clashes(left.type, right.type))
		throw new Fault(`This compares ${kindOf(left.type)} with ${kindOf(right.type)}.`, at);
	const isArithmetic = [left, right].some(({type, term}) => isNumber(type) || term instanceof Compound);
	return struct(TESTS[comparator][isArithmetic ? 'numbers' : 'terms'], left.term, right.term);
}

export function computed(operator: Operator, operands: readonly Value[], at: Token): Value {
	const has = (wanted: Type): boolean => operands.some(({type}) => type === wanted);
	if (has('text')) throw new Fault(`"${at.text}" works on numbers, and is given text.`, at);
	if (operator === '%' && has('real')) throw new Fault(`"${at.text}" works on integers, and is given a real.`, at);
	const term = struct(operator === '%' ? 'rem' : operator, ...operands.map(({term}) => term));
	if (operator === '%') return {term, type: 'integer'};
	if (has('real') || has('none')) return {term, type: has('real') ? 'real' : 'none'};
	return {term, type: operator === '/' || has('number') || has('any') ? 'number' : 'integer'};
}

/** A value as a declaration wants it. A real that must be an integer loses its fraction. */
export function converted(value: Value, type: ColumnType | undefined, at: Token): Value {
	if (type === undefined || type === value.type) return value;
	if (clashes(value.type, type))
		throw new Fault(`This is ${kindOf(value.type)}, where ${kindOf(type)} is declared.`, at);
	const {term} = value;
	if (type === 'text') return {term, type};
	if (type === 'integer') return {term: struct('truncate', term), type};
	const fitsFloat = isInteger(term) && Number.isFinite(Number(term));
	return {term: fitsFloat ? realConstant(String(term)) : struct('float', term), type};
}
