/** What the search for a reason can tell of a premise that calculates, without running it. */
import type {Failure} from '../../../blackboard/failure.js';
import {Call, type Branch} from '../../../knowledge/code.js';
import {isVolatile} from '../../../terms/arithmetic/evaluables.js';
import {evaluate} from '../../../terms/arithmetic/evaluate.js';
import {PrologError} from '../../../terms/errors.js';
import {IS} from '../../../terms/names.js';
import {compound, Compound, functorOf, hasFunctor, isCallable, type Term} from '../../../terms/term.js';
import {isGround, someSubterm, variablesOf} from '../../../terms/walk.js';
import type {World} from '../world.js';
import type {Watches} from './watch.js';

const COMPARISONS = new Set(['<', '>', '=<', '>=', '=:=', '=\\=']);

/** For `is/2` or a comparison that has failed: what its expressions come to. */
export function workedOut(goal: Term, world: World): Pick<Failure, 'value' | 'reduced' | 'isFalse'> {
	const expressions = expressionsOf(goal);
	// A random number would not come out the same again.
	if (!expressions.some(isCallable) || someSubterm(goal, part => isCallable(part) && isVolatile(functorOf(part))))
		return {};
	const values = valuesOf(expressions, world);
	if (values === undefined) return {};
	const {functor} = goal as Compound;
	return functor === IS ? {value: values[0]} : {reduced: compound(functor, values), isFalse: true};
}

/**
 * The Datalog engine runs the premises of a rule in an order of its own. Where it found no answer and raised no error,
 * it never came to arithmetic that would raise one, nor to the tests of its result: another premise had dropped the row.
 */
export function wasNeverReached(goal: Term, premise: Call | Branch, watches: Watches, world: World): boolean {
	if (valuesOf(expressionsOf(goal), world) === undefined) return true;
	if (premise instanceof Call && !premise.resolve(world.knowledge)?.isLibrary) return false;
	const missing = [...watches.values()].flatMap(({isLeftOut, outputs}) => (isLeftOut ? outputs : []));
	return !isGround(goal) && variablesOf(premise.term).some(variable => missing.includes(variable));
}

function expressionsOf(goal: Term): Term[] {
	if (hasFunctor(goal, IS)) return [goal.arg(1)];
	return goal instanceof Compound && goal.arity === 2 && COMPARISONS.has(goal.name) ? [goal.arg(0), goal.arg(1)] : [];
}

function valuesOf(expressions: readonly Term[], world: World): Term[] | undefined {
	try {
		return expressions.map(expression => evaluate(expression, world.arithmetic));
	} catch (error) {
		if (error instanceof PrologError) return undefined;
		throw error;
	}
}
