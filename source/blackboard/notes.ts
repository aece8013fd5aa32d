/** What a run has tried, whether or not its record still holds it: hypotheses, tables and derived relations. */
import type {Clause} from '../knowledge/clause.js';
import type {Code} from '../knowledge/code.js';
import type {Module, Predicate} from '../knowledge/module.js';
import {sketch} from '../terms/copy.js';
import {list} from '../terms/lists.js';
import {matchPattern, mayUnify} from '../terms/match.js';
import {functorOf, type Callable, type Functor, type Term} from '../terms/term.js';
import {variantKey} from '../terms/variants.js';
import {isGround} from '../terms/walk.js';
import {Naming} from './naming.js';
import {THRESHOLD} from './proof.js';
import {goalOf} from './step-goals.js';
import {DeferredProof, Doubt, type Step} from './step.js';

/** Where in the search a goal was tried. */
export type Circumstances = {
	/** The left side of each `=>` around it, the outermost first. Absent where nothing is assumed. */
	readonly assumptions?: readonly Term[];
	readonly isNegated?: boolean;
};

/** A goal with the rules that were tried for it. Only a weighed goal has more than one. */
export type Hypothesis = Circumstances & {
	readonly goal: Term;
	readonly clauses: readonly Clause[];
	/** Absent where it is not in doubt. */
	readonly certainty?: number;
	/** Whether it sums up all the evidence for its goal. */
	readonly isWeighed?: boolean;
};

export type DerivedRelation = {
	readonly predicate: Predicate;
	readonly kind: 'facts' | 'derived' | 'demand';
	readonly adornment?: string;
	/** Absent where the rows have not been counted. */
	readonly size?: number;
	readonly rounds?: number;
	/** The call for which a database derived it. */
	readonly storedFor?: Term;
	readonly isAssumed?: boolean;
};

/** Lists the relations behind one call. Without `mayCount` it must not wait for a database. */
type Relations = (mayCount: boolean) => readonly DerivedRelation[];

export type NotedTable = {
	readonly goal: {readonly term: Term};
	readonly answers: readonly unknown[];
	readonly isComplete: boolean;
};

/** A rule that was entered, with the certainty of the run as it was. */
type Trial = {readonly hypothesis: Hypothesis; readonly before: number; readonly time: number; hasHeld: boolean};

const MOST_HYPOTHESES = 5000;
const MOST_TABLES = 200;
const MOST_CALLS = 20;
const MOST_STEPS_SEARCHED = 5000;

export class Notes {
	/** Whether the run has done more than is noted. */
	isPartial = false;
	/** Each table that was called, and whether that was under assumptions. */
	readonly tables = new Map<NotedTable, boolean>();
	private readonly calls = new Map<unknown, Relations>();
	private readonly trials = new Map<Step, Trial>();
	/** The goals that held or were weighed, each with the number of trials before it. */
	private readonly results: {readonly hypothesis: Hypothesis; readonly time: number}[] = [];
	/** A goal that a fact has answered is no conclusion, and yet is not rejected with the rules that failed for it. */
	private readonly stated: Hypothesis[] = [];
	private readonly tried = new Set<Functor>();

	get isEmpty(): boolean {
		return this.trials.size + this.results.length + this.tables.size + this.calls.size === 0;
	}

	suppose(step: Step, circumstances: Circumstances, certainty: number): void {
		if (!this.admits(this.trials.size, MOST_HYPOTHESES)) return;
		const hypothesis = hypothesisOf(step, circumstances);
		this.trials.set(step, {hypothesis, before: certainty, time: this.trials.size, hasHeld: false});
		this.tried.add(functorOf(hypothesis.clauses[0].head));
	}

	/** The body of a rule has held, and has left the run with this record and certainty. */
	conclude(step: Step, record: Step, certainty: number): void {
		const trial = this.trials.get(step);
		if (trial === undefined) return;
		trial.hasHeld = true;
		if (!this.hasRoom()) return;
		const hypothesis = hypothesisOf(step, trial.hypothesis);
		if (!isFinal(hypothesis, (step.origin as Code).module)) return;
		const own = certainty === 1 || certainty < trial.before ? certainty : certaintySince(step, record, certainty);
		this.addResult(own < 1 ? {...hypothesis, certainty: own} : hypothesis);
	}

	/** Whether another result can be noted. */
	hasRoom(): boolean {
		return this.admits(this.results.length, MOST_HYPOTHESES);
	}

	addResult(hypothesis: Hypothesis): void {
		this.results.push({hypothesis, time: this.trials.size});
	}

	/** Whether it is worth noting that a fact has answered. */
	wantsFact({head}: Clause): boolean {
		return this.tried.has(functorOf(head)) && this.stated.length < MOST_HYPOTHESES;
	}

	addFact(goal: Term, circumstances: Circumstances): void {
		this.stated.push({...circumstances, goal: sketch(goal), clauses: []});
	}

	addTable(table: NotedTable, isAssumed: boolean): void {
		if (!this.tables.has(table) && this.admits(this.tables.size, MOST_TABLES)) this.tables.set(table, isAssumed);
	}

	/** A later call with the same key takes the place of an earlier one. */
	addRelations(key: unknown, relations: Relations): void {
		if (this.calls.has(key) || this.admits(this.calls.size, MOST_CALLS)) this.calls.set(key, relations);
	}

	relations(mayCount: boolean): DerivedRelation[] {
		return [...this.calls.values()].flatMap(relations => relations(mayCount));
	}

	/** What a step was entered to show, if that was noted. */
	hypothesisAt(step: Step): Hypothesis | undefined {
		return this.trials.get(step)?.hypothesis;
	}

	/** The rules among some open steps that have yet to hold. */
	pending(open: readonly Step[]): Hypothesis[] {
		return open.flatMap(step => (this.trials.get(step)?.hasHeld === false ? this.hypothesisAt(step)! : []));
	}

	/**
	 * Sorts the hypotheses, so that no goal is on both sides under the same assumptions. `open` are the steps still at
	 * work, and `known` the goals that hold by other means.
	 */
	verdicts(open: readonly Step[], known: readonly Term[]): {concluded: Hypothesis[]; rejected: Hypothesis[]} {
		const atWork = new Set(open);
		const failed = [...this.trials].flatMap(([step, trial]) => (trial.hasHeld || atWork.has(step) ? [] : trial));
		const results = this.standingResults(failed);
		const concluded = results.filter(({certainty = 1}) => certainty > THRESHOLD);
		const weak = results.filter(({certainty = 1}) => certainty <= THRESHOLD);
		const settled = new Goals([...results, ...this.stated, ...known.map(goal => ({goal, clauses: []}))]);
		const abandoned = failed.map(({hypothesis}) => hypothesis).filter(each => !settled.meets(each));
		return {concluded, rejected: [...weak, ...abandoned]};
	}

	/** After an update a rule may fail for a goal that it gave, and a goal may weigh otherwise. The latest outcome stands. */
	private standingResults(failed: readonly Trial[]): Hypothesis[] {
		const failures = new Map<string, Trial[]>();
		for (const trial of failed) append(failures, keyOf(trial.hypothesis), trial);
		const standing = new Map<string, Hypothesis[]>();
		for (const {hypothesis, time} of this.results) {
			const key = keyOf(hypothesis);
			const {clauses, isWeighed, isNegated} = hypothesis;
			const isOverturned = (trial: Trial): boolean => trial.time >= time && trial.hypothesis.clauses[0] === clauses[0];
			if (failures.get(key)?.some(isOverturned)) continue;
			const earlier = standing.get(key) ?? [];
			const twin = earlier.find(each => each.clauses[0] === clauses[0]);
			const others = isWeighed ? [] : earlier.filter(each => each !== twin);
			standing.set(key, [...others, {...hypothesis, isNegated: isNegated && (twin?.isNegated ?? true)}]);
		}

		return [...standing.values()].flat();
	}

	private admits(count: number, most: number): boolean {
		if (count >= most) this.isPartial = true;
		return count < most;
	}
}

/** A set of goals that tells whether another could be one of them. */
class Goals {
	private readonly ground = new Set<string>();
	private readonly all = new Map<string, Term[]>();
	private readonly open = new Map<string, Term[]>();

	constructor(hypotheses: readonly Hypothesis[]) {
		for (const each of hypotheses) {
			append(this.all, familyOf(each), each.goal);
			if (isGround(each.goal)) this.ground.add(keyOf(each));
			else append(this.open, familyOf(each), each.goal);
		}
	}

	meets(hypothesis: Hypothesis): boolean {
		const {goal} = hypothesis;
		const rivals = (isGround(goal) ? this.open : this.all).get(familyOf(hypothesis)) ?? [];
		return this.ground.has(keyOf(hypothesis)) || rivals.some(rival => mayUnify(rival, goal));
	}
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
	if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

function familyOf({goal, assumptions}: Hypothesis): string {
	return `${(goal as Callable).name} ${assumptions ? variantKey(list([...assumptions])) : ''}`;
}

function keyOf(hypothesis: Hypothesis): string {
	return `${familyOf(hypothesis)} ${variantKey(hypothesis.goal)}`;
}

function hypothesisOf(step: Step, {assumptions, isNegated}: Circumstances): Hypothesis {
	const code = step.origin as Code;
	const naming = new Naming();
	naming.learn(code, step.values);
	return {goal: sketch(goalOf(step)!, naming.rename), clauses: [code.clause!], assumptions, isNegated};
}

/** What a rule gives may yet be weighed against other evidence, beaten in a table with modes, or assumed false. */
function isFinal({goal}: Hypothesis, module: Module): boolean {
	const predicate = module.predicates.get(functorOf(goal as Callable));
	if (predicate === undefined) return true;
	const {isUncertain, tableModes, denials} = predicate;
	return !isUncertain && tableModes.length === 0 && !denials.some(denial => matchPattern(denial, goal));
}

/** The certainty of a rule's own premises, where an earlier premise of the query has made the run's as low as `floor`. */
function certaintySince(start: Step, record: Step, floor: number): number {
	let least = 1;
	let left = MOST_STEPS_SEARCHED;
	for (let step: Step | null = record; step !== null && step !== start && least > floor; step = step.previous) {
		if (left-- === 0) return floor;
		const {origin} = step;
		if (origin instanceof Doubt || origin instanceof DeferredProof) least = Math.min(least, origin.certainty);
	}

	return least;
}
