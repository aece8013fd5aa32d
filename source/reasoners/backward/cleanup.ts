/** `setup_call_cleanup/3`, and the promise behind it: work that is due is done, whatever happens to the work before it. */
import type {Step} from '../../blackboard/step.js';
import {TRUE} from '../../terms/names.js';
import type {Term} from '../../terms/term.js';
import {enterGuard} from './exceptions.js';
import {solver} from './interpreter.js';
import {continuation, FAILURE, Frame, type Choice, type Machine, type PendingWork} from './machine.js';

/** `check` is called between the setup and the goal, and raises an error if the cleanup is no goal. */
export function solveWithCleanup(
	machine: Machine,
	[setup, goal, cleanup]: Term[],
	check: () => void,
	next: Frame,
	parent: Step | null,
): Frame | null {
	const solve = solver(machine);
	const cleanUp: PendingWork = (_, after) =>
		solve(
			cleanup,
			enterShield(machine, () => after, after),
			null,
		);
	const begin = (): Frame => {
		check();
		const exit = enterGuard(machine, cleanUp, next);
		return continuation(() => solve(goal, exit, parent));
	};

	return setup === TRUE ? begin() : solve(setup, enterShield(machine, begin, FAILURE), parent);
}

/** Makes the goal that is run next give one answer at most, and keeps time limits from cutting it short. */
function enterShield(machine: Machine, then: () => Frame, otherwise: Frame): Frame {
	const waiting: PendingWork[] = [];
	const choice = machine.pushChoice(new Frame(shielding, otherwise, null, waiting));
	machine.onDrop((_, after) => {
		for (const work of waiting) machine.schedule(work);
		return after;
	});
	return continuation(() => (machine.cut(choice.previous), then()));
}

function shielding(_machine: Machine, {next}: Frame<PendingWork[]>): Frame {
	return next;
}

/**
 * Breaks into the goal that stands on a choice point, as soon as it is in no setup or cleanup, unless it has ended by then.
 * Tells whether that will be before the next call.
 */
export function interrupt(machine: Machine, base: Choice, act: () => never): boolean {
	const attempt: PendingWork = (_, after) => {
		const {isRunning, waiting} = standingOn(machine, base);
		if (isRunning && waiting === undefined) act();
		waiting?.push(attempt);
		return after;
	};

	machine.schedule(attempt);
	return standingOn(machine, base).waiting === undefined;
}

/** Whether a choice point is still there, and the work that waits for the outermost setup or cleanup above it. */
function standingOn(machine: Machine, base: Choice): {isRunning: boolean; waiting?: PendingWork[]} {
	let waiting: PendingWork[] | undefined;
	let {choice} = machine;
	for (; choice.age > base.age; choice = choice.previous) {
		if (choice.alternative.resume === shielding) waiting = choice.alternative.a as PendingWork[];
	}

	return {isRunning: choice === base, waiting};
}

/** Does pending work in order. What remains is the cleanup of each piece, so no exception or interrupt can lose it. */
export function doAll(machine: Machine, work: readonly PendingWork[], next: Frame, from = 0): Frame | null {
	if (from === work.length - 1) return work[from](machine, next);
	const rest: PendingWork = (_, after) => doAll(machine, work, after, from + 1);
	return work[from](machine, enterGuard(machine, rest, next));
}
