/** `--interview` in the terminal: the questions, the conclusion, and what the user may do next. */
import {setImmediate} from 'node:timers/promises';
import {toHtml} from '../../../explain/export/html.js';
import {toMarkdown} from '../../../explain/export/markdown.js';
import {extname, parsePath} from '../../../platform/paths.js';
import type {Conclusion} from '../../../session/interview/conclusion.js';
import {isEndOfInput, type Interview} from '../../../session/interview/interview.js';
import {chooseInterview} from '../../../session/interview/menu.js';
import {Interrupted, QueryError} from '../../../session/outcomes.js';
import type {Session} from '../../../session/session.js';
import {Status} from '../../status.js';
import type {Terminal} from '../terminal.js';
import {Dialogue, menusOf, resultOf} from './dialogue.js';

type Options = {readonly files: readonly string[]; readonly case?: string; readonly how: boolean};

const ACTIONS = ['how', 'howto', 'review', 'save', 'report', 'restart', 'leave'] as const;
const REPORTS = new Map([
	['.html', toHtml],
	['.md', toMarkdown],
]);
/** With more other outcomes than this, the user picks one. */
const MOST_AIMS_TOLD = 3;

/** Resolves to the exit status. The files have been consulted. */
export async function conductInterview(terminal: Terminal, session: Session, options: Options): Promise<number> {
	const interview = await resultOf(terminal, async signal => chooseInterview(session, menusOf(terminal), signal));
	if (interview) return new Sitting(terminal, interview, options).run();
	return session.errors > 0 || (await session.interviews()).length === 0 ? Status.error : Status.interrupted;
}

class Sitting {
	private readonly dialogue: Dialogue;
	/** The usual name of a saved file, without its extension. */
	private readonly stem: string;

	constructor(
		private readonly terminal: Terminal,
		private readonly interview: Interview,
		private readonly options: Options,
	) {
		this.dialogue = new Dialogue(terminal, interview.language, options.case);
		this.stem = parsePath(options.files[0]).name;
	}

	async run(): Promise<number> {
		for (;;) {
			const ending = await this.attempt(async signal => this.interview.conclude(signal));
			if (typeof ending === 'string') {
				if (await this.offerToSave()) continue;
				return ending === 'left' ? Status.interrupted : Status.error;
			}

			this.terminal.show([[], ...ending.lines(), ...(this.options.how ? [[], ...ending.how()] : [])]);
			if (!(await this.offerActions(ending))) return ending.goals.length > 0 ? Status.success : Status.noAnswer;
		}
	}

	/** Tells whether the interview is to go on. */
	private async offerToSave(): Promise<boolean> {
		const {words} = this.dialogue;
		while (this.interview.hasAnswers) {
			const choices = ['save', 'resume', 'review', 'abandon'] as const;
			const choice = await this.dialogue.pick(words.unfinished, choices, each => words[each]);
			if (choice === undefined || choice === 'abandon') break;
			if (choice === 'save' && (await this.saveAnswers())) break;
			if (choice === 'resume' || (choice === 'review' && (await this.review()))) return true;
		}

		return false;
	}

	/** Tells whether the answers have changed, so that there is a new conclusion to draw. */
	private async offerActions(conclusion: Conclusion): Promise<boolean> {
		const {dialogue, interview} = this;
		const {words} = dialogue;
		for (;;) {
			switch ((await dialogue.pick(words.next, ACTIONS, action => words[action])) ?? 'leave') {
				case 'how':
					this.terminal.show(conclusion.how());
					break;
				case 'howto':
					await this.howto(conclusion);
					break;
				case 'review':
					if (await this.review()) return true;
					break;
				case 'save':
					await this.saveAnswers();
					break;
				case 'report':
					await this.saveReport(conclusion);
					break;
				case 'restart':
					interview.forget();
					return true;
				case 'leave':
					return false;
			}
		}
	}

	private async howto(conclusion: Conclusion): Promise<void> {
		const {dialogue, interview} = this;
		if (!interview.canExplore(conclusion)) return dialogue.say(dialogue.words.cannotTry);
		let aims = interview.aims(conclusion);
		if (aims.length > MOST_AIMS_TOLD) {
			const picked = await dialogue.pick(dialogue.words.whichOutcome, aims, ({label}) => label);
			aims = picked ? [picked] : [];
		}

		const ending = await this.attempt(async signal => {
			for (const aim of aims) await interview.howto(aim, conclusion, lines => this.terminal.show(lines), signal);
		});
		if (ending === 'left') dialogue.say(dialogue.words.stopped);
	}

	/** Tells whether a question was asked again. */
	private async review(): Promise<boolean> {
		const {dialogue, interview} = this;
		const {words} = dialogue;
		const picked = await dialogue.pick(words.whichAnswer, [...interview.review(), undefined], answer =>
			answer ? `${answer.question} ${answer.reply}` : words.noneOfThese,
		);
		if (picked) await this.attempt(async signal => interview.change(picked, signal));
		return picked !== undefined;
	}

	private async saveAnswers(): Promise<boolean> {
		const {dialogue} = this;
		const file = await dialogue.save(this.options.case ?? `${this.stem}.case`, () => this.interview.caseText());
		if (file !== undefined) dialogue.say(dialogue.words.resumeWith(file));
		return file !== undefined;
	}

	private async saveReport(conclusion: Conclusion): Promise<void> {
		const {dialogue} = this;
		await dialogue.save(`${this.stem}.html`, file => {
			const format = REPORTS.get(extname(file).toLowerCase());
			if (format === undefined) dialogue.say(dialogue.words.reportName);
			return format?.(conclusion.report());
		});
	}

	/** Runs the program, until the user leaves or there is an error, which is reported. */
	private async attempt<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result | 'left' | 'error'> {
		try {
			return await resultOf(this.terminal, work);
		} catch (error) {
			// A question that was cut short finishes its line first.
			await setImmediate();
			if (error instanceof Interrupted || isEndOfInput(error)) return 'left';
			if (!(error instanceof QueryError)) throw error;
			this.terminal.report(error.diagnostic);
			return 'error';
		}
	}
}
