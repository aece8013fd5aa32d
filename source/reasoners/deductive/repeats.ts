/**
 * Outside a .dl file an aggregate counts a fact as often as it is stated. A relation is a set, so the aggregate reads one
 * with a last column that tells the repeats apart. Untabled rules are counted as a set only if each row has one derivation.
 *
 *   γ[sum P](sale(S, P))   →   γ[sum P](sale(S, P, _))
 */
import type {Predicate} from '../../knowledge/module.js';
import {argsOf, Variable} from '../../terms/term.js';
import {Relation} from './memory/relation.js';
import {Symbols} from './memory/symbols.js';
import {nameOf, type Body, type Literal, type Name, type Rule} from './rules.js';
import {NotDatalog} from './translate.js';

export function numberRepeats(rule: Rule): Rule {
	return rule.head.name.predicate.isDatalog ? rule : {...rule, body: numbered(rule.body, false)};
}

function numbered(body: Body, isCounted: boolean): Body {
	return body.map(literal => {
		if ('alternatives' in literal)
			return {...literal, alternatives: literal.alternatives.map(inner => numbered(inner, counts(literal)))};
		if (!isCounted || literal.kind !== 'atom') return literal;
		const {predicate, kind} = literal.name;
		if (kind !== 'facts' || !mayRepeat(predicate)) return literal;
		return {...literal, name: nameOf(predicate, 'numbered facts'), args: [...literal.args, new Variable()]};
	});
}

/** Whether a repeated solution of its goal would change its result. */
function counts(literal: Literal): boolean {
	return literal.kind === 'aggregate' && literal.operation !== 'min' && literal.operation !== 'max';
}

/** The relations whose rows a rule counts or adds up as Prolog would, with their repeats. */
export function countedBy({head, body, clause}: Rule): Name[] {
	return clause && !head.name.predicate.isDatalog ? counted(body, false) : [];
}

function counted(body: Body, isCounted: boolean): Name[] {
	return body.flatMap(literal => {
		if (literal.kind === 'atom') return isCounted ? [literal.name] : [];
		return 'alternatives' in literal ? literal.alternatives.flatMap(inner => counted(inner, counts(literal))) : [];
	});
}

export function repeatsCounted({predicate}: Name): NotDatalog {
	return new NotDatalog(predicate, undefined, 'is not tabled, and an aggregate must count its repeats');
}

const repeats = new WeakMap<Predicate, {readonly version: number; readonly hasRepeats: boolean}>();

export function mayRepeat(predicate: Predicate): boolean {
	const {isTabled, clauses, version, functor} = predicate;
	if (isTabled || clauses.hasRules) return !isTabled;
	if (repeats.get(predicate)?.version !== version) {
		const [rows, symbols] = [new Relation(functor.arity), new Symbols()];
		const hasRepeats = clauses.all().some(({head}) => !rows.add(rows, ...argsOf(head).map(arg => symbols.idOf(arg))));
		repeats.set(predicate, {version, hasRepeats});
	}

	return repeats.get(predicate)!.hasRepeats;
}
