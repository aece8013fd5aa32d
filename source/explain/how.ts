import type {Proof} from '../blackboard/proof.js';
import {legend, sentence} from './layout.js';
import {span, type Line} from '../syntax/lines.js';
import {drawOutline, SCREEN, type Room} from './outline.js';
import type {Phraser} from './phraser.js';
import type {Steps} from './steps.js';
import {Trees} from './trees.js';

/** A proof as a numbered tree, or the part of it under some of its steps. */
export function how(steps: Steps, room: Room, phraser: Phraser, from: readonly Proof[] = steps.roots): Line[] {
	const {wording} = phraser;
	const {width} = phraser.world.host;
	if (from.length === 0) return sentence(wording.nothingToProve, width);
	const trees = new Trees(phraser);
	const roots = from.map(proof => trees.proof(proof, steps));
	return drawOutline(roots, room, width, wording);
}

/** The rule and the premises that gave each of the query's goals. */
export function whyAnswered(steps: Steps, phraser: Phraser): Line[] {
	const {wording} = phraser;
	const {width} = phraser.world.host;
	if (steps.roots.length === 0) return sentence(wording.nothingToProve, width);
	const trees = new Trees(phraser);
	return steps.roots.flatMap(root => {
		const node = trees.proof(root, steps);
		if (!node.children && root.clause?.isFact === false)
			return sentence(wording.holdsBy(node.text.text, phraser.theRule(root.clause)), width);
		if (!node.children) return sentence(wording.standsAlone(node.text.text, node.note!.text), width);
		if (!root.clause) return drawOutline([node], SCREEN, width, wording);
		const premises = node.children().map(premise => ({...premise, children: undefined, docs: undefined}));
		return [
			...sentence(wording.holdsBecause(node.text.text, phraser.theRule(root.clause)), width),
			...drawOutline(premises, SCREEN, width - 2, wording).map(line => [span('  '), ...line]),
			...legend([phraser.doc(root.clause)], width),
		];
	});
}
