/** An interview, apart from how it is shown: its questions go to the session's front end, and it gives the rest as data. */
import {copyWithNames} from '../../blackboard/naming.js';
import {Replay} from '../../blackboard/replay.js';
import type {Given} from '../../blackboard/replies.js';
import type {Run} from '../../blackboard/run.js';
import {describeError} from '../../explain/errors.js';
import {answersOf} from '../../explain/export/report.js';
import {Phraser} from '../../explain/phraser.js';
import {writeCase} from '../../interview/cases.js';
import {Checkpoint} from '../../interview/checkpoint.js';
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
		return this.world.blackboard.replies.all().length > 0;
	}

	/** Asks whatever is needed and has no answer yet. What an earlier call did to the program is undone first. */
	async conclude(signal?: AbortSignal): Promise<Conclusion> {
		const {world, declaration} = this;
		this.begin();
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
			query.close();
		}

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
		const all = this.world.blackboard.replies.all();
		return answersOf(all, this.phraser).map((answer, index) => ({...answer, given: all[index]}));
	}

	/** Asks one question again. If the user gives no reply, the answers stay as they were. */
	async change({given}: Reviewed, signal?: AbortSignal): Promise<void> {
		const {replies} = this.world.blackboard;
		const before = replies.all();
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
		return writeCase(this.world.blackboard.replies.all(), this.world.exactDecimals);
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
