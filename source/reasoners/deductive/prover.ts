/**
 * Rebuilds the proof of a derived row. Nothing was kept of its derivation but its round, so each step looks for an
 * instance of a rule whose premises are all from earlier rounds. That gives a proof of the least height.
 */
import {MOST_BELIEFS, proveFact} from '../../blackboard/belief-proofs.js';
import {ProofBuilder} from '../../blackboard/proof-builder.js';
import {basisOf, markRetracted, sourceNames, type Proof} from '../../blackboard/proof.js';
import type {Clause} from '../../knowledge/clause.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import {identical} from '../../terms/compare.js';
import {freshVariables, mapVariables} from '../../terms/copy.js';
import {NOT} from '../../terms/names.js';
import {callable, compound, Variable, type Term} from '../../terms/term.js';
import {isStated, type Atom, type Body, type Literal, type Name, type Rule} from './rules.js';

/** The derived rows that a proof may have below its root. */
const MOST_STEPS = 300_000;
const MOST_SOLUTIONS = 200;

export type Bindings = ReadonlyMap<Variable, Term>;

/** `evidence` is where to look for its premises. */
export type Instance = {readonly rule: Rule; readonly bindings: Bindings; readonly evidence: Evidence};

/** The rows that an evaluation found, in memory or in a database. */
export type Evidence = {
	factFor(name: Name, row: readonly Term[]): Clause;
	instanceFor(name: Name, row: readonly Term[]): Instance | undefined;
	solutions(body: Body, given: Bindings, most: number): {found: Bindings[]; count: number};
};

export class Prover {
	private readonly rows = new ProofBuilder(1 + MOST_STEPS, 'breadth first');
	private readonly facts = new ProofBuilder(MOST_BELIEFS, 'breadth first');

	/** `generation` is that of the clauses from which the rows were derived. */
	constructor(
		private readonly knowledge: Knowledge,
		private readonly generation: number,
	) {}

	prove(evidence: Evidence, name: Name, row: readonly Term[]): Proof {
		const proof = this.rows.finish(this.proofOf(evidence, name, row));
		return this.knowledge.generation === this.generation ? proof : markRetracted(proof);
	}

	private proofOf(evidence: Evidence, name: Name, row: readonly Term[]): Proof {
		if (isStated(name)) return this.facts.finish(proveFact(evidence.factFor(name, row), this.facts, this.knowledge));
		const justify = () => {
			const instance = evidence.instanceFor(name, row);
			if (instance === undefined) return undefined;
			const {clause, body} = instance.rule;
			const premises = this.premisesOf(instance, body);
			// A rule with no clause only copies a predicate's facts among its rows, and is no step of the proof.
			return clause ? {by: basisOf(clause), clause, premises} : premises[0];
		};

		return this.rows.proofOf({goal: callable(name.predicate.functor.atom, row), justify});
	}

	private premisesOf({rule, bindings, evidence}: Instance, body: Body): Proof[] {
		const proofs: Proof[] = [];
		const fresh = freshVariables();
		const instance = (term: Term): Term => mapVariables(term, variable => bindings.get(variable) ?? fresh(variable));
		for (const [name, variable] of rule.clause?.variables ?? [])
			if (!bindings.has(variable)) sourceNames.set(fresh(variable) as Variable, name);
		const past = {module: rule.head.name.predicate.module, generation: this.generation};

		for (const literal of body) {
			if (isPremise(literal)) proofs.push(this.proofOf(evidence, literal.name, literal.args.map(instance)));
			else if (literal.kind === 'builtin') proofs.push({goal: instance(literal.goal), by: 'builtin', premises: []});
			else if (literal.kind === 'not') {
				const goal = instance(literal.goal.arg(0));
				proofs.push({goal: compound(NOT, [goal]), by: 'negation', premises: [], failed: {...past, goal}});
			} else if (literal.kind === 'aggregate') {
				const given = new Map(literal.shared.map(variable => [variable, bindings.get(variable)!]));
				const premises: Proof[] = [];
				const solutions = {seen: 0, kept: 0};
				for (const inner of literal.alternatives) {
					const {found, count} = evidence.solutions(inner, given, MOST_SOLUTIONS - solutions.kept);
					for (const each of found) premises.push(...this.premisesOf({rule, bindings: each, evidence}, inner));
					solutions.seen += count;
					solutions.kept += found.length;
				}

				const failed = solutions.seen === 0 ? {...past, goal: instance(literal.goal.arg(1))} : undefined;
				proofs.push({goal: instance(literal.goal), by: 'aggregate', premises, solutions, failed});
			}
		}

		return proofs;
	}
}

export function isPremise(literal: Literal): literal is Atom {
	return literal.kind === 'atom' && literal.name.kind !== 'demand';
}

/** The values that a rule's variables must have for it to give a row, if it can. */
export function bindHead({head}: Rule, row: readonly Term[]): Bindings | undefined {
	const given = new Map<Variable, Term>();
	const fits = head.args.every((arg, column) => {
		if (arg instanceof Variable && !given.has(arg)) given.set(arg, row[column]);
		return identical(arg instanceof Variable ? given.get(arg)! : arg, row[column]);
	});
	return fits ? given : undefined;
}
