/** Grows an SLD tree depth first, as a dry run: output is muted, nothing is asked and every update is undone. */
import {sourceNames} from '../../../blackboard/proof.js';
import {Call, codeOfGoal} from '../../../knowledge/code.js';
import type {Module} from '../../../knowledge/module.js';
import {copyWithAttributes} from '../../../terms/attributes.js';
import {ELLIPSIS, TRUE} from '../../../terms/names.js';
import type {Term, Variable} from '../../../terms/term.js';
import {variablesOf} from '../../../terms/walk.js';
import {Uncaught} from '../../backward/exceptions.js';
import {newValues} from '../../backward/interpreter.js';
import {continuation, type Choice, type Frame, type Machine} from '../../backward/machine.js';
import {Search} from '../../backward/search.js';
import type {World} from '../../backward/world.js';
import {Renaming} from './renaming.js';
import {isCut, mayCut, prepend, selectedTerm, type Resolvent, type Use} from './resolvent.js';
import {step, type Move} from './step.js';
import {isCutOff, type Ending, type Plan, type Tree, type Unfinished} from './tree.js';

/** What a goal that is run whole may spend on one answer. */
const INFERENCES_A_STEP = 200_000;
const MOST_GOALS = 12;

type Subject = {readonly goal: Term; readonly module: Module; readonly names: ReadonlyMap<Term, string>};

/** The whole tree if it is within the limits, and otherwise as many of its levels as are. */
export async function growTree(
	world: World,
	subject: Subject,
	plan: Plan,
	signal?: AbortSignal,
): Promise<{tree: Tree; depth: number}> {
	let best: {tree: Tree; depth: number} | undefined;
	for (let least = 0, most = plan.depth, depth = most; least <= most; depth = (least + most + 1) >> 1) {
		const leave = world.knowledge.timeline.detour()!;
		try {
			const tree = await new Growth(world.dryRun(), subject, {...plan, depth}).run(signal);
			if (tree && (depth <= plan.glimpse || !isCutOff(tree))) [best, least] = [{tree, depth}, depth + 1];
			else most = Math.min(depth - 1, plan.glimpse);
		} finally {
			leave();
		}
	}

	return best!;
}

/** A node on the branch in hand. */
type Open = {
	readonly tree: Tree;
	readonly resolvent: NonNullable<Resolvent>;
	readonly depth: number;
	/** The choice point below those of the node's step. */
	readonly choice: Choice;
	/** How its remaining branches end, once a cut has reached it or might. */
	restEnding?: Ending;
};

class Growth {
	private readonly search: Search;
	private readonly machine: Machine;
	private readonly renaming: Renaming;
	private readonly goal: Term;
	private readonly path: Open[] = [];
	private nodes = 0;
	private deadline = INFERENCES_A_STEP;

	constructor(
		world: World,
		private readonly subject: Subject,
		private readonly plan: Plan,
	) {
		this.goal = copyWithAttributes(subject.goal);
		const names = variablesOf(subject.goal).map(variable => subject.names.get(variable) ?? sourceNames.get(variable));
		this.renaming = new Renaming(new Map(variablesOf(this.goal).map((variable, index) => [variable, names[index]])));
		this.search = new Search(world, TRUE, subject.module, false);
		this.machine = this.search.machine;
		this.machine.mode = {kind: 'dry', obstruct: obstacle => this.machine.schedule(this.abandon(unfinished(obstacle)))};
	}

	/** The tree, or nothing if it has too many nodes. */
	async run(signal?: AbortSignal): Promise<Tree | undefined> {
		const {machine, search} = this;
		const code = codeOfGoal(this.goal, this.subject.module, null, machine.world.knowledge);
		const use = {values: newValues(code), step: null, reach: 0};
		const root = prepend(code.body, use, null, this.plan.rules.selection);
		const tree: Tree = {goals: this.goalsOf(root), children: []};
		machine.schedule(() => this.enter(tree, root, 0));
		try {
			while (!(await this.advance(signal)));
			return this.nodes > this.plan.nodes ? undefined : tree;
		} finally {
			search.close();
		}
	}

	/** Runs until the tree is done, or a step has to be given up. */
	private async advance(signal?: AbortSignal): Promise<boolean> {
		const {machine} = this;
		try {
			if ((await this.search.next(signal, this.deadline)) !== undefined) return true;
			if (machine.inferences > this.deadline) machine.schedule(this.abandon(unfinished('effort')));
		} catch (error) {
			if (!(error instanceof Uncaught)) throw error;
			machine.schedule(this.abandon({kind: 'error', ball: error.ball}));
		}

		return false;
	}

	private enter(tree: Tree, resolvent: Resolvent, depth: number): Frame | null {
		const {machine, plan} = this;
		if (resolvent === null) tree.ending = {kind: 'success', answer: this.renaming.answer()};
		else if (depth === plan.depth) tree.ending = this.stopAt(resolvent, unfinished('depth'));
		if (resolvent === null || tree.ending) return null;

		const open: Open = {tree, resolvent, depth, choice: machine.pushChoice(continuation(() => this.leave(open)))};
		this.path.push(open);
		if (isCut(resolvent.goal)) this.endBranchesCutBy(resolvent.use, depth, {kind: 'pruned'});
		const selected = variablesOf(selectedTerm(resolvent));
		return step(machine, resolvent, depth, {
			rules: plan.rules,
			visit: (move, child) => this.branch(open, selected, move, child),
			wantsMore: () => {
				if (open.restEnding) this.close(open, open.restEnding);
				return !open.restEnding;
			},
		});
	}

	private branch(open: Open, selected: readonly Variable[], move: Move, child: Resolvent): Frame | null {
		const {machine, plan} = this;
		this.deadline = machine.inferences + INFERENCES_A_STEP;
		if (++this.nodes > plan.nodes) return (machine.cut(this.path[0].choice), null);
		if (open.tree.children.length === plan.siblings) {
			this.close(open, open.restEnding ?? this.stopAt(open.resolvent, unfinished('breadth')));
			return (machine.cut(open.choice), null);
		}

		const edge = {move, unifier: this.renaming.unifier(selected, move, open.depth + 1)};
		const tree: Tree = {edge, goals: this.goalsOf(child), children: [], ending: open.restEnding};
		open.tree.children.push(tree);
		if (open.restEnding?.kind === 'unfinished') this.stopAt(child, open.restEnding);
		return open.restEnding ? null : this.enter(tree, child, open.depth + 1);
	}

	private leave({tree, resolvent: {goal}}: Open): null {
		this.path.pop();
		const isUndefined = goal instanceof Call && !goal.resolve(this.machine.world.knowledge);
		if (tree.children.length === 0) tree.ending ??= {kind: 'failure', isUndefined};
		return null;
	}

	/** Gives up the step in hand, and returns the work that takes the machine out of it. */
	private abandon(ending: Ending): () => null {
		const open = this.path.at(-1)!;
		this.close(open, this.stopAt(open.resolvent, ending));
		this.deadline = this.machine.inferences + INFERENCES_A_STEP;
		return () => (this.path.at(-1) === open && this.machine.cut(open.choice), null);
	}

	/** One ending stands for all the branches that a node has yet to get. */
	private close({tree}: Open, ending: Ending): void {
		const last = tree.children.at(-1);
		if (last === undefined) tree.ending ??= ending;
		else if (last.edge) tree.children.push({goals: [], children: [], ending});
	}

	/** A cut that was still to come leaves in doubt all that it would remove. Without this a negation could seem to hold. */
	private stopAt(resolvent: Resolvent, ending: Ending): Ending {
		for (let left = resolvent; left !== null; left = left.rest) {
			if (mayCut(left.goal)) this.endBranchesCutBy(left.use, this.path.length, unfinished('undecided'));
		}

		return ending;
	}

	private endBranchesCutBy({reach, isSoft}: Use, depth: number, restEnding: Ending): void {
		for (const open of this.path.slice(reach, isSoft ? reach + 1 : depth)) open.restEnding ??= restEnding;
	}

	private goalsOf(resolvent: Resolvent): Term[] {
		const goals: Term[] = [];
		for (; resolvent !== null && goals.length < MOST_GOALS; resolvent = resolvent.rest)
			goals.push(this.renaming.snapshot(selectedTerm(resolvent)));
		if (resolvent !== null) goals.push(ELLIPSIS);
		return this.plan.rules.selection === 'leftmost' ? goals : goals.reverse();
	}
}

function unfinished(reason: Unfinished): Ending {
	return {kind: 'unfinished', reason};
}
