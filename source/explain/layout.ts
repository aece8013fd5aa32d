import {printable} from '../platform/printable.js';
import {textWidth} from '../platform/text-width.js';
import {span, type Line, type Span} from '../syntax/lines.js';

/** A line of a table or tree: a margin, text that may wrap under `indent`, and a note in a column at the right. */
export type Row = {readonly margin: Line; readonly indent: string; readonly text: Span; readonly note?: Span};

const WIDEST_PAGE = 80;
const WIDEST_TEXT = 72;
const NARROWEST_TEXT = 24;
const GAP = 3;

/** The width for prose and figures, which are wrapped even for a pipe or a wide screen. */
export function pageWidth(width: number): number {
	return Math.min(width, WIDEST_PAGE);
}

export function layOut(given: readonly Row[], width: number): Line[] {
	const rows = given.map(row => ({...row, text: asShown(row.text), note: row.note && asShown(row.note)}));
	const noteWidth = Math.max(
		0,
		...rows.map(({note}) => textWidth(note?.text ?? '')).filter(size => size < width / 2.5),
	);
	const reach = (row: Row): number => row.indent.length + textWidth(row.text.text);
	const room = width - 1 - noteWidth - GAP;
	const reaches = rows.filter(({note}) => note).map(reach);
	const column = Math.min(room, Math.max(0, ...reaches.filter(size => size <= WIDEST_TEXT || width !== Infinity)));

	return rows.flatMap(({margin, indent, text, note}) => {
		const pieces = wrap(text.text, Math.max((note ? room : width - 1) - indent.length, NARROWEST_TEXT));
		const lines = pieces.map((piece, index): Line => {
			const start = [...(index === 0 ? margin : [span(indent, 'faint')]), {...text, text: piece}];
			if (index > 0 || !note) return start;
			return [...start, span(' '.repeat(Math.max(column - indent.length - textWidth(piece), 0) + GAP)), note];
		});
		if (!note || textWidth(lines[0].map(({text}) => text).join('')) <= width) return lines;

		// A note that would run off the screen goes under its text.
		const under = `${indent}  `;
		return layOut(
			[
				{margin, indent, text},
				{margin: [span(under, 'faint')], indent: under, text: note},
			],
			width,
		);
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

/** Control characters are spelt out before a text is measured, and a tab has no width of its own. */
function asShown(part: Span): Span {
	return {...part, text: printable(part.text).replaceAll('\t', ' ')};
}

function wrap(text: string, width: number): string[] {
	const lines: string[] = [];
	for (const paragraph of text.split('\n')) {
		let line: string | undefined;
		for (const word of width === Infinity ? [paragraph] : paragraph.split(' ')) {
			if (line !== undefined && textWidth(`${line} ${word}`) <= width) line += ` ${word}`;
			else {
				if (line !== undefined) lines.push(line);
				line = word;
			}
		}

		lines.push(line!);
	}

	return lines;
}
