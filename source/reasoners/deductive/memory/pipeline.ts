/**
 * Compiles a pipeline to nested loops over rows of ids. The result is a generator, which yields now and then so that it
 * can be interrupted. As in the backward compiler, no text of the user's is in the code.
 */
import {evaluable, type ArithmeticContext} from '../../../terms/arithmetic/evaluables.js';
import type {Job} from '../../../terms/job.js';
import {EQUALS, IS} from '../../../terms/names.js';
import {argsOf, functorOf, isCallable, Variable, type Callable, type Compound, type Term} from '../../../terms/term.js';
import {COMPARISONS} from '../../backward/compile/arithmetic.js';
import {instantiate} from '../../backward/compile/instantiate.js';
import {isSemijoin} from '../optimise.js';
import type {Atom, Body, Literal} from '../rules.js';
import * as operations from './operations.js';
import {hashOf, type Relation} from './relation.js';
import type {Symbols} from './symbols.js';

/** How many rows are looked at between yields. */
export const WORK = 50_000;

/** The rows of a relation that one join sees. They are read each time the pipeline starts. */
export type Rows = {readonly relation: Relation; readonly start: number; readonly end: number};

type Environment = {readonly symbols: Symbols; readonly context: ArithmeticContext; rowsOf(atom: Atom): Rows};

/** `given` are bound to its first arguments. Each result is a row of `output`, added to `into` or passed to `emit`. */
type Purpose = {readonly given: readonly Variable[]; readonly output: readonly Term[]; readonly into?: Relation};

export type Pipeline = (given: readonly number[], emit?: (...ids: number[]) => void) => Job<void>;

const ORDERS = new Map([
	['@<', '<'],
	['@>', '>'],
	['@=<', '<='],
	['@>=', '>='],
]);

export function compilePipeline(body: Body, purpose: Purpose, environment: Environment): Pipeline {
	return new Writer(environment).compile(body, purpose);
}

/** The variables that have values at a point of the code. */
type Bound = ReadonlySet<Variable>;
type Then = (bound: Bound) => string;

class Writer {
	private readonly constants: Record<string, unknown> = {};
	private readonly locals = new Map<Variable, string>();
	private prologue = '';
	private names = 0;

	constructor(private readonly environment: Environment) {}

	compile(body: Body, {given, output, into}: Purpose): Pipeline {
		const {symbols, context} = this.environment;
		const start = given.map((variable, index) => `const ${this.id(variable)} = given[${index}];\n`).join('');
		const row = output.map(term => this.id(term));
		const sink = into
			? `${this.constant(into.add)}(${[this.constant(into), ...row].join(', ')});\n`
			: `emit(${row.join(', ')});\n`;
		const wanted = output.filter(term => term instanceof Variable);
		const loops = this.steps(body, 0, new Set(given), wanted, () => sink);
		const source = `return function* (given, emit) {\nlet work = ${WORK};\n${start}${this.prologue}${loops}};`;
		return instantiate(source, {...operations, ...this.constants, symbols, terms: symbols.terms, context}) as Pipeline;
	}

	/** `wanted` are the variables that `then` uses, or nothing if it counts every row. */
	private steps(body: Body, index: number, bound: Bound, wanted: readonly Variable[] | undefined, then: Then): string {
		if (index === body.length) return then(bound);
		const literal = body[index];
		const rest: Then = now => this.steps(body, index + 1, now, wanted, then);
		switch (literal.kind) {
			case 'atom':
				return this.join(literal, bound, wanted !== undefined && isSemijoin(body, index, bound, wanted), rest);
			case 'builtin':
				return this.builtin(literal.goal, bound, rest);
			case 'aggregate':
				return this.aggregate(literal, bound, rest);
			case 'undenied': {
				const goal = literal.goal as Callable;
				const instance = `callable(${this.constant(functorOf(goal).atom)}, [${argsOf(goal)
					.map(arg => this.term(arg))
					.join(', ')}])`;
				return `if (!${this.constant(literal.denials)}.some(denial => matchPattern(denial, ${instance}))) {\n${rest(bound)}}\n`;
			}

			case 'not': {
				const label = this.name('absent');
				const searches = literal.alternatives.map(
					inner => `{\n${this.steps(inner, 0, bound, [], () => `break ${label};\n`)}}\n`,
				);
				return `${label}: {\n${searches.join('')}${rest(bound)}}\n`;
			}
		}
	}

	private join(atom: Atom, bound: Bound, isOnce: boolean, rest: Then): string {
		const [rows, cells, start, end, heads, next, row] = ['rows', 'cells', 'start', 'end', 'heads', 'next', 'row'].map(
			prefix => this.name(prefix),
		);
		const keys = [...atom.args.keys()].filter(column => this.isBound(atom.args[column], bound));
		this.prologue += `const ${rows} = ${this.constant(this.environment.rowsOf(atom))}, {start: ${start}, end: ${end}} = ${rows}, ${cells} = ${rows}.relation.cells;\n`;
		if (keys.length > 0)
			this.prologue += `const {heads: ${heads}, next: ${next}} = ${rows}.relation.indexOn(${this.constant(keys)}, ${end});\n`;

		const now = new Set(bound);
		const columns = atom.args.map((arg, column) => {
			const cell = `${cells}[${row} * ${atom.args.length} + ${column}]`;
			if (this.isBound(arg, now)) return `if (${cell} !== ${this.id(arg)}) continue;\n`;
			now.add(arg as Variable);
			return `const ${this.id(arg)} = ${cell};\n`;
		});
		const place = `${hashOf(keys.map(column => this.id(atom.args[column])))} & (${heads}.length - 1)`;
		const loop =
			keys.length > 0
				? `for (let ${row} = ${heads}[${place}] - 1; ${row} >= ${start}; ${row} = ${next}[${row}] - 1) {\nif (${row} >= ${end}) continue;\n`
				: `for (let ${row} = ${start}; ${row} < ${end}; ${row}++) {\n`;
		return `${loop}if (--work === 0) {\nyield;\nwork = ${WORK};\n}\n${columns.join('')}${rest(now)}${isOnce ? 'break;\n' : ''}}\n`;
	}

	private builtin(goal: Compound, bound: Bound, rest: Then): string {
		const [left, right] = goal.args;
		if (goal.functor === IS) return this.equate(left, `symbols.idOf(${this.number(right)})`, bound, rest);
		if (goal.functor === EQUALS) {
			return this.isBound(right, bound)
				? this.equate(left, this.id(right), bound, rest)
				: this.equate(right, this.id(left), bound, rest);
		}

		return `if (${this.test(goal.name, left, right)}) {\n${rest(bound)}}\n`;
	}

	private test(name: string, left: Term, right: Term): string {
		if (COMPARISONS.has(name))
			return `compareNumeric(${this.number(left)}, ${this.number(right)}) ${COMPARISONS.get(name)} 0`;
		if (ORDERS.has(name)) return `compareTerms(${this.term(left)}, ${this.term(right)}) ${ORDERS.get(name)} 0`;
		if (name === 'atom') return `${this.term(left)} instanceof Atom`;
		if (name === 'number' || name === 'integer')
			return `${name === 'number' ? 'isNumeric' : 'isInteger'}(${this.term(left)})`;
		return `${this.id(left)} ${name === '==' ? '===' : '!=='} ${this.id(right)}`;
	}

	private equate(target: Term, id: string, bound: Bound, rest: Then): string {
		if (this.isBound(target, bound)) return `if (${this.id(target)} === ${id}) {\n${rest(bound)}}\n`;
		return `{\nconst ${this.id(target)} = ${id};\n${rest(new Set([...bound, target as Variable]))}}\n`;
	}

	/** Each group is worked out once, however many rows ask for it. Its result is an id, or 0 if it has none. */
	private aggregate(literal: Literal & {kind: 'aggregate'}, bound: Bound, rest: Then): string {
		const [groups, key, result, fold] = ['groups', 'key', 'result', 'fold'].map(prefix => this.name(prefix));
		this.prologue += `const ${groups} = new Map();\n`;
		const take = (): string => `${fold}.take(${this.number(literal.expression)});\n`;
		const searches = literal.alternatives.map(inner => `{\n${this.steps(inner, 0, bound, undefined, take)}}\n`);
		return `const ${key} = ${literal.shared.map(variable => this.id(variable)).join(" + ' ' + ") || 0};
			let ${result} = ${groups}.get(${key});
			if (${result} === undefined) {
				const ${fold} = new Fold(${this.constant(literal.operation)}, context);
				${searches.join('')}
				${groups}.set(${key}, (${result} = ${fold}.result === undefined ? 0 : symbols.idOf(${fold}.result)));
			}
			if (${result} !== 0) ${this.equate(literal.result, result, bound, rest)}`;
	}

	private number(expression: Term): string {
		if (expression instanceof Variable) return `valueOf(${this.term(expression)}, context)`;
		if (!isCallable(expression)) return `valueOf(${this.constant(expression)}, context)`;
		return `${this.constant(evaluable(functorOf(expression)))}(${['context', ...argsOf(expression).map(arg => this.number(arg))].join(', ')})`;
	}

	private isBound(term: Term, bound: Bound): boolean {
		return !(term instanceof Variable) || bound.has(term);
	}

	private term(term: Term): string {
		return `terms[${this.id(term)}]`;
	}

	private id(term: Term): string {
		if (!(term instanceof Variable)) return String(this.environment.symbols.idOf(term));
		if (!this.locals.has(term)) this.locals.set(term, this.name('v'));
		return this.locals.get(term)!;
	}

	private constant(value: unknown): string {
		const name = this.name('k');
		this.constants[name] = value;
		return name;
	}

	private name(prefix: string): string {
		return `${prefix}${this.names++}`;
	}
}
