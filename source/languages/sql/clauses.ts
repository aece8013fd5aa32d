/** Branches to clauses, with variables named after the columns that they stand for. */
import type {Clause, Source} from '../../knowledge/clause.js';
import type {Place} from '../../syntax/diagnostic.js';
import {freshVariables, mapVariables} from '../../terms/copy.js';
import {NECK, TRUE} from '../../terms/names.js';
import {argsOf, compound, deref, struct, Variable, type Compound, type Term} from '../../terms/term.js';
import {repetitionsIn} from '../../terms/walk.js';
import {meanings} from './body.js';
import type {Branch, Relation} from './scope.js';

export type Rule = Source & {readonly head: Compound; readonly body: Term; readonly isAssumed?: boolean};

/** A relation that can have no rows still needs a clause, to exist. */
export function rulesOf({name, columns}: Relation, branches: readonly Branch[]): Rule[] {
	const possible = branches.filter(({body}) => !body.isImpossible);
	return (possible.length > 0 ? possible : branches.slice(0, 1)).map(({body, outputs, place, isAssumed}) => {
		const args = outputs.map(({value}) => deref(value.term));
		for (const [index, arg] of args.entries())
			if (arg instanceof Variable && !meanings.has(arg)) meanings.set(arg, columns[index].name);
		return {...detached(struct(name, ...args), body.goal, place), isAssumed};
	});
}

/** A clause that did not come from SQL, as one of a copy of its relation. */
export function renamed(clause: Clause, name: string, otherwise: Place): Rule {
	for (const [meaning, variable] of clause.variables ?? []) meanings.set(variable, meaning);
	return detached(struct(name, ...argsOf(clause.head)), clause.body, clause.place ?? otherwise);
}

function detached(head: Compound, body: Term, place: Place): Rule {
	const clause = compound(NECK, [head, body]);
	const fresh = freshVariables();
	const variables = new Map<string, Variable>();
	for (const [variable, isRepeated] of repetitionsIn(clause))
		if (isRepeated) nameAfter(meanings.get(variable) ?? '', fresh(variable) as Variable, variables);

	const copy = mapVariables(clause, fresh) as Compound;
	return {head: copy.arg(0) as Compound, body: copy.arg(1), place, variables};
}

/** Enters a variable among the named: that of `unit_price` is `UnitPrice`, or else `UnitPrice2`. */
export function nameAfter(column: string, variable: Variable, named: Map<string, Variable>): Variable {
	const capitalised = column.replaceAll(/(?:^|[_ ]+)(.)/gu, (_, letter: string) => letter.toUpperCase());
	const stem = /^\p{Lu}[\p{L}\p{N}]*/u.exec(capitalised)?.[0] ?? 'Value';
	let name = stem;
	for (let number = 2; named.has(name); number++) name = stem + number;
	named.set(name, variable);
	return variable;
}

export function termOf({head, body}: Rule): Term {
	return body === TRUE ? head : compound(NECK, [head, body]);
}
