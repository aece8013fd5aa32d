import {functor, type Functor} from '../terms/term.js';

/** What the declaration of a built-in or library predicate says about it. */
export type Signature = {
	readonly functor: Functor;
	readonly modeLine: string;
	readonly help: string;
	/** The positions, from 0, of the arguments that are goals. */
	readonly goalArguments: readonly number[];
	/** The predicates of the program that it calls by name. */
	readonly hooks: readonly Functor[];
	/** What a built-in touches beside its arguments. One that does not say is taken to do input and output. */
	readonly effect?: 'none' | 'updates' | 'io';
	/** Whether it puts reasoning of its own on the record. */
	readonly reasons?: boolean;
	/** Whether it may read from the user, and then records that under its caller. */
	readonly reads?: boolean;
};

/**
 * Reads `name(+In, -Out, :Goal)`, which may go on `calls hook/1, other/2`. The name is unquoted even when it is an
 * operator: `=..(?Term, ?List)`.
 */
export function parseModeLine(line: string, help: string): Signature {
	const [modeLine, ...called] = line.split(' calls ');
	const hooks = called.flatMap(indicators => indicators.split(', ')).map(parseIndicator);
	const open = modeLine.indexOf('(', 1);
	const modes = open < 0 ? [] : modeLine.slice(open + 1, -1).split(', ');
	const goalArguments = modes.flatMap((mode, index) => (mode.startsWith(':') ? [index] : []));
	const name = open < 0 ? modeLine : modeLine.slice(0, open);
	return {functor: functor(name, modes.length), modeLine, help, goalArguments, hooks};
}

function parseIndicator(text: string): Functor {
	const [name, arity] = text.split('/');
	return functor(name, Number(arity));
}
