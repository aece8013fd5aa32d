import type {Clause} from '../../knowledge/clause.js';
import type {Predicate} from '../../knowledge/module.js';
import {slipsBetween} from '../../syntax/spelling.js';
import {argsOf, Atom, Variable, type Callable, type Term} from '../../terms/term.js';
import type {Machine} from './machine.js';

const LISTED = 3;
const EXAMINED = 200;

/** A few clauses that nearly match a goal: in all but one argument or a slip of spelling, or as the only ones there are. */
export function nearestClauses(machine: Machine, predicate: Predicate, goal: Term): Clause[] {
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

function candidates(machine: Machine, {clauses}: Predicate, args: readonly Term[]): Clause[] {
	const cursor = clauses.select(args, machine.world.knowledge.generation);
	const found: Clause[] = [];
	while (cursor.upcoming !== null && found.length < EXAMINED) found.push(cursor.take()!);
	return found;
}
