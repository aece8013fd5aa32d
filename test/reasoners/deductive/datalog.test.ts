import test from 'ava';
import fc from 'fast-check';
import {stratifiedPrograms} from '../../generated-datalog.js';
import {allAnswers, errorOf, openSession} from '../../helpers.js';

async function openDatalog(text, options) {
	const opened = await openSession('', options);
	await opened.session.consultText(text, 'test.dl');
	return opened;
}

const sorted = async (session, goal) => (await allAnswers(session, goal)).sort();

const GRAPH = `
	edge(a, b). edge(b, c). edge(c, a). edge(c, d). edge(c, d).
	cost(a, 1.5). cost(b, 2). cost(c, 2). tag(a, f("x", [1])).
	path(X, Y) :- path(X, Z), path(Z, Y).
	path(X, Y) :- edge(X, Y).
	sink(X) :- \\+ edge(X, _), edge(_, X).
	either(X) :- X \\== a, (cost(X, 2) ; sink(X)).
	cheapest(X) :- \\+ (cost(_, Other), Other < C), cost(X, C).
	total(S, A, N) :- aggregate_all(sum(C * 2), cost(_, C), S), aggregate_all(avg(C), (cost(X, C), X @> a), A), aggregate_all(count, path(_, _), N).
	dearest(X, M) :- aggregate_all(max(C), (edge(X, Y), cost(Y, C)), M), edge(_, X).
	share(X, S) :- S is 4 / D, D =\\= 0, cost(X, C), D is C - 2.
	tagged(X) :- tag(X, f("x", [1])).
	even(0). odd(N) :- even(M), M < 6, N is M + 1. even(N) :- odd(M), N is M + 1.
	any :- path(d, _).
`;

const datalog = test.macro({
	title: (_, goal) => goal,
	async exec(t, goal, expected) {
		const {session, screen} = await openDatalog(GRAPH);
		t.deepEqual(screen.diagnostics, []);
		t.deepEqual(await sorted(session, goal), expected);
		t.notRegex((await allAnswers(session, goal, answer => answer.json(true))).join(), /unrecorded/);
	},
});

test(datalog, 'edge(c, X)', ['X = a', 'X = d']);
test(datalog, 'path(X, X)', ['X = a', 'X = b', 'X = c']);
test(datalog, 'path(b, d), path(X, d), \\+ path(d, _), X @> a', ['X = b', 'X = c']);
test(datalog, 'either(X)', ['X = b', 'X = c', 'X = d']);
test(datalog, 'cheapest(X)', ['X = a']);
test(datalog, 'total(S, A, N)', ['S = 11.0, A = 2, N = 12']);
test(datalog, 'dearest(X, M)', ['X = a, M = 2', 'X = b, M = 2', 'X = c, M = 1.5']);
test(datalog, 'share(X, S)', ['X = a, S = -8.0']);
test(datalog, 'tagged(X), tag(X, f(S, _))', ['X = a, S = "x"']);
test(datalog, 'even(6), \\+ even(7), odd(N)', ['N = 1', 'N = 3', 'N = 5']);
test(datalog, 'any', []);

test('results follow updates, and an earlier proof stays as it was', async t => {
	const {session} = await openDatalog(GRAPH);
	const [answer] = await allAnswers(session, 'path(a, d)', answer => answer);
	await allAnswers(session, 'retractall(edge(b, c)), assertz(edge(d, e))');
	t.deepEqual(await sorted(session, 'path(a, X) ; sink(X)'), ['X = b', 'X = b', 'X = e']);
	t.regex(answer.json(true), /edge\(b,c\)/);
});

test('a bound query derives only what it needs, and its proof is the shortest', async t => {
	const edges = Array.from({length: 300}, (_, index) => `e(${index}, ${index + 1}).`).join(' ');
	const {session} = await openDatalog(`${edges} e(290, 299).\nr(X, Y) :- e(X, Y).\nr(X, Y) :- e(X, Z), r(Z, Y).`);
	const [proof] = await allAnswers(session, 'r(288, 300)', answer => answer.json(true));
	t.deepEqual(proof.match(/e\(\d+,\d+\)/g), ['e(288,289)', 'e(289,290)', 'e(290,299)', 'e(299,300)']);
	t.true(session.world.blackboard.relations().every(({size}) => size <= 13));
});

test('faults are found as the file loads', async t => {
	const {screen} = await openDatalog(
		'q(1).\np(X, Loose) :- q(X), \\+ q(Loose).\nf(Any, Any).\na(X) :- q(X), \\+ b(X).\nb(X) :- a(X).',
	);
	t.deepEqual(
		screen.diagnostics.map(({place, message}) => `${place.line} ${message}`),
		[
			'2 This clause is unsafe: no positive premise gives Loose a value.',
			'3 This clause is unsafe: no positive premise gives Any a value.',
			'4 There is a cycle through negation or an aggregate: a/1 → b/1 → a/1.',
		],
	);
});

test('a rule that counts for ever is stopped and named', async t => {
	const {session} = await openDatalog(':- set_prolog_flag(round_limit, 2000).\nn(0).\nn(Y) :- n(X), Y is X + 1.');
	const {diagnostic} = await session
		.query('n(_)')
		.next()
		.catch(error => error);
	t.is(diagnostic.hints.at(-1), 'It happened in the rule for n/1 at test.dl:3.');
	t.is(await errorOf(session, 'n(5)'), 'resource_error(rounds)');
});

test('the engine equals a naive evaluator on stratified programs, whatever is bound', async t => {
	const property = fc.asyncProperty(stratifiedPrograms, async ({text, goals}) => {
		const {session} = await openDatalog(text);
		for (const [goal, rows] of goals)
			t.deepEqual((await allAnswers(session, goal, answer => answer.proofData()[0].goal)).sort(), rows);
	});
	await fc.assert(property, {seed: 1, numRuns: 120, includeErrorInReport: true});
});
