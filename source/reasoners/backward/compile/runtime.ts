/** Everything that compiled code may name. */
import type {Step} from '../../../blackboard/step.js';
import type {Clause} from '../../../knowledge/clause.js';
import type {Call} from '../../../knowledge/code.js';
import type {Predicate} from '../../../knowledge/module.js';
import type {Evaluable} from '../../../terms/arithmetic/evaluables.js';
import {evaluate} from '../../../terms/arithmetic/evaluate.js';
import {deref, Float, isAtomic, Variable, type Numeric, type Term} from '../../../terms/term.js';
import {resumeCall} from '../interpreter.js';
import {Frame, type Machine} from '../machine.js';

export {wentRight} from '../../../knowledge/code.js';
export {compareNumeric} from '../../../terms/arithmetic/numbers.js';
export {compareTerms, identical} from '../../../terms/compare.js';
export {Rational} from '../../../terms/rational.js';
export {Atom, clock, Compound, deref, Float, Variable} from '../../../terms/term.js';
export {unboundIn} from '../../../terms/unbound.js';
export {enumerate} from '../enumerate.js';
export {Frame} from '../machine.js';

/** A call of a built-in, with what it resolved to. */
export type Site = {readonly call: Call; readonly predicate: Predicate};

/** The fuel has run out: the trampoline makes this call again. `rule` is the one to name if memory has run out too. */
export function suspend(
	machine: Machine,
	predicate: Predicate,
	rule: Clause | null,
	next: Frame,
	parent: Step | null,
	args: Term[],
): Frame {
	machine.rule = rule ?? machine.rule;
	return new Frame(resumeCall, next, parent, predicate, args, predicate.module);
}

/** Sets the registers that a built-in and its errors read. */
export function enterBuiltin(machine: Machine, {call, predicate}: Site): void {
	const {module} = call.setting;
	machine.builtin = predicate;
	machine.module = module;
	if (!module.isLibrary) machine.rule = call.code.rule;
}

/** Arithmetic on anything but small integers. */
export function valueOf(machine: Machine, site: Site, term: Term): Numeric {
	if (term instanceof Float) return term;
	enterBuiltin(machine, site);
	return machine.checkEffort(evaluate(term, machine.world.arithmetic));
}

export function apply(machine: Machine, site: Site, operation: Evaluable, left: Numeric, right: Numeric): Numeric {
	enterBuiltin(machine, site);
	return machine.checkEffort(operation(machine.world.arithmetic, left, right));
}

/** Unifies, quickly when the target is a variable made just for the value. */
export function give(machine: Machine, target: Term, value: Term): boolean {
	if (!(target instanceof Variable) || target.binding !== null) return machine.unify(target, value);
	value = deref(value);
	if (value instanceof Variable || machine.flags.checksOccurs) return machine.unify(target, value);
	machine.bind(target, value);
	return true;
}

/**
 * Puts a value in a step by a binding that is always trailed, so that backtracking undoes it and each kept moment has
 * its own. Returns the variable that holds it.
 */
export function hold(machine: Machine, holder: Variable | undefined, value: Term): Variable {
	holder ??= new Variable();
	holder.age = 1;
	machine.bind(holder, value);
	return holder;
}

export function isUnbound(value: Term | undefined): boolean {
	return value === undefined || deref(value) instanceof Variable;
}

export function mayHoldVariables(value: Term | undefined): boolean {
	return typeof value === 'object' && !isAtomic(deref(value));
}
