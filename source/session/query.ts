import {copyWithNames, rememberNames} from '../blackboard/naming.js';
import {Replay} from '../blackboard/replay.js';
import type {Given} from '../blackboard/replies.js';
import type {Run} from '../blackboard/run.js';
import {vocabulary} from '../builtins/index.js';
import {describeError} from '../explain/errors.js';
import {unknownNote} from '../explain/export/outcome.js';
import {Phraser} from '../explain/phraser.js';
import {attachTracer} from '../explain/tracer.js';
import {Checkpoint} from '../interview/checkpoint.js';
import {NeedlessQuestions, unknownsThatMatter} from '../interview/exploration/relevance.js';
import {readsForwardReplies, type Subject} from '../interview/exploration/trial.js';
import {tellHowTo} from '../interview/howto.js';
import type {Source} from '../knowledge/clause.js';
import type {Module} from '../knowledge/module.js';
import {Uncaught} from '../reasoners/backward/exceptions.js';
import {Search} from '../reasoners/backward/search.js';
import type {World} from '../reasoners/backward/world.js';
import {catchUp} from '../reasoners/forward/reconsider.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {attributedVariablesOf} from '../terms/attributes.js';
import {copyTerm} from '../terms/copy.js';
import {itemsOf, list} from '../terms/lists.js';
import {NIL} from '../terms/names.js';
import {struct, Variable, type Term} from '../terms/term.js';
import type {Activity} from './activity.js';
import {Answer} from './answer.js';
import {arranged, type Arrangement} from './arrangement.js';
import {QueryError} from './outcomes.js';

const RESIDUAL_INFERENCES = 10_000_000;
/** Answers remembered so as not to be shown twice after `back`. */
const MOST_REMEMBERED = 1000;

/** Each answer is checked against the unknown replies by finding it again, with all before it. */
const MOST_ANSWERS_TRIED = 50;

const UNFINISHED_CLEANUP: Diagnostic = {
	severity: 'warning',
	message: 'A cleanup was given up as the query closed, because it had to wait or ran too long.',
	hints: ['With once/1 around the goal, its cleanup runs as part of the query.'],
};

export type Request = Source & {
	readonly term: Term;
	readonly module: Module;
	readonly isRecorded: boolean;
	/** A directive goes on the blackboard only if it is recorded, and has something to explain. */
	readonly isDirective: boolean;
	/** Whether to spare it the notes of the blackboard, which keep its first rules out of compiled code. */
	readonly skipsNotes?: boolean;
	/** What an answer shows, if not the variables by their own names. */
	readonly columns?: ReadonlyMap<string, Variable>;
	readonly arrangement?: Arrangement;
	/** For an interview: how many answers make its outcome. It asks nothing that cannot change them. */
	readonly outcomeSize?: number;
	/** Called when the query is closed. */
	readonly release?: () => void;
};

/** A goal being answered. Close it when done, however it ended. */
export class Query {
	/** Once there are no more answers: the unknown replies with which there might have been, and that none has named. */
	unknown: readonly Given[] = [];
	/** The goal as it was asked, if the program has questions. */
	private goal: Term | undefined;
	/** The goal as its latest answer left it, if that used replies. */
	private instance: Term | undefined;
	private found = 0;
	/** The unknown replies that its answers have named. */
	private readonly named = new Set<Given>();
	private search: Search | undefined;
	private request: Request | undefined;
	private arranged: ReturnType<typeof arranged> | undefined;
	private isClosed = false;
	private checkpoint: Checkpoint | undefined;
	/** How many answers have been shown, and the texts of those that came after a question. */
	private shown = 0;
	private readonly texts: string[] = [];
	/** The same, for those that the run has yet to pass since it started again. */
	private repeats = {count: 0, texts: [] as string[]};

	/** `prepare` runs at the first `next`, so that its errors arrive as any other. */
	constructor(
		private readonly world: World,
		private readonly activity: Activity,
		private readonly prepare: () => Request | Promise<Request>,
	) {}

	/** The next answer, or `null`. Rejects with `QueryError`, `Halt` or `Interrupted`. */
	async next(): Promise<Answer | null> {
		if (this.isClosed) return null;
		const {blackboard} = this.world;
		const outer = blackboard.running;
		try {
			const request = this.request ?? this.prepare();
			this.request = request instanceof Promise ? await request : request;
			if (this.isClosed) return null;
			this.search ??= this.start();
			const answer = await this.activity.work(signal => this.take(signal));
			if (answer === null) this.close();
			return answer;
		} catch (error) {
			if (error instanceof Uncaught) this.search!.machine.run.state = 'raised';
			this.close();
			if (!(error instanceof Uncaught)) throw error;
			throw new QueryError(this.describe(error), error.ball);
		} finally {
			blackboard.running = outer;
			if (outer === undefined) blackboard.replay = undefined;
		}
	}

	/** `back` starts another run. */
	get run(): Run | undefined {
		return this.search?.machine.run;
	}

	get unknownNote(): string | undefined {
		return unknownNote(this.unknown, new Phraser(this.world));
	}

	/** Whether it has used replies, and others can be tried in their place. */
	get offersHowTo(): boolean {
		if (this.goal === undefined || this.request!.arrangement) return false;
		const {isCommand, consulted} = this.search!.machine.run;
		if (isCommand || consulted.size === 0 || (this.found > 0 && this.instance === undefined)) return false;
		return !readsForwardReplies(this.world, this.subject());
	}

	/** Says which replies would take away the latest answer or, if there was none, give one. */
	async tellHowTo(caller: AbortSignal): Promise<void> {
		const {world, instance} = this;
		const {goal: asked, module, generation} = this.subject();
		// The goal is called as it was asked, since binding its arguments first could slip past a cut.
		const goal = instance ? struct('\\+', struct(',', asked, struct('=', asked, instance))) : asked;
		const named = instance ? struct('\\+', instance) : asked;
		await this.activity
			.another(caller)
			.work(signal => tellHowTo(world, {goal, module, generation}, lines => world.host.show(lines), signal, named));
	}

	close(): void {
		if (this.isClosed) return;
		this.isClosed = true;
		if (this.search === undefined) return;
		const {run} = this.search.machine;
		run.close();
		for (const fault of this.search.close()) this.world.host.report(this.describe(fault));
		this.checkpoint!.release();
		this.request!.release?.();
		if (run.state !== 'answered') this.settle(run);
		if (this.request!.isDirective) return;
		this.world.streams.userInput.discard();
		this.world.streams.flushAll();
	}

	private settle(run: Run): void {
		const {blackboard} = this.world;
		if (!this.request!.isDirective) blackboard.settle(run);
		else if (run.isRecorded) blackboard.settleDirective(run);
	}

	private describe(fault: Uncaught | 'unfinished'): Diagnostic {
		if (fault === 'unfinished') return UNFINISHED_CLEANUP;
		return describeError(fault.ball, fault.rule ?? undefined, new Phraser(this.world), vocabulary);
	}

	private take(signal: AbortSignal): Promise<Answer | null> {
		const {arrangement} = this.request!;
		if (arrangement === undefined) return this.seek(signal);
		this.arranged ??= arranged(() => this.seek(signal), arrangement);
		return this.arranged.next().then(({value}) => (signal.throwIfAborted(), value));
	}

	private async seek(signal: AbortSignal): Promise<Answer | null> {
		for (;;) {
			const search = this.search!;
			const {run} = search.machine;
			this.world.blackboard.running = run;
			run.state = 'running';
			try {
				if (!(await search.next(signal))) {
					run.state = 'failed';
					const behind = await this.unknownsBehind(this.found + 1, signal);
					run.unknown = behind;
					this.unknown = behind.filter(reply => !this.named.has(reply));
					return null;
				}

				const answer = this.answer(search);
				this.found++;
				if (run.consulted.size > 0) this.instance = copyWithNames(this.request!.term);
				if (this.goal !== undefined) answer.unknown = await this.unknownsBehind(this.found, signal);
				for (const reply of answer.unknown) this.named.add(reply);
				if (this.isNews(answer, run.turns.length > 0)) return answer;
			} catch (error) {
				if (!(error instanceof Replay)) throw error;
				this.startAgain(search, error);
			}
		}
	}

	private subject(): Subject {
		const {generation, start, module} = this.search!.machine.run;
		return {goal: this.goal!, module, generation, start};
	}

	/** The unknown replies that the first so many answers rest on. */
	private async unknownsBehind(answers: number, signal: AbortSignal): Promise<readonly Given[]> {
		const {run} = this.search!.machine;
		const unknowns = [...run.consulted].filter(({isUnknown}) => isUnknown);
		if (this.goal === undefined || run.isCommand || unknowns.length === 0) return [];
		return answers > MOST_ANSWERS_TRIED
			? unknowns
			: unknownsThatMatter(this.world, this.subject(), answers, unknowns, signal);
	}

	private startAgain(search: Search, replay: Replay): void {
		const {blackboard} = this.world;
		// What the clean-up goals print belongs to an ending that the user never reached.
		blackboard.replay = replay;
		search.machine.run.close();
		search.close();
		blackboard.replay = undefined;
		this.checkpoint!.release();
		this.checkpoint!.restore(replay);
		blackboard.replay = replay;
		this.repeats = {count: this.shown, texts: [...this.texts]};
		this.search = this.start();
		for (const text of replay.typed) this.search.machine.run.typed.push(text);
	}

	private isNews(answer: Answer, followsQuestion: boolean): boolean {
		// An interview shows no answer until it has them all, so it takes each run's afresh.
		if (this.request!.outcomeSize !== undefined) return true;
		const {repeats, texts} = this;
		const text =
			followsQuestion && texts.length < MOST_REMEMBERED ? answer.text({shorten: true}) + answer.doubt : undefined;
		const index = text === undefined ? -1 : repeats.texts.indexOf(text);
		if (index >= 0) repeats.texts.splice(index, 1);
		// Up to the question that is asked again, the run only finds what it found before.
		const isRetraced = this.world.blackboard.replay?.rewindsAnswers && repeats.count-- > 0;
		if (index >= 0 || isRetraced) return false;
		if (text !== undefined) texts.push(text);
		this.shown++;
		return true;
	}

	private start(): Search {
		const request = this.request!;
		rememberNames(request.variables);
		const search = new Search(this.world, request.term, request.module, request.isRecorded);
		search.machine.source = request;
		this.found = 0;
		this.instance = undefined;
		if (this.world.knowledge.timeline.expectsQuestions && !request.isDirective) this.goal = copyWithNames(request.term);
		if (request.outcomeSize !== undefined && this.goal !== undefined) {
			const needless = new NeedlessQuestions(this.world, () => this.subject(), request.outcomeSize);
			search.machine.run.isNeedless = topic => needless.includes(topic, search.machine.signal);
		}

		if (request.skipsNotes) search.machine.skipNotes();
		this.checkpoint = new Checkpoint(this.world, search.machine.run);
		// In the 1987 dialect the queries stand in the file, and `?- trace.` holds for those after it.
		if (request.isDirective && this.world.knowledge.declarations.isIimas) attachTracer(search.machine);
		if (request.isDirective) return search;
		// Other programs may have changed the database since the last query.
		this.world.knowledge.touchStored();
		if (this.world.blackboard.running === undefined) search.beginWith(catchUp);
		this.world.blackboard.begin(search.machine.run);
		attachTracer(search.machine);
		return search;
	}

	private answer({machine, isDeterminate}: Search): Answer {
		const {variables, columns} = this.request!;
		const shown = columns ? [...columns] : [...variables].filter(([name]) => !name.startsWith('_'));
		const [copies, waiting] = this.detach(list([...shown.map(([, variable]) => variable), ...machine.residual]));
		const values = itemsOf(copies);
		const residual = [...values.splice(shown.length), ...itemsOf(waiting)];
		const moment = machine.keep();
		machine.run.noteAnswer(moment);
		this.settle(machine.run);
		const bindings = new Map(shown.map(([name], index) => [name, values[index]]));
		return new Answer(bindings, residual, isDeterminate, machine.certainty, this.world, machine.run, moment);
	}

	/** A copy of the values, and the goals that still wait on their variables. */
	private detach(values: Term): [Term, Term] {
		const {knowledge} = this.world;
		if (!knowledge.hasCoroutines || attributedVariablesOf(values).length === 0) return [copyTerm(values), NIL];
		const result = [new Variable(), new Variable()];
		const search = new Search(this.world, struct('copy_term', values, ...result), knowledge.library, false);
		try {
			return search.nextNow(RESIDUAL_INFERENCES)
				? (itemsOf(copyTerm(list(result))) as [Term, Term])
				: [copyTerm(values), NIL];
		} finally {
			search.close();
		}
	}
}
