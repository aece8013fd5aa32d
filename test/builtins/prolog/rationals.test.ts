import test from 'ava';
import fc from 'fast-check';
import {createSession} from '../../../source/index.js';
import {Rational} from '../../../source/terms/rational.js';
import {allAnswers, answers, openSession, prints, raises, withProgram} from '../../helpers.js';

for (const [expression, value] of Object.entries({
	'37 * (2 rdiv 37)': '2',
	'2r4 + 1r3 - 1': '-1r6',
	'1r2 / 2': '1r4',
	'1 / 2': '0.5',
	'1r2 + 0.5': '1.0',
	'2r3 ** -2': '9r4',
	'8r27 ** 2r3': '4r9',
	'-8 ^ 1r3': '-2',
	'(10 ** 60) ** 1r3': '100000000000000000000',
	'2 ** 1r2': '1.4142135623730951',
	'round(-5r2)': '-3',
	'integer(5r2)': '3',
	'floor(-5r2)': '-3',
	'ceiling(-5r2)': '-2',
	'truncate(-5r2)': '-2',
	'float_fractional_part(-5r2)': '-1r2',
	'sign(-1r2) + abs(-1r2)': '-1r2',
	'copysign(1r2, -1)': '-1r2',
	'max(1r2, 0.5)': '0.5',
	'min(1r2, 1r3)': '1r3',
	'rational(0.1)': '3602879701896397r36028797018963968',
	'rationalize(-0.1)': '-1r10',
	'rationalize(pi)': '245850922r78256779',
	'numerator(-6r4) * denominator(6r4)': '-6',
	'float((10 ** 400 + 1) rdiv (3 * 10 ** 399))': '3.3333333333333335',
	'float(3 rdiv 2 ** 1076)': '5.0e-324',
	'round(log10(1 rdiv 10 ** 400))': '-400',
}))
	test(answers, `X is ${expression}`, [`X = ${value}`]);

test(raises, '_ is 1 rdiv 0', 'evaluation_error(zero_divisor)');
test(raises, '_ is 1.0 rdiv 2', 'type_error(rational,1.0)');
test(raises, '_ is 1r2 mod 2', 'type_error(integer,1r2)');
test(raises, '_ is -4 ** 1r2', 'evaluation_error(undefined)');
test(raises, '_ is rationalize(inf)', 'evaluation_error(rational_overflow)');
test(raises, '_ is 2r3 ** (10 ** 12)', 'resource_error(memory)');
test(raises, "atom_to_term('1r0', _, _)", 'syntax_error(illegal_number)');
test(raises, 'format("~D", [1r3])', "format_argument_type('D',1r3)");
test(answers, 'number(1r2), rational(1r2, N, D), atomic(1r2), \\+ integer(1r2), \\+ float(1r2)', ['N = 1, D = 2']);
test(answers, '1r2 == 2r4, 1r2 \\= 0.5, 1r10 =:= 0.1, 1r3 < 1r2, 1r2 < inf, \\+ 1r2 >= nan', ['true']);
test(answers, 'sort([1, 1r2, a, 0.5, 2r4, -1r3, 0], L)', ['L = [-1r3,0,0.5,1r2,1,a]']);
test(answers, "atom_number('-2r4', X), atom_length(1r10, N), \\+ atom_number('1r2x', _)", ['X = -1r2, N = 4']);
test(answers, "op(200, xf, r3), term_to_atom(r3(X), '1r3')", ['X = 1']);
test(
	prints,
	'format("~2f ~0f ~2f ~3e ~g ~20f", [1r8, 5r2, -1r8, 2r3, 1r2, 1r3])',
	'0.13 3 -0.13 6.667e-01 0.5 0.33333333333333333333',
);

const shares = withProgram(`
:- table share/2, tabled/1.
share(a, 1r2). share(b, 0.5). share(c, 1r3). share(d, 2r4).
tabled(X) :- member(X, [1r2, 2r4, 0.5]).
rate(1r2, half). rate(0.5, float). rate(1r3, third).
`);
test(shares.answers, 'X is 1 rdiv 2, rate(X, R)', ['X = 1r2, R = half']);
test(shares.answers, 'setof(_W, share(_W, 1r2), L)', ['L = [a,d]']);
test(shares.answers, 'aggregate_all(count, tabled(_), N)', ['N = 2']);

const FLAG = ':- set_prolog_flag(exact_decimals, true).\n';
const exact = withProgram(`${FLAG}
:- use_module(library(expert)).
:- relation(price(item:text, amount:real)).
price(tea, 0.1). price(jam, 0.20). price(pie, 1).
:- table total/1, mean/1, half/1.
total(T) :- aggregate_all(sum(A), price(_, A), T).
mean(M) :- aggregate_all(avg(A), price(_, A), M).
half(H) :- price(pie, A), H is A / 2.
sum(X) :- X is 0.1 + 0.2.
quotient(A, B, Q) :- Q is A / B.
likely cf 0.5.
`);
test(exact.answers, 'sum(X), X == 0.3', ['X = 0.3']);
test(exact.answers, 'quotient(1, 3, X), quotient(1, 8, Y), Z is 2 ** -2, rational(Z)', [
	'X = 1r3, Y = 0.125, Z = 0.25',
]);
test(exact.answers, 'X = [2.0, 1.5e3, -25e-4, 0.12345678901234567890123]', [
	'X = [2,1500,-0.0025,0.12345678901234567890123]',
]);
test(exact.answers, 'total(T), mean(M), half(H), rational(H)', ['T = 1.3, M = 13r30, H = 0.5']);
test(exact.answers, 'aggregate_all(max(_A), (price(_, _A), _A < 1), M)', ['M = 0.2']);
test(exact.answers, "atom_number('0.1', 1r10), atom_concat(0.25, x, A), atomic_list_concat([1.5, 2], B)", [
	"A = '0.25x', B = '1.52'",
]);
test(exact.answers, 'number_codes(0.25, _C), atom_codes(A, _C), format(atom(B), "~a ~w", [0.5, 0.5])', [
	"A = '0.25', B = '0.5 0.5'",
]);
test(exact.answers, 'cf(likely, C), C == 0.5, cf(likely, 0.5), sleep(0.001), maybe(1.0), \\+ maybe(0.0)', ['C = 0.5']);
test(exact.answers, '_F is sqrt(0.25), assertz(price(bun, _F)), price(I, 0.5)', ['I = bun']);
test(exact.answers, 'assertz(hunch cf 0.6), retract(hunch cf C), C == 0.6', ['C = 0.6']);
test(exact.raises, "atom_to_term('1.0e999999999', _, _)", 'syntax_error(illegal_number)');

const late = withProgram(`
:- relation(price(amount:real)).
price(0.1).
:- table third/1.
third(X) :- X is 1 / 3.
:- third(_).
${FLAG}`);
test(late.answers, 'price(P), rational(P), third(X)', ['P = 0.1, X = 1r3']);

for (const [file, text, goal, expected] of [
	[
		'a.rules',
		'RELATIONS_DEF RELATION Bill (amount : real : 8) RULES_DEF RULE R: Total(t) <- Bill(b) AND t = b - -175.90 AND t <= 1200.30',
		'total(X)',
		['X = 1200.3'],
	],
	[
		'a.sql',
		'total(t float) := select amount + 175.90 from bill union select 3;',
		'setof(_T, total(_T), X)',
		['X = [3,1200.3]'],
	],
	['b.sql', 'total(t float) := select avg(amount) / 3 from bill;', 'total(X)', ['X = 5122r15']],
	['a.hh', 'part(X) :- 3 * X = 0.5.', 'part(X)', ['X = 1r6']],
])
	test(`the decimals of ${file} are exact under the flag`, async t => {
		const {session, screen} = await openSession(`${FLAG}:- relation(bill(amount:real)).\nbill(1024.40).`);
		await session.consultText(text, file);
		t.deepEqual(screen.diagnostics, []);
		t.deepEqual(await allAnswers(session, goal), expected);
	});

test('the API takes fractions as decimals under the flag, and gives floats', async t => {
	const session = await createSession();
	await session.consultText(FLAG);
	const {value} = await session.query('Y is X + 0.2, Z is Y / 9', {values: {X: 0.1}}).next();
	t.like(value.bindings, {Y: 0.3, Z: 1 / 30});
});

const SEEDED = {seed: 15, numRuns: 150};
const smooth = fc.tuple(fc.bigInt(0n, 70n), fc.bigInt(0n, 30n)).map(([twos, fives]) => 2n ** twos * 5n ** fives);
const long = fc.tuple(fc.bigInt(1n, 2n ** 900n), fc.bigInt(0n, 300n)).map(([factor, sevens]) => factor * 7n ** sevens);
const fractions = fc.tuple(
	fc.oneof(fc.bigInt(-20n, 20n), fc.bigInt(-(2n ** 80n), 2n ** 80n), long),
	fc.oneof(fc.bigInt(1n, 20n), fc.bigInt(1n, 2n ** 80n), smooth, long),
);

function lowest(top, bottom) {
	let [a, b] = [top, bottom];
	while (b !== 0n) [a, b] = [b, a % b];
	const divisor = a < 0n === bottom < 0n ? a : -a;
	return `${top / divisor}, ${bottom / divisor}`;
}

test('exact arithmetic agrees with fractions of big integers', async t => {
	const {session} = await openSession(FLAG);
	const property = fc.asyncProperty(fractions, fractions, async ([a, b], [c, d]) => {
		const results = {
			'+': [a * d + c * b, b * d],
			'-': [a * d - c * b, b * d],
			'*': [a * c, b * d],
			'/': [a * d, b * c],
		};
		const checks = Object.entries(results)
			.filter(([, [, bottom]]) => bottom !== 0n)
			.map(([operator, [top, bottom]]) => `\\+ \\+ (_R is _X ${operator} _Y, rational(_R, ${lowest(top, bottom)}))`);
		const order = '<=>'[Math.sign(Number(a * d - c * b)) + 1];
		const goal = `_X = ${a}r${b}, _Y = ${c}r${d}, compare(${order}, _X, _Y), ${checks.join(', ')}`;
		t.deepEqual(await allAnswers(session, goal), ['true']);
	});
	await fc.assert(property, SEEDED);
});

for (const program of ['', FLAG])
	test(`a rational reads back as it was written, ${program ? 'with' : 'without'} the flag`, async t => {
		const {session} = await openSession(program);
		const property = fc.asyncProperty(fractions, async ([top, bottom]) => {
			const goal = `_X = ${top}r${bottom}, _T = f(_X, - _X, 1 - _X, _X ^ _X), term_to_atom(_T, _A), term_to_atom(_U, _A), _T == _U`;
			t.deepEqual(await allAnswers(session, goal), ['true']);
		});
		await fc.assert(property, SEEDED);
	});

test('a decimal rounds to the float that JavaScript reads it as', t => {
	const property = fc.property(fc.bigInt(1n, 10n ** 25n), fc.integer({min: -360, max: 310}), (digits, exponent) => {
		t.is(Rational.fromDecimal(`${digits}e${exponent}`).approximate, Number(`${digits}e${exponent}`));
	});
	fc.assert(property, {...SEEDED, numRuns: 1000});
});
