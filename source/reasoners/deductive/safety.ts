/**
 * Puts the premises of a rule in an order in which each has the values that it needs, keeping the written order where it
 * can. A rule that has no such order, or leaves a variable of its head without a value, is unsafe.
 *
 *   sink(X) :- \+ edge(X, _), edge(_, X)   →   sink(X) :- edge(_, X), \+ edge(X, _)
 */
import {IMPLIES} from '../../knowledge/constraint-syntax.js';
import {conjunction, conjuncts, disjunction, isNegation} from '../../terms/connectives.js';
import {EQUALS, IF, IS, OR} from '../../terms/names.js';
import {compound, Compound, functor, hasFunctor, type Term, type Variable} from '../../terms/term.js';
import {variablesOf} from '../../terms/walk.js';

export const AGGREGATE = functor('aggregate_all', 3);

const TESTS = new Set(
	String.raw`</2 >/2 =</2 >=/2 =:=/2 =\=/2 ==/2 \==/2 \=/2 @</2 @>/2 @=</2 @>=/2 atom/1 number/1 integer/1`.split(' '),
);

export function isTest(goal: Term): boolean {
	return goal instanceof Compound && TESTS.has(`${goal.name}/${goal.arity}`);
}

export function isDisjunction(goal: Term): goal is Compound & {readonly matched: true} {
	return hasFunctor(goal, OR) && !hasFunctor(goal.arg(0), IF);
}

/** The branches of `A ; B ; C`, or the goal alone. */
function branchesOf(goal: Term): Term[] {
	const branches: Term[] = [];
	for (; isDisjunction(goal); goal = goal.arg(1)) branches.push(goal.arg(0));
	return [...branches, goal];
}

/** Whether `=` or `is` can run, and so give its other side a value. */
export function isReady(goal: Compound, isBound: (term: Term) => boolean): boolean {
	if (goal.functor === EQUALS) return goal.args.some(isBound);
	return isBound(goal.functor === IS ? goal.arg(1) : goal);
}

/** The variables of a body that are not local to a negation or an aggregate. */
export function outerVariables(body: Term): Variable[] {
	return conjuncts(body).flatMap(goal => {
		if (isNegation(goal)) return [];
		if (isDisjunction(goal)) return branchesOf(goal).flatMap(outerVariables);
		return variablesOf(hasFunctor(goal, AGGREGATE) ? goal.arg(2) : goal);
	});
}

/** Whether a goal may need values from the other premises, as a question does. */
type Waits = (goal: Term) => boolean;

/** `binds` are the variables that the goal gives their first values. */
type Arranged = {readonly goal: Term; readonly binds: ReadonlySet<Variable>};

/** Gives the body in a safe order, which is the very same term if it was so already, or else the variable at fault. */
export function arrangeRule(head: Term, body: Term, waits: Waits = () => false): {body: Term} | {unsafe: Variable} {
	const arranged = arrange(body, new Set(), new Set(variablesOf(head)), waits);
	if ('unsafe' in arranged) return arranged;
	const unsafe = variablesOf(head).find(variable => !arranged.binds.has(variable));
	return unsafe ? {unsafe} : {body: arranged.goal};
}

function arrange(
	body: Term,
	given: ReadonlySet<Variable>,
	around: ReadonlySet<Variable>,
	waits: Waits,
): Arranged | {unsafe: Variable} {
	const outer = new Set([...around, ...outerVariables(body)]);
	const written = conjuncts(body);
	// Assumptions are read with the values of their moment, so they wait for every premise that can run without them.
	const isLate = (goal: Term): boolean => hasFunctor(goal, IMPLIES) || waits(goal);
	const left = [...written.filter(goal => !isLate(goal)), ...written.filter(isLate)];
	const goals: Term[] = [];
	const bound = new Set(given);
	const binds = new Set<Variable>();
	while (left.length > 0) {
		let fault: {unsafe: Variable} | undefined;
		const index = left.findIndex(goal => {
			const placed = place(goal, bound, outer, waits);
			if ('unsafe' in placed) {
				fault ??= placed;
				return false;
			}

			goals.push(placed.goal);
			for (const variable of placed.binds) {
				bound.add(variable);
				binds.add(variable);
			}

			return true;
		});
		if (index < 0) return fault!;
		left.splice(index, 1);
	}

	const isSame = goals.every((goal, index) => goal === written[index]);
	return {goal: isSame ? body : conjunction(goals), binds};
}

/** Tries one goal as the next. */
function place(
	goal: Term,
	bound: ReadonlySet<Variable>,
	outer: ReadonlySet<Variable>,
	waits: Waits,
): Arranged | {unsafe: Variable} {
	const missing = (term: Term): Variable[] => variablesOf(term).filter(variable => !bound.has(variable));
	const binding = (term: Term, as = goal): Arranged => ({goal: as, binds: new Set(missing(term))});
	if (!(goal instanceof Compound)) return binding(goal);
	const withArgs = (args: Term[]): Term =>
		args.every((arg, index) => arg === goal.arg(index)) ? goal : compound(goal.functor, args);

	if (isTest(goal) || goal.functor === EQUALS || goal.functor === IS) {
		return isReady(goal, term => missing(term).length === 0)
			? binding(goal)
			: {unsafe: missing(goal.functor === IS ? goal.arg(1) : goal)[0]};
	}

	if (isDisjunction(goal)) {
		const written = branchesOf(goal);
		const branches: Arranged[] = [];
		for (const branch of written) {
			const arranged = arrange(branch, bound, outer, waits);
			if ('unsafe' in arranged) return arranged;
			branches.push(arranged);
		}

		const goals = branches.map(each => each.goal);
		return {
			goal: goals.every((each, index) => each === written[index]) ? goal : disjunction(goals),
			binds: new Set([...branches[0].binds].filter(variable => branches.every(({binds}) => binds.has(variable)))),
		};
	}

	const position = isNegation(goal) ? 0 : goal.functor === AGGREGATE ? 1 : undefined;
	if (position === undefined) return binding(goal);
	const unsafe = missing(goal.arg(position)).find(variable => outer.has(variable));
	const inner = unsafe ? {unsafe} : arrange(goal.arg(position), bound, outer, waits);
	if ('unsafe' in inner) return inner;
	const loose = position === 1 ? missing(goal.arg(0)).find(variable => !inner.binds.has(variable)) : undefined;
	return loose
		? {unsafe: loose}
		: binding(position === 1 ? goal.arg(2) : 0, withArgs(goal.args.with(position, inner.goal)));
}
