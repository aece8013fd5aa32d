import test from 'ava';
import {allAnswers, errorOf, openSession, withProgram} from '../../helpers.js';

const MODES = String.raw`
:- table fare(_, _, min), dearest(_, max), earliest(_, first), latest(_, last), total(_, sum), both(_, min, max).
:- table route(_, _, lattice(shorter/3)), least(po((<)/2)), tags(lattice(union)), ways(_, sum).
leg(a, b, 4). leg(b, a, 4). leg(b, c, 1). leg(a, c, 9). leg(a, d, 4).
fare(X, Y, C) :- leg(X, Y, C).
fare(X, Y, C) :- fare(X, Z, A), leg(Z, Y, B), C is A + B.
dearest(X, C) :- leg(X, _, C).
earliest(X, Y) :- leg(X, Y, _).
latest(X, Y) :- leg(X, Y, _).
total(X, C) :- leg(X, _, C).
both(X, C, C) :- leg(X, _, C).
route(X, Y, [X|Rest]) :- leg(X, Z, _), route(Z, Y, Rest).
route(X, X, [X]).
shorter(A, B, C) :- length(A, M), length(B, N), (M =< N -> C = A ; C = B).
least(N) :- member(N, [2, 1, 3]).
tags([X]) :- leg(X, _, _).
ways(a, 1).
ways(Y, N) :- leg(X, Y, _), ways(X, N).
`;
const modes = withProgram(MODES);

test(modes.answers, 'fare(a, c, C)', ['C = 5']);
test(modes.answers, 'fare(a, c, 5), \\+ fare(a, c, 9)', ['true']);
test(modes.answers, 'setof(Y-C, fare(b, Y, C), L)', ['L = [a-4,b-8,c-1,d-8]']);
test(modes.answers, 'dearest(a, A), earliest(a, B), latest(a, C), total(a, D)', ['A = 9, B = b, C = d, D = 17']);
test(modes.answers, 'both(X, Min, Max)', ['X = b, Min = 1, Max = 4', 'X = a, Min = 4, Max = 9']);
test(modes.answers, 'route(b, d, R)', ['R = [b,a,d]']);
test(modes.answers, 'least(N), tags(_T), msort(_T, L)', ['N = 1, L = [a,b]']);
test(modes.raises, 'ways(c, _)', 'unstratified([ways/2,ways/2])');
test(modes.raises, 'table(p(lattice(f/2)))', 'domain_error(table_mode,lattice(f/2))');
test(modes.raises, 'table(p/1 as max_answers(3))', 'domain_error(table_option,max_answers(3))');
test(modes.answers, 'table((p/1, q/1) as (incremental, dynamic)), assertz(p(1)), assertz(p(1)), p(X), \\+ q(_)', [
	'X = 1',
]);
test(modes.answers, 'dynamic([p/1], [incremental(true)]), dynamic(q/1 as incremental), \\+ p(_), \\+ q(_)', ['true']);

for (const [goal, pattern] of [
	['fare(a, c, _)', /fare\(a, c, 5\)[^]*leg\(a, b, 4\)[^]*leg\(b, c, 1\)/],
	['total(b, _)', /total\(b, 5\)[^]*leg\(b, a, 4\)[^]*leg\(b, c, 1\)/],
	['whynot(fare(a, c, 9))', /fare\(a, c, 9\) +.*5/],
]) {
	test(`${goal} explains the answer that was kept`, async t => {
		const {session, screen} = await openSession(MODES);
		await allAnswers(session, goal);
		if (!goal.startsWith('whynot')) await allAnswers(session, 'how');
		t.regex(screen.text, pattern);
	});
}

for (const premise of [
	'\\+ wins(Y)',
	'tnot(wins(Y))',
	'(wins(Y) -> fail ; true)',
	'(wins(Y) *-> fail ; true)',
	'findall(x, wins(Y), [])',
	'forall(wins(Y), fail)',
	'aggregate_all(count, wins(Y), 0)',
	'loses(Y)',
]) {
	const {answers, raises} = withProgram(`
		:- table wins/1.
		move(a, b). move(b, c). move(c, d). move(x, y). move(y, x).
		wins(X) :- move(X, Y), ${premise}.
		loses(X) :- wins(X), !, fail.
		loses(_).`);
	test(`${premise} is answered with no cycle`, answers, 'member(X, [d, b, a, c]), wins(X)', ['X = a', 'X = c']);
	test(
		`${premise} in a cycle is an error`,
		raises,
		'catch(wins(y), _, true), wins(x)',
		'unstratified([wins/1,wins/1])',
	);
}

const {answers, raises, prints} = withProgram(String.raw`
:- use_module(library(expert)).
:- table green/1, committed/1, any/1, amount/1, repeats/1, inverse/1, strict/1, loud/1, other/2, positive/1, apart/1.
:- table setting/1, supposed/0, deep/0, doubt/1, circular/1, cell/1, guarded/1, inner/1.
:- dynamic given/0.
link(a, b). link(b, a). link(b, c).
green(X) :- link(X, Y), green(Y), !.
green(c).
committed(X) :- link(X, Y), once(committed(Y)).
committed(c).
any(a).
any(Y) :- any(X), link(X, Y), !.

sale(mon, 3). sale(tue, 3). twice(1). twice(1).
price(P) :- sale(_, P).
amount(S) :- aggregate_all(sum(P), price(P), S).
repeats(N) :- aggregate_all(count, twice(_), N).
n(0). n(2). even(2).
halved(X, Y) :- n(X), Y is 4 // X.
inverse(Y) :- even(X), halved(X, Y).
careless(Y) :- n(X), Y is 4 // X, X > 0.
strict(Y) :- careless(Y).
loud(a).
loud(Y) :- write(s), loud(X), link(X, Y), write(Y).
guarded(a).
guarded(X) :- catch(inner(X), stop, fail).
inner(X) :- call_cleanup(guarded(Y), true), link(Y, X).

other(X, Y) :- dif(X, Y).
other(X, _) :- dif(X, a).
positive(X) :- freeze(X, X > 0).
apart(X) :- dif(X, a).
apart(X) :- apart(X), dif(X, b).

setting(V) :- nb_getval(key, V).
supposed :- (given => supposed).
supposed :- given.
deep :- ((given :- fail) => deep).
doubt(a) cf 0.5.
doubt(b) cf 0.8 :- doubt(a).
circular(a) cf 0.5.
circular(a) cf 0.5 :- circular(a).
cell(f(1)).
`);

test(answers, 'green(a), committed(a)', ['true']);
test(raises, 'any(_)', 'unstratified([any/1,any/1])');
test(answers, 'amount(S), repeats(N)', ['S = 6, N = 2']);
test(answers, 'inverse(Y)', ['Y = 2']);
test(raises, 'strict(_)', 'evaluation_error(zero_divisor)');
test(prints, 'loud(_)', 'sbac');
test(answers, 'setof(X, guarded(X), L)', ['L = [a,b,c]']);
test(answers, 'findall(V, (member(V, [a, b]), other(X, Y), X = V, Y = V), L)', ['L = [b]']);
test(answers, 'positive(X), member(X, [-1, 1])', ['X = 1']);
test(answers, 'dif(X, b), guarded(X), X \\== a', ['X = c']);
test(raises, 'apart(_)', 'permission_error(table,constrained_answer,apart/1)');
test(answers, 'nb_setval(key, 1), setting(A), nb_setval(key, 2), setting(B)', ['A = 1, B = 2']);
test(answers, 'supposed, \\+ deep', ['true']);
test(answers, 'doubt(b) cf C', ['C = 0.4']);
test(raises, 'circular(a)', 'unstratified([circular/1,circular/1])');
test(answers, 'cell(_A), setarg(1, _A, 2), cell(B)', ['B = f(1)']);

const sales = withProgram(String.raw`
:- table takings/2, pairs/1, tills/1, sellers/1, mixed/1.
:- dynamic sale/2.
shop(a). shop(b).
till(S, N) :- shop(S), (N = 1 ; N = 2).
tills(N) :- aggregate_all(count, till(_, _), N).
sells(S) :- sale(S, _).
seller(S) :- shop(S), sells(S).
sellers(N) :- aggregate_all(count, seller(_), N).
outlet(c). outlet(c).
outlet(S) :- shop(S).
mixed(N) :- aggregate_all(count, outlet(_), N).
sale(a, 3). sale(a, 3). sale(b, 1).
takings(S, T) :- shop(S), aggregate_all(sum(P), sale(S, P), T).
pairs(N) :- aggregate_all(count, (sale(S, _), sale(S, 3), \+ sale(S, 1)), N).
`);

test(sales.answers, 'takings(a, T), pairs(N)', ['T = 6, N = 4']);
test(sales.answers, 'tills(A), sellers(B), mixed(C)', ['A = 4, B = 3, C = 4']);
test(sales.answers, 'tills(_), with_output_to(string(_S), plan(tills(_))), once(sub_string(_S, _, _, _, "Strata"))', [
	'true',
]);
test(sales.answers, 'takings(b, A), assertz(sale(b, 1)), takings(b, B)', ['A = 1, B = 2']);
test(
	sales.answers,
	'with_output_to(string(_S), plan(takings(_, _))), once(sub_string(_S, _, _, _, "sum(P)](sale(S, P, _))"))',
	['true'],
);

const doubtful = withProgram(`
:- use_module(library(expert)).
:- table reach/2, via/2, sure/1, echo/1, relay/1, spoilt/1, hops(_, min), backed/1, vain(_, min).
edge(a, b). edge(b, c). edge(c, d). edge(a, c). edge(x, y). edge(y, x).
reach(X, Y) :- edge(X, Y).
reach(X, Y) cf 0.9 :- reach(X, Z), edge(Z, Y).
via(X, Y) :- edge(X, Y).
via(X, Y) :- onward(X, Y).
onward(X, Y) cf 0.4 :- via(X, Z), edge(Z, Y).
backed(a) cf 0.5.
backed(c) cf 0.5.
backed(Y) cf 0.8 :- backed(X), edge(X, Y).
sure(x).
sure(Y) cf 0.9 :- sure(X), edge(X, Y).
echo(x) cf 0.5.
echo(Y) cf 0.9 :- relay(X), edge(X, Y).
relay(X) :- echo(X).
spoilt(a). spoilt(b) cf 0.5.
spoilt(Y) cf -0.9 :- spoilt(X), edge(X, Y).
hops(a, 0).
hops(Y, N) cf 0.9 :- hops(X, M), edge(X, Y), N is M + 1.
vain(a, 0) cf 0.5.
vain(X, N) cf 0.5 :- vain(X, N).
`);

test(doubtful.answers, 'reach(a, Y) cf C', ['Y = b, C = 1.0', 'Y = c, C = 1.0', 'Y = d, C = 0.9']);
test(doubtful.answers, 'via(a, d) cf C', ['C = 0.4']);
test(doubtful.answers, 'via(x, x) cf C', ['C = 0.4']);
test(doubtful.answers, 'setof(X-C, backed(X) cf C, L)', ['L = [a-0.5,b-0.4,c-0.7,d-0.56]']);
test(doubtful.answers, 'sure(X) cf C', ['X = x, C = 1.0', 'X = y, C = 0.9']);
test(doubtful.answers, 'hops(d, N) cf C', ['N = 2, C = 0.81']);
test(doubtful.raises, 'echo(_)', 'unstratified([echo/1,echo/1])');
test(doubtful.raises, 'spoilt(_)', 'unstratified([spoilt/1,spoilt/1])');
test(doubtful.raises, 'vain(a, _)', 'unstratified([vain/2,vain/2])');

test('the goal argument of a tabled meta-predicate belongs to its caller', async t => {
	const {session} = await openSession('mine(1).');
	await session.consultText(
		':- module(m, [memo/1]). :- meta_predicate memo(0). :- table memo/1. memo(G) :- G. mine(2).',
		'm.pl',
	);
	t.deepEqual(await allAnswers(session, 'memo(mine(X))'), ['X = 1']);
});

test('in a .dl file a relation that nothing defines is empty, unless a later file fills it', async t => {
	const {session, screen} = await openSession('calm :- \\+ alarm, \\+ smoke(_).\nloud :- smoke(_).', {file: 'test.dl'});
	await session.consultText('smoke(hall).', 'later.pl');
	t.deepEqual(await allAnswers(session, '\\+ calm, loud, \\+ alarm'), ['true']);
	t.deepEqual(
		screen.diagnostics.map(({place, message}) => `${place.line} ${message}`),
		['1 alarm/0 has no rows and no rules, so it is empty.'],
	);
});

test('rules that are asserted or assumed for a .dl predicate are ordered and checked', async t => {
	const {session} = await openSession(':- dynamic fresh/1.\nn(1). n(2). odd(1). even(0).', {file: 'test.dl'});
	t.deepEqual(await allAnswers(session, '(even(_X) :- \\+ odd(_X), n(_X)) => even(2)'), ['true']);
	t.deepEqual(await allAnswers(session, 'assertz((fresh(_X) :- _X > 1, n(_X))), fresh(Y)'), ['Y = 2']);
	t.regex(await errorOf(session, 'assertz((even(X) :- \\+ odd(X)))'), /^unsafe_variable/);
	t.regex(await errorOf(session, '(even(X) :- \\+ odd(X)) => even(2)'), /^unsafe_variable/);
});

test('a table follows the flags that its arithmetic depends on', async t => {
	const {session} = await openSession(':- table half/1. n(4). half(H) :- n(X), H is X / 2.');
	t.deepEqual(await allAnswers(session, 'half(A), set_prolog_flag(iso, true), half(B)'), ['A = 2, B = 2.0']);
});
