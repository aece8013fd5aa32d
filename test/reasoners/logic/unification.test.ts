import test from 'ava';
import fc from 'fast-check';
import {allAnswers, answers, openSession, raises} from '../../helpers.js';

async function shown(goal, program = '') {
	const {session, screen} = await openSession(program);
	const found = await allAnswers(session, goal, () => true);
	return {text: screen.text, succeeded: found.length === 1};
}

const says = test.macro({
	title: (title, goal) => title ?? goal,
	async exec(t, goal, succeeds, pattern, program) {
		const {text, succeeded} = await shown(goal, program);
		t.is(succeeded, succeeds);
		t.regex(text.replaceAll(/\s+/g, ' '), pattern);
		t.true(text.split('\n').length < 800 && text.split('\n').every(line => line.length <= 80));
	},
});

const THESIS = 'unify_steps(f(X1, g(X2, X3), X2, b), f(g(h(a, X5), X2), X1, h(a, X4), X4))';
test(answers, THESIS, ['X1 = g(h(a,b),h(a,b)), X2 = h(a,b), X3 = h(a,b), X5 = b, X4 = b']);
test('the first counters', says, THESIS, true, /\[2] {X1} = ∅ \[3] {X2} = ∅ \[1] {X3} = ∅ \[1] {X5} = ∅ \[2] {X4}/);
test(
	'the first reduction',
	says,
	THESIS,
	true,
	/common part f\(X1, X1, X2, X4\) frontier {X1} = \(g\(h\(a, X5\), X2\)\)/,
);
test('compaction', says, THESIS, true, /\[0] {X2, X3} = \(h\(a, X4\), h\(a, X5\)\) \[1] {X5} = ∅ \[1] {X4} = \(b\)/);
test(says, 'unify_steps(X, f(X))', false, /\[1] {X} = \(f\(X\)\) Cycle: no counter is 0/);
test(says, 'unify_steps(f(X, X), f(a, g(b)))', false, /Clash: a and g\(b\) .* a and g\/1 are different/);
test(says, 'unify_steps(1, 1.0)', false, /Clash: 1 and 1\.0/);
test(says, 'unify_steps(f(X, Y), f(g(Y), h(X)))', false, /With X = g\(Y\) and Y = h\(X\), X would have to contain/);
test(says, 'unify_steps(f(_A, _), f(a, (b, c)))', true, /_A = a _C = \(b, c\)/);
test(says, 'set_prolog_flag(language, es), unify_steps(a, b)', false, /Conflicto: a y b/);
test(
	says,
	'lesson',
	true,
	/Unifier Left = g\(Right\)/,
	'lesson :- unify_steps(f(Left), f(g(Right))), Left \\== Right.',
);
test(says, 'dif(X, a), unify_steps(X, a)', false, /Unifier X = a/);
test(raises, 'X = f(X), catch(unify_steps(X, _), error(type_error(T, _), _), throw(T))', 'acyclic_term');

const upTo = (length, write) => Array.from({length}, (_, index) => write(index)).join(', ');
const doubling = `unify_steps(f(${upTo(60, i => `X${i + 1}`)}), f(${upTo(60, i => `g(X${i}, X${i})`)}))`;
test('an exponential unifier', says, doubling, true, /unifier is too large/);
const tower = upTo(60, i => `X${i + 1} = g(X${i}, X${i})`);
test('an exponential term', says, `${tower}, unify_steps(X60, X59)`, false, /steps are not shown.*Cycle/);
test(says, 'numlist(1, 50000, L), length(M, 50000), unify_steps(L, M), last(M, 50000)', true, /steps are not shown/);
test(says, 'numlist(1, 50000, L), unify_steps(L, [a|_])', false, /Clash/);
test(says, 'numlist(1, 490, L), length(M, 490), unify_steps(L, M), last(M, 490)', true, /more steps/);

const {term} = fc.letrec(tie => ({
	term: fc.oneof(
		{maxDepth: 3},
		{arbitrary: fc.constantFrom('A', 'B', 'C', 'D', 'E', 'A', 'B', 'a', '1'), weight: 3},
		tie('term').map(arg => `f(${arg})`),
		fc.tuple(tie('term'), tie('term')).map(args => `g(${args})`),
	),
}));

test('it agrees with unify_with_occurs_check/2', async t => {
	const {session, screen} = await openSession();
	const side = fc.oneof(term, {arbitrary: fc.tuple(term, term, term).map(args => `p(${args})`), weight: 8});
	const outcomes = new Set();
	for (const [left, right] of fc.sample(fc.tuple(side, side), {seed: 1991, numRuns: 600})) {
		const result = unifier => `findall(L-R, (L = ${left}, R = ${right}, ${unifier}(L, R)), `;
		screen.text = '';
		const goal = `${result('unify_steps')}Ours), ${result('unify_with_occurs_check')}Theirs), Ours =@= Theirs`;
		t.is((await allAnswers(session, goal)).length, 1, goal);
		outcomes.add(/Clash|Cycle|Solved/.exec(screen.text)[0]);
	}

	t.is(outcomes.size, 3);
});
