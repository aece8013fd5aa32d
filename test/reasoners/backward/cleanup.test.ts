import test from 'ava';
import {allAnswers, errorOf, openSession, withProgram} from '../../helpers.js';

const {answers, prints, raises} = withProgram(`
	show(X) :- (var(X) -> write(-) ; write(X)).
	two(Cleanup) :- call_cleanup(member(_, [1, 2]), Cleanup).
	shows(Y, Goal) :- setup_call_cleanup(X = 1, Goal, (show(X), show(Y))).
	wrong(N) :- shows(_, member(_, [1, 2])), !, N > 0.
`);

// What a cleanup sees
test(prints, 'catch(shows(Y, (Y = 2, throw(a))), a, write(r))', '1-r');
test(prints, 'shows(Y, (Y = 2, fail))', '1-');
test(prints, 'catch((shows(Y, member(Y, [2, 3])), throw(a)), a, true)', '1-');
test(prints, 'shows(Y, member(Y, [2, 3])), !', '12');
test(prints, String.raw`\+ shows(Y, member(Y, [2, 3]))`, '12');
test(prints, 'catch(wrong(_), _, write(r))', '1-r');
test(prints, 'catch(call_with_time_limit(0.001, shows(_, (repeat, fail))), time_limit_exceeded, true)', '1-');
test(answers, 'call_cleanup(member(_, [1, 2]), X = 1), !, X == 1', ['X = 1']);

// Its own exceptions
test(raises, 'call_cleanup(true, throw(b))', 'b');
test(raises, 'call_cleanup(fail, throw(b))', 'b');
test(raises, 'catch(two(throw(b)), b, true), !', 'b');
test(raises, 'call_cleanup(throw(a), throw(b))', 'a');
test(raises, 'call_cleanup(throw(a), throw(error(b, _)))', 'b');
test(raises, 'call_cleanup(throw(error(a, _)), throw(error(b, _)))', 'a');
test(raises, 'call_cleanup(throw(error(a, _)), throw(time_limit_exceeded))', 'time_limit_exceeded');
test(raises, 'two(throw(outer)), two(throw(inner)), !', 'inner');
test(raises, 'catch((two(true), two(true)), _, true), throw(a)', 'a');
test(answers, 'call_cleanup(true, fail)', ['true']);

// Order
test(prints, 'catch(call_cleanup(call_cleanup(throw(a), write(i)), write(o)), a, write(r))', 'ior');
test(prints, 'catch((two(write(o)), two((write(i), throw(b))), !), b, write(r))', 'ior');
test(prints, 'catch(call_with_time_limit(0.001, call_cleanup(true, (sleep(0.01), write(c)))), _, true)', 'c');
test(
	prints,
	'catch(call_with_time_limit(0.001, setup_call_cleanup((sleep(0.01), write(s)), sleep(1000), write(c))), _, write(r))',
	'scr',
);

test('an exception that nothing catches runs the cleanups, and they may wait', async t => {
	const {session, screen} = await openSession();
	t.is(await errorOf(session, 'setup_call_cleanup(X = 1, throw(a), (sleep(0.001), write(X)))'), 'a');
	t.is(screen.text, '1');
});

test('closing a query runs every cleanup, and reports those that go wrong', async t => {
	const {session, screen} = await openSession('two(Cleanup) :- call_cleanup(member(_, [1, 2]), Cleanup).');
	const query = session.query('two(write(a)), two(throw(full)), two(sleep(0.001)), X = b, two(write(X))');
	await query.next();
	query.close();
	t.is(screen.text, 'ba');
	t.deepEqual(
		screen.diagnostics.map(({severity}) => severity),
		['warning', 'error'],
	);
	t.deepEqual(await allAnswers(session, 'true'), ['true']);
});
