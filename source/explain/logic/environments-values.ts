/**
 * A proof keeps goals and not variables, whichever reasoner made it. The values of a clause's variables are read back
 * by laying its head over the conclusion and its body over the premises.
 */
import type {Proof} from '../../blackboard/proof.js';
import {identical} from '../../terms/compare.js';
import {alternativesOf} from '../../terms/connectives.js';
import {matchPattern} from '../../terms/match.js';
import {COLON, CUT, NOT, OLD_NOT} from '../../terms/names.js';
import {compound, hasFunctor, Variable, type Term} from '../../terms/term.js';

export type Environment = ReadonlyMap<Variable, Term>;

const MOST_ROUTES = 200;
/** How far down the premises a goal is sought. They are nearly always in the order of the body. */
const REACH = 50;

/** Takes the way through the body's branches that agrees best with the premises. */
export function environmentOf(body: Term, premises: readonly Proof[], known: Environment = new Map()): Environment {
	let best = {values: known, misfits: Infinity};
	let routes = 0;
	for (const route of alternativesOf(body)) {
		const goals = route.filter(goal => goal !== CUT);
		const fit = layOver(goals, premises, known);
		if (fit.misfits < best.misfits) best = fit;
		if (best.misfits === 0 || ++routes === MOST_ROUTES) break;
	}

	return best.values;
}

function layOver(
	route: readonly Term[],
	premises: readonly Proof[],
	known: Environment,
): {values: Environment; misfits: number} {
	const values = new Map(known);
	const unused = premises.map(({goal}) => plain(goal));
	const agrees = ([variable, value]: [Variable, Term]): boolean => {
		const earlier = values.get(variable) ?? value;
		return earlier instanceof Variable || value instanceof Variable || identical(earlier, value);
	};

	const claim = (goal: Term): boolean => {
		for (const [index, premise] of unused.slice(0, REACH).entries()) {
			const found = matchPattern(plain(goal), premise);
			if (found === undefined || ![...found].every(agrees)) continue;
			for (const [variable, value] of found)
				if (!values.has(variable) || !(value instanceof Variable)) values.set(variable, value);
			unused.splice(index, 1);
			return true;
		}

		return false;
	};

	const unmet = route.filter(goal => !claim(goal));
	return {values, misfits: unmet.length + unused.length};
}

function plain(goal: Term): Term {
	if (hasFunctor(goal, COLON)) return goal.arg(1);
	return hasFunctor(goal, OLD_NOT) ? compound(NOT, goal.args) : goal;
}
