/** Lines and diagnostics as terminal text. Every escape sequence in the result is ours, never the user's. */
import {Chalk, type ChalkInstance} from 'chalk';
import {sentence} from '../explain/layout.js';
import {printable} from '../platform/printable.js';
import {textWidth} from '../platform/text-width.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {plainText, span, type Line, type Span, type Style} from '../syntax/lines.js';
import {diagnosticWithoutPasswords} from '../syntax/passwords.js';

/** The caller decides whether there is colour. */
export const chalk = new Chalk({level: 1});

/** The terminal's own palette, which its theme keeps legible. Yellow, white and black vanish on some backgrounds. */
const COLOURS: Record<Style, ChalkInstance | null> = {
	plain: null,
	heading: chalk.bold,
	goal: chalk.bold,
	source: chalk.cyan,
	faint: chalk.dim,
	held: chalk.green,
	failed: chalk.red,
	pending: chalk.magenta,
};

const SEVERITIES: Record<Diagnostic['severity'], Style> = {error: 'failed', warning: 'pending', note: 'source'};

/** Code points shown on each side of the caret, so that a very long line does not bury its own message. */
const EXCERPT_REACH = 70;

const MARGIN = '  ';

export function paintLines(lines: readonly Line[], colour: boolean): string {
	return lines.map(line => line.map(part => paintSpan(part, colour)).join('') + '\n').join('');
}

/**
 *     birds.pl:2:6: error: An operator or a comma is missing.
 *       ok(2 3).
 *            ^
 */
export function paintDiagnostic(diagnostic: Diagnostic, colour: boolean, width = Infinity): string {
	const {severity, message, place, excerpt, caret, hints = []} = diagnosticWithoutPasswords(diagnostic);
	const style = SEVERITIES[severity];
	const where = place ? [span(`${place.file}:${place.line}:${place.column}: `, 'heading')] : [];
	return paintLines(
		[
			...runOn([...where, span(`${severity}: `, style)], message, width),
			...(place && excerpt !== undefined ? pointAt(excerpt, caret ?? place.column, style, width) : []),
			...hints.flatMap(hint => sentence(hint, width, MARGIN)),
		],
		colour,
	);
}

function paintSpan({text, style}: Span, colour: boolean): string {
	const tint = colour ? COLOURS[style] : null;
	return tint ? tint(printable(text)) : printable(text);
}

/** The text begins beside its lead, if a few words fit there, and goes on under it. */
function runOn(lead: Line, text: string, width: number): Line[] {
	const room = width - textWidth(plainText([lead]).slice(0, -1));
	if (room === Infinity || textWidth(text) < room) return [[...lead, span(text)]];
	const first = plainText(sentence(text, room).slice(0, 1)).slice(0, -1);
	if (textWidth(first) >= room) return [lead, ...sentence(text, width, MARGIN)];
	return [[...lead, span(first)], ...sentence(text.slice(first.length + 1), width, MARGIN)];
}

/** A line that the terminal folded would part the caret from its column, so the excerpt is cut to the width. */
function pointAt(excerpt: string, column: number, style: Style, width: number): Line[] {
	const characters = Array.from(excerpt);
	const caret = column - 1;
	let start = Math.max(0, caret - EXCERPT_REACH);
	let end = Math.min(characters.length, caret + EXCERPT_REACH);
	const before = (): string => MARGIN + (start > 0 ? '…' : '') + shown(characters.slice(start, caret));
	const after = (): string => shown(characters.slice(caret, end)) + (end < characters.length ? '…' : '');
	while (end - start > 1 && textWidth(before() + after()) >= width) {
		if (caret - start >= end - caret) start++;
		else end--;
	}

	return [[span(before() + after())], [span(' '.repeat(textWidth(before()))), span('^', style)]];
}

/** Tabs become spaces, because their width depends on the terminal. */
function shown(characters: readonly string[]): string {
	return printable(characters.join('')).replaceAll('\t', '    ');
}
