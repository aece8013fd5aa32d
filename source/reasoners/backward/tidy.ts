import {Binding, type Trail} from '../../terms/trail.js';
import type {Choice, Machine} from './machine.js';

const WORTHWHILE = 100_000;

/**
 * A binding stays on the trail after the choice point that it was trailed for is cut, so a loop with a cut would fill
 * memory. This drops such entries, seldom enough that the cost is constant for each binding.
 */
export function tidyTrail(machine: Machine): void {
	if (machine.trailed < WORTHWHILE) return;
	const choices: Choice[] = [];
	for (let {choice} = machine; choice !== undefined; choice = choice.previous) choices.push(choice);

	let tidy: Trail = null;
	let kept = 0;
	for (let index = choices.length - 1; index >= 0; index--) {
		const choice = choices[index];
		const base = choice.trail;
		const barrier = Math.max(choice.age, machine.floor);
		choice.trail = tidy;
		for (let entry = index === 0 ? machine.trail : choices[index - 1].trail; entry !== base; entry = entry!.previous) {
			if (Math.abs(entry!.variable.age) >= barrier) continue;
			tidy = new Binding(entry!.variable, entry!.value, tidy);
			kept++;
		}
	}

	machine.trail = tidy;
	machine.trailed = -2 * (kept + choices.length);
}
