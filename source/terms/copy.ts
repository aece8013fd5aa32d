import {effort} from './effort.js';
import {ELLIPSIS} from './names.js';
import {blank, Compound, deref, isAtomic, Variable, type Term} from './term.js';

/** What takes the place of an unbound variable in a copy. */
export type Renaming = (variable: Variable) => Term;

/** A copy with fresh variables and no attributes. It shares nothing that can change with the original. */
export function copyTerm(term: Term): Term {
	term = deref(term);
	return term instanceof Compound || term instanceof Variable ? mapVariables(term, freshVariables()) : term;
}

/** A renaming that gives each variable a new one of its own. */
export function freshVariables(): Renaming {
	let renamed: Map<Variable, Variable> | undefined;
	return variable => {
		let fresh = (renamed ??= new Map<Variable, Variable>()).get(variable);
		if (fresh === undefined) renamed.set(variable, (fresh = new Variable()));
		return fresh;
	};
}

const QUICK_CELLS = 1000;
let quickCellsLeft = 0;

/** A copy in which bindings are resolved and unbound variables renamed. `rename` may meet a variable more than once. */
export function mapVariables(term: Term, rename: Renaming): Term {
	quickCellsLeft = QUICK_CELLS;
	const copy = copySmall(term, rename);
	return quickCellsLeft >= 0 ? copy : copyAny(term, rename, new Map(), 32);
}

/** Copies many terms with one renaming, and copies what they share only once. */
export function sharingCopier(rename: Renaming = freshVariables()): (term: Term) => Term {
	const copies = new Map<Compound, Compound>();
	return term => (isAtomic(deref(term)) ? deref(term) : copyAny(term, rename, copies, 1));
}

/** Nearly every copy is of a small term, where plain recursion is fastest. It gives up when the cells run out. */
function copySmall(term: Term, rename: Renaming): Term {
	term = deref(term);
	if (term instanceof Variable) return rename(term);
	if (!(term instanceof Compound) || --quickCellsLeft < 0) return term;
	return new Compound(
		term.functor,
		copySmall(term.first, rename),
		copySmall(term.second, rename),
		copySmall(term.third, rename),
		term.rest && term.rest.map(arg => copySmall(arg, rename)),
	);
}

/** Remembers its first copies and then one in `sample`, which is enough to close cycles and to keep shared terms small. */
function copyAny(term: Term, rename: Renaming, copies: Map<Compound, Compound>, sample: number): Term {
	const pending: Compound[] = [];
	let count = 0;
	const begin = (original: Term): Term => {
		if (original instanceof Variable) return rename(original);
		if (!(original instanceof Compound)) return original;
		let copy = copies.get(original);
		if (copy === undefined) {
			copy = blank(original.functor);
			if (++count < QUICK_CELLS || count % sample === 0) copies.set(original, copy);
			pending.push(copy, original);
		}

		return copy;
	};

	const root = begin(deref(term));
	while (pending.length > 0) {
		const original = pending.pop()!;
		const copy = pending.pop()!;
		for (let index = 0; index < original.arity; index++) copy.setArg(index, begin(original.arg(index)));
	}

	effort.spent += count;
	return root;
}

/** A copy for display, at a bounded cost: `...` stands for whatever lies beyond the first cells of each argument. */
export function sketch(term: Term, rename: Renaming = freshVariables(), cells = 40): Term {
	let left = 0;
	const copy = (original: Term, isRoot: boolean): Term => {
		if (original instanceof Variable) return rename(original);
		if (!(original instanceof Compound)) return original;
		if (!isRoot && --left < 0) return ELLIPSIS;
		const result = blank(original.functor);
		for (let index = 0; index < original.arity; index++) {
			if (isRoot) left = cells;
			result.setArg(index, copy(original.arg(index), false));
		}

		return result;
	};

	return copy(deref(term), true);
}
