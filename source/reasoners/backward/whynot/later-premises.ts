/**
 * Finds the premises that would fail too, had a rule got past the one that stopped it.
 *
 *   eligible :- age(A), A >= 18, income(I), I < 20000.     stopped by 15 >= 18   →   income(50000), 50000 < 20000
 */
import type {Attempt, Held} from '../../../blackboard/failure.js';
import type {Naming} from '../../../blackboard/naming.js';
import type {PastGoal} from '../../../blackboard/proof.js';
import type {Stop} from '../../../blackboard/route.js';
import {NOT_FIRED} from '../../../knowledge/clause.js';
import {Cut} from '../../../knowledge/code.js';
import {classOf, hasNoEffect} from '../../../knowledge/dependencies/classify.js';
import type {Knowledge} from '../../../knowledge/knowledge.js';
import type {Predicate} from '../../../knowledge/module.js';
import {attributedVariablesOf} from '../../../terms/attributes.js';
import {isVariant} from '../../../terms/compare.js';
import {conjunction} from '../../../terms/connectives.js';
import {mapVariables} from '../../../terms/copy.js';
import {list} from '../../../terms/lists.js';
import {FAIL, FALSE} from '../../../terms/names.js';
import {hasFunctor, type Term, type Variable} from '../../../terms/term.js';
import {someSubterm, variablesOf} from '../../../terms/walk.js';
import type {DeadEnd} from './attempts.js';

/** Premises with larger values are not worth copying for a search that may never be made. */
const MOST_CELLS = 2000;

/** A copy of the rest of a rule, from the premise that stopped it, and the predicate that the rule is for. */
export type Remainder = Omit<PastGoal, 'goal'> & {readonly premises: readonly Term[]; readonly predicate?: Predicate};

/** Searches for a goal: its attempts if it fails, or nothing if that cannot be told. */
type Probe = (goal: Term) => readonly Attempt[] | 'holds' | undefined;

export function copyRemainder(
	{premise, step}: DeadEnd,
	unreached: readonly Stop[],
	naming: Naming,
): Term[] | undefined {
	const later = unreached.flatMap(({goal}) => (goal instanceof Cut ? [] : goal));
	const {code, setting} = premise;
	if (later.length === 0 || later.some(goal => goal.setting.scope !== setting.module)) return undefined;
	const premises = [premise, ...later].map(({term}) => code.instance(term, step.values));
	let cells = 0;
	// A goal that waits on a variable could give any other a value.
	const isUnfit = someSubterm(list(premises), () => ++cells > MOST_CELLS) || attributedVariablesOf(list(premises))[0];
	return isUnfit ? undefined : premises.map(each => mapVariables(each, naming.rename));
}

export function laterFailures(remainder: Remainder, {dependencies}: Knowledge, probe: Probe): Attempt[] {
	const {module, predicate} = remainder;
	const [stopped, ...premises] = remainder.premises;
	const found: Attempt[] = [];
	const holding: Term[] = [];
	const unknown = new Set<Variable>();
	let mayHaveUpdated = false;

	const skip = (premise: Term): void => {
		for (const variable of variablesOf(premise)) unknown.add(variable);
		mayHaveUpdated ||= !dependencies.callsOnly(premise, module, leavesClauses);
	};

	const canTell = (premise: Term): boolean => {
		if (premise === FAIL || premise === FALSE || hasFunctor(premise, NOT_FIRED)) return false;
		if (variablesOf(premise).some(variable => unknown.has(variable))) return false;
		const reached = [...dependencies.reachOf(premise, module).predicates];
		// A recursive call past its guard is on values that the rule was never meant for.
		if (reached.some(each => each === predicate || (mayHaveUpdated && each.isDynamic))) return false;
		return dependencies.callsOnly(premise, module, hasNoEffect);
	};

	skip(stopped);
	for (const premise of premises) {
		const sources = sourcesOf(premise, holding);
		const isKnown = canTell(premise) && sources.every(canTell);
		const outcome = isKnown ? probe(conjunction([...sources, premise])) : undefined;
		if (outcome === 'holds') {
			holding.push(premise);
			continue;
		}

		const shown = found.flatMap(({held}) => held);
		const isNew = ({goal}: Held): boolean => !shown.some(other => isVariant(other.goal, goal));
		found.push(...(outcome ?? []).map(attempt => ({...attempt, held: attempt.held.filter(isNew)})));
		// A premise that only tested values leaves them for the next to be tried on.
		const given = new Set(variablesOf(list(sources)));
		if (outcome === undefined || !variablesOf(premise).every(variable => given.has(variable))) skip(premise);
	}

	return found;
}

/** The premises that share variables with one, directly or through each other. */
function sourcesOf(premise: Term, earlier: readonly Term[]): Term[] {
	const linked = new Set([premise]);
	for (const goal of linked) {
		const variables = new Set(variablesOf(goal));
		for (const other of earlier) if (variablesOf(other).some(variable => variables.has(variable))) linked.add(other);
	}

	return earlier.filter(goal => linked.has(goal));
}

function leavesClauses(predicate: Predicate): boolean {
	return classOf(predicate) !== 'updates' && !predicate.native?.irreversible;
}
