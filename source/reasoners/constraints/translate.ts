/** From the terms of a clause or a query to goals, telling the typing what it meets. */
import {sourceNames} from '../../blackboard/proof.js';
import {Clause} from '../../knowledge/clause.js';
import {
	DENIAL,
	EXISTS,
	FOR_ALL,
	IMPLIES,
	isAggregate,
	isFunction,
	isTruth,
	MEMBER,
	relatorOf,
	TAGGED,
	type Relator,
} from '../../knowledge/constraint-syntax.js';
import {conjunction, conjuncts, disjunction, isNegation} from '../../terms/connectives.js';
import {domainError, typeError} from '../../terms/errors.js';
import {expectCallable} from '../../terms/expect.js';
import {isList, itemsOf} from '../../terms/lists.js';
import {AND, BRACES, CALL, CONS, NECK, NIL, NOT, OR, TRUE} from '../../terms/names.js';
import {checkNesting, longChain} from '../../terms/nesting.js';
import {Rational} from '../../terms/rational.js';
import {
	argsOf,
	compound,
	Compound,
	functor,
	hasFunctor,
	isInteger,
	struct,
	Variable,
	type Callable,
	type Term,
} from '../../terms/term.js';
import {variablesOf} from '../../terms/walk.js';
import {RANGE, type Domains} from './domains.js';
import {
	Aggregate,
	leavesOf,
	Operation,
	partsOf,
	type Expression,
	type Form,
	type Goal,
	type Relation,
	type Rule,
	type Scope,
} from './rules.js';
import {assumptionsIn, isConstraint, ownVariables} from './scopes.js';
import {INTEGER, Unknown, type Operand} from './systems/system.js';
import type {Blame, Typing} from './typing.js';
import {toValue} from './values.js';

type Setting = {
	readonly domains: Domains;
	readonly typing: Typing;
	readonly blame: Blame;
	/** And the goal without its module. */
	relationOf(goal: Callable): {relation: Relation; goal: Callable};
};

const UNION = functor('\\/', 2);
const NO_SCOPE: Scope = new Map();

let positions = 0;

export class Translator {
	/** Every rule that has been assumed. */
	readonly assumed: Rule[] = [];
	private quantifiers = 0;

	constructor(private readonly setting: Setting) {}

	rule(clause: Clause, outer = NO_SCOPE, isDenial = false): Rule {
		const {head, body} = clause;
		checkNesting(clause.term);
		const scope = this.within(outer, [...variablesOf(head), ...ownVariables(body)]);
		const {relation, args, equations} = this.atom(head, scope);
		const goals = [...equations, this.goal(body, scope)];
		return {relation, clause, head: args, body: this.made({kind: 'and', goals}, body, scope), isDenial};
	}

	query(term: Term, wanted: ReadonlySet<Variable>): Goal {
		checkNesting(term);
		const scope = this.within(NO_SCOPE, ownVariables(term, wanted));
		return this.made({kind: 'and', goals: [this.goal(term, scope)]}, term, scope);
	}

	/** Notes the types of a ground fact. */
	place(relation: Relation, args: readonly Operand[]): void {
		const {typing, blame} = this.setting;
		const {name, arity} = relation.predicate.functor;
		for (const [index, arg] of args.entries())
			typing.place(arg, relation.columns[index], () => `argument ${index + 1} of ${name}/${arity}`, blame);
	}

	/** Adds the variables that are new, and hides the outer ones that a quantifier binds again. */
	private within(outer: Scope, variables: readonly Variable[], bound: readonly Variable[] = []): Scope {
		const scope = new Map(outer);
		for (const variable of bound) scope.delete(variable);
		for (const variable of [...bound, ...variables])
			if (!scope.has(variable)) scope.set(variable, this.unknown(sourceNames.get(variable)));
		return scope;
	}

	private unknown(name = '_'): Unknown {
		return this.setting.typing.note(new Unknown(name));
	}

	private made(form: Form, term: Term, scope: Scope): Goal {
		const goal = {...form, term, scope, position: ++positions, free: [] as Unknown[]};
		const own =
			form.kind === 'call' ? form.args : form.kind === 'compare' ? [form.left, form.right].flatMap(leavesOf) : [];
		const inner = [...partsOf(goal).flatMap(({free}) => free), ...(form.kind === 'assume' ? form.parameters : [])];
		const visible = unknownsOf(scope);
		goal.free = [
			...new Set([...own.filter(each => each instanceof Unknown), ...inner.filter(each => visible.has(each))]),
		];
		return goal;
	}

	private goal(term: Term, scope: Scope): Goal {
		const made = (form: Form): Goal => this.made(form, term, scope);
		const relator = relatorOf(term);
		if (hasFunctor(term, CALL) || hasFunctor(term, BRACES)) return this.goal(term.arg(0), scope);
		if (term instanceof Variable) return this.goal(struct('=', term, TRUE), scope);
		if (isTruth(term)) return term === TRUE ? made({kind: 'and', goals: []}) : made({kind: 'or', goals: []});
		if (hasFunctor(term, AND)) return made({kind: 'and', goals: conjuncts(term).map(each => this.goal(each, scope))});
		if (hasFunctor(term, OR))
			return made({kind: 'or', goals: (longChain(term) ?? term.args).map(each => this.goal(each, scope))});
		if (isNegation(term)) return made({kind: 'not', goal: this.nested(term.arg(0), scope)});
		if (hasFunctor(term, EXISTS)) return made({kind: 'and', goals: [this.nested(term.arg(1), scope, term.arg(0))]});
		if (hasFunctor(term, FOR_ALL)) return this.universal(term, scope);
		if (hasFunctor(term, IMPLIES)) return this.implication(term, scope);
		if (hasFunctor(term, TAGGED)) return this.tagged(term, scope);
		if (hasFunctor(term, MEMBER))
			return made({kind: 'whole', goal: this.goal(this.membership(term.arg(0), term.arg(1), scope), scope)});
		if (relator) return this.comparison(term as Compound, relator, scope);

		const {relation, args, equations} = this.atom(expectCallable(term), scope);
		const call = made({kind: 'call', relation, args});
		return equations.length === 0 ? call : made({kind: 'and', goals: [...equations, call]});
	}

	private nested(term: Term, outer: Scope, quantified: Term = NIL): Goal {
		const bound = isList(quantified) ? itemsOf(quantified) : conjuncts(quantified);
		if (!bound.every(each => each instanceof Variable))
			throw typeError('variable', quantified, 'a quantifier takes a variable, or a list of them');
		const scope = this.within(outer, ownVariables(term), bound);
		return this.made({kind: 'and', goals: [this.goal(term, scope)]}, term, scope);
	}

	private universal(term: Compound, scope: Scope): Goal {
		this.quantifiers++;
		const goal = this.nested(term.arg(1), scope, term.arg(0));
		this.quantifiers--;
		const bound = variablesOf(term.arg(0)).map(each => goal.scope.get(each)!);
		return this.made({kind: 'all', goal, bound}, term, scope);
	}

	private tagged(term: Compound, scope: Scope): Goal {
		const domain = this.setting.domains.named(term.arg(0));
		const goal = this.goal(term.arg(1), scope);
		for (const variable of ownVariables(term.arg(1)))
			if (scope.has(variable)) this.setting.typing.hint(scope.get(variable)!, domain);
		return goal;
	}

	private implication(term: Compound, scope: Scope): Goal {
		const items = assumptionsIn(term.arg(0));
		const conditions = items.filter(isConstraint);
		const rules = items.filter(item => !isConstraint(item)).flatMap(item => this.assumption(item, scope));
		let consequent = term.arg(1);
		if (conditions.length > 0) {
			// Under `fa` the condition may give the goal its values. In an answer it would only be in the way.
			const condition = conjunction(conditions);
			const met = this.quantifiers > 0 ? conjunction([condition, consequent]) : consequent;
			consequent = disjunction([compound(NOT, [condition]), met]);
		}

		const goal = this.goal(consequent, scope);
		if (rules.length === 0) return {...goal, term};
		this.assumed.push(...rules);
		const visible = new Set(scope.values());
		const mentioned = rules.flatMap(({head, body}) => [...head, ...body.free]);
		const parameters = [...new Set(mentioned.filter((each): each is Unknown => visible.has(each as Unknown)))];
		return this.made({kind: 'assume', goal, rules, parameters}, term, scope);
	}

	private assumption(item: Term, scope: Scope): Rule[] {
		const assume = (head: Term, body: Term, isDenial = false): Rule[] => [
			this.rule(new Clause(expectCallable(head), body, undefined, 'assumption'), scope, isDenial),
		];
		if (isNegation(item)) throw typeError('assumption', item, 'to suppose that a fact is false, write -Fact');
		if (hasFunctor(item, OR) || hasFunctor(item, EXISTS) || isConstraint(item))
			throw typeError('assumption', item, 'assume facts, rules in parentheses, or constraints');
		if (hasFunctor(item, NECK)) return assume(item.arg(0), item.arg(1));
		if (hasFunctor(item, IMPLIES)) return assume(item.arg(1), item.arg(0));
		if (hasFunctor(item, DENIAL)) return assume(item.arg(0), TRUE, true);
		if (!hasFunctor(item, FOR_ALL)) return assume(item, TRUE);
		const bound = variablesOf(item.arg(0));
		const inner = new Map([...scope].filter(([variable]) => !bound.includes(variable)));
		return assumptionsIn(item.arg(1)).flatMap(each => this.assumption(each, inner));
	}

	/** An argument that is an expression gives way to a new unknown and an equation. */
	private atom(term: Callable, scope: Scope): {relation: Relation; args: Operand[]; equations: Goal[]} {
		const {relation, goal} = this.setting.relationOf(term);
		const equations: Goal[] = [];
		const args = argsOf(goal).map((arg, index) => {
			const right = this.expression(arg, scope);
			if (isOperand(right)) return right;
			const variable = new Variable();
			sourceNames.set(variable, 'Arg');
			const inner = this.within(scope, [variable]);
			const left = inner.get(variable)!;
			this.calculate(left, right);
			const {domain} = relation.columns[index];
			if (domain.kind === 'integer') for (const each of offsetFrom(right)) this.setting.typing.hint(each, INTEGER);
			equations.push(this.made({kind: 'compare', relator: '=', left, right}, struct('=', variable, arg), inner));
			return left;
		});
		this.place(relation, args);
		return {relation, args, equations};
	}

	private comparison(term: Compound, relator: Relator, scope: Scope): Goal {
		if (term.args.every(isList) && term.args.some(each => hasFunctor(each, CONS)))
			return this.pairwise(term, relator, scope);
		const [left, right] = term.args.map(each => this.expression(each, scope));
		const {typing, blame} = this.setting;
		if (isOperand(left) && isOperand(right)) typing.compare(left, right, relator !== '=' && relator !== '/=', blame);
		else this.calculate(left, right);
		return this.made({kind: 'compare', relator, left, right}, term, scope);
	}

	/** Keys compare lists of columns. */
	private pairwise(term: Compound, relator: Relator, scope: Scope): Goal {
		const [left, right] = term.args.map(itemsOf);
		if (left.length !== right.length || (relator !== '=' && relator !== '/=')) throw domainError('constraint', term);
		const goals = left.map((each, index) => this.goal(struct(relator, each, right[index]), scope));
		const goal = this.made({kind: relator === '=' ? 'and' : 'or', goals}, term, scope);
		return this.made({kind: 'whole', goal}, term, scope);
	}

	/** `X in 1..3 \/ 7` is `X >= 1, X =< 3 ; X = 7`. */
	private membership(subject: Term, set: Term, scope: Scope): Term {
		const parts = hasFunctor(set, UNION) ? set.args : isList(set) ? itemsOf(set) : undefined;
		if (parts) return disjunction([struct('=', 0, 1), ...parts.map(part => this.membership(subject, part, scope))]);
		if (!hasFunctor(set, RANGE)) return struct('=', subject, set);
		if (subject instanceof Variable && set.args.every(isInteger))
			this.setting.typing.hint(scope.get(subject)!, INTEGER);
		return conjunction([struct('>=', subject, set.arg(0)), struct('=<', subject, set.arg(1))]);
	}

	private calculate(...expressions: Expression[]): void {
		for (const leaf of expressions.flatMap(leavesOf))
			if (!(leaf instanceof Aggregate)) this.setting.typing.calculate(leaf, this.setting.blame);
	}

	private expression(term: Term, scope: Scope): Expression {
		if (term instanceof Variable) return scope.get(term) ?? this.unknown();
		if (isFunction(term))
			return new Operation(
				term.name,
				term.args.map(each => this.expression(each, scope)),
			);
		if (isAggregate(term)) return this.aggregate(term, scope);
		const value = toValue(term);
		if (value !== undefined) return value;
		throw typeError(
			'constant',
			term,
			'the values of a constraint database are atoms and numbers, and its functions are + - * / ** // mod abs min max',
		);
	}

	private aggregate(term: Compound, scope: Scope): Aggregate {
		const goal = this.nested(term.arg(0), scope);
		const measure = term.arity === 1 ? undefined : goal.scope.get(term.arg(1) as Variable);
		if (term.arity > 1 && (measure === undefined || !goal.free.includes(measure)))
			throw domainError('aggregate', term, `name a variable of the goal, as in ${term.name}(salary(_, S), S)`);
		if (measure) this.calculate(measure);
		const locals = [...goal.scope].flatMap(([variable, unknown]) => (scope.has(variable) ? [] : unknown));
		return new Aggregate(term.name, goal, locals, measure);
	}
}

const unknowns = new WeakMap<Scope, ReadonlySet<Unknown>>();

/** Kept, since every goal of a long rule asks. */
function unknownsOf(scope: Scope): ReadonlySet<Unknown> {
	if (!unknowns.has(scope)) unknowns.set(scope, new Set(scope.values()));
	return unknowns.get(scope)!;
}

function isOperand(expression: Expression): expression is Operand {
	return !(expression instanceof Operation || expression instanceof Aggregate);
}

/** The unknowns of a sum such as `Start + 30`, which are taken to be of the kind of the column that it stands in. */
function offsetFrom(expression: Expression): Unknown[] {
	const isSum = (part: Expression): boolean =>
		part instanceof Operation
			? '+-'.includes(part.name) && part.args.every(isSum)
			: part instanceof Unknown || (part instanceof Rational && part.isInteger);
	return isSum(expression) ? leavesOf(expression).filter(leaf => leaf instanceof Unknown) : [];
}
