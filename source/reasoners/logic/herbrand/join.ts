/**
 * Finds the ground instances of a body that hold in an interpretation. Datalog's join cannot serve: it is compiled for
 * flat rows, and this one takes compound terms apart and counts each try against the limit.
 */
import {mapVariables} from '../../../terms/copy.js';
import {IS} from '../../../terms/names.js';
import {argsOf, isCallable, type Compound, type Term, type Variable} from '../../../terms/term.js';
import {variablesOf} from '../../../terms/walk.js';
import type {World} from '../../backward/world.js';
import {holds, takeReady, valueOf} from './conditions.js';
import {match, type Ground, type GroundTerms, type Values} from './ground-terms.js';

type Index = {readonly buckets: Map<string, Ground[]>; size: number};

/** The atoms of one predicate, or the terms of the universe. */
export class Extension {
	/** The rows of the steps that are finished. The step in progress sees no others, which is what makes it T_P. */
	readonly rows: Ground[] = [];
	/** The rows of the last finished step. */
	latest: Ground[] = [];
	private coming: Ground[] = [];
	private readonly all = new Set<Ground>();
	private readonly indexes = new Map<string, Index>();

	/** Adds a row to the step in progress, and says whether the row is new. */
	add(row: Ground): boolean {
		if (this.all.has(row)) return false;
		this.all.add(row);
		this.coming.push(row);
		return true;
	}

	finishStep(): void {
		[this.latest, this.coming] = [this.coming, []];
		for (const row of this.latest) this.rows.push(row);
	}

	/** The rows with the given arguments in the given columns. */
	find(columns: readonly number[], args: readonly Ground[]): readonly Ground[] {
		if (columns.length === 0) return this.rows;
		const name = columns.join();
		if (!this.indexes.has(name)) this.indexes.set(name, {buckets: new Map(), size: 0});
		const index = this.indexes.get(name)!;
		for (; index.size < this.rows.length; index.size++) {
			const row = this.rows[index.size];
			const key = columns.map(column => row.args[column].id).join();
			if (!index.buckets.get(key)?.push(row)) index.buckets.set(key, [row]);
		}

		return index.buckets.get(args.map(({id}) => id).join()) ?? [];
	}
}

export type Premise = {readonly extension: Extension; readonly pattern: Term};

/** A premise or condition. It yields `true` with each solution's values in place, and `false` for each failed try. */
type Stage = (values: Values) => Iterator<boolean>;

export class Join {
	private readonly stages: Stage[] = [];

	/** The first premise takes only the latest rows: an instance that uses none of them has been seen before. */
	constructor(
		premises: readonly Premise[],
		conditions: readonly Compound[],
		private readonly terms: GroundTerms,
		private readonly world: World,
	) {
		const known = new Set<Variable>();
		const waiting = new Set(conditions);
		const addConditions = (): void => {
			for (const condition of takeReady(waiting, known)) this.stages.push(values => this.test(condition, values));
		};

		addConditions();
		for (const [position, {extension, pattern}] of premises.entries()) {
			const args = isCallable(pattern) ? argsOf(pattern) : [];
			const columns = [...args.keys()].filter(column => variablesOf(args[column]).every(each => known.has(each)));
			const variables = variablesOf(pattern);
			this.stages.push(values => {
				if (position === 0) return this.matches(pattern, variables, extension.latest, values);
				const keys = columns.map(column => terms.instance(args[column], values));
				return this.matches(pattern, variables, extension.find(columns, keys), values);
			});
			for (const variable of variables) known.add(variable);
			addConditions();
		}
	}

	/** The solutions of the whole body, yielded as a stage yields its own. */
	*solutions(values: Values): Generator<boolean, void, void> {
		const open: Iterator<boolean>[] = [[true].values()];
		while (open.length > 0) {
			const attempt = open.at(-1)!.next();
			if (attempt.done) open.pop();
			else if (attempt.value && open.length <= this.stages.length) open.push(this.stages[open.length - 1](values));
			else yield attempt.value;
		}
	}

	private *matches(pattern: Term, variables: Variable[], rows: readonly Ground[], values: Values): Generator<boolean> {
		const unbound = variables.filter(variable => !values.has(variable));
		for (const row of rows) {
			yield match(pattern, row, values, this.terms);
			for (const variable of unbound) values.delete(variable);
		}

		// A look-up that found nothing is work too.
		if (rows.length === 0) yield false;
	}

	private *test(condition: Compound, values: Values): Generator<boolean, void, void> {
		const instance = mapVariables(condition, variable => values.get(variable)?.term ?? variable) as Compound;
		if (condition.functor !== IS) return yield holds(instance, this.world);
		const result = condition.arg(0);
		const value = valueOf(instance.arg(1), this.world);
		const rows = value === undefined ? [] : [this.terms.instance(value, values)];
		yield* this.matches(result, variablesOf(result), rows, values);
	}
}
