/**
 * Clauses to Datalog rules. A disjunction becomes several rules.
 *
 *   p(X) :- (q(X) ; r(X)), \+ s(X)   →   p(X) ← q(X), not s(X)     p(X) ← r(X), not s(X)
 */
import type {Clause} from '../../knowledge/clause.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {asPattern} from '../../knowledge/relation.js';
import {evaluable, isVolatile} from '../../terms/arithmetic/evaluables.js';
import {conjuncts, isNegation} from '../../terms/connectives.js';
import {EQUALS, FAIL, FALSE, IS, TRUE} from '../../terms/names.js';
import {
	argsOf,
	callable,
	Compound,
	functorOf,
	hasFunctor,
	isCallable,
	Variable,
	type Callable,
	type Term,
} from '../../terms/term.js';
import {isGround, someSubterm, variablesOf} from '../../terms/walk.js';
import {nameOf, type Atom, type Body, type Name, type Rule} from './rules.js';
import {AGGREGATE, arrangeRule, isDisjunction, isTest, outerVariables} from './safety.js';

/** Thrown for what only the backward machine can run. */
export class NotDatalog extends Error {
	constructor(
		readonly predicate: Predicate,
		readonly culprit?: Term,
		/** What is wrong, if the clauses are Datalog in form: words to follow the name of the predicate. */
		readonly reason?: string,
	) {
		super('not Datalog');
	}
}

const MOST_ALTERNATIVES = 256;
const MOST_CELLS = 500;
const OPERATIONS = ['count/0', 'sum/1', 'avg/1', 'min/1', 'max/1'];
export const ARITHMETIC_TESTS = new Set(['<', '>', '=<', '>=', '=:=', '=\\=']);

/** The relation that answers for a predicate. */
export function relationOf(predicate: Predicate): Name {
	return nameOf(predicate, predicate.clauses.hasRules || predicate.denials.length > 0 ? 'derived' : 'facts');
}

export function rulesOf(predicate: Predicate, knowledge: Knowledge): Rule[] {
	const {askables, isUncertain, isConstraint, native, clauses, denials, functor, table} = predicate;
	if (askables.length > 0 || isUncertain || isConstraint || native) throw new NotDatalog(predicate);
	if (predicate.tableModes.length > 0) throw new NotDatalog(predicate, undefined, 'is tabled with modes');
	const all = clauses.isTable && denials.length === 0 ? [] : clauses.all();
	const loose = all.find(({isFact, isGround}) => isFact && !isGround);
	if (loose) throw new NotDatalog(predicate, loose.head);
	if (relationOf(predicate).kind === 'facts') return [];

	const args = Array.from({length: functor.arity}, () => new Variable());
	const head: Atom = {kind: 'atom', name: relationOf(predicate), args};
	const rules: Rule[] = [
		...(table || all.some(({isFact}) => isFact) ? [{head, body: [{...head, name: nameOf(predicate, 'facts')}]}] : []),
		...all.filter(({isFact}) => !isFact).flatMap(clause => new Translation(predicate, knowledge).rules(clause)),
	];
	if (denials.length === 0) return rules;
	// A fact that a denial covers was assumed after it, and stands.
	return rules.map(rule =>
		rule.clause
			? {...rule, body: [...rule.body, {kind: 'undenied', goal: callable(functor.atom, rule.head.args), denials}]}
			: rule,
	);
}

class Translation {
	constructor(
		private readonly predicate: Predicate,
		private readonly knowledge: Knowledge,
	) {}

	/** Outside a .dl file premises mean what they mean in Prolog, so they must be in a safe order already. */
	rules(clause: Clause): Rule[] {
		let cells = 0;
		const arranged = someSubterm(clause.body, () => ++cells > MOST_CELLS)
			? undefined
			: arrangeRule(clause.head, clause.body);
		if (!arranged || 'unsafe' in arranged || arranged.body !== clause.body) this.refuse(clause.head);
		const head = this.atom(this.predicate, clause.head);
		return this.alternatives(clause.body, variablesOf(clause.head)).map(body => ({head, body, clause}));
	}

	private alternatives(body: Term, around: readonly Variable[]): Body[] {
		const outer = [...around, ...outerVariables(body)];
		return conjuncts(body).reduce(
			(starts: Body[], goal) => {
				const ends = this.goal(goal, outer);
				if (starts.length * ends.length > MOST_ALTERNATIVES) this.refuse(goal);
				return starts.flatMap(start => ends.map(end => [...start, ...end]));
			},
			[[]],
		);
	}

	private goal(goal: Term, outer: readonly Variable[]): Body[] {
		if (goal === TRUE) return [[]];
		if (goal === FAIL || goal === FALSE) return [];
		if (isDisjunction(goal)) return goal.args.flatMap(branch => this.alternatives(branch, outer));
		const nested = (inner: Term): {alternatives: Body[]; shared: Variable[]} => ({
			alternatives: this.alternatives(inner, outer),
			shared: variablesOf(inner).filter(variable => outer.includes(variable)),
		});
		if (isNegation(goal)) return [[{kind: 'not', goal, ...nested(goal.arg(0))}]];
		if (hasFunctor(goal, AGGREGATE)) {
			const [template, inner, result] = goal.args;
			if (!isCallable(template) || !OPERATIONS.includes(`${template.name}/${argsOf(template).length}`))
				this.refuse(goal);
			const expression = this.expression(argsOf(template)[0] ?? 1);
			const {alternatives, shared: inBody} = nested(inner);
			const shared = [...new Set([...inBody, ...variablesOf(expression).filter(variable => outer.includes(variable))])];
			const operation = template.name;
			return [[{kind: 'aggregate', goal, operation, expression, result: this.argument(result), alternatives, shared}]];
		}

		if (goal instanceof Compound && (isTest(goal) || goal.functor === EQUALS || goal.functor === IS)) {
			const isExpression = (index: number): boolean =>
				ARITHMETIC_TESTS.has(goal.name) || (goal.functor === IS && index === 1);
			for (const [index, arg] of goal.args.entries())
				void (isExpression(index) ? this.expression(arg) : this.argument(arg));
			return [[{kind: 'builtin', goal}]];
		}

		if (!isCallable(goal)) this.refuse(goal);
		const predicate = this.knowledge.resolve(functorOf(goal), this.predicate.module);
		return predicate === undefined || predicate.isLibrary ? this.refuse(goal) : [[this.premise(predicate, goal)]];
	}

	private premise(predicate: Predicate, goal: Callable): Atom {
		const atom = this.atom(predicate, goal);
		return {...atom, args: asPattern(predicate, atom.args, this.knowledge)};
	}

	private atom(predicate: Predicate, goal: Callable): Atom {
		return {kind: 'atom', name: relationOf(predicate), args: argsOf(goal).map(arg => this.argument(arg))};
	}

	private argument(term: Term): Term {
		return term instanceof Variable || isGround(term) ? term : this.refuse(term);
	}

	private expression(term: Term): Term {
		const isUnfit = (part: Term): boolean =>
			isCallable(part) && (evaluable(functorOf(part)) === undefined || isVolatile(functorOf(part)));
		return someSubterm(term, isUnfit) ? this.refuse(term) : term;
	}

	private refuse(culprit: Term): never {
		throw new NotDatalog(this.predicate, culprit);
	}
}
