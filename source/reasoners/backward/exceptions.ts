import {namesake} from '../../blackboard/naming.js';
import type {Step} from '../../blackboard/step.js';
import type {Clause} from '../../knowledge/clause.js';
import {copyWithAttributes} from '../../terms/attributes.js';
import {isoError, PrologError, resourceError} from '../../terms/errors.js';
import {ERROR, TRUE} from '../../terms/names.js';
import {asOverflow} from '../../terms/nesting.js';
import {atom, deref, functor, hasFunctor, indicator, Variable, type Term} from '../../terms/term.js';
import {solver} from './interpreter.js';
import {continuation, FAILURE, Frame, type Choice, type Machine, type PendingWork} from './machine.js';
import {noteCaught} from './moments.js';

/** An exception that no `catch/3` took, with the user's clause that was running. */
export class Uncaught {
	constructor(
		readonly ball: Term,
		readonly rule: Clause | null,
	) {}
}

/** Thrown by `halt/1`, past every `catch/3`. */
export class Halt {
	constructor(readonly code: number) {}
}

export const TIME_LIMIT_EXCEEDED = atom('time_limit_exceeded');
const RESOURCE_ERROR = functor('resource_error', 1);

export function abort(): never {
	throw new Uncaught(atom('$aborted'), null);
}

/** A call of `catch/3` is a choice point that offers nothing. `left` is bound while the run is outside its goal. */
type Handler = {readonly catcher: Term; readonly left: Variable; readonly recover: () => Frame | null};

/** A goal with a cleanup stands on a choice point too. `thrown` is the exception that is passing it, if one is. */
type Guard = {thrown?: Uncaught; isDoomed?: boolean};

export function solveCatching(
	machine: Machine,
	[goal, catcher, recovery]: Term[],
	next: Frame,
	parent: Step | null,
): Frame {
	const solve = solver(machine);
	const recover = (): Frame | null => {
		noteCaught(machine, goal, catcher, parent);
		return solve(recovery, next, parent);
	};

	const exit = enterCatch(machine, catcher, recover, next);
	return continuation(() => solve(goal, exit, parent));
}

/** Gives the frame by which the goal of the catch must go on to `next`. */
function enterCatch(machine: Machine, catcher: Term, recover: Handler['recover'], next: Frame): Frame {
	const handler: Handler = {catcher, left: new Variable(), recover};
	const choice = machine.pushChoice(new Frame(catching, next, null, handler));
	return new Frame(leave, next, null, handler, choice);
}

function catching(): null {
	return null;
}

function leave(machine: Machine, {a: handler, b: choice, next}: Frame<Handler, Choice>): Frame {
	if (machine.choice === choice) machine.cut(choice.previous);
	else machine.bind(handler.left, TRUE);
	return next;
}

export function isCatchExit(frame: Frame): boolean {
	return frame.resume === leave;
}

/** Has `cleanup` done when the goal that is run next is finished with. Gives the frame by which that must go on to `next`. */
export function enterGuard(machine: Machine, cleanup: PendingWork, next: Frame): Frame {
	const guard: Guard = {};
	const choice = machine.pushChoice(new Frame(guarding, next, null, guard));
	machine.onDrop((_, after) =>
		guard.thrown ? cleanUpAndThrow(machine, cleanup, guard.thrown) : cleanup(machine, after),
	);
	return continuation(() => {
		if (machine.choice === choice) machine.cut(choice.previous);
		return next;
	}, next);
}

function guarding(): null {
	return null;
}

function cleanUpAndThrow(machine: Machine, cleanup: PendingWork, first: Uncaught): Frame | null {
	const second = new Variable();
	const throwOn = (): never => {
		const ball = deref(second);
		const isOutdone = ball !== second && urgencyOf(ball) > urgencyOf(first.ball);
		machine.builtin = null;
		if (!isOutdone) machine.rule = first.rule;
		throw new PrologError(isOutdone ? ball : first.ball);
	};

	return cleanup(machine, enterCatch(machine, second, throwOn, continuation(throwOn)));
}

/** Of two exceptions the more urgent goes on, and of two that are alike the first, as in SWI-Prolog. */
function urgencyOf(ball: Term): number {
	if (ball === TIME_LIMIT_EXCEEDED) return 3;
	if (!hasFunctor(ball, ERROR)) return 0;
	return hasFunctor(ball.arg(0), RESOURCE_ERROR) ? 2 : 1;
}

/**
 * Goes back to the innermost `catch/3` that takes the ball and returns its recovery, or throws if there is none. It stops
 * at a cleanup on the way, while the bindings of the setup still stand, and that throws the ball again when it is done.
 */
export function unwind(machine: Machine, thrown: Uncaught): Frame {
	for (let {choice} = machine; choice.previous !== undefined; choice = choice.previous) {
		const {resume, a: state} = choice.alternative as Frame<unknown>;
		if (resume === guarding) {
			(state as Guard).thrown = thrown;
			dismissLeftCatches(choice);
			machine.cut(choice);
			return machine.backtrack();
		}

		if (resume !== catching) continue;
		const {catcher, left, recover} = state as Handler;
		if (left.binding !== null) continue;
		machine.cut(choice);
		machine.backtrack();
		if (takes(machine, catcher, thrown.ball))
			return continuation(() => (machine.unify(catcher, thrown.ball), recover()));
	}

	throw thrown;
}

/** Going back to a cleanup puts the run inside the catches around it again, even those that it had left. */
function dismissLeftCatches(from: Choice): void {
	for (let choice = from; choice.previous !== undefined; choice = choice.previous) {
		const {resume, a: state} = choice.alternative as Frame<unknown>;
		if (resume === guarding) {
			if ((state as Guard).isDoomed) return;
			(state as Guard).isDoomed = true;
		} else if (resume === catching) {
			if ((state as Handler).left.binding === null) return;
			choice.alternative = FAILURE;
		}
	}
}

/** A catcher that fails the occurs check lets the ball pass, and raises no error of its own. */
function takes(machine: Machine, catcher: Term, ball: Term): boolean {
	if (!machine.flags.checksOccurs) return machine.canUnify(catcher, ball);
	return machine.tentatively(() => machine.unifyWithOccursCheck(catcher, ball));
}

const CONTEXT = functor('context', 2);

/** The ball for something thrown in the host, copied so that unwinding leaves it whole. Other things are thrown on. */
export function ballOf(thrown: unknown, machine: Machine): Term {
	// The host's own limits on strings, arrays, maps and big integers.
	if (thrown instanceof RangeError) thrown = asOverflow(thrown) ?? resourceError('memory', 'a value grew too large');
	// A fault in porque itself ends the query, and not the session with the user's work in it.
	if (thrown instanceof TypeError) thrown = isoError(atom('system_error'), thrown.message);
	if (!(thrown instanceof PrologError)) throw thrown;
	const ball = copyWithAttributes(thrown.ball, namesake);
	const context = hasFunctor(ball, ERROR) ? ball.arg(1) : 0;
	if (machine.builtin !== null && hasFunctor(context, CONTEXT) && context.first instanceof Variable) {
		context.first = indicator(machine.builtin.functor);
	}

	return ball;
}
