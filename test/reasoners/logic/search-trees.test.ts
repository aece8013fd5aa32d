import {mkdtempSync, readFileSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import test from 'ava';
import {allAnswers, openSession, withProgram} from '../../helpers.js';

const PROGRAM = String.raw`p(X, Z) :- q(X, Y), p(Y, Z).
p(X, X).
q(a, b).
natural(s(X)) :- natural(X).
natural(zero).
p(X) :- q, r(X).
p(X) :- s(X), t.
q :- a, !, b.
q :- c, d.
r(uno). s(dos). t. a. c. d.
b :- fail.
loop :- loop.
step(X, 0) :- X < 3, !.
step(X, 2) :- X >= 3, X < 6, !.
step(X, 4) :- X >= 6.
choose(If, Then, _) :- If, !, Then.
choose(_, _, Else) :- Else.
bush(X) :- between(1, inf, Y), bush(f(X, Y)).
twice(a). twice(X) :- X = a.
sign(X, S) :- (X < 0 -> S = minus ; natural(S)).
:- dynamic seen/1.
:- askable(sunny, "Is it sunny?").
:- table reach/1.
reach(X) :- reach(X).
reach(here).
`;

const {answers, raises, prints} = withProgram(PROGRAM);

async function shown(...goals) {
	const {session, screen} = await openSession(PROGRAM);
	for (const goal of goals) await allAnswers(session, goal);
	return screen.text;
}

/** How each branch ends, from the top of the drawing down. */
const ends = test.macro({
	title: (_, goal) => `the branches of ${goal}`,
	async exec(t, goal, expected) {
		const leaves = (await shown(goal)).match(/□.*|[✗✂…] \w+/g);
		t.is(leaves.join(' | '), expected);
	},
});

test(
	prints,
	'sld_tree(p(X))',
	`p(X)
├─ test.pl:6 {X1/X}
│  q, r(X)
│  ├─ test.pl:8
│  │  a, !, b, r(X)
│  │  ↓ test.pl:10
│  │  !, b, r(X)
│  │  ↓ cut
│  │  b, r(X)
│  │  ↓ test.pl:11
│  │  fail, r(X)  ✗ fails
│  └─ test.pl:9
│     c, d, r(X)  ✂ pruned by the cut
└─ test.pl:7 {X1/X}
   s(X), t
   ↓ test.pl:10 {X/dos}
   t
   ↓ test.pl:10
   □ X = dos
`,
);
test(
	prints,
	'sld_tree(natural(X1), [depth(1)])',
	`natural(X1)
├─ test.pl:4 {X1/s(X1_)}
│  natural(X1_)  … unfinished
└─ test.pl:5 {X1/zero}
   □ X1 = zero
Drawn to depth 1. The option depth(N) sets another limit.
`,
);

test(ends, 'sld_tree(p(X, b))', '✗ fails | □ X = a | □ X = b');
test(ends, 'sld_tree(p(X, b), [order(bottom_up)])', '□ X = b | □ X = a | ✗ fails');
test(ends, 'sld_tree(p(X, b), [select(rightmost), depth(3)])', '… unfinished | … unfinished | □ X = a | □ X = b');
test(ends, 'sld_tree(p(X), [select(rightmost)])', '✗ fails | □ X = dos');
test(ends, 'sld_tree((step(1, Y), 2 < Y))', '✗ fails | ✂ pruned | ✂ pruned');
test(ends, 'sld_tree(choose(a, member(X, [1, 2]), X = 3))', '□ X = 1 | □ X = 2 | ✂ pruned');
test(ends, 'sld_tree((member(X, [1, 2]), !))', '□ X = 1 | ✂ any');
test(ends, 'sld_tree((twice(X), call(!)))', '□ X = a | □ X = a');
test(ends, 'sld_tree((X = 1 ; X = 2))', '□ X = 1 | □ X = 2');
test(ends, 'sld_tree((twice(X) -> Y = 1 ; Y = 2))', '□ X = a, Y = 1 | ✂ pruned | ✂ pruned');
test(ends, 'sld_tree((twice(X) *-> true ; X = b))', '□ X = a | □ X = a | ✂ pruned');
test(ends, String.raw`sld_tree(\+ b)`, '✗ fails | □');
test(ends, 'sld_tree(not(a))', '✗ fails | ✂ pruned');
test(ends, String.raw`sld_tree(\+ loop)`, '… unfinished | … undecided');
test(ends, String.raw`sld_tree(\+ _ > 1)`, '✗ error | … undecided');
test(ends, 'sld_tree((findall(x, loop, _) ; sunny ; halt))', '… unfinished | … unfinished | … unfinished');
test(ends, 'sld_tree((dif(X, a), member(X, [a, b])))', '□ X = b');
test(ends, 'sld_tree(reach(X))', '□ X = here');
test(ends, 'sld_tree((assertz(seen(1)), seen(X)))', '□ X = 1');

for (const goal of ['natural(X)', 'bush(a)', '(repeat, fail)', 'length(_, _)']) {
	test(`the endless tree of ${goal} is drawn in a page or two`, async t => {
		const text = await shown(`sld_tree(${goal})`);
		t.regex(text, /… /);
		t.true(text.split('\n').length < 200);
	});
}

test(answers, 'sld_tree(p(X, b)), var(X), X = free', ['X = free']);
test(answers, String.raw`sld_tree(assertz(seen(1))), \+ seen(_)`, ['true']);
test(prints, 'sld_tree(write(hello))', 'write(hello)\n↓ write/1\n□\n');
test(raises, 'sld_tree(_)', 'instantiation_error');
test(raises, 'sld_tree((a, 1))', 'type_error(callable,(a,1))');
test(raises, 'sld_tree(a, [deep(1)])', 'domain_error(sld_tree_option,deep(1))');
test(raises, 'sld_tree(a, [depth(-1)])', 'domain_error(sld_tree_option,depth(-1))');
test(raises, "sld_tree(a, [file('a.png')])", "domain_error(tree_file,'a.png')");
test(raises, 'sld_tree((a, !), [select(rightmost)])', 'domain_error(goal_without_cut,(a,!))');

test('a tree leaves the last proof in place', async t => {
	t.true((await shown('s(X)', 'sld_tree(a)', 'how')).endsWith(await shown('s(X)', 'how')));
});

test('a tree is drawn in Spanish', async t => {
	t.regex(await shown('set_prolog_flag(language, es)', 'sld_tree(q)'), /✗ falla[^]*✂ podada por el corte/);
});

for (const [extension, escaped] of [
	['dot', String.raw`□ X = '<b>\"&amp;'`],
	['html', '□ X = &#39;&#60;b&#62;&#34;&#38;&#39;'],
]) {
	test(`text stays text in a .${extension} file`, async t => {
		const folder = mkdtempSync(path.join(tmpdir(), 'porque-'));
		t.teardown(() => rmSync(folder, {recursive: true}));
		const file = path.join(folder, `tree.${extension}`);
		t.is(await shown(`sld_tree((a, X = '<b>"&'), [file(${JSON.stringify(file)})])`), '');
		t.true(readFileSync(file, 'utf8').includes(escaped));
	});
}

for (const strategy of ['breadth_first', 'iterative_deepening']) {
	const search = goal => `call_with_search(${strategy}, (${goal}))`;
	test(answers, `limit(3, ${search('natural(X)')})`, ['X = zero', 'X = s(zero)', 'X = s(s(zero))']);
	test(answers, search('p(X, b)'), ['X = b', 'X = a']);
	test(answers, search('twice(X)'), ['X = a', 'X = a']);
	test(answers, search('b'), []);
	test(answers, search('true'), ['true']);
	test(answers, search('p(X)'), ['X = dos']);
	test(answers, search('reach(X)'), ['X = here']);
	test(answers, search(String.raw`member(X, [1, 2, 3]), \+ X = 2`), ['X = 1', 'X = 3']);
	test(answers, search('dif(X, Y), member(X, [a, b]), member(Y, [a, b])'), ['X = a, Y = b', 'X = b, Y = a']);
	test(answers, `once(${search('loop ; bush(a), fail ; X = found')})`, ['X = found']);
	test(answers, `once(${search('sign(1, S)')})`, ['S = zero']);
	test(answers, `once(${search('call(natural, X)')})`, ['X = zero']);
	test(answers, `aggregate_all(count, ${search('between(1, 600, _)')}, N)`, ['N = 600']);
	test(answers, `catch(${search('loop ; throw(out)')}, Ball, true)`, ['Ball = out']);
	test(raises, search('a, !'), 'domain_error(goal_without_cut,(a,!))');

	test(`an answer by ${strategy} has the ordinary proof`, async t => {
		const goal = String.raw`p(a, b), sign(-1, _), \+ b, (b ; call(s, _)), findall(X, r(X), _), step(4, _)`;
		t.is(await shown(search(goal), 'how'), await shown(goal, 'how'));
	});
}

test(raises, 'call_with_search(best_first, a)', 'domain_error(search_strategy,best_first)');
test(raises, 'call_with_search(breadth_first, _)', 'instantiation_error');
