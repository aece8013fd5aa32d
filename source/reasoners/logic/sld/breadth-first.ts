/** Searches level by level. No goal is copied: a node keeps what its step changed, and that is put back to return to it. */
import type {Step} from '../../../blackboard/step.js';
import {attributedVariablesOf} from '../../../terms/attributes.js';
import type {Term, Variable} from '../../../terms/term.js';
import {Binding} from '../../../terms/trail.js';
import {continuation, FAILURE, type Choice, type Frame, type Machine} from '../../backward/machine.js';
import {FAIR_RULES, lengthOf, type Strategy} from './fair-search.js';
import {selectedTerm, type Resolvent} from './resolvent.js';
import {step} from './step.js';

/** How many answers are taken at first from a goal that is run whole. For more it is run again, for twice as many. */
const FIRST_ANSWERS = 256;

type Node = {
	readonly resolvent: Resolvent;
	readonly parent: Node | null;
	readonly depth: number;
	readonly change: Change;
	/** While its change is in force: the choice point that undoes it. */
	undo?: Choice;
};

type Change = {
	readonly bindings: readonly Binding[];
	readonly attributes: readonly (readonly [Variable, Variable['attributes']])[];
	readonly record: Step;
	readonly count: number;
	readonly certainty: number;
	readonly residual: readonly Term[];
};

/** A node to expand, and how many of its answers have been taken already. */
type Task = {readonly node: Node; readonly taken: number};

export const breadthFirst: Strategy = (machine, resolvent, found) => {
	const start = machine.pushChoice(FAILURE);
	const root: Node = {resolvent, parent: null, depth: 0, change: changeSince(machine, start, []), undo: start};
	const levels = new Map<number, Task[]>();
	let level: Task[] = [{node: root, taken: 0}];
	let depth = 0;
	let current = root;

	const postpone = (task: Task, until: number): void => {
		if (levels.has(until)) levels.get(until)!.push(task);
		else levels.set(until, [task]);
	};

	const expand = ({node, taken}: Task, resolvent: NonNullable<Resolvent>, choice: Choice): Frame | null => {
		const constrained = (): Variable[] =>
			machine.world.knowledge.hasCoroutines ? attributedVariablesOf(selectedTerm(resolvent)) : [];
		const before = constrained();
		let length = 1;
		return step(machine, resolvent, node.depth, {
			rules: FAIR_RULES,
			visit(move, child) {
				length = lengthOf(move);
				if (length <= taken) return null;
				const change = changeSince(machine, choice, [...before, ...constrained()]);
				const depth = node.depth + length;
				postpone({node: {resolvent: child, parent: node, depth, change}, taken: 0}, depth);
				return null;
			},
			wantsMore() {
				if (length < Math.max(FIRST_ANSWERS, 2 * taken)) return true;
				postpone({node, taken: length}, node.depth + length);
				return false;
			},
		});
	};

	const advance: Frame = continuation(() => {
		while (level.length === 0 && levels.size > 0) {
			level = levels.get(++depth)?.reverse() ?? [];
			levels.delete(depth);
		}

		const task = level.pop();
		if (task === undefined) return (machine.cut(start), null);
		travel(machine, current, task.node);
		current = task.node;
		const choice = machine.pushChoice(advance);
		return current.resolvent === null ? found : expand(task, current.resolvent, choice);
	});
	return advance;
};

function changeSince(machine: Machine, choice: Choice, constrained: readonly Variable[]): Change {
	const {record, trail} = machine.keep();
	const bindings: Binding[] = [];
	for (let entry = trail; entry !== choice.trail; entry = entry!.previous) bindings.push(entry!);
	const {count, certainty, residual} = machine;
	const attributes = constrained.map(variable => [variable, variable.attributes] as const);
	return {bindings, attributes, record, count, certainty, residual};
}

/** Goes up to the nearest ancestor that the two nodes share, and down again. */
function travel(machine: Machine, from: Node, to: Node): void {
	const descent: Node[] = [];
	for (; to.undo === undefined; to = to.parent!) descent.push(to);
	for (; from !== to; from = from.parent!) {
		machine.cut(from.undo!);
		machine.backtrack();
		from.undo = undefined;
	}

	for (const node of descent.reverse()) {
		node.undo = machine.pushChoice(FAILURE);
		redo(machine, node.change);
	}

	machine.fuel -= descent.length;
}

/** Makes a change again. It avoids `bind`, which would wake again the goals that the step has run. */
function redo(machine: Machine, {bindings, attributes, ...registers}: Change): void {
	for (const {variable, value} of bindings) {
		variable.binding = value;
		machine.trail = new Binding(variable, value, machine.trail);
	}

	for (const [variable, changed] of attributes) {
		const original = variable.attributes;
		machine.onBacktrack(() => (variable.attributes = original));
		variable.attributes = changed;
	}

	const {certainty, residual} = machine;
	if (certainty !== registers.certainty || residual !== registers.residual)
		machine.onBacktrack(() => Object.assign(machine, {certainty, residual}));
	Object.assign(machine, registers);
}
