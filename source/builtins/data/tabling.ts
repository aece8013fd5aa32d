import {Phraser} from '../../explain/phraser.js';
import {plan} from '../../explain/plan.js';
import {sql} from '../../explain/sql.js';
import {expectOptions, expectTabled, itemsWithOptions} from '../../knowledge/table-declaration.js';
import {solve} from '../../reasoners/backward/interpreter.js';
import {perform} from '../../reasoners/backward/perform.js';
import {abolishTables} from '../../reasoners/backward/tabling/store.js';
import {databaseOf} from '../../reasoners/deductive/call.js';
import {existenceError, typeError} from '../../terms/errors.js';
import {NOT} from '../../terms/names.js';
import {compound, functorOf, indicator} from '../../terms/term.js';
import {isCyclic} from '../../terms/walk.js';
import {action, command, control, expectGoal, irreversible, withEffect, type Family} from '../declare.js';
import {show} from '../shell/explanations.js';

export const tabling: Family = {
	title: 'Tabling',
	isSafe: true,
	builtins: [
		irreversible(
			action(
				'table(+Indicators)',
				'Declares predicates that give each answer once, and end on finite data however they recurse. With modes, as in `cost(_, _, min)`, only the best answer is kept.',
				(machine, indicators) => {
					const {knowledge} = machine.world;
					for (const {module, term, options} of itemsWithOptions(indicators, machine.module, knowledge)) {
						const {functor, modes} = expectTabled(term, module, knowledge);
						const isDynamic = expectOptions('table', options).includes('dynamic');
						const predicate = knowledge.defineForUser(functor, module);
						predicate.isDynamic ||= isDynamic;
						knowledge.table(predicate, modes);
					}
				},
			),
		),
		withEffect(
			'none',
			control('tnot(:Goal)', 'Goal, which is usually tabled, has no answer.', (machine, args, next, parent) =>
				solve(machine, compound(NOT, args), next, parent),
			),
		),
		action('abolish_all_tables', 'Forgets the answers of tabled goals, so that they are found again.', machine => {
			abolishTables(machine);
			databaseOf(machine.world).clear();
		}),
		command(
			action(
				'plan(+Goal)',
				'Shows the inference tree, the strata and the algebra by which a tabled goal is answered.',
				(machine, qualified) => {
					const {knowledge} = machine.world;
					const {goal, module} = expectGoal(machine, qualified);
					const predicate = knowledge.resolve(functorOf(goal), module);
					if (predicate === undefined) throw existenceError('procedure', indicator(functorOf(goal)));
					show(machine, plan(goal, predicate, new Phraser(machine.world)));
				},
			),
		),
		command(
			control('sql(+Goal)', 'Shows the SQL by which the database answers a goal.', (machine, [qualified], next) => {
				const {knowledge} = machine.world;
				const {goal, module} = expectGoal(machine, qualified);
				if (isCyclic(goal)) throw typeError('acyclic_term', goal);
				if (!knowledge.resolve(functorOf(goal), module)) throw existenceError('procedure', indicator(functorOf(goal)));
				return perform(machine, sql(goal, module, new Phraser(machine.world)), lines => (show(machine, lines), next));
			}),
		),
	],
};
