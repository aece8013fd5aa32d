import {span, type Line, type Span} from '../syntax/lines.js';

/** A line of a table or tree: a margin, text that may wrap under `indent`, and a note in a column at the right. */
export type Row = {readonly margin: Line; readonly indent: string; readonly text: Span; readonly note?: Span};

const WIDEST_TEXT = 72;
const NARROWEST_TEXT = 24;
const GAP = 3;

const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const DOUBLE_WIDTH =
	/[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/u;

/** Columns on a terminal, near enough to line up a note. */
function widthOf(text: string): number {
	if (/^[ -~─│├└✓✗…]*$/.test(text)) return text.length;
	return [...text].reduce(
		(sum, character) => sum + (ZERO_WIDTH.test(character) ? 0 : DOUBLE_WIDTH.test(character) ? 2 : 1),
		0,
	);
}

export function layOut(rows: readonly Row[], width: number): Line[] {
	const noteWidth = Math.max(0, ...rows.map(({note}) => widthOf(note?.text ?? '')).filter(size => size < width / 2.5));
	const reach = (row: Row): number => row.indent.length + widthOf(row.text.text);
	const room = width - 1 - noteWidth - GAP;
	const reaches = rows.filter(({note}) => note).map(reach);
	const column = Math.min(room, Math.max(0, ...reaches.filter(size => size <= WIDEST_TEXT || width !== Infinity)));

	return rows.flatMap(({margin, indent, text, note}) => {
		const pieces = wrap(text.text, Math.max((note ? room : width - 1) - indent.length, NARROWEST_TEXT));
		return pieces.map((piece, index): Line => {
			const start = [...(index === 0 ? margin : [span(indent, 'faint')]), {...text, text: piece}];
			if (index > 0 || !note) return start;
			return [...start, span(' '.repeat(Math.max(column - indent.length - widthOf(piece), 0) + GAP)), note];
		});
	});
}

export function sentence(text: string, width: number, indent = ''): Line[] {
	return layOut([{margin: [span(indent)], indent, text: span(text)}], width);
}

/** The documentation of what an explanation showed goes under it, once, however often a rule was used. */
export function legend(docs: readonly (string | undefined)[], width: number): Line[] {
	const texts = [...new Set(docs)].filter(doc => doc !== undefined);
	const rows = texts.map(text => ({margin: [span('  ')], indent: '    ', text: span(text, 'faint')}));
	return rows.length === 0 ? [] : [[], ...layOut(rows, width)];
}

function wrap(text: string, width: number): string[] {
	const lines: string[] = [];
	for (const paragraph of text.split('\n')) {
		let line: string | undefined;
		for (const word of width === Infinity ? [paragraph] : paragraph.split(' ')) {
			if (line !== undefined && widthOf(`${line} ${word}`) <= width) line += ` ${word}`;
			else {
				if (line !== undefined) lines.push(line);
				line = word;
			}
		}

		lines.push(line!);
	}

	return lines;
}
