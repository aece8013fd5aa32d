/** A report as one page, which runs nothing and fetches nothing. */
import type {Clause} from '../../knowledge/clause.js';
import {DOCUMENT_LINES, excerptOf, legible, type Branch, type Report} from './report.js';
import {STYLE_SHEET} from './style-sheet.js';

export function toHtml(report: Report): string {
	const {words} = report;
	const {roots, clauses, notice} = excerptOf(report, DOCUMENT_LINES);
	const anchors = new Map(clauses.map((clause, index) => [clause, `rule-${index + 1}`]));
	const rules = [...anchors].map(([clause, anchor]) => figure(anchor, report.rule(clause)));
	return page(words.language, words.title, report.question, [
		section(words.question, [element('code', report.question)]),
		section(words.conclusion, conclusion(report)),
		section(words.answers, answers(report)),
		section(words.reasoning, [
			element('p', words.reading, 'aside'),
			notice ? element('p', notice, 'notice') : '',
			tree(roots, anchors),
		]),
		section(words.rules, rules),
	]);
}

export function page(language: string, title: string, subject: string, parts: readonly string[]): string {
	return `<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${element('title', `${title}: ${subject}`)}
<style>${STYLE_SHEET}</style>
</head>
<body>
${element('h1', title)}
${parts.join('\n')}
</body>
</html>
`;
}

function conclusion({words, conclusions, bindings, certainty, unknownNote}: Report): string[] {
	const gauge = `<p class="certainty">${words.certainty} <b>${certainty}</b> <meter value="${certainty}"></meter></p>`;
	return [
		'<div class="verdict">',
		...conclusions.map(text => element('p', text, 'claim')),
		bindings ? element('code', bindings) : '',
		certainty ? gauge + element('p', words.scale, 'aside') : '',
		unknownNote ? element('p', unknownNote, 'notice') : '',
		'</div>',
	];
}

function answers({words, answers}: Report): string[] {
	if (answers.length === 0) return [];
	return [
		`<table><thead><tr>${element('th', words.question)}${element('th', words.answer)}</tr></thead><tbody>`,
		...answers.map(({question, reply}) => `<tr>${element('td', question)}${element('td', reply)}</tr>`),
		'</tbody></table>',
	];
}

/** It starts unfolded, so that it prints and can be searched whole. */
function tree(branches: readonly Branch[], anchors: ReadonlyMap<Clause, string>): string {
	const items = branches.map(({line: {mark, text, note, clause}, children}) => {
		const source = note ? element('span', note.text, `note ${note.style}`) : '';
		const line = [
			mark ? element('span', mark.text, `mark ${mark.style}`) : '',
			element('span', text.text, `text ${text.style}`),
			clause ? `<a href="#${anchors.get(clause)}">${source}</a>` : source,
		].join('');
		return listItem(line, children.length === 0 ? '' : tree(children, anchors));
	});
	return `<ul>${items.join('\n')}</ul>`;
}

/** A line of a tree, which folds if there is a list `below` it. */
export function listItem(line: string, below: string): string {
	if (below === '') return `<li><div class="step">${line}</div></li>`;
	return `<li><details open><summary class="step">${line}</summary>\n${below}</details></li>`;
}

export function figure(anchor: string, {source, text}: {source: string; text: string}): string {
	return `<figure id="${anchor}">${element('figcaption', source)}${element('pre', text)}</figure>`;
}

export function section(title: string, parts: readonly string[]): string {
	return parts.length === 0
		? ''
		: ['<section>', element('h2', title), ...parts, '</section>'].filter(Boolean).join('\n');
}

/** The only way in for the text of a knowledge base. */
export function element(tag: string, text: string, classes?: string): string {
	const escaped = legible(text).replaceAll(/[&<>"']/g, character => `&#${character.codePointAt(0)};`);
	return `<${tag}${classes ? ` class="${classes}"` : ''}>${escaped}</${tag}>`;
}
