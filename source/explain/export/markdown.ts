import {toMermaid} from './graphs.js';
import {DOCUMENT_LINES, excerptOf, legible, type Branch, type Report} from './report.js';

/** Mermaid refuses a graph of more than 500 edges or 50,000 characters. */
const GRAPH_LINES = 100;

/** Inline markup, the makings of a bare link, and what would begin a list or a rule. */
const MARKUP =
	/[\\`*[\]<>|&~#$@]|(?<![a-z\d])_|_(?![a-z\d])|:(?!\s|\d+(?![\w:]))|(?<=www)\.|^[-+=]|(?<=^\d+)[.)](?!\d)/gi;

export function toMarkdown(report: Report): string {
	const {words, bindings, certainty, answers} = report;
	const tree = excerptOf(report, DOCUMENT_LINES);
	const graph = excerptOf(report, GRAPH_LINES);
	const rules = tree.clauses.map(clause => report.rule(clause));
	const table = [
		`| ${words.question} | ${words.answer} |`,
		'|---|---|',
		...answers.map(({question, reply}) => `| ${escape(question)} | ${escape(reply)} |`),
	];
	const blocks = [
		`# ${words.title}`,
		...section(words.question, [fenced('prolog', report.question)]),
		...section(words.conclusion, [
			...report.conclusions.map(escape),
			bindings && fenced('prolog', bindings),
			certainty && `**${words.certainty} ${certainty}.** ${words.scale}`,
			report.unknownNote && escape(report.unknownNote),
		]),
		...section(words.answers, answers.length > 0 ? [table.join('\n')] : []),
		...section(words.reasoning, [tree.notice, tree.roots.flatMap(root => items(root, '')).join('\n')]),
		...section(words.graph, [graph.notice, fenced('mermaid', toMermaid(graph))]),
		...section(
			words.rules,
			rules.flatMap(({source, text}) => [escape(source), fenced('prolog', text)]),
		),
	];
	return `${blocks.join('\n\n')}\n`;
}

function section(title: string, blocks: readonly (string | undefined)[]): string[] {
	const present = blocks.flatMap(block => block || []);
	return present.length === 0 ? [] : [`## ${title}`, ...present];
}

function items({line: {mark, text, note}, children}: Branch, indent: string): string[] {
	return [
		`${indent}- ${mark ? `**${mark.text}** ` : ''}${escape(text.text)}${note ? ` — ${escape(note.text)}` : ''}`,
		...children.flatMap(child => items(child, `${indent}  `)),
	];
}

function escape(text: string): string {
	return legible(text).trim().replaceAll(MARKUP, '\\$&').replaceAll('\n', '<br>');
}

/** The fence is longer than any run of backticks inside it. */
function fenced(language: string, code: string): string {
	const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
	const fence = '`'.repeat(longest + 1);
	return `${fence}${language}\n${legible(code)}\n${fence}`;
}
