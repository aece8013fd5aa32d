/** The passes from a formula to clauses. Each takes the result of the one before. */
import {namesake} from '../../../blackboard/naming.js';
import {mapVariables} from '../../../terms/copy.js';
import {FALSE, TRUE} from '../../../terms/names.js';
import {
	atom,
	callable,
	compound,
	Compound,
	hasFunctor,
	isCallable,
	Variable,
	type Callable,
	type Term,
} from '../../../terms/term.js';
import {occursIn, someSubterm, variablesOf} from '../../../terms/walk.js';
import {literalKey, type Literal} from './clause.js';
import {
	ALL,
	and,
	AND,
	IFF,
	IMPLIES,
	isJunction,
	isQuantified,
	mapArguments,
	MOST_PARTS,
	not,
	NOT,
	or,
	OR,
	SOME,
	tooLarge,
} from './formulas.js';

const MOST_CLAUSES = 20_000;
/** A name makes a proof harder to read, so it must save more clauses than this. */
const SPARE_CLAUSES = 8;

/**
 * Rewrites `implies` and `iff`. An equivalence takes the shape that gives fewer clauses where it stands.
 *
 *   p implies q  →  not p or q        p iff q  →  (not p or q) and (p or not q)
 */
export function withoutImplications(formula: Term): Term {
	let parts = 0;
	const rewrite = (part: Term, isPositive: boolean): Term => {
		if (++parts > MOST_PARTS) throw tooLarge();
		if (!(part instanceof Compound)) return part;
		const [left, right] = part.args;
		if (part.functor === NOT) return not(rewrite(left, !isPositive));
		if (part.functor === IMPLIES) return rewrite(or(not(left), right), isPositive);
		if (part.functor === IFF)
			return rewrite(
				isPositive ? and(or(not(left), right), or(left, not(right))) : or(and(left, right), and(not(left), not(right))),
				isPositive,
			);
		if (isQuantified(part)) return compound(part.functor, [left, rewrite(right, isPositive)]);
		return isJunction(part) ? mapArguments(part, each => rewrite(each, isPositive)) : part;
	};

	return rewrite(formula, true);
}

const DUALS = new Map([
	[AND, OR],
	[OR, AND],
	[ALL, SOME],
	[SOME, ALL],
]);

/**
 * Moves negations in to the atoms. Each quantifier gets a new variable, since an equivalence will have doubled some.
 *
 *   not all(X, p(X) or q)  →  some(X, not p(X) and not q)
 */
export function withNegationsInside(
	formula: Term,
	isNegated = false,
	renamed: ReadonlyMap<Term, Variable> = new Map(),
): Term {
	if (hasFunctor(formula, NOT)) return withNegationsInside(formula.arg(0), !isNegated, renamed);
	if (!isJunction(formula) && !isQuantified(formula)) {
		if (formula === TRUE || formula === FALSE) return (formula === TRUE) === isNegated ? FALSE : TRUE;
		const copy = mapVariables(formula, variable => renamed.get(variable) ?? variable);
		return isNegated ? not(copy) : copy;
	}

	const [left, right] = formula.args;
	const functor = isNegated ? DUALS.get(formula.functor)! : formula.functor;
	if (!(left instanceof Variable))
		return mapArguments(formula, each => withNegationsInside(each, isNegated, renamed), functor);
	const variable = namesake(left);
	return compound(functor, [variable, withNegationsInside(right, isNegated, new Map(renamed).set(left, variable))]);
}

/**
 * Moves the quantifiers to the front, an existential first where it can, which keeps its Skolem function small.
 *
 *   all(X, p(X)) or some(Y, q(Y))  →  some(Y, all(X, p(X) or q(Y)))
 */
export function prenex(formula: Term): Term {
	const joined = (junction: Compound, left: Term, right: Term): Term => {
		if (isQuantified(left) && (left.functor === SOME || !hasFunctor(right, SOME)))
			return compound(left.functor, [left.first, joined(junction, left.second, right)]);
		if (isQuantified(right)) return compound(right.functor, [right.first, joined(junction, left, right.second)]);
		return compound(junction.functor, [left, right]);
	};

	if (isQuantified(formula)) return compound(formula.functor, [formula.first, prenex(formula.second)]);
	return isJunction(formula) ? joined(formula, prenex(formula.first), prenex(formula.second)) : formula;
}

/** Names that none of some formulas use. */
export function* freshNames(stem: string, formulas: readonly Term[]): Generator<string, never> {
	const taken = new Set<string>();
	for (const formula of formulas) someSubterm(formula, part => (isCallable(part) && taken.add(part.name), false));
	for (let number = 1; ; number++) if (!taken.has(stem + number)) yield stem + number;
}

/**
 * Replaces each existential variable, prenex or not, with a function of the universal ones that its scope mentions.
 *
 *   all(X, some(Y, mother(Y, X)))  →  all(X, mother(sk1(X), X))
 */
export function skolemised(formula: Term, names: Iterator<string, never>, universals: readonly Variable[] = []): Term {
	if (isJunction(formula)) return mapArguments(formula, each => skolemised(each, names, universals));
	if (!isQuantified(formula)) return formula;
	const [variable, body] = formula.args as [Variable, Term];
	if (formula.functor === ALL) return compound(ALL, [variable, skolemised(body, names, [...universals, variable])]);
	const mentioned = universals.filter(each => occursIn(each, body));
	const witness = callable(atom(names.next().value), mentioned);
	const instance = mapVariables(body, each => (each === variable ? witness : each));
	return skolemised(instance, names, universals);
}

function isBoundIn(variable: Variable, formula: Term): boolean {
	return someSubterm(formula, part => isQuantified(part) && part.first === variable);
}

/**
 * Names one side of a disjunction that would multiply out to many clauses. The result is satisfiable when the formula is.
 *
 *   Large or Other  →  (part1 or Other) and (not part1 or Large)
 */
export function withNamedParts(formula: Term, names: Iterator<string, never>): Term {
	const definitions: Term[] = [];
	const named = (part: Term): {term: Term; clauses: number} => {
		if (isQuantified(part)) return named(part.second);
		if (!isJunction(part)) return {term: part, clauses: 1};
		const [left, right] = part.args.map(named);
		if (part.functor === AND) return {term: and(left.term, right.term), clauses: left.clauses + right.clauses};
		const clauses = left.clauses * right.clauses;
		if (clauses <= left.clauses + right.clauses + SPARE_CLAUSES) return {term: or(left.term, right.term), clauses};
		const free = variablesOf(left.term).filter(each => !isBoundIn(each, part.first));
		const name = callable(atom(names.next().value), free);
		definitions.push(or(not(name), left.term));
		return {term: or(name, right.term), clauses: right.clauses};
	};

	return [named(formula).term, ...definitions].reduceRight((later, each) => and(each, later));
}

/**
 * Drops the universal quantifiers, and the clauses that always hold or are repeated.
 *
 *   p or (q and r)  →  [p, q], [p, r]
 */
export function conjunctive(formula: Term): Literal[][] {
	const numbers = new Map<Variable, number>();
	type Keyed = Map<string, Literal>;
	const distinct = (clauses: readonly Keyed[]): Keyed[] => {
		const kept = new Map(clauses.map(clause => [[...clause.keys()].sort().join(), clause]));
		if (kept.size > MOST_CLAUSES) throw tooLarge();
		return [...kept.values()];
	};

	const clausesOf = (part: Term): Keyed[] => {
		if (part === TRUE || part === FALSE) return part === TRUE ? [] : [new Map<string, Literal>()];
		if (isQuantified(part)) return clausesOf(part.second);
		if (!isJunction(part)) {
			const isPositive = !hasFunctor(part, NOT);
			const literal = {isPositive, atom: (isPositive ? part : part.first) as Callable};
			return [new Map([[literalKey(literal, numbers), literal]])];
		}

		const [left, right] = part.args.map(clausesOf);
		if (part.functor === AND) return distinct([...left, ...right]);
		if (left.length * right.length > 50 * MOST_CLAUSES) throw tooLarge();
		const clash = (a: Keyed, b: Keyed): boolean =>
			[...a.keys()].some(key => b.has((key.startsWith('+') ? '-' : '+') + key.slice(1)));
		return distinct(left.flatMap(a => right.flatMap(b => (clash(a, b) ? [] : new Map([...a, ...b])))));
	};

	return clausesOf(formula).map(clause => [...clause.values()]);
}
