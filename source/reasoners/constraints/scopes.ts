/**
 * Which variables a formula has at its own level. One that appears only inside a negation, an aggregate or an assumed rule
 * belongs to that part, so `not(loan(Who, _))` says that there is no loan.
 */
import {sourceNames} from '../../blackboard/proof.js';
import {
	DENIAL,
	EXISTS,
	FOR_ALL,
	IMPLIES,
	isAggregate,
	isTruth,
	relatorOf,
	surveyOf,
} from '../../knowledge/constraint-syntax.js';
import {isNegation} from '../../terms/connectives.js';
import {list} from '../../terms/lists.js';
import {AND, CONS, NECK, NIL, OR} from '../../terms/names.js';
import {longChain} from '../../terms/nesting.js';
import {Compound, hasFunctor, isCallable, Variable, type Term} from '../../terms/term.js';
import {someSubterm, variablesOf} from '../../terms/walk.js';

/** In `fa(N, client(N, _))` each N may have a `_` of its own. */
function isAnonymous(variable: Variable): boolean {
	return sourceNames.get(variable)?.startsWith('_') ?? true;
}

/** Whether it calls no predicate, outside aggregates. */
export function isConstraint(term: Term): boolean {
	return isTruth(term) || relatorOf(term) !== undefined || (isCallable(term) && surveyOf(term).atoms.length === 0);
}

/** The items on the left of `=>`, which commas join or a list holds. */
export function assumptionsIn(term: Term): Term[] {
	if (hasFunctor(term, AND) || hasFunctor(term, CONS)) return term.args.flatMap(assumptionsIn);
	return term === NIL ? [] : [term];
}

/** `wanted` are a query's own variables, which are free even under a negation: the answer is about them. */
export function ownVariables(term: Term, wanted: ReadonlySet<Variable> = new Set()): Variable[] {
	const inside = (part: Term): Variable[] => ownVariables(part, wanted);
	const without = (bound: Term, variables: Variable[]): Variable[] =>
		variables.filter(each => !variablesOf(bound).includes(each));
	const assumed = (item: Term): Variable[] => {
		if (isConstraint(item)) return inside(item);
		if (hasFunctor(item, FOR_ALL)) return without(item.first, assumptionsIn(item.arg(1)).flatMap(assumed));
		if (hasFunctor(item, DENIAL)) return variablesOf(item).filter(each => wanted.has(each));
		return hasFunctor(item, NECK) || hasFunctor(item, IMPLIES)
			? thresholdsIn(item).filter(each => wanted.has(each))
			: variablesOf(item);
	};

	if (term instanceof Variable) return [term];
	if (!(term instanceof Compound) || isAggregate(term)) return [];
	if (isNegation(term)) return wanted.size === 0 ? [] : inside(term.arg(0)).filter(each => wanted.has(each));
	if (hasFunctor(term, EXISTS)) return without(term.first, inside(term.arg(1)));
	if (hasFunctor(term, FOR_ALL)) return without(term.first, inside(term.arg(1))).filter(each => !isAnonymous(each));
	if (hasFunctor(term, IMPLIES)) return [...assumptionsIn(term.arg(0)).flatMap(assumed), ...inside(term.arg(1))];
	if (hasFunctor(term, AND) || hasFunctor(term, OR) || hasFunctor(term, CONS))
		return (longChain(term) ?? term.args).flatMap(inside);
	return term.args.flatMap(inside);
}

/** The variables that a rule mentions once, in a constraint. As its own they would say nothing. */
function thresholdsIn(rule: Term): Variable[] {
	const counts = new Map<Term, number>();
	someSubterm(rule, part => (counts.set(part, (counts.get(part) ?? 0) + 1), false));
	const inAtoms = variablesOf(list(surveyOf(rule).atoms));
	return variablesOf(rule).filter(each => counts.get(each) === 1 && !inAtoms.includes(each));
}
