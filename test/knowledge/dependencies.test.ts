import test from 'ava';
import {classOf} from '../../source/knowledge/dependencies/classify.js';
import {Graph} from '../../source/knowledge/dependencies/graph.js';
import {atom, functor} from '../../source/terms/term.js';
import {allAnswers, openSession} from '../helpers.js';

const PROGRAM = `
	:- dynamic a/0, b/0, c/1, d/0.
	:- askable(well, "Well?").
	signs :- a, \\+ b, findall(X, c(X), _), (d -> a ; true).
	closure :- maplist(c, [1]).
	named :- clause(d, _).
	opaque(G) :- call(G).
	far :- closure.`;

async function open() {
	const {session} = await openSession(PROGRAM);
	const {knowledge} = session.world;
	const find = (name, arity = 0) => knowledge.resolve(functor(name, arity), knowledge.user);
	const reach = name => [...knowledge.dependencies.reachOf(atom(name), knowledge.user).predicates];
	return {session, knowledge, find, reach: name => reach(name).map(each => each.functor.name)};
}

test('each call has its sign and the constructs around it', async t => {
	const {knowledge, find} = await open();
	t.deepEqual(
		knowledge.dependencies
			.usesOf(find('signs'))
			.map(({on, isNested, within}) => [on.functor.name, isNested, ...within]),
		[
			['a', false],
			['b', true, '\\+'],
			['c', true, 'findall'],
			['d', false, 'if'],
			['a', false, 'then'],
		],
	);
});

test('a goal reaches through closures and data, and through rules that are added', async t => {
	const {session, knowledge, find, reach} = await open();
	t.deepEqual(reach('named'), ['named', 'd']);
	t.deepEqual(reach('far'), ['far', 'closure', 'c']);
	await allAnswers(session, 'assertz((c(_) :- b))');
	t.deepEqual(reach('far'), ['far', 'closure', 'c', 'b']);
	t.false(knowledge.dependencies.reachFrom(find('far')).isOpaque);
	t.true(knowledge.dependencies.reachFrom(find('opaque', 1)).isOpaque);
});

test('goals fall into classes', async t => {
	const {find} = await open();
	const goals = [['<', 2], ['is', 2], ['far'], ['well'], ['assertz', 1], ['setarg', 3], ['nl'], ['halt']];
	t.is(goals.map(goal => classOf(find(...goal))).join(' '), 'test pure pure asks updates updates io io');
});

test('strata come in the order of need', t => {
	const edges = {a: 'b', b: 'cd', c: 'b', d: ''};
	const graph = new Graph(['a'], node => [...edges[node]].map(on => ({on})));
	t.deepEqual(graph.strata, [['d'], ['b', 'c'], ['a']]);
	t.deepEqual(graph.path('c', 'd'), ['c', 'b', 'd']);
});
