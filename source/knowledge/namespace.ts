import {permissionError, typeError} from '../terms/errors.js';
import {expectAtom} from '../terms/expect.js';
import {COLON} from '../terms/names.js';
import {atom, deref, hasFunctor, indicator, type Atom, type Compound, type Functor, type Term} from '../terms/term.js';
import {Module, Predicate} from './module.js';
import {isStandard} from './standard.js';

/**
 * A goal, head or clause with the module that it belongs to. `porque:how(G)` names the library's predicate, but G is
 * still the caller's: `context` is the module from which the goal is called.
 */
type Qualified = {readonly module: Module; readonly context: Module; readonly term: Term};

/** The predicates written in Prolog. */
export type Library<Into> = {
	/** Supplies a predicate the first time that its name is needed. */
	autoload(functor: Functor, into: Into): Predicate | undefined;
	/** Whether programs know a part of the library by this name, as in `lists:append(…)`. */
	hasModule(name: string): boolean;
};

const MOST_PREFIXES = 1000;

/** The modules of a session, and what a name means in each. */
export class Namespace {
	readonly user = new Module(atom('user'), false);
	/** The built-ins, and the exports of the library files that are loaded. */
	readonly library = new Module(atom('porque'), true);
	readonly modules = new Map([this.user, this.library].map(module => [module.name, module]));
	/** Advances whenever a name may have come to mean another predicate. */
	epoch = 0;
	/** Told when a compiled predicate changes or, with none, when the epoch does. */
	onChange: (predicate?: Predicate) => void = () => undefined;

	constructor(private readonly prologLibrary: Library<Namespace>) {
		this.modules.set(atom('system'), this.library);
	}

	module(name: Atom): Module {
		return (
			this.modules.get(name) ?? (this.prologLibrary.hasModule(name.name) ? this.library : this.addModule(name, false))
		);
	}

	addModule(name: Atom, isLibrary: boolean): Module {
		const module = new Module(name, isLibrary);
		this.modules.set(name, module);
		return module;
	}

	/** Takes the `Module:` prefixes off a term. There are few, unless the term is cyclic. */
	unqualify(term: Term, module: Module): Qualified {
		let context = module;
		term = deref(term);
		for (let prefixes = 0; hasFunctor(term, COLON); prefixes++) {
			if (prefixes === MOST_PREFIXES) throw typeError('callable', term);
			module = this.module(expectAtom(term.first));
			if (module !== this.library) context = module;
			term = (term as Compound).arg(1);
		}

		return {module, context, term};
	}

	/** What a name means in a module: its own predicate, an import, one of `user`, or else the library's. */
	resolve(functor: Functor, module: Module): Predicate | undefined {
		let predicate = module.resolved.get(functor);
		if (predicate !== undefined) return predicate;
		const outer = module.isLibrary || module === this.user ? this.library : this.user;
		predicate =
			module.find(functor) ??
			(module === this.library ? this.prologLibrary.autoload(functor, this) : this.resolve(functor, outer));
		if (predicate !== undefined) module.resolved.set(functor, predicate);
		return predicate;
	}

	/** The module's own predicate of that name, made if need be. */
	define(functor: Functor, module: Module): Predicate {
		let predicate = module.predicates.get(functor);
		if (predicate !== undefined) return predicate;
		module.predicates.set(functor, (predicate = new Predicate(functor, module)));
		this.newEpoch();
		return predicate;
	}

	/** A program may change neither the library nor a standard built-in. */
	checkDefinable(functor: Functor, module: Module): void {
		if (module.isLibrary || isStandard(functor))
			throw permissionError('modify', 'static_procedure', indicator(functor));
	}

	defineForUser(functor: Functor, module: Module): Predicate {
		this.checkDefinable(functor, module);
		return this.define(functor, module);
	}

	import(into: Module, name: Functor, module: Module, functor: Functor): void {
		into.imports.set(name, {module, functor});
		this.newEpoch();
	}

	userPredicates(): Predicate[] {
		return [...this.modules.values()].flatMap(module =>
			module.isLibrary || module.isTransient ? [] : [...module.predicates.values()],
		);
	}

	protected newEpoch(): void {
		this.epoch++;
		for (const {resolved} of this.modules.values()) if (resolved.size > 0) resolved.clear();
		this.onChange();
	}
}
