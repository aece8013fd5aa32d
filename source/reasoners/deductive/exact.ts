/** Outside a .dl file clauses mean what they mean in Prolog, and may run a set at a time only where that is the same. */
import {negativeCycles, type Graph} from '../../knowledge/dependencies/graph.js';
import type {Predicate} from '../../knowledge/module.js';
import {IS} from '../../terms/names.js';
import {countedBy, mayRepeat, repeatsCounted} from './repeats.js';
import {variablesIn, type Body, type Literal, type Rule} from './rules.js';
import {ARITHMETIC_TESTS, NotDatalog} from './translate.js';

/** Throws `NotDatalog` if the two would differ. */
export function checkExact(root: Predicate, graph: Graph, rules: ReadonlyMap<Predicate, readonly Rule[]>): void {
	for (const {predicate, error} of negativeCycles(graph)) {
		if (graph.stratumOf(predicate)!.every(({isDatalog}) => isDatalog)) throw error;
		// The predicate needs its own negation, but it may be that none of its goals does.
		throw new NotDatalog(predicate, undefined, 'recurses through a negation or an aggregate');
	}

	// Only the evaluation in memory can number repeated facts, and see whether rules repeat an answer.
	const isStored = graph.nodes.some(({table}) => table !== null);
	for (const [predicate, own] of rules) {
		if (predicate.isDatalog) continue;
		const repeating = isStored && own.flatMap(countedBy).find(name => mayRepeat(name.predicate));
		if (repeating) throw repeatsCounted(repeating);
		const keepsOrder = root.isTabled && !root.isDatalog && !predicate.isTabled;
		if (keepsOrder && own.some(({body}) => mayHideError(body)))
			throw new NotDatalog(predicate, undefined, 'is not tabled, and its arithmetic must run in the order written');
	}
}

/** Whether a premise could be moved before some arithmetic, and keep from it a row on which it raises an error. */
function mayHideError(body: Body): boolean {
	return body.some((literal, index) => {
		if (literal.kind !== 'builtin' || !isArithmetic(literal)) return false;
		const result = literal.goal.functor === IS ? literal.goal.arg(0) : undefined;
		const staysAfter = (later: Literal): boolean =>
			result === undefined
				? isArithmetic(later)
				: later.kind !== 'atom' && variablesIn(later).some(each => each === result);
		return !body.slice(index + 1).every(later => later.kind === 'undenied' || staysAfter(later));
	});
}

function isArithmetic(literal: Literal): boolean {
	return literal.kind === 'builtin' && (literal.goal.functor === IS || ARITHMETIC_TESTS.has(literal.goal.name));
}
