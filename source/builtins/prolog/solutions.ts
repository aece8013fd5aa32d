import {restOn} from '../../reasoners/backward/doubt.js';
import {eachOf, enumerate, type Answers} from '../../reasoners/backward/enumerate.js';
import {solve} from '../../reasoners/backward/interpreter.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {solveAll, solveForAll} from '../../reasoners/backward/solutions.js';
import {evaluate} from '../../terms/arithmetic/evaluate.js';
import {copyWithAttributes} from '../../terms/attributes.js';
import {compareTerms, identical} from '../../terms/compare.js';
import {expectCallable, expectOneOf, expectPartialList} from '../../terms/expect.js';
import {list} from '../../terms/lists.js';
import {CARET, COLON, NIL, PAIR} from '../../terms/names.js';
import {
	compound,
	Float,
	hasFunctor,
	struct,
	type Compound,
	type Numeric,
	type Term,
	type Variable,
} from '../../terms/term.js';
import {variablesOf} from '../../terms/walk.js';
import {control, deterministic, type Family} from '../declare.js';

const findall: Control = (machine, [template, goal, result, tail = NIL], next, parent) => {
	expectCallable(goal);
	if (tail === NIL) expectPartialList(result);
	const found: Term[] = [];
	const collect = (): void => void found.push(copyWithAttributes(template));
	return solveAll(machine, goal, parent, collect, certainty => {
		restOn(machine, certainty, parent);
		return machine.unify(result, list(found, tail)) ? next : null;
	});
};

const survey: Control = (machine, [template, goal, certainty, result], next, parent) => {
	const found: Term[] = [];
	const collect = (): void => {
		machine.unify(certainty, new Float(machine.certainty));
		found.push(copyWithAttributes(template));
	};

	return solveAll(machine, goal, parent, collect, () => (machine.unify(result, list(found)) ? next : null));
};

function grouping(arrange: (items: Term[]) => Term[]): Control {
	return (machine, [template, quantified, result], next, parent) => {
		const {goal, bound} = stripQuantifiers(machine, quantified);
		expectPartialList(result);
		const excluded = new Set(variablesOf(list([template, ...bound])));
		const witness = list(variablesOf(goal).filter(variable => !excluded.has(variable)));
		const pair = compound(PAIR, [witness, template]);
		const pairs: Compound[] = [];
		const doubtful = new Map<Compound, number>();
		const certaintyOf = (group: Compound[]): number =>
			group.reduce((least, each) => Math.min(least, doubtful.get(each) ?? 1), 1);

		const answers = (): Answers => {
			const groups = groupByWitness(machine, pairs);
			const offer = (group: Compound[]): boolean =>
				group.every(({first}) => machine.unify(witness, first)) &&
				machine.unify(result, list(arrange(group.map(pair => pair.arg(1)))));
			return eachOf(0, groups.length - 1, index => {
				if (doubtful.size > 0) restOn(machine, certaintyOf(groups[index]), parent);
				return offer(groups[index]);
			});
		};

		const collect = (): void => {
			const copy = copyWithAttributes(pair) as Compound;
			pairs.push(copy);
			if (machine.certainty < 1) doubtful.set(copy, machine.certainty);
		};

		return solveAll(machine, goal, parent, collect, () => enumerate(machine, answers(), next));
	};
}

function stripQuantifiers(machine: Machine, quantified: Term): {goal: Term; bound: Term[]} {
	const {knowledge} = machine.world;
	const bound: Term[] = [];
	let {module, term} = knowledge.unqualify(quantified, machine.module);
	while (hasFunctor(term, CARET)) {
		machine.reserve(bound.push(term.first));
		({module, term} = knowledge.unqualify(term.second, module));
	}

	return {goal: compound(COLON, [module.name, expectCallable(term)]), bound};
}

/** Witnesses that are variants go together, which sorting shows once their variables are given the same names. */
function groupByWitness(machine: Machine, pairs: Compound[]): Compound[][] {
	if (pairs.length === 0) return [];
	if (pairs[0].first === NIL) return [pairs];
	return machine.tentatively(() => {
		const shared: Variable[] = [];
		for (const {first} of pairs) {
			for (const [index, variable] of variablesOf(first).entries())
				machine.unify((shared[index] ??= variable), variable);
		}

		const groups: Compound[][] = [];
		for (const pair of pairs.sort((a, b) => compareTerms(a.first, b.first))) {
			if (groups.length > 0 && identical(groups.at(-1)![0].first, pair.first)) groups.at(-1)!.push(pair);
			else groups.push([pair]);
		}

		return groups;
	});
}

function sortedSet(items: Term[]): Term[] {
	return items.sort(compareTerms).filter((item, index) => index === 0 || !identical(item, items[index - 1]));
}

const foldSolutions: Control = (machine, [name, template, goal, result], next, parent) => {
	const operation = expectOneOf('aggregate', ['count', 'sum', 'max', 'min'], name);
	const {arithmetic} = machine.world;
	let total: Numeric | undefined = operation === 'count' || operation === 'sum' ? 0 : undefined;
	const operator = operation === 'sum' ? '+' : operation;
	const add = (): void => {
		if (operation === 'count') total = (total as number) + 1;
		else total = evaluate(total === undefined ? template : struct(operator, total, template), arithmetic);
	};

	return solveAll(machine, goal, parent, add, certainty => {
		restOn(machine, certainty, parent);
		return total !== undefined && machine.unify(result, total) ? next : null;
	});
};

export const solutions: Family = {
	title: 'All solutions',
	isSafe: true,
	effect: 'none',
	builtins: [
		control('findall(?Template, :Goal, -List)', 'List has a copy of Template for each answer to Goal.', findall),
		control('findall(?Template, :Goal, -List, ?Tail)', 'Like findall/3, with List ending in Tail.', findall),
		control(
			'bagof(?Template, :Goal, -List)',
			'Like findall/3, but with one answer for each value of the other variables of Goal, and none if Goal has none.',
			grouping(items => items),
		),
		control('setof(?Template, :Goal, -Set)', 'Like bagof/3, sorted and without duplicates.', grouping(sortedSet)),
		control(
			'^(?Variables, :Goal)',
			'Proves Goal. Inside bagof/3 and setof/3, the answers are not grouped by Variables.',
			(machine, [, goal], next, parent) => solve(machine, goal, next, parent),
		),
		control('forall(:Condition, :Action)', 'Action holds for every answer to Condition.', solveForAll),
		control(
			'$survey(?Template, :Goal, -Certainty, -List)',
			'Like findall/3, but List rests on none of the answers. In each, Certainty is that of the answer.',
			survey,
		),
		deterministic('$certainty(-Certainty)', 'Certainty is that of the premises so far.', (machine, certainty) =>
			machine.unify(certainty, new Float(machine.certainty)),
		),
		control(
			'$rest_on(+Certainty)',
			'The result rests on an answer of this Certainty.',
			(machine, [certainty], next, parent) => {
				restOn(machine, (certainty as Float).value, parent);
				return next;
			},
		),
		control(
			'$fold_solutions(+Operation, ?Template, :Goal, -Result)',
			'Counts, sums or compares answers in constant memory.',
			foldSolutions,
		),
	],
};
