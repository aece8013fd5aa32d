import type {Read, ReadOptions} from '../syntax/reader.js';
import {clauseEnd} from '../syntax/scan.js';
import {permissionError} from '../terms/errors.js';
import {atom} from '../terms/term.js';
import {InputStream} from './input.js';

/**
 * Thrown by a read that needs more than the user has typed. The read has consumed nothing: give `feed` what `request`
 * brings, and try it again.
 */
export class InputNeeded extends Error {
	constructor(
		readonly request: () => Promise<string | null>,
		readonly feed: (reply: string | null) => void,
	) {
		super();
	}
}

/** Where lines and keys come from. Each resolves to `null` at the end of input. */
export type Keyboard = {readLine(): Promise<string | null>; readKey(): Promise<string | null>};

/** `repeat, read(Reply), valid(Reply)` would never end once a pipe is empty. */
const READS_PAST_END = 100;

const BLANK_TO_LINE_END = /[^\S\n]*(%.*)?\n/y;

/** `user_input`, which arrives a line at a time. */
export class TypedInput extends InputStream {
	/** What has been consumed since this was last emptied. */
	taken = '';
	private ended = false;
	private readsPastEnd = 0;

	constructor(
		id: number,
		private readonly keyboard: Keyboard,
	) {
		super(id, '');
		this.eofAction = 'reset';
		this.reposition = false;
	}

	override get endOfStream(): 'not' | 'at' | 'past' {
		return this.ended || this.pastEnd ? super.endOfStream : 'not';
	}

	/** The Enter that sent a clause is no input of its own: whatever reads next waits for a new line. */
	override readClause(options: ReadOptions): Read | null {
		if (clauseEnd(this.text, this.offset, options.iso) === undefined) this.demandMore();
		try {
			return super.readClause(options);
		} finally {
			BLANK_TO_LINE_END.lastIndex = this.offset;
			if (BLANK_TO_LINE_END.test(this.text)) this.take(BLANK_TO_LINE_END.lastIndex);
		}
	}

	/** A code, without waiting for Enter. */
	readKey(): number {
		if (this.offset < this.text.length || this.ended) return this.readCode();
		throw new InputNeeded(
			() => this.keyboard.readKey(),
			key => this.feed(key && String.fromCodePoint(key.codePointAt(0)!)),
		);
	}

	/** A query ended: drops the unread rest of the user's line, and forgets an end of input. */
	discard(): void {
		this.take(this.text.length);
		this.ended = this.pastEnd = false;
		this.readsPastEnd = 0;
	}

	protected override take(end: number): string {
		const text = super.take(end);
		this.taken += text;
		return text;
	}

	protected override demandMore(): void {
		if (this.ended) return;
		throw new InputNeeded(
			() => this.keyboard.readLine(),
			line => this.feed(line === null ? null : `${line}\n`),
		);
	}

	protected override passEnd(): void {
		if (++this.readsPastEnd > READS_PAST_END) {
			const detail = 'The input has ended, but the program keeps asking for more';
			throw permissionError('input', 'past_end_of_stream', atom('user_input'), detail);
		}

		// At a terminal, people can go on typing after Ctrl-D.
		if (this.eofAction === 'reset') this.ended = false;
		else super.passEnd();
	}

	feed(text: string | null): void {
		if (text === null) {
			this.ended = true;
			return;
		}

		this.text = this.text.slice(this.offset) + text;
		this.offset = 0;
		this.readsPastEnd = 0;
	}
}
