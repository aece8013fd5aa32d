/**
 * In a tabled recursion an answer grows more certain as evidence comes in. That is sound unless the evidence rests on the
 * answer itself, so a proof keeps track of the doubtful answers that it took from tables still being filled.
 */
import type {Machine, Reliance} from './machine.js';

export function setReliance(machine: Machine, reliance: Reliance | undefined): void {
	const before = machine.reliance;
	if (reliance === before) return;
	machine.onBacktrack(() => (machine.reliance = before));
	machine.reliance = reliance;
}

export function relyOn(machine: Machine, reliance: Reliance | undefined): void {
	if (reliance !== undefined) setReliance(machine, machine.reliance ? {on: [machine.reliance, reliance]} : reliance);
}

export function reliesOn(reliance: Reliance | undefined, answer: object): boolean {
	const reached = new Set([reliance]);
	for (const each of reached) {
		if (each?.answer === answer) return true;
		for (const part of each?.on ?? []) reached.add(part);
	}

	return false;
}
