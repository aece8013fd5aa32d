import {existenceError} from '../terms/errors.js';
import {atom, Variable, type Atom, type Callable, type Term} from '../terms/term.js';

/** Words for the goals that match a pattern: `parent(X, Y)` and "{X} is a parent of {Y}". */
export type Phrase = {
	readonly pattern: Callable;
	readonly parts: readonly (string | Variable)[];
	/** The file that declared it. */
	readonly file?: string;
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
};

export type Askable = Phrase & {readonly prompt: Prompt; readonly module: Atom};

const BLANK = /\{([\p{Lu}_][\p{L}\p{N}_]*)\}/u;

/** Splits a text at its blanks, each of which must name one of the variables. */
export function parsePhrase(text: string, variables: ReadonlyMap<string, Variable>): (string | Variable)[] {
	return text.split(BLANK).map((part, index) => {
		const variable = index % 2 === 0 ? part : variables.get(part);
		if (variable === undefined) throw existenceError('blank', atom(part));
		return variable;
	});
}
