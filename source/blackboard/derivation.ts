import type {Clause} from '../knowledge/clause.js';
import {Branch, type Call} from '../knowledge/code.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import type {Term} from '../terms/term.js';
import {Belief, type Match} from './beliefs.js';
import {basisOf, type Proof} from './proof.js';

/** Conclusions share their premises, so as a tree their proof may be exponential. Past this, repeats are cut short. */
const MOST_STEPS = 200_000;

/** Turns the support of conclusions into proofs. */
export class Derivations {
	private readonly expanded = new Set<Belief>();
	private steps = 0;

	/** `later` takes work to be done in place of recursion. */
	constructor(
		private readonly knowledge: Knowledge,
		private readonly later: (task: () => void) => void,
	) {}

	/** The proof of a ground fact, which may be a conclusion. */
	proofOf(clause: Clause): Proof {
		const belief = clause.belief;
		if (!belief?.support) return {goal: clause.head, by: basisOf(clause), premises: [], clause};
		const {support} = belief;
		if (++this.steps > MOST_STEPS && this.expanded.has(belief))
			return {goal: clause.head, by: 'unrecorded', premises: []};
		this.expanded.add(belief);
		const proof: Proof = {goal: clause.head, by: 'rule', premises: [], clause: support.rule.clause};
		this.later(() => proof.premises.push(...this.premisesOf(support)));
		return proof;
	}

	private premisesOf({code, values, grounds}: Match): Proof[] {
		const premises: Proof[] = [];
		let condition = code.body as Call | Branch | null;
		for (let index = 0; condition !== null; index++, condition = condition.next as Call | Branch | null) {
			const ground = grounds[index];
			const instance = (term: Term): Term => code.instance(term, values);
			if (ground instanceof Belief) premises.push(this.proofOf(ground.clause));
			else if (condition instanceof Branch && condition.kind === 'not') {
				// It holds for as long as the conclusion does.
				const failed = {
					goal: instance(condition.condition),
					module: code.module,
					generation: this.knowledge.generation,
				};
				premises.push({goal: instance(condition.term), by: 'negation', premises: [], failed});
			} else if (ground?.length) premises.push(...ground.map(proof => this.copyOf(proof)));
			else premises.push({goal: instance(condition.term), by: 'builtin', premises: []});
		}

		return premises;
	}

	/** A step may stand in a proof only once. */
	private copyOf(proof: Proof): Proof {
		const copy: Proof = {...proof, premises: []};
		this.later(() => {
			for (const premise of proof.premises) copy.premises.push(this.copyOf(premise));
		});
		return copy;
	}
}
