/** An interview, apart from how it is shown: its questions go to the session's front end, and it gives the rest as data. */
import {copyWithNames} from '../../blackboard/naming.js';
import {Replay} from '../../blackboard/replay.js';
import {isSameQuestion, type Given} from '../../blackboard/replies.js';
import type {Run} from '../../blackboard/run.js';
import {describeError} from '../../explain/errors.js';
import {answersOf} from '../../explain/export/report.js';
import {Phraser} from '../../explain/phraser.js';
import {writeCase} from '../../interview/cases.js';
import {Checkpoint} from '../../interview/checkpoint.js';
import {readsForwardReplies} from '../../interview/exploration/trial.js';
import {tellHowTo} from '../../interview/howto.js';
import type {InterviewDeclaration} from '../../knowledge/declarations.js';
import type {Language} from '../../knowledge/flags.js';
import {diagnose, type Case} from '../../reasoners/backward/diagnose.js';
import type {World} from '../../reasoners/backward/world.js';
import type {Line} from '../../syntax/lines.js';
import {conjunction, conjuncts} from '../../terms/connectives.js';
import {copyTerm} from '../../terms/copy.js';
import {PrologError} from '../../terms/errors.js';
import {mayUnify} from '../../terms/match.js';
import {atom, struct, Variable} from '../../terms/term.js';
import type {Answer} from '../answer.js';
import {QueryError} from '../outcomes.js';
import type {Query, Request} from '../query.js';
import {aimsOf, type Aim} from './aims.js';
import {Concluded, Unconcluded, type Conclusion} from './conclusion.js';

export type OpenQuery = (request: Pick<Request, 'term'> & Partial<Request>, signal?: AbortSignal) => Query;
/** Runs work that is no query, under the session's time limit. */
export type Work = <Result>(action: (signal: AbortSignal) => Promise<Result>, signal?: AbortSignal) => Promise<Result>;

/** An answer as the review lists it. */
export type Reviewed = {readonly question: string; readonly reply: string; readonly given: Given};

const MOST_ANSWERS = 500;

/** Its methods that take a signal reject as a query does. */
export class Interview {
	private readonly phraser: Phraser;
	/** How the program stood before the first question. */
	private start: Checkpoint | undefined;
	/** The answers that the latest search for a conclusion read. */
	private inUse: ReadonlySet<Given> = new Set();
	private isFinished = false;

	constructor(
		private readonly world: World,
		private readonly declaration: InterviewDeclaration,
		private readonly open: OpenQuery,
		private readonly work: Work,
	) {
		this.phraser = new Phraser(world);
	}

	get title(): string {
		return this.declaration.title;
	}

	get language(): Language {
		return this.world.flags.language;
	}

	get hasAnswers(): boolean {
		return this.toSave().length > 0;
	}

	/** Asks whatever is needed and has no answer yet. What an earlier call did to the program is undone first. */
	async conclude(signal?: AbortSignal): Promise<Conclusion> {
		const {world, declaration} = this;
		this.begin();
		this.isFinished = false;
		const goal = copyWithNames(declaration.goal);
		const columns = new Map([['goal', Object.assign(new Variable(), {binding: goal})]]);
		const outcomeSize = this.takesAll() ? MOST_ANSWERS + 1 : 1;
		const query = this.open({term: goal, module: declaration.module, columns, outcomeSize}, signal);
		let answers: Answer[] = [];
		try {
			for (let run = query.run; answers.length < outcomeSize; run = query.run) {
				const answer = await query.next();
				if (query.run !== run) answers = [];
				if (answer === null) break;
				answers.push(answer);
			}
		} finally {
			this.inUse = query.run?.consulted ?? new Set();
			query.close();
		}

		this.isFinished = true;
		const run = query.run!;
		if (answers.length > 0)
			return new Concluded(
				this.phraser,
				declaration,
				run,
				answers.slice(0, MOST_ANSWERS),
				answers.length > MOST_ANSWERS,
			);
		const diagnosis = await this.work(async signal => diagnose(world, this.failureOf(run), signal), signal);
		return new Unconcluded(this.phraser, declaration, run, diagnosis);
	}

	/** The outcomes that the user might want in place of a conclusion. */
	aims({goals}: Conclusion): Aim[] {
		return aimsOf(this.declaration, goals, this.takesAll(), this.phraser);
	}

	/** Whether other replies can be tried out, which they cannot where forward rules have asked for them. */
	canExplore({run}: Conclusion): boolean {
		return !readsForwardReplies(this.world, run);
	}

	/** Says which replies would reach an aim, a suggestion at a time. */
	async howto(aim: Aim, {run}: Conclusion, tell: (lines: Line[]) => void, signal?: AbortSignal): Promise<void> {
		const {world, phraser} = this;
		const {module, generation, start} = run;
		const subject = {goal: aim.goal, module, generation, start};
		// Other replies would meet the program as it was before the interview asserted anything.
		const leave = world.knowledge.timeline.detour(generation);
		try {
			await this.work(async signal => tellHowTo(world, subject, tell, signal, aim.wanted), signal);
		} catch (error) {
			throw error instanceof PrologError ? new QueryError(describeError(error.ball, undefined, phraser)) : error;
		} finally {
			leave?.();
		}
	}

	review(): Reviewed[] {
		const all = this.standing();
		return answersOf(all, this.phraser).map((answer, index) => ({...answer, given: all[index]}));
	}

	/** Asks one question again. If the user gives no reply, the answers stay as they were. */
	async change({given}: Reviewed, signal?: AbortSignal): Promise<void> {
		const {replies} = this.world.blackboard;
		const before = this.standing();
		// A replaced answer must not come back unseen if its limits do.
		for (const each of replies.all()) if (!before.includes(each)) replies.reopen(each);
		this.begin();
		replies.reopen(given);
		const query = this.open({term: struct(':', given.askable.module, copyTerm(given.subject))}, signal);
		try {
			await query.next();
		} finally {
			query.close();
			// Adding them all again keeps their order.
			for (const latest of before.map(each => replies.find(each) ?? each)) {
				replies.remove(latest);
				replies.add(latest);
			}
		}
	}

	forget(): void {
		this.world.blackboard.replies.forget(() => true);
	}

	/** The answers as a case file, from which `--case` resumes. */
	caseText(): string {
		return writeCase(this.toSave(), this.world.exactDecimals);
	}

	/** The answers, without those that were given again after their choices or limits changed. */
	private standing(): Given[] {
		const all = this.world.blackboard.replies.all();
		const used = all.filter(given => this.inUse.has(given));
		return all.filter(given => this.inUse.has(given) || !used.some(each => isSameQuestion(each, given)));
	}

	/** Half-way, the replies that `back` passed over still count, since the user has given no others in their place. */
	private toSave(): Given[] {
		const {replies} = this.world.blackboard;
		return this.isFinished ? this.standing() : [...replies.all(), ...replies.reopened()];
	}

	/** A search for a reason fires no rules, so the goals after `forward` are examined with what it has concluded. */
	private failureOf(run: Run): Case {
		const [first, ...rest] = conjuncts(run.goal);
		if (first !== atom('forward') || rest.length === 0) return run;
		return {goal: conjunction(rest), module: run.module, generation: this.world.knowledge.generation, state: 'failed'};
	}

	private begin(): void {
		const {world} = this;
		world.blackboard.isInterview = true;
		this.start?.release();
		this.start?.restore(new Replay([], [], false));
		this.start = new Checkpoint(world, {start: undefined, generation: world.knowledge.generation, firing: 'none'});
	}

	/** Certainty factors give rival conclusions, of which the first found need not be the best. */
	private takesAll(): boolean {
		const {goal, module, wantsAll} = this.declaration;
		const {predicates} = this.world.knowledge.dependencies.reachOf(goal, module);
		return wantsAll || [...predicates].some(({definition}) => definition.kind === 'uncertain');
	}
}

/** Whether a query ended because the input did, at a question. */
export function isEndOfInput(error: unknown): boolean {
	if (!(error instanceof QueryError) || error.ball === undefined) return false;
	return mayUnify(
		struct('error', struct('existence_error', atom('input'), new Variable()), new Variable()),
		error.ball,
	);
}
