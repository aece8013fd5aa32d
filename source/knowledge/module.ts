import type {Atom, Functor, Term} from '../terms/term.js';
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

export class Predicate {
	readonly clauses = new ClauseStore();
	isDynamic = false;
	isDiscontiguous = false;
	isMultifile = false;
	isTabled = false;
	/** The file that declared its columns. */
	declaredIn: string | undefined = undefined;
	/** A stored relation has them. */
	columns: readonly Column[] | null = null;
	/** Where its rows are, if in a database. Its clauses are then only what is assumed or concluded beside them. */
	table: Table | null = null;
	/** Goals that are assumed false, whatever its rules say. */
	denials: readonly Term[] = [];
	/** Advances whenever its clauses or declarations change. */
	version = 0;
	/** Whether some clause has a certainty factor. */
	isUncertain = false;
	/** Whether forward rules must hear of its updates. */
	isObserved = false;
	/** The forward rules that conclude it, in backward form. */
	concludedBy: Predicate | null = null;
	/** The positions of the arguments that are goals, which belong to the caller's module. */
	goalArguments: readonly number[] = [];
	/** The questions to ask when its clauses give no answer. */
	askables: readonly Askable[] = [];
	/** Built-ins and the library's exports have one. */
	signature: Signature | null = null;
	/** Host code that answers for the predicate. Only the reasoner knows its shape. */
	native: object | null = null;
	/** For a predicate of a .hh file: the code that answers it with constraints. */
	solver: object | null = null;
	/** The reasoner's compiled code, and its count of calls until there is some. */
	compiled: object | null = null;
	uses = 0;

	constructor(
		readonly functor: Functor,
		readonly module: Module,
	) {}

	get isLibrary(): boolean {
		return this.module.isLibrary;
	}

	/** Whether it is given goals, calls the program's by name or reasons. If not, a library predicate is a leaf in a proof. */
	get callsGoals(): boolean {
		const {signature} = this;
		return (
			this.goalArguments.length > 0 ||
			(signature !== null && (signature.hooks.length > 0 || signature.reasons === true))
		);
	}

	sign(signature: Signature): void {
		this.signature = signature;
		this.goalArguments = signature.goalArguments;
	}
}
