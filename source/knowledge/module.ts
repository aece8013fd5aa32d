import type {Atom, Functor, Term} from '../terms/term.js';
import type {Attached} from './attached.js';
import {ClauseStore} from './clause-store.js';
import type {Askable} from './phrase.js';
import type {Signature} from './signature.js';
import type {Column, Table} from './table.js';

/** A namespace of predicates. */
export class Module {
	readonly predicates = new Map<Functor, Predicate>();
	/** Imports go by name, so that they follow a module that is loaded again. */
	readonly imports = new Map<Functor, {readonly module: Module; readonly functor: Functor}>();
	readonly exports = new Set<Functor>();
	/** What names have meant here in this epoch. */
	readonly resolved = new Map<Functor, Predicate>();
	/** Whether its code changes terms in place, and so must not be handed the terms of its clauses to share. */
	mutatesTerms = false;
	/** Whether it holds the clauses of a query, which are no part of the program. */
	isTransient = false;

	/** The library's predicates are leaves in a proof, and never see the user's. */
	constructor(
		readonly name: Atom,
		readonly isLibrary: boolean,
	) {}

	/** Its own predicate, or one that it imports. Modules that export each other's names are followed only so far. */
	find(functor: Functor, hops = 20): Predicate | undefined {
		const own = this.predicates.get(functor);
		const imported = own === undefined && hops > 0 ? this.imports.get(functor) : undefined;
		return own ?? imported?.module.find(imported.functor, hops - 1);
	}
}

/**
 * How the calls of a predicate are answered: reasoners/dispatch.ts has a reasoner for each kind. The predicate's
 * `askables` and `denials` apply on top of any of them.
 */
export type Definition =
	| {readonly kind: 'clauses'}
	/** Its rows are in its `table`, and its clauses are only what is assumed or concluded beside them. */
	| {readonly kind: 'stored'}
	| {readonly kind: 'tabled'}
	/** Some clause has a certainty factor. */
	| {readonly kind: 'uncertain'; readonly isTabled: boolean}
	/** It belongs to a .hh file. The solver is named here so that it loads only with such a file. */
	| {readonly kind: 'constraint'; readonly solver: Attached['reasoner']}
	| {readonly kind: 'native'; readonly native: Attached['native']};

/** How a table chooses among the values of one argument. `closure` names the predicate that decides. */
export type TableMode = {readonly position: number} & (
	{readonly kind: 'min' | 'max' | 'first' | 'last' | 'sum'} | {readonly kind: 'lattice' | 'po'; readonly closure: Term}
);

export class Predicate {
	readonly clauses = new ClauseStore();

	// What answers a call. Only `Knowledge.redefine` changes these, since every caller must learn of it.
	readonly definition: Definition = {kind: 'clauses'};
	/** The questions to ask when its clauses give no answer. */
	readonly askables: readonly Askable[] = [];
	/** Goals that are assumed false, whatever its rules say. */
	readonly denials: readonly Term[] = [];
	/** Whether its clauses alone answer a call, in Prolog's way. It follows from the three above, and every call reads it. */
	readonly isPlain: boolean = true;

	// What the program has declared.
	isDynamic = false;
	isDiscontiguous = false;
	isMultifile = false;
	/** Whether it belongs to a .dl file, or one translated to Datalog: its rules are about sets, in any order of premises. */
	isDatalog = false;
	tableModes: readonly TableMode[] = [];
	/** The positions of the arguments that are goals, which belong to the caller's module. */
	goalArguments: readonly number[] = [];
	/** The arguments of its `meta_predicate/1` declaration. */
	metaModes: readonly Term[] = [];
	/** The mode line and help text. Only built-ins and library exports have them. */
	signature: Signature | null = null;
	/** The names and types of its columns, if it is a relation, and the file that declared them. */
	columns: readonly Column[] | null = null;
	declaredIn: string | undefined = undefined;
	/** The table of the database that holds its rows. */
	table: Table | null = null;

	// What reasoners keep here.
	/** Advances whenever its clauses or declarations change. */
	version = 0;
	/** Whether forward rules must hear of its updates. */
	isObserved = false;
	/** The forward rules that conclude it, in backward form. */
	concludedBy: Predicate | null = null;
	/** Its compiled code, and the count of its calls until there is some. */
	compiled: Attached['predicateEntry'] | null = null;
	uses = 0;

	constructor(
		readonly functor: Functor,
		readonly module: Module,
	) {}

	get isLibrary(): boolean {
		return this.module.isLibrary;
	}

	/** The host code that answers for it, if it is a built-in or was defined through the API. */
	get native(): Attached['native'] | undefined {
		return this.definition.kind === 'native' ? this.definition.native : undefined;
	}

	get isTabled(): boolean {
		const {definition} = this;
		return definition.kind === 'tabled' || (definition.kind === 'uncertain' && definition.isTabled);
	}

	get isUncertain(): boolean {
		return this.definition.kind === 'uncertain';
	}

	get isConstraint(): boolean {
		return this.definition.kind === 'constraint';
	}

	/** Whether it is given goals, calls the program's by name or reasons. If not, a library predicate is a leaf in a proof. */
	get callsGoals(): boolean {
		const {signature} = this;
		if (this.goalArguments.length > 0) return true;
		return signature !== null && (signature.hooks.length > 0 || signature.reasons === true);
	}

	sign(signature: Signature): void {
		this.signature = signature;
		this.goalArguments = signature.goalArguments;
	}
}

/** A predicate may be declared in several ways. The later kinds here read what the earlier ones would, and so prevail. */
const PRECEDENCE: readonly Definition['kind'][] = ['clauses', 'native', 'stored', 'tabled', 'uncertain', 'constraint'];

/** The definition that a predicate has once it has also been declared in another way. */
export function combinedDefinition({definition, isTabled}: Predicate, declared: Definition): Definition {
	const isWeaker = PRECEDENCE.indexOf(declared.kind) < PRECEDENCE.indexOf(definition.kind);
	const stronger = isWeaker ? definition : declared;
	return stronger.kind === 'uncertain' ? {...stronger, isTabled: isTabled || declared.kind === 'tabled'} : stronger;
}
