import type {Failure, Held} from '../blackboard/failure.js';
import {THRESHOLD} from '../blackboard/proof.js';
import type {Given} from '../blackboard/replies.js';
import {FAIL, FALSE} from '../terms/names.js';
import {functorOf, isCallable} from '../terms/term.js';
import {isGround} from '../terms/walk.js';
import {figure} from './certainty.js';
import type {Phraser} from './phraser.js';
import {similarPredicates} from './suggestions.js';

/** Why a goal failed, in a few words. When they are not the complete reason, the nearest clauses may add to them. */
export function failureNote(failure: Failure, phraser: Phraser): {text: string; isComplete: boolean} {
	const {wording} = phraser;
	const {goal, predicate, attempts, obstacle, refutation, found, isShallow} = failure;
	const complete = (text: string): ReturnType<typeof failureNote> => ({text, isComplete: true});
	if (refutation) return complete(wording.butItIs);
	if (failure.isDenied) return complete(wording.assumedFalse);
	if (failure.isCircular) return complete(wording.circular);
	if (obstacle) return complete(wording.obstacles[obstacle]);

	const reduced = failure.reduced === undefined ? undefined : phraser.term(failure.reduced);
	const otherwise = reduced === undefined || reduced === phraser.term(goal) ? undefined : reduced;
	if (failure.clash) return {text: wording.clashes(phraser.term(failure.clash), otherwise), isComplete: false};
	const {by, to} = failure.restriction ?? {};
	if (by)
		return complete(to ? wording.allowsOnly(phraser.term(by), phraser.term(to)) : wording.wouldBreak(phraser.term(by)));
	if (failure.isFalse) return complete(otherwise ? `${wording.isFalse}: ${otherwise}` : wording.isFalse);

	if (failure.saturatedAt !== undefined) return complete(wording.saturated(failure.saturatedAt));
	if (failure.weak?.length) return complete(wording.tooWeak(`cf ${figure(failure.weak[0].certainty!.value)}`));
	if (failure.rejected && attempts.length === 0) return complete(ruledOut(failure.rejected, phraser));
	if (failure.value !== undefined) return complete(wording.itIs(phraser.term(failure.value)));
	if (failure.typed !== undefined) return complete(wording.youTyped(failure.typed));
	if (found !== undefined) return complete(wording.finds(phraser.term(found)));

	if (failure.settledBy) {
		const {goal: settled, clause} = failure.settledBy;
		return complete(wording.settledBy(phraser.goal(settled)) + (clause ? ` (${phraser.source(clause)})` : ''));
	}

	const given = failure.reply;
	if (given && failure.takenAs !== undefined)
		return complete(`${replyNote(given, phraser)}, ${wording.takenAs(phraser.term(failure.takenAs))}`);
	if (given) return complete(replyNote(given, phraser));

	const rules = [...new Set(attempts.flatMap(({clause}) => clause ?? []))];
	if (rules.length > 0)
		return complete(rules.length === 1 ? phraser.rule(rules[0]) : wording.rulesFailed(rules.length));
	if (attempts.length > 0)
		return complete(predicate?.functor.name === 'forall' ? wording.failsForACase : wording.fails);
	if (isShallow) return complete(wording.notFollowed);
	if (goal === FAIL || goal === FALSE) return complete(wording.alwaysFails);
	if (predicate?.isLibrary) return complete(isGround(goal) ? wording.isFalse : wording.fails);
	if (predicate?.table) return {text: wording.noRow, isComplete: false};
	if (predicate)
		return {
			text: (failure.hadNoClauses ?? predicate.clauses.size === 0) ? wording.noClauses : wording.noMatch,
			isComplete: false,
		};
	if (!isCallable(goal)) return complete(wording.fails);

	const similar = similarPredicates(functorOf(goal), phraser.world.knowledge.userPredicates());
	const missing = wording.noPredicate(phraser.indicator(functorOf(goal)));
	return complete(similar.length === 0 ? missing : `${missing}; ${wording.didYouMean(phraser.indicator(similar[0]))}`);
}

export function ruledOut({answer, by}: NonNullable<Failure['rejected']>, phraser: Phraser): string {
	return phraser.wording.ruledOut(phraser.term(answer), phraser.term(by));
}

/** Where a premise that held came from, if not from the program's text, or what kept it to its answer. */
export function heldNote(
	{by, clause, reply, typed, reason, cutBy, isFirstOnly}: Held,
	phraser: Phraser,
): string | undefined {
	const {wording} = phraser;
	if (typed !== undefined) return wording.youTyped(typed);
	if (reply) return replyNote(reply, phraser);
	if (reason) return wording.soElse;
	if (cutBy) return wording.keptByCut(phraser.theRule(cutBy));
	if (by === 'answer') return wording.youSaidSo;
	if (isFirstOnly) return wording.firstOnly;
	if (by === 'assumption') return phraser.source(clause!);
	return by === 'stored' ? wording.stored() : undefined;
}

/** What the user said, as the reason for a goal's failure. */
export function replyNote({askable, values, isUnknown, certainty}: Given, phraser: Phraser): string {
	const {wording} = phraser;
	if (isUnknown) return wording.youDidNotKnow;
	if (values.length > 0 && certainty <= THRESHOLD) return wording.tooWeak(wording.youSaid(`cf ${figure(certainty)}`));
	if (askable.prompt.variable === undefined) return values.length > 0 ? wording.youSaidSo : wording.youSaidNo;
	if (values.length === 1) return wording.youSaid(phraser.value(values[0]));
	return values.length === 0 ? wording.youSaidNone : wording.notChosen;
}
