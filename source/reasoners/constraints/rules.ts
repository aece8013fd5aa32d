/** HH¬(C) as the solver sees it, and what the solver makes of it. */
import type {Clause} from '../../knowledge/clause.js';
import type {Relator} from '../../knowledge/constraint-syntax.js';
import type {Predicate} from '../../knowledge/module.js';
import type {PrologError} from '../../terms/errors.js';
import type {Term, Variable} from '../../terms/term.js';
import {Disjunction} from './systems/disjunction.js';
import type {Region} from './systems/region.js';
import {Unknown, type Operand} from './systems/system.js';

export type Expression = Operand | Operation | Aggregate;

export class Operation {
	constructor(
		readonly name: string,
		readonly args: readonly Expression[],
	) {}
}

/** Its rows are the values of `locals` for which the goal holds. */
export class Aggregate {
	constructor(
		readonly name: string,
		readonly goal: Goal,
		readonly locals: readonly Unknown[],
		readonly measure: Unknown | undefined,
	) {}
}

/** What the variables of a term stand for. */
export type Scope = ReadonlyMap<Variable, Unknown>;

export type Form =
	| {readonly kind: 'call'; readonly relation: Relation; readonly args: readonly Operand[]}
	| {readonly kind: 'compare'; readonly relator: Relator; readonly left: Expression; readonly right: Expression}
	| {readonly kind: 'and' | 'or'; readonly goals: readonly Goal[]}
	/** `whole` is a constraint such as `X in 1..3`, which is solved by its parts and explained as one. */
	| {readonly kind: 'not' | 'whole'; readonly goal: Goal}
	| {readonly kind: 'all'; readonly goal: Goal; readonly bound: readonly Unknown[]}
	| {
			readonly kind: 'assume';
			readonly goal: Goal;
			readonly rules: readonly Rule[];
			readonly parameters: readonly Unknown[];
	  };

/** `ex` leaves no trace: its variable is one more unknown of the rule. */
export type Goal<Kind = Form['kind']> = Form & {
	readonly kind: Kind;
	readonly term: Term;
	readonly scope: Scope;
	/** Later goals have higher ones. */
	readonly position: number;
	/** The unknowns that it shares with what is around it. */
	readonly free: readonly Unknown[];
};

export type Rule = {
	readonly relation: Relation;
	readonly clause: Clause;
	readonly head: readonly Operand[];
	readonly body: Goal;
	/** Whether it takes its tuples away from those of the clauses before it. */
	readonly isDenial: boolean;
};

/** One way in which goals hold: where they do, and the steps that showed it, the latest first. */
export type Way = {
	readonly region: Region;
	readonly steps: Step | null;
	/** The goals that have been put off until more is known. */
	readonly waiting: readonly Goal[];
	/** Whether it uses a tuple that the rule has not been tried with before. */
	readonly isFresh: boolean;
};

export type Step = {
	readonly goal: Goal;
	readonly before: Region;
	readonly after: Region;
	readonly previous: Step | null;
} & Grounds;

export type Grounds = {
	readonly tuple?: Tuple;
	/** The ways of the goal inside a quantifier or an implication, or the rows of an aggregate. */
	readonly inner?: readonly Way[];
	readonly isAggregate?: boolean;
	/** Whether assumptions were in force. */
	readonly isHypothetical?: boolean;
};

/** A set of rows, as a region over a relation's columns and the free variables of the assumptions in force. */
export type Tuple = {
	readonly region: Region;
	readonly clause: Clause;
	/** Absent for a ground fact. */
	readonly derivation?: {readonly rule: Rule; readonly way: Way};
};

/** A clause, with the constants of its head as a region. A ground fact has no rule, and is its own tuple. */
export type Definition = Tuple & {readonly position: number; readonly rule?: Rule};

export type Fault = {readonly clause?: Clause; readonly error: PrologError};

export class Relation {
	readonly columns: readonly Unknown[];
	readonly definitions = new Disjunction<Definition>();
	hasRules = false;
	/** Whether one of its rules assumes something. */
	assumes = false;
	/** Whatever needs the relation raises the first of these. */
	readonly faults: Fault[] = [];

	constructor(readonly predicate: Predicate) {
		this.columns = Array.from({length: predicate.functor.arity}, () => new Unknown());
	}
}

/** The goals directly inside one. */
export function partsOf(goal: Goal): readonly Goal[] {
	if (goal.kind === 'compare')
		return [goal.left, goal.right].flatMap(leavesOf).flatMap(leaf => (leaf instanceof Aggregate ? leaf.goal : []));
	if (goal.kind === 'call') return [];
	return 'goals' in goal ? goal.goals : [goal.goal];
}

export function leavesOf(expression: Expression): (Operand | Aggregate)[] {
	return expression instanceof Operation ? expression.args.flatMap(leavesOf) : [expression];
}

/** A goal and all those inside it, in the order written. */
export function goalsIn(goal: Goal): Goal[] {
	return [goal, ...partsOf(goal).flatMap(goalsIn)];
}
