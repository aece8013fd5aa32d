/**
 * Finds why a goal has no answer by running it again on the real machine, so that cuts and updates act as they did,
 * while watching each premise. Output is muted, nothing is asked and every update is undone.
 */
import type {Attempt, Diagnosis, Failure, Obstacle} from '../../blackboard/failure.js';
import {copyWithNames, Naming} from '../../blackboard/naming.js';
import type {PastGoal} from '../../blackboard/proof.js';
import {RecordReader} from '../../blackboard/record-reader.js';
import {premiseAt, route, valuesAt} from '../../blackboard/route.js';
import type {Step} from '../../blackboard/step.js';
import type {Clause} from '../../knowledge/clause.js';
import {Branch, Call} from '../../knowledge/code.js';
import type {Module} from '../../knowledge/module.js';
import type {Values} from '../../knowledge/template.js';
import {isVariant} from '../../terms/compare.js';
import {conjuncts} from '../../terms/connectives.js';
import {sketch} from '../../terms/copy.js';
import {list} from '../../terms/lists.js';
import {matchPattern} from '../../terms/match.js';
import {CUT} from '../../terms/names.js';
import {argsOf, functorOf, hasFunctor, type Callable, type Term} from '../../terms/term.js';
import {Uncaught} from './exceptions.js';
import {callClauses, markRight, solve} from './interpreter.js';
import {continuation, FAILURE, type Frame, type Machine} from './machine.js';
import {clausesAfter, keptAnswerOf, nearestClauses, resultOf} from './near-misses.js';
import {Search} from './search.js';
import type {World} from './world.js';

const PATIENT_INFERENCES = 2_000_000;
const HASTY_INFERENCES = 20_000;
/** Premises are watched this many levels down at first, and half as deep after each allowance of them. */
const FIRST_DEPTH = 2 ** 16;
const PREMISES_A_TIER = 5000;
const MOST_OBSTACLES = 1000;
const TRIES_LISTED = 3;
/** The tries of a recursive rule are summed up, not listed, so more of them are kept. */
const RECURSIVE_TRIES = 100;

export type Case = PastGoal & {readonly typed?: readonly string[]};

/**
 * For `whynot`: it takes its time, and can be interrupted. Given a query that has failed, it starts from the clauses
 * that the query started from, if they are remembered, and is typed the same lines.
 */
export async function diagnose(
	world: World,
	{goal, module, generation, typed}: Case,
	signal?: AbortSignal,
): Promise<Diagnosis> {
	const leave = world.knowledge.timeline.detour(generation);
	const whynot = new WhynotSearch(world.dryRun(leave && typed), goal, module);
	const end = leave ?? world.knowledge.timeline.detour()!;
	try {
		return whynot.verdict(await whynot.search.next(signal, PATIENT_INFERENCES));
	} catch (error) {
		return whynot.interrupted(error);
	} finally {
		whynot.search.close();
		end();
	}
}

/** For a negated premise: a short search among the clauses of its time. There is none if they are forgotten. */
export function diagnoseAt(world: World, {goal, module, generation}: PastGoal): Diagnosis | undefined {
	const leave = world.knowledge.timeline.detour(generation);
	if (leave === undefined) return undefined;
	const whynot = new WhynotSearch(world.dryRun(), goal, module);
	try {
		return whynot.verdict(whynot.search.nextNow(HASTY_INFERENCES));
	} catch (error) {
		return whynot.interrupted(error);
	} finally {
		whynot.search.close();
		leave();
	}
}

/** A call being watched. It collects the attempts of its rules, in case it ends without an answer. */
type Watch = {
	readonly failure: Failure;
	readonly depth: number;
	readonly owner?: Watch;
	/** For a library predicate: the goal given to it that the attempts belong to. */
	inner?: Step;
};

class WhynotSearch {
	readonly search: Search;
	private readonly machine: Machine;
	private readonly naming = new Naming();
	/** Each goal that was not asked, and whether it was a watched premise. */
	private readonly unasked: [Term, boolean][] = [];
	private readonly query: Watch;
	/** The premise that each step is working on, or `null` if it is not watched. */
	private readonly open = new WeakMap<Step, Watch | null>();
	private latest: Watch | null = null;
	private watched = 0;
	private obstacles = 0;

	constructor(world: World, goal: Term, module: Module) {
		const copy = copyWithNames(goal);
		this.search = new Search(world, copy, module, true);
		this.machine = this.search.machine;
		this.machine.rulesLeftToNote = 0;
		this.machine.watch((...premise) => this.watch(...premise));
		this.machine.mode = {
			kind: 'whynot',
			obstruct: (obstacle, asked) => this.obstruct(obstacle, asked),
			currentFailure: () => this.latest?.failure,
		};
		this.query = {failure: newFailure(this.snapshot(copy)), depth: 0};
	}

	verdict(found: boolean | undefined): Diagnosis {
		const {machine} = this;
		const caveats = this.caveats(found);
		if (found) return {verdict: 'holds', proof: machine.run.proof(machine), ...caveats};
		if (found === false) return {verdict: 'fails', failure: this.failure(), ...caveats};
		return {verdict: 'unfinished', rule: machine.rule ?? undefined, ...caveats};
	}

	interrupted(error: unknown): Diagnosis {
		if (error === TOO_MANY_OBSTACLES) return this.verdict(undefined);
		if (!(error instanceof Uncaught)) throw error;
		return {verdict: 'raises', ball: error.ball, rule: error.rule ?? undefined, ...this.caveats()};
	}

	private caveats(holds = false): Pick<Diagnosis, 'unasked' | 'isObstructed'> {
		return {
			unasked: this.unasked.flatMap(([goal, isShown]) => (isShown && !holds ? [] : goal)),
			isObstructed: this.obstacles > 0,
		};
	}

	/** A query of one goal fails as that goal does. */
	private failure(): Failure {
		const {failure} = this.query;
		const [attempt] = failure.attempts;
		return attempt && isVariant(attempt.stopped.goal, failure.goal) ? attempt.stopped : failure;
	}

	private obstruct(obstacle: Obstacle, goal?: Term): void {
		// A program that asks until it gets a reply would go round for ever.
		if (++this.obstacles > MOST_OBSTACLES) throw TOO_MANY_OBSTACLES;
		if (this.latest !== null) this.latest.failure.obstacle = obstacle;
		if (goal === undefined || this.unasked.some(([other]) => isVariant(other, goal))) return;
		this.unasked.push([this.snapshot(goal), this.latest !== null]);
	}

	private watch(
		premise: Call | Branch,
		values: Values,
		step: Step | null,
		next: Frame,
		proceed: (next: Frame) => Frame | null,
	): Frame | null {
		if (premise instanceof Branch && premise.kind !== 'not') return proceed(next);
		this.latest = null;
		if (step === null || step.origin !== premise.code) return proceed(next);
		const owner = this.ownerOf(step);
		if (owner === null || premise.setting.isTentative || !this.hasRoomAt(owner.depth)) {
			if (owner !== null && !premise.setting.isTentative) owner.failure.isShallow = true;
			this.open.set(step, null);
			return proceed(owner === null ? next : this.reopening(step, null, next));
		}

		const {machine} = this;
		const {code} = premise;
		this.naming.learn(code, values);
		const goal = code.instance(premiseAt({goal: premise, isNegated: false})!, values);
		const predicate = premise instanceof Call ? premise.resolve(machine.world.knowledge) : undefined;
		const isDenied = machine.world.knowledge.suppositions.some(denials =>
			denials.some(each => matchPattern(each, goal)),
		);
		const watch: Watch = {
			failure: {...newFailure(this.snapshot(goal)), predicate, isDenied},
			depth: owner.depth + 1,
			owner,
		};
		this.open.set(step, (this.latest = watch));

		let hasHeld = false;
		machine.pushChoice(
			continuation(() => {
				if (!hasHeld) this.noteDeadEnd(owner, step, premise, watch.failure, goal);
				return null;
			}),
		);
		const rules = predicate?.concludedBy ?? (predicate?.isTabled && predicate);
		if (rules && isCircular(watch)) watch.failure.isCircular = true;
		else if (rules && !isDenied) {
			// Forward and tabled rules do not run under the watcher, so they are tried backwards. They fail, leaving their attempts.
			machine.pushChoice(
				continuation(() => (hasHeld ? null : callClauses(machine, rules, argsOf(goal as Callable), FAILURE, step))),
			);
		}

		const held = continuation(() => ((hasHeld = true), this.reopening(step, watch, next)));
		return premise instanceof Call ? proceed(held) : this.deny(premise, step, watch.failure, held);
	}

	/** Backtracking may come back into a premise after later ones have run. */
	private reopening(step: Step, watch: Watch | null, next: Frame): Frame {
		return continuation(machine => {
			machine.pushChoice(continuation(() => (this.open.set(step, watch), null)));
			return next;
		});
	}

	/** Runs a negation, keeping the proof that defeats it. */
	private deny(negation: Branch, step: Step, failure: Failure, next: Frame): Frame | null {
		const {machine} = this;
		const {knowledge} = machine.world;
		const choice = machine.pushChoice(continuation(() => (markRight(machine, negation, step.values), next)));
		this.open.set(step, null);
		const refuted = continuation(() => {
			const reader = new RecordReader(knowledge, machine.record, choice.record);
			failure.refutation = reader.children(step);
			machine.cut(choice.previous);
			return null;
		});
		return solve(
			machine,
			negation.code.instance(negation.condition, step.values),
			refuted,
			step,
			negation.setting.module,
		);
	}

	/** The watched call that a step works for. Library predicates in between have no premises of their own. */
	private ownerOf(step: Step): Watch | null {
		for (let above = step.parent; above !== null; above = above.parent) {
			const watch = this.open.get(above);
			if (watch !== undefined) return watch;
		}

		return this.query;
	}

	private hasRoomAt(depth: number): boolean {
		const deepest = FIRST_DEPTH >> Math.min(Math.floor(this.watched / PREMISES_A_TIER), 15);
		if (depth >= deepest) return false;
		this.watched++;
		return true;
	}

	/** A premise has failed without ever holding. The bindings are back as they were when it was called. */
	private noteDeadEnd(owner: Watch, step: Step, premise: Call | Branch, stopped: Failure, goal: Term): void {
		const {code} = premise;
		const clause = code.clause ?? undefined;
		const held: Term[] = [];
		for (const stop of route(code, step.values, branch => branch !== premise)) {
			if (stop.goal === premise) break;
			held.push(this.snapshot(code.instance(premiseAt(stop) ?? CUT, valuesAt(stop, step.values))));
		}

		const {failure} = owner;
		if (held.includes(CUT) && clause && failure.predicate)
			failure.cutOff = clausesAfter(this.machine, failure.predicate, clause, failure.goal);
		if (clause === undefined && owner.inner !== step) {
			// What stops forall/2 or maplist/2 is the last goal that it tried.
			failure.attempts.length = 0;
			owner.inner = step;
		}

		const isKept = addAttempt(failure.attempts, {clause, held: held.map(goal => ({goal})), stopped, others: 0});
		const {predicate} = stopped;
		const {world} = this.machine;
		let found: Term | undefined;
		if (isKept && predicate && !stopped.firing)
			found = predicate.isLibrary
				? resultOf(world, goal, premise.setting.module)
				: keptAnswerOf(world, goal, predicate);
		if (found !== undefined) Object.assign(stopped, {found, attempts: []});
		if (isKept && predicate?.isLibrary === false && stopped.attempts.length === 0)
			stopped.nearest = nearestClauses(this.machine, predicate, goal);
	}

	private snapshot(term: Term): Term {
		return sketch(term, this.naming.rename);
	}
}

const TOO_MANY_OBSTACLES = new Error('too many obstacles');

function isCircular({failure, owner}: Watch): boolean {
	for (let above = owner; above?.owner; above = above.owner)
		if (isVariant(above.failure.goal, failure.goal)) return true;
	return false;
}

function newFailure(goal: Term): Failure {
	return {goal, attempts: [], cutOff: [], nearest: [], isShallow: false};
}

/** Of the tries of one rule, only those that got furthest say anything. Returns whether this one is kept. */
function addAttempt(attempts: Attempt[], attempt: Attempt): boolean {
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
