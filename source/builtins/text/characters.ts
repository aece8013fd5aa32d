import {eachOf, type Answers} from '../../reasoners/backward/enumerate.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {domainError, instantiationError} from '../../terms/errors.js';
import {expectInteger} from '../../terms/expect.js';
import {END_OF_FILE} from '../../terms/names.js';
import {atom, Atom, Compound, struct, Variable, type Term} from '../../terms/term.js';
import {character, expectCodePoint, isCode, lowerCase, MAX_CODE, upperCase} from '../../terms/text.js';
import {nondeterministic, type Family} from '../declare.js';

const END_OF_FILE_CODE = -1;
const MAX_ASCII = 127;

/** The source of a pattern for each class. It is compiled on first use, because Unicode classes are slow to build. */
const CLASSES = new Map([
	['alnum', String.raw`[\p{Alphabetic}\p{Nd}]`],
	['alpha', String.raw`\p{Alphabetic}`],
	['csym', String.raw`[\p{Alphabetic}\p{Nd}_]`],
	['csymf', String.raw`[\p{Alphabetic}_]`],
	['prolog_var_start', String.raw`[\p{Lu}\p{Lt}_]`],
	['prolog_atom_start', String.raw`(?![\p{Lu}\p{Lt}])[\p{L}\p{Nl}]`],
	['prolog_identifier_continue', String.raw`[\p{L}\p{M}\p{N}\p{Pc}·]`],
	['prolog_symbol', String.raw`[-#$&*+./:<=>?@\\^~]|(?!\p{ASCII})\p{S}`],
	['ascii', String.raw`\p{ASCII}`],
	['white', '[ \t]'],
	['cntrl', String.raw`\p{Cc}`],
	['digit', '[0-9]'],
	['space', String.raw`\p{White_Space}`],
	['print', String.raw`[^\p{Cc}\p{Cn}\p{Zl}\p{Zp}]`],
	['graph', String.raw`[^\p{Cc}\p{Cn}\p{White_Space}]`],
	['lower', String.raw`\p{Lowercase}`],
	['upper', String.raw`\p{Uppercase}`],
	['punct', String.raw`[\p{P}\p{S}]`],
	['end_of_line', '[\n-\r]'],
	['newline', '\n'],
	['period', '[.!?]'],
	['quote', '[\'"`]'],
]);

const patterns = new Map<string, RegExp>();

function belongs(code: number, name: string): boolean {
	if (name === 'end_of_file' || !isCode(code)) return name === 'end_of_file' && code === END_OF_FILE_CODE;
	let pattern = patterns.get(name);
	if (pattern === undefined) patterns.set(name, (pattern = new RegExp(CLASSES.get(name)!, 'u')));
	return pattern.test(String.fromCodePoint(code));
}

/** A type with an argument. `forward` takes a code to the argument and `backward` the argument to a code, if any. */
type Relation = {
	readonly argument: 'weight' | 'character';
	forward(code: number): number | undefined;
	backward(value: number): number | undefined;
};

function weight(radix: number): Relation {
	return {
		argument: 'weight',
		forward(code) {
			const value = code <= MAX_ASCII ? Number.parseInt(String.fromCharCode(code), radix) : Number.NaN;
			return Number.isNaN(value) ? undefined : value;
		},
		backward: value => (value >= 0 && value < radix ? value.toString(radix).charCodeAt(0) : undefined),
	};
}

type Mapping = (code: number) => number | undefined;

function partner(forward: Mapping, backward: Mapping): Relation {
	return {argument: 'character', forward, backward};
}

const toLower: Mapping = code => lowerCase(String.fromCodePoint(code)).codePointAt(0);
const toUpper: Mapping = code => upperCase(String.fromCodePoint(code)).codePointAt(0);

function onlyIfChanged(mapping: Mapping): Mapping {
	return code => (mapping(code) === code ? undefined : mapping(code));
}

function translation(from: string, to: string): Mapping {
	return code => to.codePointAt(from.indexOf(String.fromCodePoint(code)));
}

const RELATIONS = new Map([
	['lower', partner(onlyIfChanged(toUpper), onlyIfChanged(toLower))],
	['upper', partner(onlyIfChanged(toLower), onlyIfChanged(toUpper))],
	['to_lower', partner(toUpper, toLower)],
	['to_upper', partner(toLower, toUpper)],
	['paren', partner(translation('([{', ')]}'), translation(')]}', '([{'))],
	['digit', weight(10)],
	['xdigit', weight(16)],
]);

/** Gives a character as the caller wants it, an atom or a code. */
type Render = (code: number) => Term;

function relationOf(type: Term): Relation | undefined {
	if (type instanceof Atom && (CLASSES.has(type.name) || type.name === 'end_of_file')) return undefined;
	const relation = type instanceof Compound && type.arity === 1 ? RELATIONS.get(type.name) : undefined;
	if (relation === undefined) throw domainError('char_type', type);
	return relation;
}

function valueOf(relation: Relation, argument: Term): number {
	return relation.argument === 'weight' ? Number(expectInteger(argument)) : expectCodePoint(argument);
}

function hasType(machine: Machine, code: number, type: Term, render: Render): boolean {
	const relation = relationOf(type);
	if (relation === undefined) return belongs(code, (type as Atom).name);
	const value = isCode(code) ? relation.forward(code) : undefined;
	if (value === undefined) return false;
	const argument = (type as Compound).arg(0);
	if (!(argument instanceof Variable)) return valueOf(relation, argument) === value;
	return machine.unify(argument, relation.argument === 'weight' ? value : render(value));
}

function eachType(machine: Machine, code: number, type: Variable, render: Render): Answers {
	const types = [
		...[...CLASSES.keys(), 'end_of_file'].map(name => atom(name)),
		...[...RELATIONS.keys()].map(name => struct(name, new Variable())),
	];
	const offer = (candidate: Term): boolean =>
		hasType(machine, code, candidate, render) && machine.unify(type, candidate);
	return eachOf(0, types.length - 1, index => offer(types[index]));
}

function* eachCharacter(machine: Machine, char: Variable, type: Term, render: Render): Answers {
	for (let code = END_OF_FILE_CODE; code <= MAX_CODE; code++) {
		if (hasType(machine, code, type, render)) yield machine.unify(char, render(code));
		// A failed answer now and then lets the machine look at the time during a long gap.
		else if (code % 1024 === 0) yield false;
	}
}

function classify(machine: Machine, char: Term, type: Term, render: Render): boolean | Answers {
	if (!(char instanceof Variable)) {
		const code = char === END_OF_FILE_CODE || char === END_OF_FILE ? END_OF_FILE_CODE : expectCodePoint(char);
		return type instanceof Variable ? eachType(machine, code, type, render) : hasType(machine, code, type, render);
	}

	if (type instanceof Variable) throw instantiationError();
	const relation = relationOf(type);
	const argument = type instanceof Compound ? type.arg(0) : type;
	if (relation === undefined || argument instanceof Variable) return eachCharacter(machine, char, type, render);
	const code = relation.backward(valueOf(relation, argument));
	return code !== undefined && machine.unify(char, render(code));
}

const asCharacter: Render = code => (code === END_OF_FILE_CODE ? END_OF_FILE : character(code));

export const characters: Family = {
	title: 'Characters',
	isSafe: true,
	effect: 'none',
	builtins: [
		nondeterministic(
			'char_type(?Char, ?Type)',
			'Char is of Type, such as alpha, alnum, csym, digit, space, punct, upper, lower, digit(Weight), upper(Lower) or lower(Upper).',
			(machine, char, type) => classify(machine, char, type, asCharacter),
		),
		nondeterministic('code_type(?Code, ?Type)', 'Like char_type/2, giving codes.', (machine, code, type) =>
			classify(machine, code, type, found => found),
		),
	],
};
