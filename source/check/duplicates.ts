/** Rules that are the same but for the names of their variables, and rules that share a name. */
import {sourceOf} from '../explain/phraser.js';
import type {Clause} from '../knowledge/clause.js';
import {labels} from '../knowledge/labels.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {list} from '../terms/lists.js';
import {atom, Compound, Float, struct} from '../terms/term.js';
import {Variant, VariantMap} from '../terms/variants.js';
import {warning, type Program, type Rule} from './program.js';

export function* duplicates(program: Program): Generator<Diagnostic> {
	const byContent = new VariantMap<Rule>();
	const byName = new Map<string, Clause>();
	for (const rule of program.rules) {
		const {clause, forward} = rule;
		const label = labels.get(clause);
		// A plain fact may well be there twice, to be counted twice.
		if (clause.isFact && !forward && !label) continue;
		const content = new Variant(contentOf(rule));
		const twin = byContent.get(content);
		if (twin === undefined) byContent.set(content, rule);
		else {
			const hints = label?.factor === undefined ? [] : ['Its evidence counts twice.'];
			yield warning(rule, `${program.title(rule)} is a duplicate of ${program.phraser.rule(twin.clause)}.`, ...hints);
		}

		if (label?.name === undefined) continue;
		const name = `${(forward ?? rule.predicate!).module.name.name}:${label.name}`;
		const namesake = byName.get(name);
		if (namesake === undefined) byName.set(name, clause);
		else yield warning(rule, `The rule name ${label.name} is a duplicate: it is also used at ${sourceOf(namesake)}.`);
	}
}

function contentOf({clause, predicate, forward}: Rule): Compound {
	const actions = forward?.actions.map(({kind, term}) => list([atom(kind), term])) ?? [];
	const factor = new Float(labels.get(clause)?.factor ?? 1);
	return struct('rule', (forward ?? predicate!).module.name, clause.head, clause.body, factor, list(actions));
}
