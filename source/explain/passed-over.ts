import type {Failure, Held} from '../blackboard/failure.js';
import {copyWithNames, rememberNames} from '../blackboard/naming.js';
import type {Proof} from '../blackboard/proof.js';
import type {Clause} from '../knowledge/clause.js';
import {isInspection} from '../knowledge/code.js';
import type {Module} from '../knowledge/module.js';
import type {World} from '../reasoners/backward/world.js';
import {firstDifference, identical} from '../terms/compare.js';
import {conjunction} from '../terms/connectives.js';
import {copyTerm, mapVariables} from '../terms/copy.js';
import {list} from '../terms/lists.js';
import {clashes, matchPattern} from '../terms/match.js';
import {AND, CUT} from '../terms/names.js';
import {
	argsOf,
	compound,
	Compound,
	functorOf,
	hasFunctor,
	isCallable,
	Variable,
	type Callable,
	type Term,
} from '../terms/term.js';
import {occursIn, someSubterm} from '../terms/walk.js';
import {failureAt} from './reason.js';

const MOST_CLAUSES = 50;

/** A guard that failed: the premises that held, and the one that stopped it, or else the whole of it. */
export type PassedOver = {readonly clause: Clause; readonly held: readonly Held[]; readonly stopped: Term};

/**
 * A clause after guarded ones means "otherwise", so their failure is part of its reason.
 *
 *   grade(S, a) :- S >= 90, !.      grade(50, c) holds as it does because 50 >= 90 is false
 *   grade(_, c).
 */
export function passedOver(proof: Proof, world: World): PassedOver[] {
	if (proof.failedGuards === undefined) return unrecordedGuards(proof, world);
	return proof.failedGuards.flatMap(({clause, call}) => {
		const guard = guardAtCall(clause, call.goal);
		if (guard === undefined) return [];
		const failure = failureAt({...call, goal: guard}, world);
		return failure ? waysOf(clause, guard, failure) : {clause, held: [], stopped: guard};
	});
}

function waysOf(clause: Clause, guard: Term, {goal, attempts}: Failure): PassedOver[] {
	if (!hasFunctor(guard, AND) || attempts.length === 0) return [{clause, held: [], stopped: goal}];
	return attempts.map(({held, stopped}) => ({clause, held, stopped: stopped.goal}));
}

/** The goals before a clause's cut. */
export function guardOf({body, variables}: Clause): Term | undefined {
	const goals: Term[] = [];
	let rest = body;
	for (; hasFunctor(rest, AND) && rest.first !== CUT; rest = rest.second) goals.push(rest.first);
	rememberNames(variables);
	return goals.length > 0 && (rest === CUT || hasFunctor(rest, AND)) ? conjunction(goals) : undefined;
}

/** There is none if the head did not match the call. */
function guardAtCall(clause: Clause, call: Term): Term | undefined {
	const guard = guardOf(clause);
	if (guard === undefined) return undefined;
	const [head, instance] = (copyWithNames(compound(AND, [clause.head, guard])) as Compound).args;
	const differ = (a: Term, b: Term): number => (a === b || unifyRoots(a, b) ? 0 : 1);
	return firstDifference(copyTerm(call), head, differ) === 0 ? instance : undefined;
}

/** Both terms are private copies, so nothing is trailed. */
function unifyRoots(a: Term, b: Term): boolean {
	if (a instanceof Compound && b instanceof Compound) return a.functor === b.functor;
	const [variable, value] = a instanceof Variable ? [a, b] : [b, a];
	if (!(variable instanceof Variable)) return identical(a, b);
	if (occursIn(variable, value)) return false;
	variable.binding = value;
	return true;
}

/** Where the run noted no guard, those that cannot come out otherwise are tried on the final arguments. */
function unrecordedGuards({goal, clause}: Proof, world: World): PassedOver[] {
	const {knowledge} = world;
	const predicate = clause && knowledge.resolve(functorOf(clause.head), knowledge.user);
	if (!predicate || predicate.isDynamic || predicate.clauses.size > MOST_CLAUSES) return [];
	const {module} = predicate;
	const clauses = predicate.clauses.all();
	return clauses.slice(0, Math.max(clauses.indexOf(clause), 0)).flatMap(earlier => {
		const guard = guardFor(earlier, argsOf(goal as Callable));
		if (guard === undefined || !isTimeless(guard, module, world)) return [];
		const failure = failureAt({goal: guard, module, generation: knowledge.generation}, world);
		return failure ? waysOf(earlier, guard, failure) : [];
	});
}

/** Whether a goal means now what it meant throughout the run. */
function isTimeless(goal: Term, module: Module, {knowledge, blackboard}: World): boolean {
	const {dependencies, timeline} = knowledge;
	const since = (blackboard.lastAnswered ?? blackboard.running)?.generation ?? 0;
	if (someSubterm(goal, part => isCallable(part) && isInspection(functorOf(part)))) return false;
	if (timeline.suppositions.hasChangedSince(since) || !dependencies.isPure(goal, module)) return false;
	const {predicates} = dependencies.reachOf(goal, module);
	return [...predicates].every(({isDynamic, table}) => !isDynamic && !table) && !timeline.hasUpdated(predicates, since);
}

/**
 * A guard as it would stand for these arguments. One that differs from the head's is taken for the output, unless it
 * is the first of several, which by custom chooses the clause.
 */
function guardFor(clause: Clause, args: readonly Term[]): Term | undefined {
	const guard = guardOf(clause);
	if (guard === undefined) return undefined;
	const parameters = argsOf(clause.head);
	const outputs = [...args.keys()].filter(index => clashes(parameters[index], args[index]));
	if (outputs.length > 1 || (outputs[0] === 0 && args.length > 1)) return undefined;
	const inputsBut = (output: number): Map<Variable, Term> | undefined =>
		matchPattern(
			list(parameters.filter((_, index) => index !== output)),
			list(args.filter((_, index) => index !== output)),
		);
	const values =
		inputsBut(outputs[0]) ?? (outputs.length === 0 && args.length > 1 ? inputsBut(args.length - 1) : undefined);
	return values && mapVariables(guard, variable => values.get(variable) ?? variable);
}
