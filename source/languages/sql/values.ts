/** Typed values: their arithmetic, their conversions and their comparison. */
import {isNullText, NULL, NULL_TEXT} from '../../knowledge/relation.js';
import {FAIL, TRUE} from '../../terms/names.js';
import {Compound, deref, Float, isAtomic, isInteger, struct, Variable, type Term} from '../../terms/term.js';
import {Fault} from '../cursor.js';
import type {Token} from '../scanner.js';
import {Body} from './body.js';
import {unsupported, type Type} from './syntax.js';

/**
 * `term` is a constant, a variable or arithmetic. The value is null when any of `nulls` is. The text 'null' is the string "null" in
 * a value that has `nulls` or `isForeign`, being from a table that porque did not make. In any other it is the atom.
 */
export type Value = {
	readonly term: Term;
	readonly type: Type;
	readonly nulls: readonly Term[];
	readonly isForeign?: boolean;
};

export const NOTHING: Value = {term: NULL, type: 'null', nulls: [NULL]};

export const TYPE_NAMES: Record<Type, string> = {
	text: 'text',
	integer: 'an integer',
	real: 'a float',
	boolean: 'a boolean',
	null: 'null',
};

/** The test of numbers, and that of anything else. */
const TESTS: Record<string, readonly [string, string]> = {
	'=': ['=:=', '='],
	'<>': ['=\\=', '\\=='],
	'<': ['<', '@<'],
	'>': ['>', '@>'],
	'<=': ['=<', '@=<'],
	'>=': ['>=', '@>='],
};

const EVALUABLES: Record<string, string> = {'%': 'rem', least: 'min', greatest: 'max'};

export function plain(term: Term, type: Type, isNullable = false): Value {
	return {term, type, nulls: isNullable ? [term] : []};
}

export function isNumber(type: Type): boolean {
	return type === 'integer' || type === 'real';
}

/** The type that holds the values of both. `use` completes "… cannot be". */
export function commonType(left: Type, right: Type, at: Token, use: string): Type {
	if (left === right || right === 'null') return left;
	if (left === 'null') return right;
	if (isNumber(left) && isNumber(right)) return 'real';
	throw new Fault(`This is ${TYPE_NAMES[right]}, which cannot be ${use} ${TYPE_NAMES[left]}.`, at);
}

/** An integer where floats are wanted becomes one. */
export function widen(value: Value, type: Type): Value {
	if (type !== 'real' || value.type !== 'integer') return value;
	const term = deref(value.term);
	return {...value, type, term: typeof term === 'number' ? new Float(term) : struct('float', term)};
}

export function cast(value: Value, type: Type, at: Token): Value {
	if (value.type === 'real' && type === 'integer') return {...value, type, term: struct('truncate', value.term)};
	if (value.type === type || value.type === 'null' || (isNumber(value.type) && isNumber(type)))
		return widen(value, type);
	throw unsupported(`A cast from ${TYPE_NAMES[value.type]} to ${TYPE_NAMES[type]}`, at);
}

/** As in SQL, the quotient of two integers is an integer. */
export function calculate(operator: string, operands: readonly Value[], at: Token): Value {
	const wanted = operator === '%' ? 'integers' : 'numbers';
	const misfit = operands.find(
		({type}) => type !== 'null' && !(operator === '%' ? type === 'integer' : isNumber(type)),
	);
	if (misfit) throw new Fault(`${at.text} takes ${wanted}, and is given ${TYPE_NAMES[misfit.type]}.`, at);
	if (operands.some(({type}) => type === 'null')) return NOTHING;
	if (operator === '+' && operands.length === 1) return operands[0];

	const type = operands.some(({type}) => type === 'real') ? 'real' : 'integer';
	const name = operator === '/' && type === 'integer' ? '//' : (EVALUABLES[operator] ?? operator);
	const terms = operands.map(operand => (name === 'min' || name === 'max' ? widen(operand, type) : operand).term);
	const term = terms.length === 1 ? struct(name, terms[0]) : terms.reduce((left, right) => struct(name, left, right));
	return {term, type, nulls: [...new Set(operands.flatMap(({nulls}) => nulls))]};
}

export function requirePresent({nulls}: Value, body: Body): void {
	for (const term of nulls) body.guard(term);
}

/** The alternatives exclude each other. */
export function requireNull({nulls}: Value, body: Body): void {
	body.either(
		nulls.map((term, index) => {
			const alternative = new Body();
			for (const earlier of nulls.slice(0, index)) alternative.guard(earlier);
			// Not `=`, which could run first and give the null to premises that expect none.
			if (deref(term) !== NULL) alternative.add(deref(term) instanceof Variable ? struct('==', term, NULL) : FAIL);
			return alternative;
		}),
	);
}

/** The value as a constant or a variable, fit to be an argument. */
export function settle(value: Value, body: Body): Value {
	if (!(value.term instanceof Compound)) return value;
	const result = body.variable();
	const present = value.nulls.length === 0 ? body : new Body();
	requirePresent(value, present);
	present.add(struct('is', result, value.term));
	if (present !== body) {
		const absent = new Body();
		requireNull(value, absent);
		body.orNull(present, absent, [result]);
	}

	return plain(result, value.type, present !== body);
}

/** A comparison with null never holds. */
export function compare(operator: string, one: Value, other: Value, body: Body, at: Token): void {
	const type = commonType(one.type, other.type, at, 'compared with');
	if (one.type === 'null' || other.type === 'null') return body.add(FAIL);
	if (type === 'text' && needsAtoms(operator, [one, other])) return compareAsAtoms(operator, [one, other], body);
	const [left, right] = [one, other].map(value =>
		operator === '=' && isInteger(deref(value.term)) ? widen(value, type) : value,
	);
	const isSimple = left.type === right.type && !(left.term instanceof Compound || right.term instanceof Compound);
	const hasConstant = [left, right].some(({term}) => isAtomic(deref(term)) && deref(term) !== NULL);
	if (operator === '=' && isSimple && hasConstant) return body.equate(left.term, right.term);
	requirePresent(left, body);
	requirePresent(right, body);
	if (operator === '=' && isSimple) body.equate(left.term, right.term);
	else body.add(struct(TESTS[operator][isNumber(type) ? 0 : 1], left.term, right.term));
}

function mayBeString({nulls, isForeign}: Value): boolean {
	return nulls.length > 0 || isForeign === true;
}

/** Strings sort before all atoms, and the constant 'null' must find that text in either form. */
function needsAtoms(operator: string, sides: readonly Value[]): boolean {
	if (operator !== '=' && operator !== '<>') return sides.some(mayBeString);
	return sides.some(({term}) => isNullText(deref(term))) && !sides.every(mayBeString);
}

function compareAsAtoms(operator: string, sides: readonly Value[], body: Body): void {
	for (const side of sides) requirePresent(side, body);
	const seeksNullText = sides.some(({term}) => isNullText(deref(term)));
	const forms = sides.map(side => {
		const term = deref(side.term);
		if (isNullText(term)) return [{term: NULL, premise: TRUE}];
		if (!(term instanceof Variable && (seeksNullText || mayBeString(side)))) return [{term, premise: TRUE}];
		return [
			{term, premise: struct('\\==', term, NULL_TEXT)},
			{term: NULL, premise: struct('==', term, NULL_TEXT)},
		];
	});
	const ways = forms[0].flatMap(left =>
		forms[1].map(right => {
			const way = new Body();
			for (const {premise} of [left, right]) way.add(premise);
			way.add(struct(operator === '=' ? '==' : TESTS[operator][1], left.term, right.term));
			return way;
		}),
	);
	body.either(ways);
}

/** Sameness as `except`, `intersect` and `group by` see it: one null is the same as another. */
export function identify(one: Value, other: Value, body: Body, at: Token): void {
	const type = commonType(one.type, other.type, at, 'compared with');
	const sides = [one, other].map(value => settle(widen(value, type), body));
	// A side that is never null may be in arithmetic, which the other must not bring a null to.
	if (sides.some(({nulls}) => nulls.length === 0)) for (const side of sides) requirePresent(side, body);
	body.equate(sides[0].term, sides[1].term);
}
