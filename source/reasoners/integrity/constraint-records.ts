/** A constraint as the text that a database keeps: JSON, with the declaration in standard syntax. */
import {rememberNames} from '../../blackboard/naming.js';
import {sourceNames} from '../../blackboard/proof.js';
import {relationsIn} from '../../knowledge/constraint-grammar.js';
import {definitionOf, type Constraint} from '../../knowledge/constraint.js';
import {Operators} from '../../syntax/operators.js';
import {readTerm, SyntaxFault} from '../../syntax/reader.js';
import {writeTerm} from '../../syntax/writer.js';
import {PrologError} from '../../terms/errors.js';
import {expectCompound} from '../../terms/expect.js';
import type {Functor, Term, Variable} from '../../terms/term.js';
import {repetitionsIn} from '../../terms/walk.js';

type Notes = Pick<Constraint, 'exactDecimals'> & {readonly origin: string; readonly doc?: string};

export type ConstraintRecord = Pick<Constraint, 'name' | 'body' | 'declaration'> &
	Notes & {readonly relations: readonly Functor[]};

export function writeRecord(declaration: Term, notes: Notes, exactDecimals: boolean): string {
	const names = namesFor(declaration);
	const text = writeTerm(declaration, {
		operators: standardOperators(exactDecimals),
		quoted: true,
		spacing: 'next_argument',
		variableName: variable => names.get(variable),
	});
	return JSON.stringify({declaration: text, ...notes});
}

/** Nothing, unless the text is a declaration that fits the grammar. Its decimals are read as the session's columns are. */
export function readRecord(text: string, exactDecimals: boolean): ConstraintRecord | undefined {
	try {
		const {declaration, origin, doc, exactDecimals: flag} = (JSON.parse(text) ?? {}) as Record<string, unknown>;
		if (typeof declaration !== 'string' || typeof origin !== 'string') return undefined;
		const {term, variables} = readTerm(declaration, {
			operators: standardOperators(exactDecimals),
			doubleQuotes: 'string',
		});
		rememberNames(variables);
		const {name, body} = definitionOf(expectCompound(term));
		const relations = relationsIn(body);
		const notes: Notes = {
			origin,
			doc: typeof doc === 'string' ? doc : undefined,
			exactDecimals: typeof flag === 'boolean' ? flag : undefined,
		};
		return relations && {name, body, declaration: term, relations, ...notes};
	} catch (error) {
		if (error instanceof SyntaxError || error instanceof SyntaxFault || error instanceof PrologError) return undefined;
		throw error;
	}
}

/** The session's own operators would mean nothing to the next. */
function standardOperators(exactDecimals: boolean): Operators {
	return Object.assign(new Operators(), {exactDecimals});
}

/** The source's names, where they would be read back as distinct variables. */
function namesFor(term: Term): Map<Variable, string> {
	const names = new Map<Variable, string>();
	const taken = new Set(['_']);
	for (const [variable, isRepeated] of repetitionsIn(term)) {
		let name = sourceNames.get(variable) ?? '_';
		if (!/^[\p{Lu}_][\p{L}\d_]*$/u.test(name)) name = '_';
		if (isRepeated || name !== '_') for (let count = taken.size; taken.has(name); count++) name = `V${count}`;
		taken.add(name);
		names.set(variable, name);
	}

	return names;
}
