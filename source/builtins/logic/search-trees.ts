/** The SLD tree of a goal: drawn, or searched in an order that misses no answer. */
import {RecordReader} from '../../blackboard/record-reader.js';
import {DeferredProof} from '../../blackboard/step.js';
import {figureOf, type Figure} from '../../explain/logic/sld-figure.js';
import {treeToDot, treeToHtml} from '../../explain/logic/sld-files.js';
import {treeLines} from '../../explain/logic/sld-lines.js';
import {Phraser} from '../../explain/phraser.js';
import {checkBody} from '../../knowledge/clause.js';
import {codeOfGoal} from '../../knowledge/code.js';
import {hasCut} from '../../knowledge/dependencies/classify.js';
import type {Module} from '../../knowledge/module.js';
import {extname} from '../../platform/paths.js';
import {newValues, solve} from '../../reasoners/backward/interpreter.js';
import {continuation, FAILURE, type Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import type {World} from '../../reasoners/backward/world.js';
import {breadthFirst} from '../../reasoners/logic/sld/breadth-first.js';
import {iterativeDeepening} from '../../reasoners/logic/sld/fair-search.js';
import {growTree} from '../../reasoners/logic/sld/grow.js';
import {prepend} from '../../reasoners/logic/sld/resolvent.js';
import type {Limits} from '../../reasoners/logic/sld/tree.js';
import {saveText} from '../../streams/files.js';
import {domainError, typeError} from '../../terms/errors.js';
import {expectAtom, expectBound, expectCallable} from '../../terms/expect.js';
import {NIL} from '../../terms/names.js';
import {deref, type Term} from '../../terms/term.js';
import {atomicText} from '../../terms/text.js';
import {isCyclic} from '../../terms/walk.js';
import {control, safe, type Family} from '../declare.js';
import {Options} from '../options.js';
import {explaining, show} from '../shell/explanations.js';

const TREE_OPTIONS = {domain: 'sld_tree_option', names: ['select', 'order', 'depth', 'file']} as const;

/** What is drawn when no depth is given, and the most that can be asked for. */
const USUAL: Limits = {depth: 40, glimpse: 10, nodes: 80, siblings: 20};
const UTMOST: Limits = {depth: 500, glimpse: 500, nodes: 2000, siblings: 200};

const FORMATS = new Map([
	['.dot', treeToDot],
	['.html', treeToHtml],
]);

const STRATEGIES = new Map([
	['breadth_first', breadthFirst],
	['iterative_deepening', iterativeDeepening],
]);

const sldTree: Control = (machine, [qualified, list = NIL], next) => {
	const {world, builtin} = machine;
	const options = new Options(TREE_OPTIONS, list, true);
	const selection = options.oneOf('select', ['leftmost', 'rightmost']) ?? 'leftmost';
	const order = options.oneOf('order', ['top_down', 'bottom_up']) ?? 'top_down';
	const wanted = options.count('depth');
	const file = options.term('file');
	const save = file === undefined ? undefined : saver(world, expectBound(file));

	const showsCuts = selection === 'leftmost';
	const {goal, module} = goalOf(machine, qualified);
	if (!showsCuts) refuseCut(goal, 'a cut has a meaning only under select(leftmost)');
	const names = new Map([...(machine.source?.variables ?? [])].map(([name, variable]) => [deref(variable), name]));
	const limits = wanted === undefined ? USUAL : {...UTMOST, depth: Math.min(wanted, UTMOST.depth)};
	const plan = {...limits, rules: {selection, order, showsCuts}};
	return machine.await(growTree(world, {goal, module, names}, plan, machine.signal), ({tree, depth}) => {
		machine.builtin = builtin;
		const phraser = new Phraser(world);
		const figure = figureOf(tree, depth, wanted, phraser);
		if (save) save(figure, phraser);
		else show(machine, treeLines(figure, world.host.width));
		return next;
	});
};

function saver(world: World, file: Term): (figure: Figure, phraser: Phraser) => void {
	world.checkAccess('write', 'open', 'source_sink', file);
	const name = atomicText(file, 'atom');
	const format = FORMATS.get(extname(name).toLowerCase());
	if (format === undefined) throw domainError('tree_file', file, 'its name must end in .dot or .html');
	return (figure, phraser) => saveText(file, format(figure, phraser));
}

const callWithSearch: Control = (machine, args, next, parent) => {
	const {knowledge} = machine.world;
	const {functor} = machine.builtin!;
	const strategy = STRATEGIES.get(expectAtom(args[0]).name);
	if (!strategy) throw domainError('search_strategy', args[0], 'use breadth_first or iterative_deepening');
	const {goal, module} = goalOf(machine, args[1]);
	refuseCut(goal, 'for the first answer alone, put once/1 around call_with_search/2');

	// A search that ends with no answer has a finite tree, so `whynot` can go through it depth first.
	if (machine.failure) machine.pushChoice(continuation(() => solve(machine, goal, FAILURE, parent, module)));
	const code = codeOfGoal(goal, module, machine.rule, knowledge);
	const values = newValues(code);
	const step = parent && machine.enter(code, values, parent);
	const found = continuation(() => {
		// The proof is that of the goal, with no step for the search.
		const {record} = machine;
		if (step)
			machine.enter(
				new DeferredProof(functor, () => new RecordReader(knowledge, record, step).premises(step)),
				args,
				parent,
			);
		return next;
	});
	return strategy(machine, prepend(code.body, {values, step, reach: 0}, null, 'leftmost'), found);
};

function goalOf({world, module}: Machine, qualified: Term): {goal: Term; module: Module} {
	const {term, context} = world.knowledge.unqualify(qualified, module);
	if (isCyclic(term)) throw typeError('acyclic_term', term);
	checkBody(expectCallable(term));
	return {goal: term, module: context};
}

function refuseCut(goal: Term, advice: string): void {
	if (hasCut(goal)) throw domainError('goal_without_cut', goal, advice);
}

export const searchTrees: Family = {
	title: 'Logic: search trees',
	builtins: [
		safe(
			explaining(
				'sld_tree(:Goal)',
				'Draws the search tree of Goal: the clause and unifier of each step, and how each branch ends.',
				sldTree,
			),
		),
		safe(
			explaining(
				'sld_tree(:Goal, +Options)',
				'Like sld_tree/1, with select(leftmost or rightmost), order(top_down or bottom_up), depth(N), and file(F) for a .dot or .html file.',
				sldTree,
			),
		),
		safe(
			control(
				'call_with_search(+Strategy, :Goal)',
				'Proves Goal by breadth_first or iterative_deepening search, the shortest derivations first. A predicate that has a cut runs depth first.',
				callWithSearch,
			),
		),
	],
};
