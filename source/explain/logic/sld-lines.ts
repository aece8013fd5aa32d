/**
 * An SLD tree for the terminal. Only a fork indents, so a long derivation runs straight down.
 *
 *   p(X)
 *   ├─ a.pl:1 {X1/X}
 *   │  q(X)
 *   │  ↓ a.pl:3 {X/a}
 *   │  □ X = a
 *   └─ a.pl:2 {X1/X}
 *      r(X)  ✗ fails
 */
import {span, type Line, type Span} from '../../syntax/lines.js';
import {legible} from '../export/report.js';
import {layOut, sentence} from '../layout.js';
import type {Figure, Node} from './sld-figure.js';

/** The margin gives way, from the left, so that the text keeps this many columns. */
const NARROWEST_TEXT = 36;

export function treeLines({root, notice}: Figure, width: number): Line[] {
	const lines: Line[] = [];
	const widestMargin = 3 * Math.max(Math.floor((width - NARROWEST_TEXT) / 3), 2);
	const fitted = (margin: string): string =>
		margin.length > widestMargin ? `…${margin.slice(1 - widestMargin)}` : margin;

	/** A part follows the last on its line if there is room, and otherwise hangs under it. */
	const write = (margin: string, trunk: string, parts: readonly (Span | undefined)[], gap: string): void => {
		const [first, second] = parts.flatMap(part => (part?.text ? span(legible(part.text), part.style) : []));
		const indent = `${trunk}  `;
		const rowOf = (margin: string, text: Span): Line[] =>
			layOut([{margin: [span(margin, 'faint')], indent, text}], width);
		const fits = second && indent.length + first.text.length + gap.length + second.text.length < width;
		if (fits) lines.push([span(margin, 'faint'), first, span(gap), second]);
		else lines.push(...rowOf(margin, first), ...(second ? rowOf(indent, second) : []));
	};

	const visit = ({edge, goals, ending, children}: Node, branch: string, trunk: string): void => {
		if (edge) write(branch, trunk, [span(edge.source, 'source'), span(edge.unifier, 'faint')], ' ');
		write(edge ? trunk : branch, trunk, [span(goals, ending?.kind === 'pruned' ? 'faint' : 'goal'), ending], '  ');
		const stem = fitted(trunk);
		for (const [index, child] of children.entries()) {
			if (children.length === 1) visit(child, `${stem}↓ `, stem);
			else if (index < children.length - 1) visit(child, `${stem}├─ `, `${stem}│  `);
			else visit(child, `${stem}└─ `, `${stem}   `);
		}
	};

	visit(root, '', '');
	return notice ? [...lines, ...sentence(notice, width)] : lines;
}
