/** How the text built-ins take their arguments and give their results. */
import type {Machine} from '../../reasoners/backward/machine.js';
import {expectAtom, expectPartialList, optional} from '../../terms/expect.js';
import {splitList} from '../../terms/lists.js';
import {NIL} from '../../terms/names.js';
import {Rational} from '../../terms/rational.js';
import {atom, Compound, isInteger, PrologString, Variable, type Term} from '../../terms/term.js';
import {
	atomicText,
	expectCharacter,
	expectCode,
	listText,
	numberText,
	spell,
	textOf,
	type Spelling,
} from '../../terms/text.js';

/** Most text built-ins come in two kinds, one for atoms and one for strings. */
export type TextKind = {
	readonly read: (machine: Machine, term: Term) => string;
	readonly make: (text: string) => Term;
};

/** A rational as the atom that spells it under the flags of the moment. Any other term stays as it is. */
export function spelledOut({world}: Machine, term: Term): Term {
	return term instanceof Rational ? atom(numberText(term, world.exactDecimals)) : term;
}

/** The standard wants an atom where the default takes any atomic term. */
export const ATOM: TextKind = {
	read: (machine, term) =>
		machine.world.flags.iso ? expectAtom(term).name : atomicText(spelledOut(machine, term), 'atom'),
	make: atom,
};

export const STRING: TextKind = {
	read: (machine, term) => (term === NIL ? NIL.name : textOf(spelledOut(machine, term))),
	make: text => new PrologString(text),
};

/** A result that is already bound matches when it has the same text, whatever its type. */
export function unifyText(machine: Machine, kind: TextKind, term: Term, text: string): boolean {
	return term instanceof Variable ? machine.unify(term, kind.make(text)) : kind.read(machine, term) === text;
}

/** The standard wants the one spelling where the default takes either, or a string. */
export function spelledText(machine: Machine, term: Term, spelling: Spelling): string {
	if (machine.world.flags.iso) return listText(term, spelling);
	return term instanceof PrologString ? term.text : listText(term);
}

export function unifySpelling(machine: Machine, term: Term, text: string, spelling: Spelling): boolean {
	if (!(term instanceof Variable || term instanceof Compound)) return spelledText(machine, term, spelling) === text;
	if (term instanceof Compound) {
		const {items} = splitList(expectPartialList(term));
		if (machine.world.flags.iso)
			for (const item of items) optional(spelling === 'codes' ? expectCode : expectCharacter, item);
		else if (items.length > 0 && !(items[0] instanceof Variable)) spelling = isInteger(items[0]) ? 'codes' : 'chars';
	}

	machine.reserve(text.length);
	return machine.unify(term, spell(text, spelling));
}
