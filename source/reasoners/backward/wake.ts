import type {Step} from '../../blackboard/step.js';
import {struct} from '../../terms/term.js';
import {solve} from './interpreter.js';
import {continuation, FAILURE, type Frame, type Machine, type PendingWork} from './machine.js';

const DEEPEST = 1000;

/** The calls of `attr_unify_hook/2` that are due to bindings of attributed variables, if those still stand. */
export function wakeUps(machine: Machine, interrupted: Frame): PendingWork[] {
	const {knowledge} = machine.world;
	const step = knowledge.timeline.expectsQuestions ? stepOf(interrupted, machine) : null;
	return (machine.woken ?? []).flatMap(({variable, value}) =>
		[...(variable.binding === value ? variable.attributes! : [])].map(
			([name, attribute]): PendingWork =>
				(_, next) =>
					solve(
						machine,
						struct('attr_unify_hook', attribute, value),
						searchFor(machine, step, next),
						null,
						knowledge.module(name),
					),
		),
	);
}

/** The step of the rule that a woken goal interrupts, from which `why` starts if that goal asks. */
function stepOf(interrupted: Frame, {root}: Machine): Step | null {
	let frame = interrupted;
	for (let depth = 0; frame.step === null && frame !== FAILURE && depth < DEEPEST; depth++) frame = frame.next;
	return frame.step ?? (frame === FAILURE ? root : null);
}

/** Makes a step the reason for the questions of a goal that runs off the record. Gives the frame that ends this. */
export function searchFor(machine: Machine, step: Step | null, next: Frame): Frame {
	const outer = machine.searcher;
	if (step === null) return next;
	setSearcher(machine, step);
	return continuation(() => (setSearcher(machine, outer), next), next);
}

function setSearcher(machine: Machine, step: Step | null): void {
	const before = machine.searcher;
	if (step === before) return;
	machine.onBacktrack(() => (machine.searcher = before));
	machine.searcher = step;
}
