/** Outside a .dl file clauses mean what they mean in Prolog, and may run a set at a time only where that is the same. */
import {negativeCycles, type Graph} from '../../knowledge/dependencies/graph.js';
import type {Predicate} from '../../knowledge/module.js';
import {IS} from '../../terms/names.js';
import {counts, mayRepeat} from './repeats.js';
import {variablesIn, type Body, type Literal, type Name, type Rule} from './rules.js';
import {ARITHMETIC_TESTS, NotDatalog} from './translate.js';

/** Throws `NotDatalog` if the two would differ. */
export function checkExact(root: Predicate, graph: Graph, rules: ReadonlyMap<Predicate, readonly Rule[]>): void {
	for (const {predicate, error} of negativeCycles(graph)) {
		if (graph.stratumOf(predicate)!.every(({isDatalog}) => isDatalog)) throw error;
		// The predicate needs its own negation, but it may be that none of its goals does.
		throw new NotDatalog(predicate, undefined, 'recurses through a negation or an aggregate');
	}

	// Only the evaluation in memory can number repeated facts.
	const isStored = graph.nodes.some(({table}) => table !== null);
	const losesRepeats = ({predicate, kind}: Name): boolean =>
		kind === 'numbered facts' ? isStored : mayRepeat(predicate);
	for (const [predicate, own] of rules) {
		if (predicate.isDatalog) continue;
		const repeating = own.flatMap(({body}) => counted(body, false)).find(losesRepeats)?.predicate;
		if (repeating) throw new NotDatalog(repeating, undefined, 'is not tabled, and an aggregate must count its repeats');
		const keepsOrder = root.isTabled && !root.isDatalog && !predicate.isTabled;
		if (keepsOrder && own.some(({body}) => mayHideError(body)))
			throw new NotDatalog(predicate, undefined, 'is not tabled, and its arithmetic must run in the order written');
	}
}

/** The relations whose rows are counted or added up. */
function counted(body: Body, isCounted: boolean): Name[] {
	return body.flatMap(literal => {
		if (literal.kind === 'atom') return isCounted ? [literal.name] : [];
		return 'alternatives' in literal ? literal.alternatives.flatMap(inner => counted(inner, counts(literal))) : [];
	});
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
