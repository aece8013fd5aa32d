import type {Machine} from '../../reasoners/backward/machine.js';
import type {Test} from '../../reasoners/backward/native.js';
import {parseNumber, readTerm, SyntaxFault, type Read} from '../../syntax/reader.js';
import {writeTerm} from '../../syntax/writer.js';
import {syntaxError, typeError} from '../../terms/errors.js';
import {mismatch, optional} from '../../terms/expect.js';
import {list} from '../../terms/lists.js';
import {END_OF_FILE, EQUALS} from '../../terms/names.js';
import {atom, compound, isNumeric, Variable, type Numeric, type Term} from '../../terms/term.js';
import {
	atomicText,
	character,
	expectCharacter,
	expectCode,
	numberText,
	textOf,
	type Spelling,
} from '../../terms/text.js';
import {isGround} from '../../terms/walk.js';
import {deterministic, type Builtin, type Family} from '../declare.js';
import {ATOM, spelledOut, spelledText, STRING, unifySpelling, unifyText, type TextKind} from './arguments.js';

function expectNumber(term: Term): Numeric {
	if (isNumeric(term)) return term;
	throw mismatch('number', term);
}

/** The number that is all of the text, with no layout before it. */
function bareNumber({world: {operators}}: Machine, text: string): Numeric | undefined {
	return /^[+-]?\d/.test(text) ? parseNumber(text, {operators}) : undefined;
}

/** Relates an atom or a string to the list that spells it. */
function spelling(modeLine: string, help: string, kind: TextKind, how: Spelling): Builtin {
	return deterministic(modeLine, help, (machine, text, items) =>
		text instanceof Variable
			? machine.unify(text, kind.make(spelledText(machine, items, how)))
			: unifySpelling(machine, items, kind.read(machine, text), how),
	);
}

/** A number has many spellings, so one that is given is read, and not compared. */
function numberSpelling(modeLine: string, help: string, how: Spelling): Builtin {
	return deterministic(modeLine, help, (machine, number, items) => {
		optional(expectNumber, number);
		if (!(number instanceof Variable || isGround(items)))
			return unifySpelling(machine, items, atomicText(spelledOut(machine, number)), how);
		const value = parseNumber(spelledText(machine, items, how), machine.world.readOptions());
		if (value === undefined) throw syntaxError('illegal_number');
		return machine.unify(number, value);
	});
}

function characterCode(machine: Machine, char: Term, code: Term): boolean {
	if (char instanceof Variable) return machine.unify(char, character(expectCode(code)));
	const {name} = expectCharacter(char);
	return machine.unify(optional(expectCode, code), name.codePointAt(0)!);
}

function nameOf(machine: Machine, atomic: Term, codes: Term): boolean {
	if (!(atomic instanceof Variable))
		return unifySpelling(machine, codes, atomicText(spelledOut(machine, atomic)), 'codes');
	const text = spelledText(machine, codes, 'codes');
	return machine.unify(atomic, bareNumber(machine, text) ?? atom(text));
}

function atomNumber(machine: Machine, text: Term, number: Term): boolean {
	if (text instanceof Variable)
		return machine.unify(text, atom(numberText(expectNumber(number), machine.world.exactDecimals)));
	if (isNumeric(text)) throw typeError('atom', text);
	const value = bareNumber(machine, atomicText(text, 'atom'));
	return value !== undefined && machine.unify(number, value);
}

function numberString(machine: Machine, number: Term, text: Term): boolean {
	if (text instanceof Variable)
		return machine.unify(text, STRING.make(numberText(expectNumber(number), machine.world.exactDecimals)));
	const value = bareNumber(machine, textOf(spelledOut(machine, text)).trim());
	return value !== undefined && machine.unify(number, value);
}

function atomString(machine: Machine, name: Term, text: Term): boolean {
	if (name instanceof Variable) return machine.unify(name, atom(STRING.read(machine, text)));
	return unifyText(machine, STRING, text, STRING.read(machine, name));
}

function parse(machine: Machine, text: Term): Pick<Read, 'term' | 'variables'> {
	const source = STRING.read(machine, text);
	if (source.trim() === '') return {term: END_OF_FILE, variables: new Map()};
	try {
		return readTerm(source, machine.world.readOptions());
	} catch (error) {
		throw error instanceof SyntaxFault ? error.toError() : error;
	}
}

function termText(kind: TextKind): Test {
	return (machine, term, text) => {
		if (!(text instanceof Variable)) return machine.unify(term, parse(machine, text).term);
		return machine.unify(text, kind.make(writeTerm(term, {operators: machine.world.operators, quoted: true})));
	};
}

function atomToTerm(machine: Machine, text: Term, term: Term, bindings: Term): boolean {
	const read = parse(machine, text);
	const named = [...read.variables].map(([name, variable]) => compound(EQUALS, [atom(name), variable]));
	return machine.unify(term, read.term) && machine.unify(bindings, list(named));
}

export const conversion: Family = {
	title: 'Converting text',
	isSafe: true,
	effect: 'none',
	builtins: [
		spelling('atom_chars(?Atom, ?Chars)', 'Chars lists the characters of Atom.', ATOM, 'chars'),
		spelling('atom_codes(?Atom, ?Codes)', 'Codes lists the character codes of Atom.', ATOM, 'codes'),
		spelling('string_chars(?String, ?Chars)', 'Chars lists the characters of String.', STRING, 'chars'),
		spelling('string_codes(?String, ?Codes)', 'Codes lists the character codes of String.', STRING, 'codes'),
		deterministic('char_code(?Char, ?Code)', 'Code is the Unicode code point of Char.', characterCode),
		numberSpelling('number_chars(?Number, ?Chars)', 'Chars spells Number. Any other text is a syntax error.', 'chars'),
		numberSpelling('number_codes(?Number, ?Codes)', 'Codes spells Number. Any other text is a syntax error.', 'codes'),
		deterministic('name(?Atomic, ?Codes)', 'Codes spells Atomic, which is a number if it can be.', nameOf),
		deterministic('atom_number(?Atom, ?Number)', 'Atom reads as Number. Fails for any other text.', atomNumber),
		deterministic(
			'number_string(?Number, ?String)',
			'String reads as Number, apart from white space around it. Fails for any other text.',
			numberString,
		),
		deterministic('atom_string(?Atom, ?String)', 'Atom and String have the same text.', atomString),
		deterministic('string_to_atom(?String, ?Atom)', 'String and Atom have the same text.', (machine, text, name) =>
			atomString(machine, name, text),
		),
		deterministic(
			'text_to_string(+Text, ?String)',
			'String has the text of an atom, a string, or a list of characters or codes.',
			(machine, text, string) => unifyText(machine, STRING, string, textOf(spelledOut(machine, text))),
		),
		deterministic(
			'term_to_atom(?Term, ?Atom)',
			'Reads Term from Atom, or writes it there with quotes.',
			termText(ATOM),
		),
		deterministic(
			'term_string(?Term, ?String)',
			'Reads Term from String, or writes it there with quotes.',
			termText(STRING),
		),
		deterministic(
			'atom_to_term(+Atom, -Term, -Bindings)',
			'Reads Term from Atom. Bindings lists its variables as Name = Variable.',
			atomToTerm,
		),
	],
};
