/** The replies that a proof rests on, as they were then. Those on the blackboard may be another case's by now. */
import type {Proof} from '../../blackboard/proof.js';
import type {Given} from '../../blackboard/replies.js';
import type {Run} from '../../blackboard/run.js';
import type {World} from '../../reasoners/backward/world.js';
import {COLON, TRUE} from '../../terms/names.js';
import {compound, functorOf, type Functor, type Term} from '../../terms/term.js';
import {guardOf, passedOver} from '../passed-over.js';
import {reasonOf} from '../reason.js';
import type {Steps} from '../steps.js';

const MOST_SEARCHES = 200;

/** A reply that made a goal fail leaves no step, so the searches for the reasons are watched as well. */
export function repliesUsed(steps: Steps, {consulted}: Run, world: World): Given[] {
	const {blackboard, knowledge} = world;
	if (blackboard.replies.version === 0) return [];
	const used = new Set(steps.all.flatMap(({reply}) => reply ?? []));
	const unexplained: Term[] = [];
	let searches = 0;
	blackboard.consulted = used;
	try {
		for (const step of steps.all) {
			const maySearch = searches < MOST_SEARCHES;
			if (step.failed) {
				searches++;
				if (!maySearch || reasonOf(step, world) === undefined)
					unexplained.push(compound(COLON, [step.failed.module.name, step.failed.goal]));
			} else if (isPartial(step)) unexplained.push(step.goal);
			else if (maySearch && step.clause && !step.certainty) searches += passedOver(step, world).length;
			for (const {clause, call} of step.failedGuards ?? [])
				if (!maySearch || !knowledge.timeline.canRewind(call.generation)) unexplained.push(guardOf(clause) ?? TRUE);
		}
	} finally {
		blackboard.consulted = undefined;
	}

	for (const given of mayHaveRead(unexplained, consulted, world)) used.add(given);
	return [...new Set([...[...consulted].filter(given => used.has(given)), ...used])];
}

/** An aggregate shows its solutions, and not the replies that kept others out. */
function isPartial({solutions, by, isTruncated}: Proof): boolean {
	return solutions !== undefined || by === 'unrecorded' || isTruncated === true;
}

/** Of the replies that the run looked at, those to the questions that these goals can ask. */
function mayHaveRead(goals: readonly Term[], consulted: ReadonlySet<Given>, {knowledge}: World): Given[] {
	if (consulted.size === 0) return [];
	const questions = new Set<Functor>();
	for (const goal of goals) {
		const {module, term} = knowledge.unqualify(goal, knowledge.user);
		const {predicates, isOpaque} = knowledge.dependencies.reachOf(term, module);
		if (isOpaque) return [...consulted];
		for (const {functor} of predicates) questions.add(functor);
	}

	return [...consulted].filter(({subject}) => questions.has(functorOf(subject)));
}
