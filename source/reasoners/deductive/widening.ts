/**
 * A call finds 1.0 in a column of reals when it is given 1, but a join matches only equal terms. So where an integer may be
 * passed to such a column, the rules run a goal at a time.
 *
 *   priced(N) :- count(N), price(_, N).
 */
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {holdsFloats} from '../../knowledge/relation.js';
import {argsOf, Compound, deref, Variable, type Term} from '../../terms/term.js';
import {atomsIn, isStated, variablesIn, type Name, type Rule, type Body} from './rules.js';
import {NotDatalog} from './translate.js';

type Rules = ReadonlyMap<Predicate, readonly Rule[]>;

/** The variables of each rule that are being looked into, or have been found to give no integer. */
type Visits = Map<Body, readonly Variable[]>;

/** The functions whose result is an integer only if every operand is one. */
const CONTAGIOUS = new Set(['+', '-', '*', '/', 'abs']);

export class Widening {
	/** The positions of each predicate that pass their argument to a column of floats. */
	private readonly sinks = new Map<Predicate, Set<number>>();

	constructor(
		private readonly rules: Rules,
		knowledge: Knowledge,
	) {
		for (const predicate of rules.keys()) {
			const reals = holdsFloats(predicate, knowledge)
				? predicate.columns!.flatMap(({type}, index) => (type === 'real' ? index : []))
				: [];
			if (reals.length > 0) this.sinks.set(predicate, new Set(reals));
		}

		for (let isGrowing = this.sinks.size > 0; isGrowing;) isGrowing = this.spread();
	}

	/** Whether a call passes an integer to a column of floats. */
	affects(predicate: Predicate, args: readonly Term[]): boolean {
		return this.sinks.size > 0 && this.sunk(predicate, args).some(arg => typeof deref(arg) === 'number');
	}

	/** Throws `NotDatalog` if a rule may do so. */
	check(): void {
		if (this.sinks.size === 0) return;
		for (const [predicate, own] of this.rules) {
			if (own.some(({body}) => this.passesInteger(body, [])))
				throw new NotDatalog(predicate, undefined, 'may look for an integer in a column of reals');
		}
	}

	private sunk(predicate: Predicate, args: readonly Term[]): Term[] {
		return args.filter((_, index) => this.sinks.get(predicate)?.has(index));
	}

	/** Whether it found any more sinks. */
	private spread(): boolean {
		let isGrowing = false;
		for (const {head, body} of [...this.rules.values()].flat()) {
			const {predicate} = head.name;
			const sunk = atomsIn(body).flatMap(({atom}) => this.sunk(atom.name.predicate, atom.args));
			for (const [index, arg] of head.args.entries()) {
				if (!(arg instanceof Variable && sunk.includes(arg)) || this.sinks.get(predicate)?.has(index)) continue;
				this.sinks.set(predicate, (this.sinks.get(predicate) ?? new Set<number>()).add(index));
				isGrowing = true;
			}
		}

		return isGrowing;
	}

	/** `outer` are the premises that come before a nested body. */
	private passesInteger(body: Body, outer: Body): boolean {
		return body.some((literal, index) => {
			const before = [...outer, ...body.slice(0, index)];
			if ('alternatives' in literal) return literal.alternatives.some(inner => this.passesInteger(inner, before));
			return (
				literal.kind === 'atom' &&
				this.sunk(literal.name.predicate, literal.args).some(arg => this.mayBeInteger(arg, before, new Map()))
			);
		});
	}

	/** Whether the premises may give a term or an expression an integer as its value. */
	private mayBeInteger(term: Term, body: Body, seen: Visits): boolean {
		const mayBe = (part: Term): boolean => this.mayBeInteger(part, body, seen);
		if (term instanceof Compound) return CONTAGIOUS.has(term.name) ? term.args.every(mayBe) : term.name !== 'float';
		if (!(term instanceof Variable)) return typeof term === 'number';
		const position = body.findIndex(literal => variablesIn(literal).includes(term));
		const first = position < 0 ? undefined : body[position];
		const before = body.slice(0, position);
		switch (first?.kind) {
			case 'atom':
				return this.givesInteger(first.name, first.args.indexOf(term), seen);
			case 'builtin':
				return first.goal.args.some(arg => arg !== term && this.mayBeInteger(arg, before, seen));
			case 'aggregate':
				if (first.operation === 'count' || first.operation === 'sum') return true;
				return first.alternatives.some(inner => this.mayBeInteger(first.expression, [...before, ...inner], seen));
			default:
				return false;
		}
	}

	private givesInteger(name: Name, index: number, seen: Visits): boolean {
		const {columns, clauses} = name.predicate;
		if (columns) return columns[index].type === 'integer';
		if (isStated(name))
			return clauses.all().some(({head, isFact}) => isFact && typeof argsOf(head)[index] === 'number');
		return this.rules.get(name.predicate)!.some(({head, body}) => {
			const arg = head.args[index];
			if (!(arg instanceof Variable)) return typeof arg === 'number';
			if (seen.get(body)?.includes(arg)) return false;
			const asked = seen.get(body) ?? [];
			const isInteger = this.mayBeInteger(arg, body, seen.set(body, [...asked, arg]));
			if (isInteger) seen.set(body, asked);
			return isInteger;
		});
	}
}
