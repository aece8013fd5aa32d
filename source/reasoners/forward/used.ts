/** What the proof of a backward condition rests on. */
import {Belief, beliefFor, type Match} from '../../blackboard/beliefs.js';
import {THRESHOLD, type Proof} from '../../blackboard/proof.js';
import {DeferredProof, Solutions, type Step} from '../../blackboard/step.js';
import {Clause} from '../../knowledge/clause.js';
import type {Predicate} from '../../knowledge/module.js';
import type {Term} from '../../terms/term.js';
import {isGround} from '../../terms/walk.js';
import {combine} from '../backward/certainty.js';

type PredicateOf = (clause: Clause) => Predicate | undefined;

/** A weighed goal rests on no more evidence than it needs, and on the oldest, which is the last to lead back to it. */
function conclusionsNeeded({evidence}: DeferredProof, predicateOf: PredicateOf): Belief[] {
	const age = (used: readonly Belief[]): number => used.reduce((born, {clause}) => Math.max(born, clause.born), 0);
	const favourable = evidence
		.filter(({weight}) => weight > 0)
		.map(({record, start, weight}) => ({weight, used: conclusionsUsed(record, start, predicateOf)}))
		.sort((a, b) => age(a.used) - age(b.used));
	let certainty = evidence.reduce((sum, {weight}) => combine(sum, Math.min(weight, 0)), 0);
	return favourable.flatMap(({weight, used}) => {
		if (certainty > THRESHOLD) return [];
		certainty = combine(certainty, weight);
		return used;
	});
}

/** The facts in a proof that some forward rule could conclude, given or not: a circle can only run through those. */
export function conclusionsUsed(record: Step, start: Step, predicateOf: PredicateOf): Belief[] {
	const found = new Set<Belief>();
	const stretches = [{record, start}];
	for (const stretch of stretches) {
		for (let step = stretch.record; step !== stretch.start; step = step.previous!) {
			const {origin} = step;
			if (origin instanceof Solutions) stretches.push(...origin.kept);
			if (origin instanceof DeferredProof)
				for (const belief of conclusionsNeeded(origin, predicateOf)) found.add(belief);
			if (!(origin instanceof Clause)) continue;
			const predicate = origin.belief?.predicate ?? predicateOf(origin);
			if (predicate?.concludedBy) found.add(beliefFor(origin, predicate));
		}
	}

	return [...found];
}

/** The goals with certainty factors in some proofs. */
export function goalsWeighed(proofs: readonly Proof[]): Term[] {
	const steps = [...proofs];
	for (const {conclusion, premises} of steps) if (!conclusion) steps.push(...premises);
	return steps.flatMap(({goal, certainty}) => (certainty && isGround(goal) ? goal : []));
}

/** Whether the proofs of a match's goals use any of some conclusions. */
export function usesAny({proofs: steps}: Match, conclusions: readonly Belief[]): boolean {
	for (const {premises} of steps) steps.push(...premises);
	return steps.some(({conclusion}) => conclusion?.belief && conclusions.includes(conclusion.belief));
}
