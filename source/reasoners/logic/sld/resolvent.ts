/** The goals that are left to prove at a node of an SLD tree. */
import type {Step} from '../../../blackboard/step.js';
import {Branch, Call, type Goal} from '../../../knowledge/code.js';
import {hasCut} from '../../../knowledge/dependencies/classify.js';
import type {Values} from '../../../knowledge/template.js';
import {CUT} from '../../../terms/names.js';
import type {Term} from '../../../terms/term.js';

/** One use of a body. */
export type Use = {
	readonly values: Values;
	/** The step under which the goals of the body are recorded. */
	readonly step: Step | null;
	/** The depth of the highest node whose other branches a cut in it removes. */
	readonly reach: number;
	/** The cut of `*->` removes the branches of that node alone. */
	readonly isSoft?: boolean;
};

/** The selected goal comes first, so the list runs backwards when that is the rightmost. `null` is the empty clause. */
export type Resolvent = {readonly goal: Goal; readonly use: Use; readonly rest: Resolvent} | null;

export type Selection = 'leftmost' | 'rightmost';

export function prepend(body: Goal | null, use: Use, rest: Resolvent, selection: Selection): Resolvent {
	const goals: Goal[] = [];
	for (let goal = body; goal !== null; goal = goal.next) goals.push(goal);
	if (selection === 'leftmost') goals.reverse();
	return goals.reduce((rest: Resolvent, goal) => ({goal, use, rest}), rest);
}

export function isCut(goal: Goal): boolean {
	return !(goal instanceof Call || goal instanceof Branch);
}

export function selectedTerm({goal, use}: NonNullable<Resolvent>): Term {
	return goal instanceof Call || goal instanceof Branch ? goal.code.instance(goal.term, use.values) : CUT;
}

export function mayCut(goal: Goal): boolean {
	return isCut(goal) || (goal instanceof Branch && hasCut(goal.term));
}
