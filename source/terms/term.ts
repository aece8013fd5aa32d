import {effort} from './effort.js';
import {Rational} from './rational.js';

/** Integers are JS numbers while they are safe and `bigint` beyond, never both, so `===` compares them. */
export type Integer = number | bigint;
export type Exact = Integer | Rational;
export type Numeric = Exact | Float;
export type Callable = Atom | Compound;
export type Term = Variable | Atom | Compound | Numeric | PrologString;

/** Ticks for every new variable and choice point, so that comparing two ages tells which came first. */
export const clock = {now: 0};

export class Variable {
	binding: Term | null = null;

	/** Negative for an attributed variable, which makes every binding of it take the trailed path. */
	age: number = ++clock.now;

	/** Module name to value. Ordinary variables lack the field, and so stay small. */
	declare attributes?: ReadonlyMap<Atom, Term>;
}

/** A name. Atoms are interned: make one with {@link atom}. */
export class Atom {
	private functors: Functor[] | null = null;

	constructor(readonly name: string) {}

	functor(arity: number): Functor {
		return ((this.functors ??= [])[arity] ??= new Functor(this, arity));
	}
}

/** A name with an arity. Interned: make one with {@link functor}. */
export class Functor {
	constructor(
		readonly atom: Atom,
		readonly arity: number,
	) {}

	get name(): string {
		return this.atom.name;
	}
}

/** A float is boxed, so that 1.0 is not 1. */
export class Float {
	constructor(readonly value: number) {}
}

export class PrologString {
	constructor(readonly text: string) {
		effort.spent += text.length >> 3;
	}
}

/**
 * The first three arguments lie in the object itself, so a list cell is one allocation and not three.
 * The fields are for hot paths: they may hold bound variables, and those beyond the arity hold 0.
 * Other code makes a term with {@link compound} and reads it with `arg` or `args`, which dereference.
 */
export class Compound {
	constructor(
		readonly functor: Functor,
		public first: Term,
		public second: Term,
		public third: Term,
		readonly rest: Term[] | null,
	) {}

	get name(): string {
		return this.functor.atom.name;
	}

	get arity(): number {
		return this.functor.arity;
	}

	/** The dereferenced arguments, in a new array each time. */
	get args(): Term[] {
		const {arity} = this.functor;
		if (arity === 1) return [deref(this.first)];
		if (arity === 2) return [deref(this.first), deref(this.second)];
		const args = [deref(this.first), deref(this.second), deref(this.third)];
		for (let index = 3; index < arity; index++) args.push(deref(this.rest![index - 3]));
		return args;
	}

	/** A dereferenced argument, counting from 0. */
	arg(index: number): Term {
		return deref(this.field(index));
	}

	/** An argument as it lies, for a term that is known to hold no bound variables. */
	field(index: number): Term {
		return index === 0 ? this.first : index === 1 ? this.second : index === 2 ? this.third : this.rest![index - 3];
	}

	setArg(index: number, value: Term): void {
		if (index === 0) this.first = value;
		else if (index === 1) this.second = value;
		else if (index === 2) this.third = value;
		else this.rest![index - 3] = value;
	}
}

/** The atoms that are held strongly, since that is quick to make and to look up. `weakenAtoms` empties it. */
const atoms = new Map<string, Atom>();
/** The atoms that may be freed. A sweep removes the entries of those that have been. */
export const fleeting = new Map<string, WeakRef<Atom>>();

/** About what an atom takes apart from its text, with its entry in the table. */
const ATOM_BYTES = 160;
/** An estimate of the memory that the strongly held atoms take. */
export const held = {bytes: 0};

export function atom(name: string): Atom {
	let found = atoms.get(name);
	if (found === undefined) {
		effort.spent += name.length >> 3;
		held.bytes += ATOM_BYTES + name.length;
		atoms.set(name, (found = fleeting.get(name)?.deref() ?? new Atom(name)));
	}

	return found;
}

/** Lets the garbage collector have every atom that nothing else refers to. */
export function weakenAtoms(): void {
	for (const [name, each] of atoms) fleeting.set(name, new WeakRef(each));
	atoms.clear();
	held.bytes = 0;
}

/** A weak reference costs more than a small atom, so the first few are held like any other. */
let lasting = 20_000;

/** An atom that is freed when nothing holds it, for text that streams past in any amount. */
export function fleetingAtom(name: string): Atom {
	let found = atoms.get(name) ?? fleeting.get(name)?.deref();
	if (found !== undefined) return found;
	if (name.length < 100 && lasting > 0) return (lasting--, atom(name));
	fleeting.set(name, new WeakRef((found = new Atom(name))));
	return found;
}

export function functor(name: string, arity: number): Functor {
	return atom(name).functor(arity);
}

/** Makes a compound. `args` has the functor's arity, which is at least 1. */
export function compound(functor: Functor, args: readonly Term[]): Compound {
	const {length} = args;
	return new Compound(
		functor,
		args[0],
		length > 1 ? args[1] : 0,
		length > 2 ? args[2] : 0,
		length > 3 ? args.slice(3) : null,
	);
}

/** A compound whose arguments are yet to be set. */
export function blank(functor: Functor): Compound {
	return new Compound(functor, 0, 0, 0, functor.arity > 3 ? new Array<Term>(functor.arity - 3).fill(0) : null);
}

/** `struct('point', 1, 2)` is `point(1, 2)`. */
export function struct(name: string, ...args: Term[]): Compound {
	return compound(functor(name, args.length), args);
}

/** A compound, or the atom itself when there are no arguments. */
export function callable(name: Atom, args: readonly Term[]): Callable {
	return args.length === 0 ? name : compound(name.functor(args.length), args);
}

/** The one representation of an integer. */
export function integer(value: bigint): Integer {
	return value >= -9_007_199_254_740_991n && value <= 9_007_199_254_740_991n ? Number(value) : value;
}

/** The one representation of a fraction: an integer if it is whole. */
export function rational(value: Rational): Exact {
	return value.isInteger ? integer(value.numerator) : value;
}

/** Follows bindings to a value or an unbound variable. */
export function deref(term: Term): Term {
	while (term instanceof Variable && term.binding !== null) term = term.binding;
	return term;
}

// The tests and accessors below take dereferenced terms.

export function isInteger(term: Term): term is Integer {
	return typeof term === 'number' || typeof term === 'bigint';
}

export function isExact(term: Term): term is Exact {
	return isInteger(term) || term instanceof Rational;
}

export function isNumeric(term: Term): term is Numeric {
	return isInteger(term) || term instanceof Float || term instanceof Rational;
}

export function isCallable(term: Term): term is Callable {
	return term instanceof Compound || term instanceof Atom;
}

export function isAtomic(term: Term): boolean {
	return !(term instanceof Variable || term instanceof Compound);
}

/** The brand keeps TypeScript from concluding that a term with another functor is no compound. */
export function hasFunctor(term: Term, functor: Functor): term is Compound & {readonly matched: true} {
	return term instanceof Compound && term.functor === functor;
}

export function functorOf(term: Callable): Functor {
	return term instanceof Compound ? term.functor : term.functor(0);
}

export function argsOf(term: Callable): Term[] {
	return term instanceof Compound ? term.args : [];
}

/** `name/arity`, as a term. */
export function indicator({atom, arity}: Functor): Compound {
	return struct('/', atom, arity);
}

/** Whether two atomic terms that are not the same object are equal all the same. */
export function sameBoxed(left: Term, right: Term): boolean {
	if (typeof left !== 'object' || left instanceof Atom) return false;
	if (left instanceof Float) return right instanceof Float && Object.is(left.value, right.value);
	if (left instanceof Rational)
		return right instanceof Rational && left.numerator === right.numerator && left.denominator === right.denominator;
	return left instanceof PrologString && right instanceof PrologString && left.text === right.text;
}
