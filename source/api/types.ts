/** The public types. They name nothing of the engine, which is therefore free to change. */
import type {Question} from '../blackboard/question.js';
import type {Diagnostic, Place} from '../syntax/diagnostic.js';

export type {Diagnostic, Place, Question};

/** A term: text, a number, a list or another compound. `null` is an unbound variable. */
export type Value =
	| string
	| number
	| bigint
	| boolean
	| null
	| readonly Value[]
	| {readonly functor: string; readonly args: readonly Value[]};

export type ProofNode = {
	/** As `writeq` writes it. */
	readonly goal: string;
	readonly by:
		'rule' | 'fact' | 'stored' | 'answer' | 'assumption' | 'builtin' | 'negation' | 'aggregate' | 'unrecorded';
	/** Its sentence, if `describe/2` gives it one. */
	readonly text?: string;
	/** The clause's `file:line`. */
	readonly source?: string;
	/** The name of the rule, if it has one. */
	readonly rule?: string;
	/** What the step requires of variables that have no value, such as `Q =< 200`. */
	readonly constraint?: string;
	/** Present where certainty factors bear on the step. */
	readonly certainty?: number;
	/** For an answer, or a negated question: `'yes'`, `'no'`, `'unknown'`, the value given, or the choices that apply. */
	readonly reply?: Value;
	/** For a negation, or an aggregate with no solutions: why its goal failed. */
	readonly reason?: Reason;
	/** Present where the step rests on rows of a database that have changed since. */
	readonly outdated?: true;
	readonly premises: readonly ProofNode[];
};

/** A line of the tree that `whynot` draws. A heading, such as the name of a rule, has no `goal`. */
export type Reason = {
	readonly text: string;
	/** As `writeq` writes it. */
	readonly goal?: string;
	readonly holds?: boolean;
	/** The words at its right, for people to read. */
	readonly note?: string;
	/** The reply that the goal held or failed on. */
	readonly reply?: Value;
	readonly children: readonly Reason[];
};

export type Answer = {
	readonly bindings: Readonly<Record<string, Value>>;
	/** What holds of the variables that have no value, such as `Q =< 200` or `dif(X,a)`. */
	readonly residual: readonly string[];
	/** 1, unless it rests on certainty factors. */
	readonly certainty: number;
	/** The questions answered with `unknown` that could change it, such as `age(_)`. It is absent if there are none. */
	readonly unknown?: readonly string[];
	/** A node for each goal of the query. It is built when first read. */
	readonly proof: readonly ProofNode[];
};

/** Text as a user would type it, yes or no, a number, or the choices that apply. */
export type Reply = string | boolean | number | readonly (string | number)[];

export type SessionOptions = {
	/** Answers `askable` questions. Without it, a question is an error. The signal aborts if the query stops waiting. */
	readonly ask?: (question: Question, context: {readonly signal: AbortSignal}) => Reply | PromiseLike<Reply>;
	/** An SQLite file or a `postgres://` URL, in which relations are kept. */
	readonly db?: string;
	/** For rules from a stranger: they read only what `consult` is given and its folder's source files, and change nothing. */
	readonly sandbox?: boolean;
	/** Takes what the program writes and what `how` and its kin show. Without it, the text is dropped. */
	readonly output?: (text: string, channel: 'output' | 'error') => void;
	/** Hears warnings, and errors in what is consulted. */
	readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
	/** Whether proofs are recorded, as they are by default. */
	readonly record?: boolean;
	/** In seconds, for each query. */
	readonly timeout?: number;
	/** In megabytes. */
	readonly memory?: number;
	/** Of explanations and replies: English, as by default, or Spanish. */
	readonly language?: 'en' | 'es';
};

export type QueryOptions = {
	readonly signal?: AbortSignal;
	/** Values for the query's variables, by name. Text becomes an atom and is never parsed. */
	readonly values?: Readonly<Record<string, Value>>;
};

/** Success, failure, or a value to unify with each argument; `undefined` leaves its argument as it is. */
export type Outcome = boolean | void | readonly (Value | undefined)[];

/** Returns one outcome, now or later, or yields one for each answer. */
export type Predicate<Args extends Value[] = Value[]> = (
	...args: Args
) => Outcome | PromiseLike<Outcome> | Iterator<Outcome> | AsyncIterator<Outcome>;

export type Session = {
	/** Rejects with a `PorqueError` if the file has errors; its other clauses are loaded all the same. */
	consult(file: string, options?: {readonly signal?: AbortSignal}): Promise<void>;
	/** Like `consult`. The name stands for the file in proofs and diagnostics. */
	consultText(text: string, options?: {readonly name?: string; readonly signal?: AbortSignal}): Promise<void>;
	/** Finds each answer when it is asked for. Leaving the loop closes the query. */
	query(text: string, options?: QueryOptions): AsyncGenerator<Answer, void, void>;
	/** Adds the predicate `name/arity`. */
	define<Args extends Value[]>(indicator: `${string}/${number}`, predicate: Predicate<Args>): void;
	/** Stops whatever is running and closes the files that the program left open. */
	close(): Promise<void>;
};

/** A fault in a program or a query, or a request that the session cannot meet. */
export class PorqueError extends Error {
	override readonly name = 'PorqueError';
	/** Of the first error. */
	readonly place?: Place;
	readonly diagnostics: readonly Diagnostic[];
	/** The exception that nothing caught. */
	readonly term?: Value;

	constructor(message: string, details: {diagnostics?: readonly Diagnostic[]; term?: Value} = {}) {
		super(message);
		this.diagnostics = details.diagnostics ?? [];
		this.place = this.diagnostics.find(({severity}) => severity === 'error')?.place;
		this.term = details.term;
	}
}
