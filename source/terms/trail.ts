import type {Term, Variable} from './term.js';

/** One binding that backtracking must undo. Entries never change, so holding one keeps the whole trail as it was. */
export class Binding {
	constructor(
		readonly variable: Variable,
		readonly value: Term,
		readonly previous: Trail,
	) {}
}

export type Trail = Binding | null;

/** Undoes the bindings made since `base`. */
export function unbind(trail: Trail, base: Trail = null): void {
	for (let entry = trail; entry !== base; entry = entry!.previous) entry!.variable.binding = null;
}

/** Makes the bindings since `base` again, and returns a function that puts back what they replaced. */
export function rebind(trail: Trail, base: Trail = null): () => void {
	const replaced: [Variable, Term | null][] = [];
	for (let entry = trail; entry !== base; entry = entry!.previous) {
		replaced.push([entry!.variable, entry!.variable.binding]);
		entry!.variable.binding = entry!.value;
	}

	return () => {
		for (const [variable, binding] of replaced.reverse()) variable.binding = binding;
	};
}
