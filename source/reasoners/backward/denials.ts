import {matchPattern} from '../../terms/match.js';
import {callable, type Term} from '../../terms/term.js';
import {applyClause} from './interpreter.js';
import {continuation, type Frame, type Reasoner} from './machine.js';

/**
 * A goal that is assumed false is not even tried, so nothing is asked about it, and a wider goal loses those answers.
 * The ground facts that a denial covered are erased, so any that it covers now were assumed after it, and stand.
 */
export function denying(reasoner: Reasoner): Reasoner {
	return (machine, predicate, args, next, parent) => {
		const {functor, denials, clauses, module} = predicate;
		const goal = callable(functor.atom, args);
		const isDenied = (term: Term): boolean => denials.some(denial => matchPattern(denial, term));
		const cursor = clauses.select(args, machine.world.knowledge.generation);
		const facts: Frame = continuation(() => {
			const clause = cursor.take();
			if (cursor.upcoming !== null) machine.pushChoice(facts);
			const stands = clause?.isGround && isDenied(clause.head);
			return stands ? applyClause(machine, clause, module, args, machine.choice, next, parent) : null;
		});
		if (isDenied(goal)) return facts;
		if (cursor.upcoming !== null) machine.pushChoice(facts);
		const unlessDenied = continuation(() => (isDenied(goal) ? null : next), next);
		return reasoner(machine, predicate, args, unlessDenied, parent);
	};
}
