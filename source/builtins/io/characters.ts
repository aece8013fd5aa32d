import type {Machine} from '../../reasoners/backward/machine.js';
import type {InputStream} from '../../streams/input.js';
import type {OutputStream} from '../../streams/output.js';
import {evaluate} from '../../terms/arithmetic/evaluate.js';
import {representationError, resourceError, typeError} from '../../terms/errors.js';
import {expectInteger, mismatch} from '../../terms/expect.js';
import {CONS, END_OF_FILE, NIL} from '../../terms/names.js';
import {Atom, hasFunctor, isInteger, Variable, type Term} from '../../terms/term.js';
import {character, expectCharacter, expectCode, expectCodePoint, isCharacter, isCode} from '../../terms/text.js';
import type {Builtin, Family} from '../declare.js';
import {reading, waiting, writing} from './stream-arguments.js';

const LONGEST_RUN = 100_000_000;

/** Padding, whose length comes from the program and may be absurd. */
export function repeated(text: string, count: number): string {
	if (count * text.length > LONGEST_RUN) throw resourceError('memory', `${count} is too wide to write`);
	return text.repeat(Math.max(0, count));
}

function isByte(term: Term): term is number {
	return typeof term === 'number' && term >= 0 && term <= 255;
}

/** The three forms in which a unit of input is delivered. `check` vets a bound argument before anything is consumed. */
const UNITS = {
	char: {
		type: 'text',
		mode: 'Char',
		noun: 'character, or end_of_file',
		check(term: Term): void {
			if (term !== END_OF_FILE && !(term instanceof Atom && isCharacter(term.name)))
				throw typeError('in_character', term);
		},
		term: (code: number): Term => (code < 0 ? END_OF_FILE : character(code)),
	},
	code: {
		type: 'text',
		mode: 'Code',
		noun: "character's code, or -1",
		check(term: Term): void {
			if (expectInteger(term) !== -1 && !isCode(term)) throw representationError('in_character_code');
		},
		term: (code: number): Term => code,
	},
	byte: {
		type: 'binary',
		mode: 'Byte',
		noun: 'byte, or -1',
		check(term: Term): void {
			if (term !== -1 && !isByte(term)) throw typeError('in_byte', term);
		},
		term: (code: number): Term => code,
	},
} as const;

function input(name: string, unit: keyof typeof UNITS, action: 'get' | 'peek'): Builtin[] {
	const {type, mode, noun} = UNITS[unit];
	const help = `${action === 'get' ? 'Reads' : 'Looks, without reading it, at'} the next ${noun} at the end.`;
	const read = (machine: Machine, stream: InputStream, wanted: Term): boolean => {
		if (!(wanted instanceof Variable)) UNITS[unit].check(wanted);
		return machine.unify(wanted, UNITS[unit].term(action === 'get' ? stream.readCode() : stream.peekCode()));
	};

	return reading(`${name}(?${mode})`, help, read, type);
}

/** Old programs give a character as a code, an atom, a string, or the list that double quotes once made. */
function anyCode(term: Term): number {
	return expectCodePoint(hasFunctor(term, CONS) && term.arg(1) === NIL ? term.arg(0) : term);
}

function put(_machine: Machine, stream: OutputStream, char: Term): void {
	stream.write(String.fromCodePoint(anyCode(char)));
}

function putChar(machine: Machine, stream: OutputStream, char: Term): void {
	put(machine, stream, machine.world.flags.iso ? expectCharacter(char) : char);
}

function putCode(machine: Machine, stream: OutputStream, code: Term): void {
	put(machine, stream, machine.world.flags.iso ? expectCode(code) : code);
}

function putByte(machine: Machine, stream: OutputStream, byte: Term): void {
	if (!isByte(byte)) throw mismatch('byte', byte);
	put(machine, stream, byte);
}

function tab(machine: Machine, stream: OutputStream, expression: Term): void {
	const count = evaluate(expression, machine.world.arithmetic);
	if (!isInteger(count)) throw typeError('integer', count);
	stream.write(repeated(' ', Number(count)));
}

/** Reads through the first code that passes the test, and returns it; or -1 at the end. */
function readThrough(stream: InputStream, test: (code: number) => boolean): number {
	for (;;) {
		const code = stream.readCode();
		if (code < 0 || test(code)) return code;
	}
}

const isVisible = (code: number): boolean => /[^\s\p{Cc}]/u.test(String.fromCodePoint(code));

export const characters: Family = {
	title: 'Reading and writing characters',
	isSafe: true,
	builtins: [
		...(['char', 'code', 'byte'] as const).flatMap(unit => [
			...input(`get_${unit}`, unit, 'get'),
			...input(`peek_${unit}`, unit, 'peek'),
		]),
		...input('get0', 'code', 'get'),
		...reading(
			'get(?Code)',
			'Reads the code of the next character that is not blank, or -1.',
			(machine, stream, code) => machine.unify(code, readThrough(stream, isVisible)),
		),
		...reading('skip(+Char)', 'Reads up to and including the next Char.', (_machine, stream, char) => {
			const wanted = anyCode(char);
			readThrough(stream, code => code === wanted);
			return true;
		}),
		waiting('get_single_char(-Code)', 'Reads one key from the user, without waiting for Enter.', (machine, code) =>
			machine.unify(code, machine.world.streams.userInput.readKey()),
		),
		...writing('put_char(+Char)', 'Writes a character.', putChar),
		...writing('put_code(+Code)', 'Writes the character with this code.', putCode),
		...writing('put_byte(+Byte)', 'Writes a byte.', putByte, 'binary'),
		...writing('put(+Char)', 'Writes a character, given as itself or as its code.', put),
		...writing('nl', 'Starts a new line.', (_machine, stream) => stream.write('\n')),
		...writing('tab(+Count)', 'Writes Count spaces; Count may be an expression.', tab),
	],
};
