/** Draws a tree of any size in a bounded number of lines, by showing as many whole levels as fit. */
import type {Given} from '../blackboard/replies.js';
import type {Clause} from '../knowledge/clause.js';
import {span, type Line, type Span} from '../syntax/lines.js';
import type {Term} from '../terms/term.js';
import {layOut, legend, type Row} from './layout.js';
import type {Wording} from './wording/english.js';

export type Outline = {
	/** A step number or a tick. */
	readonly mark?: Span;
	readonly text: Span;
	readonly note?: Span;
	/** The rule or fact that the line is about. */
	readonly clause?: Clause;
	/** For JSON: the goal that the line states, and the reply that it held or failed on. */
	readonly goal?: Term;
	readonly reply?: Given;
	/** For the legend. */
	readonly docs?: readonly (string | undefined)[];
	/** Made only for the nodes that are shown. */
	readonly children?: () => readonly Outline[];
	/** What stands for the children, after an ellipsis, when they are folded away. */
	readonly folded?: string;
	/** Whether only reports and the browser open it. A screen has `folded` as its note, or without that leaves it out. */
	readonly isAside?: boolean;
	/** Of the nodes with one key only the first is opened. The others take its `echo` as their note. */
	readonly repeat?: {readonly key: string; readonly echo: string};
};

export type Room = {readonly lines: number; readonly depth: number; readonly siblings: number};

export const HELD = span('✓', 'held');
export const FAILED = span('✗', 'failed');

export const SCREEN: Room = {lines: 80, depth: 12, siblings: 12};
export const PAGE: Room = {lines: 2000, depth: 30, siblings: 200};

export function drawOutline(roots: readonly Outline[], room: Room, width: number, wording: Wording): Line[] {
	const opened = new Map<Outline, readonly Outline[]>();
	const childrenOf = (node: Outline): readonly Outline[] => {
		if (!opened.has(node)) opened.set(node, (node.children?.() ?? []).flatMap(onScreen));
		return opened.get(node)!;
	};

	let drawing = draw(roots, 1, room, wording, childrenOf);
	for (let depth = 2; drawing.isFolded && depth <= room.depth; depth++) {
		const deeper = draw(roots, depth, room, wording, childrenOf);
		if (deeper.rows.length > room.lines) break;
		drawing = deeper;
	}

	return [...layOut(drawing.rows, width), ...legend(drawing.docs, width)];
}

function onScreen(node: Outline): Outline[] {
	if (!node.isAside) return [node];
	return node.folded === undefined ? [] : [{text: node.text, note: span(node.folded, 'faint')}];
}

function draw(
	roots: readonly Outline[],
	deepest: number,
	room: Room,
	wording: Wording,
	childrenOf: (node: Outline) => readonly Outline[],
): {rows: Row[]; docs: (string | undefined)[]; isFolded: boolean} {
	const rows: Row[] = [];
	const docs: (string | undefined)[] = [];
	const echoes = new Map<string, string>();
	let isFolded = false;

	const shownBelow = (node: Outline, depth: number): readonly Outline[] => {
		if (node.children === undefined) return [];
		const children = depth < deepest || node.folded === undefined ? childrenOf(node) : undefined;
		if (children !== undefined && node.repeat) echoes.set(node.repeat.key, node.repeat.echo);
		isFolded ||= children === undefined;
		// The root's own children all show, or the folds that point to it would lead nowhere.
		const most = depth === 0 ? PAGE.lines : room.siblings;
		if (children === undefined) return [faint(node.folded ? `… ${node.folded}` : '…')];
		if (children.length <= most + 1) return children;
		const rest = children.length - most;
		return [
			...children.slice(0, most),
			faint(node.folded ? wording.moreOf(rest, node.folded) : wording.moreLines(rest)),
		];
	};

	const visit = (node: Outline, depth: number, branch: string, trunk: string): void => {
		if (deepest > 1 && rows.length > room.lines) return;
		const echo = node.repeat && echoes.get(node.repeat.key);
		const children = echo === undefined ? shownBelow(node, depth) : [];
		const mark = node.mark ? [node.mark, span(' ')] : [];
		const hanging = node.mark ? (children.length > 0 ? '│' : ' ').padEnd(node.mark.text.length + 1) : '';
		const note = echo === undefined ? node.note : span(echo, 'faint');
		rows.push({margin: [span(branch, 'faint'), ...mark], indent: trunk + hanging, text: node.text, note});
		for (const doc of node.docs ?? []) docs.push(doc);
		for (const [index, child] of children.entries()) {
			const isLast = index === children.length - 1;
			visit(child, depth + 1, trunk + (isLast ? '└─ ' : '├─ '), trunk + (isLast ? '   ' : '│  '));
		}
	};

	for (const root of roots) visit(root, 0, '', '');
	return {rows, docs, isFolded};
}

export function faint(text: string): Outline {
	return {text: span(text, 'faint')};
}
