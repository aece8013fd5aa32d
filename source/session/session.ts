import {Blackboard} from '../blackboard/blackboard.js';
import {installBuiltins, vocabulary} from '../builtins/index.js';
import {board} from '../explain/board.js';
import {describeError} from '../explain/errors.js';
import {failureView, proofView} from '../explain/export/proof-view.js';
import {Phraser} from '../explain/phraser.js';
import {Steps} from '../explain/steps.js';
import {asking} from '../interview/asking.js';
import type {Language} from '../knowledge/flags.js';
import {Knowledge} from '../knowledge/knowledge.js';
import {isSql} from '../languages/sql/typed.js';
import {library} from '../library/library.js';
import type {Access} from '../reasoners/backward/access.js';
import {Compiler} from '../reasoners/backward/compile/compiler.js';
import {HeapCeiling} from '../reasoners/backward/memory-limit.js';
import type {Native} from '../reasoners/backward/native.js';
import {TimeSlicer} from '../reasoners/backward/time-slicer.js';
import {World, type Host} from '../reasoners/backward/world.js';
import {dispatcher} from '../reasoners/dispatch.js';
import {Streams} from '../streams/streams.js';
import type {Encoding} from '../syntax/charsets.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import type {Line} from '../syntax/lines.js';
import {diagnosticWithoutPasswords} from '../syntax/passwords.js';
import {readTerm, SyntaxFault} from '../syntax/reader.js';
import {PrologError} from '../terms/errors.js';
import {atom, type Functor, type Term} from '../terms/term.js';
import {Activity} from './activity.js';
import type {Frontend} from './frontend.js';
import type {Interview, OpenQuery, Work} from './interview/interview.js';
import {Loader} from './loading/loader.js';
import {QueryError} from './outcomes.js';
import {Query, type Request} from './query.js';

export type SessionOptions = {
	readonly record?: boolean;
	/** Seconds for each query or directive, not counting the time that the user takes to reply. */
	readonly timeout?: number;
	/** Megabytes. */
	readonly memory?: number;
	/** An SQLite file or a postgres:// URL, which `connect` opens. */
	readonly db?: string;
	/** What the program may do outside the session: anything, unless this says less. */
	readonly access?: Access;
	/** The first value of the flag `language`. */
	readonly language?: Language;
	/** Of the files that are not Unicode and name none. */
	readonly encoding?: Encoding;
	/** For tests of each tier alone: 0 compiles everything, and `Infinity` nothing. */
	readonly compileAfter?: number;
};

/** Lines kept for `why` and `back` to replay a query with. */
const MOST_TYPED = 1000;

/** One knowledge base and one blackboard, joined to a front end. */
export class Session {
	/** How many errors have been reported. */
	errors = 0;

	private readonly world: World;
	private readonly loader: Loader;
	private readonly working: Activity[] = [];

	constructor(
		private readonly frontend: Frontend,
		private readonly options: SessionOptions = {},
	) {
		const knowledge = new Knowledge(library, options.record ?? true);
		installBuiltins(knowledge);
		const readLine = async (): Promise<string | null> => this.fromUser(async signal => frontend.readLine(signal));
		const streams = new Streams({
			write: (text, channel) => {
				if (!this.world.blackboard.isRepeating) frontend.output(text, channel);
			},
			readLine: async () => this.noteTyped(await readLine(), '\n'),
			readKey: async () => this.noteTyped(await this.world.host.readKey(), ''),
		});
		streams.fallbackEncoding = options.encoding;
		this.world = new World({
			knowledge,
			blackboard: new Blackboard(knowledge),
			streams,
			slicer: new TimeSlicer(),
			heap: new HeapCeiling(options.memory),
			tier: new Compiler(knowledge, options.compileAfter),
			dispatch: dispatcher(asking),
			host: this.host(),
		});
		this.world.access = options.access ?? 'write';
		knowledge.report = diagnostic => this.world.host.report(diagnostic);
		if (options.language) this.world.flags.set('language', atom(options.language));
		const openQuery = (request: Request, signal?: AbortSignal): Query =>
			this.open(() => (options.record === false ? {...request, isRecorded: false} : request), signal);
		this.loader = new Loader(this.world, openQuery, readLine);
	}

	/** Of the query in progress, or the last. */
	get inferences(): number {
		return this.world.blackboard.current?.inferences ?? 0;
	}

	get exactDecimals(): boolean {
		return this.world.exactDecimals;
	}

	/** Opens the database, if there is one. If it cannot, it reports why and gives false. */
	async connect(signal?: AbortSignal): Promise<boolean> {
		const {db} = this.options;
		if (db === undefined) return true;
		const {connect} = await import('./connection.js');
		try {
			await this.activity(signal).work(async signal => connect(this.world, db, signal));
			return true;
		} catch (error) {
			if (!(error instanceof PrologError)) throw error;
			this.report(describeError(error.ball, undefined, new Phraser(this.world)));
			return false;
		}
	}

	/** Faults are reported and loading goes on. It rejects only with `Halt` or `Interrupted`. */
	async consult(file: string, signal?: AbortSignal): Promise<void> {
		await this.activity(signal).work(async signal => this.loader.consult(atom(file), signal));
	}

	async consultText(text: string, name = 'text', signal?: AbortSignal): Promise<void> {
		await this.activity(signal).work(async signal => this.loader.consultText(text, name, signal));
	}

	/** As `load_case/1`, but an error is reported, as it is for a file that cannot be consulted. */
	async loadCase(file: string, signal?: AbortSignal): Promise<void> {
		this.loader.allow(file);
		const query = this.query('porque:load_case(File)', {signal, values: new Map([['File', atom(file)]])});
		try {
			await query.next();
		} catch (error) {
			if (!(error instanceof QueryError)) throw error;
			this.report(error.diagnostic);
		} finally {
			query.close();
		}
	}

	/** Consults the files without starting the program, and reports what is wrong with it. */
	async check(files: readonly string[], signal?: AbortSignal): Promise<void> {
		const {Check} = await import('../check/check.js');
		const check = (this.loader.check = new Check(this.world.knowledge));
		if (this.world.access === 'write') this.world.access = 'read';
		try {
			for (const file of files) await this.consult(file, signal);
		} finally {
			this.loader.check = undefined;
		}

		for (const finding of check.findings(files, new Phraser(this.world), vocabulary())) this.report(finding);
	}

	query(text: string, {signal, values}: {signal?: AbortSignal; values?: ReadonlyMap<string, Term>} = {}): Query {
		return this.open(() => (isSql(text) ? this.readSql(text) : this.read(text, values)), signal);
	}

	/** The interviews that the program declares. */
	async interviews(): Promise<Interview[]> {
		const {Interview} = await import('./interview/interview.js');
		const open: OpenQuery = (request, signal) => this.open(() => ({...this.read('true'), ...request}), signal);
		const work: Work = async (action, signal) => this.activity(signal, this.options.timeout).work(action);
		return this.world.knowledge.declarations.interviews.map(each => new Interview(this.world, each, open, work));
	}

	/** Adds a predicate in host code, in place of any that the user had. */
	define(functor: Functor, native: Native): void {
		const {knowledge} = this.world;
		const existing = knowledge.user.predicates.get(functor);
		if (existing) knowledge.undefine(existing);
		knowledge.redefine(knowledge.defineForUser(functor, knowledge.user), {definition: {kind: 'native', native}});
	}

	noteChangedFiles(): void {
		this.loader.noteChanges();
	}

	board(): Line[] {
		return board(new Phraser(this.world));
	}

	predicates(): {name: string; arity: number; help?: string}[] {
		const all: {functor: Functor; help?: string}[] = [...this.world.knowledge.userPredicates(), ...vocabulary()];
		return all.map(({functor: {name, arity}, help}) => ({name, arity, help}));
	}

	async close(): Promise<void> {
		this.world.streams.closeAll();
		await this.world.store?.close();
	}

	private activity(signal?: AbortSignal, seconds?: number): Activity {
		return new Activity(signal, this.working, seconds);
	}

	private open(prepare: () => Request | Promise<Request>, signal?: AbortSignal): Query {
		return new Query(this.world, this.activity(signal, this.options.timeout), prepare);
	}

	private read(text: string, values?: ReadonlyMap<string, Term>): Request {
		try {
			const read = readTerm(text, this.world.readOptions(), 'query');
			for (const [name, variable] of read.variables) variable.binding = values?.get(name) ?? null;
			return {...read, module: this.world.knowledge.user, isRecorded: this.options.record ?? true, isDirective: false};
		} catch (error) {
			throw error instanceof SyntaxFault ? new QueryError(error.diagnostic, error.toError().ball) : error;
		}
	}

	private async readSql(text: string): Promise<Request> {
		const {sqlRequest} = await import('./sql-query.js');
		return sqlRequest(text, this.world, this.options.record ?? true);
	}

	private async fromUser<Reply>(read: (signal: AbortSignal) => Promise<Reply>): Promise<Reply> {
		this.world.blackboard.replay = undefined;
		const reply = await (this.working.at(-1) ?? this.activity()).waitForUser(read);
		// The user's Enter has ended the line.
		this.world.streams.userOutput.column = 0;
		return reply;
	}

	private noteTyped(text: string | null, ending: string): string | null {
		const typed = this.world.blackboard.running?.typed;
		if (text !== null && typed !== undefined && typed.length < MOST_TYPED) typed.push(text + ending);
		return text;
	}

	private report(diagnostic: Diagnostic): void {
		if (this.loader.check) return void this.loader.check.diagnostics.push(diagnostic);
		if (this.world.blackboard.isRepeating) return;
		if (diagnostic.severity === 'error') this.errors++;
		this.frontend.report(diagnosticWithoutPasswords(diagnostic));
	}

	private host(): Host {
		const {frontend} = this;
		const {browse} = frontend;
		const signal = (): AbortSignal | undefined => this.working.at(-1)?.signal;
		return {
			get width() {
				return frontend.width;
			},
			show: lines => {
				if (!this.world.blackboard.isRepeating) frontend.show(lines);
				this.world.streams.userOutput.column = 0;
			},
			report: diagnostic => this.report(diagnostic),
			ask: async question => this.fromUser(async signal => frontend.ask(question, signal)),
			readKey: async () => this.fromUser(async signal => frontend.readKey(signal)),
			browse:
				browse &&
				(async subject => {
					const phraser = new Phraser(this.world);
					const view =
						'diagnosis' in subject
							? failureView(subject.query, subject.diagnosis, phraser)
							: proofView(new Steps(subject), phraser);
					return this.fromUser(async signal => browse(view, signal));
				}),
			load: async (file, module, {once}) => this.loader.load(file, module, once, signal()),
			checkLoadable: name => this.loader.checkLoadable(name),
			make: async () => this.loader.make(signal()),
		};
	}
}
