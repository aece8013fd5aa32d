/** What a step of the record stands for. */
import {Clause} from '../knowledge/clause.js';
import {Code} from '../knowledge/code.js';
import {Predicate} from '../knowledge/module.js';
import {callable, functorOf, type Functor, type Term} from '../terms/term.js';
import {DeferredProof, Doubt, Solutions, type Step} from './step.js';

/** The goal that a step proves. A goal given to `call/1` has none of its own. */
export function goalOf({origin, values}: Step): Term | undefined {
	if (origin instanceof Code) return origin.clause ? origin.instance(origin.clause.head, values) : undefined;
	if (origin instanceof Clause) return origin.head;
	return origin instanceof Solutions || origin instanceof Doubt
		? undefined
		: callable(origin.functor.atom, values as Term[]);
}

export function clauseOf({origin}: Step): Clause | undefined {
	if (origin instanceof Code) return origin.clause ?? undefined;
	return origin instanceof Clause ? origin : undefined;
}

export function functorOfStep(step: Step): Functor | undefined {
	if (step.origin instanceof Predicate || step.origin instanceof DeferredProof) return step.origin.functor;
	const clause = clauseOf(step);
	return clause && functorOf(clause.head);
}
