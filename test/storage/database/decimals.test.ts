import {allAnswers} from '../../helpers.js';
import {onBoth, sorted} from './back-ends.js';

const PROGRAM = `
:- set_prolog_flag(exact_decimals, true).
:- relation(price(item:text, amount:real)).
:- relation(stock(count:integer)).
price(tea, 0.1). price(jam, 0.2). price(pie, 3). price(bun, 1r3).
stock(1). stock(2). stock(4).
:- table cheap/1, third/1, mean/1, few/1.
cheap(T) :- aggregate_all(sum(A), (price(_, A), A < 0.3), T).
third(X) :- stock(N), N < 2, X is N / 3.
mean(M) :- aggregate_all(avg(N), stock(N), M).
few(N) :- stock(N), N < 1.5.
`;

onBoth('a real column takes the nearest float and reads as its shortest decimal', async (t, {open, rows}) => {
	const {session} = await open(PROGRAM);
	t.deepEqual(await rows('SELECT amount FROM price ORDER BY 1'), [[0.1], [0.2], [1 / 3], [3]]);
	t.deepEqual(await sorted(session, 'price(_, A), rational(A)'), [
		'A = 0.1',
		'A = 0.2',
		'A = 0.3333333333333333',
		'A = 3',
	]);
	t.deepEqual(await allAnswers(session, 'price(A, 0.1), price(B, 3), \\+ price(_, 1r3)'), ['A = tea, B = pie']);
	await allAnswers(session, 'retract(price(_, 0.1)), retractall(price(_, 3)), retractall(price(_, 1r3))');
	t.deepEqual(await sorted(session, 'price(I, _)'), ['I = bun', 'I = jam']);
});

onBoth('rules over stored rows are exact', async (t, {open}) => {
	const {session} = await open(PROGRAM);
	t.deepEqual(await allAnswers(session, 'cheap(T), third(X), mean(M), few(N)'), ['T = 0.3, X = 1r3, M = 7r3, N = 1']);
});
