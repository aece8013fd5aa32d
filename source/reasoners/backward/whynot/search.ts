/** A search on the real machine that watches each premise, and keeps the furthest attempt of each rule. */
import type {Attempt, Diagnosis, Obstacle} from '../../../blackboard/failure.js';
import {copyWithNames, Naming} from '../../../blackboard/naming.js';
import type {Recall} from '../../../blackboard/readings.js';
import {RecordReader} from '../../../blackboard/record-reader.js';
import {premiseAt} from '../../../blackboard/route.js';
import type {Step} from '../../../blackboard/step.js';
import {Branch, Call, Cut, type Goal} from '../../../knowledge/code.js';
import type {Module} from '../../../knowledge/module.js';
import type {Values} from '../../../knowledge/template.js';
import {attributedVariablesOf} from '../../../terms/attributes.js';
import {sketch} from '../../../terms/copy.js';
import {matchPattern} from '../../../terms/match.js';
import {argsOf, deref, Variable, type Callable, type Term} from '../../../terms/term.js';
import {variablesOf} from '../../../terms/walk.js';
import {Uncaught} from '../exceptions.js';
import {callClauses, solve} from '../interpreter.js';
import {continuation, FAILURE, type Frame, type Machine} from '../machine.js';
import {markRight} from '../moments.js';
import {addNearMisses, rejectedAnswer} from '../near-misses.js';
import {Search} from '../search.js';
import type {World} from '../world.js';
import {wasNeverReached} from './arithmetic.js';
import {Attempts, type DeadEnd} from './attempts.js';
import {copyRemainder, laterFailures, type Remainder} from './later-premises.js';
import {Obstacles, TOO_MANY_OBSTACLES} from './obstacles.js';
import {
	conditionAround,
	failuresIn,
	hasElse,
	isCircular,
	isConditional,
	newFailure,
	reasonOf,
	takesFirst,
	type Watch,
	type Watches,
} from './watch.js';

/** Premises are watched this many levels down at first, and half as deep after each allowance of them. */
const FIRST_DEPTH = 2 ** 16;
const PREMISES_A_TIER = 5000;
/** How many choice points are looked through for one that a cut would drop. */
const CHOICES_EXAMINED = 100;
/** The inferences for one later premise and for all of them, and what starting a search counts as. */
const PROBE_INFERENCES = 5000;
const PROBING_INFERENCES = 30_000;
const PROBE_OVERHEAD = 50;

export type SearchOptions = {
	/** Gives what the user typed at a prompt. By default it gives only what they typed there every time. */
	readonly recall?: Recall;
	/** Whether to look past the premise that stopped a rule. */
	readonly looksFurther?: boolean;
};

type Proceed = (next: Frame) => Frame | null;

export class WhynotSearch {
	readonly search: Search;
	private readonly machine: Machine;
	private readonly naming = new Naming();
	private readonly attempts: Attempts;
	private readonly obstacles = new Obstacles();
	private readonly query: Watch;
	/** The premise that each step is working on, or `null` if it is not watched. */
	private readonly open = new WeakMap<Step, Watch | null>();
	private readonly watches = new WeakMap<Step, Watches>();
	/** The alternatives that are the watcher's own, and none of the program's. */
	private readonly notes = new WeakSet<Frame>();
	private readonly remainders = new WeakMap<Attempt, Remainder>();
	private latest: Watch | null = null;
	private watched = 0;
	private spentProbing = 0;
	/** How many goals that another reasoner found no answer to are being tried backwards. */
	private retries = 0;

	constructor(
		world: World,
		goal: Term,
		module: Module,
		private readonly options: SearchOptions = {},
	) {
		const copy = copyWithNames(goal);
		this.search = new Search(world, copy, module, true);
		this.machine = this.search.machine;
		this.machine.rulesLeftToNote = 0;
		this.machine.watch((...premise) => this.watch(...premise));
		this.machine.mode = {
			kind: 'whynot',
			obstruct: (obstacle, asked) => this.obstruct(obstacle, asked),
			currentFailure: () => this.latest?.failure,
			recall: options.recall ?? world.blackboard.readings.recallUnchanging(),
		};
		this.attempts = new Attempts(this.machine, this.naming);
		this.query = {failure: newFailure(this.snapshot(copy)), depth: 0, outputs: []};
	}

	verdict(found: boolean | undefined): Diagnosis {
		const {machine, obstacles} = this;
		if (found) return {verdict: 'holds', proof: machine.run.proof(machine), ...obstacles.caveats()};
		if (found === undefined) return {verdict: 'unfinished', rule: machine.rule ?? undefined, ...obstacles.caveats()};
		const failure = reasonOf(this.query);
		const shown = failuresIn(failure);
		for (const {attempts} of shown) for (const attempt of attempts) this.lookFurther(attempt);
		return {verdict: 'fails', failure, ...obstacles.caveats(shown)};
	}

	interrupted(error: unknown): Diagnosis {
		if (error === TOO_MANY_OBSTACLES) return this.verdict(undefined);
		if (!(error instanceof Uncaught)) throw error;
		const caveats = this.obstacles.caveats();
		if (this.retries > 0) return {verdict: 'unknown', ...caveats};
		return {verdict: 'raises', ball: error.ball, rule: error.rule ?? undefined, ...caveats};
	}

	private obstruct(obstacle: Obstacle, asked?: Term): void {
		let asker: Watch | null | undefined = this.latest;
		while (asker && asker.failure.predicate?.isLibrary !== false) asker = asker.owner;
		const unread = obstacle === 'input' ? (asker ?? this.latest)?.failure.goal : undefined;
		this.obstacles.add(obstacle, asked === undefined ? unread : this.snapshot(asked), this.latest?.failure);
	}

	private watch(
		premise: Call | Branch,
		values: Values,
		step: Step | null,
		next: Frame,
		proceed: Proceed,
	): Frame | null {
		if (premise instanceof Branch && (premise.kind === 'or' || (premise.kind !== 'not' && !hasElse(premise))))
			return proceed(next);
		this.latest = null;
		if (step === null || step.origin !== premise.code) return proceed(next);
		const caller = this.ownerOf(step);
		const owner = premise.setting.isTentative ? conditionAround(premise, this.watches.get(step)) : caller;
		if (!owner || !this.hasRoomAt(owner.depth)) {
			if (owner) owner.failure.isShallow = true;
			this.watches.get(step)?.delete(premise);
			this.open.set(step, null);
			return proceed(caller === null ? next : this.reopening(step, null, next));
		}

		const {machine} = this;
		const {code} = premise;
		this.naming.learn(code, values);
		const term = isConditional(premise) ? premise.condition : premiseAt({goal: premise, isNegated: false})!;
		const goal = code.instance(term, values);
		const watch = this.newWatch(premise, goal, values, owner);
		const watches = this.watches.get(step) ?? new Map<Goal, Watch>();
		this.watches.set(step, watches.set(premise, watch));
		const deadEnd = {owner, step, watches, premise, stopped: watch.failure};
		if (isConditional(premise)) return this.decide(watch, deadEnd, () => proceed(next));
		watch.isLeftOut = caller!.isRetried && wasNeverReached(goal, premise, watches, machine.world);
		if (watch.isLeftOut) return next;
		this.open.set(step, (this.latest = watch));

		const obstacles = this.obstacles.count;
		this.onReturn(() => {
			if (watch.end === undefined) this.noteDeadEnd(deadEnd, goal, this.obstacles.count > obstacles);
		});
		this.retryLater(watch, goal, step);
		const held = continuation(() => {
			watch.end = machine.record;
			if (premise.setting.isTentative || takesFirst(owner)) watch.hadAlternative = this.hasAlternative(watch);
			if (takesFirst(owner)) owner.hadAlternative ||= watch.hadAlternative;
			if (premise.next instanceof Cut && code.clause && this.wouldCutAlternative(owner))
				this.attempts.cutting.add(step);
			return this.reopening(step, watch, next);
		});
		return premise instanceof Call ? proceed(held) : this.deny(premise, step, watch, held);
	}

	private newWatch(premise: Call | Branch, goal: Term, values: Values, owner: Watch): Watch {
		const {knowledge} = this.machine.world;
		const predicate = premise instanceof Call ? premise.resolve(knowledge) : undefined;
		const isDenied = knowledge.suppositions.some(denials => denials.some(each => matchPattern(each, goal)));
		const {code} = premise;
		// The text of a goal given to call/1 holds its values, which may be large.
		const variables = code.clause ? variablesOf(premise.term) : argsOf(premise.term as Callable);
		return {
			failure: {...newFailure(this.snapshot(goal)), predicate, isDenied},
			depth: owner.depth + (isConditional(premise) ? 0 : 1),
			owner,
			premise,
			outputs: variables.filter((each): each is Variable => deref(code.instance(each, values)) instanceof Variable),
			start: this.machine.choice,
		};
	}

	/** Forward and tabled rules do not run under the watcher, so they are tried backwards. They fail, leaving their attempts. */
	private retryLater(watch: Watch, goal: Term, step: Step): void {
		const {predicate, isDenied} = watch.failure;
		const rules = predicate?.concludedBy ?? (predicate?.isTabled && predicate);
		if (!rules) return;
		if (isCircular(watch)) watch.failure.isCircular = true;
		if (watch.failure.isCircular || isDenied) return;
		const retry = continuation(machine => {
			if (watch.end !== undefined) return null;
			watch.isRetried = rules === predicate;
			this.retries++;
			this.onReturn(() => this.retries--);
			return callClauses(machine, rules, argsOf(goal as Callable), FAILURE, step);
		});
		this.notes.add(retry);
		this.machine.pushChoice(retry);
	}

	/** Has something done when the run backtracks to here, unless a cut comes first. */
	private onReturn(act: () => void): void {
		const note = continuation(() => (act(), null));
		this.notes.add(note);
		this.machine.pushChoice(note);
	}

	/** Backtracking may come back into a premise after later ones have run. */
	private reopening(step: Step, watch: Watch | null, next: Frame): Frame {
		return continuation(() => {
			this.onReturn(() => this.open.set(step, watch));
			return next;
		});
	}

	/** Runs an if-then-else. A condition that was not read or not run has not failed, so the rule stops there. */
	private decide(condition: Watch, deadEnd: DeadEnd, enter: () => Frame | null): Frame | null {
		const {count} = this.obstacles;
		const test = enter();
		const {choice} = this.machine;
		const otherwise = choice.alternative;
		choice.alternative = continuation(() => {
			const stopped = reasonOf(condition);
			if (!this.obstacles.blameSince(count, stopped)) return otherwise;
			this.attempts.add({...deadEnd, stopped});
			return null;
		});
		return test;
	}

	/** Runs a negation, keeping the proof that defeats it. */
	private deny(negation: Branch, step: Step, {failure, depth}: Watch, next: Frame): Frame | null {
		const {machine} = this;
		const {knowledge} = machine.world;
		const goal = negation.code.instance(negation.condition, step.values);
		const {test} = negation;
		const isQuestion = test instanceof Call && test.next === null && test.resolve(knowledge)?.askables.length;
		const inside: Watch = {failure: newFailure(this.snapshot(goal)), depth, outputs: []};
		const {count} = this.obstacles;
		const choice = machine.pushChoice(
			continuation(() => {
				if (this.obstacles.blameSince(count, failure)) return null;
				failure.reply = reasonOf(inside).reply;
				markRight(machine, negation, step.values);
				return next;
			}),
		);
		this.open.set(step, isQuestion ? inside : null);
		const refuted = continuation(() => {
			const reader = new RecordReader(knowledge, machine.record, choice.record);
			failure.refutation = reader.children(step);
			machine.cut(choice.previous);
			return null;
		});
		return solve(machine, goal, refuted, step, negation.setting.module);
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

	/** Whether a cut now would keep a call that has values to find from looking for others. */
	private wouldCutAlternative(watch: Watch): boolean {
		return watch.outputs.length > 0 && watch.failure.predicate?.isLibrary === false && this.hasAlternative(watch);
	}

	private hasAlternative({start}: Watch): boolean {
		let {choice} = this.machine;
		for (let left = CHOICES_EXAMINED; choice.age > start!.age && left > 0; choice = choice.previous, left--)
			if (choice.alternative !== FAILURE && !this.notes.has(choice.alternative)) return true;
		return false;
	}

	private noteDeadEnd(deadEnd: DeadEnd, goal: Term, wasObstructed: boolean): void {
		const kept = this.attempts.add(deadEnd);
		if (kept === undefined) return;
		const {machine, naming} = this;
		const {knowledge} = machine.world;
		const {stopped, premise, owner} = deadEnd;
		const {module} = premise.setting;
		addNearMisses(machine, stopped, goal, module);
		if (attributedVariablesOf(goal).length > 0 && !stopped.isShallow && !stopped.isDenied) {
			// A goal that was woken may have wanted a reply, and so has ruled nothing out.
			if (!wasObstructed) stopped.rejected = rejectedAnswer(machine, stopped, goal, module, naming);
			else if (stopped.attempts.length === 0) stopped.obstacle ??= this.obstacles.latest;
		}

		const premises = this.options.looksFurther ? copyRemainder(deadEnd, kept.unreached, naming) : undefined;
		if (premises === undefined) return;
		const {generation} = knowledge;
		this.remainders.set(kept.attempt, {premises, module, generation, predicate: owner.failure.predicate});
		// Most attempts are never shown, so they wait for the verdict. But assumptions will be gone by then.
		if (knowledge.isSupposing) this.lookFurther(kept.attempt);
	}

	private lookFurther(attempt: Attempt): void {
		const remainder = this.remainders.get(attempt);
		this.remainders.delete(attempt);
		if (remainder === undefined || this.spentProbing >= PROBING_INFERENCES) return;
		const {knowledge} = this.machine.world;
		const leave = knowledge.timeline.detour(remainder.generation);
		if (leave === undefined) return;
		try {
			const later = laterFailures(remainder, knowledge, goal => this.probe(goal, remainder.module));
			if (later.length > 0) attempt.later = later;
		} finally {
			leave();
		}
	}

	private probe(goal: Term, module: Module): readonly Attempt[] | 'holds' | undefined {
		if (this.spentProbing >= PROBING_INFERENCES) return undefined;
		const probe = new WhynotSearch(this.machine.world, goal, module);
		try {
			const found = probe.search.nextNow(PROBE_INFERENCES);
			if (found === undefined || probe.obstacles.count > 0) return undefined;
			return found ? 'holds' : probe.query.failure.attempts;
		} catch (error) {
			if (error instanceof Uncaught || error === TOO_MANY_OBSTACLES) return undefined;
			throw error;
		} finally {
			this.spentProbing += PROBE_OVERHEAD + probe.machine.inferences;
			probe.search.close();
		}
	}

	private snapshot(term: Term): Term {
		return sketch(term, this.naming.rename);
	}
}
