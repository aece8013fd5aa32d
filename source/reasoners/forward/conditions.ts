/** What kind each condition of a rule is, and in what order to match them. */
import {Branch, Call, type Code, type Goal} from '../../knowledge/code.js';
import {holdsOnlyFacts} from '../../knowledge/dependencies/classify.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import type {Term} from '../../terms/term.js';
import {variablesOf} from '../../terms/walk.js';

/** A goal that only facts answer. */
export type Pattern = {readonly goal: Call; readonly predicate: Predicate; readonly slots: readonly number[]};

export type Condition = {readonly position: number; readonly slots: readonly number[]} & (
	| ({readonly kind: 'pattern'} & Pattern)
	/** Built-ins that reach nothing of the user's. */
	| {readonly kind: 'test'; readonly goal: Call | Branch}
	/** A negation of patterns and tests. */
	| {readonly kind: 'absence'; readonly goal: Branch; readonly patterns: readonly Pattern[]}
	/** Anything else: backward rules, questions, aggregates. It may change whenever a predicate that it reaches does. */
	| {readonly kind: 'goal'; readonly goal: Call | Branch; readonly reaches: ReadonlySet<Predicate>}
);

export function conditionsOf(code: Code, knowledge: Knowledge): Condition[] {
	expectFacts(code.body, knowledge);
	const slotsOf = (term: Term): number[] => variablesOf(term).map(variable => code.slots.get(variable)!.index);
	const patternOf = (goal: Goal): Pattern | undefined => {
		if (!(goal instanceof Call)) return undefined;
		const predicate = goal.resolve(knowledge)!;
		return predicate.isPlain && holdsOnlyFacts(predicate) ? {goal, predicate, slots: slotsOf(goal.term)} : undefined;
	};

	const isTest = (goal: Goal): boolean => {
		if (goal instanceof Branch) return [goal.test, goal.left, goal.right].flatMap(goalsFrom).every(isTest);
		const predicate = goal instanceof Call ? goal.resolve(knowledge) : undefined;
		return predicate !== undefined && predicate.isLibrary && !predicate.callsGoals;
	};

	return (goalsFrom(code.body) as (Call | Branch)[]).map((goal, position): Condition => {
		const common = {position, slots: slotsOf(goal.term)};
		const pattern = patternOf(goal);
		if (pattern) return {kind: 'pattern', ...common, ...pattern};
		if (isTest(goal)) return {kind: 'test', ...common, goal};
		const denied =
			goal instanceof Branch && goal.kind === 'not'
				? goalsFrom(goal.test)
						.filter(inner => !isTest(inner))
						.map(patternOf)
				: [undefined];
		if (!denied.includes(undefined))
			return {kind: 'absence', ...common, goal: goal as Branch, patterns: denied as Pattern[]};
		return {
			kind: 'goal',
			...common,
			goal,
			reaches: knowledge.dependencies.reachOf(goal.term, goal.setting.module).predicates,
		};
	});
}

/** A name that nothing defines is a fact yet to be added. */
function expectFacts(body: Goal | null, knowledge: Knowledge): void {
	const starts = [body];
	for (const start of starts) {
		for (const goal of goalsFrom(start)) {
			if (goal instanceof Branch) starts.push(goal.test, goal.left, goal.right);
			else if (goal instanceof Call && goal.resolve(knowledge) === undefined)
				knowledge.define(goal.functor, goal.setting.scope).isDynamic = true;
		}
	}
}

function goalsFrom(first: Goal | null): Goal[] {
	const goals: Goal[] = [];
	for (let goal = first; goal !== null; goal = goal.next) goals.push(goal);
	return goals;
}

/**
 * The order in which to match conditions, given the slots that are bound at the start. A pattern that shares a bound
 * variable goes early, so that an index finds its facts. Other conditions keep their order, and run as soon as the
 * patterns written before them have bound their variables. A goal waits for all of those, as it may ask a question.
 */
export function ordered(conditions: readonly Condition[], start: readonly number[]): Condition[] {
	const bound = new Set(start);
	const left = [...conditions];
	const order: Condition[] = [];
	while (left.length > 0) {
		const patterns = left.filter(({kind}) => kind === 'pattern');
		const other = left.find(({kind}) => kind !== 'pattern');
		const holdsUp = ({position, slots}: Condition): boolean =>
			position < other!.position &&
			(other!.kind === 'goal' || slots.some(slot => !bound.has(slot) && other!.slots.includes(slot)));
		const next =
			other && !patterns.some(holdsUp)
				? other
				: (patterns.find(({slots}) => slots.some(slot => bound.has(slot))) ?? patterns[0]);
		order.push(...left.splice(left.indexOf(next), 1));
		if (next.kind !== 'absence') for (const slot of next.slots) bound.add(slot);
	}

	return order;
}
