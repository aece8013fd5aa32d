import {Frame, type Machine} from '../../reasoners/backward/machine.js';
import {evaluate} from '../../terms/arithmetic/evaluate.js';
import {atLeast, flooredQuotient, modulo} from '../../terms/arithmetic/integers.js';
import {add, compareNumeric, subtract} from '../../terms/arithmetic/numbers.js';
import {domainError} from '../../terms/errors.js';
import {expectBound, expectInteger, optional} from '../../terms/expect.js';
import {atom, Float, functor, hasFunctor, struct, Variable, type Integer, type Term} from '../../terms/term.js';
import {action, control, deterministic, mapping, withEffect, type Builtin, type Family} from '../declare.js';

const INF = atom('inf');
const INFINITE = atom('infinite');

function comparison(modeLine: string, help: string, holds: (order: number) => boolean): Builtin {
	return deterministic(modeLine, help, ({world: {arithmetic}}, left, right) =>
		holds(compareNumeric(evaluate(left, arithmetic), evaluate(right, arithmetic))),
	);
}

function expectNatural(term: Term): Integer {
	return atLeast(0, expectInteger(term));
}

function successor(machine: Machine, number: Term, next: Term): boolean {
	if (!(number instanceof Variable)) {
		const value = add(expectNatural(number), 1);
		return machine.unify(optional(expectNatural, next), value);
	}

	return next !== 0 && machine.unify(number, subtract(expectNatural(next), 1));
}

function plus(machine: Machine, left: Term, right: Term, sum: Term): boolean {
	if (left instanceof Variable) return machine.unify(left, subtract(expectInteger(sum), expectInteger(right)));
	if (right instanceof Variable) return machine.unify(right, subtract(expectInteger(sum), expectInteger(left)));
	return machine.unify(optional(expectInteger, sum), add(expectInteger(left), expectInteger(right)));
}

function between(machine: Machine, args: Term[], next: Frame): Frame | null {
	const first = expectInteger(args[0]);
	const last = args[1] === INF || args[1] === INFINITE ? Infinity : expectInteger(args[1]);
	const value = args[2];
	if (value instanceof Variable) return first <= last ? countFrom(machine, first, last, value, next) : null;
	const given = expectInteger(value);
	return first <= given && given <= last ? next : null;
}

/** Failure-driven loops spend their time here, so it makes its own choice points and needs no generator. */
function countFrom(machine: Machine, number: Integer, last: Integer, variable: Variable, next: Frame): Frame {
	if (number < last) machine.pushChoice(new Frame(countOn, next, null, add(number, 1), last, variable));
	machine.bind(variable, number);
	return next;
}

function countOn(machine: Machine, frame: Frame<Integer, Integer, Variable>): Frame {
	return countFrom(machine, frame.a, frame.b, frame.c, frame.next);
}

function divideWithModulo(machine: Machine, dividend: Term, divisor: Term, quotient: Term, rest: Term): boolean {
	const a = expectInteger(dividend);
	const b = expectInteger(divisor);
	return machine.unify(quotient, flooredQuotient(a, b)) && machine.unify(rest, modulo(a, b));
}

function randomBetween(machine: Machine, low: Term, high: Term, value: Term): boolean {
	const first = expectInteger(low);
	const count = add(subtract(expectInteger(high), first), 1);
	return count > 0 && machine.unify(value, add(first, machine.world.arithmetic.random.below(count)));
}

function setRandom(machine: Machine, option: Term): void {
	if (!hasFunctor(option, functor('seed', 1))) throw domainError('random_option', expectBound(option));
	const seed = option.arg(0);
	machine.world.arithmetic.random.seed(seed === atom('random') ? undefined : expectInteger(seed));
}

export const arithmetic: Family = {
	title: 'Arithmetic',
	isSafe: true,
	effect: 'none',
	builtins: [
		deterministic(
			'is(?Value, +Expression)',
			'Value is the number that Expression evaluates to.',
			(machine, value, expression) => machine.unify(value, evaluate(expression, machine.world.arithmetic)),
		),
		comparison('=:=(+Left, +Right)', 'The two expressions have equal values.', order => order === 0),
		comparison('=\\=(+Left, +Right)', 'The two expressions have different values.', order => order !== 0),
		comparison('<(+Left, +Right)', 'The value of Left is less than that of Right.', order => order < 0),
		comparison('=<(+Left, +Right)', 'The value of Left is at most that of Right.', order => order <= 0),
		comparison('>(+Left, +Right)', 'The value of Left is greater than that of Right.', order => order > 0),
		comparison('>=(+Left, +Right)', 'The value of Left is at least that of Right.', order => order >= 0),
		deterministic('succ(?Number, ?Next)', 'Next is one more than Number, and neither is negative.', successor),
		deterministic('plus(?Left, ?Right, ?Sum)', 'Sum is Left + Right. Any two of these integers give the third.', plus),
		control('between(+Low, +High, ?Value)', 'Value is an integer from Low to High, which may be inf.', between),
		deterministic(
			'divmod(+Dividend, +Divisor, -Quotient, -Rest)',
			'Quotient is Dividend div Divisor, and Rest is Dividend mod Divisor.',
			divideWithModulo,
		),
		mapping(
			'truncate(+Expression, -Integer)',
			'Integer is the value of Expression without its fraction.',
			(expression, {world}) => evaluate(struct('truncate', expression), world.arithmetic),
		),
		...[
			deterministic('random(-Fraction)', 'Fraction is a random float between 0 and 1.', (machine, fraction) =>
				machine.unify(fraction, new Float(machine.world.arithmetic.random.fraction())),
			),
			deterministic(
				'random_between(+Low, +High, -Value)',
				'Value is a random integer from Low to High.',
				randomBetween,
			),
			action(
				'set_random(+Option)',
				'seed(N) starts the sequence of random numbers that belongs to the integer N, and seed(random) an unforeseeable one.',
				setRandom,
			),
		].map(builtin => withEffect('io', builtin)),
	],
};
