/** What the searches that miss no answer have in common, and the simpler of the two. */
import {continuation, type Frame, type Machine} from '../../backward/machine.js';
import type {Resolvent} from './resolvent.js';
import {step, type Move, type Rules} from './step.js';

/** Goes on to `found` at each refutation, the shallowest first, and fails when there are no more. */
export type Strategy = (machine: Machine, root: Resolvent, found: Frame) => Frame | null;

export const FAIR_RULES: Rules = {selection: 'leftmost', order: 'top_down', showsCuts: false};

/** Each answer of a goal that is run whole lies a level below the last, so that no level of the tree is infinite. */
export function lengthOf(move: Move): number {
	return move.by === 'answer' && !move.predicate?.isTabled && !move.predicate?.table ? move.number : 1;
}

/** Each round gives only the answers at its own bound, as the earlier rounds gave the others. */
export const iterativeDeepening: Strategy = (machine, root, found) => {
	let bound = -1;
	let goesDeeper = true;

	const isWithinBound = (depth: number): boolean => {
		goesDeeper ||= depth > bound;
		return depth <= bound;
	};

	const descend = (node: Resolvent, depth: number): Frame | null => {
		if (node === null) return depth === bound ? found : null;
		if (!isWithinBound(depth + 1)) return null;
		let length = 1;
		return step(machine, node, depth, {
			rules: FAIR_RULES,
			visit: (move, child) =>
				isWithinBound(depth + (length = lengthOf(move))) ? descend(child, depth + length) : null,
			wantsMore: () => isWithinBound(depth + length),
		});
	};

	const round: Frame = continuation(() => {
		if (!goesDeeper) return null;
		goesDeeper = false;
		bound++;
		machine.pushChoice(round);
		return descend(root, 0);
	});
	return round;
};
