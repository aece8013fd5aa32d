import type {Machine} from '../../../reasoners/backward/machine.js';
import {evaluate} from '../../../terms/arithmetic/evaluate.js';
import {domainError, isoError, type PrologError} from '../../../terms/errors.js';
import {expectBound} from '../../../terms/expect.js';
import {atom, Compound, deref, isInteger, isNumeric, struct, type Integer} from '../../../terms/term.js';
import {atomicText, expectCode, isCode, textOf} from '../../../terms/text.js';
import {spelledOut} from '../../text/arguments.js';
import {repeated} from '../characters.js';
import {canonicalText, plainText, quotedText, textWithOptions} from '../write.js';
import {Columns} from './columns.js';
import {fixed, formatInteger, formatNumber, general, scientific, type Notation} from './numbers.js';
import type {Directive, Piece} from './template.js';

/** The text of a parsed template, for a stream that is at `column`. The argument of a `~@` is the text that it wrote. */
export function render(machine: Machine, pieces: readonly Piece[], column: number): string {
	const columns = new Columns(column);
	for (const piece of pieces) {
		if (typeof piece === 'string') columns.add(piece);
		else if (piece.letter === 't') columns.addGap(String.fromCodePoint(expectCode(piece.count ?? 32)));
		else if (piece.letter === '|') columns.stopAt(piece.count ?? columns.column);
		else if (piece.letter === '+') columns.stopAfter(piece.count ?? 8);
		else if (piece.letter === 'N') columns.add(columns.column > 0 ? '\n' : '');
		else columns.add(TEXTS[piece.letter](machine, piece));
	}

	return columns.text;
}

type Text = (machine: Machine, directive: Directive) => string;

const TEXTS: Readonly<Record<string, Text>> = {
	w: (machine, {args}) => plainText(machine, args[0]),
	p: (machine, {args}) => quotedText(machine, args[0]),
	q: (machine, {args}) => quotedText(machine, args[0]),
	k: (machine, {args}) => canonicalText(machine, args[0]),
	W: (machine, {args}) => textWithOptions(machine, args[0], args[1]),
	a(machine, directive) {
		if (expectBound(directive.args[0]) instanceof Compound) throw misfit(directive, 'an atom; ~w writes any term');
		return atomicText(spelledOut(machine, deref(directive.args[0])));
	},
	s(_machine, directive) {
		if (isNumeric(directive.args[0])) throw misfit(directive, 'a string or a list of characters or codes');
		return textOf(directive.args[0]);
	},
	c(_machine, directive) {
		const code = expectBound(directive.args[0]);
		if (!isCode(code)) throw misfit(directive, 'a character code');
		return repeated(String.fromCodePoint(code as number), directive.count ?? 1);
	},
	d: (machine, directive) => formatInteger(integerOf(machine, directive), directive.count ?? 0),
	D: (machine, directive) => formatInteger(integerOf(machine, directive), directive.count ?? 0, ','),
	I: (machine, directive) => formatInteger(integerOf(machine, directive), 0, '_', directive.count),
	f: inNotation(fixed),
	e: inNotation(scientific),
	g: inNotation(general),
	r: inRadix,
	R: (machine, directive) => inRadix(machine, directive).toUpperCase(),
	n: (_machine, {count}) => repeated('\n', count ?? 1),
	i: () => '',
	'~': () => '~',
	'@': (_machine, {args}) => textOf(args[0]),
};

function inNotation(notation: Notation): Text {
	return (machine, {args, count}) => formatNumber(evaluate(args[0], machine.world.arithmetic), notation, count ?? 6);
}

function inRadix(machine: Machine, directive: Directive): string {
	const radix = directive.count ?? 8;
	if (radix < 2 || radix > 36) throw domainError('radix', radix, 'A radix is from 2 to 36');
	return integerOf(machine, directive).toString(radix);
}

function integerOf(machine: Machine, directive: Directive): Integer {
	const value = evaluate(directive.args[0], machine.world.arithmetic);
	if (isInteger(value)) return value;
	throw misfit(directive, 'an integer');
}

function misfit({letter, args}: Directive, wanted: string): PrologError {
	return isoError(struct('format_argument_type', atom(letter), args[0]), `~${letter} needs ${wanted}`);
}
