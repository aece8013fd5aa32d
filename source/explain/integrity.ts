/** Constraints in words, and the catalog. */
import type {Predicate} from '../knowledge/module.js';
import {span, type Line} from '../syntax/lines.js';
import {splitList} from '../terms/lists.js';
import {NECK, NOT} from '../terms/names.js';
import {atom, Compound, compound, hasFunctor, type Term, type Variable} from '../terms/term.js';
import {sourceNames} from '../blackboard/proof.js';
import {layOut, sentence, type Row} from './layout.js';
import {sourceOf, type Phraser} from './phraser.js';
import {english} from './wording/english.js';

/** `premises` is the list of the goals of the body, as they held. */
export function violationText(name: Term, premises: Term, phraser: Phraser): string {
	const goals = splitList(premises).items;
	const show = (goal: Term): string => (hasFunctor(goal, NOT) ? `no ${phraser.term(goal.arg(0))}` : phraser.term(goal));
	const [first, second] = goals.map(show);
	const [relation, target] = name instanceof Compound ? name.args.map(each => phraser.term(each)) : [];
	switch (name instanceof Compound && name.name) {
		case 'pk':
			return `The primary key of ${relation} is violated: ${first} and ${second} have the same key.`;
		case 'fk':
			return `The foreign key from ${relation} to ${target} is violated: there is ${first}, but ${second}.`;
		case 'fd':
			return `A functional dependency of ${relation} is violated: ${first} and ${second} disagree.`;
		default:
			return `The constraint ${phraser.term(name)} is violated by ${english.and(goals.map(show))}.`;
	}
}

export function catalog(phraser: Phraser): Line[] {
	const {knowledge, host} = phraser.world;
	const predicates = knowledge.userPredicates();
	const row = (text: string, note?: string): Row => ({
		margin: [span('  ')],
		indent: '    ',
		text: span(text),
		note: note === undefined ? undefined : span(note, 'faint'),
	});
	const section = (title: string, rows: Row[]): Line[] =>
		rows.length === 0 ? [] : [[span(title, 'goal')], ...layOut(rows, host.width)];
	const named = (term: Term, variables: ReadonlyMap<string, Variable> | null): string => {
		for (const [name, variable] of variables ?? []) sourceNames.set(variable, name);
		return phraser.term(term);
	};

	const relations = predicates
		.filter(({clauses, isDynamic}) => !clauses.hasRules && (isDynamic || clauses.size > 0))
		.map(each => row(schemaOf(each, phraser), `${each.clauses.size} ${each.clauses.size === 1 ? 'row' : 'rows'}`));
	const rules = predicates
		.filter(({clauses}) => clauses.hasRules)
		.flatMap(({clauses}) => clauses.all().filter(({isFact}) => !isFact))
		.map(rule => row(named(compound(NECK, [rule.head, rule.body]), rule.variables), sourceOf(rule)));
	const constraints = knowledge.constraints.map(({declaration}) => row(phraser.term(declaration)));
	const lines = [
		...section('Relations', relations),
		...section('Rules', rules),
		...section('Constraints', constraints),
	];
	return lines.length > 0 ? lines : sentence('There are no relations, rules or constraints.', host.width);
}

function schemaOf({functor, columns}: Predicate, phraser: Phraser): string {
	if (columns === null) return phraser.indicator(functor);
	return `${phraser.term(functor.atom)}(${columns.map(({name, type}) => `${phraser.term(atom(name))}:${type}`).join(', ')})`;
}
