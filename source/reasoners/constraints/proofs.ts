/** The steps of a way as proofs. What is known above is carried down, so each step shows the values that were used. */
import {ProofBuilder} from '../../blackboard/proof-builder.js';
import {basisOf, type Proof} from '../../blackboard/proof.js';
import type {Module} from '../../knowledge/module.js';
import {conjunction} from '../../terms/connectives.js';
import type {Compound, Term} from '../../terms/term.js';
import type {Labels} from './labels.js';
import type {Goal, Step, Way} from './rules.js';
import {substitution} from './solver.js';
import {Region} from './systems/region.js';
import type {Primitive, Unknown} from './systems/system.js';
import {constraintTerms} from './values.js';

const MOST_WAYS = 200;
const MOST_EXCLUDED = 12;
const MOST_STEPS = 100_000;

/** One use of a rule. `shared` are the free variables of the assumptions in force. */
type Use = {readonly way: Way; readonly known: Region; readonly labels: Labels; readonly shared: ReadonlySet<Unknown>};

export class Prover {
	private readonly builder = new ProofBuilder(MOST_STEPS, 'breadth first');

	constructor(
		private readonly module: Module,
		private readonly generation: number,
	) {}

	prove(way: Way, known: Region, labels: Labels): Proof[] {
		return this.builder.finish(this.proofsOf({way, known, labels, shared: new Set()}));
	}

	private proofsOf(use: Use): Proof[] {
		const steps: Step[] = [];
		for (let step = use.way.steps; step; step = step.previous) steps.push(step);
		// A projected way has lost the values of its locals, which its last step still has.
		const whole = steps[0]?.after.meet(use.way.region) ?? use.way.region;
		const known = whole.meet(use.known) ?? whole;
		return steps.sort((a, b) => a.goal.position - b.goal.position).map(step => this.proofOf(step, {...use, known}));
	}

	private proofOf(step: Step, use: Use): Proof {
		const {goal, tuple, inner = [], isAggregate, before, after} = step;
		const {known, labels} = use;
		const term = labels.instance(goal, known);
		if (goal.kind === 'call') {
			const passing = substitution(goal.relation.columns, goal.args);
			const passed = tuple!.region.constraints.map(each => each.substituted(passing));
			const constraint = contribution(passed, use);
			const {clause, derivation} = tuple!;
			if (derivation === undefined) return {goal: term, by: basisOf(clause), clause, premises: [], constraint};
			const justify = () => ({by: basisOf(clause), clause, premises: this.proofsOf(this.callee(step, goal, use))});
			return this.builder.proofOf({goal: term, constraint, justify});
		}

		const added = after.constraints.filter(each => !before.entails(each));
		const constraint = contribution(added, use);
		if (goal.kind === 'not') {
			const denied = (term as Compound).arg(0);
			const isSettled = !step.isHypothetical && goal.free.every(unknown => known.values.has(unknown));
			const failed = isSettled ? {goal: denied, module: this.module, generation: this.generation} : undefined;
			// A negation's premises are the ways in which its goal does hold, which the constraint keeps clear of.
			const values = Region.ALL.where(known.values)!;
			const excluded = constraint ? inner.filter(({region}) => region.meet(values)).slice(0, MOST_EXCLUDED) : [];
			return this.builder.withPremises({goal: term, by: 'negation', constraint, failed}, () =>
				excluded.flatMap(way => this.proofsOf({...use, way, known: values})),
			);
		}

		const fitting = goal.kind === 'all' ? inner.filter(({region}) => region.meet(known)) : inner;
		const shown = fitting.slice(0, MOST_WAYS);
		const by = isAggregate || goal.kind === 'all' ? 'aggregate' : 'builtin';
		const solutions = by === 'aggregate' ? {seen: fitting.length, kept: shown.length} : undefined;
		const shared = goal.kind === 'assume' ? new Set([...use.shared, ...goal.parameters]) : use.shared;
		return this.builder.withPremises({goal: term, by, constraint, solutions}, () =>
			shown.flatMap(way => this.proofsOf({...use, way, shared})),
		);
	}

	private callee({tuple}: Step, {args}: Goal<'call'>, {known, labels, shared}: Use): Use {
		const {rule, way} = tuple!.derivation!;
		const passed = args.flatMap((arg, index) =>
			known.valueOf(arg) ? [[rule.head[index], known.valueOf(arg)!] as const] : [],
		);
		const values = Region.ALL.where([...passed, ...[...known.values].filter(([unknown]) => shared.has(unknown))]);
		return {way, known: values ?? Region.ALL, labels: labels.inside(rule, args, shared), shared};
	}
}

/** What is left of some constraints once the values that are known are put in. */
function contribution(constraints: readonly (Primitive | boolean)[], {known, labels}: Use): Term | undefined {
	if (constraints.length === 0) return undefined;
	const left = Region.ALL.and(constraints, known.values)?.irredundant().constraints ?? [];
	// An argument may have taken the name of the very variable that it equals.
	const terms = constraintTerms(left, labels.name).filter(
		each => (each as Compound).first !== (each as Compound).second,
	);
	return terms.length === 0 ? undefined : conjunction(terms);
}
