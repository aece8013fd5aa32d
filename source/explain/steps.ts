import type {Proof} from '../blackboard/proof.js';

/** A proof's steps in reading order. A step's number is its place in this list, from 1. */
export class Steps {
	readonly all: Proof[] = [];
	private readonly numbers = new Map<Proof, number>();
	private readonly parents: (Proof | undefined)[] = [];
	private readonly sizes: number[];

	constructor(readonly roots: readonly Proof[]) {
		const pending = roots.map((root): [Proof, Proof | undefined] => [root, undefined]).reverse();
		while (pending.length > 0) {
			const [proof, parent] = pending.pop()!;
			this.numbers.set(proof, this.all.push(proof));
			this.parents.push(parent);
			for (const premise of proof.premises.toReversed()) pending.push([premise, proof]);
		}

		this.sizes = this.all.map(() => 0);
		for (let index = this.all.length - 1; index >= 0; index--) {
			const parent = this.parents[index];
			if (parent !== undefined) this.sizes[this.numberOf(parent) - 1] += this.sizes[index] + 1;
		}
	}

	numberOf(proof: Proof): number {
		return this.numbers.get(proof)!;
	}

	countBelow(proof: Proof): number {
		return this.sizes[this.numberOf(proof) - 1];
	}

	/** The steps that rest on one, the nearest first. */
	above(proof: Proof): Proof[] {
		const ancestors: Proof[] = [];
		for (let step = this.parentOf(proof); step !== undefined; step = this.parentOf(step)) ancestors.push(step);
		return ancestors;
	}

	private parentOf(proof: Proof): Proof | undefined {
		return this.parents[this.numberOf(proof) - 1];
	}
}
