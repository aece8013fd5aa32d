import {mapVariables, sharingCopier} from './copy.js';
import {deref, isAtomic, Variable, type Atom, type Term} from './term.js';
import {variablesOf} from './walk.js';

export function isAttributed(term: Term): term is Variable & {attributes: ReadonlyMap<Atom, Term>} {
	return term instanceof Variable && term.age < 0 && term.attributes!.size > 0;
}

/** A variable to take the place of a plain one. It keeps that one's place in the standard order. */
export function attributedLike({age}: Variable): Variable {
	const variable = new Variable();
	variable.age = -age;
	variable.attributes = new Map();
	return variable;
}

/** The attributed variables in the term, and those in their attributes. */
export function attributedVariablesOf(term: Term): Variable[] {
	const found = new Set(variablesOf(term).filter(isAttributed));
	for (const {attributes} of found) {
		for (const value of attributes.values())
			for (const inner of variablesOf(value)) if (isAttributed(inner)) found.add(inner);
	}

	return [...found];
}

/** The copy of an attributed variable has copies of its attributes. `onCopy` is told of each variable and its copy. */
export function copyWithAttributes(term: Term, onCopy?: (original: Variable, copy: Variable) => void): Term {
	term = deref(term);
	if (isAtomic(term)) return term;
	let renamed: Map<Variable, Variable> | undefined;
	const rename = (variable: Variable): Variable => {
		let fresh = (renamed ??= new Map<Variable, Variable>()).get(variable);
		if (fresh === undefined)
			renamed.set(variable, (fresh = variable.age < 0 ? attributedLike(new Variable()) : new Variable()));
		return fresh;
	};

	const copy = mapVariables(term, rename);
	let copyValue: ((value: Term) => Term) | undefined;
	// Attributes may hold more attributed variables, so the map grows during the loop.
	for (const [original, fresh] of renamed ?? []) {
		onCopy?.(original, fresh);
		if (!isAttributed(original)) continue;
		copyValue ??= sharingCopier(rename);
		fresh.attributes = new Map([...original.attributes].map(([module, value]) => [module, copyValue!(value)]));
	}

	return copy;
}
