import {readFileSync} from 'node:fs';
import test from 'ava';
import fc from 'fast-check';
import {allAnswers, openSession, withProgram} from '../../helpers.js';

const STRATEGIES = ['ordered', 'level_saturation', 'deletion', 'semantic', 'set_of_support', 'linear'];

const PROGRAM = String.raw`
	:- use_module(library(logic)).
	case(square, [p or q, not p or q, p or not q, not p or not q], false).
	case(factor, [p(X) or p(Y), not p(X) or not p(Y)], false).
	case(related, [not p(f(X)) or s(Y), not s(X) or r(X, b), p(X) or s(X)], some([X, Y], r(X, Y))).
	case(chain, [not s(X, Y) or not p(Y) or r(f(X)), s(a, b), p(b)], r(_)).
	case(barber, [], not some(B, all(X, shaves(B, X) iff not shaves(X, X)))).
	case(explosion, [p, not p], q).
	primes([m(a, s(c), s(b)), p(a), m(X, X, s(X)), m(X, Y, Z) implies m(Y, X, Z), m(X, Y, Z) implies d(X, Z),
		p(X) and m(Y, Z, U) and d(X, U) implies d(X, Y) or d(X, Z)]).
	endless([r(a, f(a)), r(X, Y) implies r(Y, f(Y)), r(X, Y) and r(Y, Z) implies r(X, Z)]).
	form(Formula) :- clausal_form(Formula, Clauses), numbervars(Clauses, 0, _), print(Clauses).`;

const {answers, raises, prints} = withProgram(PROGRAM);

test(prints, 'form(all(X, p(X)) implies some(X, q(X)))', '[[not p(sk1),q(sk2)]]');
test(
	prints,
	'form(some(A, all([B, C], some(D, all(E, some(F, p(A, B, C, D, E, F)))))))',
	'[[p(sk1,A,B,sk2(A,B),C,sk3(A,B,C))]]',
);
test(
	prints,
	'form(all(X, some([Y, Z], not p(X) and q(Y) or r(Y, Z))))',
	'[[not p(A),r(sk1(A),sk2(A))],[q(sk1(B)),r(sk1(B),sk2(B))]]',
);
test(prints, 'form(some(X, p(X, sk1)))', '[[p(sk2,sk1)]]');
test(prints, 'form(not (p iff q))', '[[not p,not q],[p,q]]');
test(prints, 'form(p or not p)', '[]');
test(prints, 'form((p, \\+ true))', '[[p],[]]');

for (const strategy of STRATEGIES) {
	const option = `[strategy(${strategy})]`;
	test(answers, `case(Name, _Axioms, _F), \\+ prove(_Axioms, _F, ${option})`, []);
	test(answers, `prove([p(a), p(X) implies q(X)], q(b), ${option})`, []);
	test(answers, `prove([all(_X, some(_Y, r(_X, _Y)))], some(_Y, all(_X, r(_X, _Y))), ${option})`, []);
	test(answers, `prove([p(a) or p(b), q(c), q(_X) implies p(_X)], p(Who), ${option})`, ['Who = c']);
	test(raises, `endless(A), prove(A, r(X, X), [limit(300) | ${option}])`, 'resource_error(resolution)');
}

test(answers, 'primes(_A), prove(_A, d(a, b)), prove(_A, d(a, b), [strategy(linear)])', ['true']);
test(answers, 'prove([p(a) or p(b)], p(X)), var(X)', ['true']);
test(answers, 'prove([all(_X, some(_Y, mother(_Y, _X)))], mother(M, ann))', ['M = sk1(ann)']);
test(answers, 'prove([p(_X, f(_X))], p(_Y, _Y))', []);
test(answers, 'prove([n(0), n(_X) implies n(s(_X))], n(a))', []);
test(answers, 'clausal_form(p and (p implies q), _C), prove(_C, q)', ['true']);
test(raises, 'prove([_], p)', 'instantiation_error');
test(raises, 'prove([p | _], p)', 'instantiation_error');
test(raises, 'prove([], all(x, p(x)))', 'type_error(variable,x)');
test(raises, 'prove([], 3)', 'type_error(formula,3)');
test(raises, 'prove([], p, [strategy(best)])', 'domain_error(strategy,best)');
test(raises, 'prove([], exists(X, p(X)))', 'domain_error(formula,exists(_,p(_)))');

test('each strategy keeps to its own rule', async t => {
	const {session} = await openSession(PROGRAM);
	const steps = async (name, strategy) => {
		const [proof] = await allAnswers(session, `case(${name}, _A, _F), prove(_A, _F, [strategy(${strategy})])`, answer =>
			answer.proofData(),
		);
		const all = [...proof[1].premises];
		for (const {premises} of all) all.push(...premises);
		return all.filter(({rule}) => rule === 'resolution');
	};

	const usesConjecture = ({rule, premises}) => rule === 'conjecture' || premises.some(usesConjecture);
	const isAncestor = (side, {goal, premises}) =>
		goal === side.goal || (premises.length > 0 && isAncestor(side, premises[0]));
	t.true((await steps('related', 'set_of_support')).every(usesConjecture));
	t.true((await steps('related', 'semantic')).every(({premises}) => premises.some(({goal}) => !goal.includes('not'))));
	const linear = await steps('square', 'linear');
	t.true(linear.every(({premises: [centre, side]}) => side.premises.length === 0 || isAncestor(side, centre)));
	t.true(linear.some(({premises: [, side]}) => side.premises.length > 0));
});

test('how shows the forms, and whynot the saturation', async t => {
	const {session, screen} = await openSession(PROGRAM);
	await allAnswers(session, 'clausal_form(all(X, some(Y, m(Y, X))), _), how, whynot(prove([p], q))');
	t.regex(screen.text, /prenex form\n.* all\(X, m\(sk1\(X\), X\)\) +Skolem form\n.*conjunctive form\n.*saturated/);
});

test('why names the clauses that needed a step', async t => {
	const {session, screen} = await openSession(PROGRAM);
	for (const goal of ['prove([p], p)', 'why(p)']) await allAnswers(session, goal);
	t.regex(screen.text, /as part of □ the empty clause/);
});

test('the default strategy solves Pelletier’s problems', async t => {
	const {session} = await openSession(readFileSync('test/reasoners/logic/pelletier.pl', 'utf8'));
	t.deepEqual(await allAnswers(session, 'aggregate_all(count, (problem(_, _A, _F), prove(_A, _F)), Solved)'), [
		'Solved = 46',
	]);
});

const CONNECTIVES = {and: (a, b) => a && b, or: (a, b) => a || b, implies: (a, b) => !a || b, iff: (a, b) => a === b};

const {formula} = fc.letrec(tie => ({
	formula: fc.oneof(
		{maxDepth: 4, depthSize: 'large'},
		fc.nat(3).map(index => ({text: 'pqrs'[index], holds: row => (row & (1 << index)) > 0})),
		tie('formula').map(({text, holds}) => ({text: `(not ${text})`, holds: row => !holds(row)})),
		...Object.entries(CONNECTIVES).map(([name, combine]) =>
			fc
				.tuple(tie('formula'), tie('formula'))
				.map(([a, b]) => ({text: `(${a.text} ${name} ${b.text})`, holds: row => combine(a.holds(row), b.holds(row))})),
		),
	),
}));

for (const strategy of STRATEGIES) {
	test(`${strategy} agrees with truth tables`, async t => {
		const {session} = await openSession(PROGRAM);
		const rows = [...Array(16).keys()];
		const property = fc.asyncProperty(fc.array(formula, {maxLength: 3}), formula, async (axioms, conjecture) => {
			const follows = rows.every(row => conjecture.holds(row) || !axioms.every(({holds}) => holds(row)));
			const found = await allAnswers(
				session,
				`prove([${axioms.map(({text}) => text)}], ${conjecture.text}, [strategy(${strategy})])`,
			);
			return found.length === Number(follows);
		});
		await t.notThrowsAsync(fc.assert(property, {seed: 9, numRuns: 100, includeErrorInReport: true}));
	});
}
