/** The premises of a clause, or of a negation or an aggregate in one, as they are gathered. */
import {NULL} from '../../knowledge/relation.js';
import {identical} from '../../terms/compare.js';
import {conjunction, conjuncts, disjunction} from '../../terms/connectives.js';
import {FAIL, NOT, TRUE} from '../../terms/names.js';
import {compound, Compound, deref, struct, Variable, type Term} from '../../terms/term.js';

/** The column that each variable stands for, to name it by. */
export const meanings = new WeakMap<Variable, string>();

const OPPOSITES = new Map(
	[
		['=', '\\=='],
		['==', '\\=='],
		['=:=', '=\\='],
		['<', '>='],
		['>', '=<'],
		['@<', '@>='],
		['@>', '@=<'],
	].flatMap(([test, opposite]) => [[test, opposite] as const, [opposite, test] as const]),
);

/** A premise that gives values or else nulls. `known` are the values that `present` never makes null. */
type Optional = {readonly position: number; readonly present: Term; readonly known: readonly Term[]};

export class Body {
	/** Whether it may hold in several ways for the same rows of its tables. */
	mayRepeat = false;

	private readonly goals: Term[] = [];
	private readonly own = new Set<Variable>();
	private readonly optionals: Optional[] = [];
	private readonly guarded: Term[] = [];

	/** An aggregate counts the ways in which its body holds, so there each row must hold in only one. */
	constructor(readonly isCounted = false) {}

	get goal(): Term {
		return allOf(this.goals.flatMap(conjuncts).filter(goal => goal !== TRUE));
	}

	get isImpossible(): boolean {
		return this.goals.includes(FAIL);
	}

	variable(meaning?: string): Variable {
		const variable = new Variable();
		if (meaning !== undefined) meanings.set(variable, meaning);
		this.own.add(variable);
		return variable;
	}

	add(goal: Term): void {
		if (goal !== TRUE) this.goals.push(goal);
	}

	/**
	 * A variable of this body's own is simply replaced, which is what makes a join of an equation.
	 *
	 *   road(A, B), road(C, D), B = C   →   road(A, B), road(B, D)
	 */
	equate(one: Term, other: Term): void {
		const [left, right] = [deref(one), deref(other)];
		if (identical(left, right)) return;
		if (right instanceof Variable && this.own.has(right)) right.binding = left;
		else if (left instanceof Variable && this.own.has(left)) left.binding = right;
		else this.add(left instanceof Variable || right instanceof Variable ? struct('=', left, right) : FAIL);
	}

	/** Requires that a value is not null. Where an earlier premise would have made it so, that alternative goes. */
	guard(value: Term): void {
		const term = deref(value);
		const isIt = (other: Term): boolean => deref(other) === term;
		if (!(term instanceof Variable)) return this.add(term === NULL ? FAIL : TRUE);
		if (this.guarded.some(isIt)) return;
		this.guarded.push(term);
		const optional = this.optionals.find(({known}) => known.some(isIt));
		if (optional) this.goals[optional.position] = optional.present;
		else this.add(struct('\\==', term, NULL));
	}

	/** `absent` must hold exactly when `present` does not, and the results are then null. */
	orNull(present: Body, absent: Body, results: readonly Term[], known = results): void {
		for (const result of results) absent.equate(result, NULL);
		this.optionals.push({position: this.goals.length, present: present.goal, known});
		this.either([present, absent]);
	}

	/** The alternatives are taken to exclude each other, unless `mayRepeat` is set as well. */
	either(alternatives: readonly Body[]): void {
		const possible = alternatives.filter(({isImpossible}) => !isImpossible);
		const goals = possible.map(({goal}) => goal);
		this.mayRepeat ||= possible.some(({mayRepeat}) => mayRepeat);
		this.goals.push(goals.length === 0 ? FAIL : disjunction(goals));
	}

	/** What this body has required already is left out of the negation. */
	deny(other: Body): void {
		if (other.isImpossible) return;
		const isNews = (premise: Term): boolean => !this.goals.some(known => identical(known, premise));
		const goal = allOf(conjuncts(other.goal).filter(isNews));
		if (goal === TRUE) return this.add(FAIL);
		const opposite = goal instanceof Compound && goal.arity === 2 && OPPOSITES.get(goal.name);
		this.add(opposite ? struct(opposite, ...goal.args) : compound(NOT, [goal]));
	}

	absorb(other: Body): void {
		for (const each of other.optionals) this.optionals.push({...each, position: each.position + this.goals.length});
		for (const goal of other.goals) this.goals.push(goal);
		for (const variable of other.own) this.own.add(variable);
		this.mayRepeat ||= other.mayRepeat;
	}

	/** Adds a test. If the body is counted and the test may hold in several ways, it goes under a double negation. */
	test(add: () => void): void {
		const {goals, optionals, guarded, mayRepeat} = this;
		const [start, guards] = [goals.length, guarded.length];
		add();
		if (!this.isCounted || mayRepeat || !this.mayRepeat) return;
		goals.push(compound(NOT, [compound(NOT, [allOf(goals.splice(start))])]));
		while (optionals.length > 0 && optionals.at(-1)!.position >= start) optionals.pop();
		guarded.length = guards;
		this.mayRepeat = false;
	}
}

function allOf(goals: readonly Term[]): Term {
	return goals.length === 0 ? TRUE : conjunction(goals);
}
