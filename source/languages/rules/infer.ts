/** Finds the types of the predicates that rules define, by widening them until no rule concludes anything wider. */
import {attempt, Fault} from '../cursor.js';
import {ClauseMaker} from './clauses.js';
import type {Names} from './names.js';
import {predicatesIn, type Rule} from './syntax.js';
import {widened, type Type} from './types.js';

export function inferTypes(rules: readonly Rule[], names: Names): void {
	const users = new Map<string, Rule[]>();
	for (const rule of rules) {
		for (const {at} of predicatesIn(rule.antecedent)) if (!users.get(at.key)?.push(rule)) users.set(at.key, [rule]);
	}

	// A rule that is deleted and added again is met again.
	const pending = new Set(rules);
	for (const rule of pending) {
		pending.delete(rule);
		const columns = names.typesFor(rule.consequent);
		for (const [index, type] of concludedBy(rule, names).entries()) {
			if (widened(columns[index], type) === columns[index]) continue;
			columns[index] = widened(columns[index], type);
			for (const user of users.get(rule.consequent.at.key) ?? []) pending.add(user);
		}
	}
}

/** A fault is left for the last pass to report, since wider types may yet mend it. */
function concludedBy(rule: Rule, names: Names): Type[] {
	const types = attempt(() => new ClauseMaker(names, rule.at).rule(rule).types);
	return types instanceof Fault ? [] : types;
}
