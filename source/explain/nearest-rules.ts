/** Puts in order the rules of a goal that has too many to read: the nearest first, and together those that stop alike. */
import type {Attempt, Failure} from '../blackboard/failure.js';
import type {Clause} from '../knowledge/clause.js';
import {conjuncts} from '../terms/connectives.js';

/** A rule with its tries, which all got equally far. */
export type TriedRule = {readonly clause: Clause; readonly attempts: Attempt[]};

/** So many rules may stand alone for having come nearer than all the others. */
const MOST_LEADERS = 3;
const LEVELS_WEIGHED = 3;
const TRIES_LISTED = 3;

export function triedRules(attempts: readonly Attempt[]): TriedRule[] {
	const byClause = new Map<Clause, TriedRule>();
	for (const attempt of attempts) {
		const {clause} = attempt;
		if (clause === undefined) continue;
		if (!byClause.has(clause)) byClause.set(clause, {clause, attempts: []});
		byClause.get(clause)!.attempts.push(attempt);
	}

	return [...byClause.values()];
}

/** The search keeps many tries of a recursive rule. In a list, those after the first few are only counted. */
export function firstTries(attempts: readonly Attempt[]): Attempt[] {
	const listed: Attempt[] = [];
	for (const attempt of attempts) {
		const isExtra = listed.length >= TRIES_LISTED && listed.at(-TRIES_LISTED)!.clause === attempt.clause;
		if (isExtra) listed.at(-1)!.others += 1 + attempt.others;
		else listed.push({...attempt});
	}

	return listed;
}

/** The rules of a group are stopped by premises with one key. Groups are in the order of their nearest rules. */
export function groupRules(rules: readonly TriedRule[], keyOf: (stopped: Failure) => string): TriedRule[][] {
	const ranked = rules
		.map(rule => ({rule, progress: furthest(rule.attempts, LEVELS_WEIGHED)}))
		.sort((a, b) => b.progress - a.progress);
	const pack = ranked[MOST_LEADERS].progress;
	const groups = new Map<string | TriedRule, TriedRule[]>();
	for (const {rule, progress} of ranked) {
		const [{stopped}, ...otherTries] = rule.attempts;
		const key = progress > pack || otherTries.length > 0 ? rule : keyOf(stopped);
		if (!groups.has(key)) groups.set(key, []);
		groups.get(key)!.push(rule);
	}

	// Of groups that came equally near, the larger says more.
	const progressOf = new Map(ranked.map(({rule, progress}) => [rule, progress]));
	return [...groups.values()].sort((a, b) => progressOf.get(b[0])! - progressOf.get(a[0])! || b.length - a.length);
}

/**
 * The greatest share of a rule's premises that held. The one that stopped it counts for as far as its own rules got,
 * and later ones that would fail too count against it.
 */
function furthest(attempts: readonly Attempt[], levels: number): number {
	let most = 0;
	for (const {clause, held, stopped, later = []} of levels > 0 ? attempts : []) {
		const premises = Math.max(clause ? conjuncts(clause.body).length : 0, held.length + 1);
		most = Math.max(most, (held.length + furthest(stopped.attempts, levels - 1)) / (premises + later.length));
	}

	return most;
}
