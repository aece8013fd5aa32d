import type {Step} from '../../blackboard/step.js';
import type {Predicate} from '../../knowledge/module.js';
import type {Term} from '../../terms/term.js';
import type {Frame, Machine} from './machine.js';

/** Succeeds once or fails. */
export type Test = (machine: Machine, ...args: Term[]) => boolean;

/** Returns the frame to run next: `next` to succeed, `null` to fail. Goals that it calls are recorded under `parent`. */
export type Control = (machine: Machine, args: Term[], next: Frame, parent: Step | null) => Frame | null;

/** A predicate in host code. */
export type Native = {readonly irreversible?: boolean; readonly isCommand?: boolean} & (
	{readonly kind: 'test'; readonly run: Test} | {readonly kind: 'control'; readonly run: Control}
);

export function nativeOf(predicate: Predicate): Native | null {
	return predicate.native as Native | null;
}

export function runNative(
	machine: Machine,
	predicate: Predicate,
	args: Term[],
	next: Frame,
	parent: Step | null,
): Frame | null {
	const native = nativeOf(predicate)!;
	if (native.irreversible && machine.onObstacle !== null) {
		machine.onObstacle('effect');
		return null;
	}

	if (native.isCommand) machine.run.isCommand = true;
	machine.builtin = predicate;
	const frame =
		native.kind === 'control' ? native.run(machine, args, next, parent) : native.run(machine, ...args) ? next : null;
	machine.checkEffort();
	return frame;
}
