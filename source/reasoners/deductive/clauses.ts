/** What is different about the predicates of a .dl file, whether their clauses are loaded, asserted or assumed. */
import {Clause, isConnective, type Source} from '../../knowledge/clause.js';
import {walkBody} from '../../knowledge/dependencies/calls.js';
import type {Knowledge} from '../../knowledge/knowledge.js';
import type {Module, Predicate} from '../../knowledge/module.js';
import {isNegation} from '../../terms/connectives.js';
import {isoError} from '../../terms/errors.js';
import {checkNesting} from '../../terms/nesting.js';
import {atom, functorOf, isCallable, struct} from '../../terms/term.js';
import type {World} from '../backward/world.js';
import {AGGREGATE, arrangeRule} from './safety.js';

export function isDatalogFile(name: string): boolean {
	return name.toLowerCase().endsWith('.dl');
}

export function declareDatalog(predicate: Predicate, knowledge: Knowledge): void {
	predicate.isDynamic = predicate.isDatalog = true;
	knowledge.table(predicate);
}

/** The clause with its premises in a safe order. Raises an error that names the variable if there is none. */
export function safely(clause: Clause, source?: Source, module?: Module): Clause {
	if (clause.isGround) return clause;
	checkNesting(clause.body, goal => isConnective(goal) || isNegation(goal) || goal.functor === AGGREGATE);
	const arranged = arrangeRule(clause.head, clause.body, goal => {
		const predicate = isCallable(goal) ? module?.find(functorOf(goal)) : undefined;
		return predicate !== undefined && (predicate.askables.length > 0 || predicate.isConstraint);
	});
	if ('body' in arranged)
		return arranged.body === clause.body ? clause : new Clause(clause.head, arranged.body, source);
	const [name] = [...(source?.variables ?? [])].find(([, variable]) => variable === arranged.unsafe) ?? [
		source ? '_' : 'one of its variables',
	];
	throw isoError(struct('unsafe_variable', atom(name)));
}

/** A clause of a .dl file, as it is to be stored. */
export function asDatalog(clause: Clause, module: Module, knowledge: Knowledge, source?: Source): Clause {
	const safe = safely(clause, source, module);
	if (!safe.isFact) knowledge.newDatalogRules.push({clause: safe, module});
	return safe;
}

/** A clause that is asserted or assumed, as it is to be stored. */
export function asDeclared(clause: Clause, module: Module, knowledge: Knowledge): Clause {
	const isDatalogRule = !clause.isFact && module.find(functorOf(clause.head))?.isDatalog;
	return isDatalogRule ? asDatalog(clause, module, knowledge) : clause;
}

/**
 * Makes an empty relation of each that a Datalog rule reads and nothing defines. This waits until a relation is needed,
 * since the rows may be in a file that is loaded after the rules.
 */
export function declareEmptyRelations({knowledge, host, flags}: World): void {
	for (const {clause, module} of knowledge.newDatalogRules.splice(0)) {
		if (clause.erased !== 0 && clause.born !== 0) continue;
		let mayBeGone = false;
		for (const {goal, scope} of walkBody(clause.body, module, knowledge).calls) {
			const functor = functorOf(goal);
			const known = knowledge.resolve(functor, scope);
			// A predicate that assumptions have made goes when they do.
			mayBeGone ||= knowledge.isSupposing && known?.isDynamic === true && !known.isDatalog;
			if (scope.isLibrary || known !== undefined) continue;
			declareDatalog(knowledge.define(functor, scope), knowledge);
			if (flags.word('unknown') === 'fail') continue;
			const name = `${functor.name}/${functor.arity}`;
			host.report({
				severity: 'warning',
				message: `${name} has no rows and no rules, so it is empty.`,
				place: clause.place ?? undefined,
				hints: [`Check the spelling, or say ":- dynamic ${name}." if that is meant.`],
			});
		}

		if (mayBeGone && clause.born !== 0) knowledge.newDatalogRules.push({clause, module});
	}
}
