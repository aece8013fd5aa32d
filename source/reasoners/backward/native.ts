import type {Step} from '../../blackboard/step.js';
import type {Term} from '../../terms/term.js';
import {enumerate, type Attempts} from './enumerate.js';
import type {Frame, Machine, Reasoner} from './machine.js';

/** Succeeds once or fails. */
export type Test = (machine: Machine, ...args: Term[]) => boolean;

/** Returns the frame to run next: `next` to succeed, `null` to fail. Goals that it calls are recorded under `parent`. */
export type Control = (machine: Machine, args: Term[], next: Frame, parent: Step | null) => Frame | null;

/** A predicate in host code. */
export type Native = {readonly irreversible?: boolean; readonly isCommand?: boolean} & (
	| {readonly kind: 'test'; readonly run: Test}
	| {readonly kind: 'search'; readonly run: (machine: Machine, ...args: Term[]) => boolean | Attempts}
	| {readonly kind: 'control'; readonly run: Control}
);

export const runNative: Reasoner = (machine, predicate, args, next, parent) => {
	const native = predicate.native!;
	if (native.irreversible && machine.refuses('effect')) return null;

	if (native.isCommand) machine.run.isCommand = true;

	if (native.kind === 'control') return native.run(machine, args, next, parent);
	const outcome = native.run(machine, ...args);
	if (typeof outcome === 'object') return enumerate(machine, outcome, next);
	return outcome ? next : null;
};

declare module '../../knowledge/attached.js' {
	interface Attached {
		native: Native;
	}
}
