/** First-order formulas are ordinary terms. This reads one into the few connectives that the passes know. */
import {namesake} from '../../../blackboard/naming.js';
import {mapVariables} from '../../../terms/copy.js';
import {domainError, resourceError, typeError, type PrologError} from '../../../terms/errors.js';
import {expectBound} from '../../../terms/expect.js';
import {isList, itemsOf} from '../../../terms/lists.js';
import {FAIL, FALSE} from '../../../terms/names.js';
import {balanced, DEEPEST_NESTING, longChain, LONGEST_CHAIN, tooDeep} from '../../../terms/nesting.js';
import {
	compound,
	Compound,
	functor,
	hasFunctor,
	isCallable,
	Variable,
	type Functor,
	type Term,
} from '../../../terms/term.js';
import {isCyclic} from '../../../terms/walk.js';

export const NOT = functor('not', 1);
export const AND = functor('and', 2);
export const OR = functor('or', 2);
export const IMPLIES = functor('implies', 2);
export const IFF = functor('iff', 2);
export const ALL = functor('all', 2);
export const SOME = functor('some', 2);

/** Taken for predicates, Prolog's own connectives would quietly mean nothing. */
const CONNECTIVES = new Map<Functor, Functor>([
	...[NOT, AND, OR, IMPLIES, IFF].map(each => [each, each] as const),
	[functor('\\+', 1), NOT],
	[functor(',', 2), AND],
	[functor(';', 2), OR],
	[functor('->', 2), IMPLIES],
	[functor('=>', 2), IMPLIES],
]);

const JUNCTIONS = new Map([...CONNECTIVES].filter(([, meaning]) => meaning === AND || meaning === OR));
const FOREIGN = new Set(['forall', 'exists', ':-'].map(name => functor(name, 2)));

export const MOST_PARTS = 200_000;

export const tooLarge = (): PrologError =>
	resourceError('clausal_form', 'give its parts names, with axioms of the form name iff Part');

export const not = (formula: Term): Term => compound(NOT, [formula]);
export const and = (left: Term, right: Term): Term => compound(AND, [left, right]);
export const or = (left: Term, right: Term): Term => compound(OR, [left, right]);

export function isQuantified(formula: Term): formula is Compound & {readonly matched: true} {
	return hasFunctor(formula, ALL) || hasFunctor(formula, SOME);
}

export function isJunction(formula: Term): formula is Compound & {readonly matched: true} {
	return hasFunctor(formula, AND) || hasFunctor(formula, OR);
}

/** A copy in which each quantifier has a variable of its own. `free` gives the copy of each free variable. */
export function readFormula(term: Term): {formula: Term; free: Map<Variable, Variable>} {
	if (isCyclic(term)) throw typeError('acyclic_term', term);
	const free = new Map<Variable, Variable>();
	const freeCopy = (variable: Variable): Variable =>
		free.get(variable) ?? free.set(variable, namesake(variable)).get(variable)!;
	let parts = 0;
	const read = (part: Term, bound: ReadonlyMap<Variable, Variable>, depth: number): Term => {
		if (depth > DEEPEST_NESTING) throw tooDeep();
		if (++parts > MOST_PARTS) throw tooLarge();
		const below = (each: Term): Term => read(each, bound, depth + 1);
		const formula = expectBound(part);
		if (!isCallable(formula)) throw typeError('formula', formula);
		const junction = formula instanceof Compound ? JUNCTIONS.get(formula.functor) : undefined;
		const operands = junction && longChain(formula as Compound);
		if (operands) return balanced(junction, operands.map(below));
		if (isList(formula)) return disjunction(itemsOf(formula).map(below));
		if (!(formula instanceof Compound)) return formula === FAIL ? FALSE : formula;
		if (FOREIGN.has(formula.functor))
			throw domainError('formula', formula, 'write all(X, F), some(X, F), or Premise implies Conclusion');
		const connective = CONNECTIVES.get(formula.functor);
		if (connective) return mapArguments(formula, below, connective);
		if (!isQuantified(formula)) return mapVariables(formula, variable => bound.get(variable) ?? freeCopy(variable));

		const [subject, body] = formula.args;
		const inner = new Map(bound);
		const variables = (isList(subject) ? itemsOf(subject) : [subject]).map(each => {
			if (!(each instanceof Variable))
				throw typeError('variable', each, `it stands after the quantifier ${formula.name}`);
			return inner.set(each, namesake(each)).get(each)!;
		});
		return quantified(formula.functor, variables, read(body, inner, depth + variables.length));
	};

	return {formula: read(term, new Map(), 0), free};
}

export function mapArguments(formula: Compound, rewrite: (part: Term) => Term, connective = formula.functor): Term {
	return compound(connective, formula.args.map(rewrite));
}

export function quantified(quantifier: Functor, variables: readonly Variable[], body: Term): Term {
	return variables.reduceRight((inner, variable) => compound(quantifier, [variable, inner]), body);
}

export function disjunction(formulas: readonly Term[]): Term {
	if (formulas.length > LONGEST_CHAIN) return balanced(OR, formulas);
	return formulas.length === 0 ? FALSE : formulas.reduceRight((later, each) => or(each, later));
}
