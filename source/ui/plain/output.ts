import {fstatSync, writeSync} from 'node:fs';
import {isatty} from 'node:tty';

export const STDOUT = 1;
export const STDERR = 2;
type Descriptor = typeof STDOUT | typeof STDERR;

export const BUFFER_SIZE = 65_536;
const FLUSH_DELAY = 20;

/**
 * Standard output and standard error behind one buffer, which keeps them in order. Writes block, unlike those of
 * `process.stdout`, so a slow reader slows the program down and no text piles up in memory.
 */
export class Output {
	private buffer = '';
	private descriptor: Descriptor = STDOUT;
	private timer: NodeJS.Timeout | undefined;
	private readonly midLine = new Set<Descriptor>();
	private readonly broken = new Set<Descriptor>();

	/** `onBroken` hears when standard output takes no more. What is written there afterwards is dropped. */
	constructor(private readonly onBroken: (error: NodeJS.ErrnoException) => void) {}

	write(descriptor: Descriptor, text: string): void {
		if (text === '') return;
		if (descriptor !== this.descriptor) this.flush();
		this.descriptor = descriptor;
		this.buffer += text;
		if (text.endsWith('\n')) this.midLine.delete(descriptor);
		else this.midLine.add(descriptor);
		if (this.buffer.length >= BUFFER_SIZE) this.flush();
		else this.timer ??= setTimeout(() => this.flush(), FLUSH_DELAY);
	}

	/** Writes whole lines, first ending any line that the program left unfinished in the same place. */
	writeLines(descriptor: Descriptor, text: string): void {
		if (this.midLine.size > 0) this.endLine(descriptor);
		this.write(descriptor, text);
	}

	/** The terminal has echoed the user's Enter. */
	lineEnded(): void {
		this.midLine.clear();
	}

	flush(): void {
		const {buffer, descriptor} = this;
		this.buffer = '';
		clearTimeout(this.timer);
		this.timer = undefined;
		if (this.broken.has(descriptor)) return;
		try {
			writeAll(descriptor, Buffer.from(buffer));
		} catch (error) {
			this.broken.add(descriptor);
			if (descriptor !== STDOUT) return;
			this.onBroken(error as NodeJS.ErrnoException);
			this.flush();
		}
	}

	/** Where the two streams go to one place, only the later of their writes can have left a line unfinished. */
	private endLine(descriptor: Descriptor): void {
		const isShared = sharePlace();
		const last = isShared ? this.descriptor : descriptor;
		if (this.midLine.has(last)) this.write(last, '\n');
		if (isShared) this.midLine.clear();
	}
}

/** Whether input and output are both a terminal, and one that can move its cursor. */
export function isFullTerminal(): boolean {
	return isatty(0) && isatty(STDOUT) && process.env.TERM !== 'dumb';
}

/** Text for a file or a pipe is never wrapped. */
export function columnsOf(descriptor: Descriptor): number {
	return (isatty(descriptor) && (descriptor === STDOUT ? process.stdout : process.stderr).columns) || Infinity;
}

/** For a short message outside any run, which is not missed if nobody reads it. */
export function writeNow(descriptor: Descriptor, text: string): void {
	const output = new Output(() => {});
	output.write(descriptor, text);
	output.flush();
}

function writeAll(descriptor: Descriptor, bytes: Buffer): void {
	for (let written = 0; written < bytes.length;) {
		try {
			written += writeSync(descriptor, bytes, written);
		} catch (error) {
			if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
			// The pipe is full and was opened not to block, so sleep for a millisecond in its stead.
			Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
		}
	}
}

function sharePlace(): boolean {
	const output = fstatSync(STDOUT);
	const error = fstatSync(STDERR);
	return output.dev === error.dev && output.ino === error.ino;
}
