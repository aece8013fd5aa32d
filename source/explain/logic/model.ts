/** The applications of T_P as lines: `T↑2 = T↑1 ∪ {q(a)}`. */
import type {Iteration} from '../../reasoners/logic/herbrand/fixpoint.js';
import {span, type Line} from '../../syntax/lines.js';
import {ARGUMENT_PRIORITY} from '../../syntax/operators.js';
import {compareTerms} from '../../terms/compare.js';
import type {Term} from '../../terms/term.js';
import {layOut, pageWidth, sentence} from '../layout.js';
import type {Phraser} from '../phraser.js';
import {packed, shortened} from './notation.js';

const MOST_STEPS = 100;
/** Enough to see how a model that does not end goes on. */
const FIRST_STEPS = 6;
const MOST_ATOMS = 100;
const FIRST_ATOMS = 12;

export function fixpointLines({steps, runaway}: Iteration, phraser: Phraser): Line[] {
	const words = phraser.wording.semantics;
	const width = pageWidth(phraser.world.host.width);
	const isUnsettled = runaway?.kind === 'unsettled';
	const power = (number: number, value: string): Line[] => {
		const name = `T↑${number}`;
		const indent = ' '.repeat(name.length + 3);
		return layOut([{margin: [span(name, 'heading'), span(' = ')], indent, text: span(value)}], width);
	};

	const union = (atoms: readonly Term[], before: number): Line[] => {
		const texts = shortened(atoms.toSorted(compareTerms), isUnsettled ? FIRST_ATOMS : MOST_ATOMS, phraser, atom =>
			phraser.term(atom, ARGUMENT_PRIORITY),
		);
		const opening = `T↑${before} ∪ {`;
		return power(before + 1, `${opening}${packed(texts, width - `T↑${before + 1} = `.length, opening.length)}}`);
	};

	const shown = steps.slice(0, isUnsettled ? FIRST_STEPS : MOST_STEPS);
	const lines = [...power(0, '∅'), ...shown.flatMap(union)];
	const last = steps.length;
	if (isUnsettled) return [...lines, ...sentence(words.unsettled(last, phraser.theRule(runaway.clause)), width)];
	if (shown.length < last) lines.push([span(words.moreSteps(last - shown.length), 'faint')]);
	if (runaway)
		return [...lines, ...sentence(words.infinite(phraser.term(runaway.atom), phraser.source(runaway.clause)), width)];
	const size = steps.reduce((sum, atoms) => sum + atoms.length, 0);
	return [...lines, ...power(last + 1, `T↑${last}`), ...sentence(words.fixpoint(last, size), width)];
}
