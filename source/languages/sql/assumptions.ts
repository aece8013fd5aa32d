/**
 * A statement to rules. Assuming rows in a relation adds `union` to its definition, and `not in` adds `except`. The
 * statement reads a copy of that relation, and of each relation that depends on it, so the rules are plain Datalog.
 *
 *   assume select 'a', 'b' in road select * from trip
 *     →   road_as_assumed(X, Y) :- road(X, Y).    road_as_assumed(a, b).    trip_as_assumed(X, Y) :- road_as_assumed…
 */
import {Fault} from '../cursor.js';
import {quote, type Token} from '../scanner.js';
import {renamed, rulesOf, type Rule} from './clauses.js';
import {definitionOf, readsOf, type Entry, type Schema} from './schema.js';
import type {Branch, Database, Relation, Scope} from './scope.js';
import {branchesOf, columnsOf, everyRow, exclude, fitted, lookUp} from './selects.js';
import {unsupported, type Assumption, type Name, type Rows, type Statement} from './syntax.js';

const MOST_STEPS = 100_000;
const STEPS_A_TOKEN = 20;

/** What the worlds of one statement share. */
export class Work {
	readonly rules: Rule[] = [];
	/** The copies that have been named and are yet to be defined. */
	readonly pending: (() => void)[] = [];
	steps = MOST_STEPS;

	/** `owner` is the relation being defined, after which the others are named. A query has none. */
	constructor(
		readonly schema: Schema,
		readonly owner?: string,
	) {}

	add(relation: Relation, branches: readonly Branch[]): void {
		for (const rule of rulesOf(relation, branches)) this.rules.push(rule);
	}

	/** Adds a relation whose columns are those of its branches. */
	derive(name: string, branches: readonly Branch[]): Relation {
		const relation = {name, columns: columnsOf(branches)};
		const rows = branches.map(branch => fitted(branch, relation));
		this.add(relation, rows);
		return relation;
	}

	/** A copy may be of a definition in another file, so its fault is laid at the statement that asked for it. */
	finish(at: Token): Rule[] {
		try {
			for (const define of this.pending) define();
			return this.rules;
		} catch (error) {
			if (!(error instanceof Fault)) throw error;
			throw new Fault('A definition that this reads cannot be made under its assumptions.', at, [error.message]);
		}
	}
}

/** The database under a list of assumptions, which take effect in order. */
export class World implements Database {
	private readonly copies = new Map<string, Relation>();
	private readonly auxiliaries = new Map<object, Relation>();
	private readonly earlier = new Map<Assumption, World>();
	private readonly targets: readonly string[];
	private readonly scope: Scope = {database: this, fields: []};

	/** `views` are the definitions whose assumptions these are, the innermost last, each with its own predicate. */
	constructor(
		private readonly work: Work,
		private readonly assumptions: readonly Assumption[] = [],
		private readonly views: readonly {readonly entry: Entry; readonly name: string}[] = [],
	) {
		this.targets = assumptions.map(({relation}) => relation.text);
	}

	/** The branches of a statement. If it is a definition, `view` is where its recursion leads. */
	translate({assumptions, rows, size}: Statement, view?: {entry: Entry; name: string}): Branch[] {
		const {work} = this;
		work.steps += STEPS_A_TOKEN * size;
		if (assumptions.length === 0) return branchesOf(rows, this.scope);
		const world = new World(work, [...this.assumptions, ...assumptions], [...this.views, ...(view ? [view] : [])]);
		for (const assumption of assumptions) this.check(assumption, view?.entry);
		return branchesOf(rows, world.scope);
	}

	/** Gives a relation, or a copy of one, the rules of its branches. */
	define(entry: Entry, name: string, branches: readonly Branch[]): void {
		const relation = this.work.schema.relation(entry);
		const rows = branches.map(branch => fitted(branch, relation));
		for (const {outputs} of rows)
			for (const [index, {value}] of outputs.entries())
				if (value.nulls.length > 0) this.work.schema.allowNull(entry, index);
		this.work.add({...relation, name}, rows);
	}

	relation(wanted: Name): Relation {
		const {schema, owner, pending} = this.work;
		const entry = schema.expect(wanted);
		const relation = schema.relation(entry);
		const view = this.views.find(view => view.entry === entry);
		if (view && view !== this.views.at(-1))
			throw unsupported('Recursion between two definitions that both assume', wanted.at);
		if (view) return {...relation, name: view.name};
		if (this.targets.length > 0 && !this.copies.has(entry.name)) {
			const isChanged = schema.reaches([entry.name], this.targets);
			const name = isChanged ? schema.invent(`${entry.name}_${owner ? `for_${owner}` : 'as_assumed'}`) : entry.name;
			this.copies.set(entry.name, {...relation, name});
			if (isChanged) pending.push(() => this.copy(entry, name));
		}

		return this.copies.get(entry.name) ?? relation;
	}

	auxiliary(part: object, purpose: string, translate: () => Branch[]): Relation {
		const {work} = this;
		if (!this.auxiliaries.has(part)) {
			const branches = translate();
			const name = work.schema.invent(`${purpose}_${work.owner ? `for_${work.owner}` : 'row'}`);
			this.auxiliaries.set(part, work.derive(name, branches));
		}

		return this.auxiliaries.get(part)!;
	}

	branches(rows: Rows, outer: Scope): Branch[] {
		return lookUp(rows, outer);
	}

	spend(at: Token): void {
		if (--this.work.steps < 0)
			throw new Fault('This is too involved to translate.', at, ['Give some of its parts definitions of their own.']);
	}

	/** An assumption is translated once for its faults alone, since nothing may read the relation that it changes. */
	private check({relation, rows, isDenial}: Assumption, view?: Entry): void {
		const {schema, steps} = this.work;
		const entry = schema.expect(relation);
		if (entry === view)
			throw new Fault(`The definition of ${quote(entry.name)} cannot assume rows in itself.`, relation.at);
		const invented = [...schema.invented];
		const trial = new World(Object.assign(new Work(schema), {steps}));
		const branches = branchesOf(rows, trial.scope);
		const target = schema.relation(entry);
		if (isDenial) exclude(everyRow(target, branches[0]), () => branches);
		else trial.define(entry, entry.name, branches);
		schema.invented.clear();
		for (const name of invented) schema.invented.add(name);
	}

	private copy(entry: Entry, name: string): void {
		const {schema, rules} = this.work;
		const changes = this.assumptions.filter(({relation}) => relation.text === entry.name);
		const statement = entry.definition?.statement;
		let branches: Branch[];
		if (statement && schema.reaches(readsOf(entry.definition), this.targets)) {
			branches = this.translate(statement, {entry, name});
			// What was asserted, or is in a Prolog file, belongs to the relation too.
			const others = entry.predicate?.clauses.all().filter(clause => !definitionOf(clause)) ?? [];
			if (others.length > 0) {
				const added = {...schema.relation(entry), name: schema.invent(`${entry.name}_added`)};
				for (const clause of others) rules.push(renamed(clause, added.name, branches[0].place));
				branches.push(everyRow(added, branches[0]));
			}
		} else {
			let first = changes[0].rows;
			while (first.kind === 'chain') first = first.first;
			branches = [everyRow(schema.relation(entry), first)];
		}

		for (const change of changes) {
			if (change.isDenial) {
				const {scope} = this.worldOfDenial(change);
				for (const branch of branches) exclude(branch, () => lookUp(change.rows, scope));
			} else for (const branch of branchesOf(change.rows, this.scope)) branches.push({...branch, isAssumed: true});
		}

		this.define(entry, name, branches);
	}

	/** Rows that are drawn from a relation cannot be taken out of that very relation. They are drawn from it as it was. */
	private worldOfDenial(denial: Assumption): World {
		const {work, assumptions} = this;
		const assumed = (name: string): string[] =>
			assumptions.flatMap(({relation, reads}) => (relation.text === name ? reads : []));
		if (!work.schema.reaches(denial.reads, [denial.relation.text], assumed)) return this;
		if (!this.earlier.has(denial))
			this.earlier.set(denial, new World(work, assumptions.slice(0, assumptions.indexOf(denial)), this.views));
		return this.earlier.get(denial)!;
	}
}
