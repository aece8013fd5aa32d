/**
 * Ground terms, each made once, so that comparing two is `===` however deep they are. Datalog's `Symbols` and
 * `matchPattern` walk a whole term, which would make each step slower than the last where rules build deeper terms.
 */
import {compound, Compound, Variable, type Atom, type Functor, type Term} from '../../../terms/term.js';
import {constantKey} from '../../../terms/variants.js';
import {Visits} from '../../../terms/visits.js';

export type Ground = {readonly id: number; readonly term: Term; readonly args: readonly Ground[]};

/** The values of a clause's variables in one of its ground instances. */
export type Values = Map<Variable, Ground>;

export class GroundTerms {
	/** The rough size of all the terms made, in which a huge number counts by its digits. */
	bulk = 0;
	private readonly known = new Map<string | number | Atom, Ground>();
	private readonly functors = new Map<Functor, number>();

	/** The term with its variables replaced by their values, which they must all have. */
	instance(term: Term, values: Values): Ground {
		if (!(term instanceof Compound)) return term instanceof Variable ? values.get(term)! : this.constant(term);
		const made = new Map<Term, Ground>();
		const pending = [term];
		while (pending.length > 0) {
			const next = pending.at(-1)!;
			const {args} = next;
			const waiting = pending.length;
			for (const arg of args) if (arg instanceof Compound && !made.has(arg)) pending.push(arg);
			if (pending.length > waiting) continue;
			const parts = args.map(arg => made.get(arg) ?? this.instance(arg, values));
			made.set(pending.pop()!, this.compound(next.functor, parts));
		}

		return made.get(term)!;
	}

	private constant(term: Exclude<Term, Variable | Compound>): Ground {
		const key = constantKey(term);
		return this.known.get(key) ?? this.add(key, term, []);
	}

	private compound(functor: Functor, args: readonly Ground[]): Ground {
		if (!this.functors.has(functor)) this.functors.set(functor, this.functors.size);
		const key = `${this.functors.get(functor)}(${args.map(({id}) => id).join()}`;
		const termOf = ({term}: Ground): Term => term;
		return this.known.get(key) ?? this.add(key, compound(functor, args.map(termOf)), args);
	}

	private add(key: string | number | Atom, term: Term, args: readonly Ground[]): Ground {
		const ground = {id: this.known.size, term, args};
		this.known.set(key, ground);
		this.bulk += typeof key === 'string' ? 1 + (key.length >> 2) : 1;
		return ground;
	}
}

/** Gives values to the variables of a pattern that have none, so that it equals a term. A failure may leave some. */
export function match(pattern: Term, ground: Ground, values: Values, terms: GroundTerms): boolean {
	const pending: [Term, Ground][] = [[pattern, ground]];
	const visits = new Visits();
	while (pending.length > 0) {
		const [part, value] = pending.pop()!;
		if (part instanceof Variable && !values.has(part)) values.set(part, value);
		else if (!(part instanceof Compound)) {
			if (terms.instance(part, values) !== value) return false;
		} else if (!(value.term instanceof Compound) || value.term.functor !== part.functor) return false;
		else if (!visits.repeats(part, value.term))
			for (const [index, arg] of value.args.entries()) pending.push([part.arg(index), arg]);
	}

	return true;
}
