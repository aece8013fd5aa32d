import {Reader, type Read, type ReadOptions} from '../syntax/reader.js';
import {permissionError} from '../terms/errors.js';
import {Stream, type Position} from './stream.js';

export const EOF_ACTIONS = ['error', 'eof_code', 'reset'] as const;
type EofAction = (typeof EOF_ACTIONS)[number];

/** Input whose whole text is at hand. At the end, a reader of codes gives -1 and the others `null`. */
export class InputStream extends Stream {
	eofAction: EofAction = 'eof_code';
	protected pastEnd = false;

	constructor(
		id: number,
		protected text: string,
	) {
		super(id, 'read');
		this.reposition = true;
	}

	/** As far as is known without waiting. */
	get endOfStream(): 'not' | 'at' | 'past' {
		if (this.pastEnd) return 'past';
		return this.offset < this.text.length ? 'not' : 'at';
	}

	atEnd(): boolean {
		if (this.offset < this.text.length) return false;
		this.demandMore();
		return true;
	}

	peekCode(): number {
		this.checkNotPastEnd();
		return this.atEnd() ? -1 : this.text.codePointAt(this.offset)!;
	}

	readCode(): number {
		const code = this.peekCode();
		if (code < 0) this.passEnd();
		else this.take(this.offset + (code > 0xffff ? 2 : 1));
		return code;
	}

	/** Up to `length` characters. */
	readText(length = Infinity): string {
		this.checkNotPastEnd();
		const {text} = this;
		let end = length === Infinity ? text.length : this.offset;
		for (; length > 0 && end < text.length; length--) end += text.codePointAt(end)! > 0xffff ? 2 : 1;
		if (length > 0) {
			this.demandMore();
			if (end === this.offset) this.passEnd();
		}

		return this.take(end);
	}

	/** Reads through the first of the `separators`, and tells which it was: -1 if the input ended first. */
	readUntil(separators: string): {text: string; separator: number} {
		this.checkNotPastEnd();
		const codes = Array.from(separators, character => character.codePointAt(0)!);
		let end = this.offset;
		while (end < this.text.length && !codes.includes(this.text.codePointAt(end)!)) end++;
		if (end === this.text.length) this.demandMore();
		const text = this.take(end);
		return {text, separator: text === '' || !this.atEnd() ? this.readCode() : -1};
	}

	/** Without its line end. */
	readLine(): string | null {
		const {text, separator} = this.readUntil('\n');
		if (separator < 0 && text === '') return null;
		return text.endsWith('\r') ? text.slice(0, -1) : text;
	}

	/** A clause with a syntax error is consumed, so that the next read goes on after it. */
	readClause(options: ReadOptions): Read | null {
		this.checkNotPastEnd();
		// A byte order mark is a character of a stream in a named encoding, but no part of a term.
		if (this.offset === 0 && this.text.startsWith('\ufeff')) this.offset++;
		const {offset, line, column} = this;
		const reader = new Reader(this.text, this.file ?? 'user', {offset, line, column: column + 1});
		let clause: Read | null;
		try {
			clause = reader.read(options);
		} finally {
			this.take(reader.offset);
		}

		if (clause === null) this.passEnd();
		return clause;
	}

	override seek(position: Position): void {
		super.seek(position);
		this.pastEnd = false;
	}

	standIn(): InputStream {
		const other = this.copyStateTo(new InputStream(this.id, this.text));
		other.eofAction = this.eofAction;
		other.pastEnd = this.pastEnd;
		return other;
	}

	/** A read needs more than the text at hand. It returns only if there is no more. */
	protected demandMore(): void {}

	protected passEnd(): void {
		this.pastEnd = true;
	}

	protected take(end: number): string {
		const taken = this.text.slice(this.offset, end);
		this.offset += taken.length;
		this.count(taken);
		return taken;
	}

	private checkNotPastEnd(): void {
		if (this.pastEnd && this.eofAction === 'error') throw permissionError('input', 'past_end_of_stream', this.term);
	}
}
