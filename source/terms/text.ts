/** Terms as text, and text as terms. A character is a code point, not one of JavaScript's code units. */
import {decimalText} from './decimals.js';
import {effort} from './effort.js';
import {instantiationError, representationError, typeError} from './errors.js';
import {mismatch} from './expect.js';
import {cons, splitList} from './lists.js';
import {CONS, NIL} from './names.js';
import {Rational} from './rational.js';
import {
	atom,
	Atom,
	Compound,
	deref,
	Float,
	hasFunctor,
	isInteger,
	PrologString,
	Variable,
	type Numeric,
	type Term,
} from './term.js';

export const MAX_CODE = 0x10_ffff;

/** How a list spells its text. */
export type Spelling = 'chars' | 'codes';

const SURROGATE = /[\uD800-\uDFFF]/;

export function countCharacters(text: string): number {
	if (!SURROGATE.test(text)) return text.length;
	let count = 0;
	for (let index = 0; index < text.length; index += text.codePointAt(index)! > 0xffff ? 2 : 1) count++;
	return count;
}

export function isCharacter(text: string): boolean {
	return text.length === 1 || (text.length === 2 && text.codePointAt(0)! > 0xffff);
}

/** Surrogates are no characters: two of them side by side would turn into one. */
export function isCode(term: Term): boolean {
	return typeof term === 'number' && term >= 0 && (term < 0xd800 || (term > 0xdfff && term <= MAX_CODE));
}

const latinCharacters = new Array<Atom | undefined>(256);

/** The one-character atom with this code. */
export function character(code: number): Atom {
	return code < 256 ? (latinCharacters[code] ??= atom(String.fromCharCode(code))) : atom(String.fromCodePoint(code));
}

export function expectCharacter(term: Term): Atom {
	term = deref(term);
	if (term instanceof Atom && isCharacter(term.name)) return term;
	throw mismatch('character', term);
}

export function expectCode(term: Term): number {
	term = deref(term);
	if (isCode(term)) return term as number;
	throw isInteger(term) ? representationError('character_code') : mismatch('integer', term);
}

/** The code of a character that is given as a code, an atom or a string. */
export function expectCodePoint(term: Term): number {
	term = deref(term);
	if (isInteger(term)) return expectCode(term);
	if (term instanceof PrologString && isCharacter(term.text)) return term.text.codePointAt(0)!;
	return expectCharacter(term).name.codePointAt(0)!;
}

export function charList(text: string, tail: Term = NIL): Term {
	return spell(text, 'chars', tail);
}

export function codeList(text: string, tail: Term = NIL): Term {
	return spell(text, 'codes', tail);
}

export function spell(text: string, spelling: Spelling, tail: Term = NIL): Term {
	effort.spent += text.length;
	for (let index = text.length - 1; index >= 0; index--) {
		let code = text.charCodeAt(index);
		if (code >= 0xdc00 && index > 0 && text.codePointAt(index - 1)! > 0xffff) code = text.codePointAt(--index)!;
		tail = cons(spelling === 'codes' ? code : character(code), tail);
	}

	return tail;
}

/** The text of an atom, a string, a number, or a list of characters or codes. `[]` is the empty list here. */
export function textOf(term: Term): string {
	term = deref(term);
	return term === NIL || hasFunctor(term, CONS) ? listText(term) : atomicText(term, 'text');
}

/** The text of an atom, a string or a number. `type` is what the error for anything else asks for. */
export function atomicText(term: Term, type = 'atomic'): string {
	term = deref(term);
	if (term instanceof Atom) return term.name;
	if (term instanceof PrologString) return term.text;
	if (term instanceof Variable || term instanceof Compound) throw mismatch(type, term);
	return numberText(term);
}

/** The text of a list. Unless a spelling is demanded, its first item decides between characters and codes. */
export function listText(term: Term, spelling?: Spelling): string {
	const {items, tail} = splitList(term);
	if (tail !== NIL && !(tail instanceof Variable)) throw typeError('list', term);
	if (tail !== NIL || items.some(item => item instanceof Variable)) throw instantiationError();
	spelling ??= isInteger(items[0]) ? 'codes' : 'chars';
	let text = '';
	for (const item of items)
		text += spelling === 'codes' ? String.fromCodePoint(expectCode(item)) : expectCharacter(item).name;
	return text;
}

export function upperCase(text: string): string {
	return recase(text, part => part.toUpperCase());
}

export function lowerCase(text: string): string {
	return recase(text, part => part.toLowerCase());
}

/** One character for each character: those that would turn into two, as ß does into SS, stay as they are. */
function recase(text: string, change: (text: string) => string): string {
	const changed = change(text);
	if (changed.length === text.length) return changed;
	return text.replaceAll(/./gsu, char => (isCharacter(change(char)) ? change(char) : char));
}

/** A rational is `1r4`, or with `asDecimal` `0.25` if its digits come to an end. */
export function numberText(number: Numeric, asDecimal = false): string {
	if (number instanceof Float) return formatFloat(number.value);
	if (!(number instanceof Rational)) return String(number);
	return (asDecimal ? decimalText(number) : undefined) ?? `${number.numerator}r${number.denominator}`;
}

/** The shortest digits that read back as the same float, always with a fraction. */
export function formatFloat(value: number): string {
	if (Number.isNaN(value)) return '1.5NaN';
	if (!Number.isFinite(value)) return value > 0 ? '1.0Inf' : '-1.0Inf';
	if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
	const size = Math.abs(value);
	const text = size >= 1e15 || size < 1e-4 ? value.toExponential() : String(value);
	return text.includes('.') ? text : text.replace(/(?=e)|$/, '.0');
}
