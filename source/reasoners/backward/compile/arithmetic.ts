/** Arithmetic in line. Each operation tries small integers, and hands anything else to the general one. */
import {Shape, type Template} from '../../../knowledge/template.js';
import {evaluable} from '../../../terms/arithmetic/evaluables.js';
import type {Scope} from './scope.js';
import {build, resolved} from './terms.js';

/** When two numbers need no more than a JavaScript operator, and what that gives. `r` names the result. */
type Shortcut = (a: string, b: string, r: string) => [applies: string, result: string];

const safe = (expression: string, r: string): [string, string] => [
	`(${r} = ${expression}) <= ${Number.MAX_SAFE_INTEGER} && ${r} >= ${Number.MIN_SAFE_INTEGER}`,
	r,
];
const isWord = (a: string): string => `(${a} | 0) === ${a}`;
const bitwise =
	(operator: string): Shortcut =>
	(a, b) => [`${isWord(a)} && ${isWord(b)}`, `${a} ${operator} ${b}`];

const SHORTCUTS = new Map<string, Shortcut>([
	['+/2', (a, b, r) => safe(`${a} + ${b}`, r)],
	['-/2', (a, b, r) => safe(`${a} - ${b}`, r)],
	// Adding 0 turns -0 into 0.
	['*/2', (a, b, r) => safe(`${a} * ${b} + 0`, r)],
	['///2', (a, b) => [`${b} > 0 && ${isWord(a)}`, `(${a} / ${b}) | 0`]],
	['mod/2', (a, b) => [`${b} > 0 && ${a} >= 0`, `${a} % ${b}`]],
	['rem/2', (a, b) => [`${b} > 0 && ${a} >= 0`, `${a} % ${b}`]],
	['min/2', (a, b) => ['true', `${a} < ${b} ? ${a} : ${b}`]],
	['max/2', (a, b) => ['true', `${a} > ${b} ? ${a} : ${b}`]],
	['>>/2', (a, b) => [`${isWord(a)} && ${b} >= 0 && ${b} < 32`, `${a} >> ${b}`]],
	['<</2', (a, b, r) => [`${b} >= 0 && ${b} < 31 && ${safe(`${a} * (1 << ${b})`, r)[0]}`, r]],
	['/\\/2', bitwise('&')],
	['\\//2', bitwise('|')],
	['xor/2', bitwise('^')],
	['-/1', a => ['true', `0 - ${a}`]],
	['abs/1', a => ['true', `${a} < 0 ? 0 - ${a} : ${a}`]],
]);

export const COMPARISONS = new Map([
	['<', '<'],
	['>', '>'],
	['=<', '<='],
	['>=', '>='],
	['=:=', '==='],
	['=\\=', '!=='],
]);

export function areSmall(names: readonly string[]): string {
	return names.flatMap(name => (/^\(?-?\d/.test(name) ? [] : `typeof ${name} === 'number'`)).join(' && ') || 'true';
}

/** Statements that evaluate an expression, and the name of its value. */
export function evaluate(expression: Template, site: string, scope: Scope): [code: string, name: string] {
	if (typeof expression === 'number') return ['', build(expression, scope)];
	const operation =
		expression instanceof Shape && expression.parts.length <= 2 ? evaluable(expression.functor) : undefined;
	if (!(expression instanceof Shape) || operation === undefined) {
		const [load, name] = resolved(build(expression, scope), scope);
		return [`${load}if (typeof ${name} !== 'number') ${name} = valueOf(m, ${site}, ${name});\n`, name];
	}

	const operands = expression.parts.map(part => evaluate(part, site, scope));
	const names = operands.map(([, name]) => name);
	const [a, b = '0'] = names;
	const result = scope.unit.name('t');
	const general = `apply(m, ${site}, ${scope.unit.constant(operation)}, ${a}, ${b})`;
	const shortcut = SHORTCUTS.get(`${expression.functor.name}/${names.length}`)?.(a, b, result);
	const value = shortcut ? `${areSmall(names)} && ${shortcut[0]} ? (${shortcut[1]}) : ${general}` : general;
	return [`${operands.map(([code]) => code).join('')}let ${result};\n${result} = ${value};\n`, result];
}

export function compare(operator: string, [left, right]: readonly Template[], site: string, scope: Scope): string {
	const [first, a] = evaluate(left, site, scope);
	const [second, b] = evaluate(right, site, scope);
	return (
		first +
		second +
		scope.unless(`${areSmall([a, b])} ? ${a} ${operator} ${b} : compareNumeric(${a}, ${b}) ${operator} 0`)
	);
}
