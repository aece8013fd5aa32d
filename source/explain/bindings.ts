import type {Operators} from '../syntax/operators.js';
import {writeTerm} from '../syntax/writer.js';
import {list} from '../terms/lists.js';
import {Variable, type Term} from '../terms/term.js';
import {isLargerThan, nameVariables} from './term-text.js';

const PLAIN_CELLS = 2000;
const SHORT_DEPTH = 30;
/** That of an operand of `=`. */
const VALUE_PRIORITY = 699;

/** `X = bob, Y = [1,2]`, or `true`. A variable that is left unbound shows only by being the same as another. */
export function bindingsText(bindings: ReadonlyMap<string, Term>, operators: Operators, shorten: boolean): string {
	const owners = new Map<Term, string>();
	for (const [name, value] of bindings) if (typeof value === 'object' && !owners.has(value)) owners.set(value, name);
	const variableName = nameVariables(list([...bindings.values()]), variable => owners.get(variable), bindings.keys());

	const parts = [...bindings].flatMap(([name, value]) => {
		if (value instanceof Variable) return owners.get(value) === name ? [] : `${owners.get(value)} = ${name}`;
		const maxDepth = shorten && isLargerThan(PLAIN_CELLS, value) ? SHORT_DEPTH : 0;
		const cycleName = (part: Term): string | undefined => owners.get(part);
		return `${name} = ${writeTerm(value, {operators, quoted: true, numberVars: true, priority: VALUE_PRIORITY, maxDepth, variableName, cycleName})}`;
	});
	return parts.length === 0 ? 'true' : parts.join(', ');
}
