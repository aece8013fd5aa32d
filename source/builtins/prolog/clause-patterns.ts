/** What `clause/2`, `retract/1` and `retractall/1` look for: a clause as it was written, with or without its name and factor. */
import type {Clause} from '../../knowledge/clause.js';
import {expectFactor, splitLabel, type WrittenHead} from '../../knowledge/expert-syntax.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import {labels} from '../../knowledge/labels.js';
import type {Module} from '../../knowledge/module.js';
import {asPattern} from '../../knowledge/relation.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {toDecimal} from '../../terms/decimals.js';
import {expectCallable} from '../../terms/expect.js';
import {argsOf, atom, compound, deref, Float, functorOf, Variable, type Callable, type Term} from '../../terms/term.js';

/** A label is there if the pattern gives a name or a factor, which the clause must then have. */
export type HeadPattern = {readonly module: Module; readonly head: Callable; readonly label?: WrittenHead};

export function headPattern({world: {knowledge}}: Machine, head: Callable, module: Module): HeadPattern {
	const label = knowledge.declarations.isExpert ? splitLabel(head) : undefined;
	if (label === undefined || label.head === head) return {module, head: asRowPattern(head, module, knowledge)};
	const inner = knowledge.unqualify(label.head, module);
	return {module: inner.module, head: expectCallable(inner.term), label};
}

function asRowPattern(head: Callable, module: Module, knowledge: Knowledge): Callable {
	const predicate = knowledge.resolve(functorOf(head), module);
	return predicate?.columns ? compound(predicate.functor, asPattern(predicate, argsOf(head), knowledge)) : head;
}

export function matchLabel(machine: Machine, clause: Clause, wanted: WrittenHead | undefined): boolean {
	if (wanted === undefined) return true;
	const {name, factor} = labels.get(clause) ?? {};
	if (wanted.name !== undefined && (name === undefined || !machine.unify(wanted.name, atom(name)))) return false;
	return wanted.factor === undefined || (factor !== undefined && matchFactor(machine, deref(wanted.factor), factor));
}

/** Factors are compared as numbers, since `cf 1` and `cf 1.0` say the same. */
function matchFactor(machine: Machine, wanted: Term, factor: number): boolean {
	if (!(wanted instanceof Variable)) return expectFactor(wanted) === factor;
	const found = new Float(factor);
	return machine.unify(wanted, machine.world.exactDecimals ? toDecimal(found) : found);
}
