/** Resolution, factoring and subsumption. They bind the clauses' own variables, and undo that before they return. */
import {identical} from '../../../terms/compare.js';
import {Compound, deref, sameBoxed, Variable, type Term} from '../../../terms/term.js';
import {occursIn} from '../../../terms/walk.js';
import {Clause, type Literal} from './clause.js';

/** Deciding subsumption is exponential, and to give up on it only keeps a clause that could have gone. */
const MOST_MATCHES = 2000;
/** Recursion is fastest, and nearly every term is shallower than this. */
const DEEPEST_RECURSION = 100;

/**
 * Unlike the machine's `Unifier`, this binds the right variable to the left whatever their ages, and proofs show that.
 * Its `match` binds in place, because subsumption is the prover's inner loop and `matchPattern` is slower there.
 */
export class Bindings {
	readonly trail: Variable[] = [];

	undo(length = 0): void {
		while (this.trail.length > length) this.trail.pop()!.binding = null;
	}

	/** Unifies with the occurs check. A failure may leave bindings to undo. */
	unify(a: Term, b: Term, depth = 0): boolean {
		const [left, right] = [deref(a), deref(b)];
		if (left === right) return true;
		if (right instanceof Variable) return !occursIn(right, left) && this.bind(right, left);
		if (left instanceof Variable) return this.unify(right, left);
		return this.pairwise(left, right, 'unify', depth);
	}

	/** Binds only the variables of the pattern, which the term must not share. */
	match(pattern: Term, term: Term, depth = 0): boolean {
		if (pattern instanceof Variable)
			return pattern.binding === null ? this.bind(pattern, term) : identical(pattern.binding, term);
		return pattern === term || this.pairwise(pattern, term, 'match', depth);
	}

	private pairwise(left: Term, right: Term, relate: 'unify' | 'match', depth: number): boolean {
		if (!(left instanceof Compound)) return sameBoxed(left, right);
		if (!(right instanceof Compound) || left.functor !== right.functor) return false;
		if (depth === DEEPEST_RECURSION) return this.withOwnStack(left, right, relate);
		for (let index = 0; index < left.arity; index++)
			if (!this[relate](left.field(index), right.field(index), depth + 1)) return false;
		return true;
	}

	private withOwnStack(first: Compound, second: Compound, relate: 'unify' | 'match'): boolean {
		const pending: [Term, Term][] = [[first, second]];
		while (pending.length > 0) {
			const pair = pending.pop()!;
			const [left, right] = relate === 'unify' ? pair.map(deref) : pair;
			if (left !== right && left instanceof Compound && right instanceof Compound && left.functor === right.functor) {
				for (let index = left.arity - 1; index >= 0; index--) pending.push([left.field(index), right.field(index)]);
			} else if (!this[relate](left, right)) return false;
		}

		return true;
	}

	private bind(variable: Variable, value: Term): true {
		variable.binding = value;
		this.trail.push(variable);
		return true;
	}
}

/** What `make` gives while two atoms are unified, if they can be. */
export function unifying<Result>(a: Literal, b: Literal, make: (bindings: Bindings) => Result): Result | undefined {
	const bindings = new Bindings();
	try {
		return bindings.unify(a.atom, b.atom) ? make(bindings) : undefined;
	} finally {
		bindings.undo();
	}
}

export const opposite = ({isPositive, atom}: Literal): Literal => ({isPositive: !isPositive, atom});
export const without = ({literals}: Clause, literal: Literal): Literal[] => literals.filter(each => each !== literal);

/** The two literals have opposite signs. */
export function resolvent(left: Clause, a: Literal, right: Clause, b: Literal): Clause | undefined {
	const other = left === right ? right.renamed() : right;
	const twin = other.literals[right.literals.indexOf(b)];
	const origin = {kind: 'resolution', parents: [left, right]} as const;
	return unifying(a, twin, bindings => {
		if (left.isDefinite && other.isDefinite && !bindings.unify(left.answers[0], other.answers[0])) return undefined;
		return new Clause([...without(left, a), ...without(other, twin)], [...left.answers, ...other.answers], origin);
	});
}

/** Each way of making one of some literals the same as another of the clause. */
export function factors(clause: Clause, literals: readonly Literal[]): Clause[] {
	const origin = {kind: 'factoring', parents: [clause]} as const;
	return literals.flatMap((a, index) =>
		without(clause, a).flatMap(b => {
			const isDue = a.isPositive === b.isPositive && !literals.slice(0, index).includes(b);
			return (isDue && unifying(a, b, () => new Clause(clause.literals, clause.answers, origin))) || [];
		}),
	);
}

/**
 * Whether an instance of some literals lies among others; if so its bindings are left. Unless `mayMerge`, each needs a
 * literal of its own, or else a clause would subsume its factors.
 */
export function embeds(
	general: readonly Literal[],
	special: readonly Literal[],
	bindings: Bindings,
	mayMerge = false,
): boolean {
	const used = new Set<Literal>();
	let matches = 0;
	const from = (index: number): boolean => {
		if (index === general.length) return true;
		const {length} = bindings.trail;
		for (const target of special) {
			if (target.isPositive !== general[index].isPositive || used.has(target)) continue;
			if (++matches > MOST_MATCHES) return false;
			if (bindings.match(general[index].atom, target.atom)) {
				if (!mayMerge) used.add(target);
				if (from(index + 1)) return true;
				used.delete(target);
			}

			bindings.undo(length);
		}

		return false;
	};

	return from(0);
}

/** Whether one clause subsumes another, or would if the literal `flipped` of the special one had the other sign. */
export function subsumes(general: Clause, special: Clause, flipped?: Literal): boolean {
	if (general.literals.length > special.literals.length || general.weight > special.weight) return false;
	const literals = special.literals.map(each => (each === flipped ? opposite(each) : each));
	const bindings = new Bindings();
	const agrees = !general.isDefinite || (special.isDefinite && bindings.match(general.answers[0], special.answers[0]));
	const isEmbedded = agrees && embeds(general.literals, literals, bindings);
	bindings.undo();
	return isEmbedded;
}
