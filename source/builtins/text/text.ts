import {eachOf, type Answers} from '../../reasoners/backward/enumerate.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {effort} from '../../terms/effort.js';
import {domainError, instantiationError} from '../../terms/errors.js';
import {expectCount, expectInteger, expectPartialList, optional} from '../../terms/expect.js';
import {list, splitList} from '../../terms/lists.js';
import {CONS, NIL} from '../../terms/names.js';
import {atom, Compound, hasFunctor, isInteger, PrologString, Variable, type Term} from '../../terms/term.js';
import {atomicText, charList, codeList, lowerCase, textOf, upperCase} from '../../terms/text.js';
import {deterministic, nondeterministic, type Builtin, type Family} from '../declare.js';
import {ATOM, spelledOut, STRING, unifyText, type TextKind} from './arguments.js';
import {Characters, charactersOf, substring} from './substrings.js';

/** How much text takes the memory of one cell. */
const CHARACTERS_A_CELL = 32;

/** Like `STRING`, but `[]` is the empty list and not an atom. */
const ANY_TEXT: TextKind = {read: (machine, term) => textOf(spelledOut(machine, term)), make: STRING.make};

function textLength(machine: Machine, text: Term, length: Term, kind: TextKind): boolean {
	const count = charactersOf(text, kind.read(machine, text)).length;
	return machine.unify(optional(machine.world.flags.iso ? expectCount : expectInteger, length), count);
}

function concatenate(machine: Machine, kind: TextKind, front: Term, back: Term, whole: Term): boolean | Answers {
	if (whole instanceof Variable && (front instanceof Variable || back instanceof Variable)) throw instantiationError();
	const prefix = front instanceof Variable ? undefined : kind.read(machine, front);
	const suffix = back instanceof Variable ? undefined : kind.read(machine, back);
	if (prefix !== undefined && suffix !== undefined) {
		machine.reserve((prefix.length + suffix.length) / CHARACTERS_A_CELL);
		return unifyText(machine, kind, whole, prefix + suffix);
	}

	const text = kind.read(machine, whole);
	if (prefix !== undefined) return text.startsWith(prefix) && machine.unify(back, kind.make(text.slice(prefix.length)));
	if (suffix === undefined) return eachSplit(machine, kind, new Characters(text), front, back);
	return text.endsWith(suffix) && machine.unify(front, kind.make(text.slice(0, text.length - suffix.length)));
}

function concatenation(kind: TextKind): (machine: Machine, ...args: Term[]) => boolean | Answers {
	return (machine, front, back, whole) => concatenate(machine, kind, front, back, whole);
}

function eachSplit(machine: Machine, kind: TextKind, text: Characters, front: Term, back: Term): Answers {
	return eachOf(
		0,
		text.length,
		split =>
			machine.unify(front, kind.make(text.slice(0, split))) &&
			machine.unify(back, kind.make(text.slice(split, text.length))),
	);
}

/** The kind of text that text_concat/3 makes from these arguments: a string wins over a list, and a list over an atom. */
function prevailingKind(args: readonly Term[]): TextKind {
	if (args.some(arg => arg instanceof PrologString)) return ANY_TEXT;
	const spelled = args.find(arg => arg instanceof Compound);
	if (spelled === undefined) return {...STRING, make: atom};
	return {...ANY_TEXT, make: isInteger(spelled.arg(0)) ? codeList : charList};
}

/** Joins when every part is known, and otherwise splits the whole at the separator. */
function joinOrSplit(machine: Machine, parts: Term, separator: string | undefined, whole: Term): boolean {
	const {items, tail} = splitList(parts);
	if (tail === NIL && !items.some(item => item instanceof Variable)) {
		const texts = items.map(item => atomicText(spelledOut(machine, item)));
		machine.reserve(texts.reduce((size, text) => size + text.length + (separator?.length ?? 0), 0) / CHARACTERS_A_CELL);
		return machine.unify(whole, atom(texts.join(separator ?? '')));
	}

	expectPartialList(parts);
	if (separator === undefined) throw instantiationError();
	const text = atomicText(spelledOut(machine, whole));
	if (separator === '') throw domainError('non_empty_atom', atom(''));
	machine.reserve(text.length >> 1);
	return machine.unify(parts, list(text.split(separator).map(part => atom(part))));
}

function joining(name: string, help: (arity: number) => string): Builtin[] {
	return [
		deterministic(`${name}(+Parts, ?Atom)`, help(2), (machine, parts, whole) =>
			joinOrSplit(machine, parts, undefined, whole),
		),
		deterministic(`${name}(?Parts, +Separator, ?Atom)`, help(3), (machine, parts, separator, whole) =>
			joinOrSplit(machine, parts, atomicText(spelledOut(machine, separator)), whole),
		),
	];
}

/** A separator that is also padding takes the padding after it along, so a run of them counts as one. */
function fieldsOf(text: Characters, separators: ReadonlySet<string>, padding: ReadonlySet<string>): Term[] {
	const isAt = (set: ReadonlySet<string>, position: number): boolean => set.has(text.slice(position, position + 1));
	const fields: Term[] = [];
	let limit = text.length;
	while (limit > 0 && isAt(padding, limit - 1)) limit--;
	for (let start = 0; start <= limit;) {
		if (start === 0 || isAt(padding, start - 1)) while (start < limit && isAt(padding, start)) start++;
		let separator = start;
		while (separator < limit && !isAt(separators, separator)) separator++;
		let end = separator;
		while (start < end && isAt(padding, start)) start++;
		while (start < end && isAt(padding, end - 1)) end--;
		fields.push(new PrologString(text.slice(start, end)));
		start = separator + 1;
	}

	effort.spent += text.length;
	return fields;
}

function splitString(machine: Machine, text: Term, separators: Term, padding: Term, fields: Term): boolean {
	const characters = new Characters(ANY_TEXT.read(machine, text));
	machine.reserve(characters.length >> 1);
	return machine.unify(fields, list(fieldsOf(characters, new Set(textOf(separators)), new Set(textOf(padding)))));
}

function stringCode(machine: Machine, position: Term, string: Term, code: Term): boolean {
	const index = expectCount(position);
	const text = charactersOf(string, ANY_TEXT.read(machine, string));
	return index >= 1 && index <= text.length && machine.unify(code, text.slice(index - 1, index).codePointAt(0)!);
}

function findIgnoringCase(machine: Machine, whole: Term, start: Term, part: Term): boolean {
	const text = new Characters(upperCase(ANY_TEXT.read(machine, whole)));
	const position = text.indexOf(
		upperCase(ANY_TEXT.read(machine, part)),
		start instanceof Variable ? 0 : expectCount(start),
	);
	return position >= 0 && machine.unify(start, position);
}

function recasing(modeLine: string, help: string, kind: TextKind, recase: (text: string) => string): Builtin {
	return deterministic(modeLine, help, (machine, text, result) =>
		unifyText(machine, kind, result, recase(atomicText(spelledOut(machine, text)))),
	);
}

export const text: Family = {
	title: 'Atoms and strings',
	isSafe: true,
	effect: 'none',
	builtins: [
		deterministic(
			'atom_length(+Atom, ?Length)',
			'Length is the number of characters in Atom.',
			(machine, name, length) =>
				textLength(machine, name, length, machine.world.flags.iso || !hasFunctor(name, CONS) ? ATOM : ANY_TEXT),
		),
		deterministic(
			'string_length(+String, ?Length)',
			'Length is the number of characters in String.',
			(machine, string, length) => textLength(machine, string, length, ANY_TEXT),
		),
		nondeterministic(
			'atom_concat(?Front, ?Back, ?Whole)',
			'The atom Whole is Front followed by Back.',
			concatenation(ATOM),
		),
		nondeterministic(
			'string_concat(?Front, ?Back, ?Whole)',
			'The string Whole is Front followed by Back.',
			concatenation(STRING),
		),
		nondeterministic(
			'text_concat(?Front, ?Back, ?Whole)',
			'Whole is Front followed by Back, in the same kind of text as the arguments given.',
			(machine, front, back, whole) => concatenate(machine, prevailingKind([front, back, whole]), front, back, whole),
		),
		...joining('atomic_list_concat', arity =>
			arity === 2
				? 'Atom is the texts of Parts, joined.'
				: 'Atom is Parts joined with Separator between them. Splits Atom when Parts is not fully known.',
		),
		...joining('concat_atom', arity => `The old name of atomic_list_concat/${arity}.`),
		nondeterministic(
			'sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)',
			'The atom Part has Length characters, and lies in Atom with Before characters before it and After after it.',
			(machine, ...args) => substring(machine, ATOM, args),
		),
		nondeterministic(
			'sub_string(+String, ?Before, ?Length, ?After, ?Part)',
			'Like sub_atom/5, with a string as Part.',
			(machine, ...args) => substring(machine, STRING, args),
		),
		deterministic(
			'sub_atom_icasechk(+Text, ?Before, +Part)',
			'Part lies in Text after Before characters, in any letter case. Finds the first place only.',
			findIgnoringCase,
		),
		deterministic(
			'split_string(+Text, +Separators, +Padding, -Fields)',
			'Splits Text at each of the characters in Separators, and strips those in Padding from the ends of each field.',
			splitString,
		),
		deterministic(
			'string_code(+Position, +String, ?Code)',
			'Code is the character code at Position in String, counting from 1.',
			stringCode,
		),
		recasing('upcase_atom(+Text, ?Upper)', 'The atom Upper is Text in upper case.', ATOM, upperCase),
		recasing('downcase_atom(+Text, ?Lower)', 'The atom Lower is Text in lower case.', ATOM, lowerCase),
		recasing('string_upper(+Text, ?Upper)', 'The string Upper is Text in upper case.', STRING, upperCase),
		recasing('string_lower(+Text, ?Lower)', 'The string Lower is Text in lower case.', STRING, lowerCase),
	],
};
