import {Clause} from '../knowledge/clause.js';
import {Branch, Call, Code, type Goal} from '../knowledge/code.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import {Predicate} from '../knowledge/module.js';
import type {Values} from '../knowledge/template.js';
import {identical} from '../terms/compare.js';
import {mapVariables, sharingCopier} from '../terms/copy.js';
import {
	callable,
	functor,
	functorOf,
	hasFunctor,
	isCallable,
	Variable,
	type Compound,
	type Functor,
	type Term,
} from '../terms/term.js';
import {rebind} from '../terms/trail.js';
import {MOST_BELIEFS, proveFact} from './belief-proofs.js';
import {Naming} from './naming.js';
import {ProofBuilder} from './proof-builder.js';
import {basisOf, type Need, type Proof} from './proof.js';
import {premiseAt, route, valuesAt, type Stop} from './route.js';
import {DeferredProof, Doubt, Solutions, truncatedSteps, type Step} from './step.js';

/** Their premises are the solutions of one group, where the other aggregates' are all the solutions. */
const GROUPING = new Set(['bagof', 'setof', 'aggregate']);

const VAR = functor('var', 1);
const NOT_IDENTICAL = functor('\\==', 2);

/** The steps between two points of the record, by parent, and a copier for the bindings that hold there. */
type View = {readonly children: Map<Step | null, Step[]>; readonly copy: (term: Term) => Term};

/**
 * Turns the record of a run into proofs. The bindings of the moment in question must be in force. A record is already
 * a tree of bounded size, so its steps are no `Derivation`s and need no limit.
 */
export class RecordReader {
	private readonly naming = new Naming();
	/** Depth first, because the bindings of a solution stay in force only until the tasks that it adds are done. */
	private readonly builder = new ProofBuilder(MOST_BELIEFS, 'depth first');
	private readonly view: View;

	/** Reads the steps after `start`, up to `record`. */
	constructor(
		private readonly knowledge: Knowledge,
		record: Step,
		start: Step | null = null,
	) {
		this.view = this.viewOf(record, start);
	}

	/** The proofs of the premises of a step that has succeeded. */
	premises(step: Step): Proof[] {
		const proofs: Proof[] = [];
		this.addPremises(step, proofs, this.view);
		return this.builder.finish(proofs);
	}

	/** The proofs of one goal of a step's body, which has succeeded. The steps read must be that goal's. */
	premise(step: Step, goal: Goal): Proof[] {
		const proofs: Proof[] = [];
		const children = this.view.children.get(step) ?? [];
		this.naming.learn(step.origin as Code, step.values);
		for (const stop of route(step.origin as Code, step.values, () => true, goal))
			this.addStop(stop, step, children, proofs, this.view);
		return this.builder.finish(proofs);
	}

	/** The proofs of the steps directly below a step, whatever its own body says. */
	children(step: Step): Proof[] {
		const proofs: Proof[] = [];
		for (const child of this.view.children.get(step)?.toReversed() ?? []) this.addStep(child, proofs, this.view);
		return this.builder.finish(proofs);
	}

	/** The premises that a step has proved before it reached an open child, or else a call of the built-in given. */
	soFar(step: Step, open: Step | undefined, builtin: Functor): Proof[] {
		if (open === undefined) {
			const proofs = this.premises(step);
			const end = proofs.findIndex(
				({goal, by}) => by === 'unrecorded' || (isCallable(goal) && functorOf(goal) === builtin),
			);
			return end < 0 ? proofs : proofs.slice(0, end);
		}

		return [...this.builder.finish(this.progress(step, open).known)];
	}

	/** The rules in progress above a step, the innermost first. `query` is the goal at the root. */
	needs(step: Step, query: Term): Need[] {
		const chain: Step[] = [];
		for (let link: Step | null = step; link !== null; link = link.parent) chain.push(link);
		for (const {origin, values} of chain.toReversed()) if (origin instanceof Code) this.naming.learn(origin, values);

		const needs: Need[] = [];
		let inner: Omit<Need, 'goal'> | undefined;
		for (const [depth, parent] of chain.slice(1).entries()) {
			const need = joinNeeds(this.progress(parent, chain[depth]), inner);
			const goal = parent.parent === null ? query : goalOf(parent);
			inner = goal === undefined ? need : undefined;
			if (goal !== undefined) needs.push({...need, goal: this.view.copy(goal)});
		}

		return this.builder.finish(needs);
	}

	/** An import may have renamed the predicate. */
	private isStepFor({goal}: Stop, step: Step): boolean {
		const functor = functorOfStep(step);
		return (
			goal instanceof Call &&
			functor !== undefined &&
			(goal.functor === functor || goal.resolve(this.knowledge)?.functor === functor)
		);
	}

	private viewOf(record: Step, start: Step | null): View {
		const children = new Map<Step | null, Step[]>();
		// Each list is in reverse, so that popping gives the children in order.
		for (let step: Step | null = record; step !== null && step !== start; step = step.previous) {
			const siblings = children.get(step.parent);
			if (siblings === undefined) children.set(step.parent, [step]);
			else siblings.push(step);
		}

		return {children, copy: sharingCopier(this.naming.rename)};
	}

	/** How far a step has got when `open` is the child that it is waiting for. */
	private progress(step: Step, open: Step): Omit<Need, 'goal'> {
		const {origin, values} = step;
		const {copy} = this.view;
		const known: Proof[] = [];
		const children = this.view.children.get(step) ?? [];
		if (!(origin instanceof Code)) {
			while (children.length > 0 && children.at(-1) !== open) this.addStep(children.pop()!, known, this.view);
			return {known, current: copy(goalOf(open) ?? goalOf(step)!), isNegated: false, needed: []};
		}

		const needed: Term[] = [];
		let current: Stop | undefined;
		for (const stop of route(origin, values, () => current === undefined)) {
			const premise = premiseAt(stop);
			if (premise === undefined) continue;
			if (current !== undefined) needed.push(copyInstance(origin, premise, values, this.view));
			else if (children.at(-1) === open && this.isStepFor(stop, open)) current = stop;
			else this.addStop(stop, step, children, known, this.view);
		}

		const term = current ? origin.instance(premiseAt(current)!, values) : goalOf(open)!;
		return {
			clause: origin.clause ?? undefined,
			known,
			current: copy(term),
			isNegated: current?.isNegated ?? false,
			needed,
		};
	}

	private addPremises(step: Step, proofs: Proof[], view: View, owner?: Proof): void {
		const children = view.children.get(step) ?? [];
		if (step.origin instanceof Code) {
			const {origin, values} = step;
			this.naming.learn(origin, values);
			for (const stop of route(origin, values, () => true))
				this.addStop(stop, {origin, values}, children, proofs, view);
			return;
		}

		for (const child of children.toReversed()) {
			if (child.origin instanceof Solutions) this.addSolutions(child.origin, step, owner!, view);
			else this.addStep(child, proofs, view);
		}
	}

	/** A premise is proved by the next child if that is a step for it. Otherwise it is a built-in, or found no room. */
	private addStop(
		stop: Stop,
		{origin, values}: Pick<Step, 'origin' | 'values'>,
		children: Step[],
		proofs: Proof[],
		view: View,
	): void {
		const premise = premiseAt(stop);
		if (premise === undefined) return;
		if (children.length > 0 && this.isStepFor(stop, children.at(-1)!)) {
			this.addStep(children.pop()!, proofs, view);
			return;
		}

		const code = origin as Code;
		const goal = copyInstance(code, premise, values, view);
		const instanceWith = (earlier: Values): Term => {
			this.naming.learn(code, earlier);
			return copyInstance(code, premise, earlier, view);
		};

		if (stop.goal instanceof Branch) {
			const earlier = valuesAt(stop, values);
			const asCalled = earlier === values ? goal : instanceWith(earlier);
			const failed = {
				goal: (asCalled as Compound).arg(0),
				module: stop.goal.setting.module,
				generation: stop.failedAt!.generation,
			};
			proofs.push({goal, by: 'negation', premises: [], asCalled, failed});
			return;
		}

		const predicate = (stop.goal as Call).resolve(this.knowledge);
		const by = predicate?.isLibrary && !predicate.callsGoals ? 'builtin' : 'unrecorded';
		if (isOutdatedTest(goal))
			proofs.push({goal, by, premises: [], asCalled: instanceWith(values.map(() => new Variable()))});
		else proofs.push({goal, by, premises: []});
	}

	private addStep(step: Step, proofs: Proof[], view: View): void {
		const {origin} = step;
		if (origin instanceof Solutions || origin instanceof Doubt) return;
		if (origin instanceof Code && origin.clause === null) {
			// A goal given to call/1 is no step of the proof: its premises stand in its place.
			this.addPremises(step, proofs, view);
			return;
		}

		if (origin instanceof Clause && origin.belief?.support) {
			proofs.push(proveFact(origin, this.builder, this.knowledge));
			return;
		}

		const goal =
			origin instanceof Code ? copyInstance(origin, origin.clause!.head, step.values, view) : view.copy(goalOf(step)!);
		// A library predicate may have handed its work to another reasoner.
		const account = origin instanceof Predicate ? view.children.get(step)?.[0]?.origin : origin;
		if (account instanceof DeferredProof && account.functor === functorOfStep(step)) {
			proofs.push(...[account.prove(goal)].flat());
			return;
		}

		const clause = clauseOf(step);
		const isAggregate = !clause && view.children.get(step)?.some(child => child.origin instanceof Solutions);
		const library = isAggregate ? 'aggregate' : 'builtin';
		const by = clause ? basisOf(clause) : library;
		const proof: Proof = {goal, by, premises: [], clause, ...(isAggregate && doubtAmong(view.children.get(step)!))};
		if (!clause && truncatedSteps.has(step)) proof.isTruncated = true;
		proofs.push(proof);
		if (by !== 'fact') this.builder.later(() => this.addPremises(step, proof.premises, view, proof));
	}

	/** Reads each solution with its bindings back in force. They stay so until the tasks that it adds are done. */
	private addSolutions({kept, count, search}: Solutions, collector: Step, owner: Proof, {copy}: View): void {
		const {module, term} = this.knowledge.unqualify(search.goal, search.module);
		owner.failed = count === 0 && owner.solutions === undefined ? {...search, goal: copy(term), module} : undefined;
		const isGrouped = GROUPING.has((collector.origin as Predicate).functor.name);
		owner.solutions = {seen: count + (owner.solutions?.seen ?? 0), kept: kept.length + (owner.solutions?.kept ?? 0)};
		for (const {record, trail, start, base} of kept.toReversed()) {
			this.builder.later(() => {
				for (let entry = trail; isGrouped && entry !== base; entry = entry!.previous) {
					const {variable, value} = entry!;
					if (variable.binding === null || agree(variable, value, trail, base)) continue;
					owner.solutions = {seen: owner.solutions!.seen - 1, kept: owner.solutions!.kept - 1};
					return;
				}

				this.builder.later(rebind(trail, base));
				const view = this.viewOf(record, start);
				const steps = view.children.get(collector) ?? [];
				for (const step of steps.toReversed()) this.addStep(step, owner.premises, view);
			});
		}
	}
}

function doubtAmong(steps: readonly Step[]): Pick<Proof, 'certainty'> {
	const value = steps.reduce(
		(least, {origin}) => (origin instanceof Doubt ? Math.min(least, origin.certainty) : least),
		1,
	);
	return value < 1 ? {certainty: {value}} : {};
}

/** Whether a test that held is now false, because its variables were bound afterwards. */
function isOutdatedTest(goal: Term): boolean {
	if (hasFunctor(goal, VAR)) return !(goal.arg(0) instanceof Variable);
	return hasFunctor(goal, NOT_IDENTICAL) && identical(goal.first, goal.second);
}

/** `copy(code.instance(term, values))`, without making the instance first. */
function copyInstance({clause, slots}: Code, term: Term, values: Values, {copy}: View): Term {
	return clause === null ? copy(term) : mapVariables(term, variable => copy(values[slots.get(variable)!.index]!));
}

/** Whether a variable's present value is the one that it had in a solution. */
function agree(variable: Term, value: Term, ...solution: Parameters<typeof rebind>): boolean {
	const present = sharingCopier(unbound => unbound)(variable);
	const restore = rebind(...solution);
	const same = identical(present, value);
	restore();
	return same;
}

/** The goal that a step proves. A goal given to `call/1` has none of its own. */
export function goalOf({origin, values}: Step): Term | undefined {
	if (origin instanceof Code) return origin.clause ? origin.instance(origin.clause.head, values) : undefined;
	if (origin instanceof Clause) return origin.head;
	return origin instanceof Solutions || origin instanceof Doubt
		? undefined
		: callable(origin.functor.atom, values as Term[]);
}

function clauseOf({origin}: Step): Clause | undefined {
	if (origin instanceof Code) return origin.clause ?? undefined;
	return origin instanceof Clause ? origin : undefined;
}

function functorOfStep(step: Step): Functor | undefined {
	if (step.origin instanceof Predicate || step.origin instanceof DeferredProof) return step.origin.functor;
	const clause = clauseOf(step);
	return clause && functorOf(clause.head);
}

/** Folds the progress of a goal given to `call/1` into that of the library predicate that called it. */
function joinNeeds(outer: Omit<Need, 'goal'>, inner?: Omit<Need, 'goal'>): Omit<Need, 'goal'> {
	return inner ? {...inner, clause: outer.clause, known: [...outer.known, ...inner.known]} : outer;
}
