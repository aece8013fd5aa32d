/** What the drawing of an SLD tree says, whatever its format. */
import type {Clause} from '../../knowledge/clause.js';
import type {Substitution} from '../../reasoners/logic/sld/renaming.js';
import type {Move} from '../../reasoners/logic/sld/step.js';
import {isCutOff, type Ending, type Tree} from '../../reasoners/logic/sld/tree.js';
import {span, type Span} from '../../syntax/lines.js';
import {ARGUMENT_PRIORITY} from '../../syntax/operators.js';
import type {Term} from '../../terms/term.js';
import {VALUE_PRIORITY} from '../bindings.js';
import {describeError} from '../errors.js';
import {clipped} from '../export/graphs.js';
import type {Phraser} from '../phraser.js';
import {termText} from '../term-text.js';
import type {Wording} from '../wording/english.js';

export type Node = {
	/** The clause or built-in, and the unifier, on the branch that leads here. */
	readonly edge?: {readonly source: string; readonly unifier: string; readonly clause?: Clause};
	/** Empty at a success, and where an ending stands for several branches. */
	readonly goals: string;
	readonly ending?: Span & {readonly kind: Ending['kind']};
	readonly children: readonly Node[];
};

export type Figure = {readonly root: Node; readonly notice?: string; readonly words: Wording['sldTree']};

/** `depth` is where the tree stops, and `wanted` the depth that the user asked for, if any. */
export function figureOf(tree: Tree, depth: number, wanted: number | undefined, phraser: Phraser): Figure {
	const {operators} = phraser.world;
	const words = phraser.wording.sldTree;

	const text = (term: Term, priority: number): string =>
		clipped(termText(term, {operators, spacing: 'generous', priority}));
	const pairs = (substitution: Substitution, sign: string): string =>
		clipped(substitution.map(([name, value]) => name + sign + text(value, VALUE_PRIORITY)).join(', '));

	const sourceOf = (move: Move): string => {
		if (move.by === 'clause') return phraser.source(move.clause);
		if (move.by !== 'answer') return words.moves[move.by];
		if (move.predicate === undefined) return words.inOneStep;
		const {functor, isLibrary} = move.predicate;
		return `${functor.name}/${functor.arity}${isLibrary ? '' : ` ${words.inOneStep}`}`;
	};

	const verdictOn = (ending: Ending, {goals, edge}: Tree): Span => {
		switch (ending.kind) {
			case 'success':
				return span(`□ ${pairs(ending.answer, ' = ')}`.trimEnd(), 'held');
			case 'failure':
				return span(`✗ ${ending.isUndefined ? words.undefined : words.failure}`, 'failed');
			case 'error':
				return span(`✗ ${words.error(describeError(ending.ball, undefined, phraser).message)}`, 'failed');
			case 'pruned':
				return span(`✂ ${edge || goals.length > 0 ? words.pruned : words.restPruned}`, 'faint');
			case 'unfinished':
				return span(`… ${words.unfinished[ending.reason]}`, 'pending');
		}
	};

	const nodeOf = (tree: Tree): Node => {
		const {edge, goals, ending, children} = tree;
		return {
			edge: edge && {
				source: sourceOf(edge.move),
				unifier: edge.unifier.length > 0 ? `{${pairs(edge.unifier, '/')}}` : '',
				clause: edge.move.by === 'clause' ? edge.move.clause : undefined,
			},
			goals: goals.map(goal => text(goal, ARGUMENT_PRIORITY)).join(', '),
			ending: ending && {...verdictOn(ending, tree), kind: ending.kind},
			children: children.map(nodeOf),
		};
	};

	const notice = wanted !== undefined && depth < wanted ? words.tooLarge(depth) : words.stoppedAt(depth);
	return {root: nodeOf(tree), notice: isCutOff(tree) ? notice : undefined, words};
}
