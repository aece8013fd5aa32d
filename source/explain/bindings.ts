import {MEMBER, relatorOf} from '../knowledge/constraint-syntax.js';
import {ARGUMENT_PRIORITY, type Operators} from '../syntax/operators.js';
import {writeTerm} from '../syntax/writer.js';
import {list} from '../terms/lists.js';
import {hasFunctor, Variable, type Term} from '../terms/term.js';
import {isLargerThan, nameVariables} from './term-text.js';

type Bindings = ReadonlyMap<string, Term>;

const PLAIN_CELLS = 2000;
const SHORT_DEPTH = 30;
/** That of an operand of `=`. */
export const VALUE_PRIORITY = 699;

/** `X = bob, dif(Y,a)`, or `true`. A variable that is left unbound shows only by being the same as another. */
export function bindingsText(
	bindings: Bindings,
	residual: readonly Term[],
	operators: Operators,
	shorten: boolean,
): string {
	const {owners, write} = answerWriter(bindings, residual, operators, shorten);
	const parts = [...bindings].flatMap(([name, value]) => {
		if (value instanceof Variable) return owners.get(value) === name ? [] : `${owners.get(value)} = ${name}`;
		return `${name} = ${write(value, VALUE_PRIORITY)}`;
	});
	return [...parts, ...residual.map(goal => write(goal, ARGUMENT_PRIORITY))].join(', ') || 'true';
}

/** Among constraints, `X = Y` is one too, even when it is the only one. */
export function residualTexts(
	{bindings, residual, isConstrained}: {bindings: Bindings; residual: readonly Term[]; isConstrained: boolean},
	operators: Operators,
): string[] {
	if (residual.length === 0 && !isConstrained) return [];
	const {owners, write} = answerWriter(bindings, residual, operators, false);
	const aliases = [...bindings].filter(([name, value]) => value instanceof Variable && owners.get(value) !== name);
	return [
		...aliases.map(([name, value]) => `${owners.get(value)} = ${name}`),
		...residual.map(goal => write(goal, ARGUMENT_PRIORITY)),
	];
}

/** The first of the query's variables to have a value gives that value its name, where it is unbound or cyclic. */
function answerWriter(
	bindings: Bindings,
	residual: readonly Term[],
	operators: Operators,
	shorten: boolean,
): {owners: ReadonlyMap<Term, string>; write: (term: Term, priority: number) => string} {
	const owners = new Map<Term, string>();
	for (const [name, value] of bindings) if (typeof value === 'object' && !owners.has(value)) owners.set(value, name);
	const nameOf = (part: Term): string | undefined => owners.get(part);
	const variableName = nameVariables(list([...bindings.values(), ...residual]), nameOf, bindings.keys());
	const write = (term: Term, priority: number): string => {
		const maxDepth = shorten && isLargerThan(PLAIN_CELLS, term) ? SHORT_DEPTH : 0;
		return writeTerm(term, {
			operators,
			quoted: true,
			numberVars: true,
			priority,
			spacing:
				priority === ARGUMENT_PRIORITY && (relatorOf(term) || hasFunctor(term, MEMBER)) ? 'generous' : 'standard',
			maxDepth,
			variableName,
			cycleName: nameOf,
		});
	};

	return {owners, write};
}
