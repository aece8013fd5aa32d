/** The modes without a prompt: goals from the command line, or queries from standard input. */
import {Halt, Interrupted, QueryError} from '../../session/outcomes.js';
import type {Query} from '../../session/query.js';
import {Session} from '../../session/session.js';
import type {Flags, Task} from '../flags.js';
import {Status} from '../status.js';
import {PlainFrontend} from './frontend.js';
import {isFullTerminal} from './output.js';
import {MORE, typedQueries} from './typed-queries.js';

/** Resolves to the exit status. */
export function runPlain(options: Flags): Promise<number> {
	return new PlainRun(options).run();
}

class PlainRun {
	private readonly stopper = new AbortController();
	private readonly frontend: PlainFrontend;
	private readonly session: Session;
	private readonly limit: number;
	private status: number = Status.success;
	/** The status that `halt/1` or Ctrl-C gave, which overrides any other. */
	private verdict: number | undefined;

	constructor(private readonly options: Flags) {
		const {json, how, tasks, limit = Infinity} = options;
		const hasMenus = tasks.length > 0 && !json && isFullTerminal();
		const watched = hasMenus
			? {board: () => this.session.board(), inferences: () => this.session.inferences}
			: undefined;
		this.frontend = new PlainFrontend({json, how, isPrompt: tasks.length === 0, watched}, () => this.stopper.abort());
		this.session = new Session(this.frontend, options.session);
		this.limit = limit;
	}

	async run(): Promise<number> {
		const {files, check} = this.options;
		process.once('SIGINT', () => {
			this.verdict = Status.interrupted;
			this.stopper.abort();
		});
		try {
			if (await this.session.connect(this.stopper.signal))
				await (check ? this.session.check(files, this.stopper.signal) : this.work());
		} catch (error) {
			if (error instanceof Halt) this.verdict = error.code;
			else if (!(error instanceof Interrupted)) throw error;
		} finally {
			await this.session.close().finally(() => this.frontend.close());
		}

		return this.verdict ?? (this.frontend.sawError ? Status.error : this.status);
	}

	private async work(): Promise<void> {
		const {files, tasks} = this.options;
		for (const file of files) await this.session.consult(file, this.stopper.signal);
		if (this.options.case !== undefined) await this.session.loadCase(this.options.case, this.stopper.signal);
		if (this.options.interview) return this.interview();
		for (const task of tasks) await this.perform(task);
		if (tasks.length === 0) await this.converse();
	}

	private async interview(): Promise<void> {
		const {frontend, stopper} = this;
		const {chooseInterview} = await import('../../session/interview/menu.js');
		const interview = await chooseInterview(this.session, frontend, stopper.signal);
		if (interview === undefined) {
			if (!frontend.sawError) frontend.report({severity: 'error', message: 'No interview was chosen.'});
			return;
		}

		try {
			const conclusion = await interview.conclude(stopper.signal);
			frontend.show([[], ...conclusion.lines(), ...(this.options.how ? [[], ...conclusion.how()] : [])]);
			if (conclusion.goals.length === 0) this.status = Status.noAnswer;
		} catch (error) {
			this.reportOrRethrow(error);
		}
	}

	private async perform({kind, text}: Task): Promise<void> {
		const query = this.open(text);
		try {
			const answered = kind === 'query' ? await this.printAll(query) : (await query.next()) !== null;
			if (answered) return;
			this.status = Status.noAnswer;
			if (kind === 'query') this.frontend.format.noAnswer();
			else this.frontend.report({severity: 'warning', message: `The goal failed: ${text}`});
			this.noteUnknown(query);
		} catch (error) {
			this.reportOrRethrow(error);
		} finally {
			query.close();
		}
	}

	/** Whether there was any answer. */
	private async printAll(query: Query): Promise<boolean> {
		for (let count = 0; count < this.limit; count++) {
			const answer = await query.next();
			if (answer === null) {
				if (count > 0) this.noteUnknown(query);
				return count > 0;
			}

			this.frontend.format.answer(answer);
		}

		return true;
	}

	/** A query stays open until the next line shows whether another answer is wanted. */
	private async converse(): Promise<void> {
		let query: Query | undefined;
		let count = 0;
		try {
			for await (const text of typedQueries(() => this.frontend.readLine(this.stopper.signal))) {
				if (text !== MORE) {
					query?.close();
					query = this.open(text);
					count = 0;
				}

				if (count++ < this.limit) await this.printNext(query);
				else this.frontend.report({severity: 'note', message: `No more answers are sought: --limit is ${this.limit}.`});
			}
		} finally {
			query?.close();
		}
	}

	private noteUnknown({unknownNote: message}: Query): void {
		if (message) this.frontend.report({severity: 'note', message});
	}

	private async printNext(query: Query | undefined): Promise<void> {
		try {
			const answer = await query?.next();
			if (answer) this.frontend.format.answer(answer);
			else this.frontend.format.noAnswer();
			if (query && !answer) this.noteUnknown(query);
		} catch (error) {
			this.reportOrRethrow(error);
		}
	}

	private open(text: string): Query {
		const {signal} = this.stopper;
		if (signal.aborted) throw new Interrupted();
		return this.session.query(text, {signal});
	}

	/** A query's error ends only that query. */
	private reportOrRethrow(error: unknown): void {
		if (!(error instanceof QueryError)) throw error;
		this.frontend.report(error.diagnostic);
	}
}
