import {isVolatile} from '../terms/arithmetic/evaluables.js';
import {evaluate} from '../terms/arithmetic/evaluate.js';
import {PrologError} from '../terms/errors.js';
import {compound, Compound, functorOf, isCallable, type Term} from '../terms/term.js';
import {allUnboundIn} from '../terms/unbound.js';
import {someSubterm} from '../terms/walk.js';
import type {Phraser} from './phraser.js';

const COMPARISONS = new Set(['<', '>', '=<', '>=', '=:=', '=\\=']);
const MOST_CELLS = 200;

/** A comparison with its arithmetic done, if it has any: `63 > 90` for `10 * 6 + 3 > 90`. */
export function workedOut(goal: Term, phraser: Phraser): string | undefined {
	if (!(goal instanceof Compound && goal.arity === 2 && COMPARISONS.has(goal.name))) return undefined;
	if (!goal.args.some(isCallable) || allUnboundIn(goal, MOST_CELLS)?.length !== 0) return undefined;
	// A random number or a clock would not give again what it gave.
	if (someSubterm(goal, part => isCallable(part) && isVolatile(functorOf(part)))) return undefined;
	try {
		return phraser.term(
			compound(
				goal.functor,
				goal.args.map(side => evaluate(side, phraser.world.arithmetic)),
			),
		);
	} catch (error) {
		if (error instanceof PrologError) return undefined;
		throw error;
	}
}
