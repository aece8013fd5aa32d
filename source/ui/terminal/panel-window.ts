/** The part of the blackboard that the panel shows. */
import type {Line, Span} from '../../syntax/lines.js';
import {graphemes, widthOf} from './editing/graphemes.js';

export type Excerpt = {readonly lines: readonly Line[]; readonly top: number; readonly total: number};

export class PanelWindow {
	/** How many rows it showed last. */
	page = 1;
	private top = 0;

	scroll(rows: number): void {
		this.top = Math.max(0, this.top + rows);
	}

	/** If the lines need more rows than there are, one row is left to say so. */
	over(board: readonly Line[], columns: number, rows: number): Excerpt {
		const lines = board.flatMap(line => fold(line, columns));
		this.page = lines.length > rows ? rows - 1 : lines.length;
		this.top = Math.min(this.top, lines.length - this.page);
		return {lines: lines.slice(this.top, this.top + this.page), top: this.top, total: lines.length};
	}
}

/** The blackboard wraps between words, which leaves a long term too wide. */
function fold(line: Line, columns: number): Line[] {
	const rows: Span[][] = [[]];
	let filled = 0;
	for (const part of line) {
		let text = '';
		for (const grapheme of graphemes(part.text)) {
			const width = widthOf(grapheme);
			if (filled + width > columns) {
				rows.at(-1)!.push({...part, text});
				rows.push([]);
				[text, filled] = ['', 0];
			}

			text += grapheme;
			filled += width;
		}

		rows.at(-1)!.push({...part, text});
	}

	return rows;
}
