import test from 'ava';
import {allAnswers, openSession} from '../../helpers.js';

const CONCATENATE = 'con([], L, L).\ncon([U|X], Y, [U|Z]) :- con(X, Y, Z).\n';

async function diagram(program, goals, options) {
	const {session, screen} = await openSession(program, options);
	for (const goal of goals) await allAnswers(session, goal);
	screen.text = '';
	await allAnswers(session, 'environments');
	return screen.text;
}

const draws = test.macro({
	async exec(t, program, goals, pattern, options) {
		const text = await diagram(program, [goals].flat(), options);
		t.regex(text, pattern);
		t.true(text.split('\n').length < 200 && text.split('\n').every(line => line.length <= 80));
	},
});

test('the concatenation of two lists', async t => {
	t.is(
		await diagram(CONCATENATE, ['con([1, 2], [3, 4], L1)']),
		`E0 ?- con([1, 2], [3, 4], L1)
│  L1 = [1, 2, 3, 4]
└─╭ con([1, 2], [3, 4], [1, 2, 3, 4])
  ╰ E1 con([U|X], Y, [U|Z]) :- con(X, Y, Z)   test.pl:2
    │  U = 1, X = [2], Y = [3, 4], Z = [2, 3, 4]
    └─╭ con([2], [3, 4], [2, 3, 4])
      ╰ E2 con([U|X], Y, [U|Z]) :- con(X, Y, Z)   test.pl:2
        │  U = 2, X = [], Y = [3, 4], Z = [3, 4]
        └─╭ con([], [3, 4], [3, 4])
          ╰ E3 con([], L, L)   test.pl:1
               L = [3, 4]
`,
	);
});

const PATHS = 'e(a, b). e(b, c). p(X, Y) :- e(X, Y). p(X, Z) :- p(X, Y), e(Y, Z).';
test('a variable of the body alone', draws, 'n(1). p :- n(X), Y is X + 1, Y > 1.', 'p', /X = 1, Y = 2\n/);
test('the branch that was taken', draws, 'n(1). p(S) :- (S > 5 -> n(A) ; n(B)).', 'p(2)', /S = 2, B = 1\n/);
test('an unbound variable', draws, CONCATENATE, 'con([], Y, Y)', /Y unbound/);
test('an asserted rule', draws, 'n(1).', ['assertz((p(X) :- n(X)))', 'p(_)'], /p\(A\) :- n\(A\) +asserted\n.*A = 1/);
test('Datalog', draws, PATHS, 'p(a, c)', /X = a, Z = c, Y = b/, {file: 'test.dl'});
test('tabling', draws, `:- table p/2. ${PATHS} p(f(X), X) :- e(X, _).`, 'p(a, c)', /X = a, Z = c, Y = b/);
test('constraints', draws, 'cheap(P) :- P < 50.', 'cheap(Price)', /cheap\(P\) :- P < 50[^]*Price < 50/, {
	file: 'test.hh',
});
test('a deep proof', draws, CONCATENATE, 'numlist(1, 5000, _L), con(_L, [], _)', /… 4,993 steps: how\(9\)/);
test('a wide proof', draws, 'n(_).', 'numlist(1, 100, _L), maplist(n, _L)', /… 88 more/);
test('a cyclic term', draws, 'n(X) :- X = f(X).', 'n(_)', /X = f\(f\(/);
test('commands leave the proof', draws, 'n(1).', ['n(X)', 'fixpoint_steps', 'environments'], /^E0 \?- n\(X\)/);
test('no proof', draws, '', [], /no proof yet/);
test('no record', draws, 'n(1).', 'n(_)', /not being recorded/, {record: false});

const EXPERT = ':- use_module(library(expert)). near(hall, lab).';
test(
	'certainty factors',
	draws,
	`${EXPERT} f(X) cf 0.8 :- near(X, _). f(X) cf 0.5 :- near(X, Y), Y = lab.`,
	'f(_)',
	/X = hall, Y = lab/,
);
test('forward rules', draws, `${EXPERT} near(S, R) ==> alarm(R, S).`, ['forward', 'alarm(_, _)'], /R = lab, S = hall/);
