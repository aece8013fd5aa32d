/** The prompt's menus, for a run that has no prompt. The terminal is taken only while a question waits. */
import process from 'node:process';
import type {Question} from '../../blackboard/question.js';
import {isText} from './editing/key.js';
import {frontendOf} from './frontend.js';
import {Terminal, type Watched} from './terminal.js';
import {beforeFatalSignal} from './tty.js';

export class Menus {
	private readonly terminal: Terminal;

	constructor(watched: Watched) {
		this.terminal = new Terminal(watched);
	}

	async ask(question: Question, signal: AbortSignal): Promise<string | null> {
		const {terminal} = this;
		const stopWatching = beforeFatalSignal(() => terminal.release());
		let reply: string | null = null;
		terminal.open();
		try {
			await terminal.run(async interrupt => {
				reply = await frontendOf(terminal).ask(question, AbortSignal.any([signal, interrupt]));
				// With raw keys, Ctrl-C sends no signal by itself.
				if (interrupt.aborted) process.emit('SIGINT');
			});
		} finally {
			terminal.release();
			stopWatching();
		}

		return reply;
	}

	/** Hands over the text that was typed after the last reply. */
	takeTypedAhead(): string {
		const {keyboard} = this.terminal;
		const keys = keyboard.waiting.filter(key => isText(key) || key.name === 'enter');
		keyboard.discard();
		return keys.map(({text}) => text.replaceAll(/\r\n?/g, '\n')).join('');
	}
}
