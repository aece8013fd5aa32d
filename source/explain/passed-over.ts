import type {Failure} from '../blackboard/failure.js';
import {rememberNames} from '../blackboard/naming.js';
import type {Proof} from '../blackboard/proof.js';
import type {Clause} from '../knowledge/clause.js';
import {diagnoseAt} from '../reasoners/backward/diagnose.js';
import type {World} from '../reasoners/backward/world.js';
import {conjunction} from '../terms/connectives.js';
import {mapVariables} from '../terms/copy.js';
import {list} from '../terms/lists.js';
import {clashes, matchPattern} from '../terms/match.js';
import {AND, CUT} from '../terms/names.js';
import {argsOf, functorOf, hasFunctor, Variable, type Callable, type Term} from '../terms/term.js';

const MOST_CLAUSES = 50;

/**
 * A clause after guarded ones means "otherwise", so their failure is part of its reason.
 *
 *   grade(S, a) :- S >= 90, !.      grade(50, c) holds as it does because 50 >= 90 is false
 *   grade(_, c).
 *
 * The record does not say which arguments were outputs. One that differs is taken for the output, unless it is the
 * first of several, which by custom chooses the clause.
 */
export function passedOver({goal, clause}: Proof, world: World): {clause: Clause; stopped: Failure}[] {
	const {knowledge} = world;
	const predicate = clause && knowledge.resolve(functorOf(clause.head), knowledge.user);
	const clauses = predicate && predicate.clauses.size <= MOST_CLAUSES ? predicate.clauses.all() : [];
	return clauses.slice(0, Math.max(clauses.indexOf(clause!), 0)).flatMap(earlier => {
		const guard = guardFor(earlier, argsOf(goal as Callable));
		const diagnosis =
			guard && diagnoseAt(world, {goal: guard, module: predicate!.module, generation: knowledge.generation});
		if (!diagnosis || diagnosis.verdict !== 'fails' || diagnosis.isObstructed) return [];
		const {failure} = diagnosis;
		return {clause: earlier, stopped: hasFunctor(guard, AND) ? (failure.attempts[0]?.stopped ?? failure) : failure};
	});
}

/** The goals before a clause's cut, as they would stand for these arguments. */
function guardFor({head, body, variables}: Clause, args: readonly Term[]): Term | undefined {
	const goals: Term[] = [];
	let rest = body;
	for (; hasFunctor(rest, AND) && rest.first !== CUT; rest = rest.second) goals.push(rest.first);
	if (goals.length === 0 || !(rest === CUT || hasFunctor(rest, AND))) return undefined;

	const parameters = argsOf(head);
	const outputs = [...args.keys()].filter(index => clashes(parameters[index], args[index]));
	if (outputs.length > 1 || (outputs[0] === 0 && args.length > 1)) return undefined;
	const inputsBut = (output: number): Map<Variable, Term> | undefined =>
		matchPattern(
			list(parameters.filter((_, index) => index !== output)),
			list(args.filter((_, index) => index !== output)),
		);
	const values =
		inputsBut(outputs[0]) ?? (outputs.length === 0 && args.length > 1 ? inputsBut(args.length - 1) : undefined);
	if (values === undefined) return undefined;

	rememberNames(variables);
	const guard = conjunction(goals);
	return mapVariables(guard, variable => values.get(variable) ?? variable);
}
