/** A clause is a set of literals. It shares its variables with no other, so two can be unified as they stand. */
import {identical} from '../../../terms/compare.js';
import {freshVariables, mapVariables, type Renaming} from '../../../terms/copy.js';
import {Variable, type Callable, type Term} from '../../../terms/term.js';
import {variantKey} from '../../../terms/variants.js';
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
	/** The number of symbols in the literals. */
	readonly weight: number;
	/** Whether the clause descends from the conjecture. */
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
		this.literals = literals
			.filter((each, index) => literals.findIndex(other => isSameLiteral(other, each)) === index)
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

	/** A text shared by clauses that differ only in the names of their variables, and mostly by any order of literals. */
	get key(): string {
		const numbers = new Map<Variable, number>();
		const keys = this.literals
			.map(literal => ({literal, shape: literalKey(literal)}))
			.sort((a, b) => (a.shape < b.shape ? -1 : 1))
			.map(({literal}) => literalKey(literal, numbers));
		return keys.join() + (this.isDefinite ? variantKey(this.answers[0], numbers) : '');
	}

	get formula(): Term {
		return disjunction(this.literals.map(formulaOf));
	}

	renamed(rename?: Renaming): Clause {
		return new Clause(this.literals, this.answers, this.origin, rename);
	}
}

export function isSameLiteral(a: Literal, b: Literal): boolean {
	return a.isPositive === b.isPositive && identical(a.atom, b.atom);
}

export function literalKey({isPositive, atom}: Literal, numbers?: Map<Variable, number>): string {
	return (isPositive ? '+' : '-') + variantKey(atom, numbers);
}

export function formulaOf({isPositive, atom}: Literal): Term {
	return isPositive ? atom : not(atom);
}

export function weightOf(term: Term): number {
	let weight = 0;
	someSubterm(term, () => (weight++, false));
	return weight;
}

export function heaviestOf(literals: readonly Literal[]): Literal {
	return literals.reduce((a, b) => (weightOf(b.atom) > weightOf(a.atom) ? b : a));
}
