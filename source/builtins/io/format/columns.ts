import {columnAfter} from '../../../streams/stream.js';
import {repeated} from '../characters.js';

/** Lays text out in columns. What follows the last column stop waits there until the next says how much to pad it. */
export class Columns {
	private finished = '';
	/** Since the last stop: each place that may be padded, with the text before it. */
	private gaps: {before: string; fill: string}[] = [];
	private pending = '';
	private lastStop = 0;

	constructor(public column: number) {}

	get text(): string {
		return this.finished + this.gaps.map(gap => gap.before).join('') + this.pending;
	}

	add(text: string): void {
		this.pending += text;
		this.column = columnAfter(text, this.column);
	}

	addGap(fill: string): void {
		this.gaps.push({before: this.pending, fill});
		this.pending = '';
	}

	stopAfter(width: number): void {
		this.stopAt(this.lastStop + width);
	}

	/** The padding is dealt out to the gaps in turn, starting from the middle. Without gaps, it goes on the right. */
	stopAt(column: number): void {
		if (this.gaps.length === 0) this.addGap(' ');
		const {gaps} = this;
		const padding = Math.max(0, column - this.column);
		for (const [index, {before, fill}] of gaps.entries()) {
			const turn = (index + Math.ceil(gaps.length / 2)) % gaps.length;
			this.finished += before + repeated(fill, Math.ceil((padding - turn) / gaps.length));
		}

		this.finished += this.pending;
		this.gaps = [];
		this.pending = '';
		this.lastStop = this.column += padding;
	}
}
