import test from 'ava';
import {allAnswers, errorOf, openSession} from '../../helpers.js';

const title = (given, program) => given ?? program;
const LOW_LIMIT = ':- set_prolog_flag(round_limit, 2000).\n';

const model = test.macro({
	title,
	async exec(t, program, atoms) {
		const {session} = await openSession(program);
		t.deepEqual(await allAnswers(session, 'least_model(M)'), [`M = [${atoms}]`]);
	},
});

const size = test.macro({
	title,
	async exec(t, program, atoms) {
		const {session} = await openSession(program);
		t.deepEqual(await allAnswers(session, 'least_model(_M), length(_M, N)'), [`N = ${atoms}`]);
	},
});

const refused = test.macro({
	title,
	async exec(t, program, pattern) {
		const {session} = await openSession(LOW_LIMIT + program);
		t.regex(await errorOf(session, 'least_model(_)'), pattern);
	},
});

const steps = test.macro({
	title: (_, program) => `the steps of ${program}`,
	async exec(t, program, pattern) {
		const {session, screen} = await openSession(LOW_LIMIT + program);
		await allAnswers(session, 'fixpoint_steps');
		t.regex(screen.text, pattern);
	},
});

const COURSE = 'p(a). p(b). r(X) :- p(X). t(X, Y) :- p(X), r(Y). s(c).';
test(model, COURSE, 'p(a),p(b),r(a),r(b),s(c),t(a,a),t(a,b),t(b,a),t(b,b)');
test(model, 'q(X) :- p(X). p(a). q(b).', 'p(a),q(a),q(b)');
test('the empty program', model, '', '');
test(model, 'p :- p. q :- missing. r :- true. s :- fail.', 'r');
test(model, ':- table p/1. e(a). p(X) :- e(X). p(X) :- p(X).', 'e(a),p(a)');
test(model, 'e(a, b). near(X, Y) :- e(X, Y) ; e(Y, X).', 'e(a,b),near(a,b),near(b,a)');
test(model, 'p(_).', 'p(a)');
test(model, 'same(X, X). p(b). p(c).', 'p(b),p(c),same(b,b),same(c,c)');
test(model, 'p(b). q(c, _) :- p(b).', 'p(b),q(c,b),q(c,c)');
test(model, 'p(b). p(c). apart(X, Y) :- X \\= Y.', 'p(b),p(c),apart(b,c),apart(c,b)');
test(model, 'n(s(s(0))). n(X) :- n(s(X)).', 'n(0),n(s(0)),n(s(s(0)))');
test(model, 'p(a). q(Y) :- Y = f(X), p(X). r(X) :- X = f(X). s(f(_)) :- r(a).', 'p(a),q(f(a))');
test(model, 'n(0). n(Y) :- Y < 3, Y is X + 1, n(X).', 'n(0),n(1),n(2)');
test(model, 'v(a). v(0). v(2). r(Y) :- Y is 4 // X, v(X).', 'r(2),v(0),v(2),v(a)');
test(model, 'v(1). v(1.0). v("1"). one(X) :- v(X), X == 1.', 'one(1),v(1.0),v(1),v("1")');
test(model, 'any(_). n(1). m(Y) :- n(X), Y is X + 1.', 'any(1),any(2),m(2),n(1)');
test(size, 'n(0). n(Y) :- n(X), X < 20000, Y is X + 1.', 20_001);
test(
	size,
	`${LOW_LIMIT}e(0, 1). e(Y, Z) :- e(_, Y), Y < 30, Z is Y + 1. p(X, Y) :- e(X, Y). p(X, Z) :- p(X, Y), p(Y, Z).`,
	495,
);
test(size, 'd(0, a). d(M, f(X, X)) :- d(N, X), N < 200, M is N + 1.', 201);

test(refused, 'n(0). n(s(X)) :- n(X).', /resource_error\(rounds\)/);
test(refused, 't(a). t(f(X, Y)) :- t(X), t(Y).', /resource_error\(rounds\)/);
test(refused, 'n(0). m(Z) :- n(X), Z is X + 2. n(Y) :- n(X), Y is X + 1.', /resource_error\(rounds\)/);
test(refused, 'n(2). n(Y) :- n(X), Y is X * X.', /resource_error\(rounds\)/);
test(refused, 'p(_, Y) :- q(Y). q(f(a)).', /infinite_model\(p\(_,f\(a\)\)\)/);
test(refused, 'p :- \\+ q.', /domain_error\(definite_clause,\(p:- ?\\\+q\)\)/);
test(refused, 'p :- q, !. q.', /definite_clause/);
test(refused, 'p :- (q -> r ; s).', /definite_clause/);
test(refused, 'p :- write(a).', /definite_clause/);
test(refused, 'p(X) :- X.', /definite_clause/);
test(refused, 'p(X) :- X > 0.', /unsafe_variable\('X'\)/);
test(refused, 'n(1). p(Y) :- n(X), Y is X + one.', /type_error\(evaluable,one\/0\)/);

test(
	steps,
	COURSE,
	/^T↑0 = ∅\nT↑1 = T↑0 ∪ {p\(a\), p\(b\), s\(c\)}\nT↑2 = T↑1 ∪ {r\(a\), r\(b\)}\nT↑3 = T↑2 ∪ {t.*}\nT↑4 = T↑3\n.* 9 atoms/,
);
test(steps, 'a. b :- a. c :- b.', /T↑1 = T↑0 ∪ {a}\nT↑2 = T↑1 ∪ {b}\nT↑3 = T↑2 ∪ {c}\n/);
test(steps, 'n(0). n(s(X)) :- n(X).', /T↑3 = T↑2 ∪ {n\(s\(s\(0\)\)\)}\n[^]*No fixpoint after/);
test(steps, 'p(X, a) :- q(_), q(f(a)). q(f(a)). q(b).', /T↑2 = T↑1 ∪ {p\(X, a\)}\nThe model is infinite/);
test(steps, ':- set_prolog_flag(language, es). p.', /T↑1 es el menor punto fijo/);
