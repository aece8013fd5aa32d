/** Sums up the failure of a recursive goal, such as `path(a, z)`, as what its rules reached and what they lacked. */
import type {Attempt, Failure, Held} from '../blackboard/failure.js';
import type {Clause} from '../knowledge/clause.js';
import type {World} from '../reasoners/backward/world.js';
import {matchPattern} from '../terms/match.js';
import {Compound, functorOf, hasFunctor, isCallable, type Term} from '../terms/term.js';
import {variantKey} from '../terms/variants.js';
import {isGround} from '../terms/walk.js';
import {firstTries} from './nearest-rules.js';

export type Reach = {
	/** The program's own premises that held on the way, each once. */
	readonly reached: readonly Held[];
	/** For each rule, the premises outside the recursion that stopped it. */
	readonly missing: ReadonlyMap<Clause, readonly Failure[]>;
	/** How many more tries the search made and did not keep. */
	readonly others: number;
};

/** So few tries are clearer rule by rule. */
const FEW_TRIES = 6;

/** There is none for a goal that is not recursive, or whose failure is better read as a tree. */
export function reachOf(failure: Failure, world: World): Reach | undefined {
	const calls = recursiveCalls(failure);
	if (!calls.every(isSearch)) return undefined;
	const attempts = calls.flatMap(call => call.attempts);
	if (new Set(attempts.map(({clause}) => clause)).size === attempts.length) return undefined;

	const isOwn = ({goal}: Held): boolean =>
		isCallable(goal) && world.knowledge.user.find(functorOf(goal))?.isLibrary === false;
	const reached = distinct(attempts.flatMap(({held}) => held).filter(isOwn), ({goal}) => goal);
	const circles = attempts.filter(({stopped}) => stopped.isCircular).length;
	const isLong =
		(attempts.length > FEW_TRIES || firstTries(failure.attempts).length < failure.attempts.length) &&
		recurs(failure, calls, reached);
	if (circles < 2 && (reached.length === 0 || (circles === 0 && !isLong))) return undefined;

	const followed = new Set(calls.map(({goal}) => variantKey(goal)));
	const isInside = new Set(calls);
	const ends = attempts.filter(
		({stopped}) =>
			!isInside.has(stopped) && !stopped.isCircular && !(stopped.isShallow && followed.has(variantKey(stopped.goal))),
	);
	if (ends.length === 0) return undefined;
	return {reached, missing: missingIn(ends, reached), others: attempts.reduce((sum, {others}) => sum + others, 0)};
}

/** The failure, and those under it that lead back to its predicate: directly, or through tables and forward rules. */
function recursiveCalls(root: Failure): Failure[] {
	const callers = new Map<Failure, Failure | undefined>([[root, undefined]]);
	const recursive = new Set([root]);
	for (const [call] of callers) {
		for (const {stopped} of call.attempts) {
			const {predicate} = stopped;
			const isAgain = predicate === root.predicate;
			const isFollowed = stopped.attempts.length > 0 && !stopped.weak?.length;
			if (isFollowed && (isAgain || predicate?.isTabled || predicate?.concludedBy)) callers.set(stopped, call);
			let link = isFollowed ? stopped : call;
			for (; isAgain && !recursive.has(link); link = callers.get(link)!) recursive.add(link);
		}
	}

	return [...callers.keys()].filter(call => recursive.has(call));
}

/** A recursion that takes a term apart, or that cuts, is a computation, whose steps matter. */
function isSearch({goal, predicate, cutOff, holdsWhere}: Failure): boolean {
	const isOverTerm = goal instanceof Compound && goal.first instanceof Compound;
	return predicate?.isLibrary === false && !isOverTerm && cutOff.length === 0 && holdsWhere === undefined;
}

/** Whether the goal called itself and failed, or called itself first and went on from the answers. */
function recurs({predicate}: Failure, calls: readonly Failure[], reached: readonly Held[]): boolean {
	return calls.length > 1 || reached.some(({goal}) => hasFunctor(goal, predicate!.functor));
}

/** Beside `edge(d, z)`, `edge(d, Z)` adds little. Nor does a near miss whose values were all reached. */
function missingIn(ends: readonly Attempt[], reached: readonly Held[]): Map<Clause, Failure[]> {
	const unique = distinct(ends, ({stopped}) => stopped.goal);
	const isVaguer = (goal: Term): boolean =>
		!isGround(goal) && unique.some(({stopped}) => isGround(stopped.goal) && matchPattern(goal, stopped.goal));
	const valuesOf = (goal: Term): string[] => (goal instanceof Compound ? goal.args.map(arg => variantKey(arg)) : []);
	const known = new Set(reached.flatMap(({goal}) => valuesOf(goal)));
	const shown = new Set<Clause>();
	const missing = new Map<Clause, Failure[]>();
	for (const {clause, stopped} of unique.filter(({stopped}) => !isVaguer(stopped.goal))) {
		const nearest = stopped.nearest.filter(
			near => !shown.has(near) && !valuesOf(near.head).every(value => known.has(value)),
		);
		for (const near of nearest) shown.add(near);
		if (!missing.has(clause!)) missing.set(clause!, []);
		missing.get(clause!)!.push({...stopped, nearest});
	}

	return missing;
}

function distinct<Item>(items: readonly Item[], termOf: (item: Item) => Term): Item[] {
	const seen = new Set<string>();
	return items.filter(item => seen.size < seen.add(variantKey(termOf(item))).size);
}
