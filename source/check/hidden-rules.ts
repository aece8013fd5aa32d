/**
 * Rules behind a clause that matches all that they do and cuts at once.
 *
 *   rate(_, low) :- !.   hides   rate(gold, low) :- …
 */
import type {Clause} from '../knowledge/clause.js';
import type {Predicate} from '../knowledge/module.js';
import {matchPattern} from '../terms/match.js';
import {AND, CUT} from '../terms/names.js';
import {argsOf, hasFunctor, Variable} from '../terms/term.js';
import type {Program, Rule} from './program.js';

/** Each hidden rule, and why. */
export function hiddenRules(program: Program): Map<Rule, string> {
	const hidden = new Map<Rule, string>();
	const cutting = new Set<Predicate>();
	const catchAlls = new Map<Predicate, Clause>();
	for (const rule of program.rules) {
		const {clause, predicate} = rule;
		if (predicate === undefined || program.isOpen(predicate)) continue;
		const hides = (other: Clause): boolean =>
			other.order < clause.order && cutsAtOnce(other) && matchPattern(other.head, clause.head) !== undefined;
		const earlier =
			cutting.has(predicate) && (catchAlls.get(predicate) ?? program.clausesFor(predicate, clause.head)?.find(hides));
		if (earlier) hidden.set(rule, `${program.phraser.rule(earlier)} matches first, and cuts`);
		else if (cutsAtOnce(clause)) {
			cutting.add(predicate);
			if (matchesAnything(clause)) catchAlls.set(predicate, clause);
		}
	}

	return hidden;
}

function cutsAtOnce({body}: Clause): boolean {
	while (hasFunctor(body, AND)) body = body.arg(0);
	return body === CUT;
}

function matchesAnything({head}: Clause): boolean {
	const args = argsOf(head);
	return args.every(arg => arg instanceof Variable) && new Set(args).size === args.length;
}
