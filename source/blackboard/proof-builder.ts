/** Rebuilds a proof from the derivations that a reasoner kept, a step at a time and without recursion. */
import type {Clause} from '../knowledge/clause.js';
import type {Basis, Inference, Proof} from './proof.js';

type Justification = {by: Basis; premises: Proof[]; clause?: Clause; inference?: Inference};

/** How a reasoner came to one conclusion. */
export type Derivation = Pick<Proof, 'goal' | 'constraint'> & {
	/** What identifies the conclusion. With it, only repeats are cut short at the limit; without it, every step is. */
	readonly identity?: object;
	/** The rest of the step, or nothing if it cannot be found. Derived premises come from `ProofBuilder.proofOf`. */
	justify(): Justification | undefined;
};

/** The proofs that a builder hands out are blank until `finish` has run, and must not be copied before then. */
export class ProofBuilder {
	/** The steps counted against the limit. */
	steps = 0;
	private readonly opened = new Set<object>();
	private readonly tasks: (() => void)[] = [];

	/**
	 * Conclusions share their premises, so as a tree a proof may be exponential: hence `limit`. Breadth first, a proof
	 * that reaches the limit loses its deepest steps; depth first, its earliest premises.
	 */
	constructor(
		private readonly limit: number,
		private readonly order: 'breadth first' | 'depth first',
	) {}

	proofOf(derivation: Derivation): Proof {
		const {goal, constraint, identity} = derivation;
		// Every field is there from the start, since adding them to each of many steps is slow.
		const proof: Proof & Justification = {
			goal,
			by: 'unrecorded',
			premises: [],
			clause: undefined,
			inference: undefined,
			constraint,
		};
		if (++this.steps > this.limit && (identity === undefined || this.opened.has(identity))) return proof;
		if (identity !== undefined) this.opened.add(identity);
		this.later(() => {
			const found = derivation.justify();
			if (found === undefined) return;
			proof.by = found.by;
			proof.premises = found.premises;
			proof.clause = found.clause;
			proof.inference = found.inference;
		});
		return proof;
	}

	/** A step that is never cut short, and whose premises are made later. */
	withPremises(step: Omit<Proof, 'premises'>, premisesOf: () => Proof[]): Proof {
		const proof = {...step, premises: [] as Proof[]};
		this.later(() => (proof.premises = premisesOf()));
		return proof;
	}

	/** Takes work to be done in place of recursion. */
	later(task: () => void): void {
		this.tasks.push(task);
	}

	/** Fills in every proof handed out so far, and returns `result`, which holds them. */
	finish<Result>(result: Result): Result {
		const {tasks} = this;
		while (tasks.length > 0) {
			if (this.order === 'depth first') tasks.pop()!();
			else for (const task of tasks.splice(0)) task();
		}

		return result;
	}
}
