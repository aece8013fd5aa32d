import {Naming} from '../../blackboard/naming.js';
import type {Proof} from '../../blackboard/proof.js';
import {DeferredProof, unboundAtCall, type GuardNote, type Step} from '../../blackboard/step.js';
import type {Clause} from '../../knowledge/clause.js';
import {wentRight, type Branch, type Call} from '../../knowledge/code.js';
import {Predicate, type Module} from '../../knowledge/module.js';
import type {Values} from '../../knowledge/template.js';
import {sketch} from '../../terms/copy.js';
import {list} from '../../terms/lists.js';
import {callable, deref, functor, functorOf, Variable, type Functor, type Term} from '../../terms/term.js';
import {allUnboundIn, unboundIn} from '../../terms/unbound.js';
import type {Machine} from './machine.js';

/** What the interpreter notes about a moment, because the values of a finished proof could not tell it. */

const CALL_CELLS = 500;
const MOST_GUARDS = 5;
const THROW = functor('throw', 1);

/** A call that is going through its clauses: the guards that have failed, and the guarded clause being tried. */
export type Trial = {readonly failed?: readonly GuardNote[]; readonly clause?: Clause; readonly generation: number};

/** Call on coming back for another clause, when the arguments are again as they were at the call. */
export function failedGuards(
	machine: Machine,
	{failed, clause, generation}: Trial,
	args: readonly Term[],
	module: Module,
): readonly GuardNote[] | undefined {
	if (clause === undefined) return failed;
	const goal = callable(functorOf(clause.head).atom, [...args]);
	const unbound = allUnboundIn(goal, CALL_CELLS);
	// A constraint on a variable may be what stopped the clause, and a copy of the call would lack it.
	if (unbound === undefined || unbound.some(({attributes}) => attributes?.size)) return failed;
	const call = {goal, module, generation, until: machine.world.knowledge.generation};
	return [...(failed ?? []), {clause, call, unbound}].slice(-MOST_GUARDS);
}

export function markRight(
	machine: Machine,
	{code, condition, kind, mark, conditionSlots}: Branch,
	values: Values,
	since?: number,
): void {
	const {generation} = machine.world.knowledge;
	const terms = code.clause === null ? [condition] : conditionSlots.map(slot => values[slot]);
	let unboundSlots = 0;
	for (const [bit, slot] of conditionSlots.entries())
		if (deref(values[slot]!) instanceof Variable) unboundSlots |= 1 << bit;
	const way = kind === 'or' ? generation : wentRight(since ?? generation, generation, unboundSlots, unboundIn(terms));
	machine.bind(values[mark] as Variable, way);
}

export function markInspection(machine: Machine, {functor, mark}: Call, values: Values, args: readonly Term[]): void {
	machine.bind(values[mark!] as Variable, list(unboundIn(inspected(functor, args))));
}

/** The arguments that an inspection looks at: all but its result. */
export function inspected({name}: Functor, args: readonly Term[]): readonly Term[] {
	if (name === 'compare') return args.slice(1);
	return ['copy_term', 'term_variables', 'sort', 'msort'].includes(name) ? args.slice(0, 1) : args;
}

/** Puts a caught exception in the proof of the program's own `catch/3`, ahead of the recovery. */
export function noteCaught(machine: Machine, goal: Term, ball: Term, step: Step | null): void {
	if (!(step?.origin instanceof Predicate && step.origin.functor.name.startsWith('catch'))) return;
	unboundAtCall.set(step, unboundIn([goal]));
	const {rename} = new Naming();
	const raisedBy = sketch(machine.world.knowledge.unqualify(goal, machine.module).term, rename);
	const prove = (thrown: Term): Proof => ({goal: thrown, by: 'builtin', premises: [], raisedBy});
	machine.enter(new DeferredProof(THROW, prove), [ball], step);
}
