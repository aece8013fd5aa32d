import type {Diagnosis, Failure} from '../../blackboard/failure.js';
import type {PastGoal} from '../../blackboard/proof.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Atom, Callable, Term} from '../../terms/term.js';
import type {World} from './world.js';

const FORGOTTEN = new Error('the global variables of that time are forgotten');

/** Stands for global variables whose past is not known, and stops a search that reads one. */
class ForgottenGlobals extends Map<Atom, Term> {
	override get(): never {
		throw FORGOTTEN;
	}

	override [Symbol.iterator](): never {
		throw FORGOTTEN;
	}
}

/**
 * Runs a search in a dry world with the clauses, globals, flags, assumptions and replies that a goal had. There is no
 * result if it needs something that is forgotten, reads the clock, draws a random number, or makes an update where the goal made none.
 */
export function revisit(world: World, past: PastGoal, search: (then: World) => Diagnosis): Diagnosis | undefined {
	const {knowledge} = world;
	const {replies} = world.blackboard;
	const {until} = past;
	const generation = knowledge.timeline.onMainLine(past.generation);
	if (generation === undefined) return undefined;
	const suppositions = suppositionsAt(knowledge, generation);
	const then = world.dryRun();
	if (suppositions === undefined || !world.flagsLog.rewind(then, generation)) return undefined;
	if (!world.globalsLog.rewind(then.globals, generation)) then.globals = new ForgottenGlobals();
	const leave = knowledge.timeline.detour(generation);
	if (leave === undefined) return undefined;
	const present = knowledge.suppositions.splice(0, Infinity, ...suppositions);
	const lookAhead = replies.lookBack(generation, until);
	try {
		if (lookAhead === undefined && mayAsk(knowledge, past)) return undefined;
		const start = knowledge.generation;
		const diagnosis = search(then);
		if (then.hasReadClock) return undefined;
		if (until === past.generation && knowledge.generation !== start) return undefined;
		if (diagnosis.verdict === 'fails') noteEmptyPredicates(diagnosis.failure);
		return then.random.fraction() === world.random.clone().fraction() ? diagnosis : undefined;
	} catch (error) {
		if (error === FORGOTTEN) return undefined;
		throw error;
	} finally {
		lookAhead?.();
		knowledge.suppositions.splice(0, Infinity, ...present);
		leave();
	}
}

/** What each hypothetical goal that was in force at a generation assumed false. */
export function suppositionsAt(knowledge: Knowledge, generation: number): (readonly Callable[])[] | undefined {
	const stack = [...knowledge.suppositions];
	return knowledge.timeline.suppositions.rewind(stack, generation) ? stack : undefined;
}

function mayAsk({dependencies}: Knowledge, {goal, module}: PastGoal): boolean {
	const {predicates, isOpaque} = dependencies.reachOf(goal, module);
	return isOpaque || [...predicates].some(({askables}) => askables.length > 0);
}

function noteEmptyPredicates(root: Failure): void {
	const failures = new Set([root]);
	for (const failure of failures) {
		failure.hadNoClauses ??= failure.predicate?.clauses.size === 0;
		for (const {stopped} of failure.attempts) failures.add(stopped);
	}
}
