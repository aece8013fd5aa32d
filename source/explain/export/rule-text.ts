/** A rule as its author would know it: with its name, its weight and its own variable names. */
import type {Clause} from '../../knowledge/clause.js';
import type {ForwardRule} from '../../knowledge/forward-rule.js';
import {labels} from '../../knowledge/labels.js';
import {ARGUMENT_PRIORITY} from '../../syntax/operators.js';
import {portrayClause, type PortrayOptions} from '../../syntax/portray.js';
import {writeTerm} from '../../syntax/writer.js';
import {conjuncts} from '../../terms/connectives.js';
import {list} from '../../terms/lists.js';
import {BRACES} from '../../terms/names.js';
import {atom, compound, type Term} from '../../terms/term.js';
import type {Phraser} from '../phraser.js';
import {isLargerThan, nameVariables} from '../term-text.js';

const MOST_CELLS = 2000;

export function ruleText(clause: Clause, phraser: Phraser): string {
	const doc = phraser.doc(clause);
	return `${doc === undefined ? '' : `% ${doc}\n`}${clauseText(clause, phraser)}`;
}

function clauseText(clause: Clause, phraser: Phraser): string {
	const {operators, knowledge} = phraser.world;
	const {term} = clause;
	if (isLargerThan(MOST_CELLS, term)) return `${phraser.term(term)}.`;

	const names = new Map([...(clause.variables ?? [])].map(([name, variable]) => [variable, name]));
	const options: PortrayOptions = {operators, variableName: variable => names.get(variable)};
	const {name, factor} = labels.get(clause) ?? {};
	const title = name === undefined ? undefined : phraser.term(atom(name));
	// A rule shares its place with its backward forms, which stand for it under a negation.
	const forward = knowledge.declarations.forwardRules.find(
		rule => rule.clause === clause || (clause.place !== null && rule.clause.place === clause.place),
	);
	if (forward) return forwardText(forward, title, options);

	const text = portrayClause(term, options).trimEnd();
	const weighted = factor === undefined ? text : text.replace(/ :-\n|\.$/, ending => ` cf ${factor}${ending}`);
	return title === undefined ? weighted : `${title} :: ${weighted}`;
}

function forwardText(
	{clause, actions, priority}: ForwardRule,
	title: string | undefined,
	options: PortrayOptions,
): string {
	const effects = actions.map(({kind, term}) => (kind === 'do' ? compound(BRACES, [term]) : term));
	const variableName = nameVariables(list([clause.body, ...effects]), options.variableName!);
	const write = (term: Term): string =>
		writeTerm(term, {...options, variableName, quoted: true, spacing: 'generous', priority: ARGUMENT_PRIORITY});
	const column = (terms: readonly Term[]): string => terms.map(write).join(',\n    ');
	const heading = title === undefined ? '' : `${title}${priority === 0 ? '' : ` priority ${priority}`} ::\n`;
	return `${heading}    ${column(conjuncts(clause.body))}\n==> ${column(effects)}.`;
}
