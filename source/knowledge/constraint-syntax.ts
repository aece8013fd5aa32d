/** The words of HH¬(C), and which goals of a query are in that language. */
import {conjunction, conjuncts} from '../terms/connectives.js';
import {list} from '../terms/lists.js';
import {AND, BRACES, COLON, NECK, NOT, OLD_NOT, OR} from '../terms/names.js';
import {
	argsOf,
	Atom,
	compound,
	Compound,
	functor,
	functorOf,
	hasFunctor,
	isCallable,
	PrologString,
} from '../terms/term.js';
import type {Callable, Term} from '../terms/term.js';
import {isCyclic, someSubterm} from '../terms/walk.js';
import type {Knowledge} from './knowledge.js';
import type {Module} from './module.js';

/** Answers a goal with constraints on a list of its variables. */
export const SOLVE = functor('$constraints', 2);
export const IMPLIES = functor('=>', 2);
export const EXISTS = functor('ex', 2);
export const FOR_ALL = functor('fa', 2);
export const TAGGED = functor('constr', 2);
export const MEMBER = functor('in', 2);
export const DENIAL = functor('-', 1);

const OWN_WORDS = new Set([BRACES, EXISTS, FOR_ALL, TAGGED, MEMBER, functor('/=', 2)]);
const CONNECTIVES = new Set([AND, OR, NOT, OLD_NOT, IMPLIES, NECK, DENIAL]);
const TRUTHS = new Set(['true', 'false', 'fail']);
const AGGREGATES = new Set([functor('count', 1), ...['sum', 'avg', 'min', 'max'].map(name => functor(name, 2))]);

export type Relator = '=' | '/=' | '<' | '=<' | '>' | '>=';

/** Prolog's own spellings mean the same. */
const RELATORS = new Map<string, Relator>([
	...['=', '==', '=:=', 'is'].map(name => [name, '='] as const),
	...['/=', '\\=', '\\==', '=\\='].map(name => [name, '/='] as const),
	...(['<', '=<', '>', '>='] as const).map(name => [name, name] as const),
]);

const FUNCTIONS = new Set([
	...['+', '-', 'abs'].map(name => functor(name, 1)),
	...['+', '-', '*', '/', 'rdiv', '**', '^', '//', 'mod', 'min', 'max'].map(name => functor(name, 2)),
]);

export function relatorOf(term: Term): Relator | undefined {
	return term instanceof Compound && term.arity === 2 ? RELATORS.get(term.name) : undefined;
}

export function isTruth(term: Term): boolean {
	return term instanceof Atom && TRUTHS.has(term.name);
}

/** `max(p(X), X)` is an aggregate, and `max(X, 3)` a function. */
export function isAggregate(term: Term): term is Compound & {readonly matched: true} {
	if (!(term instanceof Compound && AGGREGATES.has(term.functor))) return false;
	const first = term.arg(0);
	return isCallable(first) && !FUNCTIONS.has(functorOf(first)) && !isAggregate(first);
}

export function isFunction(term: Term): term is Compound & {readonly matched: true} {
	return term instanceof Compound && FUNCTIONS.has(term.functor) && !isAggregate(term);
}

/** The predicates' atoms in a formula, whether they are called or assumed, and whether it has a word that Prolog lacks. */
export function surveyOf(formula: Term): {atoms: Callable[]; words: Compound[]} {
	const atoms: Callable[] = [];
	const words: Compound[] = [];
	const goals = [formula];
	for (const goal of goals) {
		if (!isCallable(goal) || isTruth(goal)) continue;
		if (OWN_WORDS.has(functorOf(goal))) words.push(goal as Compound);
		if (relatorOf(goal) || hasFunctor(goal, MEMBER)) {
			const parts = argsOf(goal);
			for (const part of parts) {
				if (isAggregate(part)) goals.push(part.arg(0));
				else if (isFunction(part)) parts.push(...part.args);
			}
		} else if (CONNECTIVES.has(functorOf(goal))) goals.push(...argsOf(goal));
		else if (OWN_WORDS.has(functorOf(goal))) goals.push(argsOf(goal).at(-1)!);
		else atoms.push(goal);
	}

	return {atoms, words};
}

/**
 * Hands the solver the goals that end a query, as far back as they name only predicates of .hh files. Prolog runs the
 * goals before those, and they give it values.
 *
 *   member(N, [ann]), credit(N, A), A > 5   →   member(N, [ann]), '$constraints'((credit(N, A), A > 5), [N, A])
 */
export function withSolver(query: Term, wanted: () => Term[], module: Module, knowledge: Knowledge): Term {
	if (!knowledge.library.predicates.has(SOLVE) || isCyclic(query)) return query;
	const goals = conjuncts(query);
	const kinds = goals.map(goal => kindOf(goal, module, knowledge));
	const start = kinds.lastIndexOf('prolog') + 1;
	if (!kinds.includes('solver', start)) return query;
	return conjunction([...goals.slice(0, start), compound(SOLVE, [conjunction(goals.slice(start)), list(wanted())])]);
}

/** `module:goal`, if both parts are known. */
export function qualifiedAtom(atom: Callable, module: Module, knowledge: Knowledge): {scope: Module; goal: Callable} {
	const [name, goal] = hasFunctor(atom, COLON) ? atom.args : [];
	const scope = name instanceof Atom && isCallable(goal) ? knowledge.modules.get(name) : undefined;
	return scope ? {scope, goal: goal as Callable} : {scope: module, goal: atom};
}

function kindOf(goal: Term, module: Module, knowledge: Knowledge): 'prolog' | 'solver' | 'either' {
	const {atoms, words} = surveyOf(goal);
	if (words.some(({functor}) => knowledge.resolve(functor, module) === undefined)) return 'solver';
	const predicates = atoms.flatMap(atom => {
		const {scope, goal} = qualifiedAtom(atom, module, knowledge);
		return knowledge.resolve(functorOf(goal), scope) ?? [];
	});
	if (words.length > 0 || predicates.some(({isConstraint}) => !isConstraint)) return 'prolog';
	if (predicates.length > 0) return 'solver';
	if (atoms.some(atom => hasFunctor(atom, COLON))) return 'prolog';
	// A name that nothing defines may be one that only the rules mention, or that is only assumed.
	if (atoms.length > 0) return 'either';
	return isCallable(goal) && argsOf(goal).every(isConstraintPart) ? 'either' : 'prolog';
}

/** `L = [a]` and `X is sqrt(2)` are Prolog's to run. */
function isConstraintPart(term: Term): boolean {
	const isKnown = (part: Compound): boolean =>
		relatorOf(part) !== undefined || isFunction(part) || CONNECTIVES.has(part.functor);
	return !someSubterm(term, part => part instanceof PrologString || (part instanceof Compound && !isKnown(part)));
}
