/** The questions, input and lasting effects that a search for a reason has refused. */
import type {Diagnosis, Failure, Obstacle} from '../../../blackboard/failure.js';
import {isVariant} from '../../../terms/compare.js';
import type {Term} from '../../../terms/term.js';

const MOST_OBSTACLES = 1000;

/** A program that asks until it gets a reply would go round for ever. */
export const TOO_MANY_OBSTACLES = new Error('too many obstacles');

/** `failure` is that of the watched premise that met it, and `goal` what was not asked. */
type Refusal = {readonly obstacle: Obstacle; readonly goal?: Term; failure?: Failure};

export class Obstacles {
	private readonly met: Refusal[] = [];

	get count(): number {
		return this.met.length;
	}

	get latest(): Obstacle | undefined {
		return this.met.at(-1)?.obstacle;
	}

	add(obstacle: Obstacle, goal: Term | undefined, failure: Failure | undefined): void {
		if (this.met.push({obstacle, goal, failure}) > MOST_OBSTACLES) throw TOO_MANY_OBSTACLES;
		if (failure) failure.obstacle = obstacle;
	}

	/** Puts a failure down to the input or the effect that was refused since a count, if any was. Questions are taken as false. */
	blameSince(count: number, failure: Failure): boolean {
		const refusals = this.met.slice(count).filter(({obstacle}) => obstacle !== 'question');
		for (const refusal of refusals) {
			refusal.failure = failure;
			failure.obstacle = refusal.obstacle;
		}

		return refusals.length > 0;
	}

	/** What the failures that are shown leave unsaid. */
	caveats(shown: ReadonlySet<Failure> = new Set()): Pick<Diagnosis, 'unasked' | 'isObstructed'> {
		const seen: Term[] = [];
		const unasked: Term[] = [];
		for (const {goal, failure} of this.met) {
			if (goal === undefined || seen.some(other => isVariant(other, goal))) continue;
			seen.push(goal);
			if (failure === undefined || !shown.has(failure)) unasked.push(goal);
		}

		return {unasked, isObstructed: this.count > 0};
	}
}
