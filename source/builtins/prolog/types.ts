import {fractionOf} from '../../terms/arithmetic/fractions.js';
import {isList} from '../../terms/lists.js';
import {
	Atom,
	Compound,
	Float,
	integer,
	isAtomic,
	isCallable,
	isExact,
	isInteger,
	isNumeric,
	PrologString,
	Variable,
} from '../../terms/term.js';
import {isCyclic, isGround} from '../../terms/walk.js';
import {deterministic, type Family} from '../declare.js';

export const typeTests: Family = {
	title: 'Type tests',
	isSafe: true,
	effect: 'none',
	builtins: [
		deterministic('var(@Term)', 'Term is an unbound variable.', (_, term) => term instanceof Variable),
		deterministic('nonvar(@Term)', 'Term is not an unbound variable.', (_, term) => !(term instanceof Variable)),
		deterministic('atom(@Term)', 'Term is an atom.', (_, term) => term instanceof Atom),
		deterministic('number(@Term)', 'Term is an integer, a rational or a float.', (_, term) => isNumeric(term)),
		deterministic('integer(@Term)', 'Term is an integer.', (_, term) => isInteger(term)),
		deterministic('rational(@Term)', 'Term is an integer or a fraction, such as 1r3.', (_, term) => isExact(term)),
		deterministic(
			'rational(@Term, ?Numerator, ?Denominator)',
			'Term is the rational Numerator / Denominator, in lowest terms.',
			(machine, term, top, bottom) => {
				if (!isExact(term)) return false;
				const {numerator, denominator} = fractionOf(term);
				return machine.unify(top, integer(numerator)) && machine.unify(bottom, integer(denominator));
			},
		),
		deterministic('float(@Term)', 'Term is a float.', (_, term) => term instanceof Float),
		deterministic('string(@Term)', 'Term is a string.', (_, term) => term instanceof PrologString),
		deterministic('atomic(@Term)', 'Term is an atom, a number or a string.', (_, term) => isAtomic(term)),
		deterministic('compound(@Term)', 'Term has a name and arguments.', (_, term) => term instanceof Compound),
		deterministic('callable(@Term)', 'Term is an atom or a compound.', (_, term) => isCallable(term)),
		deterministic('is_list(@Term)', 'Term is a list that ends in [].', (_, term) => isList(term)),
		deterministic('ground(@Term)', 'Term holds no unbound variable.', (_, term) => isAtomic(term) || isGround(term)),
		deterministic('cyclic_term(@Term)', 'Term, or a part of it, contains itself.', (_, term) => isCyclic(term)),
		deterministic('acyclic_term(@Term)', 'No part of Term contains itself.', (_, term) => !isCyclic(term)),
	],
};
