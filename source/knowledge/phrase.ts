import {existenceError} from '../terms/errors.js';
import {atom, Variable, type Atom, type Callable, type Term} from '../terms/term.js';

/** Words for the goals that match a pattern: `parent(X, Y)` and "{X} is a parent of {Y}". */
export type Phrase = {
	readonly pattern: Callable;
	readonly parts: readonly (string | Variable)[];
	/** The file that declared it. */
	readonly file?: string;
};

/** What a question takes as its reply, and the variable of its pattern that receives it. */
export type Prompt =
	| {readonly kind: 'yes_no'}
	| {readonly kind: 'one_of' | 'any_of'; readonly variable: Variable; readonly choices: readonly Term[]}
	| {readonly kind: 'number'; readonly variable: Variable; readonly min?: number; readonly max?: number}
	| {readonly kind: 'text'; readonly variable: Variable};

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
