import type {Predicate} from '../../knowledge/module.js';
import {Frame, type Machine} from './machine.js';

/** Each value tells whether an attempt at an answer succeeded. The value returned is the last attempt. */
export type Attempts = Iterator<boolean, boolean | void>;

/** Gives the answers of a built-in one at a time, on backtracking. */
export function enumerate(machine: Machine, attempts: Attempts, next: Frame): Frame | null {
	return attempt(machine, new Frame(attempt, next, null, attempts, machine.builtin));
}

function attempt(machine: Machine, frame: Frame<Attempts, Predicate | null>): Frame | null {
	const {previous} = machine.pushChoice(frame);
	machine.builtin = frame.b;
	const {done, value} = frame.a.next();
	if (done) machine.cut(previous);
	return value ? frame.next : null;
}

/**
 * Each `yield machine.unify(…)` offers an answer, and its bindings are undone before the generator goes on.
 * `return machine.unify(…)` offers the last and leaves no choice point.
 */
export type Answers = Generator<boolean, boolean | void>;

/** One answer for each number from `first` to `last`. */
export function* eachOf(first: number, last: number, answer: (index: number) => boolean): Answers {
	for (let index = first; index < last; index++) yield answer(index);
	return first <= last && answer(last);
}
