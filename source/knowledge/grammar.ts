/**
 * Grammar rules as clauses.
 *
 *   greeting --> [hello], name.   →   greeting([hello|S1], S) :- name(S1, S).
 */
import {mapVariables} from '../terms/copy.js';
import {typeError} from '../terms/errors.js';
import {expectCallable} from '../terms/expect.js';
import {itemsOf, list} from '../terms/lists.js';
import {AND, BRACES, COLON, CONS, CUT, EQUALS, IF, NECK, NIL, NOT, OR, SOFT_IF} from '../terms/names.js';
import {
	argsOf,
	callable,
	compound,
	deref,
	functor,
	functorOf,
	hasFunctor,
	PrologString,
	struct,
	Variable,
} from '../terms/term.js';
import type {Compound, Term} from '../terms/term.js';
import {codeList} from '../terms/text.js';
import {isCyclic} from '../terms/walk.js';

export const GRAMMAR_RULE = functor('-->', 2);
const BAR = functor('|', 2);

/** The clause shares the rule's variables. */
export function translateRule(rule: Compound): Term {
	const [left, whole] = rule.args;
	const [nonTerminal, pushback] = hasFunctor(left, AND) ? left.args : [left];
	const end = new Variable();
	const middle = pushback === undefined ? end : new Variable();

	// Terminals at the start go in the head, where an index can see them.
	const [first, rest] = hasFunctor(whole, AND) ? whole.args : [whole];
	const opening = terminalsOf(first);
	const body = opening === undefined ? whole : rest;
	const start = body === undefined ? middle : new Variable();
	const head = extend(nonTerminal, list(opening ?? [], start), end);

	const goals = body === undefined ? [] : [translateBody(body, start, middle)];
	if (pushback !== undefined)
		goals.push(compound(EQUALS, [end, list(terminalsOf(pushback) ?? itemsOf(pushback), middle)]));
	return goals.length === 0 ? head : compound(NECK, [head, goals.length === 1 ? goals[0] : compound(AND, goals)]);
}

/** The goal that parses a body from `start` to `end`. It shares the body's variables. */
export function translateBody(body: Term, start: Term, end: Term): Term {
	// Each part is a hole at first and is filled in from this queue, as a body may be any length.
	const holes: [Variable, Term, Term, Term][] = [];
	const later = (part: Term, from: Term, to: Term): Term =>
		holes[holes.push([new Variable(), deref(part), from, to]) - 1][0];

	const translate = (part: Term, from: Term, to: Term): Term => {
		const thenSame = (goal: Term): Term => compound(AND, [goal, compound(EQUALS, [from, to])]);
		const terminals = terminalsOf(part);
		if (terminals !== undefined) return compound(EQUALS, [from, list(terminals, to)]);
		if (part instanceof Variable) return struct('phrase', part, from, to);
		if (part === CUT) return thenSame(CUT);
		if (hasFunctor(part, BRACES)) return thenSame(part.first);
		if (hasFunctor(part, NOT)) return thenSame(compound(NOT, [later(part.first, from, new Variable())]));
		if (hasFunctor(part, COLON)) return compound(COLON, [part.first, later(part.second, from, to)]);
		if (hasFunctor(part, OR) || hasFunctor(part, BAR))
			return compound(OR, [later(part.first, from, to), later(part.second, from, to)]);
		if (!hasFunctor(part, AND) && !hasFunctor(part, IF) && !hasFunctor(part, SOFT_IF)) return extend(part, from, to);
		const between = new Variable();
		return compound(part.functor, [later(part.first, from, between), later(part.second, between, to)]);
	};

	const goal = translate(deref(body), start, end);
	if (holes.length === 0) return goal;
	if (isCyclic(body)) throw typeError('acyclic_term', body);
	for (const [hole, ...part] of holes) hole.binding = translate(...part);
	return mapVariables(goal, variable => variable);
}

function terminalsOf(term: Term): Term[] | undefined {
	if (term instanceof PrologString) return itemsOf(codeList(term.text));
	return term === NIL || hasFunctor(term, CONS) ? itemsOf(term) : undefined;
}

function extend(nonTerminal: Term, start: Term, end: Term): Term {
	const [module, plain] = hasFunctor(nonTerminal, COLON) ? nonTerminal.args : [undefined, nonTerminal];
	const term = expectCallable(plain);
	const goal = callable(functorOf(term).atom, [...argsOf(term), start, end]);
	return module === undefined ? goal : compound(COLON, [module, goal]);
}
