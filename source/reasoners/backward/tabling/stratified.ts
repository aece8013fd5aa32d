/** A negation or an aggregate cannot be trusted over a table that is still being filled. */
import type {Clause} from '../../../knowledge/clause.js';
import type {Knowledge} from '../../../knowledge/knowledge.js';
import type {Module, Predicate} from '../../../knowledge/module.js';
import {isoError} from '../../../terms/errors.js';
import {list} from '../../../terms/lists.js';
import {indicator, struct} from '../../../terms/term.js';
import type {Pass} from './evaluation.js';
import type {Table} from './table.js';

const nestedByClause = new WeakMap<Clause, {readonly changes: number; readonly nested: ReadonlySet<Predicate>}>();

/** Call when a pass is about to take the answers of an incomplete table. */
export function checkStratified(pass: Pass, table: Table, knowledge: Knowledge): void {
	const clause = pass.clause!;
	if (nestedByClause.get(clause)?.changes !== knowledge.changes)
		nestedByClause.set(clause, {
			changes: knowledge.changes,
			nested: onlyNested(clause, pass.table.predicate.module, knowledge),
		});
	if (!nestedByClause.get(clause)!.nested.has(table.predicate)) return;

	const callers: Predicate[] = [];
	let above: Pass | undefined = pass;
	for (; above !== undefined && above.table !== table; above = above.caller) callers.push(above.table.predicate);
	const {predicate} = pass.table;
	const cycle = [...new Set([predicate, table.predicate, ...(above ? callers.reverse() : [])]), predicate];
	throw isoError(struct('unstratified', list(cycle.map(({functor}) => indicator(functor)))));
}

/** What a clause calls through a negation or an aggregate, and in no other way short of another table. */
function onlyNested({body}: Clause, module: Module, {dependencies}: Knowledge): Set<Predicate> {
	const uses = [...dependencies.usesIn(body, module)];
	const positive = new Set<Predicate>();
	for (const {on, isNested} of uses) {
		if (isNested || positive.has(on)) continue;
		positive.add(on);
		if (!on.isTabled) uses.push(...dependencies.usesOf(on));
	}

	const nested = uses.flatMap(({on, isNested}) => (isNested ? [...dependencies.reachFrom(on).predicates] : []));
	return new Set(nested.filter(predicate => !positive.has(predicate)));
}
