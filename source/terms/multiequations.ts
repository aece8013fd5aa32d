/**
 * Martelli and Montanari's unification. A multiequation says that some variables and some other terms are all equal.
 * Nothing is ever substituted, so the system never grows, even where the unifier is exponential as a tree.
 *
 *   {X} = (f(Y, a), f(g(Z), Z))   →   {X} = (f(Y, Z)), and the frontier {Y} = (g(Z)), {Z} = (a)
 *
 * It is for showing, and recurses over its terms: the caller keeps them within `MOST_CELLS`.
 */
import {identical} from './compare.js';
import {Compound, compound, hasFunctor, Variable, type Term} from './term.js';
import {variablesOf} from './walk.js';

export const MOST_CELLS = 2000;

export type Multiequation = {readonly variables: readonly Variable[]; readonly terms: readonly Term[]};

/** A multiequation that counts how often its variables occur in the right sides of the unsolved part. */
export type Counted = Multiequation & {readonly counter: number};

export type Reduction = {
	readonly selected: Multiequation;
	/** The selected multiequation with its common part, if it had any terms. */
	readonly solved: Multiequation;
	readonly frontier: readonly Multiequation[];
	/** The rest of the system, after compaction. */
	readonly unsolved: readonly Counted[];
};

type Clash = {readonly kind: 'clash'; readonly selected: Multiequation; readonly pair: readonly [Term, Term]};

/** The term of each link holds the variable of the next, and that of the last holds the first. */
type Cycle = {readonly kind: 'cycle'; readonly links: readonly {readonly variable: Variable; readonly term: Term}[]};

export type Unification = {
	readonly initial: readonly Counted[];
	readonly reductions: readonly Reduction[];
	readonly obstacle?: Clash | Cycle;
};

/** `whole` is a new variable that stands for both terms, should neither be a variable itself. */
export function solveMultiequations(left: Term, right: Term, whole: Variable): Unification {
	const initial = initialSystem(left, right, whole);
	const reductions: Reduction[] = [];
	for (let unsolved = initial; unsolved.length > 0;) {
		const selected = unsolved.find(({counter}) => counter === 0);
		if (selected === undefined) return {initial, reductions, obstacle: cycleIn(unsolved)};

		const frontier: Multiequation[] = [];
		const clashes: [Term, Term][] = [];
		const terms = selected.terms.length === 0 ? [] : [commonPart(selected.terms, frontier, clashes)];
		if (clashes.length > 0) return {initial, reductions, obstacle: {kind: 'clash', selected, pair: clashes[0]}};

		unsolved = frontier.reduce(
			compact,
			unsolved.filter(other => other !== selected),
		);
		reductions.push({selected, solved: {variables: selected.variables, terms}, frontier, unsolved});
	}

	return {initial, reductions};
}

/** The solved part as bindings, each of which uses only the variables of those before it. */
export function bindingsOf({reductions}: Unification): [Variable, Term][] {
	return reductions.toReversed().flatMap(({solved: {variables, terms}}) => {
		const value = terms[0] ?? variables[0];
		return variables.filter(variable => variable !== value).map((variable): [Variable, Term] => [variable, value]);
	});
}

function initialSystem(left: Term, right: Term, whole: Variable): Counted[] {
	const counters = new Map<Variable, number>();
	const count = (term: Term): void => {
		if (term instanceof Variable) counters.set(term, (counters.get(term) ?? 0) + 1);
		else if (term instanceof Compound) for (const arg of term.args) count(arg);
	};

	count(left);
	count(right);
	const system = [...counters].map(([variable, counter]) => ({variables: [variable], terms: [], counter}));
	const problem = equate([left, right]);
	if (problem.variables.length > 0) return compact(system, problem);
	return [{variables: [whole], terms: problem.terms, counter: 0}, ...system];
}

function equate(terms: readonly Term[]): Multiequation {
	return {
		variables: terms.filter(term => term instanceof Variable),
		terms: terms.filter(term => !(term instanceof Variable)),
	};
}

/** What the terms share from the root down. Where one has a variable it stops, and the rest goes to the frontier. */
function commonPart(terms: readonly Term[], frontier: Multiequation[], clashes: [Term, Term][]): Term {
	const variable = terms.find(term => term instanceof Variable);
	if (variable !== undefined) {
		frontier.push(equate(terms));
		return variable;
	}

	const [first] = terms;
	const rival = terms.find(
		term => !(first instanceof Compound ? hasFunctor(term, first.functor) : identical(term, first)),
	);
	if (rival !== undefined) clashes.push([first, rival]);
	if (rival !== undefined || !(first instanceof Compound)) return first;
	const column = (index: number): Term[] => terms.map(term => (term as Compound).arg(index));
	return compound(
		first.functor,
		first.args.map((_, index) => commonPart(column(index), frontier, clashes)),
	);
}

/** Merges a multiequation of the frontier with those that share a variable. Its variables have left a right side. */
function compact(system: readonly Counted[], {variables, terms}: Multiequation): Counted[] {
	const related = system.filter(other => other.variables.some(variable => variables.includes(variable)));
	const merged = {
		variables: related.flatMap(other => other.variables),
		terms: [...related.flatMap(other => other.terms), ...terms],
		counter: related.reduce((sum, {counter}) => sum + counter, -variables.length),
	};
	return system.filter(other => !related.includes(other, 1)).map(other => (other === related[0] ? merged : other));
}

/** With no counter at 0, every multiequation is mentioned by some other, so going back from any one leads round. */
function cycleIn(system: readonly Counted[]): Cycle {
	const occurrences = system.flatMap(owner =>
		owner.terms.flatMap(term => variablesOf(term).map(variable => ({owner, term, variable}))),
	);
	const path: typeof occurrences = [];
	const visited: Counted[] = [];
	let current = system[0];
	while (!visited.includes(current)) {
		const {variables} = current;
		visited.push(current);
		path.push(occurrences.find(({variable}) => variables.includes(variable))!);
		current = path.at(-1)!.owner;
	}

	const round = path.slice(visited.indexOf(current)).reverse();
	return {kind: 'cycle', links: round.map(({term}, index) => ({variable: round.at(index - 1)!.variable, term}))};
}
