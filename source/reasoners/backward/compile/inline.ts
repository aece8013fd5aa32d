/** Built-ins that succeed at most once run in line, with no frame for what follows. */
import type {Call} from '../../../knowledge/code.js';
import {Slot, type Template} from '../../../knowledge/template.js';
import {Atom} from '../../../terms/term.js';
import type {Native} from '../native.js';
import {compare, COMPARISONS, evaluate} from './arithmetic.js';
import type {Site} from './runtime.js';
import type {Scope} from './scope.js';
import {build, dereference, is, isFirstOccurrence, match, resolved} from './terms.js';
import type {Unit} from './unit.js';

type Emitter = (args: readonly Template[], scope: Scope, site: string) => string;

/**
 * A `test` only looks. A `binding` may also bind variables, which is all that must be undone if a later goal fails.
 * An `effect` may do anything.
 */
export type Purity = 'test' | 'binding' | 'effect';

function typeTest(condition: (term: string) => string): Emitter {
	return ([argument], scope) => {
		const [load, term] = resolved(build(argument, scope), scope);
		return load + scope.unless(condition(term));
	};
}

function identity(isWanted: boolean): Emitter {
	return (args, scope) => {
		const [[loadLeft, left], [loadRight, right]] = args.map(argument => resolved(build(argument, scope), scope));
		const hasWord = args.some(argument => argument instanceof Atom || typeof argument === 'number');
		const same = hasWord
			? `${left} === ${right}`
			: `${left} === ${right} || (typeof ${left} === 'object' && identical(${left}, ${right}))`;
		return loadLeft + loadRight + scope.unless(isWanted ? same : `!(${same})`);
	};
}

function order(operator: string): Emitter {
	return (args, scope) =>
		scope.unless(`compareTerms(${args.map(argument => build(argument, scope)).join(', ')}) ${operator} 0`);
}

const unification: Emitter = ([left, right], scope) => {
	// The side to match is a new variable if there is one, and otherwise the one with more structure.
	const rank = (side: Template): number => (isFirstOccurrence(side, scope) ? 2 : side instanceof Slot ? 0 : 1);
	const [pattern, other] = rank(left) >= rank(right) ? [left, right] : [right, left];
	const name = scope.unit.name('t');
	return `const ${name} = ${build(other, scope)};\n${match(pattern, name, scope)}`;
};

const assignment: Emitter = ([result, expression], scope, site) => {
	const [code, value] = evaluate(expression, site, scope);
	return code + match(result, value, scope);
};

const isInteger = (term: string): string => `typeof ${term} !== 'object'`;

const TESTS = new Map<string, Emitter>([
	['fail/0', (_, scope) => `${scope.fail}\n`],
	['false/0', (_, scope) => `${scope.fail}\n`],
	['var/1', typeTest(term => is(term, 'Variable'))],
	['nonvar/1', typeTest(term => `!(${is(term, 'Variable')})`)],
	['atom/1', typeTest(term => is(term, 'Atom'))],
	['integer/1', typeTest(isInteger)],
	['number/1', typeTest(term => `${isInteger(term)} || ${is(term, 'Float')} || ${is(term, 'Rational')}`)],
	['compound/1', typeTest(term => is(term, 'Compound'))],
	['atomic/1', typeTest(term => `!(${is(term, 'Compound')} || ${is(term, 'Variable')})`)],
	['==/2', identity(true)],
	['\\==/2', identity(false)],
	['@</2', order('<')],
	['@>/2', order('>')],
	['@=</2', order('<=')],
	['@>=/2', order('>=')],
	...[...COMPARISONS].map(([name, operator]): [string, Emitter] => [
		`${name}/2`,
		(args, scope, site) => compare(operator, args, site, scope),
	]),
]);

const BINDINGS = new Map<string, Emitter | undefined>([
	['=/2', unification],
	['is/2', assignment],
	['\\=/2', (args, scope) => scope.unless(`!m.canUnify(${args.map(argument => build(argument, scope)).join(', ')})`)],
	...['functor/3', '=../2', 'compare/3', 'is_list/1', 'ground/1', 'callable/1', 'float/1', 'succ/2'].map(
		(name): [string, undefined] => [name, undefined],
	),
]);

/** The modes in which programs take terms apart: when each applies, and its outcome. */
const SHORTCUTS = new Map<string, (...args: string[]) => [applies: string, outcome: string]>([
	[
		'arg/3',
		(n, term, value) => [
			`typeof ${n} === 'number' && ${is(term, 'Compound')} && ${n} > 0 && ${n} <= ${term}.functor.arity`,
			`give(m, ${value}, ${term}.field(${n} - 1))`,
		],
	],
	[
		'functor/3',
		(term, name, arity) => [
			is(term, 'Compound'),
			`give(m, ${name}, ${term}.functor.atom) && give(m, ${arity}, ${term}.functor.arity)`,
		],
	],
]);

function keyOf({functor}: Call): string {
	return `${functor.name}/${functor.arity}`;
}

/** How a goal can run in line, if it can. */
export function purityOf(call: Call, unit: Unit): Purity | undefined {
	const kind = plainKindOf(call, unit);
	if (kind === undefined) return undefined;
	const key = keyOf(call);
	if (TESTS.has(key)) return 'test';
	if (unit.isCautious) return undefined;
	if (BINDINGS.get(key) ?? (BINDINGS.has(key) && kind === 'test')) return 'binding';
	return kind === 'test' ? 'effect' : undefined;
}

export function inline(call: Call, scope: Scope): string {
	const key = keyOf(call);
	const emitter = TESTS.get(key) ?? BINDINGS.get(key);
	if (emitter) return emitter(call.args, scope, siteOf(call, scope.unit));
	const [load, outcome] = runBuiltin(call, scope);
	return load + scope.unless(outcome);
}

/** Statements that make the arguments of a built-in, and an expression for its outcome. */
export function runBuiltin(call: Call, scope: Scope): [code: string, outcome: string] {
	const {unit} = scope;
	scope.binds = true;
	const names = call.args.map(() => unit.name('a'));
	const load = call.args.map(
		(argument, index) =>
			`let ${names[index]} = ${build(argument, scope)};\n${argument instanceof Slot ? dereference(names[index]) : ''}`,
	);
	const run = `(enterBuiltin(m, ${siteOf(call, unit)}), m.checkEffort(${unit.constant(unit.library(call)!.native!.run)}(${['m', ...names].join(', ')})))`;
	const shortcut = SHORTCUTS.get(keyOf(call))?.(...names);
	return [load.join(''), shortcut ? `${shortcut[0]} ? ${shortcut[1]} : ${run}` : run];
}

/** The kind of a built-in that compiled code may call itself. `runNative` has more to do for the others. */
export function plainKindOf(call: Call, unit: Unit): Native['kind'] | undefined {
	const predicate = unit.library(call);
	const native = predicate?.native;
	return native && !native.irreversible && !native.isCommand ? native.kind : undefined;
}

export function siteOf(call: Call, unit: Unit): string {
	return unit.constant({call, predicate: unit.library(call)!} satisfies Site);
}
