/** Rules over seeded random facts. SQLite has only the queries whose recursion is linear. */

function generator() {
	let state = 1;
	return limit => (state = (state * 48_271) % 2_147_483_647) % limit;
}

function edges(relation, nodes, count, random = generator()) {
	return Array.from({length: count}, () => [relation, random(nodes), random(nodes)]);
}

const PATH = ['path(X, Y) :- edge(X, Y).', 'path(X, Y) :- path(X, Z), edge(Z, Y).'];
const PATH_SQL =
	'with recursive path(a, b) as (select a, b from edge union select path.a, edge.b from path join edge on path.b = edge.a)';

export const closure = (nodes = 2000) => ({
	name: 'closure',
	facts: edges('edge', nodes, 2 * nodes),
	rules: PATH,
	query: 'path(X, Y)',
	tabled: 'path/2',
	sql: `${PATH_SQL} select COUNT from path;`,
});

function sameGeneration() {
	const random = generator();
	return {
		name: 'same-generation',
		facts: Array.from({length: 5000}, (_, index) => ['parent', index + 1, random(index + 1)]),
		rules: ['same(X, Y) :- parent(X, P), parent(Y, P).', 'same(X, Y) :- parent(X, A), same(A, B), parent(Y, B).'],
		query: 'same(X, Y)',
		tabled: 'same/2',
		sql: `with recursive same(a, b) as (select x.a, y.a from parent x join parent y on x.b = y.b
			union select x.a, y.a from same join parent x on x.b = same.a join parent y on y.b = same.b) select COUNT from same;`,
	};
}

/** Andersen's analysis. */
function pointsTo() {
	const random = generator();
	const counts = {address: 500, assign: 1000, load: 150, store: 150};
	return {
		name: 'points-to',
		facts: Object.entries(counts).flatMap(([relation, count]) => edges(relation, 1000, count, random)),
		rules: [
			'points(X, Y) :- address(X, Y).',
			'points(X, Y) :- assign(X, Z), points(Z, Y).',
			'points(X, Y) :- load(X, P), points(P, Z), points(Z, Y).',
			'points(X, Y) :- store(P, Q), points(P, X), points(Q, Y).',
		],
		query: 'points(X, Y)',
		tabled: 'points/2',
	};
}

const negation = () => ({
	name: 'negation',
	facts: edges('edge', 1500, 2500),
	rules: [...PATH, 'node(X) :- edge(X, _).', 'apart(X, Y) :- node(X), node(Y), \\+ path(X, Y).'],
	query: 'apart(X, Y)',
	tabled: 'path/2, node/1, apart/2',
	sql: `${PATH_SQL}, node(a) as (select distinct a from edge)
		select COUNT from (select x.a, y.a from node x, node y except select a, b from path);`,
});

/** The whole closure would have some ten billion rows, so gringo and SQLite are given the rules that start from node 1. */
const boundQuery = () => ({
	name: 'bound-query',
	facts: [['edge', 1, 2], ...edges('edge', 150_000, 300_000)],
	rules: PATH,
	groundable: ['path(1, Y) :- edge(1, Y).', 'path(1, Y) :- path(1, Z), edge(Z, Y).'],
	query: 'path(1, Y)',
	tabled: 'path/2',
	sql: `with recursive path(b) as (select b from edge where a = 1 union select edge.b from path join edge on path.b = edge.a)
		select COUNT from path;`,
});

export const WORKLOADS = [closure, sameGeneration, pointsTo, negation, boundQuery];
