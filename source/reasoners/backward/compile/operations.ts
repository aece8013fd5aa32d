/**
 * A body as lists of operations, in which every cut names the choice point that it goes back to.
 *
 *   (a, ! -> b ; c)   →   branch c1: test [a, cut to c1]   left [b]   right [c]
 */
import {Branch, Call, type Goal} from '../../../knowledge/code.js';
import {slotName} from './frames.js';
import {slotsIn} from './terms.js';

/** The choice point that was newest when the predicate was called. */
export const ENTRY_CHOICE = 'c';

export type Operation =
	| {readonly kind: 'call'; readonly call: Call}
	/** Back to the choice point, or with `past` to the one before it. */
	| {readonly kind: 'cut'; readonly choice: string; readonly past?: boolean}
	| {readonly kind: 'dismiss'; readonly choice: string}
	| {readonly kind: 'went'; readonly way: 'left' | 'right'; readonly branch: Branch}
	| {readonly kind: 'fail'}
	| Fork;

export type Fork = {
	readonly kind: 'fork';
	readonly branch: Branch;
	/** The name of its own choice point, if it needs one. */
	readonly choice: string;
	readonly test: readonly Operation[];
	readonly left: readonly Operation[];
	readonly right: readonly Operation[];
};

export function operationsOf(first: Goal | null, cut = ENTRY_CHOICE): Operation[] {
	const operations: Operation[] = [];
	for (let goal = first; goal !== null; goal = goal.next) {
		if (goal instanceof Call) operations.push({kind: 'call', call: goal});
		else operations.push(goal instanceof Branch ? forkOf(goal, cut) : {kind: 'cut', choice: cut});
	}

	return operations;
}

function forkOf(branch: Branch, cut: string): Fork {
	const choice = `c${branch.mark}`;
	return {
		kind: 'fork',
		branch,
		choice,
		test: operationsOf(branch.test, choice),
		left:
			branch.kind === 'not'
				? [{kind: 'fail'}]
				: [{kind: 'went', way: 'left', branch}, ...operationsOf(branch.left, cut)],
		right: [{kind: 'went', way: 'right', branch}, ...operationsOf(branch.right, cut)],
	};
}

/** The operations, with those inside their branches. */
export function flatten(operations: readonly Operation[]): Operation[] {
	return operations.flatMap(each =>
		each.kind === 'fork' ? [each, ...flatten([...each.test, ...each.left, ...each.right])] : each,
	);
}

export function slotsUsed(operations: readonly Operation[]): Set<number> {
	return new Set(flatten(operations).flatMap(each => (each.kind === 'call' ? each.call.args.flatMap(slotsIn) : [])));
}

/** The variables and choice points that the operations name. */
export function namesUsed(operations: readonly Operation[]): Set<string> {
	const choices = flatten(operations).flatMap(each =>
		each.kind === 'cut' || each.kind === 'dismiss' ? each.choice : [],
	);
	const starts = flatten(operations).flatMap(each =>
		each.kind === 'went' && each.way === 'right' ? startOf(each.branch) : [],
	);
	return new Set([...[...slotsUsed(operations)].map(slotName), ...choices, ...starts]);
}

/** The name of the generation at which the test of a branch began. */
export function startOf({mark}: Branch): string {
	return `since${mark}`;
}
