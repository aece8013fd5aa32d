import type {Place} from '../syntax/diagnostic.js';
import {typeError} from '../terms/errors.js';
import {AND, CALL, IF, NECK, OR, SOFT_IF, TRUE} from '../terms/names.js';
import {
	Atom,
	compound,
	Compound,
	deref,
	functor,
	isCallable,
	Variable,
	type Callable,
	type Term,
} from '../terms/term.js';
import {isCyclic, isGround} from '../terms/walk.js';
import type {Attached} from './attached.js';

/** `'$fired'(Values, Head)` ends a forward rule in backward form. It fails: the conditions hold, but Head does not. */
export const NOT_FIRED = functor('$fired', 2);

/** Where a consulted clause was written, and what its variables were called. */
export type Source = {readonly place: Place; readonly variables: ReadonlyMap<string, Variable>};

const NO_VARIABLES: Source['variables'] = new Map();

/** Its terms are private to it and are never bound: whoever uses a clause works on an instance. */
export class Clause {
	/** The generation that added it. */
	born = 0;
	/** The generation that erased it, or 0. */
	erased = 0;
	/** Its position among the predicate's clauses; `asserta` counts down. */
	order = 0;
	/** A cache for `codeOf`. */
	code: Attached['code'] | null = null;
	/** The blackboard's record of a fact that forward rules have matched or concluded. */
	belief: Attached['belief'] | null = null;

	/** Whether it is a fact with no variables. */
	readonly isGround: boolean;
	/** Whether the head's arguments are all atoms or small integers, which match only what is `===` to them. */
	readonly isFlat: boolean;
	readonly place: Place | null;
	readonly variables: ReadonlyMap<string, Variable> | null;

	constructor(
		readonly head: Callable,
		readonly body: Term,
		source?: Source,
		/** Set for a row of a relation, and for a clause that is only assumed. */
		readonly standing: 'stored' | 'assumption' | null = null,
	) {
		this.isFlat = isFlat(head);
		this.isGround = body === TRUE && (this.isFlat || standing === 'stored' || isGround(head));
		this.place = source?.place ?? null;
		this.variables = source?.variables.size ? source.variables : null;
	}

	get isFact(): boolean {
		return this.body === TRUE;
	}

	get term(): Term {
		return this.isFact ? this.head : compound(NECK, [this.head, this.body]);
	}

	get source(): Source | undefined {
		return this.place === null ? undefined : {place: this.place, variables: this.variables ?? NO_VARIABLES};
	}

	/** The logical update view: a call sees the clauses that there were when it began. */
	isVisibleAt(generation: number): boolean {
		return this.born <= generation && (this.erased === 0 || this.erased > generation);
	}
}

function isFlat(head: Callable): boolean {
	for (let index = 0; head instanceof Compound && index < head.arity; index++) {
		if (typeof head.field(index) !== 'number' && !(head.field(index) instanceof Atom)) return false;
	}

	return true;
}

export function isConnective(term: Term): term is Compound & {readonly matched: true} {
	if (!(term instanceof Compound)) return false;
	const {functor} = term;
	return functor === AND || functor === OR || functor === IF || functor === SOFT_IF;
}

export const SUSPICIOUS_SIZE = 10_000;

/** Raises the standard's error unless every goal in the body is callable or a variable. Returns the connectives. */
export function checkBody(body: Term): Compound[] {
	const connectives: Compound[] = [];
	const pending = [deref(body)];
	while (pending.length > 0) {
		const goal = pending.pop()!;
		if (isConnective(goal)) {
			if (connectives.push(goal) === SUSPICIOUS_SIZE && isCyclic(body)) throw typeError('acyclic_term', body);
			pending.push(goal.arg(1), goal.arg(0));
		} else if (!(isCallable(goal) || goal instanceof Variable)) {
			throw typeError('callable', body);
		}
	}

	return connectives;
}

/** Checks a body that is about to be stored, and wraps its variable goals in `call/1`, in place. */
export function toBody(body: Term): Term {
	if (body === TRUE) return body;
	const wrap = (goal: Term): Term => (goal instanceof Variable ? compound(CALL, [goal]) : goal);
	for (const connective of checkBody(body)) {
		connective.first = wrap(connective.first);
		connective.second = wrap(connective.second);
	}

	return wrap(body);
}
