import {copyWithNames} from '../../blackboard/naming.js';
import type {Step} from '../../blackboard/step.js';
import type {Clause} from '../../knowledge/clause.js';
import {isoError, PrologError, resourceError} from '../../terms/errors.js';
import {ERROR, TRUE} from '../../terms/names.js';
import {atom, functor, hasFunctor, indicator, Variable, type Term} from '../../terms/term.js';
import {solver} from './interpreter.js';
import {continuation, Frame, type Choice, type Machine} from './machine.js';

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

export function abort(): never {
	throw new Uncaught(atom('$aborted'), null);
}

/** A call of `catch/3` is a choice point that offers nothing. `left` is bound while the run is outside its goal. */
type Handler = {readonly catcher: Term; readonly left: Variable; readonly recover: () => Frame | null};

export function solveCatching(
	machine: Machine,
	[goal, catcher, recovery]: Term[],
	next: Frame,
	parent: Step | null,
): Frame {
	const solve = solver(machine);
	const handler: Handler = {catcher, left: new Variable(), recover: () => solve(recovery, next, parent)};
	const choice = machine.pushChoice(new Frame(offerNothing, next, null, handler));
	const exit = new Frame(leave, next, null, handler, choice);
	return continuation(() => solve(goal, exit, parent));
}

function offerNothing(): null {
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

/** Goes back to the innermost `catch/3` that takes the ball and returns its recovery, if there is one. */
export function unwind(machine: Machine, ball: Term): Frame | undefined {
	for (let {choice} = machine; choice.previous !== undefined; choice = choice.previous) {
		if (choice.alternative.resume !== offerNothing) continue;
		const {catcher, left, recover} = choice.alternative.a as Handler;
		if (left.binding !== null) continue;
		machine.cut(choice);
		machine.backtrack();
		if (machine.canUnify(catcher, ball)) return continuation(() => (machine.unify(catcher, ball), recover()));
	}

	return undefined;
}

const CONTEXT = functor('context', 2);

/** The ball for something thrown in the host, copied so that unwinding leaves it whole. Other things are thrown on. */
export function ballOf(thrown: unknown, machine: Machine): Term {
	// The host's own limits on strings, arrays, maps and big integers.
	if (thrown instanceof RangeError) thrown = resourceError('memory', 'a value grew too large');
	// A fault in porque itself ends the query, and not the session with the user's work in it.
	if (thrown instanceof TypeError) thrown = isoError(atom('system_error'), thrown.message);
	if (!(thrown instanceof PrologError)) throw thrown;
	const ball = copyWithNames(thrown.ball);
	const context = hasFunctor(ball, ERROR) ? ball.arg(1) : 0;
	if (machine.builtin !== null && hasFunctor(context, CONTEXT) && context.first instanceof Variable) {
		context.first = indicator(machine.builtin.functor);
	}

	return ball;
}
