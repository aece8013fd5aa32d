/** The browser's screen: the tree, the selected step in full with its rule, and a line of keys. */
import type {ProofView} from '../../../explain/export/proof-view.js';
import {sentence} from '../../../explain/layout.js';
import type {Outline} from '../../../explain/outline.js';
import {printable} from '../../../platform/printable.js';
import {span, type Line, type Span} from '../../../syntax/lines.js';
import {graphemes, widthOf} from '../editing/graphemes.js';
import {rowsOf, type Browser, type Place} from './navigation.js';

export type Size = {readonly columns: number; readonly rows: number};

/** From this width the rule stands beside the tree. */
const WIDE = 100;
const DETAIL_SHARE = 0.38;
/** The share of a row that indentation may take before it slides. */
const INDENT_SHARE = 0.4;
const SHORTEST_WITH_DETAIL = 8;

export function treeSize({columns, rows}: Size): Size {
	const body = Math.max(1, rows - 1);
	if (columns >= WIDE) return {columns: columns - Math.floor(columns * DETAIL_SHARE), rows: body};
	return {columns, rows: rows < SHORTEST_WITH_DETAIL ? body : body - Math.ceil(body * DETAIL_SHARE)};
}

export function pageOf(browser: Browser, view: ProofView, size: Size): Line[] {
	const {columns, rows} = treeSize(size);
	const tree = treeLines(browser, {columns, rows});
	const {line} = browser.selected;
	let body = tree;
	if (columns < size.columns) {
		const detail = detailLines(line, view, {columns: size.columns - columns - 3, rows});
		body = tree.map((row, index) => [...row, span(' │ ', 'faint'), ...detail[index]]);
	} else if (size.rows > rows + 1) {
		const detail = detailLines(line, view, {columns, rows: size.rows - rows - 2});
		body = [...tree, [span('─'.repeat(columns), 'faint')], ...detail];
	}

	return [...body, statusLine(browser.selected, view, size.columns)].slice(0, size.rows);
}

function treeLines(browser: Browser, {columns, rows}: Size): Line[] {
	const {selected, unfolded} = browser;
	const places = rowsOf(browser, rows);
	const levels = Math.max(2, Math.floor((columns * INDENT_SHARE) / 2));
	// The margin slides by half its width at a time, so that the tree does not shift at every key.
	const stride = Math.floor(levels / 2);
	const hidden = Math.max(0, Math.ceil((selected.depth - levels) / stride) * stride);
	const lines = places.map(place => {
		const {mark, text, note, children} = place.line;
		const level = place.depth - 1 - hidden;
		const left = [
			span(place === selected ? '❯ ' : '  ', 'pending'),
			span(level < 0 ? '«' : level > levels ? `${'│ '.repeat(levels)}» ` : '│ '.repeat(level), 'faint'),
			span(unfolded.has(place) ? '▾ ' : children ? '▸ ' : '  '),
			...(mark ? [mark, span(' ')] : []),
			text,
		];
		return note ? spread(left, note, columns) : fit(left, columns);
	});
	return Array.from({length: rows}, (_, index) => lines[index] ?? fit([], columns));
}

/** The rule comes first if the step, whose row may have been cut short, would crowd it out. */
function detailLines({text, note, clause}: Outline, view: ProofView, {columns, rows}: Size): Line[] {
	const prose = ({text, style}: Span): Line[] =>
		sentence(printable(text), columns).flatMap(line =>
			wrap(span(line.map(part => part.text).join(''), style), columns),
		);
	const rule = clause && view.rule(clause);
	const source = rule && !note?.text.includes(rule.source) ? prose(span(rule.source, 'source')) : [];
	const basis = [...(note ? prose(note) : []), ...source];
	const code = (rule?.text.split('\n') ?? []).flatMap(line => wrap(span(line), columns));
	const step = prose(span(text.text, 'heading')).slice(0, Math.max(1, rows - basis.length - code.length));
	const lines = [...step, ...basis, ...code];
	if (lines.length > rows) lines[rows - 1] = [span('…', 'faint')];
	return Array.from({length: rows}, (_, index) => fit(lines[index] ?? [], columns));
}

function statusLine({line: {mark}, depth}: Place, {words, steps}: ProofView, columns: number): Line {
	const position = mark && /^\d/.test(mark.text) ? words.position(mark.text, steps) : words.level(depth);
	return spread([span(words.keys, 'faint')], span(position, 'source'), columns);
}

/** A note at the right, in at most two fifths of the row unless there is more to spare. */
function spread(left: Line, note: Span, columns: number): Line {
	const room = Math.min(measure([note]), Math.max(Math.floor(columns * 0.4), columns - measure(left) - 1));
	return [...fit(left, columns - room - 1), span(' '), ...fit([note], room)];
}

function cells(text: string): Generator<string> {
	return graphemes(printable(text).replaceAll(/[\t\n]/g, ' '));
}

function measure(line: Line): number {
	let width = 0;
	for (const {text} of line) for (const cell of cells(text)) width += widthOf(cell);
	return width;
}

/** Exactly so many columns: padded, or cut with an ellipsis. */
function fit(line: Line, columns: number): Line {
	if (columns <= 0) return [];
	const isCut = measure(line) > columns;
	let room = isCut ? columns - 1 : columns;
	const fitted: Span[] = [];
	for (const {text, style} of line) {
		let kept = '';
		for (const cell of cells(text)) {
			if (widthOf(cell) > room) return [...fitted, span(`${kept}…${' '.repeat(room)}`, style)];
			room -= widthOf(cell);
			kept += cell;
		}

		fitted.push(span(kept, style));
	}

	return [...fitted, span(' '.repeat(room))];
}

function wrap({text, style}: Span, columns: number): Line[] {
	const rows = [''];
	let room = columns;
	for (const cell of cells(text)) {
		if (widthOf(cell) > room) {
			rows.push('');
			room = columns;
		}

		rows[rows.length - 1] += cell;
		room -= widthOf(cell);
	}

	return rows.map(row => [span(row, style)]);
}
