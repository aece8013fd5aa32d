import test from 'ava';
import {allAnswers, answers, errorOf, openSession, prints, raises, withProgram} from '../../helpers.js';

// Control (ISO 7.8)
test(answers, 'member(X, [1, 2, 3]), X > 1, !', ['X = 2']);
test(answers, '(X = 1 ; X = 2), call(!)', ['X = 1', 'X = 2']);
test(answers, 'G = (member(X, [1, 2]), !), (G ; X = 3), G = _', [
	'G = (member(1,[1,2]),!), X = 1',
	'G = (member(3,[1,2]),!), X = 3',
]);
test(answers, '(member(X, [1, 2]) -> Y = X ; Y = none)', ['X = 1, Y = 1']);
test(answers, '(fail -> X = 1)', []);
test(answers, '((!, fail) -> X = 1 ; X = 2)', ['X = 2']);
test(answers, '(true -> member(X, [1, 2]), ! ; true) ; X = 3', ['X = 1']);
test(answers, '(member(X, [1, 2]) *-> true ; X = none)', ['X = 1', 'X = 2']);
test(answers, '(fail *-> true ; X = none)', ['X = none']);
test(answers, String.raw`\+ \+ X = 1`, ['true']);
test(answers, String.raw`\+ (!, fail)`, ['true']);
test(answers, 'not member(a, [b])', ['true']);
test(answers, 'call(append([1]), [2], X)', ['X = [1,2]']);
test(answers, "call(',', X = 1, Y = 2)", ['X = 1, Y = 2']);
test(answers, 'once(member(X, [1, 2])), ignore(fail), ignore(member(Y, [3, 4]))', ['X = 1, Y = 3']);
test(raises, 'call(_)', 'instantiation_error');
test(raises, 'call((fail, 1))', 'type_error(callable,(fail,1))');
test(raises, 'nothing(1)', 'existence_error(procedure,nothing/1)');
test(answers, 'set_prolog_flag(unknown, fail), nothing(1)', []);

// Exceptions
test(answers, 'catch((X = 1, throw(f(X))), f(Y), true)', ['Y = 1']);
test(answers, 'catch(catch(throw(a), b, X = inner), a, X = outer)', ['X = outer']);
test(answers, 'catch((member(X, [1, 2]), (X = 2 -> throw(e) ; true)), e, X = caught)', ['X = 1', 'X = caught']);
test(raises, 'catch(member(_, [1, 2]), _, true), throw(late)', 'late');
test(answers, 'catch(atom_length(_, _), error(_, context(P, _)), true)', ['P = atom_length/2']);
test(answers, 'catch(findall(X, (member(X, [1, 2]), throw(X)), _), E, true)', ['E = 1']);
test(prints, 'setup_call_cleanup(write(a), write(b), write(c)), write(d)', 'abcd');
test(prints, 'setup_call_cleanup(true, member(_, [1, 2]), write(c)), write(d), !, write(e)', 'dce');
test(prints, 'setup_call_cleanup(true, fail, write(c)) ; write(d)', 'cd');
test(prints, 'catch(setup_call_cleanup(true, throw(x), write(c)), x, write(r))', 'cr');

// All solutions (ISO 8.10)
test(answers, 'findall(X-_, member(X, [1, 2]), L, [end])', ['L = [1-_,2-_,end]']);
test(answers, 'bagof(X, member(K-X, [b-1, a-2, b-3]), L)', ['K = a, L = [2]', 'K = b, L = [1,3]']);
test(answers, 'setof(X, K^member(K-X, [b-3, a-2, b-3]), L)', ['L = [2,3]']);
test(answers, 'bagof(X, (X = Y ; X = Z ; Y = 1), L)', ['L = [Y,Z]', 'Y = 1, L = [_]']);
test(answers, 'bagof(_, fail, _)', []);
test(answers, 'forall(member(X, [1, 2]), X > 0)', ['true']);
test(answers, 'forall(member(X, [1, 2]), X > 1)', []);
test(raises, 'set_prolog_flag(iso, true), findall(_, true, [a|b])', 'type_error(list,[a|b])');

// The database (ISO 8.8, 8.9)
const stock = withProgram(':- dynamic n/1. n(1). n(2). n(3). fixed(a). rule(X) :- n(X), X.');
test(stock.answers, 'n(X), retractall(n(_))', ['X = 1', 'X = 2', 'X = 3']);
test(stock.answers, 'forall(n(_X), assertz(n(_X))), findall(_Y, n(_Y), L)', ['L = [1,2,3,1,2,3]']);
test(stock.answers, 'asserta(n(0)), retract(n(2)), findall(_Y, n(_Y), L)', ['L = [0,1,3]']);
test(stock.answers, 'retract(n(X))', ['X = 1', 'X = 2', 'X = 3']);
test(stock.answers, 'clause(rule(X), B)', ['B = (n(X),call(X))']);
test(stock.answers, 'assertz((r(_X) :- n(_X))), retract((r(Y) :- B))', ['B = n(Y)']);
test(stock.raises, 'assertz(fixed(b))', 'permission_error(modify,static_procedure,fixed/1)');
test(stock.raises, 'assertz(atom(b))', 'permission_error(modify,static_procedure,atom/1)');
test(stock.raises, 'assertz((a :- 1))', 'type_error(callable,1)');
test(stock.raises, 'abolish(n/1), n(_)', 'existence_error(procedure,n/1)');
test(stock.answers, String.raw`current_predicate(n/A), \+ current_predicate(append/3)`, ['A = 1']);
test(stock.prints, 'listing(n)', ':- dynamic n/1.\n\nn(1).\nn(2).\nn(3).\n\n');

const own = withProgram('append(mine, mine, mine). how(mine). count(C) :- S = n(0), arg(1, S, C), nb_setarg(1, S, 9).');
test(own.answers, 'append(A, _, _), how(B), append([[1], [2]], L)', ['A = mine, B = mine, L = [1,2]']);
test(answers, 'clause(reverse([1, 2], X), _B), call(_B), predicate_property(reverse(_, _), built_in)', ['X = [2,1]']);
test(answers, 'msort([c, "s", 1], L), aggregate_all(max(_X), member(_X, [0, 0.0]), M)', ['L = [1,"s",c], M = 0.0']);
test(own.answers, 'count(A), count(B)', ['A = 0, B = 0']);

test('every argument is indexed, in clause order, through updates', async t => {
	const facts = Array.from(
		{length: 60},
		(_, index) => `e(${index}, k${index % 7}, ${index % 5 === 0 ? '_' : index % 3}).`,
	);
	const {session} = await openSession(`:- dynamic e/3.\n${facts.join('\n')}`);
	for (const update of ['true', 'retractall(e(_, k3, _))', 'asserta(e(-1, k2, _))', 'once(retract(e(_, _, 1)))']) {
		await allAnswers(session, update);
		t.deepEqual(await allAnswers(session, 'e(N, k2, 1)'), await allAnswers(session, 'e(N, _K, _V), _K = k2, _V = 1'));
	}

	t.deepEqual(await allAnswers(session, 'e(9, _, _)', ({last}) => last), [true]);
});

const table = withProgram(`
	:- dynamic cell/3.
	fill :- forall((between(1, 9, X), between(1, 9, Y)), (Z is X * Y, assertz(cell(X, Y, Z)))).
	find(X, Y, Z) :- cell(X, Y, Z).
	warm :- fill, find(1, 1, _), find(1, 2, _).
`);
test(table.answers, 'warm, find(X, X, 16)', ['X = 4']);
test(table.answers, 'warm, find(3, Y, 12), \\+ find(3.0, _, _), \\+ find(f(3), _, _)', ['Y = 4']);
test(table.answers, 'warm, find(X, _, 8), retractall(cell(_, _, 8))', ['X = 1', 'X = 2', 'X = 4', 'X = 8']);
test(table.answers, 'warm, asserta(cell(_, f(1), 81)), find(9, Y, 81)', ['Y = f(1)', 'Y = 9']);

const deep = withProgram(`
	len([], 0).
	len([_|T], N) :- len(T, M), N is M + 1.
	nest(0, true) :- !.
	nest(N, (fail ; G)) :- M is N - 1, nest(M, G).
	inside(0) :- !.
	inside(N) :- M is N - 1, findall(x, catch(inside(M), none, true), [x]).
`);
test(deep.answers, 'numlist(1, 200000, _L), len(_L, N)', ['N = 200000']);
test(deep.answers, 'nest(30000, _G), call(_G)', ['true']);
test(deep.answers, 'inside(20000)', ['true']);

test('a time limit stops a loop that catches everything, and the session goes on', async t => {
	const {session} = await openSession('spin :- catch(spin, _, spin).', {timeout: 0.1});
	t.regex(await errorOf(session, 'repeat, catch(fail, _, true)'), /time limit/);
	t.deepEqual(await allAnswers(session, 'current_predicate(spin/A)'), ['A = 0']);
});

test('an interrupt runs the clean-up goals', async t => {
	const {session, screen} = await openSession();
	const controller = new AbortController();
	const query = session.query('setup_call_cleanup(true, (repeat, fail), write(tidy))', {signal: controller.signal});
	const pending = query.next().catch(error => error.constructor.name);
	setImmediate(() => setImmediate(() => controller.abort()));
	t.is(await pending, 'Interrupted');
	t.is(screen.text, 'tidy');
});

test(withProgram(':- mode size(+, -), other(?).\nsize(mode, mode-fast).').answers, 'size(A, B)', [
	'A = mode, B = mode-fast',
]);

// Copies that keep their constraints, and a clause, which does not
for (const copying of [
	'nb_setval(k, _X), nb_getval(k, Y)',
	'b_setval(k, _X), b_getval(k, Y)',
	'catch(throw(f(_X)), f(Y), true)',
	'catch(call_cleanup(throw(f(_X)), true), f(Y), true)',
	'findall(_X, true, [Y])',
	'recorda(k, f(_X)), recorded(k, f(Y))',
	'recordz(k, _X, _R), instance(_R, Y)',
]) {
	test(answers, `dif(_X, a), ${copying}, member(Y, [a, b]), _X = b`, ['Y = b']);
}

test(answers, 'dif(_X, a), assertz(kept(_X)), kept(Y), Y = a, _X = b', ['Y = a']);
