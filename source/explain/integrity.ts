/** Constraints in words, and the catalog. */
import {rememberNames} from '../blackboard/naming.js';
import {isConnective} from '../knowledge/clause.js';
import {FORWARD_RULE} from '../knowledge/expert-syntax.js';
import {labels} from '../knowledge/labels.js';
import type {Predicate} from '../knowledge/module.js';
import {span, type Line} from '../syntax/lines.js';
import {conjunction} from '../terms/connectives.js';
import {splitList} from '../terms/lists.js';
import {BRACES, NECK, NOT} from '../terms/names.js';
import {atom, Atom, compound, Compound, hasFunctor, type Term, type Variable} from '../terms/term.js';
import {layOut, sentence, type Row} from './layout.js';
import type {Phraser} from './phraser.js';
import {english} from './wording/english.js';

/** A name that needs no quotes in a sentence, though Prolog may want them. */
const PLAIN_NAME = /^[\p{L}\p{N}_-]+$/u;

/** `premises` is the list of the goals of the body, as they held. */
export function violationText(name: Term, premises: Term, phraser: Phraser): string {
	const goals = splitList(premises).items;
	const enclosed = (goal: Term): string => (isConnective(goal) ? `(${phraser.term(goal)})` : phraser.term(goal));
	const show = (goal: Term): string => (hasFunctor(goal, NOT) ? `no ${enclosed(goal.arg(0))}` : enclosed(goal));
	const [first, second] = goals.map(show);
	const [relation, target] = name instanceof Compound ? name.args.map(each => phraser.term(each)) : [];
	switch (name instanceof Compound && name.name) {
		case 'pk':
			return `The primary key of ${relation} is violated: ${first} and ${second} have the same key.`;
		case 'fk':
			return `The foreign key from ${relation} to ${target} is violated: there is ${first}, but ${second}.`;
		case 'fd':
			return `A functional dependency of ${relation} is violated: ${first} and ${second} disagree.`;
		default: {
			const constraint = phraser.world.knowledge.declarations.constraints.find(each => each.name === name);
			const doc = constraint && labels.get(constraint)?.doc;
			const title = name instanceof Atom && PLAIN_NAME.test(name.name) ? name.name : phraser.term(name);
			return `The constraint ${title}${doc ? ` (${doc})` : ''} is violated by ${english.and(goals.map(show))}.`;
		}
	}
}

/** `stored` has the number of rows of each table that may be read. */
export function catalog(phraser: Phraser, stored: ReadonlyMap<Predicate, number>): Line[] {
	const {knowledge, host} = phraser.world;
	const predicates = knowledge.userPredicates();
	const row = (text: string, note?: string): Row => ({
		margin: [span('  ')],
		indent: '    ',
		text: span(text),
		note: note === undefined ? undefined : span(note, 'faint'),
	});
	const docRows = (...docs: readonly (string | undefined)[]): Row[] =>
		docs.flatMap(doc => (doc ? {margin: [span('    ')], indent: '    ', text: span(doc, 'faint')} : []));
	const section = (title: string, rows: Row[]): Line[] =>
		rows.length === 0 ? [] : [[span(title, 'goal')], ...layOut(rows, host.width)];
	const named = (term: Term, variables: ReadonlyMap<string, Variable> | null): string => {
		rememberNames(variables);
		return phraser.term(term);
	};

	const relations = predicates
		.filter(({clauses, isDynamic}) => !clauses.hasRules && (isDynamic || clauses.size > 0))
		.flatMap(each => [row(schemaOf(each, phraser), sizeOf(each, stored.get(each))), ...docRows(...docsOf(each))]);
	const rules = predicates
		.filter(({clauses}) => clauses.hasRules)
		.flatMap(({clauses}) => clauses.all().filter(({isFact}) => !isFact))
		.flatMap(rule => [
			row(named(compound(NECK, [rule.head, rule.body]), rule.variables), rule.place ? phraser.source(rule) : undefined),
			...docRows(labels.get(rule)?.doc),
		]);
	const forwardRules = knowledge.declarations.forwardRules.flatMap(({clause, actions, priority, phase}) => {
		const results = actions.map(({kind, term}) => (kind === 'do' ? compound(BRACES, [term]) : term));
		const notes = [
			clause.place || labels.get(clause)?.name ? phraser.source(clause) : '',
			priority && `priority ${priority}`,
			phase && `phase ${phase}`,
		];
		const text = named(compound(FORWARD_RULE, [clause.body, conjunction(results)]), clause.variables);
		return [row(text, notes.filter(Boolean).join('; ') || undefined), ...docRows(labels.get(clause)?.doc)];
	});
	const constraints = knowledge.declarations.constraints.flatMap(each => [
		row(phraser.term(each.declaration), each.stored && `stored, from ${each.stored.origin}`),
		...docRows(labels.get(each)?.doc),
	]);
	const lines = [
		...section('Relations', relations),
		...section('Rules', rules),
		...section('Forward rules', forwardRules),
		...section('Constraints', constraints),
	];
	return lines.length > 0 ? lines : sentence('There are no relations, rules or constraints.', host.width);
}

function docsOf(relation: Predicate): (string | undefined)[] {
	const {doc, columnDocs = []} = labels.get(relation) ?? {};
	return relation.columns
		? [doc, ...relation.columns.map(({name}, index) => columnDocs[index] && `${name}: ${columnDocs[index]}`)]
		: [];
}

function sizeOf({clauses, table}: Predicate, stored: number | undefined): string {
	if (table && stored === undefined) return 'cannot be read';
	const count = clauses.size + (stored ?? 0);
	return `${count} ${count === 1 ? 'row' : 'rows'}${table ? (table.isView ? ', a view' : ', stored') : ''}`;
}

function schemaOf({functor, columns}: Predicate, phraser: Phraser): string {
	if (columns === null) return phraser.indicator(functor);
	return `${phraser.term(functor.atom)}(${columns.map(({name, type}) => `${phraser.term(atom(name))}:${type}`).join(', ')})`;
}
