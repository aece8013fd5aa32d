/**
 * Rebuilds the proof of a derived row. Nothing was kept of its derivation but its round, so each step looks for an
 * instance of a rule whose premises are all from earlier rounds. That gives a proof of the least height.
 */
import {basisOf, sourceNames, type Proof} from '../../../blackboard/proof.js';
import {Derivations} from '../../../blackboard/derivation.js';
import type {Knowledge} from '../../../knowledge/knowledge.js';
import {freshVariables, mapVariables} from '../../../terms/copy.js';
import {NOT} from '../../../terms/names.js';
import {callable, compound, Variable, type Term} from '../../../terms/term.js';
import {orderJoins} from '../optimise.js';
import {variablesIn, type Atom, type Body, type Literal, type Name, type Rule} from '../rules.js';
import {compilePipeline, type Pipeline} from './pipeline.js';
import {allRows, type Stratum} from './stratum.js';

/** Rows share their premises, so as a tree a proof may be exponential. Past this, deeper steps are left out. */
const MOST_STEPS = 300_000;
const MOST_SOLUTIONS = 200;

type Bindings = ReadonlyMap<Variable, number>;

export class Prover {
	private readonly searches = new Map<Body, {readonly variables: Variable[]; readonly pipeline: Pipeline}>();
	private readonly facts: Derivations;
	private readonly tasks: (() => void)[] = [];

	/** `generation` is that of the clauses from which the rows were derived. */
	constructor(
		knowledge: Knowledge,
		private readonly generation: number,
	) {
		this.facts = new Derivations(knowledge, task => this.tasks.push(task));
	}

	prove(stratum: Stratum, name: Name, ids: readonly number[]): Proof {
		const proofs: Proof[] = [];
		this.addRow(stratum, name, ids, proofs);
		// Breadth first, so that it is the deepest steps that a long proof loses.
		for (let index = 0; index < this.tasks.length; index++) this.tasks[index]();
		this.tasks.length = 0;
		return proofs[0];
	}

	private addRow(user: Stratum, name: Name, ids: readonly number[], proofs: Proof[]): void {
		const {clauses, stratum} = user.source(name);
		if (stratum === undefined) {
			proofs.push(this.facts.proofOf(clauses![rowOf(user, name, ids)]));
			return;
		}

		const goal = callable(
			name.predicate.functor.atom,
			ids.map(id => stratum.symbols.terms[id]),
		);
		const position = proofs.push({goal, by: 'unrecorded', premises: []}) - 1;
		if (this.tasks.length > MOST_STEPS) return;
		this.tasks.push(() => {
			const {rule, bindings} = this.instanceFor(stratum, name, ids);
			const premises: Proof[] = [];
			this.addPremises(stratum, rule, rule.body, bindings, premises);
			proofs[position] = rule.clause ? {goal, by: basisOf(rule.clause), clause: rule.clause, premises} : premises[0];
		});
	}

	/** Of the instances that came in time, the one whose premises came soonest. */
	private instanceFor(stratum: Stratum, name: Name, ids: readonly number[]): {rule: Rule; bindings: Bindings} {
		const round = stratum.roundOf(name, rowOf(stratum, name, ids));
		let best: {rule: Rule; bindings: Bindings; cost: number} | undefined;
		for (const rule of stratum.rules.filter(({head}) => head.name === name)) {
			const given = new Map<Variable, number>();
			const fits = rule.head.args.every((arg, column) => {
				if (arg instanceof Variable && !given.has(arg)) given.set(arg, ids[column]);
				return idOf(arg, given, stratum) === ids[column];
			});
			for (const bindings of fits ? this.solutions(stratum, rule.body, given) : []) {
				const atoms = rule.body.filter(isPremise);
				const rounds = atoms.map(atom =>
					stratum.roundOf(atom.name, rowOf(stratum, atom.name, idsOf(atom, bindings, stratum))),
				);
				const cost = rounds.reduce((sum, each) => sum + each + 1, rule.clause ? 1 : 0);
				if (rounds.every(each => each < round) && cost < (best?.cost ?? Infinity)) best = {rule, bindings, cost};
			}
		}

		return best!;
	}

	private solutions(stratum: Stratum, body: Body, given: Bindings): Bindings[] {
		if (!this.searches.has(body)) {
			const variables = [...new Set([...given.keys(), ...body.flatMap(variablesIn)])];
			const ordered = orderJoins(body, given.keys(), name => stratum.source(name).relation.size);
			const rowsOf = ({name}: Atom): ReturnType<typeof allRows> => allRows(stratum.source(name).relation);
			const {symbols, context} = stratum;
			this.searches.set(body, {
				variables,
				pipeline: compilePipeline(ordered, {given: [...given.keys()], output: variables}, {symbols, context, rowsOf}),
			});
		}

		const {variables, pipeline} = this.searches.get(body)!;
		const found: Bindings[] = [];
		Array.from(
			pipeline([...given.values()], (...ids) =>
				found.push(new Map(variables.map((variable, index) => [variable, ids[index]]))),
			),
		);
		return found;
	}

	private addPremises(stratum: Stratum, rule: Rule, body: Body, bindings: Bindings, proofs: Proof[]): void {
		const fresh = freshVariables();
		const instance = (term: Term): Term =>
			mapVariables(term, variable =>
				bindings.has(variable) ? stratum.symbols.terms[bindings.get(variable)!] : fresh(variable),
			);
		for (const [name, variable] of rule.clause?.variables ?? [])
			if (!bindings.has(variable)) sourceNames.set(fresh(variable) as Variable, name);
		const past = {module: rule.head.name.predicate.module, generation: this.generation};

		for (const literal of body) {
			if (isPremise(literal)) this.addRow(stratum, literal.name, idsOf(literal, bindings, stratum), proofs);
			else if (literal.kind === 'builtin') proofs.push({goal: instance(literal.goal), by: 'builtin', premises: []});
			else if (literal.kind === 'not') {
				const goal = instance(literal.goal.arg(0));
				proofs.push({goal: compound(NOT, [goal]), by: 'negation', premises: [], failed: {...past, goal}});
			} else if (literal.kind === 'aggregate') {
				const given = new Map(literal.shared.map(variable => [variable, bindings.get(variable)!]));
				const found = literal.alternatives.flatMap(inner =>
					this.solutions(stratum, inner, given).map(each => [inner, each] as const),
				);
				const premises: Proof[] = [];
				for (const [inner, each] of found.slice(0, MOST_SOLUTIONS))
					this.addPremises(stratum, rule, inner, each, premises);
				const solutions = {seen: found.length, kept: Math.min(found.length, MOST_SOLUTIONS)};
				const failed = found.length === 0 ? {...past, goal: instance(literal.goal.arg(1))} : undefined;
				proofs.push({goal: instance(literal.goal), by: 'aggregate', premises, solutions, failed});
			}
		}
	}
}

function isPremise(literal: Literal): literal is Atom {
	return literal.kind === 'atom' && literal.name.kind !== 'demand';
}

function idOf(term: Term, bindings: Bindings, {symbols}: Stratum): number {
	return term instanceof Variable ? bindings.get(term)! : symbols.idOf(term);
}

function idsOf({args}: Atom, bindings: Bindings, stratum: Stratum): number[] {
	return args.map(arg => idOf(arg, bindings, stratum));
}

function rowOf(stratum: Stratum, name: Name, ids: readonly number[]): number {
	return stratum.source(name).relation.find([...ids.keys()], ids)[0];
}
