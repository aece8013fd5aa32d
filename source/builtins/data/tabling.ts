import {Phraser} from '../../explain/phraser.js';
import {plan} from '../../explain/plan.js';
import {sql} from '../../explain/sql.js';
import {declaredItems, expectIndicator} from '../../knowledge/update.js';
import {perform} from '../../reasoners/backward/perform.js';
import {abolishTables} from '../../reasoners/backward/tabling/store.js';
import {databaseOf} from '../../reasoners/deductive/call.js';
import {domainError, existenceError, typeError} from '../../terms/errors.js';
import {Compound, functorOf, indicator, type Functor, type Term} from '../../terms/term.js';
import {isCyclic} from '../../terms/walk.js';
import {action, command, control, expectGoal, irreversible, type Family} from '../declare.js';
import {show} from '../shell/explanations.js';

function expectTabled(term: Term): Functor {
	if (!(term instanceof Compound) || ['/', '//'].includes(term.name)) return expectIndicator(term);
	throw domainError(
		'predicate_indicator',
		term,
		'a table has no modes or options: declare it as Name/Arity, and choose among its answers with aggregate_all/3',
	);
}

export const tabling: Family = {
	title: 'Tabling',
	builtins: [
		irreversible(
			action(
				'table(+Indicators)',
				'Declares predicates that give each answer once, and end on finite data however they recurse.',
				(machine, indicators) => {
					const {knowledge} = machine.world;
					for (const {module, term} of declaredItems(indicators, machine.module, knowledge))
						knowledge.table(knowledge.defineForUser(expectTabled(term), module));
				},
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
