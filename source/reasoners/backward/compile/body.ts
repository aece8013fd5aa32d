/**
 * The code of a body. It runs straight on until a call, and what follows that call is a function of its own, resumed
 * from a frame that holds just the variables still needed.
 */
import {Call, WENT_LEFT, type Branch} from '../../../knowledge/code.js';
import {functorOf} from '../../../terms/term.js';
import {COMPARISONS} from './arithmetic.js';
import {frameValues, newFrame, slotName} from './frames.js';
import {inline, plainKindOf, purityOf, runBuiltin, siteOf, type Purity} from './inline.js';
import {Link} from './link.js';
import {staysFalse} from './monotone.js';
import {flatten, namesUsed, slotsUsed, startOf, type Fork, type Operation} from './operations.js';
import {FAIL, type Scope} from './scope.js';
import {build} from './terms.js';

/** How far the values of a failed condition are searched for unbound variables. */
const INSPECTED_CELLS = 4;

/** Statements that run the operations and then return the next frame. */
export function sequence(operations: readonly Operation[], scope: Scope): string {
	let code = '';
	for (const [index, operation] of operations.entries()) {
		const rest = operations.slice(index + 1);
		if (isStraight(operation, scope)) {
			code += straight(operation, slotsUsed(rest), scope);
			if (!mayStartCleanup(operation, rest, scope)) continue;
			return code + resumeAfterErrands(rest, scope);
		}

		code += scope.ensureStep();
		if (operation.kind === 'call' && plainKindOf(operation.call, scope.unit) === 'search') {
			code += search(operation.call, rest, scope);
			continue;
		}

		return (
			code + (operation.kind === 'call' ? call(operation.call, rest, scope) : fork(operation as Fork, rest, scope))
		);
	}

	return `${code}${scope.ensureStep()}return next;\n`;
}

/** Lets any goal that is waiting run first. */
export function resumeAfterErrands(operations: readonly Operation[], scope: Scope): string {
	if (operations.length === 0) return sequence(operations, scope);
	const step = scope.ensureStep();
	const {frame, resume} = continuation(operations, scope);
	const name = scope.unit.name('f');
	return `${step}const ${name} = ${frame};\nreturn m.fuel < 0 ? ${name} : ${resume}(m, ${name});\n`;
}

export function isPure(operation: Operation, scope: Scope): boolean {
	return ['test', 'binding'].includes(purity(operation, scope) ?? '');
}

function purity(operation: Operation, {unit}: Scope): Purity | undefined {
	return operation.kind === 'call' ? purityOf(operation.call, unit) : undefined;
}

/** Whether it needs neither a frame nor a choice point. */
function isStraight(operation: Operation, scope: Scope): boolean {
	if (operation.kind === 'call') return purity(operation, scope) !== undefined;
	if (operation.kind !== 'fork') return true;
	const isPlain = (each: Operation): boolean => each.kind !== 'cut' && isStraight(each, scope);
	return hasInlineTest(operation, scope) && [...operation.left, ...operation.right].every(isPlain);
}

function hasInlineTest({branch, test}: Fork, scope: Scope): boolean {
	return branch.kind !== 'or' && test.every(operation => isPure(operation, scope));
}

/**
 * A cut may start the clean-up of `setup_call_cleanup/3`, which must come before any effect that follows. One of the
 * program's own may also bind what a test goes on to read.
 */
function mayStartCleanup(operation: Operation, rest: readonly Operation[], scope: Scope): boolean {
	if (operation.kind !== 'cut' && operation.kind !== 'dismiss') return false;
	if (scope.unit.features.cleanups && rest.some(each => each.kind !== 'went')) return true;
	const end = rest.findIndex(each => each.kind === 'call' && !isStraight(each, scope));
	return flatten(end < 0 ? rest : rest.slice(0, end)).some(each => purity(each, scope) === 'effect');
}

/** `needed` are the slots that later operations use. */
export function straight(operation: Operation, needed: ReadonlySet<number>, scope: Scope): string {
	switch (operation.kind) {
		case 'call':
			// An effect may redefine the predicate, and then its own start is no longer where a call of it leads.
			if (purity(operation, scope) === 'effect') scope.loop = undefined;
			return inline(operation.call, scope);
		case 'cut':
			return `m.cut(${operation.choice}${operation.past ? '.previous' : ''});\n`;
		case 'dismiss':
			return `m.dismiss(${operation.choice});\n`;
		case 'fail':
			return `${scope.fail}\n`;
		case 'went':
			return scope.record(
				operation.branch.mark,
				operation.way === 'left' ? String(WENT_LEFT) : markOfFailure(operation.branch, scope),
			);
		case 'fork':
			return straightFork(operation, needed, scope);
	}
}

/** A comparison that fails has no unbound variables, or it would have raised an error. */
function markOfFailure(branch: Branch, scope: Scope): string {
	const {test} = branch;
	const isGround = test === null || (test instanceof Call && test.next === null && COMPARISONS.has(test.functor.name));
	const until = generationNow(scope);
	const since = scope.known.has(startOf(branch)) ? startOf(branch) : until;
	const bits = branch.conditionSlots.map((slot, bit) => `(isUnbound(step.${slotName(slot)}) ? ${1 << bit} : 0)`);
	if (isGround) return until;
	const slots = branch.conditionSlots.map(slot => `step.${slotName(slot)}`);
	const isStable = staysFalse(branch, scope.unit.knowledge);
	const inner = isStable ? '' : slots.map(slot => `mayHoldVariables(${slot})`).join(' || ');
	const unbound = inner && `, ${inner} ? unboundIn([${slots.join(', ')}], ${INSPECTED_CELLS}) : undefined`;
	return `wentRight(${since}, ${until}, ${bits.join(' | ') || 0}${unbound})`;
}

function generationNow({unit}: Scope): string {
	return `${unit.constant(unit.knowledge)}.generation`;
}

/** Both ways end with the same variables set, and the code goes on below them. */
function straightFork(operation: Fork, needed: ReadonlySet<number>, scope: Scope): string {
	const step = scope.ensureStep();
	const end = scope.unit.name('end');
	const shared = [...slotsUsed([operation])].filter(slot => needed.has(slot));
	const way = (operations: readonly Operation[], inner: Scope): string => {
		const code = operations.map((each, index) =>
			straight(each, new Set([...needed, ...slotsUsed(operations.slice(index + 1))]), inner),
		);
		scope.loop &&= inner.loop;
		return `${code.join('')}${createAll(shared, inner)}break ${end};\n`;
	};

	const code = inlineTest(operation, way, scope);
	for (const slot of shared) scope.known.add(slotName(slot));
	return `${step}${end}: {\n${code}}\n`;
}

function createAll(slots: readonly number[], scope: Scope): string {
	return slots.map(slot => (scope.known.has(slotName(slot)) ? '' : `${scope.create(slot)};\n`)).join('');
}

/** A test that needs no choice point. If it binds, it trails everything for the while, and undoes that to go right. */
function inlineTest(
	{test, left, right}: Fork,
	way: (operations: readonly Operation[], scope: Scope) => string,
	scope: Scope,
): string {
	const [label, trail, barrier] = ['test', 'trail', 'barrier'].map(prefix => scope.unit.name(prefix));
	const testing = scope.fork({fail: `break ${label};`});
	const code = test.map(operation => straight(operation, new Set(), testing)).join('');
	const [begin, keep, undo] = testing.binds
		? [
				`const ${trail} = m.trail, ${barrier} = m.barrier;\nm.barrier = clock.now + 1;\n`,
				`m.settle(${trail}, ${barrier});\n`,
				`m.retreat(${trail}, ${barrier});\n`,
			]
		: ['', '', ''];
	const [leftScope, rightScope] = [testing.fork({fail: scope.fail}), scope.fork()];
	return `${begin}${label}: {\n${code}${keep}${way(left, leftScope)}}\n${undo}${way(right, rightScope)}`;
}

function fork(operation: Fork, rest: readonly Operation[], scope: Scope): string {
	let code = '';
	if (rest.length > 0) {
		const later = slotsUsed(rest);
		code += createAll(
			[...slotsUsed([operation])].filter(slot => later.has(slot)),
			scope,
		);
		code += `next = ${continuation(rest, scope).frame};\n`;
	}

	if (hasInlineTest(operation, scope)) return code + inlineTest(operation, sequence, scope);
	const {branch, choice, test, left, right} = operation;
	if (branch.kind !== 'or' && scope.isRecorded) {
		code += `const ${startOf(branch)} = ${generationNow(scope)};\n`;
		scope.known.add(startOf(branch));
	}

	code += `const ${choice} = m.pushChoice(${continuation(right, scope).frame});\n`;
	scope.known.add(choice);
	const commit: Operation[] =
		branch.kind === 'or'
			? []
			: [branch.kind === 'soft-if' ? {kind: 'dismiss', choice} : {kind: 'cut', choice, past: true}];
	return code + sequence([...test, ...commit, ...left], scope);
}

/** A built-in that may have several answers mostly has one, and then the code runs on. */
function search(goal: Call, rest: readonly Operation[], scope: Scope): string {
	const outcome = scope.unit.name('r');
	const [load, value] = runBuiltin(goal, scope);
	const run = `${load}const ${outcome} = ${value};\n${scope.unless(outcome)}`;
	const next = rest.length === 0 ? 'next' : continuation(rest, scope).frame;
	const waits = scope.unit.isCautious ? `if (m.fuel < 0) return ${next};\n` : '';
	return `${run}if (${outcome} !== true) return enumerate(m, ${outcome}, ${next});\n${waits}`;
}

function call(goal: Call, rest: readonly Operation[], scope: Scope): string {
	const {unit, code} = scope;
	const kind = plainKindOf(goal, unit);
	const names = goal.args.map(() => unit.name('a'));
	const args = goal.args.map((argument, index) => `const ${names[index]} = ${build(argument, scope)};\n`).join('');
	const isSelf = goal.setting.scope === code.module && goal.functor === functorOf(code.clause!.head);
	if (rest.length === 0 && isSelf && scope.loop) return args + scope.loop(names);

	// A library predicate that calls no goal of the user's is a leaf, with no step.
	const library = unit.library(goal);
	const isLeaf = library?.callsGoals === false && !goal.setting.module.isLibrary;
	if (kind === 'control' && (isLeaf || goal.setting.module.isLibrary)) {
		const run = (next: string): string =>
			`${unit.constant(library!.native!.run)}(m, [${names.map(name => `deref(${name})`).join(', ')}], ${next}, ${isLeaf && !library.signature?.reads ? 'null' : 'step'})`;
		return `${args}enterBuiltin(m, ${siteOf(goal, unit)});\n${proceed(next => `m.checkEffort(${run(next)})`, rest, scope)}`;
	}

	const link = unit.link(new Link(goal));
	const blame = isLeaf ? `m.rule = ${unit.constant(code.rule)};\n` : '';
	return (
		args +
		blame +
		proceed(next => `${link}.entry(${['m', next, isLeaf ? 'null' : 'step', '0', ...names].join(', ')})`, rest, scope)
	);
}

/** Makes a call and goes on to the rest. Most calls succeed at once, and going straight on saves a turn of the trampoline. */
function proceed(invoke: (next: string) => string, rest: readonly Operation[], scope: Scope): string {
	if (rest.length === 0) return `return ${invoke('next')};\n`;
	const {frame, resume} = continuation(rest, scope);
	const [after, result] = [scope.unit.name('f'), scope.unit.name('r')];
	return `const ${after} = ${frame};\nconst ${result} = ${invoke(after)};\nreturn ${result} === ${after} && m.fuel >= 0 ? ${resume}(m, ${after}) : ${result};\n`;
}

/** Defines the function that runs the operations later, and gives the expression for its frame. */
function continuation(operations: readonly Operation[], scope: Scope): {frame: string; resume: string} {
	const names = [...namesUsed(operations)].filter(name => scope.known.has(name));
	const resume = scope.unit.defineOnce(operations[0], ['m', 'f'], () => {
		const later = scope.fork({known: new Set(names), fail: FAIL, loop: undefined});
		const restore = frameValues(names).map(
			(value, index) => `${names[index].startsWith('v') ? '' : 'const '}${names[index]} = ${value};\n`,
		);
		return `${later.declarations()}let {next} = f;\nstep = f.step;\n${restore.join('')}${sequence(operations, later)}`;
	});
	return {frame: newFrame(resume, 'step', names), resume};
}
