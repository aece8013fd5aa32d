/**
 * Puts premises in an order in which each has the values that it needs. Types flow along that order, so it must be known
 * before there is a clause: Datalog's own ordering is run on a sketch that has only the variables of each premise.
 *
 *   y > 0 AND Next(x + 1, y) AND Start(x)   →   Next(t, y) AND y > 0 AND Start(x) AND t = x + 1
 */
import {arrangeRule} from '../../reasoners/deductive/safety.js';
import {conjunction, conjuncts, disjunction} from '../../terms/connectives.js';
import {list} from '../../terms/lists.js';
import {AND, NOT} from '../../terms/names.js';
import {hasFunctor, struct, Variable, type Compound, type Term} from '../../terms/term.js';
import {Fault} from '../cursor.js';
import {hyphenHints} from './names.js';
import {namesIn, type Call, type Comparison, type Condition, type Expression, type Name} from './syntax.js';

const MOST_TRIES = 1_000_000;

/** `results` are the terms of the consequent, which must all get values. */
export function inSafeOrder(antecedent: Condition, results: readonly Expression[]): Condition {
	if (triesFor(antecedent) > MOST_TRIES)
		throw new Fault('These conditions are too intricate to be put in order.', antecedent.at, [
			'Give some of them a rule of their own.',
		]);
	const sketch = new Sketch();
	const body = sketch.of(antecedent);
	const arranged = arrangeRule(sketch.variablesIn(results), body);
	if ('body' in arranged) return sketch.read(arranged.body, antecedent);
	const {at} = sketch.mentions.get(arranged.unsafe)!;
	throw new Fault(`This is unsafe: no positive premise gives ${at.text} a value.`, at, hyphenHints(at));
}

/** At worst, each part of a conjunction is tried again after every other, and so are all the parts inside it. */
function triesFor(condition: Condition): number {
	if (condition.kind === 'call' || condition.kind === 'comparison') return 1;
	if (condition.kind === 'not') return triesFor(condition.operand);
	const {kind, parts} = condition;
	return parts.reduce((sum, part) => sum + triesFor(part), 0) * (kind === 'and' ? parts.length : 1);
}

class Sketch {
	readonly mentions = new Map<Variable, Name>();

	private readonly variables = new Map<string, Variable>();
	private readonly premises = new Map<Term, Condition>();

	of(condition: Condition): Term {
		switch (condition.kind) {
			case 'and':
				return conjunction(condition.parts.flatMap(part => conjuncts(this.of(part))));
			case 'or':
				return disjunction(condition.parts.map(part => this.of(part)));
			case 'not':
				return struct('\\+', this.of(condition.operand));
			case 'comparison':
				return this.standIn(this.comparison(condition), condition);
			case 'call':
				return this.predicate(condition);
		}
	}

	read(goal: Term, whole: Condition): Condition {
		const premise = this.premises.get(goal);
		if (premise) return premise;
		const {at} = whole;
		if (hasFunctor(goal, NOT)) return {kind: 'not', at, operand: this.read(goal.arg(0), whole)};
		const [kind, parts] = hasFunctor(goal, AND)
			? ['and' as const, conjuncts(goal)]
			: ['or' as const, (goal as Compound).args];
		return {kind, at, parts: parts.map(part => this.read(part, whole))};
	}

	variablesIn(expressions: readonly Expression[]): Term {
		return list(expressions.flatMap(namesIn).map(name => this.variable(name)));
	}

	/** Only a variable that is alone on its side of "=" can be given a value. */
	private comparison({comparator, left, right}: Comparison): Term {
		if (comparator === '=' && left.kind === 'variable' && right.kind === 'variable')
			return struct('=', this.variable(left), this.variable(right));
		const [target, source] = left.kind === 'variable' ? [left, right] : [right, left];
		return comparator === '=' && target.kind === 'variable'
			? struct('is', this.variable(target), this.variablesIn([source]))
			: struct('<', this.variablesIn([left, right]), 0);
	}

	/** A term that must be computed becomes an equation, which runs before the look-up if it can. */
	private predicate(call: Call): Term {
		const equations: Term[] = [];
		const args = call.args.map((right, index): Expression => {
			if (right.kind === 'variable' || right.kind === 'constant') return right;
			const {at} = right;
			const left: Name = {kind: 'variable', at, name: `#${call.at.offset}.${index}`};
			equations.push(this.of({kind: 'comparison', comparator: '=', at, left, right}));
			return left;
		});
		return conjunction([...equations, this.standIn(struct('premise', this.variablesIn(args)), {...call, args})]);
	}

	private standIn(goal: Term, premise: Condition): Term {
		this.premises.set(goal, premise);
		return goal;
	}

	private variable(mention: Name): Variable {
		let variable = this.variables.get(mention.name);
		if (variable === undefined) {
			this.variables.set(mention.name, (variable = new Variable()));
			this.mentions.set(variable, mention);
		}

		return variable;
	}
}
