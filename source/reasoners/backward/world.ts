import type {Blackboard} from '../../blackboard/blackboard.js';
import type {Diagnosis} from '../../blackboard/failure.js';
import type {Proof} from '../../blackboard/proof.js';
import type {Question} from '../../blackboard/question.js';
import type {Start} from '../../blackboard/run.js';
import type {Attached} from '../../knowledge/attached.js';
import type {Code} from '../../knowledge/code.js';
import {Flags} from '../../knowledge/flags.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import type {UndoLog} from '../../knowledge/undo-log.js';
import type {Store} from '../../storage/database/store.js';
import type {Streams} from '../../streams/streams.js';
import type {Diagnostic} from '../../syntax/diagnostic.js';
import type {Line} from '../../syntax/lines.js';
import {Operators} from '../../syntax/operators.js';
import type {ReadOptions} from '../../syntax/reader.js';
import type {ArithmeticContext} from '../../terms/arithmetic/evaluables.js';
import {Random} from '../../terms/arithmetic/random.js';
import {copyWithAttributes} from '../../terms/attributes.js';
import type {Atom, Functor, Term} from '../../terms/term.js';
import {isSmallConstant} from '../../terms/unbound.js';
import {accessError, permits, type Access} from './access.js';
import type {HeapCeiling} from './memory-limit.js';
import type {TimeSlicer} from './time-slicer.js';

/** What built-ins need of the session that is above them. */
export type Host = {
	readonly width: number;
	show(lines: readonly Line[]): void;
	report(diagnostic: Diagnostic): void;
	ask(question: Question): Promise<string | null>;
	readKey(): Promise<string | null>;
	/** Resolves when the user leaves the proof browser. Absent where there is none. */
	browse?(subject: readonly Proof[] | {query: Term; diagnosis: Diagnosis}): Promise<void>;
	/** Gives the module that the file declares. With `once`, a file that is already loaded is left alone. */
	load(file: Term, module: Module, options: {once: boolean}): Promise<Module | undefined>;
	/** Raises a permission error if the sandbox keeps this file from being loaded. */
	checkLoadable(name: string): void;
	/** Loads again the files that have changed. */
	make(): Promise<void>;
};

/** The compiler, as the interpreter sees it. It leaves its work in the `compiled` field of what it is given. */
export type Tier = {
	/** How many uses make code hot. With 0, nothing waits for the blackboard to have followed the first rules either. */
	readonly threshold: number;
	compilePredicate(predicate: Predicate): void;
	compileClause(code: Code): void;
	compileMatcher(code: Code): void;
	/** Sends every call in compiled code through the interpreter once more. */
	unlink(): void;
};

/** The tracer's settings. */
class Debugging {
	isTracing = false;
	readonly spyPoints = new Set<Functor>();
	/** The ports at which it waits for a key. */
	readonly leashed = new Set(['call', 'exit', 'redo', 'fail']);

	stop(): void {
		this.isTracing = false;
		this.spyPoints.clear();
	}
}

/** The parts that a session gives its world. */
type Shared = Pick<World, 'knowledge' | 'blackboard' | 'streams' | 'slicer' | 'heap' | 'tier' | 'dispatch' | 'host'>;

/** Everything that outlives a query. */
export class World {
	readonly knowledge: Knowledge;
	readonly blackboard: Blackboard;
	readonly streams: Streams;
	readonly slicer: TimeSlicer;
	readonly heap: HeapCeiling;
	readonly tier: Tier;
	/** Answers any call but that of plain clauses. */
	readonly dispatch: Attached['reasoner'];
	readonly host: Host;
	operators = new Operators();
	flags = new Flags();
	globals = new Map<Atom, Term>();
	charConversions = new Map<string, string>();
	random = new Random();
	/** A second search that has read the clock, or another meter, has not seen what the real run saw. */
	hasReadClock = false;
	mutedWarnings = new Set<string>();
	/** The database of `--db`. */
	store: Store | undefined;
	readonly debugging = new Debugging();
	/** The past of the global variables and of the flags, for explanations. */
	readonly globalsLog: UndoLog<Map<Atom, Term>>;
	readonly flagsLog: UndoLog<World>;

	private granted: Access = 'write';

	constructor(private readonly shared: Shared) {
		this.knowledge = shared.knowledge;
		this.blackboard = shared.blackboard;
		this.streams = shared.streams;
		this.slicer = shared.slicer;
		this.heap = shared.heap;
		this.tier = shared.tier;
		this.dispatch = shared.dispatch;
		this.host = shared.host;
		this.globalsLog = shared.knowledge.timeline.newLog();
		this.flagsLog = shared.knowledge.timeline.newLog();
	}

	get arithmetic(): ArithmeticContext {
		return this;
	}

	get iso(): boolean {
		return this.flags.iso;
	}

	get exactDecimals(): boolean {
		return this.operators.exactDecimals;
	}

	/** What the program may do outside the session. It can be changed between queries: `none` is the sandbox. */
	get access(): Access {
		return this.granted;
	}

	set access(access: Access) {
		this.granted = access;
		if (this.store) this.store.isReadOnly = access !== 'write';
	}

	/** Raises `permission_error(Action, Kind, Culprit)` unless the program has the access that is needed. */
	checkAccess(needed: Access, action: string, kind: string, culprit: Term): void {
		if (!permits(this.granted, needed)) throw accessError(this.granted, action, kind, culprit);
	}

	/** Without a value, it removes the variable. An old value is remembered only if it is small and cannot change. */
	setGlobal(name: Atom, value: Term | undefined): void {
		const before = this.globals.get(name);
		if (before === undefined || isSmallConstant(before)) this.globalsLog.note(globals => put(globals, name, before));
		else this.globalsLog.forget();
		put(this.globals, name, value);
	}

	setFlag(name: string, value: Term): void {
		const before = this.flags.clone();
		this.flags.set(name, value);
		this.flagsLog.note(past => (past.flags = before.clone()));
	}

	readOptions(): ReadOptions {
		const {flags} = this;
		return {
			operators: this.operators,
			doubleQuotes: flags.word('double_quotes') as ReadOptions['doubleQuotes'],
			backQuotes: flags.word('back_quotes') as ReadOptions['doubleQuotes'],
			iso: flags.iso,
			charConversions: ['on', 'true'].includes(flags.word('char_conversion')) ? this.charConversions : undefined,
		};
	}

	/** A world that shows nothing and whose settings are copies. It shares the clauses: see `Timeline.detour`. */
	dryRun(typed: readonly string[] = [], {flags, globals, random}: Omit<Start, 'replies'> = this): World {
		const silent = {...this.host, show() {}, report() {}};
		const world = new World({...this.shared, streams: this.streams.muted(), host: silent});
		for (const text of typed) world.streams.userInput.feed(text);
		world.operators = this.operators.clone();
		world.flags = flags.clone();
		world.globals = new Map([...globals].map(([name, value]) => [name, copyWithAttributes(value)]));
		world.charConversions = new Map(this.charConversions);
		world.random = random.clone();
		world.store = this.store;
		world.granted = this.granted;
		return world;
	}
}

function put(globals: Map<Atom, Term>, name: Atom, value: Term | undefined): void {
	if (value === undefined) globals.delete(name);
	else globals.set(name, value);
}
