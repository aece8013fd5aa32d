/** What library(iimas) cannot say in Prolog: its connectives, and clauses by their position. */
import {Clause} from '../../knowledge/clause.js';
import {withStandardConnectives} from '../../knowledge/iimas-syntax.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Predicate} from '../../knowledge/module.js';
import {expectIndicator, toClause} from '../../knowledge/update.js';
import type {Frame, Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import {updatePredicate} from '../../reasoners/integrity/enforce.js';
import {copyTerm} from '../../terms/copy.js';
import {effort} from '../../terms/effort.js';
import {permissionError} from '../../terms/errors.js';
import {expectInteger} from '../../terms/expect.js';
import {functorOf, indicator} from '../../terms/term.js';
import {control, type Builtin, type Family} from '../declare.js';

/** The dialect has no declarations, so a predicate becomes dynamic by being changed. */
function change(machine: Machine, predicate: Predicate, update: () => void, next: Frame): Frame | null {
	effort.spent += predicate.clauses.size;
	predicate.isDynamic = true;
	return updatePredicate(machine, predicate, update, next);
}

function numberedClauses({columns, table, isObserved, functor, clauses}: Predicate): Clause[] {
	if (columns === null && table === null && !isObserved) return clauses.all();
	const reason = 'the facts of relations and of forward rules have no positions; use assertz/1 and retract/1';
	throw permissionError('modify', 'procedure', indicator(functor), reason);
}

/** Clauses can be added only at the ends, so those that must follow the new one are erased and added again. */
function insertBefore(later: readonly Clause[], clause: Clause, predicate: Predicate, knowledge: Knowledge): void {
	if (later.length === predicate.clauses.size) return knowledge.add(predicate, clause, 'first');
	for (const moved of later) knowledge.erase(predicate, moved);
	knowledge.add(predicate, clause);
	for (const {head, body, source, standing} of later)
		knowledge.add(predicate, new Clause(head, body, source, standing));
}

const assertAfter: Control = (machine, [term, position], next) => {
	const {knowledge} = machine.world;
	const {module, clause} = toClause(copyTerm(term), knowledge.user, knowledge);
	const functor = functorOf(clause.head);
	const predicate = module.find(functor) ?? knowledge.defineForUser(functor, module);
	knowledge.checkDefinable(functor, predicate.module);
	const later = numberedClauses(predicate).slice(Math.max(0, Number(expectInteger(position))));
	return change(machine, predicate, () => insertBefore(later, clause, predicate, knowledge), next);
};

const retractAt: Control = (machine, [qualified, position], next) => {
	const {knowledge} = machine.world;
	const {module, term} = knowledge.unqualify(qualified, knowledge.user);
	const predicate = module.find(expectIndicator(term));
	if (predicate === undefined) return null;
	knowledge.checkDefinable(predicate.functor, predicate.module);
	const clause = numberedClauses(predicate)[Number(expectInteger(position)) - 1] as Clause | undefined;
	return clause ? change(machine, predicate, () => knowledge.erase(predicate, clause), next) : null;
};

const standardConnectives: Control = (machine, [goal, standard], next) => {
	const {knowledge} = machine.world;
	const {context} = knowledge.unqualify(goal, knowledge.user);
	return machine.unify(standard, withStandardConnectives(goal, context, knowledge)) ? next : null;
};

/** Its errors do not name it, as the user has called something else. */
function internal(modeLine: string, help: string, run: Control): Builtin {
	return control(modeLine, help, (machine, ...call) => {
		machine.builtin = null;
		return run(machine, ...call);
	});
}

export const iimas: Family = {
	title: 'The 1987 dialect',
	isSafe: true,
	effect: 'updates',
	builtins: [
		internal('$standard_connectives(+Goal, -Standard)', 'Puts `,` for `&` and `;` for `#`.', standardConnectives),
		internal('$assert_after(+Clause, +Position)', 'Adds Clause after the clause at Position.', assertAfter),
		internal('$retract_at(+Indicator, +Position)', 'Removes the clause at Position, if there is one.', retractAt),
	],
};
