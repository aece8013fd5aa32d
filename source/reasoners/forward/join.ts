/** Finds the ways in which conditions hold. It runs on the backward machine, so a condition may be any goal, and may ask. */
import {Belief, type Grounds} from '../../blackboard/beliefs.js';
import {THRESHOLD} from '../../blackboard/proof.js';
import {RecordReader} from '../../blackboard/record-reader.js';
import {DeferredProof, Solutions, Step} from '../../blackboard/step.js';
import type {Cursor} from '../../knowledge/clause-store.js';
import {Clause} from '../../knowledge/clause.js';
import type {Code} from '../../knowledge/code.js';
import type {Predicate} from '../../knowledge/module.js';
import {build, type Values} from '../../knowledge/template.js';
import {TRUE} from '../../terms/names.js';
import {deref, functorOf, type Term} from '../../terms/term.js';
import {combine} from '../backward/certainty.js';
import {runPremise} from '../backward/interpreter.js';
import {continuation, FAILURE, Frame, type Machine} from '../backward/machine.js';
import {matchClause} from '../backward/matching.js';
import {LIVE} from '../backward/mode.js';
import type {Condition} from './conditions.js';

export type JoinOptions = {
	/** With a new fact at a position, the facts before it must be older and those after no newer: each match is found once. */
	readonly newest?: {readonly belief: Belief; readonly position: number};
	/** Called, with the bindings in force, for each match. `used` are the conclusions that its goals' proofs used. */
	readonly onMatch: (grounds: Grounds, used: readonly Belief[]) => void;
	/** If given, nothing is asked: a candidate that needs a question is dropped, and this is told. */
	readonly onQuestion?: () => void;
};

export function beliefFor(clause: Clause, predicate: Predicate): Belief {
	return clause.belief ?? new Belief(clause, predicate, true);
}

/** It fails when it has found them all. */
export class Join {
	private readonly grounds: Grounds[number][] = [];
	private readonly used: (readonly Belief[] | undefined)[] = [];

	constructor(
		private readonly code: Code,
		private readonly order: readonly Condition[],
		private readonly values: Values,
		private readonly options: JoinOptions,
	) {
		if (options.newest) this.grounds[options.newest.position] = options.newest.belief;
	}

	from(machine: Machine, index: number): Frame | null {
		if (index === this.order.length) {
			this.options.onMatch(this.grounds, this.used.length === 0 ? NONE : this.used.flatMap(beliefs => beliefs ?? []));
			return null;
		}

		const condition = this.order[index];
		if (condition.kind === 'goal') return this.prove(machine, condition, index);
		if (condition.kind !== 'pattern')
			return runPremise(
				machine,
				condition.goal,
				this.values,
				machine.choice,
				new Frame(resume, FAILURE, null, this, index + 1),
				null,
			);

		const args: Term[] = condition.goal.args.map(argument => deref(build(argument, this.values)));
		const cursor = condition.predicate.clauses.select(args, machine.world.knowledge.generation);
		return cursor.upcoming === null ? null : tryFact(machine, new Frame(tryFact, FAILURE, null, this, index, cursor));
	}

	accept(machine: Machine, index: number, clause: Clause, args: readonly Term[]): Frame | null {
		const {position, predicate} = this.order[index] as Condition & {kind: 'pattern'};
		const {newest} = this.options;
		if (newest && clause.born > newest.belief.clause.born - (position < newest.position ? 1 : 0)) return null;
		if (!matchClause(machine, clause, predicate.module, args, TRUE)) return null;
		this.grounds[position] = beliefFor(clause, predicate);
		return this.from(machine, index + 1);
	}

	/** The goal is recorded even when the query is not, since truth maintenance must know which conclusions it used. */
	private prove(machine: Machine, {goal, position}: Condition, index: number): Frame | null {
		const {onQuestion} = this.options;
		const start = machine.pushChoice(FAILURE);
		if (onQuestion) {
			machine.onDrop((_, next) => ((machine.mode = LIVE), next));
			machine.mode = {
				kind: 'dry',
				obstruct() {
					onQuestion();
					machine.cut(start);
				},
			};
		}

		const root = machine.root ?? machine.record;
		const step = (machine.record = new Step(this.code, this.values, root, machine.record, ++machine.count));
		const proved = continuation(() => {
			this.grounds[position] =
				machine.root === null
					? undefined
					: new RecordReader(machine.world.knowledge, machine.record, step).children(step);
			this.used[position] = conclusionsUsed(machine.record, step, clause =>
				machine.world.knowledge.resolve(functorOf(clause.head), this.code.module),
			);
			return this.from(machine, index + 1);
		});
		return runPremise(machine, goal, this.values, start, proved, step);
	}
}

const NONE: readonly Belief[] = [];

function resume(machine: Machine, {a: join, b: index}: Frame<Join, number>): Frame | null {
	return join.from(machine, index);
}

function tryFact(machine: Machine, frame: Frame<Join, number, Cursor>): Frame | null {
	const {a: join, b: index, c: cursor} = frame;
	const clause = cursor.take()!;
	if (cursor.upcoming !== null) machine.pushChoice(frame);
	return join.accept(machine, index, clause, cursor.args);
}

type PredicateOf = (clause: Clause) => Predicate | undefined;

/** A weighed goal rests on no more evidence than it needs, and on the oldest, which is the last to lead back to it. */
function conclusionsNeeded({evidence}: DeferredProof, predicateOf: PredicateOf): Belief[] {
	const age = (used: readonly Belief[]): number => used.reduce((born, {clause}) => Math.max(born, clause.born), 0);
	const favourable = evidence
		.filter(({weight}) => weight > 0)
		.map(({record, start, weight}) => ({weight, used: conclusionsUsed(record, start, predicateOf)}))
		.sort((a, b) => age(a.used) - age(b.used));
	let certainty = evidence.reduce((sum, {weight}) => combine(sum, Math.min(weight, 0)), 0);
	return favourable.flatMap(({weight, used}) => {
		if (certainty > THRESHOLD) return [];
		certainty = combine(certainty, weight);
		return used;
	});
}

/** The facts in a proof that some forward rule could conclude, given or not: a circle can only run through those. */
function conclusionsUsed(record: Step, start: Step, predicateOf: PredicateOf): Belief[] {
	const found = new Set<Belief>();
	const stretches = [{record, start}];
	for (const stretch of stretches) {
		for (let step = stretch.record; step !== stretch.start; step = step.previous!) {
			const {origin} = step;
			if (origin instanceof Solutions) stretches.push(...origin.kept);
			if (origin instanceof DeferredProof)
				for (const belief of conclusionsNeeded(origin, predicateOf)) found.add(belief);
			if (!(origin instanceof Clause)) continue;
			const predicate = origin.belief?.predicate ?? predicateOf(origin);
			if (predicate?.concludedBy) found.add(beliefFor(origin, predicate));
		}
	}

	return [...found];
}
