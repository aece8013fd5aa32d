/**
 * The least fixpoint of one stratum, for the values that a call gives. Each call inside it that has other values gets a
 * table of its own. A table is derived again whenever one that it reads has grown, from the new tuples only, and a tuple that
 * another subsumes is no growth.
 */
import {resourceError} from '../../terms/errors.js';
import type {Job} from '../../terms/job.js';
import type {Context} from './context.js';
import {goalsIn, Operation, type Goal, type Relation, type Rule, type Tuple} from './rules.js';
import {Disjunction} from './systems/disjunction.js';
import {isInteger} from './systems/numbers.js';
import {isSame} from './systems/region.js';
import {atomsAmong, isNumeric, keyOf, type Unknown, type Value, type Values} from './systems/system.js';

type Stamped = Tuple & {readonly stamp: number; readonly height: number};

/** A rule's recursive calls, and whether it may make numbers that its premises did not have. */
type Sites = {readonly calls: readonly Goal[]; readonly last?: Goal; readonly computes: boolean};

/** Past this many tables, a recursion that counts away from its start is answered from the bottom up. */
const MOST_DEMANDED = 10_000;
/** A relation forgets its results past this many, which only a long run of calls from Prolog reaches. */
const MOST_REMEMBERED = 200_000;
/** Holding a constraint against its rivals costs this many times what a row does. */
const CONSTRAINT_WEIGHT = 25;

let clock = 0;

export class Table {
	readonly tuples = new Disjunction<Stamped>();
	/** In order of arrival, even those that have since been subsumed. */
	readonly log: Stamped[] = [];
	readonly readers = new Set<Table>();
	/** When it was last derived, and when the time before. */
	derivedAt = -1;
	since = -1;

	constructor(
		readonly relation: Relation,
		readonly values: Values,
	) {}
}

export class Fixpoint {
	private readonly tables = new Map<Relation, Map<string, Table>>();
	private readonly agenda = new Set<Table>();
	private readonly sites = new Map<Rule, Sites>();
	private readonly weights = new Map<string, number>();
	private size = 0;
	private clauses = 0;

	constructor(
		readonly context: Context,
		private readonly root: Relation,
	) {}

	/** `derive` applies every clause of a table's relation once. */
	*run(values: Values, derive: (table: Table) => Job<Tuple[]>): Job<Disjunction<Tuple>> {
		const root = this.open(this.root, values);
		for (const table of this.agenda) {
			this.agenda.delete(table);
			[table.since, table.derivedAt] = [table.derivedAt, clock];
			for (const tuple of yield* derive(table)) yield this.add(table, tuple);
		}

		for (const [relation, tables] of this.tables) {
			const known = this.context.results.get(relation);
			const results = known && known.size < MOST_REMEMBERED ? known : new Map<string, Disjunction<Tuple>>();
			this.context.results.set(relation, results);
			for (const [key, {tuples}] of tables) results.set(key, tuples);
		}

		return root.tuples;
	}

	has(relation: Relation): boolean {
		const {strata} = this.context.common;
		return strata.stratumOf(relation.predicate) === strata.stratumOf(this.root.predicate);
	}

	/** Whether a rule could give a table anything that it did not the last time. */
	isDue(table: Table, rule: Rule | undefined): boolean {
		return table.since < 0 || (rule !== undefined && this.sitesOf(rule).calls.length > 0);
	}

	isNew(table: Table, tuple: Tuple): boolean {
		return (tuple as Stamped).stamp > table.since;
	}

	/** At a rule's last recursive call, a way that has used nothing new so far must do so now. */
	read(reader: Table, rule: Rule, call: Goal<'call'>, values: Values, isFresh: boolean): Tuple[] {
		const table = this.tableFor(reader, call.relation, values);
		table.readers.add(reader);
		if (isFresh || call !== this.sitesOf(rule).last) return table.tuples.matching(values);
		const start = table.log.findLastIndex(tuple => !this.isNew(reader, tuple)) + 1;
		if (values.size > table.values.size && table.log.length - start > 1)
			return table.tuples.matching(values).filter(tuple => this.isNew(reader, tuple));
		return table.log.slice(start).filter(tuple => table.tuples.items.has(tuple));
	}

	/** A call must get the same table each time, or it would miss the tuples that are old in the other. */
	private tableFor(reader: Table, relation: Relation, values: Values): Table {
		const agrees = ([column, value]: [Unknown, Value]): boolean =>
			values.has(column) && isSame(values.get(column)!, value);
		if (reader.relation === relation && [...reader.values].every(agrees)) return reader;
		const tables = this.tables.get(relation);
		const known = tables?.get(keyFor(values)) ?? tables?.get('');
		if (known || this.size < MOST_DEMANDED) return known ?? this.open(relation, values);
		const atoms = atomsAmong(values);
		return tables?.get(keyFor(atoms)) ?? this.open(relation, atoms);
	}

	private open(relation: Relation, values: Values): Table {
		const table = new Table(relation, values);
		if (!this.tables.has(relation)) this.tables.set(relation, new Map());
		this.tables.get(relation)!.set(keyFor(values), table);
		this.agenda.add(table);
		this.size++;
		return table;
	}

	private add(table: Table, tuple: Tuple): void {
		let height = 0;
		for (let step = tuple.derivation?.way.steps; step; step = step.previous)
			if (step.goal.kind === 'call' && this.has(step.goal.relation))
				height = Math.max(height, (step.tuple as Stamped).height + 1);
		const stamped = {...tuple, stamp: ++clock, height};
		const isAdded = table.tuples.add(stamped);
		if (tuple.derivation && this.sitesOf(tuple.derivation.rule).computes) this.checkLimit(table, stamped, isAdded);
		if (!isAdded) return;
		table.log.push(stamped);
		for (const reader of table.readers) this.agenda.add(reader);
	}

	/** Only arithmetic makes new values. It is taken to be endless once it has made too many about the same things. */
	private checkLimit({relation, values}: Table, {region, height}: Stamped, isAdded: boolean): void {
		const {limit, strata, program} = this.context.common;
		const isRow = region.constraints.length === 0;
		const key = keyFor(
			new Map([...region.values].filter(([column]) => !isRow || values.has(column) || !isNumeric(column.domain))),
		);
		const subject = `${relation.columns[0]?.id} ${keyFor(values)} ${key}`;
		const weight =
			(this.weights.get(subject) ?? 0) + (isRow ? 1 : CONSTRAINT_WEIGHT) / (isAdded ? 1 : CONSTRAINT_WEIGHT);
		this.weights.set(subject, weight);
		this.clauses ||= [...strata.reachOf(relation.predicate)].reduce(
			(sum, each) => sum + program.relationOf(each)!.definitions.items.size,
			0,
		);
		if (weight <= limit + (isRow ? this.clauses : 0) && height <= limit + this.clauses) return;
		const {name, arity} = relation.predicate.functor;
		throw resourceError(
			'rounds',
			`the fixpoint of ${name}/${arity} keeps making new values; bound them, or raise the flag fixpoint_limit`,
		);
	}

	private sitesOf(rule: Rule): Sites {
		if (!this.sites.has(rule)) {
			const goals = goalsIn(rule.body);
			const isRecursive = (goal: Goal): boolean => goal.kind === 'call' && this.has(goal.relation);
			const calls = goals.filter(isRecursive);
			// A universal quantifier needs the old tuples together with the new.
			const isUniversal = goals.some(goal => goal.kind === 'all' && goalsIn(goal).some(isRecursive));
			const mayCalculate = (goal: Goal): boolean =>
				goal.kind === 'compare'
					? [goal.left, goal.right].some(side => side instanceof Operation) || goal.free.some(isInteger)
					: goal.kind === 'call' && !isRecursive(goal) && goal.relation.hasRules;
			const hasNumbers = goals.some(({free}) => free.some(({domain}) => isNumeric(domain)));
			this.sites.set(rule, {
				calls,
				last: isUniversal ? undefined : calls.at(-1),
				computes: calls.length > 0 && hasNumbers && goals.some(mayCalculate),
			});
		}

		return this.sites.get(rule)!;
	}
}

export function keyFor(values: Values): string {
	return [...values]
		.map(([{id}, value]) => `${id}=${keyOf(value)}`)
		.sort()
		.join();
}
