/**
 * What must be run to see whether an update broke a constraint. The constraint held before, so where its body only joins
 * and tests facts, any answer now must use a row that changed, and the search can start from that row:
 *
 *   loan(_, Who), \+ reader(Who, _)   after reader(ann, 30) is erased   →   loan(_, ann), \+ reader(ann, _)
 */
import {Clause} from '../../knowledge/clause.js';
import {withSolver} from '../../knowledge/constraint-syntax.js';
import type {Constraint} from '../../knowledge/constraint.js';
import {holdsOnlyFacts, isSelfContained} from '../../knowledge/dependencies/classify.js';
import type {Reach} from '../../knowledge/dependencies/dependencies.js';
import type {Change} from '../../knowledge/history.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {conjunction, conjuncts} from '../../terms/connectives.js';
import {copyTerm, freshVariables, mapVariables} from '../../terms/copy.js';
import {list} from '../../terms/lists.js';
import {NOT, TRUE} from '../../terms/names.js';
import {functorOf, hasFunctor, isCallable, struct, Variable, type Compound, type Term} from '../../terms/term.js';
import {variablesOf} from '../../terms/walk.js';

/** A rule `check(Row, Body)` to try for a row. An answer is a violation. */
export type Check = {
	readonly constraint: Constraint;
	readonly rule: Clause;
	readonly row: Term;
	readonly isWhole?: boolean;
};

/** The rule for the rows that one premise may match: those added or, if it is negated, those erased. */
type Trigger = {readonly predicate: Predicate; readonly isNegated: boolean; readonly rule: Clause};

type Analysis = {
	readonly stamp: number;
	readonly reach: ReadonlySet<Predicate>;
	readonly whole: Clause;
	readonly triggers: readonly Trigger[] | undefined;
};

/** Past this many changes, one query of the database is taken to be quicker than a look-up for each. */
const MOST_LOOK_UPS = 5000;

const analyses = new WeakMap<Constraint, Analysis>();

/** The predicates on which a constraint may depend. */
export function reachOf(constraint: Constraint, knowledge: Knowledge): ReadonlySet<Predicate> {
	return analysisOf(constraint, knowledge).reach;
}

export function isConstrained(predicate: Predicate, knowledge: Knowledge): boolean {
	return (
		knowledge.declarations.constraints.length > 0 &&
		knowledge.declarations.constraints.some(each => reachOf(each, knowledge).has(predicate))
	);
}

export function wholeCheck(constraint: Constraint, knowledge: Knowledge): Check {
	return {constraint, rule: analysisOf(constraint, knowledge).whole, row: new Variable(), isWhole: true};
}

/** `redefined` are the predicates whose answers have changed in a way that no clause shows. */
export function* checksAfter(
	changes: readonly Pick<Change, 'predicate' | 'clause'>[],
	knowledge: Knowledge,
	redefined: readonly Predicate[] = [],
): Generator<Check> {
	for (const constraint of knowledge.declarations.constraints) {
		const {reach, triggers} = analysisOf(constraint, knowledge);
		const relevant = changes.filter(({predicate}) => reach.has(predicate));
		if (relevant.length === 0 && !redefined.some(predicate => reach.has(predicate))) continue;
		const isBulk = relevant.length > MOST_LOOK_UPS && [...reach].some(({table}) => table !== null);
		if (triggers === undefined || isBulk || relevant.some(({clause}) => !clause.isGround)) {
			yield wholeCheck(constraint, knowledge);
			continue;
		}

		for (const {predicate, isNegated, rule} of triggers) {
			for (const {predicate: changed, clause} of relevant) {
				if (changed === predicate && isNegated === (clause.erased !== 0)) yield {constraint, rule, row: clause.head};
			}
		}
	}
}

function analysisOf(constraint: Constraint, knowledge: Knowledge): Analysis {
	const stamp = knowledge.rulesVersion;
	let analysis = analyses.get(constraint);
	if (analysis?.stamp === stamp) return analysis;
	const reach = wholeReach(constraint, knowledge);
	// There is no telling which tables a view reads.
	const hasView = [...reach].some(({table}) => table?.isView);
	analysis = {
		stamp,
		reach: hasView ? new Set([...reach, ...knowledge.stored]) : reach,
		whole: ruleFor(new Variable(), constraint, [struct('call', wholeBody(constraint, knowledge))]),
		triggers: hasView ? undefined : triggersOf(constraint, knowledge),
	};
	analyses.set(constraint, analysis);
	return analysis;
}

/** A conclusion goes with the facts that it rests on, so a constraint on it depends on those too. */
function wholeReach({body, module}: Constraint, knowledge: Knowledge): Set<Predicate> {
	const {dependencies} = knowledge;
	const reach = new Set<Predicate>();
	const include = (part: Reach): void => {
		for (const predicate of dependencies.widest(part)) reach.add(predicate);
	};

	include(dependencies.reachOf(body, module));
	for (const {concludedBy} of reach)
		for (const rule of concludedBy?.clauses.all() ?? []) include(dependencies.reachOf(rule.body, concludedBy!.module));
	return reach;
}

/** The solver is asked for the variables of the positive premises, which a message shows. */
function wholeBody({body, module}: Constraint, knowledge: Knowledge): Term {
	return withSolver(
		body,
		() => conjuncts(body).flatMap(goal => (hasFunctor(goal, NOT) ? [] : variablesOf(goal))),
		module,
		knowledge,
	);
}

function triggersOf(constraint: Constraint, knowledge: Knowledge): Trigger[] | undefined {
	const predicateOf = (goal: Term): Predicate | undefined =>
		isCallable(goal) ? knowledge.resolve(functorOf(goal), constraint.module) : undefined;
	const isOf =
		(test: (predicate: Predicate) => boolean) =>
		(goal: Term): boolean => {
			const predicate = predicateOf(goal);
			return predicate !== undefined && test(predicate);
		};

	const isStored = isOf(holdsOnlyFacts);
	const isTest = isOf(isSelfContained);
	const goals = conjuncts(constraint.body);
	const joined = goals.filter(isStored);
	const filters = goals.filter(goal => !isStored(goal));
	const shared = variablesOf(list(joined));
	// A filter may wait for the whole join only if the join has nothing more to tell it.
	const mayWait = (filter: Term): boolean => {
		const known = variablesOf(list(goals.slice(0, goals.indexOf(filter)).filter(isStored)));
		return variablesOf(filter).every(variable => known.includes(variable) || !shared.includes(variable));
	};

	const atomOf = (goal: Term): Term => (hasFunctor(goal, NOT) ? goal.arg(0) : goal);
	if (!filters.every(goal => (isStored(atomOf(goal)) || isTest(atomOf(goal))) && mayWait(goal))) return undefined;
	return goals
		.filter(goal => isStored(atomOf(goal)))
		.map(goal => {
			const fresh = freshVariables();
			const row = mapVariables(atomOf(goal), variable => (shared.includes(variable) ? variable : fresh(variable)));
			// A stored row may have gone again since it was added, so it is looked up like the others.
			const others = joined.filter(other => other !== goal || predicateOf(goal)!.table !== null);
			const rule = ruleFor(row, constraint, [...joinOrder(row, others), ...filters, TRUE]);
			return {predicate: predicateOf(row)!, isNegated: hasFunctor(goal, NOT), rule};
		});
}

/** Each goal shares a variable with those before it if any can, so that it is looked up in an index. */
function joinOrder(start: Term, goals: readonly Term[]): Term[] {
	const ordered = [start];
	const waiting = [...goals];
	while (waiting.length > 0) {
		const known = variablesOf(list(ordered));
		const index = waiting.findIndex(goal => variablesOf(goal).some(variable => known.includes(variable)));
		ordered.push(waiting.splice(Math.max(index, 0), 1)[0]);
	}

	return ordered.slice(1);
}

function ruleFor(row: Term, {body}: Constraint, goals: readonly Term[]): Clause {
	const rule = copyTerm(struct(':-', struct('check', row, body), conjunction(goals))) as Compound;
	return new Clause(rule.arg(0) as Compound, rule.arg(1));
}
