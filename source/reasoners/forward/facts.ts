/** Beliefs as clauses of the knowledge base. */
import {beliefFor, type Belief} from '../../blackboard/beliefs.js';
import type {Clause} from '../../knowledge/clause.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {identical} from '../../terms/compare.js';
import {argsOf, type Callable} from '../../terms/term.js';

export function findBelief(
	{generation}: Knowledge,
	predicate: Predicate,
	fact: Callable,
	isWanted: (clause: Clause) => boolean = () => true,
): Belief | undefined {
	const cursor = predicate.clauses.select(argsOf(fact), generation);
	for (let clause = cursor.take(); clause !== null; clause = cursor.take())
		if (clause.isGround && identical(clause.head, fact) && isWanted(clause)) return beliefFor(clause, predicate);
	return undefined;
}

/** The belief's clause must hold a copy that nothing else does. */
export function addBelief(knowledge: Knowledge, belief: Belief): Belief {
	belief.predicate.isObserved = true;
	knowledge.add(belief.predicate, belief.clause);
	return belief;
}

/** Puts the conclusions that were withdrawn and have come back in the places that they had among the clauses. */
export function restoreOrder(knowledge: Knowledge, beliefs: readonly Belief[]): void {
	for (const {clause, original} of beliefs) if (clause.erased === 0) clause.order = original.order;
	for (const predicate of new Set(beliefs.map(({predicate}) => predicate))) {
		predicate.clauses.restamp(new Map());
		knowledge.touch(predicate);
	}
}
