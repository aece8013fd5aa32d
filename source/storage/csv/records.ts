/**
 * Splits text into records. csv-parse takes seven times as long as SQLite's whole import just to do this, and cannot
 * stop between two records of a text that is in memory.
 */
import type {Place} from '../../syntax/diagnostic.js';
import {isoError, type PrologError} from '../../terms/errors.js';
import {atom, struct} from '../../terms/term.js';

const QUOTE = 0x22;
const NEWLINE = 0x0a;
const SPACE = 0x20;

/** The column of the place counts cells. */
export function csvError({file, line, column}: Place, fault: string, fix: string): PrologError {
	return isoError(struct('csv_error', atom(file), line, column, atom(fault)), fix);
}

/** Where reading begins, in text whose lines end in line feeds. */
export type Start = {readonly file: string; readonly text: string; readonly offset: number; readonly line: number};

export class Records {
	/** The line on which the latest record began. */
	line = 0;
	/** Whether the latest record had a quoted cell. */
	hasQuotes = false;
	private offset: number;
	private nextLine: number;
	private readonly separator: number;

	constructor(
		private readonly start: Start,
		separator: string,
	) {
		this.offset = start.offset;
		this.nextLine = start.line;
		this.separator = separator.charCodeAt(0);
	}

	get rest(): Start {
		return {...this.start, offset: this.offset, line: this.nextLine};
	}

	place(index: number): Place {
		return {file: this.start.file, line: this.line, column: index + 1};
	}

	/** Spaces around a cell are dropped, unless they are within its quotes. */
	read(): string[] | null {
		const {text} = this.start;
		const {separator} = this;
		if (this.offset >= text.length) return null;
		this.line = this.nextLine++;
		this.hasQuotes = false;
		const cells: string[] = [];
		for (;;) {
			while (text.charCodeAt(this.offset) === SPACE) this.offset++;
			const quoted = text.charCodeAt(this.offset) === QUOTE ? this.quoted(cells.length) : undefined;
			let end = this.offset;
			let code = NEWLINE;
			while (end < text.length && (code = text.charCodeAt(end)) !== separator && code !== NEWLINE) end++;
			const cell = text.slice(this.offset, end);
			const bare = isVisible(text.charCodeAt(this.offset)) && isVisible(text.charCodeAt(end - 1)) ? cell : cell.trim();
			if (quoted !== undefined && bare !== '') {
				const fault = `${cited(bare)} follows the closing quote of ${cited(quoted)}`;
				throw csvError(this.place(cells.length), fault, 'quote the whole cell, and double each quote within it');
			}

			cells.push(quoted ?? bare);
			this.offset = end + 1;
			if (code !== separator) return cells;
		}
	}

	private quoted(index: number): string {
		const {text} = this.start;
		const from = this.offset + 1;
		let end = text.indexOf('"', from);
		while (end >= 0 && text.charCodeAt(end + 1) === QUOTE) end = text.indexOf('"', end + 2);
		if (end < 0) {
			const fault = `the quote before ${cited(text.slice(from, from + 100).split('\n')[0])} is never closed`;
			throw csvError(this.place(index), fault, 'close it, and double each quote within the cell');
		}

		const cell = text.slice(from, end);
		for (let at = cell.indexOf('\n'); at >= 0; at = cell.indexOf('\n', at + 1)) this.nextLine++;
		this.hasQuotes = true;
		this.offset = end + 1;
		return cell.replaceAll('""', '"');
	}
}

function isVisible(code: number): boolean {
	return code > SPACE && code < 0x7f;
}

/** A cell as a message shows it. */
export function cited(cell: string): string {
	return JSON.stringify(cell.length > 40 ? `${cell.slice(0, 40)}…` : cell);
}
