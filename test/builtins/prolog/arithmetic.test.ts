import test from 'ava';
import fc from 'fast-check';
import {evaluate} from '../../../source/terms/arithmetic/evaluate.js';
import {Random} from '../../../source/terms/arithmetic/random.js';
import {integer, struct} from '../../../source/terms/term.js';
import {answers, raises, withProgram} from '../../helpers.js';

const strictly = goal => `set_prolog_flag(iso, true), ${goal}`;

// Integers, small and large
test(answers, 'X is 2 + 3 * 4 - 1', ['X = 13']);
test(answers, 'X is 9007199254740991 + 2', ['X = 9007199254740993']);
test(answers, 'X is 94906267 * 94906267', ['X = 9007199515875289']);
test(answers, 'X is 2 ** 100', ['X = 1267650600228229401496703205376']);
test(answers, '1 is 2 ** 100 - (2 ** 100 - 1)', ['true']);
test(answers, 'X is -7 // 2, Y is -7 rem 2', ['X = -3, Y = -1']);
test(answers, 'X is -7 div 2, Y is -7 mod 2, Z is 7 mod -2', ['X = -4, Y = 1, Z = -1']);
test(answers, 'X is gcd(-12, 18), Y is gcd(0, 0), Z is lcm(-4, 6)', ['X = 6, Y = 0, Z = 12']);
test(answers, 'X is gcd(2 ** 100, 6 ** 20)', ['X = 1048576']);
test(answers, 'X is abs(-3), Y is sign(-(2 ** 70)), Z is succ(1) + plus(1, 2)', ['X = 3, Y = -1, Z = 5']);
test(answers, 'X is powm(3, 10 ** 20, 1000)', ['X = 1']);
test(answers, 'X is max_integer, Y is min_integer', ['X = 9223372036854775807, Y = -9223372036854775808']);
test(answers, 'X is max_tagged_integer + min_tagged_integer', ['X = 0']);
test(raises, 'X is 1 // 0', 'evaluation_error(zero_divisor)');
test(raises, 'X is 1 mod 0', 'evaluation_error(zero_divisor)');
test(raises, 'X is 7.5 mod 2', 'type_error(integer,7.5)');
test(raises, 'X is 7 // 2.0', 'type_error(integer,2.0)');

// No integer is a negative zero
test(answers, 'X is copysign(1, 0 * -1) + copysign(1, -4 rem 2) + copysign(1, -1 // 2) + copysign(1, ceiling(-0.5))', [
	'X = 4.0',
]);

// Bits
test(answers, 'X is 5 /\\ 3, Y is 5 \\/ 3, Z is 5 xor 3, W is \\ 5', ['X = 1, Y = 7, Z = 6, W = -6']);
test(answers, 'X is 1 << 70, Y is -1 >> 100, Z is 1 >> -2', ['X = 1180591620717411303424, Y = -1, Z = 4']);
test(answers, 'X is msb(1000), Y is lsb(12), Z is popcount(255), W is getbit(5, 2)', ['X = 9, Y = 2, Z = 8, W = 1']);
test(answers, 'X is msb(2 ** 5000), Y is lsb(2 ** 5000)', ['X = 5000, Y = 5000']);
test(raises, 'X is msb(0)', 'domain_error(not_less_than_one,0)');
test(raises, 'X is popcount(-1)', 'domain_error(not_less_than_zero,-1)');
test(raises, 'X is 1.0 >> 2', 'type_error(integer,1.0)');

// Division and powers
test(answers, 'X is 7 / 2, Y is 6 / 2', ['X = 3.5, Y = 3']);
test(answers, strictly('X is 6 / 2'), ['X = 3.0']);
test(answers, 'X is (10 ** 400 + 1) / 10 ** 399', ['X = 10.0']);
test(answers, 'X is -1 / 3 ** 40', ['X = -8.225263339969959e-20']);
test(raises, 'X is 1 / 0', 'evaluation_error(zero_divisor)');
test(raises, 'X is 1 / 0.0', 'evaluation_error(zero_divisor)');
test(raises, 'X is 0 / 0.0', 'evaluation_error(undefined)');
test(answers, 'X is 2 ** -1, Y is 2 ^ -1, Z is 2.0 ** 3, W is 0 ^ 0', ['X = 0.5, Y = 0.5, Z = 8.0, W = 1']);
test(answers, 'X is -1 ^ -3, Y is 1 ^ (10 ** 30)', ['X = -1, Y = 1']);
test(answers, strictly('X is 5 ** 3, Y is 5 ^ 3'), ['X = 125.0, Y = 125']);
test(raises, strictly('X is 2 ^ -1'), 'type_error(float,2)');
test(answers, 'X is 10.0 ** -5, Y is 1.05 ** 10, Z is 7 ** -2', [
	'X = 1.0e-5, Y = 1.628894626777442, Z = 0.02040816326530612',
]);
test(raises, 'X is 0 ^ -1', 'evaluation_error(zero_divisor)');
test(raises, 'X is -8 ** 0.5', 'evaluation_error(undefined)');

// Floats
test(answers, 'X is 2.0 * 3, Y is 1 + 0.5, Z is - (0.0)', ['X = 6.0, Y = 1.5, Z = -0.0']);
test(answers, 'X is round(2.5), Y is round(-2.5), Z is integer(-0.4)', ['X = 3, Y = -3, Z = 0']);
test(answers, strictly('X is round(-2.5)'), ['X = -2']);
test(answers, 'X is floor(-0.5), Y is ceiling(0.5), Z is truncate(-1.9), W is trunc(7)', [
	'X = -1, Y = 1, Z = -1, W = 7',
]);
test(answers, 'X is truncate(1.0e20)', ['X = 100000000000000000000']);
test(raises, strictly('X is floor(7)'), 'type_error(float,7)');
test(answers, 'X is float_integer_part(-2.5), Y is float_fractional_part(-2.5)', ['X = -2.0, Y = -0.5']);
test(answers, 'X is max(1, 2.0), Y is min(1, 2.0), Z is max(1, 1.0), W is max(1, nan)', [
	'X = 2.0, Y = 1, Z = 1.0, W = 1',
]);
test(answers, 'X is max(-0.0, 0.0), Y is min(0.0, -0.0)', ['X = 0.0, Y = -0.0']);
test(answers, 'X is sqrt(16), Y is exp(0), Z is log(e)', ['X = 4.0, Y = 1.0, Z = 1.0']);
test(answers, 'X is log2(8), Y is log10(1000), Z is log(2, 1024)', ['X = 3.0, Y = 3.0, Z = 10.0']);
test(answers, 'X is round(log10(10 ** 400))', ['X = 400']);
test(answers, 'X is sin(0) + cos(0) + tan(0) + asin(0) + acos(1) + atan(0)', ['X = 1.0']);
test(answers, 'X is sinh(0) + cosh(0) + tanh(0) + asinh(0) + acosh(1) + atanh(0)', ['X = 1.0']);
test(answers, 'abs(cot(acot(2)) - 2) < 1.0e-12, acoth(2) =:= atanh(0.5)', ['true']);
test(answers, 'atan2(1, 0) =:= pi / 2, atan(0, -1) =:= pi', ['true']);
test(answers, 'nexttoward(1, 2) =:= 1 + epsilon, nexttoward(-1, 0) > -1, nexttoward(0, 1) > 0', ['true']);
test(answers, 'X is copysign(2, -0.0)', ['X = -2.0']);
test(answers, '_T is cputime, float(_T), _S is realtime, integer(_S)', ['true']);
test(raises, 'X is sqrt(-1)', 'evaluation_error(undefined)');
test(raises, 'X is log(0)', 'evaluation_error(undefined)');
test(raises, 'X is asin(2)', 'evaluation_error(undefined)');
test(raises, 'X is cot(0)', 'evaluation_error(undefined)');
test(raises, 'X is integer(inf)', 'evaluation_error(undefined)');
test(raises, strictly('X is atan2(0, 0)'), 'evaluation_error(undefined)');
test(raises, 'X is exp(1000)', 'evaluation_error(float_overflow)');
test(raises, 'X is 1.0e308 * 10', 'evaluation_error(float_overflow)');
test(raises, 'X is float(10 ** 400)', 'evaluation_error(float_overflow)');

// What is an expression
test(answers, 'X is "a" + [0\'b] + [c]', ['X = 294']);
test(answers, '3.0 is 3', []);
test(raises, 'X is _ + 1', 'instantiation_error');
test(raises, 'X is foo + 1', 'type_error(evaluable,foo/0)');
test(raises, 'X is foo(_)', 'type_error(evaluable,foo/1)');
test(raises, 'X is "ab"', 'type_error([],"ab")');
test(raises, 'X is [1, 2]', 'type_error([],[1,2])');
test(answers, '_E = _E + 1, catch(_ is _E, error(type_error(Type, _), _), true)', ['Type = expression']);

// Sizes that cannot be computed
test(raises, 'X is 10 ** (10 ** 10)', 'resource_error(memory)');
test(raises, 'X is 1 << (1 << 40)', 'resource_error(memory)');
test(raises, '_A is 1 << 16000000, _ is _A * (1 << 1000000)', 'resource_error(memory)');
test(raises, 'X is powm(3, 1 << 100000, (1 << 100000) + 1)', 'resource_error(memory)');
test(answers, 'X is 0 << (1 << 100), Y is 5 >> (1 << 100)', ['X = 0, Y = 0']);

// Comparison
test(answers, '1 =:= 1.0, 1 =\\= 2, 1 < 1.5, 1 =< 1, 2 > 1, 2.0 >= 2', ['true']);
test(answers, '1 + 1 < 2', []);
test(answers, '9007199254740993 > 9007199254740992.0', ['true']);
test(answers, '10 ** 400 < inf, -inf < -(10 ** 400)', ['true']);
test(answers, 'nan =\\= nan, \\+ nan =:= nan, \\+ nan =< 1, \\+ nan >= 1', ['true']);
test(raises, '_ < 1', 'instantiation_error');
test(raises, '1 =:= a', 'type_error(evaluable,a/0)');

// Relations on integers
test(answers, 'succ(3, X), succ(Y, 3)', ['X = 4, Y = 2']);
test(answers, 'succ(_, 0)', []);
test(raises, 'succ(_, _)', 'instantiation_error');
test(raises, 'succ(a, _)', 'type_error(integer,a)');
test(raises, 'succ(1, a)', 'type_error(integer,a)');
test(raises, 'succ(-1, _)', 'domain_error(not_less_than_zero,-1)');
test(answers, 'plus(1, 2, X), plus(1, Y, 5), plus(Z, 2, 1)', ['X = 3, Y = 4, Z = -1']);
test(raises, 'plus(1, _, _)', 'instantiation_error');
test(raises, 'plus(1.5, 1, _)', 'type_error(integer,1.5)');
test(answers, 'between(1, 3, X)', ['X = 1', 'X = 2', 'X = 3']);
test(answers, 'between(2, 2, X)', ['X = 2']);
test(answers, 'between(3, 1, _)', []);
test(answers, 'between(1, 3, 3), \\+ between(1, 3, 4), between(1, infinite, 100000000000000000000)', ['true']);
test(answers, 'between(1, inf, X), X * X > 50, !', ['X = 8']);
test(answers, 'between(9007199254740991, 9007199254740993, X)', [
	'X = 9007199254740991',
	'X = 9007199254740992',
	'X = 9007199254740993',
]);
test(answers, 'between(-9007199254740992, -9007199254740991, X)', ['X = -9007199254740992', 'X = -9007199254740991']);
test(raises, 'between(_, 3, 1)', 'instantiation_error');
test(raises, 'between(1, a, _)', 'type_error(integer,a)');
test(raises, 'between(1, 3, a)', 'type_error(integer,a)');
test(answers, 'divmod(-7, 2, Q, R)', ['Q = -4, R = 1']);
test(raises, 'divmod(1, 0, _, _)', 'evaluation_error(zero_divisor)');
test(answers, 'truncate(7 / 2, X)', ['X = 3']);

// Random numbers
test(answers, 'set_random(seed(7)), random(_A), random(_B), set_random(seed(7)), random(_A), _A \\== _B', ['true']);
test(answers, 'set_random(seed(1)), setof(_X, _N^(between(1, 200, _N), random_between(1, 4, _X)), L)', [
	'L = [1,2,3,4]',
]);
test(answers, 'set_random(seed(1)), setof(_X, _N^(between(1, 200, _N), _X is random(3)), L)', ['L = [0,1,2]']);
test(answers, 'set_random(seed(1)), _X is random(10 ** 30), _X > 10 ** 20, _X < 10 ** 30', ['true']);
test(answers, 'set_random(seed(random)), _X is random_float, 0 < _X, _X < 1', ['true']);
test(answers, 'random_between(3, 1, _)', []);
test(raises, 'X is random(0)', 'domain_error(not_less_than_one,0)');
test(raises, 'set_random(_)', 'instantiation_error');
test(raises, 'set_random(speed(1))', 'domain_error(random_option,speed(1))');

const large = withProgram(`
	sum(0, E, E) :- !.
	sum(N, E0, E) :- M is N - 1, sum(M, E0 + 1, E).
	doubled(0, E, E) :- !.
	doubled(N, E0, E) :- M is N - 1, doubled(M, E0 + E0, E).
`);

test(large.answers, 'sum(1000000, 0, _E), X is _E', ['X = 1000000']);
test(large.answers, 'doubled(100, 1, _E), _E =:= 2 ** 100', ['true']);
test(large.raises, 'sum(1000, foo(1), E), _ is E', 'type_error(evaluable,foo/1)');

test('a cloned source of random numbers goes on with the same ones', t => {
	const random = new Random(1);
	random.fraction();
	const clone = random.clone();
	t.deepEqual([clone.fraction(), clone.below(100)], [random.fraction(), random.below(100)]);
});

const nearEdges = fc
	.tuple(fc.constantFrom(0n, 26n, 31n, 32n, 52n, 53n, 64n), fc.bigInt(-3n, 3n), fc.constantFrom(1n, -1n))
	.map(([bits, offset, sign]) => sign * (2n ** bits + offset));
const integers = fc.oneof(nearEdges, fc.bigInt(-(2n ** 54n), 2n ** 54n));
const divisors = integers.filter(value => value !== 0n);
const floored = (a, b) => ((a % b) + b) % b;

for (const [name, right, expected] of [
	['+', integers, (a, b) => a + b],
	['-', integers, (a, b) => a - b],
	['*', integers, (a, b) => a * b],
	['//', divisors, (a, b) => a / b],
	['rem', divisors, (a, b) => a % b],
	['mod', divisors, floored],
	['div', divisors, (a, b) => (a - floored(a, b)) / b],
	['/\\', integers, (a, b) => a & b],
	['\\/', integers, (a, b) => a | b],
	['xor', integers, (a, b) => a ^ b],
	['<<', fc.bigInt(-70n, 70n), (a, b) => a << b],
	['>>', fc.bigInt(-70n, 70n), (a, b) => a >> b],
	['^', fc.bigInt(0n, 60n), (a, b) => a ** b],
]) {
	test(`${name} agrees with bigint arithmetic and gives the one representation`, t => {
		const context = {iso: false, random: new Random(0)};
		const agrees = (a, b) =>
			Object.is(evaluate(struct(name, integer(a), integer(b)), context), integer(expected(a, b)));
		t.notThrows(() => fc.assert(fc.property(integers, right, agrees), {seed: 1, numRuns: 1000}));
	});
}

// Functions of statistics
for (const [expression, value] of [
	['erf(0.5)', '0.5204998778130465'],
	['erf(-3)', '-0.9999779095030014'],
	['erfc(2)', '0.004677734981047288'],
	['erfc(-0.3)', '1.3286267594591274'],
	['lgamma(0.5)', 'log(sqrt(pi))'],
	['lgamma(-0.5)', 'log(2 * sqrt(pi))'],
	['lgamma(6)', 'log(120)'],
	['lgamma(171)', '706.5730622457874'],
]) {
	test(answers, `abs(${expression} / ${value} - 1) < 1.0e-13`, ['true']);
}

test(raises, '_ is lgamma(0)', 'evaluation_error(float_overflow)');
test(answers, 'X is ceil(2.1)', ['X = 3']);
test(raises, '_ is 10**10**10', 'resource_error(memory)');
