/**
 * Expressions to goals. A function is written out where it is called, one alternative for each way through it, so that
 * the rule stays Datalog:
 *
 *   Excess(n) { if (n > 7) return n - 7; return 0; }   →   (N > 7, Excess is N - 7 ; N =< 7, Excess = 0)
 */
import {conjunction, disjunction} from '../../terms/connectives.js';
import {Compound, struct, Variable, type Term} from '../../terms/term.js';
import {attempt, Fault} from '../cursor.js';
import type {Token} from '../scanner.js';
import {hyphenHints, type Names} from './names.js';
import type {Call, Comparison, Condition, Expression, FunctionDefinition, Instruction} from './syntax.js';
import {compared, computed, constantValue, converted, either, opposite, type Type, type Value} from './types.js';

/** The variables that have values. */
export type Scope = Map<string, Value>;

type Frame = {readonly definition: FunctionDefinition; readonly result: Variable};

/** Each `if` that does not return doubles what follows it. */
const MOST_STEPS = 10_000;

/** The making of one clause. Each method adds to `goals` what must run before its result is good. */
export class Evaluation {
	readonly variables = new Map<string, Variable>();
	private steps = 0;

	/** `start` is the first token of the definition. */
	constructor(
		private readonly names: Names,
		private readonly start: Token,
	) {}

	/** A new variable, with the nearest name that Prolog can write. */
	variable(name: string): Variable {
		const variable = new Variable();
		if (name.startsWith('#')) return variable;
		const stem = capitalised(name).replaceAll('-', '_');
		let free = stem;
		for (let count = 2; this.variables.has(free); count++) free = stem + count;
		this.variables.set(free, variable);
		return variable;
	}

	/** If the expression is a call, `result` is where the function may leave its value. */
	value(expression: Expression, scope: Scope, goals: Term[], result?: Variable): Value {
		const {at} = expression;
		if (++this.steps > MOST_STEPS) throw new Fault('There are too many ways through this definition.', this.start);
		const operand = (each: Expression): Value => this.value(each, scope, goals);
		switch (expression.kind) {
			case 'constant':
				return constantValue(expression.value);
			case 'negative':
				return computed('-', [operand(expression.operand)], at);
			case 'arithmetic':
				return computed(expression.operator, [operand(expression.left), operand(expression.right)], at);
			case 'call':
				return this.call(expression, expression.args.map(operand), goals, result);
			case 'variable':
				if (scope.has(expression.name)) return scope.get(expression.name)!;
				throw new Fault(`The variable ${at.text} has no value here.`, at, hyphenHints(at));
		}
	}

	/** The value as a variable or a constant, which can be an argument. */
	settled(value: Value, goals: Term[], name = '#'): Value {
		if (!(value.term instanceof Compound)) return value;
		const term = this.variable(name);
		goals.push(assignment(term, value));
		return {term, type: value.type};
	}

	/** The goals that show a comparison to hold, or not to. */
	compare({comparator, left, right, at}: Comparison, holds: boolean, scope: Scope): Term[] {
		const goals: Term[] = [];
		const [first, second] = [this.value(left, scope, goals), this.value(right, scope, goals)];
		return [...goals, compared(holds ? comparator : opposite(comparator), first, second, at)];
	}

	/** A function as a clause, whose last argument is the result. */
	procedure(definition: FunctionDefinition): Term {
		const {name, parameters, declared, body} = definition;
		const scope: Scope = new Map(
			parameters.map(each => [each, {term: this.variable(each), type: declared.get(each) ?? 'any'}]),
		);
		const result = this.variable('result');
		const head = procedureGoal(name, [...scope.values()], result);
		const goals: Term[] = [];
		this.run(body, {definition, result}, scope, goals);
		return struct(':-', head, conjunction(goals));
	}

	private call(call: Call, given: readonly Value[], goals: Term[], result = this.variable(call.at.key)): Value {
		const definition = this.names.functionFor(call);
		const {name, parameters, declared, body} = definition;
		const scope: Scope = new Map();
		for (const [index, each] of parameters.entries())
			scope.set(each, this.settled(converted(given[index], declared.get(each), call.args[index].at), goals, each));
		if (!this.names.isInlined(definition)) {
			goals.push(procedureGoal(name, [...scope.values()], result));
			return {term: result, type: definition.type ?? 'any'};
		}

		const outcome = attempt(() => this.run(body, {definition, result}, scope, goals));
		if (!(outcome instanceof Fault)) return {term: result, type: outcome};
		const hints = [`In ${name.text}: ${outcome.message}`, ...outcome.hints];
		throw new Fault(`This call of ${name.text} cannot work.`, call.at, hints);
	}

	/** Gives the type of what is returned. */
	private run(instructions: readonly Instruction[], frame: Frame, scope: Scope, goals: Term[]): Type {
		const {name, type, declared} = frame.definition;
		for (const [index, instruction] of instructions.entries()) {
			if (instruction.kind === 'if') {
				const ways = [instruction.consequence, instruction.alternative].map((branch, position) => {
					const way = this.guard(instruction.condition, position === 0, scope);
					const type = this.run([...branch, ...instructions.slice(index + 1)], frame, new Map(scope), way);
					return {type, goal: conjunction(way)};
				});
				goals.push(struct(';', ways[0].goal, ways[1].goal));
				return either(ways[0].type, ways[1].type);
			}

			const wanted = instruction.kind === 'return' ? type : declared.get(instruction.name);
			const value = converted(this.value(instruction.value, scope, goals), wanted, instruction.value.at);
			if (instruction.kind === 'return') {
				goals.push(assignment(frame.result, value));
				return value.type;
			}

			scope.set(instruction.name, this.settled(value, goals, instruction.name));
		}

		throw new Fault(`${name.text} can reach its end without a "return".`, name);
	}

	/** The goals that show a condition to hold, or not to. They succeed once, and stop as soon as that is settled. */
	private guard(condition: Condition, holds: boolean, scope: Scope): Term[] {
		if (condition.kind === 'not') return this.guard(condition.operand, !holds, scope);
		if (condition.kind === 'call') throw new Fault('A condition in a function must be a comparison.', condition.at);
		if (condition.kind === 'comparison') return this.compare(condition, holds, scope);

		const {kind, parts} = condition;
		if ((kind === 'and') === holds) return parts.flatMap(part => this.guard(part, holds, scope));
		const settledByOrElse = (later: Term[], part: Condition): Term[] => {
			const ways = [this.guard(part, holds, scope), [...this.guard(part, !holds, scope), ...later]];
			return [disjunction(ways.map(conjunction))];
		};

		return parts.slice(0, -1).reduceRight(settledByOrElse, this.guard(parts.at(-1)!, holds, scope));
	}
}

export function assignment(target: Term, {term}: Value): Term {
	return struct(term instanceof Compound ? 'is' : '=', target, term);
}

/** The capital keeps it apart from the file's predicates, whose names are folded. */
function procedureGoal(name: Token, args: readonly Value[], result: Variable): Term {
	return struct(capitalised(name.key), ...args.map(({term}) => term), result);
}

function capitalised(name: string): string {
	return name.replace(/^./u, initial => (initial === initial.toUpperCase() ? `_${initial}` : initial.toUpperCase()));
}
