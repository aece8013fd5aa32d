import type {Proof} from '../blackboard/proof.js';
import {sentence} from './layout.js';
import {span, type Line} from '../syntax/lines.js';
import {drawOutline, SCREEN, type Room} from './outline.js';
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

/** The rule and the premises that gave each of the query's goals. */
export function whyAnswered(steps: Steps, phraser: Phraser): Line[] {
	const {width} = phraser.world.host;
	if (steps.roots.length === 0) return sentence(wording.nothingToProve, width);
	const trees = new Trees(phraser);
	const draw = (proofs: readonly Proof[], isOpen: boolean): Line[] => {
		const nodes = proofs
			.map(proof => trees.proof(proof, steps))
			.map(node => (isOpen ? node : {...node, children: undefined}));
		return drawOutline(nodes, SCREEN, width - 2).map(line => [span('  '), ...line]);
	};

	return steps.roots.flatMap(root =>
		root.clause && root.premises.length > 0
			? [
					...sentence(wording.holdsBecause(phraser.goal(root.goal), phraser.rule(root.clause)), width),
					...draw(root.premises, false),
				]
			: draw([root], true),
	);
}
