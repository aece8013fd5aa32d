import {isatty} from 'node:tty';
import type {Question} from '../../blackboard/question.js';
import type {Line} from '../../syntax/lines.js';
import type {Frontend} from '../../session/frontend.js';
import type {Diagnostic} from '../../syntax/diagnostic.js';
import {paintDiagnostic} from '../paint.js';
import type {Menus} from '../terminal/menus.js';
import type {Watched} from '../terminal/terminal.js';
import type {Format} from './format.js';
import {Input} from './input.js';
import {jsonFormat} from './json-format.js';
import {columnsOf, Output, STDERR, STDOUT} from './output.js';
import {textFormat} from './text-format.js';

type Options = {
	readonly json: boolean;
	readonly how: boolean;
	readonly isPrompt: boolean;
	/** Present if questions are to be asked with the prompt's menus. */
	readonly watched?: Watched;
};

/** A reader that has seen enough, such as `head`, is no fault. */
const READER_LEFT = new Set<string | undefined>(['EPIPE', 'ECONNRESET', 'ENOTCONN']);

/** A session's events on the standard streams: results on the output, diagnostics on the error stream. */
export class PlainFrontend implements Frontend {
	readonly format: Format;
	readonly width: number;
	sawError = false;
	private readonly out: Output;
	private readonly input: Input;
	private readonly colourErrors: boolean;
	private readonly watched: Watched | undefined;
	private menus: Menus | undefined;

	/** `onUnheard` is called when results can no longer be written, so that there is no point in going on. */
	constructor({json, how, isPrompt, watched}: Options, onUnheard: () => void) {
		this.watched = watched;
		this.out = new Output(error => {
			if (!READER_LEFT.has(error.code))
				this.report({severity: 'error', message: `The output cannot be written (${error.message}).`});
			onUnheard();
		});
		this.input = new Input(this.out);
		this.format = json
			? jsonFormat(this.out, {how})
			: textFormat(this.out, {how, isPrompt, colour: !isPrompt && takesColour(STDOUT)}, message =>
					this.report({severity: 'note', message}),
				);
		this.width = this.format.width;
		this.colourErrors = !isPrompt && takesColour(STDERR);
	}

	output(text: string, channel: 'output' | 'error'): void {
		if (channel === 'output') return this.format.output(text);
		this.format.release();
		this.out.write(STDERR, text);
	}

	show(lines: readonly Line[]): void {
		this.format.show(lines);
	}

	report(diagnostic: Diagnostic): void {
		if (diagnostic.severity === 'error') this.sawError = true;
		this.format.release();
		this.out.writeLines(STDERR, paintDiagnostic(diagnostic, this.colourErrors, columnsOf(STDERR)));
	}

	readLine(signal: AbortSignal): Promise<string | null> {
		this.prepareToRead();
		return this.input.readLine(signal);
	}

	readKey(signal: AbortSignal): Promise<string | null> {
		this.prepareToRead();
		return this.input.readKey(signal);
	}

	ask(question: Question, signal: AbortSignal): Promise<string | null> {
		if (this.watched && this.input.isAwaited) return this.askWithMenu(question, this.watched, signal);
		this.format.question(question);
		return this.readLine(signal);
	}

	close(): void {
		this.format.release();
		this.out.flush();
		this.input.close();
	}

	private prepareToRead(): void {
		this.format.release();
		if (this.menus) this.input.add(this.menus.takeTypedAhead());
	}

	/** The menus are loaded at the first question, so that a run that asks none starts as fast as ever. */
	private async askWithMenu(question: Question, watched: Watched, signal: AbortSignal): Promise<string | null> {
		const {Menus} = await import('../terminal/run.js');
		this.out.writeLines(STDOUT, '');
		this.out.flush();
		await this.input.lend();
		this.menus ??= new Menus(watched);
		return this.menus.ask(question, signal);
	}
}

function takesColour(descriptor: number): boolean {
	return isatty(descriptor) && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}
