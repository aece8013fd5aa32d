/** Finds the ways in which conditions hold. It runs on the backward machine, so a condition may be any goal, and may ask. */
import {forMatch} from '../../blackboard/belief-proofs.js';
import {Belief, beliefFor, type Grounds} from '../../blackboard/beliefs.js';
import {RecordReader} from '../../blackboard/record-reader.js';
import {Step} from '../../blackboard/step.js';
import type {Cursor} from '../../knowledge/clause-store.js';
import {Clause} from '../../knowledge/clause.js';
import {Branch, type Code} from '../../knowledge/code.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import {build, type Values} from '../../knowledge/template.js';
import {copyWithAttributes} from '../../terms/attributes.js';
import {itemsOf, list} from '../../terms/lists.js';
import {TRUE} from '../../terms/names.js';
import {deref, functorOf, isAtomic, Variable, type Term} from '../../terms/term.js';
import {runPremise} from '../backward/interpreter.js';
import {continuation, FAILURE, Frame, type Choice, type Machine} from '../backward/machine.js';
import {matchClause} from '../backward/matching.js';
import type {Condition} from './conditions.js';
import {conclusionsUsed} from './used.js';

export type JoinOptions = {
	/** With a new fact at a position, the facts before it must be older and those after no newer: each match is found once. */
	readonly newest?: {readonly belief: Belief; readonly position: number};
	/** Called, with the bindings in force, for each match. `used` are the conclusions that its goals' proofs used. */
	readonly onMatch: (grounds: Grounds, used: readonly Belief[]) => void;
	/** Whether the proofs of goals are wanted even if the query records none. */
	readonly needsProofs?: boolean;
};

/** It fails when it has found them all. */
export class Join {
	private readonly grounds: Grounds[number][] = [];
	private readonly used: (readonly Belief[] | undefined)[] = [];
	/** The choice points from which the goals in progress began, the innermost last. */
	private readonly starts: Choice[] = [];
	private step: Step | undefined;

	constructor(
		private readonly code: Code,
		private readonly order: readonly Condition[],
		private readonly values: Values,
		private readonly options: JoinOptions,
	) {
		if (options.newest) this.grounds[options.newest.position] = options.newest.belief;
	}

	/** Goals are recorded even when the query is not, since truth maintenance must know which conclusions they used. */
	record(machine: Machine): void {
		const root = machine.root ?? machine.record;
		this.step = machine.record = new Step(this.code, this.values, root, machine.record, ++machine.count);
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
				// A branch notes the way that it went only if it is recorded.
				condition.goal instanceof Branch ? machine.root : null,
			);

		const args: Term[] = condition.goal.args.map(argument => deref(build(argument, this.values)));
		const {newest} = this.options;
		if (condition.position === newest?.position) return this.accept(machine, index, newest.belief.clause, args);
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

	/** Gives up the goal in progress, whose answers cannot be known, and goes on with the next candidate. */
	abandonGoal(machine: Machine): void {
		machine.cut(this.starts.at(-1)!);
	}

	private prove(machine: Machine, {goal, position}: Condition, index: number): Frame | null {
		const start = machine.pushChoice(continuation(() => (this.starts.pop(), null)));
		this.starts.push(start);
		const step = this.step!;
		const proved = continuation(() => {
			if (machine.root !== null || this.options.needsProofs)
				this.grounds[position] = forMatch(() =>
					new RecordReader(machine.world.knowledge, machine.record, start.record).premise(step, goal),
				);
			this.used[position] = conclusionsUsed(machine.record, start.record, clause =>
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

/** A copy of the values of a rule's variables. Most are constants or unbound, and need no walk over terms. */
export function copyValues(values: Values, {hasCoroutines}: Knowledge): Values {
	const copies = values.map(value => deref(value!));
	for (let index = 0; index < copies.length; index++) {
		const value = copies[index];
		if (isAtomic(value)) continue;
		if (!(value instanceof Variable) || hasCoroutines || copies.includes(value, index + 1))
			return itemsOf(copyWithAttributes(list(values as Term[])));
		copies[index] = new Variable();
	}

	return copies;
}
