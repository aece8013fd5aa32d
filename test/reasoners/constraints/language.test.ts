import test from 'ava';
import {allAnswers} from '../../helpers.js';
import {openDatabase, withDatabase} from './helpers.js';

const {answers, raises, prints} = withDatabase(String.raw`
	domain(size, [small, medium, large]).
	domain(age, 0..120).
	type(adult(age)). type(implies(bool, bool)).
	adult(A) :- A >= 18.
	implies(X, Y) :- constr(bool, (not(X) ; Y)).
	band(X) :- X >= 0, X < 3 ; X >= 3, X < 5 ; X = 4 ; X = 5 ; X > 7.
	price(small, 2). price(medium, 3).
	:- pk(price(Size, _), Size).
	sale(ann, 3). sale(ann, 4). sale(bob, 1).
	:- fk(sale(_, Price), band(Price)).
	total(Who, Sum) :- Sum = sum(sale(Who, Price), Price).
	factorial(0, 1).
	factorial(N, F) :- N > 0, factorial(N - 1, G), F = N * G.
	natural(0).
	natural(N + 1) :- natural(N).
	move(a, b). move(b, c). move(d, d).
	ends(X) :- fa(Y, (not(move(X, Y)) ; ends(Y))).
	price(S, _) => priced(S).`);

test(answers, 'constr(real, X = 0.1 + 0.2)', ['X = 0.3']);
test(answers, 'constr(real, 3 * X = 1)', ['X = 1/3']);
test(answers, 'constr(real, abs(X) > 2)', ['X > 2', 'X < -2']);
test(answers, 'ex(Y, (X >= Y + 1, Y >= Z + 2))', ['X >= Z + 3']);
test(answers, 'ex(Y, (X = Y, Z = Y, Y > 0))', ['X = Z, X > 0']);
test(answers, 'band(X)', ['X >= 0, X =< 5', 'X > 7']);
test(answers, 'not(band(X))', ['X < 0', 'X > 5, X =< 7']);
test(answers, 'not(adult(A))', ['A =< 17']);
test(answers, 'adult(A), A < 19', ['A = 18']);
test(answers, String.raw`X in 1..3 \/ 4..5 \/ 9`, ['X >= 1, X =< 5', 'X = 9']);
test(answers, 'X in 1..5, X * X > 10', ['X = 4', 'X = 5']);
test(answers, 'not(implies(X, Y))', ['X = true, Y = false']);
test(answers, 'priced(S), S > small', ['S = medium']);
test(answers, 'total(W, T)', ['W = ann, T = 7', 'W = bob, T = 1', 'T = 0, W /= ann, W /= bob']);
test(answers, 'N = count(adult(_))', ['N = 103']);
test(answers, 'M = max(sale(cy, P), P)', []);
test(answers, 'price(large, P) => T = sum(price(_, Q), Q)', ['T = P + 5']);
test(answers, 'price(large, P) => avg(price(_, Q), Q) >= 4', ['P >= 7']);
test(answers, 'price(large, P) => M = max(price(_, Q), Q)', ['M = 3, P =< 3', 'P = M, P > 3']);
test(answers, '(sale(bob, P) => N = count(sale(bob, _))), P < 2', ['N = 2, P >= 0, P < 2, P /= 1', 'P = 1, N = 1']);
test(answers, 'N = count((price(_, P), P > Least)), Least > 0', [
	'N = 2, Least > 0, Least < 2',
	'N = 1, Least >= 2, Least < 3',
	'N = 0, Least >= 3',
]);
test(answers, 'adult(A + 1)', ['A >= 17, A =< 119']);
test(answers, 'constr(integer, (X >= 0, Y = X + 1, Y /= 3))', ['X >= 0, X /= 2, Y = X + 1']);
test(answers, 'X in 1..5, constr(integer, X = 2 * _)', ['X = 2', 'X = 4']);
test(answers, '(dear(S) :- price(S, P), P > Limit) => dear(small)', ['Limit < 2']);
test(answers, '(S = small ; S = large), (price(S, 9) => priced(S))', ['S = large']);
test(prints, 'whynot((price(small, P) => P > 5))', /allows only P = 2/);
test(answers, 'factorial(20, F)', ['F = 2432902008176640000']);
test(answers, 'move(X, _), ends(X)', ['X = a', 'X = b']);
test(answers, '(big(X) :- band(X), X > 4) => big(Y)', ['Y > 4, Y =< 5', 'Y > 7']);
test(answers, '-price(small, _) => priced(S)', ['S = medium']);

test(answers, 'price(S, 9) => priced(S)', ['S = large']);
test(answers, 'sale(cy, P) => P > 4', ['P > 4, P =< 5', 'P > 7']);
test(raises, 'price(small, 9) => true', 'constraint_violation(pk(price/2),[price(small,2),price(small,9),2\\==9])');
test(raises, 'assertz(price(small, 9))', /^constraint_violation/);

test(raises, 'N = count(band(_))', 'infinite_aggregate(band(_))');
test(raises, 'natural(N)', 'resource_error(rounds)');
test(raises, 'priced(huge)', 'type_error(type(size),huge)');
test(raises, 'priced(S), adult(S)', /^type_clash/);
test(raises, '(sale(X, 1) :- not(total(X, 1))) => total(ann, _)', /^unstratified/);
test(raises, 'band(X), bend(X)', 'existence_error(procedure,bend/1)');

test(answers, 'findall(S, priced(S), All)', ['All = [small,medium]']);
test(answers, 'forall(member(X, [4, 7.5]), band(X)), \\+ call(priced, huge)', ['true']);
test(answers, 'member(Y, [2, 6]), band(X), X < Y', ['Y = 2, X >= 0, X < 2', 'Y = 6, X >= 0, X =< 5']);
test(answers, 'assertz(sale(cy, 5)), total(cy, T)', ['T = 5']);
test(raises, 'band(X), write(X)', 'instantiation_error');

test(prints, 'how(adult(A))', /adult\(A\) +test.hh:5; gives A >= 18/);
test(prints, 'whynot((A < 10, adult(A)))', /✗ A >= 18 +clashes with A =< 9/);
test(prints, 'whynot(adult(12))', /adult\(A\) holds only where A >= 18/);
test(prints, 'whynot(fa(S, priced(S)))', /✗ price\(large, _\)/);

const faults = test.macro({
	title: (_, text) => `${text} is at fault`,
	async exec(t, text, message) {
		const {screen} = await openDatabase(`domain(c, [r, g]). type(w(c)). type(n(real)).\n${text}`);
		t.is(screen.diagnostics.length, 1);
		t.regex(screen.diagnostics[0].message, message);
		t.is(screen.diagnostics[0].place.line, 2);
	},
});

test(faults, 'w(blue).', /expected a value of type c, but found blue/);
test(faults, 'a(X) :- w(X), n(X).', /X is of type c, but argument 1 of n\/1 is of type real/);
test(faults, 'a(X) :- w(X), X + 1 > 2.', /X is of type c/);
test(faults, 'type(p(reel)).', /no domain reel/);
test(faults, 'domain(c, [x]).', /redefine the domain c/);
test(faults, 'a(f(x)).', /expected a constant/);
test(faults, 'a(X) :- not(a(X)).', /cycle/);
test(faults, 'a(X) :- n(X) => a(X).', /cycle/);
test(faults, 'a(X) :- member(X, [1]).', /member\/2/);
test(faults, 'a(X) :- m(X).', /Nothing defines m\/1/);

test('Prolog rules and constraint rules call each other, under assumptions too', async t => {
	const {session} = await openDatabase('type(limit(atom, real)). fits(Who, X) :- limit(Who, L), X =< L.');
	await session.consultText('rich(Who) :- fits(Who, 1000). pay(ann, 30).');
	await session.consultText('spends(Who, X) :- pay(Who, P), X =< P / 2.', 'more.hh');
	t.deepEqual(await allAnswers(session, 'limit(ann, 2000) => rich(Who)'), ['Who = ann']);
	t.deepEqual(await allAnswers(session, 'rich(Who)'), []);
	t.deepEqual(await allAnswers(session, 'spends(ann, X)'), ['X =< 15']);
});
