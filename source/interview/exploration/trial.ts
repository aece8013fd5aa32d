/** Runs a goal with scripted replies, on a detour. It asks nothing, shows nothing and changes nothing. */
import type {PastGoal} from '../../blackboard/proof.js';
import type {Start} from '../../blackboard/run.js';
import type {Predicate} from '../../knowledge/module.js';
import {Halt, Uncaught} from '../../reasoners/backward/exceptions.js';
import {Search} from '../../reasoners/backward/search.js';
import type {World} from '../../reasoners/backward/world.js';
import {copyTerm} from '../../terms/copy.js';
import {variantKey} from '../../terms/variants.js';
import {noteComparisons} from './comparisons.js';
import type {Script} from './script.js';

/** A goal, and where it starts from if not the present. */
export type Subject = PastGoal & {readonly start?: Start};

/** The first few answers, as keys. `raised` follows them if an error did. */
export type Outcome = readonly string[];

export const RAISED = 'raised';

const MOST_INFERENCES = 2_000_000;

/** Gives nothing if the run would have to wait, to do something lasting, or to go on too long. */
export async function outcomeOf(
	world: World,
	subject: Subject,
	script: Script,
	most: number,
	signal?: AbortSignal,
): Promise<Outcome | undefined> {
	const {knowledge, blackboard} = world;
	const leave = knowledge.timeline.detour(subject.generation);
	if (leave === undefined) return undefined;
	const goal = copyTerm(subject.goal);
	const search = new Search(world.dryRun([], subject.start), goal, subject.module, false);
	const {machine} = search;
	const answers: string[] = [];
	let isObstructed = false;
	machine.mode = {kind: 'dry', obstruct: () => (isObstructed = true)};
	noteComparisons(machine, script);
	blackboard.replies.script = script;
	try {
		while (answers.length < most) {
			const found = await search.next(signal, MOST_INFERENCES);
			if (found === undefined) return undefined;
			if (!found) break;
			answers.push(`${machine.certainty} ${variantKey(goal)}`);
		}
	} catch (error) {
		if (error instanceof Halt) isObstructed = true;
		else if (error instanceof Uncaught) answers.push(RAISED);
		else throw error;
	} finally {
		search.close();
		blackboard.replies.script = undefined;
		leave();
	}

	script.hasRaised ||= answers.includes(RAISED);
	return isObstructed ? undefined : answers;
}

/** Whether a goal reads conclusions that forward rules drew from replies, which no trial can draw again. */
export function readsForwardReplies({knowledge}: World, {goal, module}: Subject): boolean {
	const {dependencies} = knowledge;
	const reached = new Set(dependencies.reachOf(goal, module).predicates);
	const behind = new Set<Predicate>();
	for (const {concludedBy} of reached) {
		for (const {body} of concludedBy?.clauses.all() ?? []) {
			for (const predicate of dependencies.reachOf(body, concludedBy!.module).predicates) {
				reached.add(predicate);
				behind.add(predicate);
			}
		}
	}

	return [...behind].some(({askables}) => askables.length > 0);
}
