/**
 * Magic sets: rewrites rules to derive only what calls with bound arguments need.
 *
 *   path(X, Y) ← edge(X, Z), path(Z, Y)   →   path·bf(X, Y) ← ?path·bf(X), edge(X, Z), path·bf(Z, Y)
 *                                             ?path·bf(Z) ← ?path·bf(X), edge(X, Z)
 *
 * What stands under a negation or an aggregate is left whole, since demand there could make a cycle through it.
 */
import type {Predicate} from '../../knowledge/module.js';
import type {Term, Variable} from '../../terms/term.js';
import {variablesOf} from '../../terms/walk.js';
import {orderJoins} from './optimise.js';
import type {Program} from './program.js';
import {nameOf, variablesIn, type Atom, type Literal, type Name, type Rule} from './rules.js';

export function withDemand(
	program: Program,
	root: Predicate,
	adornment: string,
	sizeOf: (name: Name) => number,
): Rule[] {
	const wanted = new Set([nameOf(root, 'derived', adornment)]);
	const rules: Rule[] = [];
	for (const name of wanted) {
		for (const rule of program.rules.get(name.predicate)!) {
			const head = {...rule.head, name};
			const demand = demandFor(head);
			const bound = new Set(variablesIn(demand));
			// A value that arithmetic has made could be demanded without end.
			const computed = new Set<Variable>();
			const earlier: Literal[] = [demand];
			const adorned = new Map<Literal, Atom>();
			for (const literal of orderJoins(rule.body, bound, sizeOf)) {
				const isKnown = (arg: Term): boolean =>
					variablesOf(arg).every(variable => bound.has(variable) && !computed.has(variable));
				if (literal.kind === 'atom' && literal.name.kind === 'derived' && literal.args.some(isKnown)) {
					const modes = literal.args.map(arg => (isKnown(arg) ? 'b' : 'f')).join('');
					const call = {...literal, name: nameOf(literal.name.predicate, 'derived', modes)};
					if (!isSame(demandFor(call), demand)) rules.push({head: demandFor(call), body: [...earlier]});
					wanted.add(call.name);
					adorned.set(literal, call);
				}

				earlier.push(adorned.get(literal) ?? literal);
				const computes = literal.kind !== 'atom' && !(literal.kind === 'builtin' && literal.goal.name === '=');
				for (const variable of variablesIn(literal)) {
					if (computes && !bound.has(variable)) computed.add(variable);
					bound.add(variable);
				}
			}

			rules.push({...rule, head, body: [demand, ...rule.body.map(literal => adorned.get(literal) ?? literal)]});
		}
	}

	return rules;
}

function demandFor({name, args}: Atom): Atom {
	return {
		kind: 'atom',
		name: nameOf(name.predicate, 'demand', name.adornment),
		args: args.filter((_, index) => name.adornment![index] === 'b'),
	};
}

function isSame(a: Atom, b: Atom): boolean {
	return a.name === b.name && a.args.every((arg, index) => arg === b.args[index]);
}
