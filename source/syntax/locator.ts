import {lineEnd} from './characters.js';
import type {Diagnostic, Place} from './diagnostic.js';
import {lineWithoutPasswords} from './passwords.js';

export type Position = {readonly offset: number; readonly line: number; readonly column: number};

/** How much of a long line an excerpt keeps on each side of the caret. */
const REACH = 60;

/** Finds the places of offsets. It counts on from the last one, so a pass through a file takes linear time. */
export class Locator {
	private last: Position;

	constructor(
		private readonly text: string,
		private readonly file: string,
		private readonly origin: Position,
	) {
		this.last = origin;
	}

	place(target: number): Place {
		const {text} = this;
		let {offset, line, column} = target < this.last.offset ? this.origin : this.last;
		for (; offset < target; offset++) {
			const code = text.charCodeAt(offset);
			if (code === 0x0a) {
				line++;
				column = 1;
			} else if (code < 0xdc00 || code > 0xdfff) column++;
		}

		this.last = {offset, line, column};
		return {file: this.file, line, column};
	}

	diagnostic(message: string, offset: number): Diagnostic {
		const {text} = this;
		const place = this.place(offset);
		// Windows, so that many errors on one huge line do not each copy all of it.
		const behind = text.slice(Math.max(0, offset - 4 * REACH), offset);
		const ahead = text.slice(offset, offset + 4 * REACH);
		let before = [...behind.slice(behind.lastIndexOf('\n') + 1)];
		let after = [...ahead.slice(0, lineEnd(ahead, 0)).trimEnd()];
		if (before.length + after.length > 2 * REACH) {
			// The part that is kept may not show that it belongs to a connection string.
			const line = [...lineWithoutPasswords([...before, ...after].join(''))];
			[before, after] = [line.slice(0, before.length), line.slice(before.length)];
			if (before.length > REACH) before = [...'...', ...before.slice(-REACH)];
			if (after.length > REACH) after = [...after.slice(0, REACH), ...'...'];
		}

		const excerpt = [...before, ...after].join('').replaceAll(/(?!\t)[\p{C}\p{Zl}\p{Zp}]/gu, '\ufffd');
		const caret = before.length + 1;
		return {severity: 'error', message, place, excerpt, ...(caret !== place.column && {caret})};
	}
}
