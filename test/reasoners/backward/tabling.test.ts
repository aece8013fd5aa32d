import test from 'ava';
import fc from 'fast-check';
import {tabledPrograms} from '../../generated-tables.js';
import {allAnswers, errorOf, openSession, withProgram} from '../../helpers.js';

const PROGRAM = String.raw`
:- table fib/2, expr//1, even/1, odd/1, chain/1, pair/2, wrapped/1, reach/2, unwrapped/1.
:- table win/1, paradox/1, tally/1, risky/1, noisy/1, holds/1, ill/1.
:- dynamic edge/2, armed/0, move/2, extra/1.

fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, succ(A, N), succ(B, A), fib(A, FA), fib(B, FB), F is FA + FB.

expr(V) --> expr(A), [+], digit(B), {V is A + B}.
expr(V) --> expr(A), [-], digit(B), {V is A - B}.
expr(V) --> digit(V).
digit(D) --> [D], {integer(D)}.

even(n(0)).
even(n(N)) :- odd(n(M)), M < 6, N is M + 1.
odd(n(N)) :- even(n(M)), N is M + 1.

chain(n(N)) :- chain(n(M)), M < 1000, N is M + 1.
chain(n(1)).

pair(X, f(X)).
pair(Y, f(Y)).
pair(_, f(_)).
pair(A, B) :- pair(A, B).

edge(a, b). edge(b, c). edge(c, a).
reach(X, Y) :- edge(X, Y).
reach(X, Y) :- reach(X, Z), edge(Z, Y).
wrapped(w(Y)) :- reach(a, Y).
unwrapped(Y) :- wrapped(w(Y)).

move(p(1), p(2)). move(p(2), p(3)).
win(p(X)) :- move(p(X), Y), \+ win(Y).
paradox(f(X)) :- denied(X).
denied(X) :- \+ paradox(f(X)).
tally(n(N)) :- findall(X, tally(X), Xs), length(Xs, N).

armed.
risky(n(1)).
risky(n(2)) :- risky(n(_)), (armed -> throw(bang) ; true).
noisy(f(X)) :- write(run), extra(X).
extra(1).
holds(G) :- call(G).

:- askable(fever, "Is there a fever?").
:- askable(rash, "Is there a rash?").
ill(with(X)) :- ill(with(X)).
ill(with(fever)) :- fever.
ill(with(rash)) :- rash.
`;

const {answers, raises, prints} = withProgram(PROGRAM, {input: ['yes', 'no']});

test(answers, 'fib(1000, _F), X is _F mod 1000000', ['X = 228875']);
test(answers, 'phrase(expr(V), [1, +, 2, -, 4, +, 9])', ['V = 8']);
test(answers, 'setof(N, even(n(N)), L)', ['L = [0,2,4,6]']);
test(answers, 'aggregate_all(count, chain(_), N)', ['N = 1000']);
test(answers, 'aggregate_all(count, pair(_, _), N)', ['N = 2']);
test(answers, 'setof(Y, unwrapped(Y), L)', ['L = [a,b,c]']);
test(answers, 'wrapped(_), assertz(edge(c, d)), wrapped(w(Y)), Y == d, !', ['Y = d']);
test(answers, 'win(X)', ['X = p(2)']);
test(answers, 'ill(X)', ['X = with(fever)']);
test(answers, 'catch(risky(_), bang, retract(armed)), findall(N, risky(n(N)), L)', ['L = [1,2]']);
test(answers, 'holds(extra(_)), assertz(extra(2)), findall(X, holds(extra(X)), L)', ['L = [1,2]']);
test(prints, 'noisy(_), assertz(edge(x, y)), noisy(_)', 'run');
test(prints, 'noisy(_), abolish_all_tables, noisy(_)', 'runrun');
test(raises, 'paradox(f(1))', 'unstratified([paradox/1,paradox/1])');
test(raises, 'tally(_)', 'unstratified([tally/1,tally/1])');
test(raises, 'table(path(_, _, least))', 'domain_error(table_mode,least)');

for (const [goals, pattern] of [
	[['fib(3, _)', 'how'], /fib\(3, 2\)[^]*fib\(2, 1\)[^]*fib\(0, 0\)/],
	[['even(_), fail', 'even(_X), _X = n(2)', 'how'], /even\(n\(2\)\)[^]*odd\(n\(1\)\)[^]*even\(n\(0\)\)/],
	[['whynot(even(n(3)))'], /even\(n\(3\)\)/],
	[['whynot(ill(with(rash)))'], /^✗ ill\(with\(rash\)\) +2 rules tried[^]*✗ rash +not asked yet/],
	[['whynot(ill(_))', 'ill(_)'], /Is there a fever\? yes/],
]) {
	test(`${goals.join('. ')} explains`, async t => {
		const {session, screen} = await openSession(PROGRAM, {input: ['yes', 'no']});
		for (const goal of goals) await allAnswers(session, goal);
		t.regex(screen.text, pattern);
		await session.close();
	});
}

test('a query that ends while a table is being filled leaves none of it', async t => {
	const input = ['yes'];
	const {session} = await openSession(PROGRAM, {input});
	t.regex(await errorOf(session, 'ill(_)'), /^existence_error/);
	input.push('yes');
	t.deepEqual(await allAnswers(session, 'ill(with(X))'), ['X = fever', 'X = rash']);
	await session.close();
});

test('tables of compound terms agree with Datalog on any graph', async t => {
	const node = fc.integer({min: 0, max: 5});
	const body = fc.constantFrom('P(X, Z), E(Z, Y)', 'E(X, Z), P(Z, Y)', 'P(X, Z), P(Z, Y)', 'P(Y, X)', 'Q(X, Y)');
	const graphs = fc.array(fc.tuple(node, node), {minLength: 1, maxLength: 10});
	await fc.assert(
		fc.asyncProperty(graphs, fc.array(body, {maxLength: 3}), node, async (edges, bodies, start) => {
			const rules = `:- table P/2, Q/2. ${bodies.map(each => `P(X, Y) :- ${each}.`).join(' ')}
				P(X, Y) :- E(X, Y). Q(X, Y) :- E(Z, X), P(Z, Y).\n`;
			const version = (suffix, wrap) =>
				`${rules}${edges.map(([from, to]) => `E(${wrap(from)}, ${wrap(to)}).`).join(' ')}\n`.replaceAll(
					/[PQE]/g,
					name => name.toLowerCase() + suffix,
				);
			const {session} = await openSession(
				`${version('1', String)}${version('2', each => `n(${each})`).replace('p2(X, Y) :- e2(X, Y)', '$&, call(compound, X)')}`,
			);
			for (const from of [start, (start + 1) % 6, 'X']) {
				const expected = await allAnswers(session, `p1(${from}, Y)`);
				t.deepEqual((await allAnswers(session, `p2(n(${from}), n(Y))`)).sort(), expected.sort());
			}

			await session.close();
		}),
		{seed: 1, numRuns: 60},
	);
});

test('tabled programs agree with a naive evaluator, in both tiers and across updates', async t => {
	const property = fc.asyncProperty(
		tabledPrograms,
		fc.constantFrom(0, Infinity),
		async ({text, queries}, compileAfter) => {
			const {session} = await openSession(text, {compileAfter});
			for (const {update, goal, instances} of queries) {
				await allAnswers(session, update);
				const proofs = await allAnswers(session, goal, answer => answer.proofData()[0]);
				t.deepEqual(proofs.map(proof => proof.goal).sort(), instances, `${goal} in ${text}`);
				t.notRegex(JSON.stringify(proofs), /unrecorded/);
			}
		},
	);
	await fc.assert(property, {seed: 1, numRuns: 80});
});
