/** The steps of an interview in the terminal that are not the program's questions: menus, file names and messages. */
import {existsSync} from 'node:fs';
import type {Question} from '../../../blackboard/question.js';
import {sentence} from '../../../explain/layout.js';
import type {Wording} from '../../../explain/wording/english.js';
import {wordingIn} from '../../../explain/wording/languages.js';
import type {Language} from '../../../knowledge/flags.js';
import {writeAtomically} from '../../../platform/write-atomically.js';
import type {Frontend} from '../../../session/frontend.js';
import {choose} from '../../../session/interview/menu.js';
import {ask, frontendOf} from '../frontend.js';
import type {Terminal} from '../terminal.js';

/** A front end whose hints do not offer `why`, `unknown` or `back`, which mean nothing in a menu. */
export function menusOf(terminal: Terminal): Frontend {
	return Object.assign(frontendOf(terminal), {
		ask: async (question: Question, signal: AbortSignal) => ask(terminal, question, signal, {isMenu: true}),
	});
}

export class Dialogue {
	/** The files that may be replaced without asking: the case that was loaded, and those saved since. */
	private readonly ownFiles = new Set<string>();
	private readonly menus: Frontend;

	constructor(
		private readonly terminal: Terminal,
		private readonly language: Language,
		loadedCase?: string,
	) {
		this.menus = menusOf(terminal);
		if (loadedCase !== undefined) this.ownFiles.add(loadedCase);
	}

	get words(): Wording['interview'] {
		return wordingIn(this.language).interview;
	}

	say(text: string): void {
		this.terminal.show(sentence(text, this.terminal.screen.columns));
	}

	/** Gives nothing after Ctrl-C or Ctrl-D. */
	async pick<Choice>(
		text: string,
		choices: readonly Choice[],
		label: (choice: Choice) => string,
	): Promise<Choice | undefined> {
		const menu = {text, choices: choices.map(label), language: this.language};
		this.terminal.show([[]]);
		const index = await resultOf(this.terminal, async signal => choose(this.menus, menu, signal));
		return index === undefined ? undefined : choices[index];
	}

	/** Asks for a name until the file is written, and gives it. `textFor` gives nothing for a name that it has refused. */
	async save(usual: string, textFor: (file: string) => string | undefined): Promise<string | undefined> {
		const {words, terminal} = this;
		const question: Question = {
			kind: 'text',
			text: words.fileName,
			earlier: usual,
			goal: 'file',
			language: this.language,
		};
		for (;;) {
			const typed = await resultOf(terminal, async signal => this.menus.ask(question, signal));
			if (typed === null) return undefined;
			const file = typed.trim() || usual;
			const text = textFor(file);
			if (text === undefined || !(await this.mayWrite(file)) || !this.write(file, text)) continue;
			this.ownFiles.add(file);
			this.say(words.saved(file));
			return file;
		}
	}

	private async mayWrite(file: string): Promise<boolean> {
		const {words} = this;
		if (this.ownFiles.has(file) || !existsSync(file)) return true;
		return (await this.pick(words.exists(file), ['rename', 'replace'] as const, choice => words[choice])) === 'replace';
	}

	private write(file: string, text: string): boolean {
		try {
			writeAtomically(file, text);
			return true;
		} catch (error) {
			const {code, message} = error as NodeJS.ErrnoException;
			this.say(this.words.notSaved(file, code === 'ENOENT' ? this.words.noFolder : message.replace(/,.*/s, '')));
			return false;
		}
	}
}

/** Runs work that Ctrl-C aborts, and gives its result. */
export async function resultOf<Result>(
	terminal: Terminal,
	work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
	let result!: Result;
	await terminal.run(async signal => void (result = await work(signal)));
	return result;
}
