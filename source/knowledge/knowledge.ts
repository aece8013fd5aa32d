import {permissionError, typeError} from '../terms/errors.js';
import {expectAtom} from '../terms/expect.js';
import {COLON, OLD_NOT} from '../terms/names.js';
import {
	atom,
	Compound,
	deref,
	functor,
	functorOf,
	hasFunctor,
	indicator,
	type Atom,
	type Callable,
	type Functor,
	type Term,
} from '../terms/term.js';
import {someSubterm} from '../terms/walk.js';
import type {Clause} from './clause.js';
import type {Constraint} from './constraint.js';
import type {ForwardRule} from './forward-rule.js';
import {History, revert, type Change} from './history.js';
import {Module, Predicate} from './module.js';
import type {Phrase} from './phrase.js';
import {isStandard} from './standard.js';

/**
 * A goal, head or clause with the module that it belongs to. `porque:how(G)` names the library's predicate, but G is
 * still the caller's: `context` is the module from which the goal is called.
 */
type Qualified = {readonly module: Module; readonly context: Module; readonly term: Term};

/** The predicates written in Prolog. */
export type Library = {
	/** Supplies a predicate the first time that its name is needed. */
	autoload(functor: Functor, knowledge: Knowledge): Predicate | undefined;
	/** Whether programs know a part of the library by this name, as in `lists:append(…)`. */
	hasModule(name: string): boolean;
};

const REMEMBERED_UPDATES = 500;
const MOST_PREFIXES = 1000;
const MUTATORS = new Set([functor('setarg', 3), functor('nb_setarg', 3)]);
const SUSPENDERS = new Set([functor('put_attr', 3), functor('freeze', 2), functor('dif', 2), functor('when', 2)]);

/** All the clauses of one session, by module and predicate. */
export class Knowledge {
	readonly user = new Module(atom('user'), false);
	/** The built-ins, and the exports of the library files that are loaded. */
	readonly library = new Module(atom('porque'), true);
	readonly modules = new Map([this.user, this.library].map(module => [module.name, module]));
	readonly descriptions = new Map<Functor, Phrase[]>();
	/** Replaced, and never changed, so that a reader can tell. */
	forwardRules: readonly ForwardRule[] = [];
	constraints: readonly Constraint[] = [];
	/** The `domain/2` and `type/1` of .hh files. */
	typeDeclarations: readonly {readonly clause: Clause; readonly module: Module}[] = [];
	/** The predicates that have tables. */
	readonly stored = new Set<Predicate>();
	/** The updates of the transaction in progress. */
	journal: Change[] | null = null;
	/** Whether the updates now being made undo others. */
	isRollingBack = false;
	/** For each hypothetical goal that the run is inside, what it supposes false. */
	readonly suppositions: (readonly Callable[])[] = [];
	/** How many files are being read. */
	loading = 0;
	/** Whether `library(expert)` is in use. */
	isExpert = false;
	/** Whether `library(iimas)` is in use. */
	isIimas = false;

	/** Advances at every update of a clause. */
	generation = 0;
	/** Advances whenever a name may have come to mean another predicate. */
	epoch = 0;
	/** Advances with the version of any predicate. */
	changes = 0;
	/** Advances whenever rows in the database may have changed. */
	storedChanges = 0;
	/** Advances whenever a rule comes or goes. */
	ruleChanges = 0;

	/** Whether a binding may wake a goal, which compiled code must then leave room for. */
	hasCoroutines = false;

	/** Told when a compiled predicate changes or, with none, when the epoch does. */
	onChange: (predicate?: Predicate) => void = () => undefined;

	/** Told of each clause that an observed predicate gains or loses, outside detours. */
	onUpdate: (predicate: Predicate, clause: Clause) => void = () => undefined;

	private history: History;
	private detours = 0;
	private sealed: (readonly [from: number, to: number])[] = [];

	/** Only explanations look into the past, so a session that records no proofs keeps no history. */
	constructor(
		private readonly prologLibrary: Library,
		keepsHistory: boolean,
	) {
		this.history = new History(0, keepsHistory ? REMEMBERED_UPDATES : 0);
		this.modules.set(atom('system'), this.library);
	}

	get isOnDetour(): boolean {
		return this.detours > 0;
	}

	/** Whether the run is inside a hypothetical goal. */
	get isSupposing(): boolean {
		return this.suppositions.length > 0;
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
		if (functor === OLD_NOT) this.retranslate(module);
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

	undefine(predicate: Predicate): void {
		for (const clause of predicate.clauses.all()) this.erase(predicate, clause);
		predicate.module.predicates.delete(predicate.functor);
		this.newEpoch();
	}

	add(predicate: Predicate, clause: Clause, end: 'first' | 'last' = 'last'): void {
		if (!clause.isFact) this.notice(clause.body, predicate.module);
		clause.born = ++this.generation;
		predicate.clauses.add(clause, end);
		this.noteUpdate(predicate, clause, clause.born);
	}

	erase(predicate: Predicate, clause: Clause): void {
		if (clause.erased !== 0) return;
		clause.erased = ++this.generation;
		predicate.clauses.noteErasure(clause);
		this.noteUpdate(predicate, clause, 0);
	}

	/** Takes updates back, at a cost that follows their number. What was erased returns to its old place. */
	rollBack(changes: readonly Change[]): void {
		const {journal} = this;
		this.journal = null;
		this.isRollingBack = true;
		const added = new Set<Clause>();
		const erased = new Map<Predicate, Clause[]>();
		for (const {predicate, clause, undo} of changes) {
			if (clause.born === 0) continue;
			if (undo !== 0) {
				added.add(clause);
				this.erase(predicate, clause);
			} else if (!added.has(clause) && clause.erased !== 0) {
				if (!erased.has(predicate)) erased.set(predicate, []);
				erased.get(predicate)!.push(clause);
			}
		}

		for (const [predicate, clauses] of erased) {
			predicate.clauses.restore(clauses.reverse());
			this.generation++;
			for (const clause of clauses) this.noteUpdate(predicate, clause, clause.born);
		}

		this.journal = journal;
		this.isRollingBack = false;
	}

	/** Makes updates of which neither forward rules nor the transaction in progress are told, and returns them. */
	suppose(update: () => void): Change[] {
		const {journal} = this;
		const changes = (this.journal = []);
		this.detours++;
		try {
			update();
			return changes;
		} finally {
			this.detours--;
			this.journal = journal;
		}
	}

	/** What the assumptions in force suppose false of a predicate. */
	deniedOf({functor}: Predicate): Callable[] {
		return this.suppositions.flat().filter(denial => functorOf(denial) === functor);
	}

	/** Rules out detours to the generations from one until now, when more than the history can put back was different. */
	sealOff(generation: number): void {
		if (this.sealed.push([generation, this.generation++]) <= REMEMBERED_UPDATES) return;
		this.sealed = [[Math.min(...this.sealed.map(([from]) => from)), this.generation - 1]];
	}

	/** Looks through code that is about to run for anything that changes how it must be translated. */
	notice(goal: Term, module: Module): void {
		someSubterm(goal, term => {
			if (!(term instanceof Compound)) return false;
			if (SUSPENDERS.has(term.functor)) this.allowCoroutines();
			else if (MUTATORS.has(term.functor) && !module.mutatesTerms) {
				module.mutatesTerms = true;
				this.retranslate(module);
			}

			return false;
		});
	}

	allowCoroutines(): void {
		if (this.hasCoroutines) return;
		this.hasCoroutines = true;
		this.newEpoch();
	}

	/** The history holds erased clauses, which is only cheap while they are small. */
	forgetHistory(): void {
		this.history.release(this.generation);
	}

	/**
	 * Puts the clauses back as they were at a generation. The function returned ends the detour: it undoes every update
	 * made meanwhile and returns to the present. There is no detour to a generation that the history has forgotten.
	 */
	detour(generation: number = this.generation): (() => void) | undefined {
		const {history, journal, generation: present} = this;
		const later = history.since(generation);
		if (later === undefined || this.sealed.some(([from, to]) => from <= generation && generation <= to))
			return undefined;
		const redo = this.revert(later, present);
		const known = new Set(this.userPredicates());
		this.history = new History(present, Infinity);
		this.journal = null;
		this.detours++;
		return () => {
			this.revert([...redo, ...this.history.since(present)!], present);
			for (const predicate of this.userPredicates()) if (!known.has(predicate)) this.undefine(predicate);
			this.history = history;
			this.journal = journal;
			this.detours--;
		};
	}

	/**
	 * Undoes for good the updates since a generation, but for the facts that forward rules follow. It does nothing, and
	 * says so, if the history has forgotten them or a file has been loaded meanwhile.
	 */
	rewind(generation: number): boolean {
		const changes = this.history.since(generation)?.filter(({predicate}) => !predicate.isObserved);
		if (changes === undefined || changes.some(({clause}) => clause.place && clause.born > generation)) return false;
		this.revert(changes, this.generation);
		if (changes.length > 0) this.forgetHistory();
		return true;
	}

	userPredicates(): Predicate[] {
		return [...this.modules.values()].flatMap(module =>
			module.isLibrary || module.isTransient ? [] : [...module.predicates.values()],
		);
	}

	/** Call when a predicate's clauses or declarations have changed. */
	touch(predicate: Predicate): void {
		predicate.version = ++this.changes;
		if (predicate.compiled !== null) this.onChange(predicate);
		else if (!predicate.isDynamic) predicate.uses = 0;
	}

	/** Call when rows in the database may have changed. A view or a trigger can carry a change to any table. */
	touchStored(): void {
		this.storedChanges++;
		for (const predicate of this.stored) this.touch(predicate);
	}

	/** Call after an update of the database, which no detour can take back. */
	sealPast(): void {
		this.touchStored();
		this.generation++;
		this.forgetHistory();
	}

	/** Tells the transaction of stored rows that have come or gone, by a clause that is never born. */
	noteStored(predicate: Predicate, clause: Clause, isErased: boolean): void {
		clause.erased = Number(isErased);
		this.journal!.push({generation: this.generation, predicate, clause, undo: 0});
	}

	/** Call when a predicate has come to be answered in another way, which every call of it must learn. */
	redefine(predicate: Predicate): void {
		this.touch(predicate);
		this.newEpoch();
	}

	private noteUpdate(predicate: Predicate, clause: Clause, undo: number): void {
		if (predicate.isObserved && this.detours === 0) this.onUpdate(predicate, clause);
		this.touch(predicate);
		if (predicate.isLibrary) return;
		if (!clause.isFact) this.ruleChanges++;
		const change = {generation: this.generation, predicate, clause, undo};
		this.history.note(change);
		this.journal?.push(change);
	}

	private revert(changes: readonly Change[], generation: number): Change[] {
		for (const {predicate} of changes) this.touch(predicate);
		if (changes.some(({clause}) => !clause.isFact)) this.ruleChanges++;
		return revert(changes, generation);
	}

	private newEpoch(): void {
		this.epoch++;
		for (const {resolved} of this.modules.values()) if (resolved.size > 0) resolved.clear();
		this.onChange();
	}

	private retranslate(module: Module): void {
		for (const predicate of module.predicates.values()) {
			for (const clause of predicate.clauses.all()) clause.code = null;
			this.touch(predicate);
		}

		this.newEpoch();
	}
}
