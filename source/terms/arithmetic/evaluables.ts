/** The functions that an arithmetic expression may use. */
import {evaluationError, typeError} from '../errors.js';
import {Rational} from '../rational.js';
import {Float, functor, integer, isInteger, rational, type Functor, type Integer, type Numeric} from '../term.js';
import {binaryFraction, exactly, expectExact, fractionOf, simpleFraction} from './fractions.js';
import {
	atLeast,
	bitLength,
	bitwise,
	countOnes,
	flooredQuotient,
	greatestCommonDivisor,
	isOdd,
	magnitude,
	modulo,
	quotient,
	raiseModulo,
	remainder,
	shift,
} from './integers.js';
import {
	add,
	compareNumeric,
	divide,
	float,
	floatPower,
	fromDouble,
	logarithm,
	multiply,
	negate,
	nextToward,
	power,
	subtract,
	toDouble,
	type ArithmeticFlags,
} from './numbers.js';
import type {Random} from './random.js';
import {erf, erfc, logGamma} from './special-functions.js';

export type ArithmeticContext = ArithmeticFlags & {readonly random: Random; hasReadClock: boolean};
export type Evaluable = (context: ArithmeticContext, ...args: Numeric[]) => Numeric;

/** The function that a functor names in an expression. It takes the values of the arguments. */
export function evaluable(functor: Functor): Evaluable | undefined {
	return evaluables.get(functor);
}

function fromClock(read: () => Numeric): Evaluable {
	return context => {
		context.hasReadClock = true;
		return read();
	};
}

/** Whether the same arguments may give another value the next time. */
export function isVolatile(functor: Functor): boolean {
	return ['random', 'random_float', 'cputime', 'realtime'].includes(functor.name);
}

function whole(number: Numeric): Integer {
	if (typeof number === 'object') throw typeError('integer', number);
	return number;
}

function constant(value: Numeric): Evaluable {
	return () => value;
}

function onIntegers(operation: (a: Integer, b: Integer) => Numeric): Evaluable {
	return (_, a, b) => operation(whole(a), whole(b));
}

function onFloat(operation: (value: number) => number): Evaluable {
	return (_, x) => float(operation(toDouble(x)));
}

/** Takes a number apart at its point. The standard refuses an integer here, unless 2.0 is one. */
function partOf(
	ofFloat: (value: number, iso: boolean) => Numeric,
	ofFraction: (value: Rational) => Rational,
): Evaluable {
	return ({iso, exactDecimals}, x) => {
		if (x instanceof Float) return ofFloat(x.value, iso);
		if (iso && !exactDecimals && isInteger(x)) throw typeError('float', x);
		return rational(ofFraction(fractionOf(x)));
	};
}

/** Makes a float exact, and leaves any other number as it is. */
function toFraction(convert: (value: number) => Rational): Evaluable {
	return (_, x) => (x instanceof Float ? rational(convert(x.value)) : x);
}

function absolute(x: Numeric): Numeric {
	if (x instanceof Float) return new Float(Math.abs(x.value));
	return x instanceof Rational ? x.abs : magnitude(x);
}

function withSignOf(size: Numeric, sign: Numeric): Numeric {
	const positive = absolute(size instanceof Rational ? size : new Float(toDouble(size)));
	return isNegative(toDouble(sign)) ? negate(positive) : positive;
}

/** Halves go away from zero. */
function nearest(value: number): Integer {
	return fromDouble(Math.sign(value) * Math.round(Math.abs(value)));
}

function isNegative(value: number): boolean {
	return value < 0 || Object.is(value, -0);
}

/** `max` for 1 and `min` for -1. NaN loses, and between equals a float wins, with 0.0 above -0.0. */
function extreme(direction: 1 | -1): Evaluable {
	return (_, a, b) => {
		const order = compareNumeric(a, b) * direction;
		if (order > 0) return a;
		if (order < 0) return b;
		if (order !== 0) return a instanceof Float && Number.isNaN(a.value) ? b : a;
		if (!(a instanceof Float && b instanceof Float)) return a instanceof Float ? a : b;
		return isNegative(a.value) === direction < 0 ? a : b;
	};
}

const angle: Evaluable = ({iso}, y, x) => {
	if (iso && toDouble(y) === 0 && toDouble(x) === 0) throw evaluationError('undefined');
	return float(Math.atan2(toDouble(y), toDouble(x)));
};

const ceiling = partOf(
	value => fromDouble(Math.ceil(value)),
	x => x.ceiling,
);
const truncate = partOf(
	value => fromDouble(Math.trunc(value)),
	x => x.truncated,
);

const and = bitwise(
	(a, b) => a & b,
	(a, b) => a & b,
);
const or = bitwise(
	(a, b) => a | b,
	(a, b) => a | b,
);
const exclusiveOr = bitwise(
	(a, b) => a ^ b,
	(a, b) => a ^ b,
);

const NULLARY: Record<string, Evaluable> = {
	pi: constant(new Float(Math.PI)),
	e: constant(new Float(Math.E)),
	inf: constant(new Float(Infinity)),
	infinite: constant(new Float(Infinity)),
	nan: constant(new Float(Number.NaN)),
	epsilon: constant(new Float(Number.EPSILON)),
	max_tagged_integer: constant(Number.MAX_SAFE_INTEGER),
	min_tagged_integer: constant(Number.MIN_SAFE_INTEGER),
	max_integer: constant(2n ** 63n - 1n),
	min_integer: constant(-(2n ** 63n)),
	random_float: ({random}) => new Float(random.fraction()),
	cputime: fromClock(() => new Float(performance.now() / 1000)),
	realtime: fromClock(() => Math.floor(Date.now() / 1000)),
};

const UNARY: Record<string, Evaluable> = {
	'-': (_, x) => negate(x),
	'+': (_, x) => x,
	eval: (_, x) => x,
	abs: (_, x) => absolute(x),
	sign: (_, x) => (x instanceof Float ? new Float(Math.sign(x.value) + 0) : compareNumeric(x, 0)),
	succ: (_, x) => add(whole(x), 1),
	random: ({random}, limit) => random.below(atLeast(1, whole(limit))),

	float: (_, x) => (x instanceof Float ? x : new Float(toDouble(x))),
	integer: (_, x) => (x instanceof Float ? nearest(x.value) : rational(fractionOf(x).rounded)),
	round: partOf(
		(value, iso) => (iso ? fromDouble(Math.round(value)) : nearest(value)),
		x => x.rounded,
	),
	floor: partOf(
		value => fromDouble(Math.floor(value)),
		x => x.floor,
	),
	ceiling,
	ceil: ceiling,
	truncate,
	trunc: truncate,
	float_integer_part: partOf(
		value => float(Math.trunc(value)),
		x => x.truncated,
	),
	float_fractional_part: partOf(
		value => float(value % 1),
		x => x.minus(x.truncated),
	),

	rational: toFraction(binaryFraction),
	rationalize: toFraction(simpleFraction),
	numerator: (_, x) => integer(fractionOf(expectExact(x)).numerator),
	denominator: (_, x) => integer(fractionOf(expectExact(x)).denominator),

	'\\': (_, x) => subtract(-1, whole(x)),
	msb: (_, x) => bitLength(atLeast(1, whole(x))) - 1,
	lsb: (_, x) => bitLength(and(atLeast(1, whole(x)), -whole(x))) - 1,
	popcount: (_, x) => countOnes(atLeast(0, whole(x))),

	sqrt: onFloat(Math.sqrt),
	exp: onFloat(Math.exp),
	log: (_, x) => float(logarithm(Math.log, x)),
	log2: (_, x) => float(logarithm(Math.log2, x)),
	log10: (_, x) => float(logarithm(Math.log10, x)),
	sin: onFloat(Math.sin),
	cos: onFloat(Math.cos),
	tan: onFloat(Math.tan),
	cot: onFloat(x => (x === 0 ? Number.NaN : 1 / Math.tan(x))),
	asin: onFloat(Math.asin),
	acos: onFloat(Math.acos),
	atan: onFloat(Math.atan),
	acot: onFloat(x => Math.atan(1 / x)),
	sinh: onFloat(Math.sinh),
	cosh: onFloat(Math.cosh),
	tanh: onFloat(Math.tanh),
	asinh: onFloat(Math.asinh),
	acosh: onFloat(Math.acosh),
	atanh: onFloat(Math.atanh),
	acoth: onFloat(x => Math.atanh(1 / x)),
	erf: onFloat(erf),
	erfc: onFloat(erfc),
	lgamma: onFloat(logGamma),
};

const BINARY: Record<string, Evaluable> = {
	'+': (_, a, b) => add(a, b),
	plus: (_, a, b) => add(a, b),
	'-': (_, a, b) => subtract(a, b),
	'*': (_, a, b) => multiply(a, b),
	'/': (flags, a, b) => divide(a, b, flags),
	rdiv: (_, a, b) => exactly('over', expectExact(a), expectExact(b)),
	'^': (flags, a, b) => power(a, b, flags),
	'**': (flags, a, b) => (flags.iso && !flags.exactDecimals ? floatPower(a, b) : power(a, b, flags)),
	max: extreme(1),
	min: extreme(-1),

	// These two are the hottest, and `onIntegers` would hide from the optimiser which function they call.
	'//': (_, a, b) => quotient(whole(a), whole(b)),
	mod: (_, a, b) => modulo(whole(a), whole(b)),
	rem: onIntegers(remainder),
	div: onIntegers(flooredQuotient),
	gcd: onIntegers(greatestCommonDivisor),
	lcm: onIntegers((a, b) => a && multiply(magnitude(quotient(a, greatestCommonDivisor(a, b))), magnitude(b))),

	'<<': onIntegers(shift),
	'>>': onIntegers((value, places) => shift(value, -places)),
	'/\\': onIntegers(and),
	'\\/': onIntegers(or),
	xor: onIntegers(exclusiveOr),
	getbit: onIntegers((value, place) => Number(isOdd(shift(atLeast(0, value), -atLeast(0, place))))),

	log: (flags, base, x) => divide(float(logarithm(Math.log, x)), float(logarithm(Math.log, base)), flags),
	atan2: angle,
	atan: angle,
	copysign: (_, size, sign) => withSignOf(size, sign),
	nexttoward: (_, from, target) => float(nextToward(toDouble(from), toDouble(target))),
};

const TERNARY: Record<string, Evaluable> = {
	powm: (_, base, exponent, modulus) =>
		raiseModulo(atLeast(0, whole(base)), atLeast(0, whole(exponent)), atLeast(1, whole(modulus))),
};

const evaluables = new Map(
	[NULLARY, UNARY, BINARY, TERNARY].flatMap((table, arity) =>
		Object.entries(table).map(([name, run]) => [functor(name, arity), run] as const),
	),
);
