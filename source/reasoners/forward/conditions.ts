/** What kind each condition of a rule is, and in what order to match them. */
import {Branch, Call, type Code, type Goal} from '../../knowledge/code.js';
import {holdsOnlyFacts} from '../../knowledge/dependencies/classify.js';
import type {Reach} from '../../knowledge/dependencies/dependencies.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import {yieldsToFacts} from '../../knowledge/later-names.js';
import type {Predicate} from '../../knowledge/module.js';
import {holdsFloats} from '../../knowledge/relation.js';
import {argsOf, functor, Variable, type Callable, type Term} from '../../terms/term.js';
import {someSubterm, variablesOf} from '../../terms/walk.js';

/** A goal that only facts answer. */
export type Pattern = {readonly goal: Call; readonly predicate: Predicate; readonly slots: readonly number[]};

export type Condition = {readonly position: number; readonly slots: readonly number[]} & (
	| ({readonly kind: 'pattern'} & Pattern)
	/** Built-ins that reach nothing of the user's. */
	| {readonly kind: 'test'; readonly goal: Call | Branch}
	/** A negation of patterns and tests. */
	| {readonly kind: 'absence'; readonly goal: Branch; readonly patterns: readonly Pattern[]}
	/** Anything else: backward rules, questions, aggregates. It may change whenever a predicate that it reaches does. */
	| {readonly kind: 'goal'; readonly goal: Call | Branch; readonly reach: Reach}
);

const CLAUSE = functor('clause', 2);

export function conditionsOf(code: Code, knowledge: Knowledge): Condition[] {
	expectFacts(code.body, knowledge);
	const slotsOf = (term: Term): number[] => variablesOf(term).map(variable => code.slots.get(variable)!.index);
	const patternOf = (goal: Goal): Pattern | undefined => {
		if (!(goal instanceof Call)) return undefined;
		const predicate = goal.resolve(knowledge)!;
		// A fact with variables leaves them unbound, so what follows it depends on the order of the conditions.
		const isFacts = predicate.isPlain && holdsOnlyFacts(predicate) && predicate.clauses.isGround;
		return isFacts && !mayWiden(goal, code.body, knowledge) ? {goal, predicate, slots: slotsOf(goal.term)} : undefined;
	};

	const isTest = (goal: Goal): boolean => {
		if (goal instanceof Branch) return [goal.test, goal.left, goal.right].flatMap(goalsFrom).every(isTest);
		const predicate = goal instanceof Call ? goal.resolve(knowledge) : undefined;
		return predicate !== undefined && predicate.isLibrary && !predicate.callsGoals && predicate.functor !== CLAUSE;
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
			reach: wholeReach(goal, knowledge),
		};
	});
}

/**
 * Whether a condition may be given an integer for a column of reals, by itself, by an earlier condition or by another fact.
 * That finds the float only in a call, and must not depend on which fact came last.
 */
function mayWiden(goal: Call, body: Goal | null, knowledge: Knowledge): boolean {
	const predicate = goal.resolve(knowledge)!;
	if (!holdsFloats(predicate, knowledge)) return false;
	const goals = goalsFrom(body) as (Call | Branch)[];
	const position = goals.findIndex(({term}) => someSubterm(term, part => part === goal.term));
	const sources = goals.filter(
		(other, index) =>
			index < position || (index > position && other instanceof Call && !other.resolve(knowledge)?.isLibrary),
	);
	const given = new Set<Term>(sources.flatMap(({term}) => variablesOf(term)));
	return argsOf(goal.term as Callable).some(
		(arg, index) => predicate.columns![index].type === 'real' && (typeof arg === 'number' || given.has(arg)),
	);
}

function wholeReach({term, setting}: Call | Branch, {dependencies}: Knowledge): Reach {
	const reach = dependencies.reachOf(term, setting.module);
	return {...reach, predicates: dependencies.widest(reach)};
}

/** A name that nothing defines is a fact yet to be added. */
function expectFacts(body: Goal | null, knowledge: Knowledge): void {
	const mentioned = new Set<Variable>();
	const isExpected = (goal: Call): boolean => {
		const predicate = goal.resolve(knowledge);
		const [input] = argsOf(goal.term as Callable);
		const lacksInput = input instanceof Variable && !mentioned.has(input);
		for (const variable of variablesOf(goal.term)) mentioned.add(variable);
		if (predicate === undefined) return true;
		return predicate.isLibrary && !goal.setting.scope.isLibrary && yieldsToFacts(goal.functor, lacksInput);
	};

	const starts = [body];
	for (const start of starts) {
		for (const goal of goalsFrom(start)) {
			if (goal instanceof Branch) starts.push(goal.test, goal.left, goal.right);
			else if (goal instanceof Call && isExpected(goal))
				knowledge.define(goal.functor, goal.setting.scope).isDynamic = true;
		}
	}
}

function goalsFrom(first: Goal | null): Goal[] {
	const goals: Goal[] = [];
	for (let goal = first; goal !== null; goal = goal.next) goals.push(goal);
	return goals;
}

/** The slots that a pattern is the first to mention. Only these may be given values before their turn. */
export function freeSlotsOf(conditions: readonly Condition[]): Set<number> {
	const firstMentions = new Map<number, Condition>();
	for (const condition of conditions.toReversed())
		for (const slot of condition.slots) firstMentions.set(slot, condition);
	return new Set([...firstMentions].flatMap(([slot, {kind}]) => (kind === 'pattern' ? slot : [])));
}

/**
 * The order in which to match conditions, given the slots that are bound at the start. A pattern that shares a bound
 * variable goes early, so that an index finds its facts. Any other condition may raise, ask or cut, so it sees what it
 * would as written: it follows all the conditions before it, and no later pattern binds a variable for it.
 */
export function ordered(
	conditions: readonly Condition[],
	start: readonly number[],
	free: ReadonlySet<number>,
): Condition[] {
	const bound = new Set(start);
	const left = [...conditions];
	const order: Condition[] = [];
	while (left.length > 0) {
		const barrier = left.find(({kind}) => kind !== 'pattern')?.position ?? Infinity;
		const isEarly = ({kind, position, slots}: Condition): boolean =>
			kind === 'pattern' &&
			slots.some(slot => bound.has(slot)) &&
			(position < barrier || slots.every(slot => free.has(slot)));
		const next = (left[0].kind === 'pattern' && left.find(isEarly)) || left[0];
		order.push(...left.splice(left.indexOf(next), 1));
		if (next.kind !== 'absence') for (const slot of next.slots) bound.add(slot);
	}

	return order;
}

/** Whether a test may hold in more than one way. */
export function mayRepeat({kind, goal}: Condition, knowledge: Knowledge): boolean {
	if (kind !== 'test') return kind !== 'pattern';
	return goal instanceof Branch ? goal.kind !== 'not' : goal.resolve(knowledge)!.native?.kind !== 'test';
}

/** The predicates that a condition matches fact by fact. */
export function patternsOf(condition: Condition): readonly Pattern[] {
	if (condition.kind === 'pattern') return [condition];
	return condition.kind === 'absence' ? condition.patterns : [];
}
