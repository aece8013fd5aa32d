/**
 * The terminal's two parts: the scrollback, which is written once, and a live area that is redrawn after it.
 *
 * Ink lays out each frame, but it is put on the screen here. Ink's own updater cannot begin a frame beside an unfinished
 * line, miscounts rows that a resize has rewrapped, and draws nothing when `CI` is set.
 */
import process from 'node:process';
import {stripVTControlCharacters} from 'node:util';
import {textWidth} from '../../platform/text-width.js';
import {graphemes, widthOf} from './editing/graphemes.js';
import type {Position, Room} from './field.js';

/** A frame with a cursor continues the unfinished line. One without begins below it. */
export type Frame = {readonly rows: readonly string[]; readonly cursor?: Position};

/** A frame as it was drawn, with what is needed to find its start again. */
type Drawn = Required<Frame> & {readonly filled: number; readonly columns: number};

/** Writes to a terminal block, so a program that prints without end is held to the terminal's pace. */
const LARGEST_BATCH = 16_384;
const LONGEST_KEPT_LINE = 1000;
const TAB_STOP = 8;
export const CSI = '\u001B[';

export class Screen {
	/** For whoever holds text back, to print it first. */
	beforePrint: (() => void) | undefined;

	private batch = '';
	/** The end of the output since the last newline, and the columns that all of it fills, over however many rows. */
	private unfinished = {text: '', filled: 0};
	/** Absent while it waits to be composed. */
	private frame: Frame | undefined;
	private drawn: Drawn | undefined;
	private scheduled: NodeJS.Immediate | undefined;
	private isClosed = false;

	constructor(private readonly compose: (room: Room) => Frame) {}

	get columns(): number {
		return process.stdout.columns || 80;
	}

	get isMidLine(): boolean {
		return this.unfinished.filled > 0;
	}

	print(text: string): void {
		if (this.isClosed) return;
		this.beforePrint?.();
		this.batch += text;
		this.follow(text);
		if (this.frame?.cursor) this.frame = undefined;
		if (this.batch.length >= LARGEST_BATCH) this.flush();
		this.schedule();
	}

	endLine(): void {
		if (this.isMidLine) this.print('\n');
	}

	/** Has the frame composed again, once for all the keys and output that arrive together. */
	refresh(): void {
		this.frame = undefined;
		this.schedule();
	}

	/** Takes the live area down and leaves the cursor on a fresh line. Returns the line that was unfinished. */
	release(): string {
		const {text} = this.unfinished;
		this.endLine();
		clearImmediate(this.scheduled);
		this.scheduled = undefined;
		this.frame = undefined;
		this.flush();
		return text;
	}

	/** Nothing reaches the terminal after this. */
	close(): void {
		this.release();
		this.isClosed = true;
	}

	/** Keeps the scrollback, and the unfinished line. */
	clear(): void {
		this.print(`${CSI}H${CSI}2J${this.release()}`);
	}

	private schedule(): void {
		if (this.isClosed) return;
		this.scheduled ??= setImmediate(() => {
			this.scheduled = undefined;
			const {columns} = this;
			// One row is kept for an unfinished line above the frame.
			const rows = (process.stdout.rows || 24) - 1;
			this.frame ??= this.compose({origin: this.unfinished.filled % columns, columns, rows});
			this.flush();
		});
	}

	/** One write, marked as one update, so that no terminal shows the moment between erasing and drawing. */
	private flush(): void {
		const erasure = this.drawn ? erase(this.drawn, this.columns) : '';
		this.drawn = this.frame && place(this.frame, this.unfinished.filled, this.columns);
		const drawing = this.drawn ? draw(this.drawn) : '';
		const cursor = `${CSI}?25${this.drawn && !this.frame?.cursor ? 'l' : 'h'}`;
		const update = erasure + this.batch + drawing;
		this.batch = '';
		// With no live area the output goes out bare, for it may end in the middle of an escape sequence.
		if (erasure || drawing) process.stdout.write(`${CSI}?2026h${update}${cursor}${CSI}?2026l`);
		else if (update) process.stdout.write(update);
	}

	/** Keeps track of the column that output has reached. */
	private follow(output: string): void {
		const start = Math.max(output.lastIndexOf('\n'), output.lastIndexOf('\r')) + 1;
		let {text, filled} = start > 0 ? {text: '', filled: 0} : this.unfinished;
		let added = output.slice(start);
		if (/^[ -~]*$/.test(added)) {
			filled += added.length;
		} else {
			added = stripVTControlCharacters(added);
			for (const grapheme of graphemes(added)) filled += advance(grapheme, filled % this.columns, this.columns);
		}

		text += added;
		if (text.length > 2 * LONGEST_KEPT_LINE) text = text.slice(-LONGEST_KEPT_LINE);
		this.unfinished = {text, filled};
	}
}

function advance(grapheme: string, column: number, columns: number): number {
	if (grapheme === '\t') return Math.min(TAB_STOP - (column % TAB_STOP), columns - 1 - column);
	if (grapheme === '\b') return column > 0 ? -1 : 0;
	const width = widthOf(grapheme);
	// A wide character that does not fit leaves the rest of its row empty.
	return column + width > columns ? columns - column + width : width;
}

/** A frame without a cursor leaves the hidden one where the output stopped, which no resize can confuse. */
function place({rows, cursor}: Frame, filled: number, columns: number): Drawn | undefined {
	if (rows.length === 0) return undefined;
	if (cursor) return {rows, cursor, filled, columns};
	const origin = filled % columns;
	return {rows: origin > 0 ? ['', ...rows] : rows, cursor: {row: 0, column: origin}, filled, columns};
}

function draw({rows, cursor, filled, columns}: Drawn): string {
	// After a full row the cursor lingers on its last column until another character comes.
	const wrap = filled > 0 && filled % columns === 0 ? ' \r' : '';
	return wrap + rows.join('\r\n') + up(rows.length - 1 - cursor.row) + toColumn(cursor.column);
}

/** The first row is erased by itself: tmux takes an erasure from the top corner as a cue to scroll the screen away. */
function erase(drawn: Drawn, columns: number): string {
	const {above, height} = measure(drawn, columns);
	const origin = toColumn(drawn.filled % columns);
	const laterRows = height > 1 ? `${CSI}B\r${CSI}J${up(1)}${origin}` : '';
	return `${up(above)}${origin}${CSI}K${laterRows}`;
}

/** The frame's rows above the cursor and in all, now that the terminal may have rewrapped them to a new width. */
function measure({rows, cursor, filled, columns: before}: Drawn, columns: number): {above: number; height: number} {
	if (columns === before) return {above: cursor.row, height: rows.length};
	const origin = filled % columns;
	const cursorColumn = cursor.row === 0 ? cursor.column - (filled % before) + origin : cursor.column;
	let above = Math.floor(cursorColumn / columns);
	let height = 0;
	for (const [index, row] of rows.entries()) {
		const taken = Math.max(1, Math.ceil(((index === 0 ? origin : 0) + textWidth(row)) / columns));
		if (index < cursor.row) above += taken;
		height += taken;
	}

	return {above, height};
}

function up(rows: number): string {
	return rows > 0 ? `${CSI}${rows}A` : '';
}

function toColumn(column: number): string {
	return `${CSI}${column + 1}G`;
}
