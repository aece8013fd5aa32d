/** The derivations of forward conclusions. They are on the blackboard because any reasoner's proof may rest on one. */
import type {Clause} from '../knowledge/clause.js';
import {Branch, type Call} from '../knowledge/code.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import type {Term} from '../terms/term.js';
import {Belief, type Match} from './beliefs.js';
import type {ProofBuilder} from './proof-builder.js';
import {basisOf, type Proof} from './proof.js';

export const MOST_BELIEFS = 200_000;

/** The proof of a ground fact, which may be a forward conclusion. */
export function proveFact(clause: Clause, builder: ProofBuilder, knowledge: Knowledge): Proof {
	const {head: goal, belief} = clause;
	if (!belief?.support) return {goal, by: basisOf(clause), premises: [], clause};
	const {support} = belief;
	return builder.proofOf({
		goal,
		identity: belief,
		justify: () => ({by: 'rule', clause: support.rule.clause, premises: premisesOf(support, builder, knowledge)}),
	});
}

function premisesOf({code, values, grounds}: Match, builder: ProofBuilder, knowledge: Knowledge): Proof[] {
	const instance = (term: Term): Term => code.instance(term, values);
	// A step may stand in a proof only once, so the proofs that a match keeps are copied.
	const copy = (proof: Proof): Proof => builder.withPremises(proof, () => proof.premises.map(copy));
	const premises: Proof[] = [];
	let condition = code.body as Call | Branch | null;
	for (let index = 0; condition !== null; index++, condition = condition.next as Call | Branch | null) {
		const ground = grounds[index];
		if (ground instanceof Belief) premises.push(proveFact(ground.clause, builder, knowledge));
		else if (condition instanceof Branch && condition.kind === 'not') {
			// The negation holds for as long as the conclusion does, so it is explained by today's clauses.
			const failed = {goal: instance(condition.condition), module: code.module, generation: knowledge.generation};
			premises.push({goal: instance(condition.term), by: 'negation', premises: [], failed});
		} else if (ground?.length) premises.push(...ground.map(copy));
		else premises.push({goal: instance(condition.term), by: 'builtin', premises: []});
	}

	return premises;
}
