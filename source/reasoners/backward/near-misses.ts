import type {Failure} from '../../blackboard/failure.js';
import {copyWithNames, Naming} from '../../blackboard/naming.js';
import type {Clause} from '../../knowledge/clause.js';
import {hasNoEffect} from '../../knowledge/dependencies/classify.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import {slipsBetween} from '../../syntax/spelling.js';
import {conjunction} from '../../terms/connectives.js';
import {mapVariables, sketch} from '../../terms/copy.js';
import {itemsOf} from '../../terms/lists.js';
import {mayUnify} from '../../terms/match.js';
import {COLON, NIL} from '../../terms/names.js';
import {
	argsOf,
	Atom,
	callable,
	compound,
	Compound,
	hasFunctor,
	struct,
	Variable,
	type Callable,
	type Term,
} from '../../terms/term.js';
import {Uncaught} from './exceptions.js';
import type {Machine} from './machine.js';
import {Search} from './search.js';
import {workedOut} from './whynot/arithmetic.js';
import type {World} from './world.js';

const AGGREGATES = new Set(['findall', 'bagof', 'setof', 'aggregate_all', 'aggregate']);
const INFERENCES = 100_000;
const LISTED = 3;
const EXAMINED = 200;

/** Adds to the failure of a call what the call comes nearest to: another value, or clauses that almost match. */
export function addNearMisses(machine: Machine, failure: Failure, goal: Term, module: Module): void {
	const {world} = machine;
	const {predicate, firing} = failure;
	if (predicate === undefined || firing) return;
	const found = predicate.isLibrary ? resultOf(world, goal, module) : keptAnswerOf(world, goal, predicate);
	if (found !== undefined) Object.assign(failure, {found, attempts: []});
	if (predicate.isLibrary) Object.assign(failure, workedOut(goal, world));
	else if (failure.attempts.length === 0) failure.nearest = nearestClauses(machine, predicate, goal);
}

/** For a failed call on variables that have goals waiting: an answer that it has without them, and those goals. */
export function rejectedAnswer(
	machine: Machine,
	{predicate, attempts, cutOff}: Failure,
	goal: Term,
	module: Module,
	naming: Naming,
): Failure['rejected'] {
	const {world} = machine;
	const plain = mapVariables(goal, naming.rename);
	const isQuiet = world.knowledge.dependencies.callsOnly(plain, module, hasNoEffect);
	const free = copyWithNames(plain);
	let answer = isQuiet ? firstValue(world, free, free, module) : undefined;
	if (!isQuiet && predicate?.isPlain && !predicate.isLibrary && attempts.length + cutOff.length === 0) {
		const heads = candidates(machine, predicate, argsOf(goal as Callable)).map(({head}) => head);
		answer = heads.find(head => mayUnify(head, plain));
	}

	if (answer === undefined) return undefined;
	const waiting = new Variable();
	const goals = firstValue(world, struct('copy_term', goal, plain, waiting), waiting, world.knowledge.library);
	if (goals === undefined || goals === NIL) return undefined;
	return {answer, by: conjunction(itemsOf(goals).map(each => asWritten(each, module)))};
}

/** `freeze/2` and `when/2` keep their goal with its module, which the rule did not name. */
function asWritten(waiting: Term, {name}: Module): Term {
	if (!(waiting instanceof Compound) || !['freeze', 'when'].includes(waiting.name)) return waiting;
	const goal = waiting.args.at(-1)!;
	const isQualified = hasFunctor(goal, COLON) && goal.arg(0) === name;
	return isQualified ? compound(waiting.functor, waiting.args.with(-1, goal.arg(1))) : waiting;
}

/** A few clauses that nearly match a goal: in all but one argument or a slip of spelling, or as the only ones there are. */
function nearestClauses(machine: Machine, predicate: Predicate, goal: Term): Clause[] {
	const args = argsOf(goal as Callable);
	const bound = [...args.keys()].filter(index => !(args[index] instanceof Variable));
	for (const free of bound.toReversed()) {
		const found = candidates(machine, predicate, args.with(free, new Variable()));
		const misspelt = found.filter(({head}) => isMisspelt(args[free], argsOf(head)[free]));
		if (misspelt.length > 0) return misspelt.slice(0, LISTED);
		if (bound.length > 1 && found.length > 0) return found.slice(0, LISTED);
	}

	return predicate.clauses.size <= LISTED ? predicate.clauses.all() : [];
}

function isMisspelt(wanted: Term, found: Term): boolean {
	return wanted instanceof Atom && found instanceof Atom && slipsBetween(wanted.name, found.name) !== undefined;
}

/** The clauses after the given one that match a goal. */
export function clausesAfter(machine: Machine, predicate: Predicate, clause: Clause, goal: Term): Clause[] {
	return candidates(machine, predicate, argsOf(goal as Callable)).filter(
		({order, head}) => order > clause.order && machine.canUnify(head, goal),
	);
}

/** What an aggregate finds, when it was called with another result. */
function resultOf(world: World, goal: Term, module: Module): Term | undefined {
	if (!(goal instanceof Compound) || goal.arity !== 3 || !AGGREGATES.has(goal.name) || goal.arg(2) instanceof Variable)
		return undefined;
	const result = new Variable();
	return firstValue(world, struct(goal.name, goal.first, goal.second, result), result, module);
}

/** The answer that a table with modes keeps, when it was called with another. */
function keptAnswerOf(world: World, goal: Term, {tableModes, functor, module}: Predicate): Term | undefined {
	const args = argsOf(goal as Callable);
	if (tableModes.every(({position}) => args[position] instanceof Variable)) return undefined;
	const general = tableModes.reduce((each, {position}) => each.with(position, new Variable()), args);
	const wanted = callable(functor.atom, general);
	return firstValue(world, wanted, wanted, module);
}

function firstValue(world: World, goal: Term, result: Term, module: Module): Term | undefined {
	const search = new Search(world, goal, module, false);
	let isObstructed = false;
	search.machine.mode = {kind: 'dry', obstruct: () => (isObstructed = true)};
	try {
		return search.nextNow(INFERENCES) && !isObstructed ? sketch(result, new Naming().rename) : undefined;
	} catch (error) {
		if (error instanceof Uncaught) return undefined;
		throw error;
	} finally {
		search.close();
	}
}

function candidates(machine: Machine, {clauses}: Predicate, args: readonly Term[]): Clause[] {
	const cursor = clauses.select(args, machine.world.knowledge.generation);
	const found: Clause[] = [];
	while (cursor.upcoming !== null && found.length < EXAMINED) found.push(cursor.take()!);
	return found;
}
