import type {Diagnosis} from '../blackboard/failure.js';
import type {Line} from '../syntax/lines.js';
import type {Term} from '../terms/term.js';
import {describeError} from './errors.js';
import {withoutHidden} from './hidden.js';
import {sentence} from './layout.js';
import {drawOutline, SCREEN, type Outline} from './outline.js';
import type {Phraser} from './phraser.js';
import {Trees} from './trees.js';

/** Every rule that could have concluded the goal is listed, so there is more room than for a proof. */
const ROOM = {lines: 150, depth: 2 * SCREEN.depth, siblings: 40};

export function whynot(goal: Term, diagnosis: Diagnosis, phraser: Phraser): Line[] {
	const {wording} = phraser;
	const {width} = phraser.world.host;
	const trees = new Trees(phraser, true);
	const say = (text: string): Line[] => sentence(text, width);
	const draw = (roots: Outline[]): Line[] => drawOutline(roots, ROOM, width, wording);
	const query = phraser.term(goal);
	const unasked = diagnosis.unasked.map(goal => phraser.goal(goal)).join('; ');
	const caveat = unasked ? say(wording.takenAsFalse(unasked)) : [];

	switch (diagnosis.verdict) {
		case 'fails':
			return [
				...(diagnosis.movedOn ? say(wording.failsNow[diagnosis.movedOn]) : []),
				...draw([trees.failures.failure(diagnosis.failure)]),
				...caveat,
			];

		case 'holds':
			return [
				...say(wording.itHolds(query)),
				...draw(withoutHidden(diagnosis.proof, phraser.world).map(proof => trees.proof(proof))),
				...caveat,
			];

		case 'raises': {
			const {message, hints = []} = describeError(diagnosis.ball, diagnosis.rule, phraser);
			return [wording.itRaises(query), message, ...hints].flatMap(say);
		}

		case 'unknown':
			return say(wording.reasonUnknown(query));
		case 'unfinished':
			return [
				...say(wording.unfinished(query)),
				...(diagnosis.rule ? say(wording.stillIn(phraser.theRule(diagnosis.rule))) : []),
			];
	}
}
