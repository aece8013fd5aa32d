import {Phraser} from '../explain/phraser.js';
import {plan} from '../explain/plan.js';
import type {Knowledge} from '../knowledge/knowledge.js';
import type {Predicate} from '../knowledge/module.js';
import {declaredItems, expectIndicator} from '../knowledge/update.js';
import {existenceError} from '../terms/errors.js';
import {expectCallable} from '../terms/expect.js';
import {functorOf, indicator} from '../terms/term.js';
import {refreshNative} from './asking.js';
import {command, deterministic, irreversible, type Family} from './declare.js';
import {show} from './explanations.js';

export function table(predicate: Predicate, knowledge: Knowledge): void {
	if (predicate.isTabled) return;
	predicate.isTabled = true;
	refreshNative(predicate, knowledge);
}

export const tabling: Family = {
	title: 'Tabling',
	builtins: [
		irreversible(
			deterministic(
				'table(+Indicators)',
				'Declares predicates that give each answer once, and end on finite data however they recurse.',
				(machine, indicators) => {
					const {knowledge} = machine.world;
					for (const {module, term} of declaredItems(indicators, machine.module, knowledge))
						table(knowledge.defineForUser(expectIndicator(term), module), knowledge);
					return true;
				},
			),
		),
		command(
			deterministic(
				'plan(+Goal)',
				'Shows the inference tree, the strata and the algebra by which a tabled goal is answered.',
				(machine, qualified) => {
					const {knowledge} = machine.world;
					const {module, term} = knowledge.unqualify(qualified, machine.module);
					const goal = expectCallable(term);
					const predicate = knowledge.resolve(functorOf(goal), module);
					if (predicate === undefined) throw existenceError('procedure', indicator(functorOf(goal)));
					show(machine, plan(goal, predicate, new Phraser(machine.world)));
					return true;
				},
			),
		),
	],
};
