/** Predicates written in JavaScript, as the machine calls them. */
import {toJsonValue} from '../explain/json.js';
import {continuation, type Frame, type Machine} from '../reasoners/backward/machine.js';
import type {Native} from '../reasoners/backward/native.js';
import {isoError} from '../terms/errors.js';
import {atom, struct, type Term} from '../terms/term.js';
import type {Outcome, Predicate} from './types.js';
import {termOf} from './values.js';

type Outcomes = Iterator<Outcome> | AsyncIterator<Outcome>;

export function nativeFor(predicate: Predicate): Native {
	return {
		kind: 'control',
		run(machine, args, next) {
			const values = args.map(arg => toJsonValue(arg, machine.world.operators));
			return whenSettled(
				machine,
				() => predicate(...values),
				result => (isIterator(result) ? offerEach(machine, result, args, next) : offer(machine, result, args, next)),
			);
		},
	};
}

function offer(machine: Machine, outcome: Outcome, args: readonly Term[], next: Frame): Frame | null {
	if (outcome === false) return null;
	if (outcome === true || outcome === undefined) return next;
	const terms = guarded(() => {
		if (!Array.isArray(outcome) || outcome.length > args.length)
			throw new TypeError(`An outcome is true, false, nothing, or an array of at most ${args.length} arguments.`);
		return Array.from(outcome as Exclude<Outcome, boolean | void>, value =>
			value === undefined ? value : termOf(value, machine.world.exactDecimals),
		);
	});
	return terms.every((term, index) => term === undefined || machine.unify(args[index], term)) ? next : null;
}

function offerEach(machine: Machine, outcomes: Outcomes, args: readonly Term[], next: Frame): Frame {
	// This choice point outlives the others, so that the generator's `finally` runs on a cut or an exception too.
	machine.pushChoice(continuation(() => null));
	machine.onDrop((_, after) => {
		void finish(outcomes);
		return after;
	});

	const {builtin} = machine;
	const pull: Frame = continuation(() => {
		machine.builtin = builtin;
		return whenSettled(
			machine,
			() => outcomes.next(),
			result => {
				if (result.done) return null;
				machine.pushChoice(pull);
				return offer(machine, result.value, args, next);
			},
		);
	});
	return pull;
}

async function finish(outcomes: Outcomes): Promise<void> {
	try {
		await outcomes.return?.();
	} catch {
		// The goal has been left, so nothing could catch this; setup_call_cleanup/3 is as lenient.
	}
}

/** Goes on at once with a plain result, and suspends the machine only for a promise. */
function whenSettled<Result>(
	machine: Machine,
	work: () => Result | PromiseLike<Result>,
	then: (result: Result) => Frame | null,
): Frame | null {
	const result = guarded(work);
	if (!hasMethod(result, 'then')) return then(result as Result);
	const settled = Promise.resolve(result).catch(raise);
	// A search for an explanation does not wait, and its rejection must not then end the host process.
	settled.catch(() => {});
	return machine.await(settled, then);
}

function guarded<Result>(work: () => Result): Result {
	try {
		return work();
	} catch (error) {
		return raise(error);
	}
}

/** Throws `error(javascript_error(Name, Message), _)`. */
export function raise(error: unknown): never {
	const {name, message} = error instanceof Error ? error : {name: 'Error', message: String(error)};
	throw isoError(struct('javascript_error', atom(name), atom(message)));
}

function isIterator(result: Outcome | Outcomes): result is Outcomes {
	return hasMethod(result, 'next');
}

function hasMethod(value: unknown, name: string): boolean {
	return typeof (value as Record<string, unknown> | null | undefined)?.[name] === 'function';
}
