import type {Proof} from '../blackboard/proof.js';
import {sentence} from './layout.js';
import type {Line} from './lines.js';
import {drawOutline, type Room} from './outline.js';
import type {Phraser} from './phraser.js';
import type {Steps} from './steps.js';
import {Trees} from './trees.js';
import {wording} from './wording.js';

/** A proof as a numbered tree, or the part of it under some of its steps. */
export function how(steps: Steps, room: Room, phraser: Phraser, from: readonly Proof[] = steps.roots): Line[] {
	const {width} = phraser.world.host;
	if (from.length === 0) return sentence(wording.nothingToProve, width);
	const trees = new Trees(phraser);
	return drawOutline(
		from.map(proof => trees.proof(proof, steps)),
		room,
		width,
	);
}
