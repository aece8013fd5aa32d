/** Rules that are the same but for the names of their variables, and rules that share a name. */
import type {Clause} from '../knowledge/clause.js';
import {labels} from '../knowledge/labels.js';
import type {Diagnostic} from '../syntax/diagnostic.js';
import {isVariant} from '../terms/compare.js';
import {list} from '../terms/lists.js';
import {atom, Atom, Compound, Float, PrologString, struct, Variable, type Term} from '../terms/term.js';
import {someSubterm} from '../terms/walk.js';
import {sourceOf} from '../explain/phraser.js';
import {warning, type Program, type Rule} from './program.js';

export function* duplicates(program: Program): Generator<Diagnostic> {
	const byText = new Map<string, Rule>();
	const byName = new Map<string, Clause>();
	for (const rule of program.rules) {
		const {clause, forward} = rule;
		const label = labels.get(clause);
		// A plain fact may well be there twice, to be counted twice.
		if (clause.isFact && !forward && !label) continue;
		const content = contentOf(rule);
		const key = keyOf(content);
		const twin = byText.get(key);
		if (twin === undefined) byText.set(key, rule);
		else if (isVariant(contentOf(twin), content)) {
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

/** Variants have the same key. */
function keyOf(content: Term): string {
	const numbers = new Map<Variable, number>();
	const symbols: (string | number | bigint)[] = [];
	someSubterm(content, term => {
		if (term instanceof Variable) symbols.push(`_${numbers.get(term) ?? numbers.set(term, numbers.size).get(term)}`);
		else if (term instanceof Compound || term instanceof Atom) symbols.push(term.name);
		else symbols.push(term instanceof Float ? term.value : term instanceof PrologString ? term.text : term);
		return false;
	});
	return symbols.join(' ');
}
