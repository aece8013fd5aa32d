import {solve} from '../../reasoners/backward/interpreter.js';
import type {Machine} from '../../reasoners/backward/machine.js';
import {compareTerms, identical, isVariant} from '../../terms/compare.js';
import {expectOneOf} from '../../terms/expect.js';
import {matchPattern} from '../../terms/match.js';
import {atom, sameBoxed, struct, Variable, type Term} from '../../terms/term.js';
import {variablesOf} from '../../terms/walk.js';
import {control, deterministic, type Builtin, type Family} from '../declare.js';

const ORDER_NAMES = ['<', '=', '>'];
const ORDERS = ORDER_NAMES.map(name => atom(name));

function compare(machine: Machine, order: Term, left: Term, right: Term): boolean {
	if (!(order instanceof Variable)) expectOneOf('order', ORDER_NAMES, order);
	return machine.unify(order, ORDERS[compareTerms(left, right) + 1]);
}

function comparison(name: string, relation: string, holds: (order: number) => boolean): Builtin {
	const help = `Left ${relation} Right in the standard order of terms.`;
	return deterministic(`${name}(@Left, @Right)`, help, (_, left, right) => holds(compareTerms(left, right)));
}

function subsumes(general: Term, specific: Term): boolean {
	// The variables of the specific term may stand only for themselves.
	const fixed = new Map<Variable, Term>(variablesOf(specific).map(variable => [variable, variable]));
	return matchPattern(general, specific, fixed) !== undefined;
}

export const unification: Family = {
	title: 'Unification and comparison',
	isSafe: true,
	effect: 'none',
	builtins: [
		deterministic('=(?Left, ?Right)', 'Unifies Left with Right.', (machine, left, right) => machine.unify(left, right)),
		control('\\=(@Left, @Right)', 'Left and Right do not unify.', (machine, [left, right], next) => {
			if (!machine.canUnify(left, right)) return next;
			// A goal that the unification wakes may yet refuse it.
			return machine.world.knowledge.hasCoroutines
				? solve(machine, struct('\\+', struct('=', left, right)), next, null, machine.world.knowledge.library)
				: null;
		}),
		deterministic(
			'unify_with_occurs_check(?Left, ?Right)',
			'Unifies Left with Right, unless that would make a cyclic term.',
			(machine, left, right) => machine.unifyWithOccursCheck(left, right),
		),
		deterministic('==(@Left, @Right)', 'Left and Right are identical.', (_, left, right) => identical(left, right)),
		deterministic(
			'\\==(@Left, @Right)',
			'Left and Right are not identical.',
			(_, left, right) => !identical(left, right),
		),
		comparison('@<', 'comes before', order => order < 0),
		comparison('@=<', 'does not come after', order => order <= 0),
		comparison('@>', 'comes after', order => order > 0),
		comparison('@>=', 'does not come before', order => order >= 0),
		deterministic(
			'compare(?Order, @Left, @Right)',
			'Order is <, = or > by the standard order: variables, numbers, strings, atoms, compounds.',
			compare,
		),
		deterministic(
			'=@=(@Left, @Right)',
			'Left and Right are the same but for the names of their variables.',
			(_, left, right) => isVariant(left, right),
		),
		deterministic(
			'\\=@=(@Left, @Right)',
			'Left and Right differ in more than the names of their variables.',
			(_, left, right) => !isVariant(left, right),
		),
		deterministic(
			'subsumes_term(@General, @Specific)',
			'Binding variables of General alone could make it identical to Specific.',
			(_, general, specific) => subsumes(general, specific),
		),
		deterministic(
			'?=(@Left, @Right)',
			'No further binding can change whether Left and Right are identical.',
			(machine, left, right) => identical(left, right) || !machine.canUnify(left, right),
		),
		deterministic(
			'same_term(@Left, @Right)',
			'Left and Right are one term, so that setarg/3 on either changes both.',
			(_, left, right) => left === right || sameBoxed(left, right),
		),
	],
};
