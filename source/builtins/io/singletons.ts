import {Compound, deref, Variable, type Term} from '../../terms/term.js';

/** The variables that appear exactly once. Two visits to a shared subterm tell all there is to know, and end a cycle. */
export function singletonsOf(term: Term): Set<Variable> {
	const singletons = new Set<Variable>();
	const visits = new Map<Variable | Compound, number>();
	const pending = [deref(term)];
	while (pending.length > 0) {
		const next = pending.pop()!;
		if (!(next instanceof Variable || next instanceof Compound)) continue;
		const count = (visits.get(next) ?? 0) + 1;
		visits.set(next, count);
		if (next instanceof Compound) {
			if (count <= 2) for (let index = 0; index < next.arity; index++) pending.push(next.arg(index));
		} else if (count === 1) singletons.add(next);
		else singletons.delete(next);
	}

	return singletons;
}
