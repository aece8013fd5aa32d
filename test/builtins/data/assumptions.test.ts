import test from 'ava';
import {allAnswers, openSession, withProgram} from '../../helpers.js';

const PROGRAM = String.raw`
:- table path/2.
edge(a, b). edge(b, c).
path(X, Y) :- edge(X, Y).
path(X, Y) :- path(X, Z), edge(Z, Y).
n(1). n(2). n(3). n(4). n(5). n(6). n(7). n(8). n(9). n(10).
small(X) :- n(X), X < 4.
lonely(X) :- n(X), \+ small(X), X < 5.
:- dynamic took/1.
ready :- took(logic), took(sets).
within(_) :- ready.
within(N) :- N > 0, member(C, [logic, sets]), \+ took(C), M is N - 1, (took(C) => within(M)).
:- askable(fever, "Fever?").
:- askable(bill(B), "Which bill?", one_of(B, [flat, long])).
:- askable(has(S), "Which signs?", any_of(S, [rash, cough])).
illness(flu) :- fever.
illness(cold) :- \+ fever.
`;
const {answers, raises, prints} = withProgram(PROGRAM);

test(answers, 'edge(c, d) => path(a, d)', ['true']);
test(answers, '(edge(c, d) => true), path(a, d)', []);
test(answers, '-edge(b, c) => path(a, X)', ['X = b']);
test(answers, '-path(a, b) => path(a, X)', []);
test(answers, '[-edge(_, _), edge(a, z)] => path(a, X)', ['X = z']);
test(answers, '(edge(_X, _Y) :- _X = c, _Y = e) => edge(c, Z)', ['Z = e']);
test(answers, '-n(2), n(0) => small(X)', ['X = 1', 'X = 3', 'X = 0']);
test(answers, '-small(2) => small(X)', ['X = 1', 'X = 3']);
test(answers, '-small(2) => small(2) => small(2)', ['true']);
test(answers, '-small(_), small(2) => small(X)', ['X = 2']);
test(answers, '-path(a, _), path(a, b) => path(a, X)', ['X = b']);
test(answers, '-has(_), has(rash) => has(X)', ['X = rash']);
test(answers, '-n(1) => n(1) => -n(3) => small(X)', ['X = 2', 'X = 1']);
test(answers, '(-n(3) => small(X)), n(3)', ['X = 1', 'X = 2']);
test(answers, '(-n(9), -n(5) => n(X), X > 3), findall(_Y, n(_Y), _L), numlist(1, 10, _L)', [
	'X = 4',
	'X = 6',
	'X = 7',
	'X = 8',
	'X = 10',
]);
test(answers, String.raw`(took(a) => member(X, [1, 2]), took(a)), \+ took(a)`, ['X = 1', 'X = 2']);
test(answers, '(took(a) => member(_, [1, 2]), !), fail ; took(a)', []);
test(answers, 'once(took(a) => member(_, [1, 2])), fail ; took(a)', []);
test(answers, 'catch((took(a) => throw(x)), x, took(a))', []);
test(answers, '(novel(1), novel(2) => novel(X)), \\+ current_predicate(novel/1)', ['X = 1', 'X = 2']);
test(answers, 'once(within(2)), \\+ within(1)', ['true']);
test(answers, '-fever => illness(X)', ['X = cold']);
test(answers, 'fever => illness(X)', ['X = flu']);
test(answers, 'bill(flat) => bill(X)', ['X = flat']);
test(answers, 'bill(flat) => bill(long)', []);
test(answers, 'bill(flat) => bill(long) => bill(X)', ['X = long']);
test(answers, 'bill(flat) => (bill(long) => true), bill(X)', ['X = flat']);
test(answers, '-n(1) => (n(_X) :- _X = 1) => n(1)', []);
test(answers, '-n(1), (n(_X) :- _X = 1) => n(1)', []);
test(answers, 'relation(w(k:text, v:real)), assertz(w(a, 1)), (-w(a, 1) => w(a, _))', []);
test(raises, '-took(a) => retractall(took(_))', 'permission_error(update,denied_predicate,took/1)');
test(raises, "took(a) => consult('kb/family.pl')", "permission_error(load,file,'kb/family.pl')");
test(raises, 'took(_) => true', 'instantiation_error');
test(raises, '_ => true', 'instantiation_error');
test(raises, '1 => true', 'type_error(callable,1)');
test(raises, 'atom(1) => true', 'permission_error(assume,built_in_predicate,atom/1)');
test(prints, '-fever => fever', '');

test('the answers given are left alone', async t => {
	const {session} = await openSession(PROGRAM, {input: ['yes', 'long', 'cough']});
	const run = async goal => allAnswers(session, goal);
	t.deepEqual(await run('fever, bill(B), has(S)'), ['B = long, S = cough']);
	t.deepEqual(await run('-fever, bill(flat) => illness(X), bill(B)'), ['X = cold, B = flat']);
	t.deepEqual(await run('has(rash) => has(S)'), ['S = rash', 'S = cough']);
	t.deepEqual(await run('illness(X), bill(B)'), ['X = flu, B = long']);
});

test('nothing stays after a query is closed at an answer, or ends in an error', async t => {
	const {session} = await openSession(PROGRAM);
	const query = session.query('took(a), -n(1) => n(X)');
	await query.next();
	query.close();
	await t.throwsAsync(allAnswers(session, 'took(a), -n(1) => throw(x)'), {any: true});
	t.deepEqual(await allAnswers(session, String.raw`\+ took(_), once(n(X))`), ['X = 1']);
});

for (const [goals, pattern] of [
	[['edge(c, d) => path(b, d)', 'how'], /edge\(c, d\) +assumed/],
	[['(took(_X) :- n(_X)) => took(1)', 'how'], /took\(1\) +assumed\n.*n\(1\)/],
	[['-n(1) => \\+ small(1)', 'how'], /not small\(1\).*\n.*✗ n\(1\)/],
	[['-small(1) => lonely(1)', 'how'], /not small\(1\) +(?!.*test\.pl)/],
	[['whynot((took(logic) => ready))'], /✓ took\(logic\) +assumed\n.*✗ took\(sets\)/],
	[['whynot((-edge(b, c) => path(a, c)))'], /edge\(b, c\) +assumed false/],
	[['whynot((-fever => illness(flu)))'], /fever +assumed false/],
]) {
	test(`${goals.join(', then ')} is explained`, async t => {
		const {session, screen} = await openSession(PROGRAM);
		for (const goal of goals) await allAnswers(session, goal);
		t.regex(screen.text, pattern);
	});
}
