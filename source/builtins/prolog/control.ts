import {solveWithCleanup} from '../../reasoners/backward/cleanup.js';
import {Halt, solveCatching} from '../../reasoners/backward/exceptions.js';
import {solve, solveClosure} from '../../reasoners/backward/interpreter.js';
import {commit, Frame, type Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {searchFor} from '../../reasoners/backward/wake.js';
import {PrologError} from '../../terms/errors.js';
import {expectBound, expectInteger} from '../../terms/expect.js';
import {COLON, NOT, TRUE} from '../../terms/names.js';
import {callable, compound, type Term} from '../../terms/term.js';
import {control, deterministic, expectGoal, irreversible, withEffect, type Builtin, type Family} from '../declare.js';

/** A construct that bodies run in line. It is declared for `help`, and for a call that reaches it some other way. */
function construct(modeLine: string, help: string): Builtin {
	const builtin: Builtin = control(modeLine, help, (machine, args, next, parent) =>
		solve(machine, callable(builtin.functor.atom, args), next, parent),
	);
	return builtin;
}

function repeat(machine: Machine, frame: Frame): Frame {
	machine.pushChoice(frame);
	return frame.next;
}

const setupCallCleanup: Control = (machine, args, next, parent) => {
	const {builtin, module} = machine;
	const check = (): void => {
		Object.assign(machine, {builtin, module});
		expectGoal(machine, args[2]);
	};

	return solveWithCleanup(machine, args, check, next, parent);
};

const solveUnrecorded: Control = (machine, [goal], next, parent) =>
	solve(machine, goal, searchFor(machine, parent, next), null);

export const controlConstructs: Family = {
	title: 'Control',
	isSafe: true,
	effect: 'none',
	builtins: [
		deterministic('true', 'Succeeds.', () => true),
		deterministic('otherwise', 'Succeeds.', () => true),
		deterministic('fail', 'Fails.', () => false),
		deterministic('false', 'Fails.', () => false),
		deterministic('!', 'Commits to this clause, and to the choices made since it was entered.', () => true),
		construct(',(:First, :Second)', 'Proves First and then Second.'),
		construct(';(:Either, :Or)', 'Proves Either, and on backtracking Or.'),
		construct(
			'->(:If, :Then)',
			'Proves Then for the first answer to If. Before `; Else`, proves Else if there is none.',
		),
		construct('*->(:If, :Then)', 'Like `->`, but for every answer to If.'),
		construct(String.raw`\+(:Goal)`, 'Goal has no answer.'),
		control('not(:Goal)', 'Goal has no answer.', (machine, args, next, parent) =>
			solve(machine, compound(NOT, args), next, parent),
		),
		control(':(+Module, :Goal)', 'Proves Goal in Module.', (machine, args, next, parent) =>
			solve(machine, compound(COLON, args), next, parent),
		),
		...Array.from({length: 11}, (_, extra) =>
			control(
				`call(${[':Goal', ...Array.from({length: extra}, (_, index) => `?A${index + 1}`)].join(', ')})`,
				'Proves Goal with any further arguments added to it. A cut inside it is local.',
				solveClosure,
			),
		),
		control('once(:Goal)', 'Gives the first answer to Goal only.', (machine, [goal], next, parent) =>
			solve(machine, goal, new Frame(commit, next, null, machine.choice), parent),
		),
		control(
			'ignore(:Goal)',
			'Gives the first answer to Goal, and succeeds even if there is none.',
			(machine, [goal], next, parent) =>
				solve(machine, goal, new Frame(commit, next, null, machine.pushChoice(next).previous), parent),
		),
		control('$unrecorded(:Goal)', 'Proves Goal, and leaves it out of the proof.', solveUnrecorded),
		control(
			'$for_the_record(:Goal)',
			'Proves Goal only if its proof, or its certainty, may be wanted.',
			(machine, [goal], next, parent) =>
				parent === null && !machine.world.knowledge.declarations.isExpert ? next : solve(machine, goal, next, parent),
		),
		control('repeat', 'Succeeds again at every backtrack.', (machine, _, next) =>
			repeat(machine, new Frame(repeat, next, null)),
		),
		control(
			'catch(:Goal, ?Catcher, :Recovery)',
			'Proves Goal, or Recovery if Goal throws a term that unifies with Catcher.',
			solveCatching,
		),
		deterministic('throw(+Ball)', 'Leaves for the innermost catch/3 that takes Ball.', (machine, ball) => {
			expectBound(ball);
			machine.builtin = null;
			throw new PrologError(ball);
		}),
		control(
			'setup_call_cleanup(:Setup, :Goal, :Cleanup)',
			'Proves Setup once and then Goal. Cleanup runs as soon as Goal is finished with, in whatever way.',
			setupCallCleanup,
		),
		control(
			'call_cleanup(:Goal, :Cleanup)',
			'Proves Goal. Cleanup runs as soon as Goal is finished with.',
			(machine, args, next, parent) => setupCallCleanup(machine, [TRUE, ...args], next, parent),
		),
		...[
			deterministic('halt', 'Leaves porque.', halt),
			deterministic('halt(+Status)', 'Leaves porque with an exit status.', halt),
		].map(builtin => irreversible(withEffect('io', builtin))),
	],
};

function halt(_machine: Machine, status: Term = 0): never {
	throw new Halt(Number(BigInt(expectInteger(status)) & 0xffn));
}
