/** Refutations and clausal forms as proofs. */
import {copyWithNames, Naming} from '../../../blackboard/naming.js';
import {ProofBuilder} from '../../../blackboard/proof-builder.js';
import {sourceNames, type Inference, type Proof} from '../../../blackboard/proof.js';
import {isVariant} from '../../../terms/compare.js';
import {conjunction} from '../../../terms/connectives.js';
import {mapVariables} from '../../../terms/copy.js';
import {list} from '../../../terms/lists.js';
import {TRUE} from '../../../terms/names.js';
import {struct, Variable, type Term} from '../../../terms/term.js';
import {variablesOf} from '../../../terms/walk.js';
import {conjunctive, freshNames, prenex, skolemised, withNegationsInside, withoutImplications} from './clausal.js';
import {Clause, formulaOf, type Literal} from './clause.js';
import {ALL, and, disjunction, quantified, readFormula} from './formulas.js';
import {Bindings, embeds, unifying} from './inferences.js';

const MOST_INFERENCES = 10_000;
const LETTERS = ['X', 'Y', 'Z', 'U', 'V', 'W'];

/** Gives variables names that no other has, after their own where they have one. */
function namer(): (term: Term) => void {
	const taken = new Set<string>();
	const named = new Set<Variable>();
	return term => {
		for (const [index, variable] of variablesOf(term).entries()) {
			if (named.has(variable)) continue;
			const stem = sourceNames.get(variable)?.replace(/^_+(?=\p{Lu})/u, '') ?? LETTERS[index % LETTERS.length];
			let name = stem;
			for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
			taken.add(name);
			named.add(variable);
			sourceNames.set(variable, name);
		}
	};
}

/** The clauses as lists of literals, each with variables of its own, and the steps that lead to them. */
export function clausalForm(term: Term): {clauses: Term; steps: Proof[]} {
	const {formula, free} = readFormula(term);
	const closed = quantified(ALL, [...free.values()], formula);
	const plain = withoutImplications(closed);
	const inward = withNegationsInside(plain);
	const prefixed = prenex(inward);
	const universal = skolemised(prefixed, freshNames('sk', [term]));
	const clauses = conjunctive(universal).map(literals => literals.map(formulaOf));
	const matrix = clauses.length === 0 ? TRUE : clauses.map(disjunction).reduceRight((later, each) => and(each, later));

	namer()(plain);
	namer()(inward);
	const step = (name: Inference['name'], goal: Term): Proof => ({goal, by: 'builtin', premises: [], inference: {name}});
	const steps = [
		...(isVariant(plain, closed) ? [] : [step('implications', plain)]),
		...(isVariant(inward, plain) ? [] : [step('negations', inward)]),
		step('prenex', prefixed),
		step('skolem', universal),
		step('conjunctive', matrix),
	];
	return {clauses: list(clauses.map(literals => copyWithNames(list(literals)))), steps};
}

export function refutation(empty: Clause): Proof {
	const inferences = retraced(empty);
	const builder = new ProofBuilder(MOST_INFERENCES, 'breadth first');
	function proofOf(clause: Clause): Proof {
		const {origin, formula: goal} = clause;
		const inference = inferences.get(clause);
		if (!('parents' in origin))
			return {goal, by: origin.kind === 'axiom' ? 'fact' : 'assumption', premises: [], inference};
		return builder.proofOf({
			goal,
			identity: clause,
			justify: () => ({by: 'rule', premises: origin.parents.map(proofOf), inference}),
		});
	}

	return builder.finish(proofOf(empty));
}

/** The search keeps only each clause's parents. The unifiers are found again here, parents first, and names pass down. */
function retraced(empty: Clause): Map<Clause, Inference> {
	const inferences = new Map<Clause, Inference>();
	const name = namer();
	const pending = [empty];
	for (let clause; (clause = pending.at(-1));) {
		const {origin} = clause;
		const waiting = 'parents' in origin ? origin.parents.filter(parent => !inferences.has(parent)) : [];
		pending.push(...waiting.reverse());
		if (waiting.length > 0 || inferences.has(pending.pop()!)) continue;
		if (!('parents' in origin)) name(clause.formula);
		inferences.set(clause, {
			name: origin.kind,
			unifier: 'parents' in origin ? unifierOf(clause, origin.parents, name) : undefined,
		});
	}

	return inferences;
}

function unifierOf(child: Clause, [left, second]: readonly Clause[], name: (term: Term) => void): Term | undefined {
	const right = second === left ? second.renamed(new Naming().rename) : second;
	if (right && right !== second) name(right.formula);
	const valueOf = (variable: Variable): Term => mapVariables(variable, it => it);
	const equationFor = (variable: Variable): Term => struct('=', variable, valueOf(variable));
	const all = [...left.literals, ...(right?.literals ?? [])];
	for (const a of left.literals) {
		for (const b of (right ?? left).literals) {
			if (a === b || (a.isPositive === b.isPositive) === (right !== undefined)) continue;
			const kept = all.filter(each => each !== a && (each !== b || right === undefined));
			const equations = unifying(a, b, ({trail}) => (inherits(child, kept) ? trail.map(equationFor) : undefined));
			if (equations) return equations.length === 0 ? undefined : conjunction(equations);
		}
	}

	return undefined;
}

/** Whether a clause is these literals, under the bindings in force. If so its variables take their names. */
function inherits(child: Clause, literals: readonly Literal[]): boolean {
	const {rename} = new Naming();
	const copy = new Clause(literals, [], child.origin, rename);
	const bindings = new Bindings();
	if (copy.literals.length < child.literals.length || !embeds(copy.literals, child.literals, bindings, true))
		return false;
	for (const variable of bindings.trail) {
		const {binding} = variable;
		if (binding instanceof Variable && sourceNames.has(variable)) sourceNames.set(binding, sourceNames.get(variable)!);
	}

	return true;
}
