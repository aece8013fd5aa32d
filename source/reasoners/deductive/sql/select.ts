/**
 * A body as one SELECT: atoms are joins, a negation is an antijoin, and an aggregate is a join with its groups.
 *
 *   free(B) ← book(B, _), not loan(B, _)   →   SELECT t1.id FROM book AS t1
 *                                              WHERE NOT EXISTS (SELECT 1 FROM loan AS t2 WHERE t2.book = t1.id)
 */
import {NULL} from '../../../knowledge/relation.js';
import {columnNames} from '../../../storage/database/dialect.js';
import {EQUALS, IS} from '../../../terms/names.js';
import {argsOf, Variable, type Callable, type Compound, type Term} from '../../../terms/term.js';
import {isGround} from '../../../terms/walk.js';
import {orderJoins} from '../optimise.js';
import type {Atom, Body, Literal, Name} from '../rules.js';
import type {Arithmetic} from './arithmetic.js';
import {
	constant,
	equal,
	expectOneNull,
	mayBeNull,
	merged,
	ordered,
	typeTest,
	Unfit,
	type Context,
	type Shape,
	type Value,
} from './values.js';

/** A relation as SQL can read it. One that is known to be a single `row` needs no reading. */
export type Source = {
	readonly from: string;
	readonly isSet: boolean;
	readonly row?: readonly Term[];
	values(alias: string): Value[];
};

export type Scope = Context & {
	readonly arithmetic: Arithmetic;
	/** Nothing, for a relation that can have no rows. */
	sourceOf(name: Name): Source | undefined;
	newAlias(): string;
};

type Nested<Kind> = Literal & {kind: Kind};

const OPERATORS: Record<string, string> = {'<': '<', '>': '>', '=<': '<=', '>=': '>=', '=:=': '=', '=\\=': '<>'};

/** A table or a common table expression, whose columns are c1, c2 and so on. */
export function plainSource(from: string, shapes: readonly Shape[], isSet: boolean): Source {
	const values = (alias: string): Value[] =>
		shapes.map(({type, doubts}, index) => ({type, doubts, sql: `${alias}.c${index + 1}`}));
	return {from, isSet, values};
}

export function enclosed(sql: string): string {
	// A line break inside quoted text must gain no spaces.
	return `(\n  ${sql.replaceAll(/'[^']*'|"[^"]*"|\n/g, part => (part === '\n' ? '\n  ' : part))}\n)`;
}

export class Select {
	/** The alias of each atom. */
	readonly aliases = new Map<Atom, string>();
	/** Whether every relation that it joins is a set. */
	joinsSets = true;

	private readonly values: Map<Variable, Value>;
	private readonly joins: string[] = [];
	private readonly conditions: string[] = [];
	/** Whether it is about particular values, so that working out every group would be waste. */
	private isNarrow: boolean;

	/** `counts`: each answer must come exactly once. */
	constructor(
		private readonly scope: Scope,
		given: ReadonlyMap<Variable, Value> = new Map(),
		private readonly counts = false,
	) {
		this.values = new Map(given);
		this.isNarrow = given.size > 0;
	}

	/** Gives nothing if the body can have no answer. */
	of(body: Body): this | undefined {
		const atoms = body.filter(literal => literal.kind === 'atom');
		const sources = new Map(atoms.map(atom => [atom, this.scope.sourceOf(atom.name)]));
		if ([...sources.values()].includes(undefined)) return undefined;
		const guarded = new Set(body.flatMap(guardedBy));
		const pipeline = orderJoins(body, this.values.keys(), () => 1);
		const isRow = (atom: Atom): number => Number(sources.get(atom)!.row !== undefined);
		const joined = pipeline.filter(literal => literal.kind === 'atom').sort((a, b) => isRow(b) - isRow(a));
		for (const atom of joined) this.join(atom, sources.get(atom)!);
		for (const variable of guarded) this.excludeNull(variable);

		for (const literal of pipeline) {
			if (literal.kind === 'builtin') this.builtin(literal.goal);
			else if (literal.kind === 'not') this.antijoin(literal);
			else if (literal.kind === 'undenied') this.exclude(argsOf(literal.goal as Callable), literal.denials);
			else if (literal.kind === 'aggregate' && !this.aggregate(literal)) return undefined;
			// What follows a test that cannot hold need make no sense.
			if (this.conditions.includes('FALSE')) return undefined;
		}

		return this;
	}

	readonly valueOf = (term: Term): Value =>
		term instanceof Variable ? this.values.get(term)! : constant(term, this.scope);

	where(...conditions: string[]): this {
		this.conditions.push(...conditions.filter(each => each !== 'TRUE' && !this.conditions.includes(each)));
		return this;
	}

	/** Makes sure that it has a WHERE. */
	filtered(): this {
		if (this.conditions.length === 0) this.conditions.push('TRUE');
		return this;
	}

	text(columns: readonly string[], isDistinct = false): string {
		return [
			`SELECT ${isDistinct ? 'DISTINCT ' : ''}${columns.join(', ') || '1'}`,
			...this.joins,
			...this.conditions.map((condition, index) => `${index === 0 ? 'WHERE' : '  AND'} ${condition}`),
		].join('\n');
	}

	join(atom: Atom, source: Source): this {
		if (source.row) {
			this.isNarrow = true;
			return this.where(...this.bind(atom.args, source.row.map(this.valueOf)));
		}

		const alias = this.scope.newAlias();
		if (this.counts && !source.isSet) source = withoutRepeats(source, this.scope.newAlias());
		this.joinsSets &&= source.isSet;
		this.aliases.set(atom, alias);
		const values = source.values(alias);
		for (const {doubts} of values) expectOneNull(doubts, this.scope);
		const conditions = this.bind(atom.args, values);
		if (this.joins.length === 0) this.where(...conditions).joins.push(`FROM ${source.from} AS ${alias}`);
		else this.joins.push(`JOIN ${source.from} AS ${alias} ON ${conditions.join(' AND ') || 'TRUE'}`);
		return this;
	}

	/** Leaves out the rows that any of the patterns covers. */
	exclude(args: readonly Term[], patterns: readonly Term[]): this {
		for (const pattern of patterns) {
			const parts = argsOf(pattern as Callable);
			if (!parts.every(part => part instanceof Variable || isGround(part)))
				throw new Unfit('a compound term is supposed false');
			const conditions = new Select(this.scope).bind(parts, args.map(this.valueOf));
			this.where(unless(conditions.join(' AND ') || 'TRUE'));
		}

		return this;
	}

	/** Gives the conditions for the terms that have values already. A variable keeps the less doubtful of its values. */
	private bind(terms: readonly Term[], values: readonly Value[]): string[] {
		return terms.flatMap((term, index) => {
			const value = values[index];
			const known = this.valueOf(term) as Value | undefined;
			if (term instanceof Variable && (known === undefined || value.doubts.length < known.doubts.length))
				this.values.set(term, value);
			return known ? equal(value, known, this.scope) : [];
		});
	}

	private excludeNull(variable: Variable): void {
		const value = this.values.get(variable);
		if (!value?.doubts.some(({flaw}) => flaw === 'null')) return;
		this.where(`${value.sql} IS NOT NULL`);
		this.values.set(variable, {...value, doubts: value.doubts.filter(({flaw}) => flaw !== 'null')});
	}

	private builtin({functor, name, args: [left, right]}: Compound): void {
		const {scope, valueOf} = this;
		if (functor === IS) this.where(...this.bind([left], [scope.arithmetic.value(right, valueOf)]));
		else if (functor === EQUALS || name === '==') {
			const [target, known] = (valueOf(right) as Value | undefined) ? [left, right] : [right, left];
			this.where(...this.bind([target], [valueOf(known)]));
		} else if (name in OPERATORS) this.where(scope.arithmetic.comparison(left, OPERATORS[name], right, valueOf));
		else if (name.startsWith('@')) this.where(ordered(valueOf(left), OPERATORS[name.slice(1)], valueOf(right), scope));
		else if (right === undefined) this.where(typeTest(name, valueOf(left), scope));
		else this.where(unless(equal(valueOf(left), valueOf(right), scope)));
	}

	private antijoin({alternatives, shared}: Nested<'not'>): void {
		const {scope} = this;
		for (const alternative of alternatives) {
			const keys = scope.dialect.plansAntijoins ? [] : this.keysFor([alternative], shared);
			const inner = new Select(scope, this.givenBut(shared, keys)).of(alternative);
			if (inner === undefined) continue;
			if (keys.length === 0) this.where(`NOT EXISTS ${enclosed(inner.text([]))}`);
			else {
				const values = keys.map(inner.valueOf);
				const mark = values.some(value => mayBeNull(value, scope)) ? ['1 AS found'] : [];
				const alias = this.leftJoin(inner.text([...named(values), ...mark]), keys, values);
				this.where(`${alias}.${mark.length > 0 ? 'found' : 'c1'} IS NULL`);
			}
		}
	}

	/** Whether it can have a result. */
	private aggregate({alternatives, shared, operation, expression, result}: Nested<'aggregate'>): boolean {
		const {scope} = this;
		const keys = this.isNarrow ? [] : this.keysFor(alternatives, shared);
		const hasZero = operation === 'count' || operation === 'sum';
		const parts = alternatives.flatMap(body => new Select(scope, this.givenBut(shared, keys), true).of(body) ?? []);
		if (parts.length === 0) return hasZero && Boolean(this.where(...this.bind([result], [this.valueOf(0)])));

		const rows = parts.map(part => [scope.arithmetic.value(expression, part.valueOf), ...keys.map(part.valueOf)]);
		const [item, ...shapes] = mergedColumns(rows);
		const solutions = parts.map((part, index) =>
			part.text([...named(rows[index].slice(1)), `${rows[index][0].sql} AS value`]),
		);
		const fold = scope.arithmetic.aggregate(operation, item.type);
		const groups = columnNames(keys.length);
		const select = `SELECT ${[...groups, `${fold.sql} AS result`].join(', ')}\nFROM ${enclosed(solutions.join('\nUNION ALL\n'))} AS ${scope.newAlias()}`;
		const sql =
			keys.length === 0
				? enclosed(select)
				: `${this.leftJoin(`${select}\nGROUP BY ${groups.join(', ')}`, keys, shapes)}.result`;
		if (!hasZero) this.where(`${sql} IS NOT NULL`);
		this.where(
			...this.bind([result], [{...fold, sql: hasZero && fold.type === 'integer' ? `coalesce(${sql}, 0)` : sql}]),
		);
		return true;
	}

	/** The shared variables by which an inner body can be run once and joined. None, if it needs their values to run. */
	private keysFor(alternatives: readonly Body[], shared: readonly Variable[]): Variable[] {
		const keys = shared.filter(variable => this.valueOf(variable).constant === undefined);
		const binds = (body: Body): boolean =>
			keys.every(key => body.some(each => each.kind === 'atom' && each.args.includes(key)));
		return this.joins.length > 0 && alternatives.every(binds) ? keys : [];
	}

	private givenBut(shared: readonly Variable[], keys: readonly Variable[]): Map<Variable, Value> {
		return new Map(shared.flatMap(variable => (keys.includes(variable) ? [] : [[variable, this.valueOf(variable)]])));
	}

	private leftJoin(select: string, keys: readonly Variable[], shapes: readonly Shape[]): string {
		const alias = this.scope.newAlias();
		const values = plainSource(alias, shapes, true).values(alias);
		const conditions = keys.map((key, index) => equal(values[index], this.valueOf(key), this.scope));
		this.joins.push(`LEFT JOIN ${enclosed(select)} AS ${alias} ON ${conditions.join(' AND ')}`);
		return alias;
	}
}

export function mergedColumns(rows: readonly (readonly Shape[])[]): Shape[] {
	return rows[0].map((first, column) => rows.reduce((shape, row) => merged(shape, row[column]), first));
}

function unless(condition: string): string {
	return condition === 'TRUE' ? 'FALSE' : condition === 'FALSE' ? 'TRUE' : `(${condition}) IS NOT TRUE`;
}

function named(values: readonly Value[]): string[] {
	return values.map(({sql}, index) => `${sql} AS c${index + 1}`);
}

function withoutRepeats(source: Source, alias: string): Source {
	const values = source.values(alias);
	const select = `SELECT DISTINCT ${named(values).join(', ') || '1'} FROM ${source.from} AS ${alias}`;
	return plainSource(`(${select})`, values, true);
}

/** The variable that a test keeps from being null. */
function guardedBy(literal: Literal): Variable[] {
	if (literal.kind !== 'builtin') return [];
	const {name, args} = literal.goal;
	const isGuard = name === 'number' || name === 'integer' || (name.startsWith('\\=') && args.includes(NULL));
	return isGuard ? args.filter(arg => arg instanceof Variable) : [];
}
