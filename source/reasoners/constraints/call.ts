/** The solver as the backward machine sees it: a goal whose answers come one at a time. */
import {Naming} from '../../blackboard/naming.js';
import type {Proof} from '../../blackboard/proof.js';
import {DeferredProof, type Step} from '../../blackboard/step.js';
import {SOLVE} from '../../knowledge/constraint-syntax.js';
import type {Module} from '../../knowledge/module.js';
import {mapVariables} from '../../terms/copy.js';
import {existenceError, instantiationError, typeError, type PrologError} from '../../terms/errors.js';
import {finish, type Job} from '../../terms/job.js';
import {itemsOf} from '../../terms/lists.js';
import {Rational} from '../../terms/rational.js';
import {callable, deref, indicator, rational, type Functor, type Term, type Variable} from '../../terms/term.js';
import {isCyclic, variablesOf} from '../../terms/walk.js';
import {continuation, type Frame, type Machine, type Reasoner} from '../backward/machine.js';
import type {Control} from '../backward/native.js';
import {Clashes} from './clashes.js';
import {Context, relationsIn, Strata, type Results} from './context.js';
import {Labels} from './labels.js';
import {Program, programOf} from './program.js';
import {Prover} from './proofs.js';
import {goalsIn, type Goal, type Way} from './rules.js';
import {culprits, Solver} from './solver.js';
import {Disjunction} from './systems/disjunction.js';
import {Comparison} from './systems/numbers.js';
import type {Region} from './systems/region.js';
import {simplify} from './systems/simplify.js';
import {isCovered} from './systems/subtract.js';
import {Sameness} from './systems/symbols.js';
import {includes, type Primitive, type Unknown} from './systems/system.js';
import {constraintTerms, toTerm, toValue} from './values.js';

const STEPS_A_SLICE = 50;
/** An answer that was merged from more ways than this is explained by the first of them. */
const MOST_WAYS = 6;

const results = new WeakMap<Program, Results>();

type Request = {
	readonly functor: Functor;
	readonly args: Term[];
	readonly goal: Term;
	readonly module: Module;
	readonly wanted: readonly Variable[];
};

/** A query: what its answers say beyond values is left for the session to show. */
export const solveQuery: Control = (machine, args, next, parent) =>
	answer(
		machine,
		{functor: SOLVE, args, goal: args[0], module: machine.module, wanted: itemsOf(args[1]).flatMap(variablesOf)},
		next,
		parent,
	);

/** A call from Prolog, which can only take values. It fails for a constant outside its column's domain. */
export const callSolver: Reasoner = (machine, predicate, args, next, parent) => {
	const {functor, module} = predicate;
	const {columns} = programOf(machine.world.knowledge).relationOf(predicate)!;
	const values = args.map(arg => toValue(deref(arg)));
	if (values.some((value, index) => value && !includes(columns[index].domain, value))) return null;
	const goal = callable(functor.atom, args);
	return answer(machine, {functor, args, goal, module, wanted: variablesOf(goal)}, next, parent);
};

function answer(machine: Machine, request: Request, next: Frame, parent: Step | null): Frame {
	const {builtin, rule} = machine;
	const work = answersTo(machine, request, next, parent);
	const slice: Frame = continuation(() => {
		machine.builtin = request.functor === SOLVE ? null : builtin;
		machine.rule = rule;
		try {
			for (let steps = 0; steps < STEPS_A_SLICE; steps++) {
				const state = work.next();
				if (state.done) return state.value;
			}
		} catch (error) {
			machine.rule = culprits.get(error as PrologError) ?? rule;
			throw error;
		}

		machine.credit(STEPS_A_SLICE);
		return slice;
	});
	return slice;
}

function* answersTo(machine: Machine, request: Request, next: Frame, parent: Step | null): Job<Frame | null> {
	const {functor, args, module} = request;
	if (isCyclic(request.goal)) throw typeError('acyclic_term', request.goal);
	// The goal's own variables will be bound, and the proof must still find them unbound.
	const {rename} = new Naming();
	const wanted = new Map(request.wanted.map(variable => [rename(variable) as Variable, variable]));
	const {goal, solver} = prepare(machine, mapVariables(request.goal, rename), new Set(wanted.keys()), module);
	const variables = new Map(
		[...goal.scope].flatMap(([copy, unknown]) => (wanted.has(copy) ? [[unknown, wanted.get(copy)!] as const] : [])),
	);
	if (parent !== null) machine.run.notes.addRelations(functor, () => solver.context.derived());
	const prover = new Prover(module, machine.world.knowledge.generation);

	const ways = yield* solver.projected(goal, solver.context.given, [...variables.keys()]);
	let regions = yield* simplify(ways.map(({region}) => region));
	if (functor !== SOLVE) regions = rowsOf(regions, [...variables.keys()]);
	const failure = regions.length === 0 ? machine.failure : undefined;
	if (failure?.predicate?.functor === functor)
		Object.assign(failure, {predicate: undefined}, yield* new Clashes(prover).explain(goal, solver));

	let byValues: Disjunction<Way> | undefined;
	const prove = (region: Region): Proof[] => {
		const labels = new Labels();
		for (const unknown of variables.keys()) labels.name(unknown);
		return covering(region, (byValues ??= new Disjunction(ways))).flatMap(way => prover.prove(way, region, labels));
	};

	let index = 0;
	const again: Frame = continuation(() => {
		const region = regions[index++];
		if (index < regions.length) machine.pushChoice(again);
		if (!adopt(machine, region, variables)) return null;
		if (parent !== null) machine.enter(new DeferredProof(functor, () => prove(region)), args, parent);
		return next;
	});
	return regions.length === 0 ? null : again;
}

/** Raises the first fault of the goal, or of anything that it reaches. */
function prepare(
	{world: {knowledge, flags}}: Machine,
	term: Term,
	wanted: ReadonlySet<Variable>,
	module: Module,
): {goal: Goal; solver: Solver} {
	const loaded = programOf(knowledge);
	const program = new Program(knowledge, loaded);
	const goal = program.query(term, wanted, module);
	for (const {functor} of program.missing.keys()) throw existenceError('procedure', indicator(functor));

	const reached = (goals: readonly Goal[]): Strata =>
		new Strata(
			program,
			goals.flatMap(relationsIn).map(({predicate}) => predicate),
		);
	const own = reached([goal]);
	const assumes = (strata: Strata, each: Goal): boolean =>
		relationsIn(each).some(relation =>
			[...strata.reachOf(relation.predicate)].some(predicate => program.relationOf(predicate)!.assumes),
		);
	const isHypothetical = goalsIn(goal).some(({kind}) => kind === 'assume') || assumes(own, goal);
	const strata = isHypothetical ? reached([goal, ...loaded.checks.map(check => check.goal)]) : own;
	for (const {error, clause} of strata.faults) {
		if (clause && clause.standing !== 'assumption') culprits.set(error, clause);
		throw error;
	}

	// A check that made assumptions of its own would have to be checked in turn.
	const checks = isHypothetical ? loaded.checks.filter(check => !assumes(strata, check.goal)) : [];
	if (!results.has(loaded)) results.set(loaded, new WeakMap());
	const common = {program, strata, checks, limit: flags.get('fixpoint_limit') as number};
	return {goal, solver: new Solver(new Context(common, results.get(loaded)))};
}

/** Each row once, though the regions may overlap. */
function rowsOf(regions: readonly Region[], unknowns: readonly Unknown[]): Region[] {
	const rows = unknowns.reduce(
		(partial, unknown) =>
			partial.flatMap(region => {
				const cases = region.casesOf(unknown);
				if (cases) return cases;
				throw instantiationError(
					'its answer here is a constraint: give it a value, or call it from a query in which only constraints and predicates of .hh files follow it',
				);
			}),
		regions,
	);
	return [...new Map(rows.map(row => [row.key, row])).values()];
}

function adopt(machine: Machine, {values, constraints}: Region, variables: ReadonlyMap<Unknown, Variable>): boolean {
	for (const [unknown, value] of values) {
		const term = value instanceof Rational && machine.world.exactDecimals ? rational(value) : toTerm(value);
		if (!machine.unify(variables.get(unknown)!, term)) return false;
	}

	const aliases = constraints.filter(isAlias);
	if (!aliases.every(({unknowns: [a, b]}) => machine.unify(variables.get(a)!, variables.get(b)!))) return false;
	if (aliases.length > 0) machine.run.hasEquatedVariables = true;
	if (aliases.length === constraints.length) return true;
	const {residual} = machine;
	machine.onBacktrack(() => (machine.residual = residual));
	machine.residual = constraintTerms(
		constraints.filter(each => !aliases.includes(each)),
		unknown => variables.get(unknown)!,
	);
	return true;
}

function isAlias(constraint: Primitive): boolean {
	if (constraint instanceof Sameness) return !constraint.isNegated;
	if (!(constraint instanceof Comparison && constraint.sign === '=' && constraint.unknowns.length === 2)) return false;
	const {monomials, constant} = constraint.expression;
	return constant.sign === 0 && monomials[0][1].plus(monomials[1][1]).sign === 0;
}

/** One way that gives all of an answer, or else a few that give it together. */
function covering(region: Region, ways: Disjunction<Way>): Way[] {
	const overlapping = ways.near(region).filter(way => way.region.meet(region));
	const whole = overlapping.find(way => region.isWithin(way.region));
	const chosen: Way[] = whole ? [whole] : [];
	for (const way of whole ? [] : overlapping) {
		const taken = chosen.map(each => each.region);
		if (!finish(isCovered(way.region.meet(region)!, taken)) && chosen.push(way) === MOST_WAYS) break;
	}

	return chosen;
}
