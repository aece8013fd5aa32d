/** Goals that are no call of a tabled predicate, and yet can be handed to the database whole. */
import {DeferredProof, type Step} from '../../blackboard/step.js';
import {Clause} from '../../knowledge/clause.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import {Predicate, type Module} from '../../knowledge/module.js';
import {conjunction, conjuncts} from '../../terms/connectives.js';
import {copyTerm} from '../../terms/copy.js';
import {isList, itemsOf} from '../../terms/lists.js';
import {NECK, OR} from '../../terms/names.js';
import {atom, callable, compound, functor, functorOf, hasFunctor, struct} from '../../terms/term.js';
import type {Callable, Compound, Term} from '../../terms/term.js';
import {isCyclic} from '../../terms/walk.js';
import type {Frame, Machine} from '../backward/machine.js';
import {Program} from './program.js';
import {AGGREGATE, outerVariables} from './safety.js';
import {callInDatabase} from './sql/call.js';

const DIFFERENT = functor('\\==', 2);

/** The program of a rule `answer(Variables) :- Goal`, which belongs to no module. */
export function programFor(goal: Term, variables: readonly Term[], module: Module, knowledge: Knowledge): Program {
	const [head, body] = (copyTerm(compound(NECK, [callable(atom('answer'), variables), goal])) as Compound).args;
	const predicate = new Predicate(functorOf(head as Callable), module);
	predicate.clauses.add(new Clause(head as Callable, body), 'last');
	return new Program(predicate, knowledge);
}

/** Finds the answers to the body of a constraint, with one query if it reads the database. */
export function solveConstraint(
	machine: Machine,
	body: Term,
	module: Module,
	next: Frame,
	otherwise: () => Frame | null,
): Frame | null {
	const args = [...new Set(outerVariables(body))];
	const program = programFor(conjunction(conjuncts(body).map(withoutLists)), args, module, machine.world.knowledge);
	return program.isStored ? callInDatabase(machine, program, {args, next, parent: null, otherwise}) : otherwise();
}

/** A key compares lists of columns, and Datalog has no lists. */
function withoutLists(goal: Term): Term {
	if (!hasFunctor(goal, DIFFERENT) || !goal.args.every(isList)) return goal;
	const [left, right] = goal.args.map(side => itemsOf(side));
	if (left.length === 0 || left.length !== right.length) return goal;
	const differences = left.map((item, index): Term => compound(DIFFERENT, [item, right[index]]));
	return differences.reduce((a, b) => compound(OR, [a, b]));
}

/** `aggregate_all/3` inside the database. It fails if that cannot be, or if a premise might give an answer twice. */
export function aggregateStored(
	machine: Machine,
	[template, qualified, result]: Term[],
	next: Frame,
	parent: Step | null,
): Frame | null {
	const {knowledge} = machine.world;
	if (knowledge.stored.size === 0 || machine.watcher !== null || isCyclic(qualified)) return null;
	const {module, term} = knowledge.unqualify(qualified, machine.module);
	const program = programFor(struct(AGGREGATE.name, template, term, result), [result], module, knowledge);
	const isSet = ({on}: {on: Predicate}): boolean => on.isTabled || (on.table !== null && !on.clauses.hasRules);
	if (!program.isStored || !program.graph.edges.get(program.root)!.every(isSet)) return null;
	return callInDatabase(machine, program, {
		args: [result],
		next,
		parent,
		otherwise: () => null,
		goal: term,
		account: prove =>
			new DeferredProof(AGGREGATE, goal => {
				const {premises, isOutdated} = prove(goal, [(goal as Compound).arg(2)]);
				return {...(premises.at(0) ?? {by: 'unrecorded', premises, isOutdated}), goal};
			}),
	});
}
