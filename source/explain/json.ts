/** Terms as plain data, and data as JSON. Both may be any depth, so nothing here recurses. */
import type {Operators} from '../syntax/operators.js';
import {formatFloat} from '../syntax/writer.js';
import {splitList} from '../terms/lists.js';
import {CONS, NIL} from '../terms/names.js';
import {Rational} from '../terms/rational.js';
import {Atom, Compound, Float, hasFunctor, PrologString, Variable, type Term} from '../terms/term.js';
import {numberText} from '../terms/text.js';
import {isCyclic} from '../terms/walk.js';
import {termText} from './term-text.js';

/** An unbound variable is `null`. A cyclic term, which no tree can hold, is its text. */
export type JsonValue = null | string | number | bigint | JsonValue[] | {functor: string; args: JsonValue[]};

export function toJsonValue(root: Term, operators: Operators): JsonValue {
	if (isCyclic(root)) return termText(root, {operators});
	const pending: [Term[], JsonValue[]][] = [];
	const later = (terms: Term[]): JsonValue[] => pending[pending.push([terms, []]) - 1][1];
	/** The cells of a list that is known to end badly, so that it is walked only once. */
	let improper: Term | undefined;

	const convert = (term: Term): JsonValue => {
		if (term instanceof Variable) return null;
		if (term instanceof Atom) return term === NIL ? [] : term.name;
		if (term instanceof PrologString) return term.text;
		if (term instanceof Float) return Number.isFinite(term.value) ? term.value : formatFloat(term.value);
		if (term instanceof Rational) return Number.isFinite(term.approximate) ? term.approximate : numberText(term);
		if (!(term instanceof Compound)) return term;
		if (hasFunctor(term, CONS)) {
			const {items, tail} = term === improper ? {items: [], tail: term} : splitList(term);
			if (tail === NIL) return later(items);
			improper = term.arg(1);
		}

		return {functor: term.name, args: later(term.args)};
	};

	const value = convert(root);
	while (pending.length > 0) {
		const [terms, values] = pending.pop()!;
		for (const term of terms) values.push(convert(term));
	}

	return value;
}

/** Text between values, as opposed to a string value. */
class Punctuation {
	constructor(readonly text: string) {}
}

/** `JSON.stringify`, for data of any depth and integers of any size. Each string passes through `edit`. */
export function stringify(data: unknown, edit = (text: string): string => text): string {
	let text = '';
	const pending = [data];
	while (pending.length > 0) {
		const next = pending.pop();
		if (next instanceof Punctuation) text += next.text;
		else if (typeof next === 'bigint') text += String(next);
		else if (typeof next === 'string') text += JSON.stringify(edit(next));
		else if (typeof next !== 'object' || next === null) text += JSON.stringify(next);
		else {
			const isArray = Array.isArray(next);
			const entries = Object.entries(next);
			text += isArray ? '[' : '{';
			pending.push(new Punctuation(isArray ? ']' : '}'));
			for (let index = entries.length - 1; index >= 0; index--) {
				const [key, value] = entries[index] as [string, unknown];
				pending.push(value, new Punctuation((index > 0 ? ',' : '') + (isArray ? '' : `${JSON.stringify(key)}:`)));
			}
		}
	}

	return text;
}
