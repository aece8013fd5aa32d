import fc from 'fast-check';
import {stratifiedPrograms} from '../../generated-datalog.js';
import {allAnswers, errorOf, openSession} from '../../helpers.js';
import {lookUpsOf, onBoth, sorted} from './back-ends.js';
import {everywhere} from './readers.js';

const FACTS = `
:- relation(edge(from:text, to:text)).
:- relation(pair(a:integer, b:integer)).
:- relation(big(n:integer)).
:- relation(sale(who:text, amount:real, paid:boolean)).
:- relation(word(text:text)).
edge(a, b). edge(b, c). edge(c, a). edge(c, d). edge(e, d).
pair(7, 2). pair(-7, 2). pair(7, -2). pair(6, 3). pair(0, 5).
big(9223372036854775807). big(9007199254740993). big(-1).
sale(a, 1.5, true). sale(a, 2.5, false). sale(b, 0.0, true). sale(c, 0.1, true).
word(a). word('B'). word('é'). word(z). word(''). word('😀'). word('ｚ'). word('it''s\\n?1 $1'). word(null). word(true).
colour(a, red). colour(d, blue).
node(X) :- edge(X, _) ; edge(_, X).
left(X, Y) :- edge(X, Y).
left(X, Y) :- left(X, Z), edge(Z, Y).
twice(X, Y) :- edge(X, Y).
twice(X, Y) :- twice(X, Z), twice(Z, Y).
odd(X, Y) :- edge(X, Y).
odd(X, Y) :- even(X, Z), edge(Z, Y).
even(X, Y) :- odd(X, Z), edge(Z, Y).
hops(a, 0).
hops(Y, M) :- hops(X, N), edge(X, Y), N < 5, M is N + 1.
`;

/** Bodies for `it(X, Y)`, which the database must answer by itself. */
const INSIDE = String.raw`
left(X, Y)
twice(X, Y), \+ left(Y, X)
even(X, Y), colour(X, _)
hops(X, Y)
node(X), Y = 1, \+ edge(X, _)
node(X), node(Y), \+ (edge(X, Z), edge(Z, Y) ; X == Y)
pair(X, Y), \+ (pair(A, _), A > X)
node(X), aggregate_all(count, twice(X, _), Y)
node(X), aggregate_all(count, (edge(X, _) ; edge(_, X)), Y)
node(X), aggregate_all(sum(A), sale(X, A, _), Y)
node(X), aggregate_all(avg(A), sale(X, A, _), Y)
node(X), aggregate_all(sum(A), sale(X, A, true), S), S < 1, Y is float(S)
pair(_, X), aggregate_all(avg(A), pair(A, X), Y)
pair(X, _), aggregate_all(max(A * 2), (pair(A, _), A < X), Y)
aggregate_all(min(A), pair(A, _), X), aggregate_all(sum(A), pair(A, 9), Y)
pair(A, B), X is A // B, Y is A mod B
pair(A, B), X is A rem B, Y is A / B
pair(A, B), X is abs(-A) - max(A, B), Y is truncate(A / 2.0) + min(A, 1)
pair(X, Y), X / Y =:= 3.5
pair(X, Y), X * 1.0 >= Y + 0.5
sale(X, A, _), Y is A * 3 + 0.1
sale(X, Y, true), Y =:= 0
sale(X, 0.1, Y)
sale(X, Y, _), pair(Y, _)
big(X), Y is X - 1
word(X), word(Y), X @< Y
word(X), Y = 'it''s\n?1 $1', X \== Y, atom(X)
word(X), edge(X, Y), X \= f(a)
pair(X, Y), integer(X), \+ atom(Y), X @>= Y`;

/** Those that it cannot, and which must come out the same all the same. */
const OUTSIDE = String.raw`
big(X), Y is X * X
big(X), Y is X + 1
big(X), Y is X / 3
big(X), Y = 1, X * 2 > 9007199254740992.0
aggregate_all(sum(N), (big(N), N > 0), X), Y = 1
pair(A, X), Y is X // A
sale(X, A, _), Y is 1 / A
pair(X, B), Y is X / B + 1
pair(X, B), Y is X ** 2 + sin(B)
(pair(X, Y) ; edge(X, Y))
edge(X, _), Y = f(1)
word(X), sale(_, _, X), Y = 1
colour(X, red), word(X), Y is X + 1`;

async function outcome(session, goal) {
	return sorted(session, goal).catch(() => errorOf(session, goal));
}

everywhere('arithmetic, order, negation and recursion mean what they mean in memory', async (t, {open}) => {
	const bodies = `${INSIDE}${OUTSIDE}`.trim().split('\n');
	const program = FACTS + bodies.map((body, index) => `it${index}(X, Y) :- ${body}.`).join('\n');
	const {session: memory} = await openSession();
	await memory.consultText(program, 'test.dl');
	const {session, screen} = await open(program, 'test.dl');
	t.deepEqual(screen.diagnostics, []);
	const lookUps = lookUpsOf(session);
	for (const [index, body] of bodies.entries()) {
		lookUps.length = 0;
		const expected = await outcome(memory, `it${index}(X, Y)`);
		const bound = Array.isArray(expected) ? expected.slice(0, 2).map(text => `${text}, it${index}(X, Y)`) : [];
		for (const goal of [`it${index}(X, Y)`, ...bound])
			t.deepEqual(await outcome(session, goal), await outcome(memory, goal), `${body}: ${goal}`);
		if (!INSIDE.split('\n').includes(body)) continue;
		t.deepEqual(lookUps, [], body);
		for (const goal of bound) t.notRegex((await allAnswers(session, goal, it => it.json(true)))[0], /unrecorded/, body);
	}
});

everywhere('generated programs give the rows of a naive evaluator, with proofs', async (t, {open}) => {
	const property = fc.asyncProperty(stratifiedPrograms, async ({text, goals}) => {
		const schema = ':- relation(p0(a:integer, b:integer)), relation(q0(a:integer, b:integer)).';
		const {session} = await open(`${schema}\n:- retractall(p0(_, _)), retractall(q0(_, _)).\n${text}`, 'test.dl');
		for (const [goal, rows] of goals) {
			const variables = goal.replace('_', 'A').replace('_', 'B');
			const found = await sorted(session, `${variables}, G = ${variables}`, it => it.text().replace(/.*G = /, ''));
			t.deepEqual(found, rows);
			if (rows.length === 1) t.notRegex((await allAnswers(session, goal, it => it.json(true)))[0], /unrecorded/);
		}

		await session.close();
	});
	await fc.assert(property, {seed: 2, numRuns: 8, includeErrorInReport: true, endOnFailure: true});
});

everywhere('assumptions reach the SQL and not the tables', async (t, {open, rows}) => {
	const {session} = await open(FACTS, 'test.dl');
	t.deepEqual(await sorted(session, 'edge(d, z) => twice(e, X)'), ['X = d', 'X = z']);
	t.deepEqual(await sorted(session, '-edge(c, _) => left(a, X)'), ['X = b', 'X = c']);
	t.deepEqual(await sorted(session, '(-edge(c, _), edge(c, e)) => edge(c, X)'), ['X = e']);
	t.deepEqual(await sorted(session, 'edge(a, b) => (edge(a, X), aggregate_all(count, edge(_, _), N))'), [
		'X = b, N = 5',
	]);
	t.deepEqual(await sorted(session, '(edge(A, A) :- colour(A, _)) => left(d, X)'), ['X = d']);
	const [answer] = await allAnswers(session, 'edge(d, z) => left(e, z)', it => it);
	t.regex(answer.json(true), /"edge\(e,d\)","by":"stored".*"edge\(d,z\)","by":"assumption"/);
	t.is((await rows('SELECT * FROM edge')).length, 5);
});

everywhere('explanations reach the stored rows', async (t, {open}) => {
	const {session, screen} = await open(`${FACTS}sink(X) :- node(X), \\+ edge(X, _).`, 'test.dl');
	await allAnswers(session, 'twice(a, c), how');
	t.regex(screen.text, /edge\(a, b\) +stored\n.*\n.*edge\(b, c\) +stored\n$/);
	await allAnswers(session, 'whynot(sink(e)), whynot(left(d, a))');
	t.regex(screen.text, /edge\(e, d\) +stored[^]*edge\(d, a\) +no stored row matches/);
	const [proof] = await allAnswers(session, 'aggregate_all(count, edge(c, _), N)', it => it.proofData()[0]);
	t.deepEqual([proof.by, ...proof.premises.map(({by}) => by)], ['aggregate', 'stored', 'stored']);
});

everywhere('a rule that counts for ever is stopped', async (t, {open}) => {
	const {session} = await open(
		`${FACTS}:- set_prolog_flag(round_limit, 50).\nn(Y) :- pair(_, Y) ; n(X), Y is X + 1.`,
		'test.dl',
	);
	t.is(await errorOf(session, 'n(_)'), 'resource_error(rounds)');
});

everywhere('tabling leaves stored rows, repeats and errors as Prolog has them', async (t, {open}) => {
	const {session} = await open(`${FACTS}
		:- table total/1, ratio/1, edge/2.
		left_of(A) :- pair(A, _).
		total(S) :- aggregate_all(sum(A), left_of(A), S).
		inverse(A, Y) :- pair(A, _), Y is 12 // A.
		ratio(Y) :- pair(A, 3), inverse(A, Y).`);
	t.deepEqual(await allAnswers(session, 'total(S), ratio(Y)'), ['S = 13, Y = 2']);
	t.deepEqual(await sorted(session, '(edge(_A, _B) :- edge(_A, _C), call(edge(_C, _B))) => edge(b, X)'), [
		'X = a',
		'X = b',
		'X = c',
		'X = d',
	]);
});

onBoth('a long answer is each row once, as the table stood when the call began', async (t, {open}) => {
	const {session} = await open(':- relation(n(value:integer)).\nhalf(H) :- n(N), H is N // 2.', 'test.dl');
	await allAnswers(session, 'transaction(forall(between(1, 5000, N), assertz(n(N))))');
	const count = goal => `findall(X, (${goal}), _All), length(_All, N), sort(_All, _Set), length(_Set, N)`;
	t.regex((await allAnswers(session, count('half(X)')))[0], /N = 2501/);
	t.regex((await allAnswers(session, `transaction((${count('half(X)')}))`))[0], /N = 2501/);
	t.regex((await allAnswers(session, count('n(X), (X = 1 -> retractall(n(_)) ; true)')))[0], /N = 5000/);
	t.deepEqual(await allAnswers(session, 'n(_)'), []);
});
