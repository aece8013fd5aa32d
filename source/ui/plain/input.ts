import {setImmediate} from 'node:timers/promises';
import {isatty} from 'node:tty';
import {STDOUT, type Output} from './output.js';

const STDIN = 0;
const CTRL_C = '\u0003';
const CTRL_D = '\u0004';

/**
 * Standard input, a line at a time. It is opened on first use and waited for only when no line is in hand, so another
 * program can take turns with this one. A reader whose signal aborts gets `null` and leaves its line to the next.
 */
export class Input {
	readonly isTerminal = isatty(STDIN);
	/** The lines in hand, last first. */
	private lines: string[] = [];
	private unfinished = '';
	private stream: NodeJS.ReadStream | undefined;
	private readonly decoder = new TextDecoder();
	private ended = false;
	private wake = (): void => {};
	private readonly onReadable = (): void => this.wake();
	private readonly onEnd = (): void => {
		this.ended = true;
		this.wake();
	};

	constructor(private readonly output: Output) {}

	async readLine(signal: AbortSignal): Promise<string | null> {
		while (this.lines.length === 0) {
			const text = await this.receive(signal);
			if (text !== null) this.add(text);
			else if (this.unfinished === '' || signal.aborted) return null;
			else this.add('\n');
		}

		if (this.isTerminal && isatty(STDOUT)) this.output.lineEnded();
		return this.lines.pop()!.replace(/\r$/, '').normalize();
	}

	/** Without a terminal a key takes a whole line, and is its first character that is not blank. */
	async readKey(signal: AbortSignal): Promise<string | null> {
		const text = await (this.isTerminal && this.lines.length === 0 ? this.readRaw(signal) : this.readLine(signal));
		if (text === null) return null;
		const [key = '\n'] = text === ' ' ? text : text.trim();
		return key;
	}

	/** Whether the next input is still to come from the terminal. */
	get isAwaited(): boolean {
		return !this.ended && this.lines.length === 0 && this.unfinished === '';
	}

	/** Takes in text that another reader received. It comes after the lines in hand. */
	add(text: string): void {
		const lines = (this.unfinished + text).split('\n');
		this.unfinished = lines.pop()!;
		this.lines = [...lines.reverse(), ...this.lines];
	}

	/** Leaves the stream to another reader, until the next read. */
	async lend(): Promise<void> {
		this.stream?.off('readable', this.onReadable).off('end', this.onEnd).off('error', this.onEnd);
		this.stream = undefined;
		// A stream takes a turn of the event loop to notice that it may flow again.
		await setImmediate();
	}

	close(): void {
		this.stream?.destroy();
	}

	private async readRaw(signal: AbortSignal): Promise<string | null> {
		process.stdin.setRawMode(true);
		const text = await this.receive(signal);
		if (!this.ended) process.stdin.setRawMode(false);
		if (text === CTRL_C) process.emit('SIGINT');
		return text === CTRL_C || text === CTRL_D ? null : text;
	}

	/** Whatever arrives next. The decoder drops a byte order mark and joins characters that chunks have split. */
	private async receive(signal: AbortSignal): Promise<string | null> {
		this.output.flush();
		const stream = (this.stream ??= this.open());
		while (!this.ended && !signal.aborted) {
			const chunk = stream.read() as Buffer | null;
			if (chunk !== null) return this.decoder.decode(chunk, {stream: true});
			await new Promise<void>(resolve => {
				this.wake = (): void => resolve();
				signal.addEventListener('abort', this.wake);
			});
			signal.removeEventListener('abort', this.wake);
		}

		return null;
	}

	/** Input that cannot be read, such as a terminal that has hung up, has ended. */
	private open(): NodeJS.ReadStream {
		return process.stdin.on('readable', this.onReadable).on('end', this.onEnd).on('error', this.onEnd);
	}
}
