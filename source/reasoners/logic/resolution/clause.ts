/** A clause is a set of literals. It shares its variables with no other, so two can be unified as they stand. */
import {freshVariables, mapVariables, type Renaming} from '../../../terms/copy.js';
import {identical} from '../../../terms/compare.js';
import {Atom, Compound, deref, Float, PrologString, Variable, type Callable, type Term} from '../../../terms/term.js';
import {someSubterm} from '../../../terms/walk.js';
import {disjunction, not} from './formulas.js';

export type Literal = {readonly isPositive: boolean; readonly atom: Callable};

type Origin =
	| {readonly kind: 'axiom' | 'conjecture'; readonly isDefinite?: boolean}
	| {readonly kind: 'resolution' | 'factoring'; readonly parents: readonly Clause[]};

export class Clause {
	readonly literals: readonly Literal[];
	/** The values of the conjecture's free variables, for each use of it. */
	readonly answers: readonly Term[];
	/** How many symbols it has. */
	readonly weight: number;
	/** Whether it descends from the conjecture. */
	readonly isSupported: boolean;
	/** Whether every use of the conjecture must be for the same values, so that it has one answer at most. */
	readonly isDefinite: boolean;
	isDeleted = false;

	/** Takes a copy under the bindings in force, in which literals that have become the same are one. */
	constructor(
		literals: readonly Literal[],
		answers: readonly Term[],
		readonly origin: Origin,
		rename: Renaming = freshVariables(),
	) {
		const isRepeat = ({isPositive, atom}: Literal, index: number): boolean =>
			literals.findIndex(other => other.isPositive === isPositive && identical(other.atom, atom)) < index;
		this.literals = literals
			.filter((each, index) => !isRepeat(each, index))
			.map(({isPositive, atom}) => ({isPositive, atom: mapVariables(atom, rename) as Callable}));
		this.answers = answers
			.filter((each, index) => answers.findIndex(other => identical(other, each)) === index)
			.map(each => mapVariables(each, rename));
		this.weight = this.literals.reduce((sum, {atom}) => sum + weightOf(atom), 0);
		this.isDefinite =
			'parents' in origin ? origin.parents.some(parent => parent.isDefinite) : origin.isDefinite === true;
		this.isSupported =
			'parents' in origin ? origin.parents.some(parent => parent.isSupported) : origin.kind === 'conjecture';
	}

	get isTautology(): boolean {
		return this.literals.some(a => a.isPositive && this.literals.some(b => !b.isPositive && identical(a.atom, b.atom)));
	}

	/** The same for clauses that differ only in the names of their variables, and mostly for any order of literals. */
	get key(): string {
		const numbers = new Map<Variable, number>();
		const keyed = this.literals.map(literal => ({
			literal,
			shape: `${Number(literal.isPositive)}${keyOf(literal.atom, new Map())}`,
		}));
		const keys = keyed
			.sort((a, b) => (a.shape < b.shape ? -1 : 1))
			.map(({literal}) => `${Number(literal.isPositive)}${keyOf(literal.atom, numbers)}`);
		return [...keys, ...(this.isDefinite ? [keyOf(this.answers[0], numbers)] : [])].join();
	}

	get formula(): Term {
		return disjunction(this.literals.map(formulaOf));
	}

	renamed(rename?: Renaming): Clause {
		return new Clause(this.literals, this.answers, this.origin, rename);
	}
}

export function formulaOf({isPositive, atom}: Literal): Term {
	return isPositive ? atom : not(atom);
}

export function weightOf(term: Term): number {
	let weight = 0;
	someSubterm(term, () => (weight++, false));
	return weight;
}

/** Variables are numbered as they are met. */
export function keyOf(part: Term, numbers: Map<Variable, number>): string {
	const term = deref(part);
	if (term instanceof Variable) return `_${numbers.get(term) ?? numbers.set(term, numbers.size).get(term)!}`;
	if (term instanceof Compound)
		return `${JSON.stringify(term.name)}(${term.args.map(arg => keyOf(arg, numbers)).join()})`;
	if (term instanceof Atom) return JSON.stringify(term.name);
	return term instanceof PrologString
		? `s${JSON.stringify(term.text)}`
		: term instanceof Float
			? `f${term.value}`
			: String(term);
}

export function heaviestOf(literals: readonly Literal[]): Literal {
	return literals.reduce((a, b) => (weightOf(b.atom) > weightOf(a.atom) ? b : a));
}
