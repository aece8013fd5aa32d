/** A query in SQL runs as tabled clauses in a module of its own, which nothing lists and the next such query replaces. */
import {Clause} from '../knowledge/clause.js';
import {Predicate} from '../knowledge/module.js';
import {makeExact} from '../languages/reals.js';
import {translateQuery} from '../languages/sql/query.js';
import type {World} from '../reasoners/backward/world.js';
import {databaseOf} from '../reasoners/deductive/call.js';
import {declareDatalog, safely} from '../reasoners/deductive/clauses.js';
import {atom} from '../terms/term.js';
import {QueryError} from './outcomes.js';
import type {Request} from './query.js';

export function sqlRequest(text: string, world: World, isRecorded: boolean): Request {
	const {knowledge} = world;
	const translated = translateQuery(text, [...knowledge.user.predicates.values()]);
	if ('message' in translated) throw new QueryError(translated);

	const {rules, goal, place, variables, columns, compare, offset, limit} = translated;
	const module = knowledge.addModule(atom('$query'), false);
	module.isTransient = true;
	for (const rule of rules) {
		if (world.exactDecimals) for (const part of [rule.head, rule.body]) makeExact(part);
		const {functor} = rule.head;
		if (!module.predicates.has(functor)) module.predicates.set(functor, new Predicate(functor, module));
		const {head, body} = safely(new Clause(rule.head, rule.body, rule), rule);
		// Not by way of the knowledge base: these are no updates, for a transaction or `whynot` to take back.
		module.predicates
			.get(functor)!
			.clauses.add(new Clause(head, body, rule, rule.isAssumed ? 'assumption' : null), 'last');
	}

	for (const predicate of module.predicates.values()) declareDatalog(predicate, knowledge);
	const isArranged = compare !== undefined || offset > 0 || limit < Infinity;
	return {
		term: goal,
		module,
		place,
		variables,
		isRecorded,
		isDirective: false,
		columns,
		arrangement: isArranged ? {keys: () => goal.args, compare, offset, limit} : undefined,
		release: () => databaseOf(world).forget(module.predicates.values()),
	};
}
