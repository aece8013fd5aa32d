/** A proof as a graph, in Graphviz's language and in Mermaid's. An arrow leads from a step to what it rests on. */
import {plainText} from '../../syntax/lines.js';
import {withoutPasswords} from '../../syntax/passwords.js';
import {sentence} from '../layout.js';
import type {Outline} from '../outline.js';
import {DOCUMENT_LINES, excerptOf, legible, type Excerpt, type Report} from './report.js';

const LABEL_WIDTH = 44;
const LONGEST_LABEL = 200;

export function toDot(report: Report): string {
	const {all, notice} = excerptOf(report, DOCUMENT_LINES);
	const certainty = report.certainty && `${report.words.certainty} ${report.certainty}`;
	const caption = [clipped(report.question), certainty, notice].filter(Boolean).join('\n');
	return [
		'digraph proof {',
		`\tgraph [label=${quoted(caption)}, labelloc=t, rankdir=LR, fontname=Helvetica];`,
		'\tnode [shape=box, style=rounded, fontname=Helvetica, fontsize=11];',
		...all.flatMap(({id, line, children}) => [
			`\tn${id} [label=${quoted(labelOf(line))}${lookOf(line)}];`,
			...children.map(child => `\tn${id} -> n${child.id};`),
		]),
		'}\n',
	].join('\n');
}

export function toMermaid({all}: Excerpt): string {
	const statements = all.flatMap(({id, line, children}) => [
		`    n${id}["${entities(labelOf(line))}"]`,
		...children.map(child => `    n${id} --> n${child.id}`),
	]);
	return ['flowchart LR', ...statements].join('\n');
}

function labelOf({mark, text, note}: Outline): string {
	const parts = [mark ? `${mark.text}  ${text.text}` : text.text, ...(note ? [note.text] : [])];
	return plainText(parts.flatMap(part => sentence(clipped(part), LABEL_WIDTH))).trimEnd();
}

export function clipped(text: string): string {
	// Once it is cut or wrapped, a connection string may no longer look like one.
	const characters = Array.from(withoutPasswords(text));
	return characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL).join('')}…` : characters.join('');
}

function lookOf({mark, text}: Outline): string {
	if (mark?.style === 'failed' || text.style === 'failed') return ', color=firebrick';
	return mark ? '' : ', shape=plaintext';
}

/** Graphviz reads both backslash escapes and HTML entities in a label. */
export function quoted(text: string): string {
	const escaped = legible(text).replaceAll(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
	return `"${escaped.replaceAll('\n', '\\n')}"`;
}

/** Mermaid reads HTML, Markdown and even its own `direction` in a label, so nearly all punctuation goes by its number. */
function entities(text: string): string {
	return legible(text)
		.replaceAll(/[^A-Za-z\d ,.()\n\P{ASCII}]|(?<=direction)\s/gu, character => `#${character.codePointAt(0)};`)
		.replaceAll('\n', '<br>');
}
