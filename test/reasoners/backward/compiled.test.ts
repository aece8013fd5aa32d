/** What must still work once code has been compiled. */
import test from 'ava';
import {allAnswers, errorOf, openSession} from '../../helpers.js';

const PROGRAM = `
	:- dynamic limit/1.
	limit(5).
	count(0) :- !.
	count(N) :- size(N, _), M is N - 1, count(M).
	size(N, S) :- limit(L), ( N > L -> S = large ; S = small ).
	total(L, S) :- sum_list(L, S).
	totals(N, S) :- between(1, N, _), total([1, 2], S).
	halve(N, H) :- H is 100 // N.
	halves(N) :- halve(N, _), M is N - 1, halves(M).
	waits(0, _) :- !.
	waits(N, X) :- X = N, write(after).
`;

async function warmSession(options) {
	const opened = await openSession(PROGRAM, options);
	await allAnswers(opened.session, 'count(3000), forall(totals(3000, _), true)');
	return opened;
}

test('a compiled predicate and its callers follow a redefinition', async t => {
	const {session} = await warmSession({record: false});
	await session.consultText('size(_, _) :- throw(new).', 'other.pl');
	t.is(await errorOf(session, 'count(3000)'), 'new');
	await session.consultText('sum_list(_, mine).');
	t.deepEqual(await allAnswers(session, 'once(totals(1, S))'), ['S = mine']);
	t.is(await errorOf(session, 'abolish(size/2), count(3000)'), 'existence_error(procedure,size/2)');
});

test('compiled code sees updates', async t => {
	const {session} = await warmSession({record: false});
	t.deepEqual(await allAnswers(session, 'retract(limit(_)), assertz(limit(50)), size(9, S)'), ['S = small']);
});

test('tracing reaches into compiled code', async t => {
	const {session, screen} = await warmSession({record: false});
	await allAnswers(session, 'leash(-all), trace, count(1), notrace');
	t.regex(screen.text, /Call: \(3\) limit\(L\)\n.*Exit: \(3\) limit\(5\)/);
});

test('whynot and the blackboard see rules that were compiled', async t => {
	const {session, screen} = await warmSession();
	await allAnswers(session, 'size(9, small)');
	await allAnswers(session, 'why, blackboard');
	t.regex(screen.text, /✗ small = large[^]*Rejected hypotheses\n +size\(9, small\)/);
});

test('an error in compiled code names its rule', async t => {
	const {session} = await warmSession();
	const {diagnostic} = await session
		.query('halves(5000)')
		.next()
		.catch(error => error);
	t.deepEqual(diagnostic.hints, ['It happened in the rule for halve/2 at test.pl:9.']);
});

test('a compiled loop can be stopped', async t => {
	const {session} = await openSession('spin(N) :- M is N + 1, spin(M).', {timeout: 0.1, compileAfter: 0});
	t.regex(await errorOf(session, 'spin(0)'), /time limit/);
});

test('code that was compiled before the first coroutine wakes goals in time', async t => {
	const {session, screen} = await warmSession({record: false});
	await allAnswers(session, 'forall(between(1, 500, _), waits(0, _))');
	await allAnswers(session, 'freeze(X, write(woke)), waits(1, X)');
	t.is(screen.text, 'wokeafter');
});
