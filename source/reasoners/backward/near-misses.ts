import {clashes} from '../../knowledge/clause-store.js';
import type {Clause} from '../../knowledge/clause.js';
import type {Predicate} from '../../knowledge/module.js';
import {argsOf, Variable, type Callable, type Term} from '../../terms/term.js';
import type {Machine} from './machine.js';

const LISTED = 3;
const EXAMINED = 50;

/** A few clauses that miss a goal by as few arguments as may be, agreeing on the earliest. */
export function nearestClauses(machine: Machine, predicate: Predicate, goal: Term): Clause[] {
	const args = argsOf(goal as Callable);
	for (let free = args.length - 1; free >= 0; free--) {
		if (args[free] instanceof Variable) continue;
		const found = candidates(machine, predicate, args.with(free, new Variable()));
		if (found.length > 0) return found.slice(0, LISTED);
	}

	const agreements = ({head}: Clause): number => argsOf(head).filter((arg, index) => !clashes(arg, args[index])).length;
	const any = args.map(() => new Variable());
	return candidates(machine, predicate, any)
		.sort((a, b) => agreements(b) - agreements(a))
		.slice(0, LISTED);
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
