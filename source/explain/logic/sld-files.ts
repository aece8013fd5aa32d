/** An SLD tree as a Graphviz graph, and as a page that runs nothing and fetches nothing. */
import type {Clause} from '../../knowledge/clause.js';
import {plainText} from '../../syntax/lines.js';
import {withoutPasswords} from '../../syntax/passwords.js';
import {quoted} from '../export/graphs.js';
import {element, figure, listItem, page, section} from '../export/html.js';
import {ruleText} from '../export/rule-text.js';
import {sentence} from '../layout.js';
import type {Phraser} from '../phraser.js';
import type {Figure, Node} from './sld-figure.js';

const LABEL_WIDTH = 44;

const LOOKS = {
	success: ', color=darkgreen, fontcolor=darkgreen',
	failure: ', color=firebrick, fontcolor=firebrick',
	error: ', color=firebrick, fontcolor=firebrick',
	pruned: ', style=dashed, color=gray50, fontcolor=gray50',
	unfinished: ', style=dotted',
};

export function treeToDot({root, notice, words}: Figure): string {
	const statements: string[] = [];
	let count = 0;
	const visit = ({edge, goals, ending, children}: Node, parent?: number): void => {
		const id = ++count;
		const look = ending ? LOOKS[ending.kind] : '';
		statements.push(`\tn${id} [label=${label(goals, ending?.text)}${look}];`);
		if (parent) statements.push(`\tn${parent} -> n${id} [label=${label(edge?.source, edge?.unifier)}${look}];`);
		for (const child of children) visit(child, id);
	};

	visit(root);
	return [
		'digraph sld {',
		`\tgraph [label=${label(words.title, notice)}, labelloc=t, ordering=out, fontname=Helvetica];`,
		'\tnode [shape=box, style=rounded, fontname=Helvetica, fontsize=11];',
		'\tedge [fontname=Helvetica, fontsize=9];',
		...statements,
		'}\n',
	].join('\n');
}

function label(...parts: (string | undefined)[]): string {
	return quoted(
		plainText(parts.flatMap(part => (part ? sentence(withoutPasswords(part), LABEL_WIDTH) : []))).trimEnd(),
	);
}

export function treeToHtml({root, notice, words}: Figure, phraser: Phraser): string {
	const anchors = new Map<Clause, string>();
	const linkTo = (clause: Clause | undefined, html: string): string => {
		if (clause && !anchors.has(clause)) anchors.set(clause, `rule-${anchors.size + 1}`);
		return clause ? `<a href="#${anchors.get(clause)}">${html}</a>` : html;
	};

	const item = ({edge, goals, ending, children}: Node): string => {
		const parts = [
			edge &&
				`${linkTo(edge.clause, element('span', edge.source, 'note source'))} ${element('span', edge.unifier, 'note faint')}<br>`,
			goals && `${element('code', goals, ending?.kind === 'pruned' ? 'faint' : 'goal')} `,
			ending && element('span', ending.text, ending.style),
		];
		const line = `<span class="text">${parts.filter(Boolean).join('')}</span>`;
		return listItem(line, children.length === 0 ? '' : `<ul>${children.map(item).join('\n')}</ul>`);
	};

	const tree = `<ul>${item(root)}</ul>`;
	const clauses = [...anchors].map(([clause, anchor]) =>
		figure(anchor, {source: phraser.source(clause), text: ruleText(clause, phraser)}),
	);
	return page(phraser.wording.report.language, words.title, root.goals, [
		notice ? element('p', notice, 'notice') : '',
		tree,
		section(words.clauses, clauses),
	]);
}
