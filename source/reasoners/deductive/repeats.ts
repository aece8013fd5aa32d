/**
 * Outside a .dl file an aggregate counts a fact as often as it is stated. A relation is a set, so the aggregate reads one
 * with a last column that tells the repeats apart.
 *
 *   γ[sum P](sale(S, P))   →   γ[sum P](sale(S, P, _))
 */
import type {Predicate} from '../../knowledge/module.js';
import {argsOf, Variable} from '../../terms/term.js';
import {Relation} from './memory/relation.js';
import {Symbols} from './memory/symbols.js';
import {nameOf, type Body, type Literal, type Rule} from './rules.js';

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
export function counts(literal: Literal): boolean {
	return literal.kind === 'aggregate' && literal.operation !== 'min' && literal.operation !== 'max';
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
