/**
 * Finds why a goal has no answer by running it again on the real machine, so that cuts and updates act as they did,
 * while watching each premise. Output is muted, nothing is asked and every update is undone.
 */
import type {Diagnosis} from '../../blackboard/failure.js';
import type {PastGoal} from '../../blackboard/proof.js';
import type {Run} from '../../blackboard/run.js';
import {revisit} from './past.js';
import {WhynotSearch} from './whynot/search.js';
import type {World} from './world.js';

const PATIENT_INFERENCES = 2_000_000;
const HASTY_INFERENCES = 20_000;

/** A goal to explain. One that has really failed says so in `state`, and a query has the rest of its `Run` too. */
export type Case = PastGoal & Partial<Pick<Run, 'state' | 'start' | 'turns' | 'typed'>>;

/**
 * For `whynot`: it takes its time, and can be interrupted. Given a query that has failed, it starts as the query did, if
 * its clauses are remembered, and is given the same replies and lines.
 */
export async function diagnose(world: World, failed: Case, signal?: AbortSignal): Promise<Diagnosis> {
	const {goal, module, generation, state, start, turns = [], typed} = failed;
	const {knowledge, blackboard} = world;
	const leave = knowledge.timeline.detour(generation);
	const end = leave ?? knowledge.timeline.detour()!;
	const past = leave && start;
	const restoreReplies = past && blackboard.replies.substitute([...past.replies, ...turns.map(({given}) => given)]);
	const recall = past ? () => undefined : blackboard.readings.recallLatest();
	const then = world.dryRun(leave && typed, past);
	const whynot = new WhynotSearch(then, goal, module, {recall, looksFurther: true});
	let diagnosis: Diagnosis;
	try {
		diagnosis = whynot.verdict(await whynot.search.next(signal, PATIENT_INFERENCES));
	} catch (error) {
		diagnosis = whynot.interrupted(error);
	} finally {
		whynot.search.close();
		restoreReplies?.();
		end();
	}

	if (diagnosis.verdict === 'fails') {
		if (leave === undefined) return {...diagnosis, movedOn: 'clauses'};
		return state === 'failed' && then.hasReadClock ? {...diagnosis, movedOn: 'clock'} : diagnosis;
	}

	const disagrees = state === 'failed' && diagnosis.verdict !== 'unfinished';
	return disagrees ? {verdict: 'unknown', unasked: [], isObstructed: diagnosis.isObstructed} : diagnosis;
}

/** For a goal of the past: a short search in the world of its time. There is none if that is forgotten. */
export function diagnoseAt(world: World, past: PastGoal): Diagnosis | undefined {
	return revisit(world, past, then => {
		const whynot = new WhynotSearch(then, past.goal, past.module);
		try {
			return whynot.verdict(whynot.search.nextNow(HASTY_INFERENCES));
		} catch (error) {
			return whynot.interrupted(error);
		} finally {
			whynot.search.close();
		}
	});
}
