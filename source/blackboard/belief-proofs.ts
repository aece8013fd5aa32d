/** The derivations of forward conclusions. They are on the blackboard because any reasoner's proof may rest on one. */
import type {Clause} from '../knowledge/clause.js';
import {Branch, type Call} from '../knowledge/code.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import {conjuncts} from '../terms/connectives.js';
import {mayUnify} from '../terms/match.js';
import type {Term} from '../terms/term.js';
import {Belief, type Grounds, type Match} from './beliefs.js';
import type {ProofBuilder} from './proof-builder.js';
import {basisOf, type Proof} from './proof.js';
import {premiseAt, route} from './route.js';

export const MOST_BELIEFS = 200_000;

let isForMatch = false;

/** Reads proofs for a match to keep. The conclusions in them stay leaves, since their support may change. */
export function forMatch<Result>(read: () => Result): Result {
	const outer = isForMatch;
	isForMatch = true;
	try {
		return read();
	} finally {
		isForMatch = outer;
	}
}

/** The proof of a ground fact, which may be a forward conclusion. */
export function proveFact(clause: Clause, builder: ProofBuilder, knowledge: Knowledge): Proof {
	const {head: goal, belief} = clause;
	if (!belief?.support) return {goal, by: basisOf(clause), premises: [], clause};
	if (isForMatch) return {goal, by: 'rule', premises: [], conclusion: clause};
	const {support} = belief;
	const proof = builder.proofOf({
		goal,
		identity: belief,
		justify: () => ({by: 'rule', clause: support.rule.clause, premises: premisesOf(support, goal, builder, knowledge)}),
	});
	proof.conclusion = clause;
	return proof;
}

/** The position of the action by which a match concludes a fact, or would. */
export function positionOf(fact: Term, {rule, code, values}: Match): number {
	const index = rule.actions.findIndex(
		({kind, term}) => kind === 'conclude' && mayUnify(code.instance(term, values), fact),
	);
	return index < 0 ? rule.actions.length : index;
}

function premisesOf(match: Match, fact: Term, builder: ProofBuilder, knowledge: Knowledge): Proof[] {
	const {code, values, grounds, workings} = match;
	const isStanding = match.state !== 'dead';
	const dated = (proof: Proof): Proof => {
		const clause = proof.conclusion ?? proof.clause;
		if (isStanding && clause?.isFact && clause.erased !== 0) proof.isRetracted = true;
		return proof;
	};

	// A step may stand in a proof only once, so the proofs that a match keeps are copied. Their conclusions are proved
	// afresh, by the support that they have now.
	const copy = (proof: Proof): Proof =>
		dated(
			proof.conclusion
				? proveFact(proof.conclusion, builder, knowledge)
				: builder.withPremises(proof, () => proof.premises.map(copy)),
		);
	const builtIn = (goal: Term): Proof => ({goal, by: 'builtin', premises: []});
	const proveCondition = (condition: Call | Branch, ground: Grounds[number]): Proof[] => {
		if (ground instanceof Belief) return [dated(proveFact(ground.clause, builder, knowledge))];
		if (condition instanceof Branch && condition.kind === 'not') {
			// The negation holds for as long as the match does, and today's clauses are the likeliest to be remembered.
			const {generation} = isStanding ? knowledge : match;
			const failed = {goal: code.instance(condition.condition, values), module: code.module, generation};
			return [{goal: code.instance(condition.term, values), by: 'negation', premises: [], failed}];
		}

		if (ground) return ground.map(copy);
		return [...route(code, values, () => false, condition)].flatMap(stop => {
			const premise = premiseAt(stop);
			return premise === undefined ? [] : builtIn(code.instance(premise, values));
		});
	};

	const premises: Proof[] = [];
	for (let index = 0, condition = code.body; condition !== null; condition = condition.next)
		premises.push(...proveCondition(condition as Call | Branch, grounds[index++]));
	for (const held of workings?.held.slice(0, positionOf(fact, match)) ?? []) {
		if (Array.isArray(held)) premises.push(...(held as Proof[]).map(copy));
		else if (held !== undefined) premises.push(...conjuncts(held as Term).map(builtIn));
	}

	return premises;
}
