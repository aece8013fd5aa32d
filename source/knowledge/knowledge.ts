import type {Diagnostic} from '../syntax/diagnostic.js';
import {FALSE, OLD_NOT} from '../terms/names.js';
import {atom, Compound, functor, functorOf, type Callable, type Functor, type Term} from '../terms/term.js';
import {someSubterm} from '../terms/walk.js';
import type {Clause} from './clause.js';
import {Declarations} from './declarations.js';
import {Dependencies} from './dependencies/dependencies.js';
import {Journal} from './journal.js';
import {combinedDefinition, Module, Predicate} from './module.js';
import {Namespace, type Library} from './namespace.js';
import {Timeline} from './timeline.js';

const MUTATORS = new Set([functor('setarg', 3), functor('nb_setarg', 3)]);
const SUSPENDERS = new Set([functor('put_attr', 3), functor('freeze', 2), functor('dif', 2), functor('when', 2)]);

const GUARDS = new Set([functor('setup_call_cleanup', 3), functor('call_cleanup', 2)]);
const SET_FLAG = functor('set_prolog_flag', 2);

/** What compiled code allows for only once a program uses it, so that other programs pay nothing. */
export type Features = {readonly cleanups?: true; readonly occursCheck?: true};

/** The program of one session. Every change to a clause or a definition goes through here, so that all caches hear of it. */
export class Knowledge extends Namespace {
	readonly declarations = new Declarations();
	readonly dependencies: Dependencies = new Dependencies(this);
	readonly timeline: Timeline;
	readonly journal: Journal = new Journal(this);
	/** The predicates whose rows are in the database. */
	readonly stored = new Set<Predicate>();
	/** For each hypothetical goal that the run is inside, what it assumes false. */
	readonly suppositions: (readonly Callable[])[] = [];
	/** Stands for the assumptions in force. Assuming again what is assumed already leaves it as it is. */
	hypothesis: object | null = null;
	/** The Datalog rules that have not yet been searched for relations that nothing defines. */
	readonly newDatalogRules: {readonly clause: Clause; readonly module: Module}[] = [];
	/** How many files are being read. */
	loading = 0;
	/** Advances at every update of a clause. */
	generation = 0;
	/** Advances with the version of any predicate. */
	changes = 0;
	/** Advances whenever rows in the database may have changed. */
	storedChanges = 0;
	/** Advances whenever a rule comes or goes. */
	ruleChanges = 0;
	/** Whether a binding may wake a goal, which compiled code must then leave room for. */
	hasCoroutines = false;
	features: Features = {};
	/** Whether columns of reals hold exact numbers, as they do under the flag `exact_decimals`, or floats. */
	hasExactReals = false;
	/** Told of each clause that an observed predicate gains or loses, outside detours. */
	onUpdate: (predicate: Predicate, clause: Clause) => void = () => undefined;

	/** Told of a row that is stored though it is too long. */
	report: (diagnostic: Diagnostic) => void = () => undefined;

	/** Only explanations look into the past, so a session that records no proofs keeps no history. */
	constructor(prologLibrary: Library<Knowledge>, keepsHistory: boolean) {
		super(prologLibrary);
		this.timeline = new Timeline(this, keepsHistory);
	}

	/** Advances whenever what a rule calls may have changed. */
	get rulesVersion(): number {
		return this.epoch + this.ruleChanges;
	}

	/** Whether the run is inside a hypothetical goal. */
	get isSupposing(): boolean {
		return this.suppositions.length > 0;
	}

	/** What the assumptions in force suppose false of a predicate. */
	deniedOf({functor}: Predicate): Callable[] {
		return this.suppositions.flat().filter(denial => functorOf(denial) === functor);
	}

	override define(functor: Functor, module: Module): Predicate {
		const isNewNot = functor === OLD_NOT && !module.predicates.has(functor);
		const predicate = super.define(functor, module);
		if (isNewNot) this.retranslate(module);
		return predicate;
	}

	/** Changes the way in which a predicate is answered, and tells every call of it. */
	redefine(predicate: Predicate, change: Partial<Pick<Predicate, 'definition' | 'askables' | 'denials'>> = {}): void {
		const {askables = predicate.askables, denials = predicate.denials} = change;
		const definition = change.definition ? combinedDefinition(predicate, change.definition) : predicate.definition;
		const isPlain = definition.kind === 'clauses' && askables.length === 0 && denials.length === 0;
		Object.assign(predicate, {definition, askables, denials, isPlain});
		if (askables.length > 0) this.timeline.expectQuestions();
		this.touch(predicate);
		this.newEpoch();
	}

	/** Without `modes`, it keeps any that it has. */
	table(predicate: Predicate, modes = predicate.tableModes): void {
		const isRemoded = modes !== predicate.tableModes && modes.length + predicate.tableModes.length > 0;
		predicate.tableModes = modes;
		if (isRemoded || !predicate.isTabled) this.redefine(predicate, {definition: {kind: 'tabled'}});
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
		this.timeline.forget();
	}

	/** Looks through code that is about to run for anything that changes how it must be translated. */
	notice(goal: Term, module: Module): void {
		someSubterm(goal, term => {
			if (!(term instanceof Compound)) return false;
			if (SUSPENDERS.has(term.functor)) this.allowCoroutines();
			else if (GUARDS.has(term.functor) && !module.isLibrary) this.allow('cleanups');
			else if (term.functor === SET_FLAG) this.noticeFlag(term.arg(0), term.arg(1));
			else if (MUTATORS.has(term.functor) && !module.mutatesTerms) {
				module.mutatesTerms = true;
				this.retranslate(module);
			}

			return false;
		});
	}

	/** Call when a flag is set, or may come to be. */
	noticeFlag(flag: Term, value: Term): void {
		if (flag === atom('occurs_check') && value !== FALSE) this.allow('occursCheck');
	}

	allowCoroutines(): void {
		if (this.hasCoroutines) return;
		this.hasCoroutines = true;
		this.newEpoch();
	}

	/** Tells everything that follows updates. Setting the clause's `erased` stamp to `undo` would take this one back. */
	noteUpdate(predicate: Predicate, clause: Clause, undo: number): void {
		if (predicate.isObserved && !this.timeline.isOnDetour) this.onUpdate(predicate, clause);
		this.touch(predicate);
		if (predicate.isLibrary) return;
		if (!clause.isFact) this.ruleChanges++;
		const change = {generation: this.generation, predicate, clause, undo};
		this.timeline.note(change);
		this.journal.changes?.push(change);
	}

	private allow(feature: keyof Features): void {
		if (this.features[feature]) return;
		this.features = {...this.features, [feature]: true};
		this.newEpoch();
	}

	private retranslate(module: Module): void {
		for (const predicate of module.predicates.values()) {
			for (const clause of predicate.clauses.all()) clause.code = null;
			this.touch(predicate);
		}

		this.newEpoch();
	}
}
