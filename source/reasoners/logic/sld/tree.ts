/** An SLD tree as data. Its terms are sketches that nothing binds. */
import type {Obstacle} from '../../../blackboard/failure.js';
import type {Term} from '../../../terms/term.js';
import type {Substitution} from './renaming.js';
import type {Move, Rules} from './step.js';

/** Why a branch was not followed to its end. It is undecided when a cut in an unfinished branch might remove it. */
export type Unfinished = 'depth' | 'breadth' | 'effort' | 'undecided' | Obstacle;

export type Ending =
	| {readonly kind: 'success'; readonly answer: Substitution}
	| {readonly kind: 'failure'; readonly isUndefined: boolean}
	| {readonly kind: 'error'; readonly ball: Term}
	| {readonly kind: 'pruned'}
	| {readonly kind: 'unfinished'; readonly reason: Unfinished};

export type Tree = {
	/** Absent at the root, and in a leaf that stands for the rest of its parent's branches. */
	readonly edge?: {readonly move: Move; readonly unifier: Substitution};
	readonly goals: readonly Term[];
	readonly children: Tree[];
	ending?: Ending;
};

export type Limits = {
	readonly depth: number;
	/** How deep to draw a tree that does not end within `depth`. */
	readonly glimpse: number;
	readonly nodes: number;
	readonly siblings: number;
};

export type Plan = Limits & {readonly rules: Rules};

/** Whether some branch stops at the depth limit. */
export function isCutOff({ending, children}: Tree): boolean {
	return (ending?.kind === 'unfinished' && ending.reason === 'depth') || children.some(isCutOff);
}
