import {enumerate} from '../reasoners/backward/enumerate.js';
import type {Machine} from '../reasoners/backward/machine.js';
import type {Term} from '../terms/term.js';
import {control, type Builtin} from './declare.js';

/** Answers as `nondeterministic` takes them. */
export type Answers = Generator<boolean, boolean | void>;

/** Has several answers in some modes only. In the others it returns its one outcome, and so pays for no generator. */
export function modal(
	modeLine: string,
	help: string,
	run: (machine: Machine, ...args: Term[]) => boolean | Answers,
): Builtin {
	return control(modeLine, help, (machine, args, next) => {
		const outcome = run(machine, ...args);
		if (typeof outcome === 'boolean') return outcome ? next : null;
		return enumerate(machine, outcome, next);
	});
}

/** One answer for each number from `first` to `last`, with no choice point left after the last. */
export function* eachOf(first: number, last: number, answer: (index: number) => boolean): Answers {
	for (let index = first; index < last; index++) yield answer(index);
	return first <= last && answer(last);
}
