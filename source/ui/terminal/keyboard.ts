/**
 * Keys, in the order typed, for whoever asks next. They are decoded by readline, because Ink's `useInput` cannot tell
 * Backspace from Delete, loses keys that arrive together and knows no bracketed paste.
 */
import process from 'node:process';
import readline from 'node:readline';
import type {Key} from './editing/key.js';

/** A paste that has been silent for this long has lost its end mark, and must not swallow Ctrl-C. */
const PASTE_PATIENCE = 1000;

const ALIASES = new Map([
	['return', 'enter'],
	['\u001F', 'ctrl+_'],
	['\u001B<', 'meta+<'],
	['\u001B>', 'meta+>'],
]);

export class Keyboard {
	/** Off while another reader has the standard input. */
	isListening = true;
	private queue: Key[] = [];
	/** Counts the keys taken from the queue, because shifting a long array is slow. */
	private taken = 0;
	private wake: (() => void) | undefined;
	private paste: {text: string; heard: number} | undefined;
	private previous = '';

	/** `intercept` sees each key as it arrives, and returns true for one that it has dealt with. */
	constructor(private readonly intercept: (key: Key) => boolean) {
		readline.emitKeypressEvents(process.stdin);
		process.stdin.on('keypress', (_text, key: readline.Key) => this.isListening && this.decode(key));
	}

	/** Resolves to `undefined` once the signal aborts. */
	async next(signal?: AbortSignal): Promise<Key | undefined> {
		while (!signal?.aborted) {
			if (this.taken < this.queue.length) return this.queue[this.taken++];
			this.discard();
			await new Promise<void>(resolve => {
				const wake = (): void => {
					signal?.removeEventListener('abort', wake);
					resolve();
				};

				this.wake = wake;
				signal?.addEventListener('abort', wake);
			});
		}

		return undefined;
	}

	/** The keys that have been typed and not yet taken. */
	get waiting(): readonly Key[] {
		return this.queue.slice(this.taken);
	}

	/** Puts keys back, ahead of those waiting. */
	unread(keys: readonly Key[]): void {
		this.queue = [...keys, ...this.waiting];
		this.taken = 0;
	}

	discard(count = Infinity): void {
		this.queue = this.queue.slice(this.taken + count);
		this.taken = 0;
	}

	press(key: Key): void {
		if (this.intercept(key)) return;
		this.queue.push(key);
		this.wake?.();
	}

	private decode(key: readline.Key): void {
		const text = key.sequence ?? '';
		const isSecondHalfOfEnter = text === '\n' && this.previous === '\r';
		this.previous = text;
		if (this.paste && text === '\u0003' && performance.now() - this.paste.heard > PASTE_PATIENCE) this.endPaste();
		if (key.name === 'paste-start') this.paste ??= {text: '', heard: performance.now()};
		else if (key.name === 'paste-end') this.endPaste();
		else if (this.paste) this.paste = {text: this.paste.text + text, heard: performance.now()};
		else if (!isSecondHalfOfEnter) this.press({name: nameOf(key), text});
	}

	private endPaste(): void {
		if (this.paste?.text) this.press({name: 'paste', text: this.paste.text});
		this.paste = undefined;
	}
}

function nameOf({sequence = '', name = sequence, ctrl, meta, shift}: readline.Key): string {
	if (/^\P{Cc}+$/u.test(sequence)) return 'text';
	if (name === 'escape') return name;
	const modifier = ctrl ? 'ctrl+' : meta ? 'meta+' : shift && name === 'tab' ? 'shift+' : '';
	return ALIASES.get(sequence) ?? modifier + (ALIASES.get(name) ?? name);
}
