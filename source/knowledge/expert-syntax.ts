/** The terms that `library(expert)` adds to the language. */
import {toDouble} from '../terms/arithmetic/numbers.js';
import {conjunction, conjuncts} from '../terms/connectives.js';
import {mapVariables} from '../terms/copy.js';
import {domainError, instantiationError, typeError} from '../terms/errors.js';
import {expectAtom, expectCallable, expectInteger, mismatch} from '../terms/expect.js';
import {BRACES, CUT, NECK, NOT, OLD_NOT} from '../terms/names.js';
import {
	atom,
	compound,
	Float,
	functor,
	functorOf,
	hasFunctor,
	isCallable,
	isNumeric,
	Variable,
	type Compound,
	type Term,
} from '../terms/term.js';
import {variablesOf} from '../terms/walk.js';
import {Clause, isConnective, toBody, type Source} from './clause.js';
import type {Action, ForwardRule} from './forward-rule.js';
import {labels, type Label} from './labels.js';
import type {Module} from './module.js';
import {isStandard} from './standard.js';

export const FORWARD_RULE = functor('==>', 2);
const CF = functor('cf', 2);
const NAMED = functor('::', 2);
const PRIORITY = functor('priority', 2);

/** The parts of `Name :: Head cf Factor`, of which only the head need be there. */
export type WrittenHead = {readonly name?: Term; readonly head: Term; readonly factor?: Term};

export function splitLabel(term: Term): WrittenHead {
	const [name, weighted] = hasFunctor(term, NAMED) ? term.args : [undefined, term];
	const [head, factor] = hasFunctor(weighted, CF) ? weighted.args : [weighted];
	return {name, head, factor};
}

/** `Name :: Head cf Factor :- Body` as a plain clause and its label, if it has either part. */
export function withoutLabel(term: Term): {term: Term; label: Label} | undefined {
	const [left, body] = hasFunctor(term, NECK) ? term.args : [term];
	const {name, head, factor} = splitLabel(left);
	if (name === undefined && factor === undefined) return undefined;
	if (name !== undefined && hasFunctor(name, PRIORITY))
		throw domainError('rule_name', name, 'only a forward rule has a priority');
	const label = {
		name: name === undefined ? undefined : expectAtom(name).name,
		factor: factor === undefined ? undefined : expectFactor(factor),
	};
	return {term: body === undefined ? head : compound(NECK, [head, body]), label};
}

/** The head of a clause as it was written. */
export function labelledHead(clause: Clause): Term {
	const {name, factor} = labels.get(clause) ?? {};
	const head = factor === undefined ? clause.head : compound(CF, [clause.head, new Float(factor)]);
	return name === undefined ? head : compound(NAMED, [atom(name), head]);
}

export function expectFactor(term: Term): number {
	if (!isNumeric(term)) throw mismatch('number', term);
	const factor = toDouble(term);
	if (!(Math.abs(factor) <= 1)) throw domainError('certainty_factor', term, 'it lies between -1 and 1');
	return factor;
}

export function toForwardRule(term: Compound, module: Module, source?: Source): ForwardRule {
	const [title, left] = hasFunctor(term.arg(0), NAMED) ? (term.arg(0) as Compound).args : [undefined, term.arg(0)];
	const [name, priority] = title !== undefined && hasFunctor(title, PRIORITY) ? title.args : [title, 0];

	const bound = new Set<Variable>();
	const conditions = conjuncts(left).map(condition => {
		if (condition === CUT) throw domainError('condition', condition, 'a forward rule has no cut');
		if (!hasFunctor(condition, NOT) && !hasFunctor(condition, OLD_NOT)) {
			for (const variable of variablesOf(condition)) bound.add(variable);
			return condition;
		}

		// A variable that a negation meets first is its own, so that the conditions can be matched in any order.
		const own = new Map(
			variablesOf(condition).map(variable => [variable, bound.has(variable) ? variable : new Variable()]),
		);
		return mapVariables(condition, variable => own.get(variable)!);
	});

	const actions = conjuncts(term.arg(1)).map(action => toAction(action, bound));
	const head = actions.find(({kind}) => kind === 'conclude')?.term ?? compound(BRACES, [actions[0].term]);
	const body = toBody(conjunction(conditions));
	const clause = new Clause(expectCallable(head), body, source);
	if (name !== undefined) labels.set(clause, {name: expectAtom(name).name});
	return {clause, actions, priority: Number(expectInteger(priority)), module};
}

function toAction(term: Term, bound: Set<Variable>): Action {
	if (hasFunctor(term, BRACES)) {
		for (const variable of variablesOf(term)) bound.add(variable);
		return {kind: 'do', term: term.arg(0)};
	}

	if (hasFunctor(term, CF)) throw domainError('conclusion', term, 'only a backward rule has a certainty factor');
	if (isConnective(term) || hasFunctor(term, NOT) || (isCallable(term) && isStandard(functorOf(term))))
		throw typeError('fact', term, 'a goal to run goes in braces');
	expectCallable(term);
	if (!variablesOf(term).every(variable => bound.has(variable)))
		throw instantiationError('each variable of a conclusion must get its value from a condition');
	return {kind: 'conclude', term};
}
