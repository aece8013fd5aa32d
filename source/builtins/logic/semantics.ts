import {Naming} from '../../blackboard/naming.js';
import {sourceNames} from '../../blackboard/proof.js';
import type {Step} from '../../blackboard/step.js';
import {pageWidth, sentence} from '../../explain/layout.js';
import {environments} from '../../explain/logic/environments.js';
import {fixpointLines} from '../../explain/logic/model.js';
import {unificationLines} from '../../explain/logic/unification.js';
import {Phraser} from '../../explain/phraser.js';
import {nameVariables} from '../../explain/term-text.js';
import {Code} from '../../knowledge/code.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {perform} from '../../reasoners/backward/perform.js';
import {Fixpoint, type Iteration} from '../../reasoners/logic/herbrand/fixpoint.js';
import {compareTerms} from '../../terms/compare.js';
import {mapVariables} from '../../terms/copy.js';
import {isoError, resourceError, typeError} from '../../terms/errors.js';
import {expectPartialList} from '../../terms/expect.js';
import {list} from '../../terms/lists.js';
import {bindingsOf, MOST_CELLS, solveMultiequations} from '../../terms/multiequations.js';
import {Compound, deref, struct, Variable, type Term} from '../../terms/term.js';
import {isCyclic, variablesOf} from '../../terms/walk.js';
import {control, deterministic, type Family} from '../declare.js';
import {explaining, show, showing, withProof} from '../shell/explanations.js';

/** How many of the rules in progress are asked for the names of variables. */
const NAMING_RULES = 20;

/** A stand-in for each variable, under a name of its own: that of the query or of a rule in progress, if it has one. */
function standIns(machine: Machine, variables: readonly Variable[]): Map<Variable, Variable> {
	const naming = new Naming();
	// A variable of the query may since have been bound to another, as it is when it is given an attribute.
	for (const [name, variable] of machine.source?.variables ?? []) {
		const value = deref(variable);
		if (value instanceof Variable && !sourceNames.has(value)) sourceNames.set(naming.rename(value) as Variable, name);
	}

	const steps: Step[] = [];
	for (let step: Step | null = machine.record; step && steps.length < NAMING_RULES; step = step.parent)
		steps.push(step);
	for (const {origin, values} of steps.reverse()) if (origin instanceof Code) naming.learn(origin, values);

	const copies = variables.map(variable => naming.rename(variable) as Variable);
	const known = copies.flatMap(copy => sourceNames.get(copy) ?? []);
	// Each is listed twice, since one that appears once would be called `_`.
	const nameOf = nameVariables(list([...copies, ...copies]), copy => sourceNames.get(copy), known);
	for (const copy of copies) sourceNames.set(copy, nameOf(copy)!);
	return new Map(variables.map((variable, index) => [variable, copies[index]]));
}

/** Counts a shared part each time that it appears, as the algorithm does. */
function isLargerAsTree(cells: number, terms: readonly Term[]): boolean {
	const parts = [...terms];
	for (const part of parts) {
		if (part instanceof Compound) for (const arg of part.args) parts.push(arg);
		if (parts.length > cells) return true;
	}

	return false;
}

function unifyInSteps(machine: Machine, left: Term, right: Term): boolean {
	for (const term of [left, right]) if (isCyclic(term)) throw typeError('acyclic_term', term);
	if (isLargerAsTree(MOST_CELLS, [left, right])) return unifyAtOnce(machine, left, right);

	const whole = new Variable();
	const copies = standIns(machine, [whole, ...variablesOf(list([left, right]))]);
	const copy = (term: Term): Term => mapVariables(term, variable => copies.get(variable)!);
	const [top, ...variables] = copies.values();
	const unification = solveMultiequations(copy(left), copy(right), top);
	show(machine, unificationLines(unification, variables, new Phraser(machine.world)));
	return (
		unification.obstacle === undefined &&
		[...bindingsOf(unification), ...copies].every(([variable, value]) => machine.unify(variable, value))
	);
}

function unifyAtOnce(machine: Machine, left: Term, right: Term): boolean {
	const phraser = new Phraser(machine.world);
	const words = phraser.wording.semantics;
	const say = (text: string): void => show(machine, sentence(text, pageWidth(machine.world.host.width)));
	say(words.termsTooLarge(MOST_CELLS));
	if (!machine.canUnify(left, right)) say(words.someClash);
	else if (machine.unifyWithOccursCheck(left, right)) return true;
	else say(words.someCycle);
	return false;
}

function modelOf(machine: Machine, {steps, runaway}: Iteration): Term {
	if (runaway === undefined) return list(steps.flat().sort(compareTerms));
	machine.rule = runaway.clause;
	if (runaway.kind === 'unsettled') {
		const detail = 'the model is infinite, or too large for the flag round_limit; fixpoint_steps shows how it grows';
		throw resourceError('rounds', detail);
	}

	throw isoError(struct('infinite_model', runaway.atom), 'a function symbol makes the Herbrand universe infinite');
}

function showEnvironments(machine: Machine): void {
	withProof(machine, (steps, query) => {
		machine.world.blackboard.numbered = steps.roots;
		show(machine, environments(steps, query, new Phraser(machine.world)));
	});
}

export const semantics: Family = {
	title: 'Logic: unification, models and environments',
	isSafe: true,
	builtins: [
		deterministic(
			'unify_steps(?Left, ?Right)',
			"Shows the steps of Martelli and Montanari's algorithm, then unifies Left with Right, with the occurs check.",
			unifyInSteps,
		),
		control(
			'least_model(-Atoms)',
			'Atoms is the sorted least Herbrand model of the loaded program, which must be definite and have a finite model.',
			(machine, [atoms], next) => {
				expectPartialList(atoms);
				return perform(machine, new Fixpoint(machine).run(), iteration =>
					machine.unify(atoms, modelOf(machine, iteration)) ? next : null,
				);
			},
		),
		explaining(
			'fixpoint_steps',
			'Shows the atoms that each application of T_P adds, up to the least Herbrand model.',
			(machine, _, next) =>
				perform(machine, new Fixpoint(machine).run(), iteration => {
					show(machine, fixpointLines(iteration, new Phraser(machine.world)));
					return next;
				}),
		),
		showing(
			'environments',
			"Shows the last proof as a Ferguson diagram: each call, its clause and that clause's bindings.",
			showEnvironments,
		),
	],
};
