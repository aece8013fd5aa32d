import {existenceError, isoError, type PrologError} from '../../../terms/errors.js';
import {atom, struct, type Term} from '../../../terms/term.js';

/** `~3d`, `~*c` or `` ~`-t``, with the arguments that it uses up. */
export type Directive = {
	readonly letter: string;
	readonly count: number | undefined;
	readonly args: readonly Term[];
};

/** Literal text, or a directive. */
export type Piece = string | Directive;

/** The directives that take no argument, one, and two. */
const LETTERS_BY_ARITY = ['nNt|+~', 'wpqakdDIfegrRcsi@', 'W'];

// A colon asks for the locale's digit groups, and the only locale has none.
const DIRECTIVE = /~(\d+|\*|`.)?:?(.?)/gsu;

/** Splits a template into pieces and deals the arguments out among them. */
export function parseTemplate(template: string, args: readonly Term[]): Piece[] {
	let used = 0;
	const take = (count: number): Term[] => {
		if (used + count > args.length) throw formatError('not enough arguments');
		return args.slice(used, (used += count));
	};

	const pieces: Piece[] = [];
	let end = 0;
	for (const {0: whole, 1: prefix, 2: letter, index} of template.matchAll(DIRECTIVE)) {
		if (index > end) pieces.push(template.slice(end, index));
		end = index + whole.length;
		if (letter === '') throw formatError('the template ends in the middle of a directive');
		const arity = LETTERS_BY_ARITY.findIndex(letters => letters.includes(letter));
		if (arity < 0)
			throw existenceError('format_character', atom(letter), `~${letter} is no directive; write ~~ for a tilde`);
		const count = prefix === '*' ? starCount(take(1)[0]) : writtenCount(prefix);
		pieces.push({letter, count, args: take(arity)});
	}

	if (used < args.length) throw formatError('too many arguments');
	if (end < template.length) pieces.push(template.slice(end));
	return pieces;
}

function writtenCount(prefix: string | undefined): number | undefined {
	if (prefix === undefined) return undefined;
	return prefix.startsWith('`') ? prefix.codePointAt(1) : Number(prefix);
}

function starCount(term: Term): number {
	if ((typeof term === 'number' || typeof term === 'bigint') && term >= 0) return Number(term);
	throw formatError('~* needs an integer of at least 0');
}

function formatError(message: string): PrologError {
	return isoError(struct('format', atom(message)));
}
