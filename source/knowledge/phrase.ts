import {existenceError} from '../terms/errors.js';
import {atom, Variable, type Atom, type Callable, type Term} from '../terms/term.js';

/** Words for the goals that match a pattern: `parent(X, Y)` and "{X} is a parent of {Y}". */
export type Phrase = {
	readonly pattern: Callable;
	readonly parts: readonly (string | Blank)[];
	/** The file that declared it. */
	readonly file?: string;
};

/** `£{M:money}`. A currency or per cent sign beside a blank belongs to it, so that a value can be quoted with its sign. */
export type Blank = {
	readonly variable: Variable;
	readonly isMoney: boolean;
	readonly before: string;
	readonly after: string;
};

/** The values that a question can be given, as a list or as a range. With neither, they cannot be enumerated. */
export type Limits = {readonly choices?: readonly Term[]; readonly min?: number; readonly max?: number};

/** What a question takes as its reply. It is made from the table in interview/kinds.ts. */
export type Prompt = {
	readonly kind: string;
	/** The variable of the pattern that receives the reply. A yes-or-no question has none. */
	readonly variable?: Variable;
	readonly limits: Limits;
	readonly takesSeveral: boolean;
	admits(value: Term): boolean;
	/** Set if the rule that asks gives the limits. This prompt then has none, and each subject has a prompt of its own. */
	about?(subject: Callable): Prompt;
	/** Set on a prompt that `about` made: a key for what its subject says besides the limits. */
	readonly keyWithoutLimits?: string;
};

export type Askable = Phrase & {readonly prompt: Prompt; readonly module: Atom};

const BLANK = /(\p{Sc} ?)?\{([\p{Lu}_][\p{L}\p{N}_]*)(:money)?\}( ?[\p{Sc}%](?! ?[{\d]))?/gu;

/** Splits a text at its blanks, each of which must name one of the variables. */
export function parsePhrase(text: string, variables: ReadonlyMap<string, Variable>): Phrase['parts'] {
	const parts: (string | Blank)[] = [];
	let end = 0;
	for (const match of text.matchAll(BLANK)) {
		const [whole, before = '', name, format, after = ''] = match;
		const variable = variables.get(name);
		if (variable === undefined) throw existenceError('blank', atom(name));
		parts.push(text.slice(end, match.index), {variable, isMoney: format !== undefined, before, after});
		end = match.index + whole.length;
	}

	return [...parts, text.slice(end)];
}
