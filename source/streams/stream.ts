import {struct, type Compound} from '../terms/term.js';
import type {Encoding} from '../syntax/charsets.js';

export type Mode = 'read' | 'write' | 'append' | 'update';
export type StreamType = 'text' | 'binary';

/** `line` counts from 1 and the rest from 0. `offset` is in the stream's own units, and only it can interpret one. */
export type Position = {
	readonly characters: number;
	readonly line: number;
	readonly column: number;
	readonly offset: number;
};

/** What input and output have in common. Both carry strings: in a binary stream each character stands for a byte. */
export abstract class Stream {
	type: StreamType = 'text';
	/** Unless one is named, input is detected and output is UTF-8. */
	encoding: Encoding | undefined;
	reposition = false;
	file: string | undefined;
	/** `see/1` or `tell/1` opened it, and finds it again by the name of its file. */
	isKnownByFile = false;
	characters = 0;
	line = 1;
	column = 0;
	protected offset = 0;

	constructor(
		readonly id: number,
		readonly mode: Mode,
	) {}

	get term(): Compound {
		return struct('$stream', this.id);
	}

	get position(): Position {
		const {characters, line, column, offset} = this;
		return {characters, line, column, offset};
	}

	seek(position: Position): void {
		this.characters = position.characters;
		this.line = position.line;
		this.column = position.column;
		this.offset = position.offset;
	}

	setEncoding(encoding: Encoding | undefined): void {
		this.encoding = encoding;
	}

	/** A stream in the same state that can be used without any effect on this one or on the world. */
	abstract standIn(): Stream;

	protected copyStateTo<Other extends Stream>(other: Other): Other {
		other.type = this.type;
		other.encoding = this.encoding;
		other.reposition = this.reposition;
		other.file = this.file;
		other.isKnownByFile = this.isKnownByFile;
		other.seek(this.position);
		return other;
	}

	/** Moves the counts past some text. */
	protected count(text: string): void {
		for (let index = 0; index < text.length; index++) {
			const unit = text.charCodeAt(index);
			if (unit === NEWLINE) this.line++;
			if (!isLowSurrogate(unit)) this.characters++;
		}

		this.column = columnAfter(text, this.column);
	}
}

const BACKSPACE = 8;
const TAB = 9;
const NEWLINE = 10;
const RETURN = 13;

/** Where text that starts at `column` leaves off. */
export function columnAfter(text: string, column: number): number {
	for (let index = 0; index < text.length; index++) {
		const unit = text.charCodeAt(index);
		if (unit === NEWLINE || unit === RETURN) column = 0;
		else if (unit === TAB) column += 8 - (column % 8);
		else if (unit === BACKSPACE) column = Math.max(0, column - 1);
		else if (!isLowSurrogate(unit)) column++;
	}

	return column;
}

function isLowSurrogate(unit: number): boolean {
	return (unit & 0xfc00) === 0xdc00;
}
