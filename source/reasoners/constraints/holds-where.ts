/** For a call that fails, the numbers with which it would have held. */
import type {Failure} from '../../blackboard/failure.js';
import {disjunction} from '../../terms/connectives.js';
import {PrologError} from '../../terms/errors.js';
import type {Job} from '../../terms/job.js';
import {compound, type Term} from '../../terms/term.js';
import {Labels} from './labels.js';
import type {Goal, Relation} from './rules.js';
import {valuesFor, type Solver} from './solver.js';
import type {Region} from './systems/region.js';
import {simplify} from './systems/simplify.js';
import {isNumeric, Unknown, type Values} from './systems/system.js';
import {regionTerm, toTerm} from './values.js';

export const MOST_ALTERNATIVES = 4;

/** What one of a call's numbers would have to be, or else all of them, if a few alternatives say it. */
export function* conditionsFor(goal: Goal<'call'>, region: Region, solver: Solver): Job<Failure['holdsWhere']> {
	const values = [...valuesFor(goal, region)];
	const numbers = values.filter(([{domain}]) => isNumeric(domain));
	if (numbers.length === 0 || solver.context.parameters.size > 0) return undefined;
	for (const freed of [...numbers.map(each => [each]), numbers]) {
		try {
			const found = yield* conditionsWith(goal.relation, new Map(values.filter(each => !freed.includes(each))), solver);
			if (found) return found;
		} catch (error) {
			if (!(error instanceof PrologError)) throw error;
		}
	}

	return undefined;
}

function* conditionsWith(relation: Relation, kept: Values, solver: Solver): Job<Failure['holdsWhere']> {
	const tuples = yield* solver.tuples(relation, kept);
	if (tuples.length > 10 * MOST_ALTERNATIVES) return undefined;
	const parts = tuples.flatMap(({region}) => region.where(kept)?.about(unknown => !kept.has(unknown)) ?? []);
	const regions = yield* simplify(parts);
	const head = tuples.find(each => each.derivation)?.derivation!.rule.head ?? [];
	const named = relation.columns.map(
		(_, index) => new Unknown(head[index] instanceof Unknown ? head[index].name : 'X'),
	);
	const labels = new Labels();
	const name = (column: Unknown): Term => labels.name(named[relation.columns.indexOf(column)]);
	const terms = regions.flatMap(each => regionTerm(each, name) ?? []);
	if (terms.length === 0 || terms.length > MOST_ALTERNATIVES) return undefined;
	const args = relation.columns.map(column => (kept.has(column) ? toTerm(kept.get(column)!) : name(column)));
	return {goal: compound(relation.predicate.functor, args), constraint: disjunction(terms)};
}
