/** Turns a premise that has failed without ever holding into an attempt of the goal that needed it. */
import type {Attempt, Failure, Held} from '../../../blackboard/failure.js';
import type {Naming} from '../../../blackboard/naming.js';
import {basisOf} from '../../../blackboard/proof.js';
import {premiseAt, route, valuesAt, type Stop} from '../../../blackboard/route.js';
import {goalOf} from '../../../blackboard/step-goals.js';
import {DeferredProof, type Step} from '../../../blackboard/step.js';
import {Clause} from '../../../knowledge/clause.js';
import {Call, Code, Cut, type Branch, type Goal} from '../../../knowledge/code.js';
import {isVariant} from '../../../terms/compare.js';
import {conjuncts} from '../../../terms/connectives.js';
import {sketch} from '../../../terms/copy.js';
import {list} from '../../../terms/lists.js';
import {CUT} from '../../../terms/names.js';
import {functorOf, hasFunctor, type Term, type Variable} from '../../../terms/term.js';
import {variablesOf} from '../../../terms/walk.js';
import type {Machine} from '../machine.js';
import {clausesAfter} from '../near-misses.js';
import {
	conditionAround,
	goalsFrom,
	hasElse,
	isConditional,
	reasonOf,
	takesFirst,
	type Watch,
	type Watches,
} from './watch.js';

const TRIES_LISTED = 3;
/** The tries of a recursive rule are summed up, not listed, so more of them are kept. */
const RECURSIVE_TRIES = 100;
/** A premise's own steps are searched this far for the cut that kept it to its answer. */
const STEPS_EXAMINED = 200;

/** The bindings are back as they were when the premise was called. */
export type DeadEnd = {
	readonly owner: Watch;
	readonly step: Step;
	readonly watches: Watches;
	readonly premise: Call | Branch;
	readonly stopped: Failure;
};

export class Attempts {
	/** The steps whose cut has dropped an alternative. */
	readonly cutting = new WeakSet<Step>();

	constructor(
		private readonly machine: Machine,
		private readonly naming: Naming,
	) {}

	/** Gives the attempt, if it is among those kept, with the premises that it did not come to. */
	add(deadEnd: DeadEnd): {attempt: Attempt; unreached: Stop[]} | undefined {
		const {owner, step, premise, stopped} = deadEnd;
		const {code} = premise;
		const [passed, unreached] = routeAround(deadEnd);
		// An if-then whose condition fails goes on to a `fail` that nobody wrote.
		if (passed.some(({goal, failedAt}) => failedAt && isConditional(goal) && !hasElse(goal))) return undefined;

		const held: Held[] = passed.map(stop => ({
			goal: sketch(code.instance(premiseAt(stop) ?? CUT, valuesAt(stop, step.values)), this.naming.rename),
		}));
		const {failure} = owner;
		const clause = isConditional(owner.premise) ? undefined : (code.clause ?? undefined);
		if (held.some(({goal}) => goal === CUT) && clause && failure.predicate)
			failure.cutOff = clausesAfter(this.machine, failure.predicate, clause, failure.goal);
		if (clause === undefined && owner.inner !== step) {
			// What stops forall/2 or maplist/2 is the last goal that it tried.
			failure.attempts.length = 0;
			owner.inner = step;
		}

		const attempt: Attempt = {clause, held, stopped, others: 0};
		if (!keepIfFurthest(failure.attempts, attempt)) return undefined;
		this.describeHeld(held, passed, deadEnd);
		return {attempt, unreached};
	}

	/** Works back from the premise that stopped, to tell which of the others gave it its values. */
	private describeHeld(held: readonly Held[], passed: readonly Stop[], {step, watches, premise}: DeadEnd): void {
		const wanted = new Set(variablesOf(premise.term));
		// The variables of a query are its values too, so those that have been bound can no longer be seen.
		const isWanted = (variable: Variable): boolean => premise.code.clause === null || wanted.has(variable);
		for (const [index, {goal}] of [...passed.entries()].reverse()) {
			const watch = watches.get(goal);
			if (watch?.premise === undefined) continue;
			const gaveValues = watch.outputs.some(isWanted);
			if (gaveValues) for (const variable of variablesOf(watch.premise.term)) wanted.add(variable);
			if (goal instanceof Call) {
				Object.assign(held[index], this.sourceOf(watch, step, gaveValues));
				if (gaveValues && watch.hadAlternative)
					held[index].isFirstOnly = takesFirst(watch) || isCommitted(watch, premise);
			} else if (isConditional(goal)) {
				const reason = reasonOf(watch);
				if (reason.reply) held[index].reply = reason.reply;
				else if (gaveValues || goalsFrom(goal.right).has(premise)) held[index].reason = reason;
			} else {
				held[index].reply = watch.failure.reply;
			}
		}
	}

	/** What answered a call, by the steps that it left in the record. */
	private sourceOf({failure, start, end}: Watch, caller: Step, gaveValues: boolean): Omit<Held, 'goal'> {
		const {predicate, goal, typed} = failure;
		if (typed !== undefined) return {by: 'answer', typed};
		if (predicate === undefined || predicate.isLibrary || end === undefined || end === start!.record) return {};
		let own: Step | null = end;
		while (own !== null && own.parent !== caller) own = own.parent;
		if (own === null) return {};

		const {origin} = own;
		if (origin instanceof DeferredProof) {
			// Other reasoners may have to search for a proof, which is too much to pay for a note.
			if (predicate.askables.length === 0 && predicate.clauses.hasRules) return {};
			const [proof] = [origin.prove(goalOf(own)!)].flat();
			return {by: proof?.by, clause: proof?.clause};
		}

		const clause = origin instanceof Code ? origin.clause : origin;
		if (!(clause instanceof Clause)) return {};
		const source = {by: clause.belief?.support ? 'rule' : basisOf(clause), clause} as const;
		if (!gaveValues) return source;
		const cutsAtOnce = origin instanceof Code && origin.body instanceof Cut;
		if (cutsAtOnce && clausesAfter(this.machine, predicate, clause, goal).length > 0) return {...source, cutBy: clause};
		return {...source, cutBy: this.outermostCut(own, end)};
	}

	private outermostCut(first: Step, last: Step): Clause | undefined {
		if (this.cutting.has(first)) return (first.origin as Code).clause!;
		let found: Step | undefined;
		let step: Step | null = last;
		for (let left = STEPS_EXAMINED; step !== null && step !== first && left > 0; step = step.previous, left--)
			if (this.cutting.has(step)) found = step;
		return found && (found.origin as Code).clause!;
	}
}

/** Whether a premise is in the condition of an `->` that the run had passed when it came to a later one. */
function isCommitted({owner}: Watch, later: Goal): boolean {
	const condition = owner?.premise;
	return isConditional(condition) && condition.kind === 'if' && !goalsFrom(condition.test).has(later);
}

/** The stops before a premise and after it. Those of a premise in a condition do not reach outside that. */
function routeAround({owner, step, watches, premise}: DeadEnd): [Stop[], Stop[]] {
	const passed: Stop[] = [];
	const unreached: Stop[] = [];
	const within = isConditional(owner.premise) ? goalsFrom(owner.premise.test) : undefined;
	let isPast = false;
	for (const stop of route(premise.code, step.values, branch => !isPast && branch !== premise)) {
		const {goal} = stop;
		if (goal === premise) isPast = true;
		else if (isPast) unreached.push(stop);
		else if (within?.has(goal) === false || watches.get(goal)?.isLeftOut) continue;
		else if (!(goal instanceof Cut && conditionAround(goal, watches))) passed.push(stop);
	}

	return [passed, within ? [] : unreached];
}

/** Of the tries of one rule, only those that got furthest say anything. Returns whether this one is kept. */
function keepIfFurthest(attempts: Attempt[], attempt: Attempt): boolean {
	// Rules are tried in order, so this rule's earlier tries are at the end.
	let start = attempts.length;
	while (start > 0 && attempts[start - 1].clause === attempt.clause) start--;
	const rivals = attempts.slice(start);
	const termOf = ({held, stopped}: Attempt): Term => list([stopped.goal, ...held.map(({goal}) => goal)]);
	const lead = rivals.length === 0 ? 1 : attempt.held.length - rivals[0].held.length;
	if (lead > 0) attempts.splice(start, rivals.length, attempt);
	else if (lead < 0 || rivals.some(rival => isVariant(termOf(rival), termOf(attempt)))) return false;
	else if (rivals.length < (isRecursive(attempt.clause) ? RECURSIVE_TRIES : TRIES_LISTED)) attempts.push(attempt);
	else rivals.at(-1)!.others++;
	return attempts.at(-1) === attempt;
}

function isRecursive(clause: Clause | undefined): boolean {
	return clause !== undefined && conjuncts(clause.body).some(goal => hasFunctor(goal, functorOf(clause.head)));
}
