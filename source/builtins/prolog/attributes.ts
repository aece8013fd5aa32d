import type {Machine} from '../../reasoners/backward/machine.js';
import {attributedLike, attributedVariablesOf, isAttributed} from '../../terms/attributes.js';
import {uninstantiationError} from '../../terms/errors.js';
import {expectAtom} from '../../terms/expect.js';
import {list} from '../../terms/lists.js';
import {EQUALS, NIL} from '../../terms/names.js';
import {compound, struct, Variable, type Atom, type Term} from '../../terms/term.js';
import {deterministic, mapping, type Family} from '../declare.js';

function change(machine: Machine, plain: Variable, edit: (attributes: Map<Atom, Term>) => void): boolean {
	const variable = plain.age < 0 ? plain : attributedLike(plain);
	if (variable !== plain) machine.bind(plain, variable);
	const before = variable.attributes;
	const after = new Map(before);
	edit(after);
	variable.attributes = after;
	if (variable === plain && -variable.age < machine.barrier) machine.onBacktrack(() => (variable.attributes = before));
	machine.world.knowledge.allowCoroutines();
	return true;
}

function unifiable(machine: Machine, left: Term, right: Term, unifier: Term): boolean {
	const pairs = machine.tentatively(() => {
		const base = machine.trail;
		if (!machine.unify(left, right)) return undefined;
		const found: Term[] = [];
		for (let entry = machine.trail; entry !== base; entry = entry!.previous)
			found.push(compound(EQUALS, [entry!.variable, entry!.value]));
		return found;
	});
	return pairs !== undefined && machine.unify(unifier, list(pairs));
}

export const attributes: Family = {
	title: 'Attributed variables',
	isSafe: true,
	effect: 'none',
	builtins: [
		deterministic(
			'put_attr(-Variable, +Module, +Value)',
			'Gives Variable an attribute until backtracking. Binding it then calls Module:attr_unify_hook(Value, Other).',
			(machine, variable, module, value) => {
				if (!(variable instanceof Variable)) throw uninstantiationError(variable);
				return change(machine, variable, attributes => attributes.set(expectAtom(module), value));
			},
		),
		deterministic(
			'get_attr(@Variable, +Module, -Value)',
			'Variable has that attribute.',
			(machine, variable, module, value) => {
				const found = isAttributed(variable) ? variable.attributes.get(expectAtom(module)) : undefined;
				return found !== undefined && machine.unify(value, found);
			},
		),
		deterministic(
			'get_attrs(@Variable, -Attributes)',
			'Attributes is att(Module, Value, More) for each attribute, ending in [].',
			(machine, variable, all) =>
				isAttributed(variable) &&
				machine.unify(
					all,
					[...variable.attributes].reduceRight((more: Term, entry) => struct('att', ...entry, more), NIL),
				),
		),
		deterministic(
			'del_attr(@Variable, +Module)',
			'Takes the attribute off until backtracking.',
			(machine, variable, module) =>
				!isAttributed(variable) || change(machine, variable, attributes => attributes.delete(expectAtom(module))),
		),
		deterministic('attvar(@Term)', 'Term is a variable with attributes.', (_, term) => isAttributed(term)),
		mapping('term_attvars(@Term, -Variables)', 'The attributed variables in Term and in their attributes.', term =>
			list(attributedVariablesOf(term)),
		),
		deterministic(
			'unifiable(@Left, @Right, -Unifier)',
			'Unifier lists, as Variable = Value, what unifying the terms would bind.',
			unifiable,
		),
	],
};
