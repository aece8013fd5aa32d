/** A negation or an aggregate cannot be trusted over a table that is still being filled. */
import type {Clause} from '../../../knowledge/clause.js';
import type {Knowledge} from '../../../knowledge/knowledge.js';
import type {Predicate} from '../../../knowledge/module.js';
import {reachedFrom} from '../../../knowledge/dependencies/dependencies.js';
import {isoError} from '../../../terms/errors.js';
import {list} from '../../../terms/lists.js';
import {argsOf, functorOf, indicator, isCallable, struct, type Term} from '../../../terms/term.js';
import type {Pass} from './evaluation.js';
import type {Table} from './table.js';

const NESTING = new Set(['\\+', 'not', 'forall', 'findall', 'bagof', 'setof', 'aggregate', 'aggregate_all']);

const nestedByClause = new WeakMap<Clause, {readonly changes: number; readonly nested: ReadonlySet<Predicate>}>();

/** Call when a pass is about to take the answers of an incomplete table. */
export function checkStratified(pass: Pass, table: Table, knowledge: Knowledge): void {
	const clause = pass.clause!;
	if (nestedByClause.get(clause)?.changes !== knowledge.changes)
		nestedByClause.set(clause, {changes: knowledge.changes, nested: onlyNested(clause, knowledge)});
	if (!nestedByClause.get(clause)!.nested.has(table.predicate)) return;

	const callers: Predicate[] = [];
	let above: Pass | undefined = pass;
	for (; above !== undefined && above.table !== table; above = above.caller) callers.push(above.table.predicate);
	const {predicate} = pass.table;
	const cycle = [...new Set([predicate, table.predicate, ...(above ? callers.reverse() : [])]), predicate];
	throw isoError(struct('unstratified', list(cycle.map(({functor}) => indicator(functor)))));
}

/** What a clause calls through a negation or an aggregate, and in no other way short of another table. */
function onlyNested({body}: Clause, knowledge: Knowledge): Set<Predicate> {
	const positive = new Set<Predicate>();
	const nestings: Term[] = [];
	const terms = new Set([body]);
	for (const term of terms) {
		if (!isCallable(term)) continue;
		const predicate = knowledge.resolve(functorOf(term), knowledge.user);
		if (predicate?.isLibrary && NESTING.has(term.name)) {
			nestings.push(term);
			continue;
		}

		for (const arg of argsOf(term)) terms.add(arg);
		if (predicate === undefined || predicate.isLibrary || positive.has(predicate)) continue;
		positive.add(predicate);
		if (!predicate.isTabled && predicate.clauses.hasRules)
			for (const clause of predicate.clauses.all()) terms.add(clause.body);
	}

	return new Set([...reachedFrom(list(nestings), knowledge)].filter(predicate => !positive.has(predicate)));
}
