/** Answers goals a set at a time: each gives the ways in which it holds within a region. */
import type {Clause} from '../../knowledge/clause.js';
import {conjuncts} from '../../terms/connectives.js';
import {isoError, PrologError} from '../../terms/errors.js';
import type {Job} from '../../terms/job.js';
import {list} from '../../terms/lists.js';
import {struct, type Term} from '../../terms/term.js';
import {Aggregation} from './aggregates.js';
import {casesOf, compareAtoms, comparing, isSymbolic, NOT_LINEAR, type Aggregator} from './arithmetic.js';
import {relationsIn, type Context} from './context.js';
import {Fixpoint, keyFor, type Table} from './fixpoint.js';
import {Labels} from './labels.js';
import {Operation, partsOf, type Goal, type Grounds, type Relation, type Rule, type Tuple, type Way} from './rules.js';
import {equality, Region} from './systems/region.js';
import {isCovered, subtract} from './systems/subtract.js';
import {Undecided, Unknown, type Operand, type Substitution, type Value, type Values} from './systems/system.js';

/** The innermost rule that was running when an error was raised. */
export const culprits = new WeakMap<PrologError, Clause>();

/** The rule that is being applied, and the table that it is for. */
type RuleApplication = {readonly fixpoint: Fixpoint; readonly table: Table; readonly rule: Rule};

type Outcome = Grounds & {readonly region: Region; readonly isFresh?: boolean};

export class Solver {
	constructor(
		readonly context: Context,
		private readonly application?: RuleApplication,
	) {}

	readonly aggregator: Aggregator = (aggregate, region) => this.aggregate(aggregate, region);

	/** Nothing is left waiting. */
	*solve(goal: Goal, region: Region, isFresh = true): Job<Way[]> {
		const ways: Way[] = [];
		const pending = (yield* this.extend(goal, {region, steps: null, waiting: [], isFresh})).reverse();
		for (let way; (way = pending.pop());) {
			if (way.waiting.length === 0) ways.push(way);
			else for (const each of (yield* this.resume(way)).reverse()) pending.push(each);
		}

		return ways;
	}

	/** The ways of a goal inside another, each as a region over the unknowns kept and the assumptions' own. */
	*projected(goal: Goal, start: Region, kept: readonly Unknown[]): Job<Way[]> {
		const isKept = this.among(kept);
		return (yield* this.solve(goal, start)).flatMap(way =>
			[...way.region.onto(isKept)].map(region => ({...way, region})),
		);
	}

	/** Where the goal inside `fa` has values for which it fails, with the ways in which it holds. */
	*counterexamples({goal, free, bound}: Goal<'all'>, region: Region): Job<{regions: Region[]; inner: Way[]}> {
		const start = region.about(this.among(free));
		const inner = yield* this.projected(goal, start, [...free, ...bound]);
		const holes = inner.map(way => way.region);
		return {regions: yield* subtract(start, holes), inner};
	}

	*tuples(relation: Relation, values: Values): Job<Tuple[]> {
		const home = this.context.homeOf(relation);
		if (!relation.hasRules && !home.isHypothetical) return relation.definitions.matching(values);
		const results = home.results.get(relation);
		const known = results?.get(keyFor(values)) ?? results?.get('');
		if (known) return known.matching(values);
		const fixpoint = new Fixpoint(home, relation);
		return [...(yield* fixpoint.run(values, table => derive(fixpoint, table))).items];
	}

	/**
	 * The parts of a region in which assumptions break no key or other constraint, and the names of those that narrowed it.
	 * It is an error if they break one whatever their variables are.
	 */
	*permitted(inner: Context, region: Region): Job<{regions: Region[]; names: Term[]}> {
		let regions = [region];
		const names: Term[] = [];
		for (const {constraint, goal} of inner.common.checks) {
			if (!relationsIn(goal).some(relation => inner.affects(relation))) continue;
			const violations = yield* new Solver(inner).solve(goal, inner.given);
			if (violations.length === 0) continue;
			const holes = violations.flatMap(way => [...way.region.onto(unknown => inner.parameters.has(unknown))]);
			if (inner.given.unknowns.length === 0 && (yield* isCovered(Region.ALL, holes))) {
				const rows = conjuncts(new Labels().instance(goal, violations[0].region));
				throw isoError(struct('constraint_violation', constraint.name, list(rows)));
			}

			const left: Region[] = [];
			for (const each of regions) left.push(...(yield* subtract(each, holes)));
			regions = left;
			names.push(constraint.name);
		}

		return {regions, names};
	}

	private among(unknowns: readonly Unknown[]): (unknown: Unknown) => boolean {
		const {parameters, given} = this.context;
		return unknown => unknowns.includes(unknown) || parameters.has(unknown) || given.values.has(unknown);
	}

	private *extend(goal: Goal, way: Way): Job<Way[]> {
		if (goal.kind === 'and') {
			let ways = [way];
			for (const part of goal.goals) {
				const extended: Way[] = [];
				for (const each of ways) for (const next of yield* this.extend(part, each)) extended.push(next);
				ways = extended;
			}

			return ways;
		}

		if (goal.kind === 'or') {
			const branches: Way[][] = [];
			for (const part of goal.goals) branches.push(yield* this.extend(part, way));
			return branches.flat();
		}

		// A goal with others inside it costs less once they have their values, which a later premise may give.
		if (sharedWithParts(goal).every(unknown => way.region.values.has(unknown) || !goal.free.includes(unknown))) {
			const ways = yield* this.attempt(goal, way);
			if (!(ways instanceof Undecided)) return ways;
		}

		return [{...way, waiting: [...way.waiting, goal]}];
	}

	/** Runs the first waiting goal that can be run. If none can, it goes through the values of a finite unknown. */
	private *resume(way: Way): Job<Way[]> {
		let obstacle: Undecided | undefined;
		for (const goal of way.waiting) {
			const ways = yield* this.attempt(goal, {...way, waiting: way.waiting.filter(each => each !== goal)});
			if (!(ways instanceof Undecided)) return ways;
			obstacle ??=
				ways === NOT_LINEAR
					? new Undecided(isoError(struct('non_linear', new Labels().instance(goal, way.region))).ball)
					: ways;
		}

		const tight = way.region.tightened();
		if (tight.values.size > way.region.values.size) return [{...way, region: tight}];
		for (const unknown of new Set([...way.waiting.flatMap(({free}) => free), ...this.context.parameters])) {
			const cases = tight.values.has(unknown) ? undefined : tight.casesOf(unknown);
			if (cases) return cases.map(region => ({...way, region}));
		}

		throw obstacle!;
	}

	private *attempt(goal: Goal, way: Way): Job<Way[] | Undecided> {
		yield;
		const ways: Way[] = [];
		const {isHypothetical} = this.context;
		try {
			for (const {region, isFresh, ...grounds} of yield* this.outcomes(goal, way)) {
				const steps = {goal, before: way.region, after: region, previous: way.steps, isHypothetical, ...grounds};
				ways.push({region, steps, waiting: way.waiting, isFresh: way.isFresh || isFresh === true});
			}
		} catch (error) {
			if (error instanceof Undecided) return error;
			throw error;
		}

		return ways;
	}

	private *outcomes(goal: Goal, way: Way): Job<Outcome[]> {
		const {region} = way;
		switch (goal.kind) {
			case 'call':
				return yield* this.call(goal, way);
			case 'compare':
				return yield* this.compare(goal, region);
			case 'assume':
				return yield* this.assume(goal, region);
			case 'not': {
				const inner = yield* this.projected(goal.goal, region.about(this.among(goal.free)), goal.free);
				const holes = inner.map(way => way.region);
				return (yield* subtract(region, holes)).map(each => ({region: each, inner}));
			}

			case 'all': {
				const {regions, inner} = yield* this.counterexamples(goal, region);
				const holes = regions.flatMap(each => [...each.onto(this.among(goal.free))]);
				return (yield* subtract(region, holes)).map(each => ({region: each, inner, isFresh: true}));
			}

			default:
				return (yield* this.solve((goal as Goal<'whole'>).goal, region)).map(each => ({region: each.region}));
		}
	}

	private *call(goal: Goal<'call'>, {region, isFresh}: Way): Job<Outcome[]> {
		const {relation, args} = goal;
		const values = valuesFor(goal, region);
		const application = this.application?.fixpoint.has(relation) ? this.application : undefined;
		const tuples = application
			? application.fixpoint.read(application.table, application.rule, goal, values, isFresh)
			: yield* this.tuples(relation, values);
		const passing = substitution(relation.columns, args);
		const outcomes: Outcome[] = [];
		for (const tuple of tuples) {
			const met = region.meet(tuple.region, passing);
			if (met) outcomes.push({region: met, tuple, isFresh: application?.fixpoint.isNew(application.table, tuple)});
			if (tuple.region.constraints.length + region.constraints.length > 0) yield;
		}

		return outcomes;
	}

	private *compare(goal: Goal<'compare'>, region: Region): Job<Outcome[]> {
		const {left, relator, right} = goal;
		if (isSymbolic(left)) return compareAtoms(region, left, relator, right as Operand).map(each => ({region: each}));
		return (yield* casesOf(new Operation('-', [left, right]), region, this.aggregator)).flatMap(
			({region, form, rows}) => {
				const met = region.and([comparing(form, relator)]);
				return met ? {region: met, inner: rows, isAggregate: rows !== undefined} : [];
			},
		);
	}

	private *aggregate(...[aggregate, region]: Parameters<Aggregator>): ReturnType<Aggregator> {
		const {goal, locals} = aggregate;
		const shared = goal.free.filter(unknown => !locals.includes(unknown));
		const isOuter = this.among(shared);
		const start = Region.ALL.where([...region.values].filter(([unknown]) => isOuter(unknown)))!;
		const rows = yield* this.projected(goal, start, [...shared, ...locals]);
		const outer = [...new Set([...shared, ...this.context.parameters])].filter(unknown => !region.values.has(unknown));
		return yield* new Aggregation(aggregate, outer, () => new Labels().instance(goal, region)).cases(rows, region);
	}

	private *assume(goal: Goal<'assume'>, region: Region): Job<Outcome[]> {
		const inner = this.context.assuming(goal, region);
		const outcomes: Outcome[] = [];
		for (const part of (yield* this.permitted(inner, region)).regions)
			for (const way of yield* new Solver(inner).solve(goal.goal, part))
				outcomes.push({region: way.region, inner: [way]});
		return outcomes;
	}
}

function sharedWithParts(goal: Goal): readonly Unknown[] {
	if (goal.kind === 'whole') return [];
	return goal.kind === 'assume' ? goal.free : partsOf(goal).flatMap(({free}) => free);
}

/** The columns to which a call gives values. */
export function valuesFor({relation, args}: Goal<'call'>, region: Region): Values {
	const values = new Map<Unknown, Value>();
	for (const [index, arg] of args.entries())
		if (region.valueOf(arg)) values.set(relation.columns[index], region.valueOf(arg)!);
	return values;
}

export function substitution(from: readonly Operand[], to: readonly Operand[]): Substitution {
	return unknown => to[from.indexOf(unknown)] ?? unknown;
}

/** The values of some columns, as those of the arguments in a rule's head. */
export function headRegion({relation, head}: Rule, values: Values, {given}: Context): Region | undefined {
	return given.where([...values].map(([column, value]) => [head[relation.columns.indexOf(column)], value]));
}

function* derive(fixpoint: Fixpoint, table: Table): Job<Tuple[]> {
	let tuples: Tuple[] = [];
	for (const definition of fixpoint.context.definitionsOf(table.relation, table.values)) {
		const {rule} = definition;
		if (rule?.isDenial) {
			const holes = (yield* apply({fixpoint, table, rule}, true)).map(({region}) => region);
			const kept: Tuple[] = [];
			for (const tuple of tuples)
				for (const region of yield* subtract(tuple.region, holes)) kept.push({...tuple, region});
			tuples = kept;
		} else if (fixpoint.isDue(table, rule)) {
			for (const tuple of rule ? yield* apply({fixpoint, table, rule}, table.since < 0) : [definition])
				tuples.push(tuple);
		}
	}

	return tuples;
}

function* apply(application: RuleApplication, isFirst: boolean): Job<Tuple[]> {
	const {fixpoint, table, rule} = application;
	const {context} = fixpoint;
	const {relation, head, clause, body} = rule;
	const start = headRegion(rule, table.values, context);
	const isParameter = (operand: Operand): boolean => context.parameters.has(operand as Unknown);
	const toColumn = substitution(head, relation.columns);
	const renaming: Substitution = unknown => (isParameter(unknown) ? unknown : toColumn(unknown));
	const frame = Region.ALL.and(
		head.map((arg, index) => equality(relation.columns[index], arg instanceof Unknown ? renaming(arg) : arg)),
	);
	const tuples: Tuple[] = [];
	try {
		if (!start || !frame) return tuples;
		for (const way of yield* new Solver(context, application).solve(body, start, isFirst)) {
			if (!way.isFresh) continue;
			for (const part of way.region.onto(unknown => head.includes(unknown) || isParameter(unknown))) {
				const region = frame.meet(part, renaming);
				if (region) yield void tuples.push({region, clause, derivation: {rule, way}});
			}
		}
	} catch (error) {
		if (error instanceof PrologError && !culprits.has(error) && clause.standing !== 'assumption')
			culprits.set(error, clause);
		throw error;
	}

	return tuples;
}
