/** Premises that cannot both hold: `p, \+ p`, or two replies to a question that takes one. */
import {isSameNumber} from '../interview/numerals.js';
import type {Call} from '../knowledge/dependencies/calls.js';
import {identical} from '../terms/compare.js';
import {matchPattern, mayUnify} from '../terms/match.js';
import {askingOf} from './menus.js';
import type {Program, Rule} from './program.js';

/** How far back a premise looks for its opposite, so that a very long rule costs no more than its length. */
const MOST_COMPARED = 30;

/** Why the rule cannot fire, if this is why. */
export function contradictionIn(program: Program, rule: Rule): string | undefined {
	if (rule.calls.some(({goal}) => goal.name === 'forget')) return undefined;
	const premises = rule.calls.filter(({need, predicate}) => need !== 'neither' && predicate?.isLibrary === false);
	const quote = ({goal, need}: Call): string => `${need === 'fails' ? '\\+ ' : ''}${program.quote(rule, goal)}`;
	for (const [index, later] of premises.entries()) {
		for (const earlier of premises.slice(Math.max(0, index - MOST_COMPARED), index)) {
			if (earlier.predicate !== later.predicate) continue;
			const both = (): string => `${quote(earlier)} and ${quote(later)} cannot both hold`;
			if (earlier.need !== later.need && identical(earlier.goal, later.goal) && isSteady(program, rule, later))
				return both();
			if (areRivalReplies(program, earlier, later)) return `${both()}, as the question takes one reply`;
		}
	}

	return undefined;
}

/** Whether nothing that the rule does between the two can change the answer. */
function isSteady(program: Program, {calls, forward}: Rule, {predicate}: Call): boolean {
	if (forward !== undefined || !program.runTime.changesClauses) return true;
	if (!program.isOpen(predicate!) && !predicate!.clauses.hasRules && predicate!.concludedBy === null) return true;
	return calls.every(({goal, predicate}) =>
		predicate?.isLibrary ? goal.name === '\\+' : !predicate?.clauses.hasRules,
	);
}

function areRivalReplies(program: Program, earlier: Call, later: Call): boolean {
	if (earlier.need !== 'holds' || later.need !== 'holds') return false;
	const [first, second] = [askingOf(program, earlier), askingOf(program, later)];
	if (first === undefined || first.askable !== second?.askable || mayUnify(first.reply, second.reply)) return false;
	const {pattern, prompt} = first.askable;
	if (prompt.takesSeveral || isSameNumber(first.reply, second.reply)) return false;
	const others = matchPattern(pattern, later.goal)!;
	return [...matchPattern(pattern, earlier.goal)!].every(
		([variable, value]) => variable === prompt.variable || identical(value, others.get(variable)!),
	);
}
