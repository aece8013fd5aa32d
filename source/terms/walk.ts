/** Questions about a whole term. Each keeps its own stack and ends on cyclic terms. */
import {effort} from './effort.js';
import {Compound, deref, Variable, type Term} from './term.js';
import {Visits} from './visits.js';

/** Whether any subterm passes the test, trying them depth first from the left. Shared subterms may be tried only once. */
export function someSubterm(term: Term, test: (subterm: Term) => boolean): boolean {
	const pending = [deref(term)];
	const visits = new Visits();
	while (pending.length > 0) {
		const next = pending.pop()!;
		if (test(next)) return true;
		if (!(next instanceof Compound) || visits.repeats(next)) continue;
		effort.spent++;
		for (let index = next.arity - 1; index >= 0; index--) pending.push(next.arg(index));
	}

	return false;
}

export function isGround(term: Term): boolean {
	return !someSubterm(term, subterm => subterm instanceof Variable);
}

export function occursIn(variable: Variable, term: Term): boolean {
	return someSubterm(term, subterm => subterm === variable);
}

/** The unbound variables, in order of first appearance. */
export function variablesOf(term: Term): Variable[] {
	const found = new Set<Variable>();
	someSubterm(term, subterm => {
		if (subterm instanceof Variable) found.add(subterm);
		return false;
	});
	return [...found];
}

/** The variables of a term, each with whether it is met more than once. */
export function repetitionsIn(term: Term): Map<Variable, boolean> {
	const repeats = new Map<Variable, boolean>();
	someSubterm(term, subterm => {
		if (subterm instanceof Variable) repeats.set(subterm, repeats.has(subterm));
		return false;
	});
	return repeats;
}

export function isCyclic(term: Term): boolean {
	const root = deref(term);
	if (!(root instanceof Compound)) return false;
	const path = [root];
	const positions = [0];
	const finished = new Visits();
	while (path.length > 0) {
		const depth = path.length;
		const parent = path[depth - 1];
		if (positions[depth - 1] === parent.arity) {
			finished.repeats(path.pop()!);
			positions.pop();
			continue;
		}

		const child = parent.arg(positions[depth - 1]++);
		if (!(child instanceof Compound) || finished.includes(child)) continue;
		// A cycle makes the path periodic, so it meets its own last power-of-two ancestor again (Brent).
		if (child === path[(1 << (31 - Math.clz32(depth))) - 1]) return true;
		effort.spent++;
		path.push(child);
		positions.push(0);
	}

	return false;
}
