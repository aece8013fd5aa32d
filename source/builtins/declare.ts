/**
 * A built-in is declared once, with a mode line and a sentence of help; `help/1`, completion and the reference page
 * are made from the declaration. In a mode line `+` is input, `-` output, `?` either, `@` only inspected, and `:` a goal
 * that the built-in calls. Arguments arrive dereferenced.
 */
import type {Knowledge} from '../knowledge/knowledge.js';
import type {Module} from '../knowledge/module.js';
import {parseModeLine, type Signature} from '../knowledge/signature.js';
import type {Access} from '../reasoners/backward/access.js';
import {eachOf, type Answers} from '../reasoners/backward/enumerate.js';
import type {Machine} from '../reasoners/backward/machine.js';
import type {Control, Native, Test} from '../reasoners/backward/native.js';
import {expectCallable} from '../terms/expect.js';
import {indicator, type Callable, type Term} from '../terms/term.js';

export type Builtin = Signature & {
	readonly native: Native;
	/** The access that a call needs. The default is `write`, so the sandbox refuses whatever is not marked. */
	readonly needs?: Access;
};

/** The built-ins of one file, under the heading that the reference gives them. `effect` is for those that declare none. */
export type Family = {
	readonly title: string;
	readonly effect?: Builtin['effect'];
	/** Marks them all as `safe`. A family with any built-in that reaches outside the session must mark each one instead. */
	readonly isSafe?: true;
	readonly builtins: readonly Builtin[];
};

export type Action = (machine: Machine, ...args: Term[]) => void;

/** Succeeds once or fails. */
export function deterministic(modeLine: string, help: string, test: Test): Builtin {
	return {...parseModeLine(modeLine, help), native: {kind: 'test', run: test}};
}

/** A built-in that is run for what it does: it succeeds once, unless it throws. */
export function action(modeLine: string, help: string, act: Action): Builtin {
	return deterministic(modeLine, help, (machine, ...args) => {
		act(machine, ...args);
		return true;
	});
}

/** Unifies its second argument with what `derive` makes of its first. */
export function mapping(modeLine: string, help: string, derive: (input: Term, machine: Machine) => Term): Builtin {
	return deterministic(modeLine, help, (machine, input, output) => machine.unify(output, derive(input, machine)));
}

/** Has several answers. In a mode where it has one at most, it may return that outcome and pay for no generator. */
export function nondeterministic(
	modeLine: string,
	help: string,
	run: (machine: Machine, ...args: Term[]) => boolean | Answers,
): Builtin {
	return {...parseModeLine(modeLine, help), native: {kind: 'search', run}};
}

/** One answer for each candidate that unifies with the term wanted. */
export function among(machine: Machine, wanted: Term, candidates: readonly Term[]): Answers {
	const fitting = candidates.filter(candidate => machine.canUnify(wanted, candidate));
	return eachOf(0, fitting.length - 1, index => machine.unify(wanted, fitting[index]));
}

/** A goal that is given as an argument, and the module that it is meant for. */
export function expectGoal(machine: Machine, qualified: Term): {goal: Callable; module: Module} {
	const {module, term} = machine.world.knowledge.unqualify(qualified, machine.module);
	return {goal: expectCallable(term), module};
}

/** Succeeds once or fails, perhaps after a wait. */
export function asynchronous(
	modeLine: string,
	help: string,
	test: (machine: Machine, ...args: Term[]) => boolean | Promise<boolean>,
): Builtin {
	return control(modeLine, help, (machine, args, next) => {
		const outcome = test(machine, ...args);
		if (typeof outcome === 'boolean') return outcome ? next : null;
		return machine.await(outcome, succeeded => (succeeded ? next : null));
	});
}

/** Steers the machine itself: it returns the frame to run next, or `null` to fail. */
export function control(modeLine: string, help: string, run: Control): Builtin {
	return {...parseModeLine(modeLine, help), native: {kind: 'control', run}};
}

/** Marks an effect that cannot be taken back, such as deleting a file. A search for an explanation stops short of it. */
export function irreversible(builtin: Builtin): Builtin {
	return {...builtin, native: {...builtin.native, irreversible: true}};
}

/** Marks a built-in whose effect is not that of its family. */
export function withEffect(effect: Builtin['effect'], builtin: Builtin): Builtin {
	return {...builtin, effect};
}

/** Marks one of the shell's own commands: a query that uses it does not replace the last proof. */
export function command(builtin: Builtin): Builtin {
	return {...builtin, native: {...builtin.native, isCommand: true}};
}

/** Lets a built-in run in the sandbox. It stays within the session, or calls `World.checkAccess` before it leaves. */
export function safe(builtin: Builtin): Builtin {
	return {...builtin, needs: 'none'};
}

/** Marks a built-in that looks at files and changes none. It runs during a check, and not in the sandbox. */
export function readsFiles(builtin: Builtin): Builtin {
	return {...builtin, needs: 'read'};
}

/** The check of access is a part of `run`, since compiled code calls that directly. */
function guarded({native, functor, needs = 'write'}: Builtin): Native {
	if (needs === 'none') return native;
	const unguarded = native.run as (machine: Machine, ...rest: unknown[]) => unknown;
	const run = (machine: Machine, ...rest: unknown[]): unknown => {
		machine.world.checkAccess(needs, 'call', 'procedure', indicator(functor));
		return unguarded(machine, ...rest);
	};

	return {...native, run} as Native;
}

export function install(builtin: Builtin, knowledge: Knowledge): void {
	const predicate = knowledge.define(builtin.functor, knowledge.library);
	predicate.sign(builtin);
	knowledge.redefine(predicate, {definition: {kind: 'native', native: guarded(builtin)}});
}
