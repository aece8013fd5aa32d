import {Atom, Compound, Float, PrologString, Variable, type Term} from '../terms/term.js';
import {Chain} from './chain.js';
import type {Clause} from './clause.js';

/** Terms that can unify have equal keys. */
function keyOf(term: Term): unknown {
	if (typeof term !== 'object' || term instanceof Atom) return term;
	if (term instanceof Compound) return term.functor;
	if (term instanceof Float) return term.value;
	return term instanceof PrologString ? term.text : term;
}

/** A predicate's clauses by the principal symbol of one argument. */
export class ArgumentIndex {
	/** The clauses with a variable there, which any key may match. */
	readonly open = new Chain();
	/** Most keys have one clause, which then stands without a chain. */
	private readonly buckets = new Map<unknown, Clause | Chain>();

	/** A deep index is by the first argument of that argument, for calls in which it is a compound. */
	constructor(
		private readonly position: number,
		private readonly isDeep: boolean,
	) {}

	find(argument: Term): Clause | Chain | undefined {
		return this.buckets.get(keyOf(argument));
	}

	add(clause: Clause): void {
		const argument = this.subjectOf(clause);
		if (argument instanceof Variable) {
			this.open.add(clause);
			return;
		}

		const key = keyOf(argument);
		const bucket = this.buckets.get(key);
		if (bucket instanceof Chain) bucket.add(clause);
		else this.buckets.set(key, bucket === undefined ? clause : new Chain().add(bucket).add(clause));
	}

	noteErasure(clause: Clause): void {
		const argument = this.subjectOf(clause);
		const bucket = argument instanceof Variable ? this.open : this.find(argument);
		if (bucket instanceof Chain && (bucket.size > 1 || bucket === this.open)) bucket.noteErasure();
		else this.buckets.delete(keyOf(argument));
	}

	private subjectOf({head}: Clause): Term {
		const argument = (head as Compound).field(this.position);
		return this.isDeep && argument instanceof Compound ? argument.first : argument;
	}
}
