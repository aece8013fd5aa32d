import {functor, type Functor} from '../terms/term.js';

/** What the declaration of a built-in or library predicate says about it. */
export type Signature = {
	readonly functor: Functor;
	readonly modeLine: string;
	readonly help: string;
	/** The positions, from 0, of the arguments that are goals. */
	readonly goalArguments: readonly number[];
};

/** Reads `name(+In, -Out, :Goal)`. The name is unquoted even when it is an operator: `=..(?Term, ?List)`. */
export function parseModeLine(modeLine: string, help: string): Signature {
	const open = modeLine.indexOf('(', 1);
	const modes = open < 0 ? [] : modeLine.slice(open + 1, -1).split(', ');
	const goalArguments = modes.flatMap((mode, index) => (mode.startsWith(':') ? [index] : []));
	return {functor: functor(open < 0 ? modeLine : modeLine.slice(0, open), modes.length), modeLine, help, goalArguments};
}
