import {eachOf, type Answers} from '../../reasoners/backward/enumerate.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {add} from '../../terms/arithmetic/numbers.js';
import {copyWithAttributes} from '../../terms/attributes.js';
import {copyTerm} from '../../terms/copy.js';
import {domainError, representationError, typeError} from '../../terms/errors.js';
import {
	expectAtom,
	expectBound,
	expectCompound,
	expectCount,
	expectInteger,
	expectPartialList,
} from '../../terms/expect.js';
import {cons, itemsOf, list} from '../../terms/lists.js';
import {NIL} from '../../terms/names.js';
import {blank, compound, Compound, isAtomic, struct, Variable, type Functor, type Term} from '../../terms/term.js';
import {atomicText} from '../../terms/text.js';
import {isGround, someSubterm, variablesOf} from '../../terms/walk.js';
import {deterministic, mapping, nondeterministic, withEffect, type Family} from '../declare.js';

function functorFor(machine: Machine, name: Term, arity: number): Functor {
	const checked = expectAtom(name);
	if (arity === 0) throw representationError('compound', 'a compound has at least one argument');
	machine.reserve(arity);
	return checked.functor(arity);
}

function withFreshArguments(functor: Functor): Compound {
	const term = blank(functor);
	for (let index = 0; index < functor.arity; index++) term.setArg(index, new Variable());
	return term;
}

function expectAtomic(term: Term): Term {
	if (expectBound(term) instanceof Compound) throw typeError('atomic', term);
	return term;
}

function nameAndArity(machine: Machine, term: Term, name: Term, arity: Term): boolean {
	if (term instanceof Compound) return machine.unify(name, term.functor.atom) && machine.unify(arity, term.arity);
	if (!(term instanceof Variable)) return machine.unify(name, term) && machine.unify(arity, 0);
	expectBound(arity);
	expectAtomic(name);
	const count = expectCount(arity);
	return machine.unify(term, count === 0 ? name : withFreshArguments(functorFor(machine, name, count)));
}

function compoundNameAndArity(machine: Machine, term: Term, name: Term, arity: Term): boolean {
	if (!(term instanceof Variable)) return nameAndArity(machine, expectCompound(term), name, arity);
	return machine.unify(term, withFreshArguments(functorFor(machine, name, expectCount(arity))));
}

function compoundNameAndArguments(machine: Machine, term: Term, name: Term, args: Term): boolean {
	if (term instanceof Variable) {
		const items = itemsOf(args);
		return machine.unify(term, compound(functorFor(machine, name, items.length), items));
	}

	const given = expectCompound(term);
	return machine.unify(name, given.functor.atom) && machine.unify(args, list(given.args));
}

function univ(machine: Machine, term: Term, parts: Term): boolean {
	if (!(term instanceof Variable)) {
		expectPartialList(parts);
		return machine.unify(parts, term instanceof Compound ? cons(term.functor.atom, list(term.args)) : cons(term, NIL));
	}

	const args = itemsOf(parts);
	const name = args.shift();
	if (name === undefined) throw domainError('non_empty_list', NIL);
	return machine.unify(
		term,
		args.length === 0 ? expectAtomic(name) : compound(functorFor(machine, name, args.length), args),
	);
}

function argument(machine: Machine, position: Term, term: Term, value: Term): boolean | Answers {
	const parent = expectCompound(term);
	if (position instanceof Variable && !machine.world.flags.iso) return eachArgument(machine, position, parent, value);
	const index = expectCount(position) - 1;
	return index >= 0 && index < parent.arity && machine.unify(value, parent.arg(index));
}

function eachArgument(machine: Machine, position: Variable, term: Compound, value: Term): Answers {
	return eachOf(1, term.arity, index => machine.unify(value, term.arg(index - 1)) && machine.unify(position, index));
}

function setArgument(machine: Machine, position: Term, term: Term, value: Term): boolean {
	const parent = expectCompound(term);
	const index = expectCount(position) - 1;
	if (index < 0 || index >= parent.arity) return false;
	// Not `arg`: the slot may hold a variable whose binding is undone later.
	const old = index < 3 ? [parent.first, parent.second, parent.third][index] : parent.rest![index - 3];
	machine.onBacktrack(() => parent.setArg(index, old));
	parent.setArg(index, value);
	return true;
}

function setArgumentForGood(machine: Machine, position: Term, term: Term, value: Term): boolean {
	const parent = expectCompound(term);
	const index = expectCount(position) - 1;
	if (index < 0 || index >= parent.arity) return false;
	const copy = copyWithAttributes(value);
	// The copy outlives the choice points that are older than its variables, so their bindings must be trailed.
	if (!isAtomic(copy) && !isGround(copy)) machine.keep();
	parent.setArg(index, copy);
	return true;
}

function termVariables(machine: Machine, term: Term, variables: Term): boolean {
	expectPartialList(variables);
	return machine.unify(variables, list(variablesOf(term)));
}

function numberVariables(machine: Machine, term: Term, start: Term, end: Term): boolean {
	let number = expectInteger(start);
	for (const variable of variablesOf(term)) {
		if (!machine.unify(variable, struct('$VAR', number))) return false;
		number = add(number, 1);
	}

	return machine.unify(end, number);
}

/** FNV-1a over the first thousand subterms. Programs may store it, so it is apart from the hash of `Variant`. */
function hashOf(term: Term): number {
	let hash = 0x81_1c_9d_c5;
	let count = 0;
	someSubterm(term, subterm => {
		const text = subterm instanceof Compound ? `${subterm.name}/${subterm.arity}` : `${atomicText(subterm)} `;
		for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x1_00_01_93);
		return ++count === 1000;
	});
	return (hash ^ (hash >>> 24)) & 0xff_ff_ff;
}

export const construction: Family = {
	title: 'Making terms and taking them apart',
	isSafe: true,
	effect: 'none',
	builtins: [
		deterministic('functor(?Term, ?Name, ?Arity)', 'Term has this Name and Arity arguments.', nameAndArity),
		nondeterministic(
			'arg(?Position, +Compound, ?Argument)',
			'Argument is at Position in Compound, counting from 1.',
			argument,
		),
		deterministic('=..(?Term, ?List)', 'List is the name of Term followed by its arguments.', univ),
		deterministic(
			'compound_name_arity(?Compound, ?Name, ?Arity)',
			'Like functor/3, for compounds only.',
			compoundNameAndArity,
		),
		deterministic(
			'compound_name_arguments(?Compound, ?Name, ?Arguments)',
			'Compound has this Name and this list of Arguments.',
			compoundNameAndArguments,
		),
		mapping('copy_term(@Term, ?Copy)', 'Copy is Term with new variables, which carry the same constraints.', term =>
			copyWithAttributes(term),
		),
		mapping('copy_term_nat(@Term, ?Copy)', 'Copy is Term with new variables, which carry no constraints.', copyTerm),
		mapping('duplicate_term(@Term, ?Copy)', 'Like copy_term/2: setarg/3 on Copy never changes Term.', term =>
			copyWithAttributes(term),
		),
		...[
			deterministic(
				'setarg(+Position, +Compound, ?Value)',
				'Replaces an argument of Compound, until backtracking restores it.',
				setArgument,
			),
			deterministic(
				'nb_setarg(+Position, +Compound, @Value)',
				'Replaces an argument of Compound with a copy of Value, which backtracking leaves in place.',
				setArgumentForGood,
			),
		].map(builtin => withEffect('updates', builtin)),
		deterministic(
			'term_variables(@Term, ?Variables)',
			'Variables lists the variables of Term, in order of first appearance.',
			termVariables,
		),
		deterministic(
			'term_variables(@Term, ?Variables, ?Tail)',
			'Like term_variables/2, with a list that ends in Tail.',
			(machine, term, variables, tail) => machine.unify(variables, list(variablesOf(term), tail)),
		),
		deterministic('numbervars(?Term)', 'Like numbervars/3, starting from 0.', (machine, term) =>
			numberVariables(machine, term, 0, new Variable()),
		),
		deterministic(
			'numbervars(?Term, +Start, -End)',
			"Binds the variables of Term to '$VAR'(N), for N from Start to just below End. These print as A, B and so on.",
			numberVariables,
		),
		deterministic(
			'term_hash(@Term, -Hash)',
			'Hash is a 24-bit integer that equal terms share. It stays unbound unless Term is ground.',
			(machine, term, hash) => !isGround(term) || machine.unify(hash, hashOf(term)),
		),
	],
};
