/**
 * The functions of a compiled predicate, and of a compiled clause of one that is too large or may change.
 *
 *   entry(m, next, parent, mask, a0, …)    `mask` is 0 for a call, and on backtracking has the clauses left to try
 *   entry(m, next, parent, c, args)        the interpreter has chosen the clause, and `c` is where a cut goes back to
 */
import type {Code} from '../../../knowledge/code.js';
import type {Predicate} from '../../../knowledge/module.js';
import {isPure, resumeAfterErrands, sequence, straight} from './body.js';
import {frameValues, newFrame} from './frames.js';
import {ENTRY_CHOICE, operationsOf, type Operation} from './operations.js';
import {Scope} from './scope.js';
import {selection} from './selection.js';
import {match} from './terms.js';
import type {Unit} from './unit.js';

export function definePredicate(predicate: Predicate, codes: readonly Code[], unit: Unit): string {
	const parameters = Array.from({length: predicate.functor.arity}, (_, index) => `a${index}`);
	const saved = ['mask', ...parameters];
	unit.define('retry', ['m', 'f'], `return entry(${['m', 'f.next', 'f.step', ...frameValues(saved)].join(', ')});\n`);

	const rule = predicate.isLibrary ? null : (codes.findLast(({body}) => body !== null)?.clause ?? null);
	const suspension = `suspend(m, ${unit.constant(predicate)}, ${unit.constant(rule)}, next, parent, [${parameters.join(', ')}])`;
	const start = `if (--m.fuel < 0) return ${suspension};\nmask = ${2 ** codes.length - 1};\n${selection(codes, parameters, unit)}`;
	const clauses = codes.map((code, index) => {
		const scope = new Scope(unit, code);
		const again = (args: readonly string[]): string =>
			`${args.map((arg, index) => `a${index} = ${arg};\n`).join('')}parent = step;\nmask = 0;\ncontinue call;\n`;
		if (predicate.goalArguments.length === 0) scope.loop = again;
		const alternative = index < codes.length - 1 ? newFrame('retry', 'parent', saved) : undefined;
		return `case ${index}: {\nmask ^= ${1 << index};\n${scope.declarations()}${clause(parameters, scope, alternative)}if (mask === 0) return null;\ncontinue call;\n}\n`;
	});
	const body = `call: for (;;) {\nif (mask === 0) {\n${start}}\nconst ${ENTRY_CHOICE} = m.choice;\nswitch (31 - Math.clz32(mask & -mask)) {\n${clauses.join('')}}\nreturn null;\n}\n`;
	return unit.define('entry', ['m', 'next', 'parent', ...saved], body);
}

export function defineClause(code: Code, unit: Unit): string {
	const scope = new Scope(unit, code);
	const args = code.head.map((_, index) => `args[${index}]`);
	const body = `${scope.declarations()}${head(args, scope)}${afterHead(operationsOf(code.body), scope)}`;
	return unit.define('entry', ['m', 'next', 'parent', ENTRY_CHOICE, 'args'], body);
}

/** For `clause/2`: `entry(m, args, body)` tells whether a new instance of the clause unifies with them. */
export function defineMatcher(code: Code, unit: Unit): string {
	const scope = new Scope(unit, code);
	scope.fail = 'return false;';
	const args = code.head.map((_, index) => `args[${index}]`);
	const body = `${scope.declarations()}${head(args, scope)}${match(code.bodyTemplate, 'body', scope)}return true;\n`;
	return unit.define('entry', ['m', 'args', 'body'], body);
}

function head(args: readonly string[], scope: Scope): string {
	scope.known.add(ENTRY_CHOICE);
	return scope.code.head.map((template, index) => match(template, args[index], scope)).join('');
}

function afterHead(operations: readonly Operation[], scope: Scope): string {
	return scope.unit.isCautious && scope.binds ? resumeAfterErrands(operations, scope) : sequence(operations, scope);
}

/**
 * The head and the pure goals that open the body run before any choice point is made. If they fail the next clause is
 * tried on the spot, and if a cut follows them there is never a choice point at all.
 */
function clause(args: readonly string[], scope: Scope, alternative?: string): string {
	const operations = operationsOf(scope.code.body);
	if (scope.unit.isCautious) {
		const choice = alternative ? `if (mask !== 0) m.pushChoice(${alternative});\n` : '';
		return choice + head(args, scope) + afterHead(operations, scope);
	}

	const guarding = alternative ? scope.fork({fail: 'break guard;'}) : scope;
	let guard = head(args, guarding);
	while (operations.length > 0 && isPure(operations[0], scope))
		guard += straight(operations.shift()!, new Set(), guarding);
	const commits = operations[0]?.kind === 'cut';
	const body = sequence(operations.slice(commits ? 1 : 0), guarding.fork({fail: scope.fail}));
	if (!alternative) return guard + body;
	if (!guarding.binds)
		return `guard: {\n${guard}${commits ? '' : `if (mask !== 0) m.pushChoice(${alternative});\n`}${body}}\n`;

	const neck = commits ? 'm.settle(trail, barrier)' : `m.pushChoice(${alternative}).trail = trail`;
	const begin = 'const {trail, barrier} = m;\nif (mask !== 0) m.barrier = clock.now + 1;\n';
	return `${begin}guard: {\n${guard}if (mask !== 0) ${neck};\n${body}}\nif (mask === 0) return null;\nm.retreat(trail, barrier);\n`;
}
