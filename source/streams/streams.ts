import type {Encoding} from '../syntax/charsets.js';
import {FileInput, FileOutput, WriteError} from './files.js';
import {InputStream} from './input.js';
import {ConsoleOutput, MemoryOutput, OutputStream} from './output.js';
import type {Mode, Stream} from './stream.js';
import {TypedInput, type Keyboard} from './typed-input.js';

type Console = Keyboard & {write(text: string, channel: 'output' | 'error'): void};

const SILENT_CONSOLE: Console = {
	write() {},
	readLine: () => new Promise(() => {}),
	readKey: () => new Promise(() => {}),
};

/** The front end draws this prompt, or one of its own, so only another one has to be written. */
const USUAL_PROMPT = '|: ';
/** How much of what is written before a read is kept as its question. */
const PROMPT_LENGTH = 2000;

/** The open streams of a session, their aliases, and which two are current. */
export class Streams {
	readonly userInput: TypedInput;
	readonly userOutput: OutputStream;
	readonly userError: OutputStream;
	input: InputStream;
	output: OutputStream;
	prompt = USUAL_PROMPT;
	/** Replaces the prompt for one line. */
	nextPrompt: string | undefined;
	/** The encoding of any file that is not Unicode and for which none is named. */
	fallbackEncoding: Encoding | undefined;

	/** For each stream that `see/1` or `with_output_to/2` made current, the one to go back to. */
	private readonly displaced = new Map<Stream, Stream>();
	private readonly open = new Map<number, Stream>();
	private readonly aliases = new Map<string, Stream>();
	private nextId = 0;
	private isMuted = false;
	private written = '';

	constructor(private readonly console: Console) {
		const keyboard: Keyboard = {readLine: () => this.askForLine(), readKey: () => console.readKey()};
		this.input = this.userInput = this.add(new TypedInput(this.nextId, keyboard));
		this.output = this.userOutput = this.add(new ConsoleOutput(this.nextId, text => this.tell(text, 'output')));
		this.userError = this.add(new ConsoleOutput(this.nextId, text => this.tell(text, 'error')));
		this.restoreUserAliases();
	}

	all(): Stream[] {
		return [...this.open.values()];
	}

	withId(id: number): Stream | undefined {
		return this.open.get(id);
	}

	withAlias(alias: string): Stream | undefined {
		return this.aliases.get(alias);
	}

	aliasesOf(stream: Stream): string[] {
		return [...this.aliases].filter(([, named]) => named === stream).map(([alias]) => alias);
	}

	setAlias(alias: string, stream: Stream): void {
		this.aliases.set(alias, stream);
	}

	isUser(stream: Stream): boolean {
		return stream === this.userInput || stream === this.userOutput || stream === this.userError;
	}

	openFile(name: string, mode: Mode, encoding?: Encoding): Stream {
		// The front end owns these devices, and must see what passes through them.
		if (name === '/dev/stdin' && mode === 'read') return this.userInput;
		if (name === '/dev/stdout' && mode !== 'read') return this.userOutput;
		if (name === '/dev/stderr' && mode !== 'read') return this.userError;
		if (mode === 'read') return this.add(new FileInput(this.nextId, name, encoding, this.fallbackEncoding));
		if (!this.isMuted) return this.add(new FileOutput(this.nextId, name, mode, encoding));
		const nowhere = this.add(new OutputStream(this.nextId, mode));
		nowhere.file = name;
		return nowhere;
	}

	openText(text: string): InputStream {
		return this.add(new InputStream(this.nextId, text));
	}

	openMemory(): MemoryOutput {
		return this.add(new MemoryOutput(this.nextId));
	}

	/** Makes a stream the current input or output. */
	select(stream: Stream): void {
		if (stream instanceof InputStream) this.input = stream;
		else if (stream instanceof OutputStream) this.output = stream;
	}

	/** Makes a stream current, and remembers for {@link leave} which one was. */
	enter(stream: Stream): void {
		const current = stream instanceof InputStream ? this.input : this.output;
		if (stream !== current) this.displaced.set(stream, current);
		this.select(stream);
	}

	/** Closes a stream and goes back to the one that it displaced, if that is still open. */
	leave(stream: Stream): void {
		const previous = this.displaced.get(stream);
		try {
			this.close(stream);
		} finally {
			if (previous && this.open.has(previous.id)) this.select(previous);
		}
	}

	/** The user's streams stay open. Any other is gone afterwards, even if its last write fails. */
	close(stream: Stream): void {
		this.displaced.delete(stream);
		if (this.isUser(stream) || !this.open.delete(stream.id)) return;
		for (const alias of this.aliasesOf(stream)) this.aliases.delete(alias);
		this.restoreUserAliases();
		if (this.input === stream) this.input = this.userInput;
		if (this.output === stream) this.output = this.userOutput;
		if (stream instanceof OutputStream) stream.close();
	}

	/** The same streams for a search that must leave no trace: output goes nowhere, and the user never replies. */
	muted(): Streams {
		const muted = new Streams(SILENT_CONSOLE);
		muted.isMuted = true;
		muted.fallbackEncoding = this.fallbackEncoding;
		for (const stream of this.open.values()) if (!this.isUser(stream)) muted.add(stream.standIn());
		muted.nextId = this.nextId;
		const counterpart = ({id}: Stream): Stream => muted.open.get(id)!;
		for (const [alias, stream] of this.aliases) muted.setAlias(alias, counterpart(stream));
		muted.select(counterpart(this.input));
		muted.select(counterpart(this.output));
		return muted;
	}

	/** The end of what has been written to the user since this was last called. */
	takePrompt(): string {
		const prompt = this.written.slice(-PROMPT_LENGTH) + (this.nextPrompt ?? '');
		this.written = '';
		return prompt.trim();
	}

	flushAll(): void {
		this.forEachOutput(stream => stream.flush());
	}

	closeAll(): void {
		for (const stream of this.all()) if (stream instanceof InputStream) this.close(stream);
		this.forEachOutput(stream => this.close(stream));
	}

	/** No goal is running that could catch a failed write, so the user is told of it. */
	private forEachOutput(act: (stream: OutputStream) => void): void {
		for (const stream of this.open.values()) {
			try {
				if (stream instanceof OutputStream) act(stream);
			} catch (error) {
				if (!(error instanceof WriteError)) throw error;
				this.userError.write(`warning: ${error.detail}.\n`);
			}
		}
	}

	private add<Added extends Stream>(stream: Added): Added {
		this.open.set(stream.id, stream);
		this.nextId++;
		return stream;
	}

	private restoreUserAliases(): void {
		const users = {user_input: this.userInput, user_output: this.userOutput, user_error: this.userError};
		for (const [alias, stream] of Object.entries(users)) if (!this.aliases.has(alias)) this.aliases.set(alias, stream);
	}

	private tell(text: string, channel: 'output' | 'error'): void {
		this.written += text;
		if (this.written.length > 4 * PROMPT_LENGTH) this.written = this.written.slice(-PROMPT_LENGTH);
		this.console.write(text, channel);
	}

	private askForLine(): Promise<string | null> {
		const prompt = this.nextPrompt ?? this.prompt;
		this.nextPrompt = undefined;
		if (prompt !== USUAL_PROMPT && this.userOutput.column === 0) this.userOutput.write(prompt);
		// The user's Enter ends the line that the program was writing.
		this.userOutput.column = 0;
		return this.console.readLine();
	}
}
