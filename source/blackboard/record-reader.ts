import {Clause} from '../knowledge/clause.js';
import {Branch, Call, Code, variablesMarked, type Goal} from '../knowledge/code.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import {Predicate} from '../knowledge/module.js';
import type {Values} from '../knowledge/template.js';
import {identical} from '../terms/compare.js';
import {mapVariables, sharingCopier} from '../terms/copy.js';
import {CARET, NIL} from '../terms/names.js';
import {
	compound,
	Compound,
	deref,
	functorOf,
	hasFunctor,
	isCallable,
	Variable,
	type Functor,
	type Term,
} from '../terms/term.js';
import {rebind} from '../terms/trail.js';
import {NONE_UNBOUND, unbindAll, unboundIn} from '../terms/unbound.js';
import {MOST_BELIEFS, proveFact} from './belief-proofs.js';
import {Naming} from './naming.js';
import {isOutdatedTest} from './outdated.js';
import {ProofBuilder} from './proof-builder.js';
import {basisOf, type Need, type Proof} from './proof.js';
import {premiseAt, route, valuesAt, type Stop} from './route.js';
import {clauseOf, functorOfStep, goalOf} from './step-goals.js';
import {DeferredProof, Doubt, guardsBefore, Solutions, truncatedSteps, unboundAtCall, type Step} from './step.js';

/** Their premises are the solutions of one group, where the other aggregates' are all the solutions. */
const GROUPING = new Set(['bagof', 'setof', 'aggregate']);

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
				({goal, by, isOutdated}) =>
					(by === 'unrecorded' && !isOutdated) || (isCallable(goal) && functorOf(goal) === builtin),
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
		let reached = {premises: 0, isNegated: false};
		for (const stop of route(origin, values, () => current === undefined)) {
			const premise = premiseAt(stop);
			if (premise === undefined) continue;
			if (current !== undefined) needed.push(copyInstance(origin, premise, values, this.view));
			else if (children.at(-1) === open && this.isStepFor(stop, open)) current = stop;
			else {
				const waiting = children.length;
				this.addStop(stop, step, children, known, this.view);
				if (children.length < waiting) reached = {premises: known.length, isNegated: stop.isNegated};
			}
		}

		// A goal that a binding woke is no premise. The body has surely got as far as its last step, and may be no further.
		const isWoken = current === undefined && open.origin instanceof DeferredProof && this.knowledge.hasCoroutines;
		if (isWoken) known.length = reached.premises;

		const term = current ? origin.instance(premiseAt(current)!, values) : goalOf(open)!;
		return {
			clause: origin.clause ?? undefined,
			known,
			current: copy(term),
			isNegated: current?.isNegated ?? (isWoken && reached.isNegated),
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
		const asItStood = (earlier: Values, unbound: readonly Variable[]): Term => {
			const valued = code.clause === null ? [] : unbound.filter(variable => !(deref(variable) instanceof Variable));
			return this.whileUnbound(unbound, view, then => {
				// Those that have a value now take their names from this clause, as they do in compiled code.
				for (const variable of valued) variable.binding = new Variable();
				this.naming.learn(code, earlier);
				return copyInstance(code, premise, earlier, then);
			});
		};

		if (stop.goal instanceof Branch) {
			// A woken goal may ask before the run has come to a branch.
			if (stop.failedAt === undefined) return;
			const {generation, until, unbound} = stop.failedAt;
			const restore = unbindAll(unbound);
			const earlier = valuesAt(stop, values);
			restore();
			const asCalled = earlier === values && unbound.length === 0 ? goal : asItStood(earlier, unbound);
			const failed = {goal: (asCalled as Compound).arg(0), module: stop.goal.setting.module, generation, until};
			proofs.push({goal, by: 'negation', premises: [], asCalled, failed});
			return;
		}

		const call = stop.goal as Call;
		const predicate = call.resolve(this.knowledge);
		const by = predicate?.isLibrary && !predicate.callsGoals ? 'builtin' : 'unrecorded';
		const mark = call.mark === undefined ? NIL : deref(values[call.mark]!);
		let asCalled: Term | undefined;
		if (mark instanceof Compound) asCalled = asItStood(values, variablesMarked(mark));
		else if (mark instanceof Variable && isOutdatedTest(goal))
			asCalled = asItStood(
				values.map(() => new Variable()),
				[],
			);
		proofs.push({goal, by, premises: [], ...(asCalled !== undefined && {asCalled})});
	}

	/** Reads terms as they stood at a moment when some of their variables had no value. */
	private whileUnbound<Result>(unbound: readonly Variable[], view: View, read: (then: View) => Result): Result {
		if (unbound.every(({binding}) => binding === null)) return read(view);
		const restore = unbindAll(unbound);
		try {
			return read({...view, copy: sharingCopier(this.naming.rename)});
		} finally {
			restore();
		}
	}

	/** The call of a library predicate as it stood, if it has since been bound further. An aggregate keeps its result. */
	private callOf(step: Step, goal: Term, view: View): Term | undefined {
		const unbound = unboundAtCall.get(step) ?? this.localsOf(step, view);
		if (unbound.every(({binding}) => binding === null)) return undefined;
		const asCalled = this.whileUnbound(unbound, view, ({copy}) => {
			if (step.parent?.origin instanceof Code) this.naming.learn(step.parent.origin, step.parent.values);
			return copy(goalOf(step)!) as Compound;
		});
		const hasResult = !unboundAtCall.has(step) && asCalled.name !== 'forall';
		return hasResult ? compound(asCalled.functor, asCalled.args.with(-1, (goal as Compound).args.at(-1)!)) : asCalled;
	}

	/** The variables that an aggregate left unbound. `bagof/3` and its kin bind all but those of the template and of `^`. */
	private localsOf(step: Step, {children}: View): readonly Variable[] {
		const solutions = children.get(step)?.findLast(({origin}) => origin instanceof Solutions)?.origin as
			Solutions | undefined;
		if (solutions === undefined) return NONE_UNBOUND;
		if (!GROUPING.has((step.origin as Predicate).functor.name)) return solutions.unbound;
		const restore = unbindAll(solutions.unbound);
		const locals = [step.values[0]!];
		let goal = this.knowledge.unqualify(step.values[1]!, this.knowledge.user).term;
		for (; hasFunctor(goal, CARET); goal = goal.arg(1)) locals.push(goal.first);
		const unbound = unboundIn(locals);
		restore();
		return unbound;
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
		const asCalled = origin instanceof Predicate ? this.callOf(step, goal, view) : undefined;
		const proof: Proof = {
			goal,
			by,
			premises: [],
			clause,
			...(isAggregate && doubtAmong(view.children.get(step)!)),
			...(asCalled !== undefined && {asCalled}),
		};
		const guards = guardsBefore.get(step);
		if (guards)
			proof.failedGuards = guards.map(({clause, call, unbound}) => ({
				clause,
				call: {...call, goal: this.whileUnbound(unbound, view, ({copy}) => copy(call.goal))},
			}));
		if (!clause && truncatedSteps.has(step)) proof.isTruncated = true;
		proofs.push(proof);
		if (by !== 'fact') this.builder.later(() => this.addPremises(step, proof.premises, view, proof));
	}

	/** Reads each solution with its bindings back in force. They stay so until the tasks that it adds are done. */
	private addSolutions({kept, count, search, until}: Solutions, collector: Step, owner: Proof, outer: View): void {
		const locals = this.localsOf(collector, outer);
		const copy = (term: Term): Term => this.whileUnbound(locals, outer, then => then.copy(term));
		const {module, term} = this.knowledge.unqualify(search.goal, search.module);
		owner.failed =
			count === 0 && owner.solutions === undefined ? {...search, goal: copy(term), module, until} : undefined;
		const isGrouped = GROUPING.has((collector.origin as Predicate).functor.name);
		owner.solutions = {seen: count + (owner.solutions?.seen ?? 0), kept: kept.length + (owner.solutions?.kept ?? 0)};
		for (const {record, trail, start, base} of kept.toReversed()) {
			this.builder.later(() => {
				this.builder.later(unbindAll(locals));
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

/** Folds the progress of a goal given to `call/1` into that of the library predicate that called it. */
function joinNeeds(outer: Omit<Need, 'goal'>, inner?: Omit<Need, 'goal'>): Omit<Need, 'goal'> {
	return inner ? {...inner, clause: outer.clause, known: [...outer.known, ...inner.known]} : outer;
}
