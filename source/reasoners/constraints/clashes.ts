/** Why a goal has no answer in a region: for each rule, the premise that stopped it and the constraints that clash. */
import type {Attempt, Failure} from '../../blackboard/failure.js';
import {conjunction, disjunction} from '../../terms/connectives.js';
import type {Job} from '../../terms/job.js';
import {struct, type Compound, type Term} from '../../terms/term.js';
import {casesOf, isSymbolic} from './arithmetic.js';
import {keyFor} from './fixpoint.js';
import {conditionsFor, MOST_ALTERNATIVES} from './holds-where.js';
import {Labels} from './labels.js';
import type {Prover} from './proofs.js';
import {partsOf, type Goal, type Way} from './rules.js';
import {headRegion, Solver, substitution, valuesFor} from './solver.js';
import {Region} from './systems/region.js';
import {atomsAmong, isNumeric, Undecided, Unknown} from './systems/system.js';
import {constraintTerms, linearTerm, regionTerm} from './values.js';

const MOST_CALLS = 60;
const MOST_RULES = 20;
const TRIES_LISTED = 3;

/** Where a goal stands: `above` are the calls that it is meant to serve. */
type Place = {
	readonly solver: Solver;
	readonly labels: Labels;
	readonly shared: ReadonlySet<Unknown>;
	readonly above: readonly string[];
};

export class Clashes {
	private calls = 0;

	constructor(private readonly prover: Prover) {}

	*explain(goal: Goal, solver: Solver): Job<Failure> {
		return yield* this.failure(goal, Region.ALL, {solver, labels: new Labels(), shared: new Set(), above: []});
	}

	private *failure(goal: Goal, region: Region, place: Place): Job<Failure> {
		const {solver, labels} = place;
		const parts = partsOf(goal);
		if (goal.kind === 'and' && parts.length === 1) return yield* this.failure(parts[0], region, place);
		const failure: Failure = {
			goal: labels.instance(goal, region),
			attempts: [],
			cutOff: [],
			nearest: [],
			isShallow: false,
		};
		const {attempts} = failure;
		if (goal.kind === 'call') return yield* this.ofCall(goal, region, place, failure);
		if (goal.kind === 'and') attempts.push(...(yield* this.attempts(goal, region, place)));
		else if (goal.kind === 'or')
			for (const part of parts) attempts.push(...(yield* this.attempts(part, region, place)));
		else if (goal.kind === 'all') {
			const [outside = region] = (yield* solver.counterexamples(goal, region)).regions;
			attempts.push(...(yield* this.attempts(goal.goal, sample(outside, goal.bound), place)));
		} else if (goal.kind === 'assume') {
			const inner = new Solver(solver.context.assuming(goal, region));
			const {regions, names} = yield* solver.permitted(inner.context, region);
			const shared = new Set([...place.shared, ...goal.parameters]);
			for (const permitted of regions.slice(0, TRIES_LISTED))
				attempts.push(...(yield* this.attempts(goal.goal, permitted, {...place, solver: inner, shared, above: []})));
			const isParameter = (unknown: Unknown): boolean => inner.context.parameters.has(unknown);
			const allowed = regions
				.slice(0, MOST_ALTERNATIVES)
				.flatMap(each => regionTerm(each.about(isParameter), labels.name) ?? []);
			if (names.length > 0)
				failure.restriction = {by: conjunction(names), to: allowed.length > 0 ? disjunction(allowed) : undefined};
		} else if (goal.kind === 'not') {
			const [way] = yield* solver.solve(goal.goal, region);
			return {...failure, refutation: way && this.prover.prove(way, region, labels)};
		} else return {...failure, ...(yield* ofConstraint(goal, region, place))};
		return failure;
	}

	/** The premises hold up to one, and that one is explained for a few of the ways that reached it. */
	private *attempts(body: Goal, region: Region, place: Place): Job<Attempt[]> {
		const premises = conjunctsOf(body);
		const held: Goal[] = [];
		let ways: Pick<Way, 'region'>[] = [{region}];
		const most = 2 * premises.length;
		for (const [index, goal] of premises.entries()) {
			const next: Way[] = [];
			try {
				for (const way of ways) for (const each of yield* place.solver.solve(goal, way.region)) next.push(each);
			} catch (error) {
				if (!(error instanceof Undecided)) throw error;
				if (index < most) premises.push(goal);
				continue;
			}

			if (next.length === 0) {
				const attempts: Attempt[] = [];
				for (const {region} of ways.slice(0, TRIES_LISTED))
					attempts.push({
						held: held.map(each => ({goal: place.labels.instance(each, region)})),
						stopped: yield* this.failure(goal, region, place),
						others: 0,
					});
				attempts.at(-1)!.others = ways.length - attempts.length;
				return attempts;
			}

			held.push(goal);
			ways = next;
		}

		return [];
	}

	private *ofCall(goal: Goal<'call'>, region: Region, place: Place, plain: Failure): Job<Failure> {
		const {relation, args} = goal;
		const {solver, labels, shared, above} = place;
		const failure = {...plain, predicate: relation.predicate};
		const values = valuesFor(goal, region);
		const key = `${relation.predicate.functor.name} ${keyFor(values)}`;
		if (above.includes(key)) return {...failure, isCircular: true};
		if (++this.calls > MOST_CALLS) return {...failure, isShallow: true};

		const {context} = solver;
		const definitions = context.definitionsOf(relation, values);
		const [outside] = region.onto(unknown => args.includes(unknown) || context.parameters.has(unknown));
		for (const {rule} of definitions.filter(each => each.rule).slice(0, MOST_RULES)) {
			const passing = substitution(args, rule!.head);
			const start = headRegion(rule!, values, context)?.meet(outside, unknown =>
				context.parameters.has(unknown) ? unknown : passing(unknown),
			);
			if (start && rule!.isDenial) failure.isDenied = true;
			if (!start || rule!.isDenial) continue;
			const inner = {solver, labels: labels.inside(rule!, args, shared), shared, above: [...above, key]};
			for (const attempt of yield* this.attempts(rule!.body, start, inner))
				failure.attempts.push({...attempt, clause: rule!.clause});
		}

		if (failure.attempts.length > 0)
			return {...failure, holdsWhere: above.length > 0 ? undefined : yield* conditionsFor(goal, region, solver)};
		const facts = definitions.filter(each => !each.rule);
		const clash =
			facts.length > 0 && outside.constraints.length > 0
				? conjunction(constraintTerms(outside.constraints, labels.name))
				: undefined;
		const atoms = atomsAmong(values);
		const near = facts.length > 0 || atoms.size === 0 ? facts : relation.definitions.matching(atoms);
		return {...failure, clash, nearest: near.slice(0, TRIES_LISTED).map(({clause}) => clause)};
	}
}

function conjunctsOf(goal: Goal): Goal[] {
	return goal.kind === 'and' ? goal.goals.flatMap(conjunctsOf) : [goal];
}

/** With a value for each of the unknowns that has only so many. */
function sample(region: Region, unknowns: readonly Unknown[]): Region {
	return unknowns.reduce(
		(narrowed, unknown) => (isNumeric(unknown.domain) ? narrowed : (narrowed.casesOf(unknown)?.[0] ?? narrowed)),
		region,
	);
}

/** The fewest constraints of a region that rule a constraint out, and that constraint with its arithmetic done. */
function* ofConstraint(goal: Goal, region: Region, {solver, labels}: Place): Job<Partial<Failure>> {
	const values = Region.ALL.where(region.values)!;
	const relevant = [...region.onto(unknown => goal.free.includes(unknown))];
	let needed = (relevant.length === 1 ? relevant[0] : region).constraints;
	for (const constraint of needed.slice(0, MOST_RULES)) {
		const others = needed.filter(each => each !== constraint);
		if ((yield* solver.solve(goal, values.and(others)!)).length === 0) needed = others;
	}

	const clash = needed.length === 0 ? undefined : conjunction(constraintTerms(needed, labels.name));
	if (goal.kind !== 'compare' || isSymbolic(goal.left)) return {clash, isFalse: true};
	if (clash) {
		const alone = yield* solver.solve(goal, values);
		const open = alone.length === 1 ? alone[0].region.about(unknown => !values.values.has(unknown)) : undefined;
		return {clash, reduced: open && regionTerm(open, labels.name)};
	}

	const sides: Term[] = [];
	for (const side of [goal.left, goal.right]) {
		const cases = yield* casesOf(side, values, solver.aggregator);
		if (cases.length === 1) sides.push(linearTerm(cases[0].form, labels.name));
	}

	return {isFalse: true, reduced: sides.length === 2 ? struct((goal.term as Compound).name, ...sides) : undefined};
}
