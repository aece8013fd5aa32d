/**
 * A rule or a constraint, with its premises in a safe order, to a Prolog term.
 *
 *   Dear(b) <- Price(b, p) AND p > 20 AND NOT Offer(b, 0)   →   dear(B) :- price(B, P), P > 20, \+ offer(B, 0.0)
 */
import {conjunction, disjunction} from '../../terms/connectives.js';
import {atom, callable, struct, Variable, type Term} from '../../terms/term.js';
import {Fault} from '../cursor.js';
import type {Token} from '../scanner.js';
import {assignment, Evaluation, type Scope} from './evaluation.js';
import type {Names} from './names.js';
import {namesIn, type Call, type Comparison, type Condition, type Expression, type Rule} from './syntax.js';
import {clashes, compared, converted, either, isNumber, kindOf, type Type} from './types.js';

export class ClauseMaker {
	readonly evaluation: Evaluation;
	private readonly variables = new Map<string, Variable>();

	constructor(
		private readonly names: Names,
		start: Token,
	) {
		this.evaluation = new Evaluation(names, start);
	}

	/** `types` are those of the values that this rule concludes, before any is made to fit its column. */
	rule({consequent, antecedent}: Rule): {term: Term; types: Type[]} {
		const {evaluation} = this;
		const scope: Scope = new Map();
		const goals = this.premises(antecedent, scope);
		const columns = this.names.typesFor(consequent);
		const values = consequent.args.map(arg => evaluation.value(arg, scope, goals));
		const args = values.map((value, index) => {
			const type = columns[index] === 'real' && isNumber(value.type) ? 'real' : undefined;
			return evaluation.settled(converted(value, type, consequent.at), goals).term;
		});
		const head = callable(atom(consequent.at.key), args);
		return {term: struct(':-', head, conjunction(goals)), types: values.map(({type}) => type)};
	}

	/** It adds to `scope` the variables that the condition gives values. */
	premises(condition: Condition, scope: Scope): Term[] {
		switch (condition.kind) {
			case 'and':
				return condition.parts.flatMap(part => this.premises(part, scope));
			case 'or':
				return [this.alternatives(condition.parts, scope)];
			case 'not':
				return this.negation(condition.operand, scope);
			case 'comparison':
				return this.comparison(condition, scope);
			case 'call':
				return this.lookUp(condition, scope);
		}
	}

	private alternatives(parts: readonly Condition[], scope: Scope): Term {
		const scopes = parts.map(() => new Map(scope));
		const branches = parts.map((part, index) => conjunction(this.premises(part, scopes[index])));
		for (const [name, {term}] of scopes[0]) {
			if (scopes.every(each => each.has(name)))
				scope.set(name, {term, type: scopes.map(each => each.get(name)!.type).reduce(either)});
		}

		return disjunction(branches);
	}

	private negation(condition: Condition, scope: Scope): Term[] {
		const isKnown = (side: Expression): boolean => namesIn(side).every(({name}) => scope.has(name));
		if (condition.kind !== 'comparison' || !isKnown(condition.left) || !isKnown(condition.right))
			return [struct('\\+', conjunction(this.premises(condition, new Map(scope))))];
		return this.evaluation.compare(condition, false, scope);
	}

	private comparison(comparison: Comparison, scope: Scope): Term[] {
		const {left, right} = comparison;
		const [target, source] = left.kind === 'variable' && !scope.has(left.name) ? [left, right] : [right, left];
		if (target.kind !== 'variable' || scope.has(target.name)) return this.evaluation.compare(comparison, true, scope);
		const goals: Term[] = [];
		const term = this.variable(target.name);
		const value = this.evaluation.value(source, scope, goals, term);
		if (value.term !== term) goals.push(assignment(term, value));
		scope.set(target.name, {term, type: value.type});

		return goals;
	}

	/** A look-up unifies, and 2 does not unify with 2.0: a number of another type is converted first, or compared after. */
	private lookUp(call: Call, scope: Scope): Term[] {
		const {evaluation} = this;
		const types = this.names.typesFor(call);
		const given = new Set(scope.keys());
		const [before, after]: Term[][] = [[], []];
		const args = call.args.map((arg, index) => {
			const type = types[index];
			if (arg.kind === 'variable' && !scope.has(arg.name)) {
				const term = this.variable(arg.name);
				scope.set(arg.name, {term, type});
				return term;
			}

			const value = evaluation.value(arg, scope, before);
			if (clashes(value.type, type))
				throw new Fault(
					`This is ${kindOf(value.type)}, but term ${index + 1} of ${call.at.text} is ${kindOf(type)}.`,
					arg.at,
				);
			if (!isNumber(type) || !isNumber(value.type) || (type === value.type && type !== 'number')) return value.term;
			if (type === 'real' && (arg.kind !== 'variable' || given.has(arg.name)))
				return evaluation.settled(converted(value, type, arg.at), before).term;
			const term = new Variable();
			after.push(compared('=', {term, type}, value, arg.at));
			return term;
		});
		return [...before, callable(atom(call.at.key), args), ...after];
	}

	private variable(name: string): Variable {
		if (!this.variables.has(name)) this.variables.set(name, this.evaluation.variable(name));
		return this.variables.get(name)!;
	}
}
