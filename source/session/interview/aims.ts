/** What "what would change this" looks for. */
import type {Phraser} from '../../explain/phraser.js';
import type {InterviewDeclaration} from '../../knowledge/declarations.js';
import {conjuncts} from '../../terms/connectives.js';
import {copyTerm} from '../../terms/copy.js';
import {matchPattern, mayUnify} from '../../terms/match.js';
import {CUT} from '../../terms/names.js';
import {functorOf, isCallable, struct, type Term} from '../../terms/term.js';
import {variantKey} from '../../terms/variants.js';
import {someSubterm} from '../../terms/walk.js';

/** `wanted` is the outcome as it is told, and `goal` holds when the interview would end in it. */
export type Aim = {readonly label: string; readonly wanted: Term; readonly goal: Term};

/**
 * With no conclusion the aim is the goal. Otherwise there is one for each other outcome that the head of a rule names,
 * and one for the negation of the conclusion unless those are all the outcomes that there are.
 */
export function aimsOf(
	{goal, module}: InterviewDeclaration,
	concluded: readonly Term[],
	takesAll: boolean,
	phraser: Phraser,
): Aim[] {
	// Of a conjunction, the outcome is the first goal that has a description.
	const place = Math.max(
		0,
		conjuncts(goal).findIndex(each => phraser.claim(each).isDescribed),
	);
	const main = conjuncts(goal)[place];
	if (concluded.length === 0) return [{label: phraser.goal(main), wanted: main, goal}];

	const predicate = isCallable(main) ? phraser.world.knowledge.resolve(functorOf(main), module) : undefined;
	const clauses = predicate?.clauses.all() ?? [];
	// Asking for one outcome outright is quickest, but it would pass over a cut, or over an earlier answer.
	const isOutright = takesAll && !clauses.some(({body}) => someSubterm(body, part => part === CUT));
	const search = takesAll ? goal : struct('once', goal);
	const endsIn = (outcome: Term): Term => {
		const match = struct('=', main, outcome);
		return copyTerm(isOutright ? struct(',', match, goal) : struct(',', search, match));
	};

	const reached = concluded.map(each => conjuncts(each)[place]);
	const heads = clauses.map(({head}) => copyTerm(head)).filter(head => mayUnify(head, main));
	const named = new Map(heads.filter(head => !matchPattern(head, main)).map(head => [variantKey(head), head]));
	const others = [...named.values()].filter(head => !reached.some(each => mayUnify(head, each)));
	const aims = others.map((wanted): Aim => ({label: phraser.goal(wanted), wanted, goal: endsIn(wanted)}));
	if (aims.length > 0 && heads.every(head => named.has(variantKey(head)))) return aims;

	const label = phraser.wording.interview.otherwise(phraser.goal(reached[0]));
	return [{label, wanted: struct('\\+', reached[0]), goal: struct('\\+', endsIn(reached[0]))}, ...aims];
}
