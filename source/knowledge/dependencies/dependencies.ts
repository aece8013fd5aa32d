import {functorOf, isCallable, type Term} from '../../terms/term.js';
import {someSubterm} from '../../terms/walk.js';
import type {Knowledge} from '../knowledge.js';
import type {Predicate} from '../module.js';

/** The user's predicates that a goal may call. Goes by name alone, so that a closure given to `maplist` counts too. */
export function reachedFrom(goal: Term, knowledge: Knowledge): Set<Predicate> {
	const byName = new Map<string, Predicate[]>();
	for (const predicate of knowledge.userPredicates())
		byName.set(predicate.functor.name, [...(byName.get(predicate.functor.name) ?? []), predicate]);
	const reached = new Set<Predicate>();
	const visit = (body: Term): boolean =>
		someSubterm(body, term => {
			if (!isCallable(term)) return false;
			const hooks = knowledge.resolve(functorOf(term), knowledge.user)?.signature?.hooks ?? [];
			for (const {name} of [term, ...hooks]) for (const predicate of byName.get(name) ?? []) reached.add(predicate);
			return false;
		});

	visit(goal);
	for (const {clauses} of reached) for (const {body} of clauses.hasRules ? clauses.all() : []) visit(body);
	return reached;
}
