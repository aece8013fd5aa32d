/** Runs clauses from their templates: facts, dynamic predicates, and code that is not hot enough to compile. */
import {guardsBefore, unboundAtCall, type GuardNote, type Step} from '../../blackboard/step.js';
import type {Cursor} from '../../knowledge/clause-store.js';
import {checkBody, type Clause} from '../../knowledge/clause.js';
import {
	Branch,
	Call,
	codeOf,
	codeOfGoal,
	isControl,
	isInspection,
	WENT_LEFT,
	type Code,
	type Goal,
} from '../../knowledge/code.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import {asPattern} from '../../knowledge/relation.js';
import {build, fill, type Values} from '../../knowledge/template.js';
import {expectCallable} from '../../terms/expect.js';
import {COLON} from '../../terms/names.js';
import {
	argsOf,
	Atom,
	callable,
	compound,
	Compound,
	deref,
	functorOf,
	hasFunctor,
	Variable,
	type Callable,
	type Term,
} from '../../terms/term.js';
import {unboundIn} from '../../terms/unbound.js';
import {lowerCertainty} from './doubt.js';
import {FAILURE, Frame, type Choice, type Machine, type Reasoner} from './machine.js';
import {isBareFact, matchFact, matchHead} from './matching.js';
import {failedGuards, inspected, markInspection, markRight, type Trial} from './moments.js';
import {noteFact, noteRule} from './noting.js';
import {callUnknown} from './unknown.js';

/** A compiled predicate, or a compiled clause: see compile/clauses.ts. */
export type Entry = (machine: Machine, next: Frame, parent: Step | null, mask: number, ...args: Term[]) => Frame | null;
export type ClauseEntry = (
	machine: Machine,
	next: Frame,
	parent: Step | null,
	cut: Choice,
	args: readonly Term[],
) => Frame | null;

/** `call/1`: runs a goal, opaque to cut. */
export function solve(
	machine: Machine,
	goal: Term,
	next: Frame,
	parent: Step | null,
	from = machine.module,
): Frame | null {
	return solveClosure(machine, [goal], next, parent, from);
}

/** `call/N`: the first term is a goal that lacks the others as its last arguments. */
export function solveClosure(
	machine: Machine,
	terms: readonly Term[],
	next: Frame,
	parent: Step | null,
	from = machine.module,
): Frame | null {
	const {knowledge} = machine.world;
	const {module: scope, context: module, term} = knowledge.unqualify(terms[0], from);
	const closure = expectCallable(term);
	const args = withExtra(closure, terms);
	const functor =
		terms.length === 1
			? functorOf(closure)
			: (closure instanceof Atom ? closure : closure.functor.atom).functor(args.length);
	const recorder = module.isLibrary ? null : parent;
	if (isControl(functor, module) || machine.watcher !== null) {
		const goal = callable(functor.atom, args);
		checkBody(goal);
		const code = codeOfGoal(
			scope === module ? goal : compound(COLON, [scope.name, goal]),
			module,
			machine.rule,
			knowledge,
		);
		const values = newValues(code);
		const step = recorder ? machine.enter(code, values, recorder) : parent;
		return new Frame(resumeBody, next, step, code.body, values, machine.choice);
	}

	const predicate = knowledge.resolve(functor, scope);
	if (predicate === undefined) return callUnknown(machine, functor, module);
	if (recorder && predicate.isLibrary) {
		// No clause stands above this goal to show it, so even a leaf gets a step.
		const step = machine.enter(predicate, args, recorder);
		if (step !== null && isInspection(functor)) unboundAtCall.set(step, unboundIn(inspected(functor, args)));
		parent = predicate.callsGoals || predicate.signature?.reads ? step : null;
	}

	return call(machine, predicate, args, module, next, parent);
}

/** An array that is made at its full size is several times cheaper than one that grows. */
function withExtra(closure: Callable, terms: readonly Term[]): Term[] {
	if (terms.length === 1) return argsOf(closure);
	const own = closure instanceof Atom ? 0 : closure.arity;
	const args = new Array<Term>(own + terms.length - 1);
	for (let index = 0; index < args.length; index++)
		args[index] = index < own ? (closure as Compound).arg(index) : terms[index - own + 1];
	return args;
}

/** `solve` as it would act now, for a built-in that calls a goal later, when other clauses have run. */
export function solver(machine: Machine): (goal: Term, next: Frame, parent: Step | null) => Frame | null {
	const {module, rule} = machine;
	return (goal, next, parent) => {
		machine.rule = rule;
		return solve(machine, goal, next, parent, module);
	};
}

export function newValues(code: Code): Values {
	return fill(new Array<Term | undefined>(code.slots.size));
}

function call(
	machine: Machine,
	predicate: Predicate,
	args: Term[],
	from: Module,
	next: Frame,
	parent: Step | null,
): Frame | null {
	if (--machine.fuel < 0) return new Frame(resumeCall, next, parent, predicate, args, from);
	if (predicate.columns !== null) args = asPattern(predicate, args, machine.world.knowledge);
	if (!predicate.isPlain) {
		machine.module = from;
		return machine.world.dispatch(machine, predicate, args, next, parent);
	}

	if (predicate.goalArguments.length > 0) args = qualify(args, predicate, from);
	const {tier} = machine.world;
	if (predicate.compiled === null && isUnwatched(machine, predicate.module) && predicate.uses++ === tier.threshold)
		tier.compilePredicate(predicate);
	if (predicate.compiled === null || !mayRunCompiled(machine, predicate.module))
		return callClauses(machine, predicate, args, next, parent);
	// The compiled code takes the fuel for itself.
	machine.fuel++;
	const entry = predicate.compiled;
	if (args.length === 1) return entry(machine, next, parent, 0, args[0]);
	if (args.length === 2) return entry(machine, next, parent, 0, args[0], args[1]);
	if (args.length === 3) return entry(machine, next, parent, 0, args[0], args[1], args[2]);
	return entry(machine, next, parent, 0, ...args);
}

/** A watcher cannot use compiled code, so its calls make none hot. */
function isUnwatched(machine: Machine, module: Module): boolean {
	return machine.watcher === null || module.isLibrary;
}

function mayRunCompiled(machine: Machine, module: Module): boolean {
	return module.isLibrary || (machine.rulesLeftToNote === 0 && machine.watcher === null);
}

export function resumeCall(
	machine: Machine,
	{a: predicate, b: args, c: from, next, step}: Frame<Predicate, Term[], Module>,
): Frame | null {
	return call(machine, predicate, args.map(deref), from, next, step);
}

export function qualify(args: Term[], {goalArguments}: Predicate, from: Module): Term[] {
	return args.map((arg, index) =>
		goalArguments.includes(index) && !hasFunctor(arg, COLON) ? new Compound(COLON, from.name, arg, 0, null) : arg,
	);
}

export const callClauses: Reasoner = (machine, predicate, args, next, parent) => {
	const cursor = predicate.clauses.select(args, machine.world.knowledge.generation);
	return cursor.upcoming === null ? null : tryClause(machine, cursor, predicate.module, next, parent, undefined);
};

export function retryClause(machine: Machine, frame: Frame<Cursor, Module, Trial | undefined>): Frame | null {
	return tryClause(machine, frame.a, frame.b, frame.next, frame.step, frame);
}

function tryClause(
	machine: Machine,
	cursor: Cursor,
	module: Module,
	next: Frame,
	parent: Step | null,
	retry: Frame<Cursor, Module, Trial | undefined> | undefined,
): Frame | null {
	const cut = machine.choice;
	const clause = cursor.take()!;
	const failed = retry?.c && failedGuards(machine, retry.c, cursor.args, module);
	if (cursor.upcoming !== null) {
		const isGuarded = parent !== null && !clause.isFact && hasRecordedGuard(machine, clause, module);
		const {generation} = machine.world.knowledge;
		const trial = isGuarded || failed ? {failed, clause: isGuarded ? clause : undefined, generation} : undefined;
		machine.pushChoice(
			retry && retry.c === trial ? retry : new Frame(retryClause, next, parent, cursor, module, trial),
		);
	}

	return applyClause(machine, clause, module, cursor.args, cut, next, parent, failed);
}

/** The guards of compiled clauses fail too often to be noted. */
function hasRecordedGuard(machine: Machine, clause: Clause, module: Module): boolean {
	if (module.isLibrary || (clause.code?.compiled && mayRunCompiled(machine, module))) return false;
	return codeOf(clause, module, machine.world.knowledge).hasGuard;
}

/** Runs one clause for a call. `cut` is the choice point that a cut in it goes back to. */
export function applyClause(
	machine: Machine,
	clause: Clause,
	module: Module,
	args: readonly Term[],
	cut: Choice,
	next: Frame,
	parent: Step | null,
	failed?: readonly GuardNote[],
): Frame | null {
	const isRecorded = parent !== null && !module.isLibrary;

	if (isBareFact(clause, module)) {
		if (!matchFact(machine, clause, args)) return null;
		const step = isRecorded ? machine.enter(clause, NO_VALUES, parent) : null;
		if (failed && step !== null) guardsBefore.set(step, failed);
		if (isRecorded && machine.rulesLeftToNote > 0) noteFact(machine, clause, args, parent, next);
		return next;
	}

	const code = codeOf(clause, module, machine.world.knowledge);
	const {tier} = machine.world;
	if (code.compiled === null && isUnwatched(machine, module) && code.uses++ === tier.threshold)
		tier.compileClause(code);
	if (code.compiled !== null && !failed && mayRunCompiled(machine, module))
		return code.compiled(machine, next, parent, cut, args);

	const values = matchHead(machine, code, args);
	if (values === null) return null;
	// With every slot filled now, none changes later, and a step can keep the values as they are.
	fill(values);
	const step = isRecorded ? machine.enter(code, values, parent) : parent;
	if (failed && step !== null) guardsBefore.set(step, failed);
	if (machine.rulesLeftToNote > 0 && !module.isLibrary) {
		if (code.body !== null) next = noteRule(machine, step, next);
		else if (parent !== null) noteFact(machine, clause, args, parent, next);
	}

	return runBody(machine, code.body, values, cut, next, step);
}

export const NO_VALUES: Values = [];

export function resumeBody(machine: Machine, frame: Frame<Goal | null, Values, Choice>): Frame | null {
	return runBody(machine, frame.a, frame.b, frame.c, frame.next, frame.step);
}

/** Runs a goal and those after it. `cut` is the choice point that was newest when the predicate was called. */
function runBody(
	machine: Machine,
	goal: Goal | null,
	values: Values,
	cut: Choice,
	next: Frame,
	step: Step | null,
): Frame | null {
	if (goal === null) return next;
	if (machine.fuel < 0) return new Frame(resumeBody, next, step, goal, values, cut);
	const rest = goal.next === null ? next : new Frame(resumeBody, next, step, goal.next, values, cut);
	if (!(goal instanceof Call || goal instanceof Branch)) {
		machine.cut(cut);
		return rest;
	}

	if (machine.watcher !== null && !goal.setting.module.isLibrary) {
		return machine.watcher(goal, values, step, rest, after => runPremise(machine, goal, values, cut, after, step));
	}

	return runPremise(machine, goal, values, cut, rest, step);
}

export function runPremise(
	machine: Machine,
	goal: Call | Branch,
	values: Values,
	cut: Choice,
	next: Frame,
	step: Step | null,
): Frame | null {
	return goal instanceof Call
		? runCall(machine, goal, values, next, step)
		: runBranch(machine, goal, values, cut, next, step);
}

function runCall(machine: Machine, goal: Call, values: Values, next: Frame, step: Step | null): Frame | null {
	const args = new Array<Term>(goal.args.length);
	for (let index = 0; index < args.length; index++) args[index] = deref(build(goal.args[index], values));
	if (goal.mark !== undefined && step !== null) markInspection(machine, goal, values, args);
	return callFrom(machine, goal, args, next, step);
}

/** Makes a call of a body, whose step is given. A library predicate has a step only to stand above the goals that it calls. */
export function callFrom(machine: Machine, goal: Call, args: Term[], next: Frame, step: Step | null): Frame | null {
	const {module} = goal.setting;
	if (!module.isLibrary) machine.rule = goal.code.rule;
	const predicate = goal.resolve(machine.world.knowledge);
	if (predicate === undefined) return callUnknown(machine, goal.functor, module);
	if (step !== null && predicate.isLibrary && !module.isLibrary) {
		if (predicate.callsGoals) step = machine.enter(predicate, args, step);
		else if (!predicate.signature?.reads) step = null;
	}

	return call(machine, predicate, args, module, next, step);
}

function runBranch(
	machine: Machine,
	branch: Branch,
	values: Values,
	cut: Choice,
	next: Frame,
	step: Step | null,
): Frame | null {
	const test = {since: machine.world.knowledge.generation, certainty: 1};
	const alternative = new Frame(goRight, next, step, branch, values, cut, test);
	const choice = machine.pushChoice(alternative);
	// Branches may nest to any depth, so each part starts from the trampoline.
	if (branch.kind === 'or') return new Frame(goLeft, next, step, branch, values, cut, undefined);
	const passed = new Frame(goLeft, next, step, branch, values, cut, choice);
	return new Frame(resumeBody, passed, step, branch.test, values, choice);
}

type BranchFrame = Frame<Branch, Values, Choice, Choice | undefined>;

function goLeft(machine: Machine, {a: branch, b: values, c: cut, d: choice, next, step}: BranchFrame): Frame | null {
	if (branch.kind === 'soft-if') machine.dismiss(choice!);
	else if (choice !== undefined) machine.cut(choice.previous);
	if (branch.kind === 'not') return refute(machine, values, cut);
	if (step !== null) machine.bind(values[branch.mark] as Variable, WENT_LEFT);
	return runBody(machine, branch.left, values, cut, next, step);
}

/** The last slot has the generation at which the test began, and the least certainty of the answers that have defeated a negation in it. */
type RightFrame = Frame<Branch, Values, Choice, {readonly since: number; readonly certainty: number}>;

/** A negation fails. If it stands in the test of another branch of its clause, as in `\+ \+ Goal`, that rests on the answer. */
function refute({certainty}: Machine, values: Values, test: Choice): Frame {
	if (certainty === 1) return FAILURE;
	const {resume, next, step, a: branch, b: owner, c: cut, d: tried} = test.alternative as RightFrame;
	if (resume === goRight && owner === values)
		test.alternative = new Frame(goRight, next, step, branch, values, cut, {
			...tried,
			certainty: Math.min(tried.certainty, certainty),
		});
	return FAILURE;
}

function goRight(machine: Machine, {a: branch, b: values, c: cut, d: test, next, step}: RightFrame): Frame | null {
	if (test.certainty < 1) lowerCertainty(machine, test.certainty);
	if (step !== null) markRight(machine, branch, values, test.since);
	return runBody(machine, branch.right, values, cut, next, step);
}

declare module '../../knowledge/attached.js' {
	interface Attached {
		predicateEntry: Entry;
		clauseEntry: ClauseEntry;
	}
}
