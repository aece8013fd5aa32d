import {truncatedSteps, type Step} from '../../blackboard/step.js';
import {Predicate} from '../../knowledge/module.js';

const FIRST_DEPTH = 32;
const TIERS = 5;

/**
 * How much of a proof is recorded. Up to `steps` live steps, everything is. Beyond that only steps within 32 levels of
 * the query are, then 16, and so on down to the query's own goals, each tier having an eighth as many steps again.
 */
export class ProofStepLimit {
	private readonly tierSize: number;
	private squeezes = 0;

	constructor(public steps: number) {
		this.tierSize = Math.max(steps >> 3, 16);
	}

	/** Whether there is room beyond `steps` for a child of this parent. If not, the parent is marked as lacking one. */
	admits(count: number, parent: Step): boolean {
		let levels = FIRST_DEPTH >> Math.min(Math.floor((count - this.steps) / this.tierSize), TIERS);
		for (let step = parent.parent; --levels >= 0; step = step.parent) if (step === null) return true;
		if (parent.origin instanceof Predicate) truncatedSteps.add(parent);
		return false;
	}

	/** Steps keep their terms alive, however large. So the tiers also begin, and advance, as memory fills. */
	squeeze(pressure: number, count: number): void {
		const squeezes = Math.floor((pressure - 0.2) * 10);
		if (squeezes <= this.squeezes) return;
		this.squeezes = squeezes;
		this.steps = Math.min(this.steps, count - (squeezes - 1) * this.tierSize);
	}
}
