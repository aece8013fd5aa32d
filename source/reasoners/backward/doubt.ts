/** The certainty of the premises proved so far, which backtracking restores. */
import {Doubt, Step} from '../../blackboard/step.js';
import type {Machine} from './machine.js';

export function setCertainty(machine: Machine, certainty: number): void {
	const before = machine.certainty;
	if (certainty === before) return;
	machine.onBacktrack(() => (machine.certainty = before));
	machine.certainty = certainty;
}

export function lowerCertainty(machine: Machine, certainty: number): void {
	setCertainty(machine, Math.min(machine.certainty, certainty));
}

/** For a built-in whose result rests on answers that it has backtracked over. The record keeps the figure for `how`. */
export function restOn(machine: Machine, certainty: number, parent: Step | null): void {
	if (certainty === 1) return;
	lowerCertainty(machine, certainty);
	if (parent !== null) machine.record = new Step(new Doubt(certainty), [], parent, machine.record, ++machine.count);
}
