import test from 'ava';
import fc from 'fast-check';
import {allAnswers, errorOf, openSession} from './helpers.js';

async function openDatalog(text, options) {
	const opened = await openSession('', options);
	await opened.session.consultText(text, 'test.dl');
	return opened;
}

const sorted = async (session, goal) => (await allAnswers(session, goal)).sort();

const GRAPH = `
	edge(a, b). edge(b, c). edge(c, a). edge(c, d). edge(c, d).
	cost(a, 1.5). cost(b, 2). cost(c, 2). tag(a, f("x", [1])).
	path(X, Y) :- path(X, Z), path(Z, Y).
	path(X, Y) :- edge(X, Y).
	sink(X) :- \\+ edge(X, _), edge(_, X).
	either(X) :- X \\== a, (cost(X, 2) ; sink(X)).
	cheapest(X) :- \\+ (cost(_, Other), Other < C), cost(X, C).
	total(S, A, N) :- aggregate_all(sum(C * 2), cost(_, C), S), aggregate_all(avg(C), (cost(X, C), X @> a), A), aggregate_all(count, path(_, _), N).
	dearest(X, M) :- aggregate_all(max(C), (edge(X, Y), cost(Y, C)), M), edge(_, X).
	share(X, S) :- S is 4 / D, D =\\= 0, cost(X, C), D is C - 2.
	tagged(X) :- tag(X, f("x", [1])).
	even(0). odd(N) :- even(M), M < 6, N is M + 1. even(N) :- odd(M), N is M + 1.
	any :- path(d, _).
`;

const datalog = test.macro({
	title: (_, goal) => goal,
	async exec(t, goal, expected) {
		const {session, screen} = await openDatalog(GRAPH);
		t.deepEqual(screen.diagnostics, []);
		t.deepEqual(await sorted(session, goal), expected);
		t.notRegex((await allAnswers(session, goal, answer => answer.json(true))).join(), /unrecorded/);
	},
});

test(datalog, 'edge(c, X)', ['X = a', 'X = d']);
test(datalog, 'path(X, X)', ['X = a', 'X = b', 'X = c']);
test(datalog, 'path(b, d), path(X, d), \\+ path(d, _), X @> a', ['X = b', 'X = c']);
test(datalog, 'either(X)', ['X = b', 'X = c', 'X = d']);
test(datalog, 'cheapest(X)', ['X = a']);
test(datalog, 'total(S, A, N)', ['S = 11.0, A = 2, N = 12']);
test(datalog, 'dearest(X, M)', ['X = a, M = 2', 'X = b, M = 2', 'X = c, M = 1.5']);
test(datalog, 'share(X, S)', ['X = a, S = -8.0']);
test(datalog, 'tagged(X), tag(X, f(S, _))', ['X = a, S = "x"']);
test(datalog, 'even(6), \\+ even(7), odd(N)', ['N = 1', 'N = 3', 'N = 5']);
test(datalog, 'any', []);

test('results follow updates, and an earlier proof stays as it was', async t => {
	const {session} = await openDatalog(GRAPH);
	const [answer] = await allAnswers(session, 'path(a, d)', answer => answer);
	await allAnswers(session, 'retractall(edge(b, c)), assertz(edge(d, e))');
	t.deepEqual(await sorted(session, 'path(a, X) ; sink(X)'), ['X = b', 'X = b', 'X = e']);
	t.regex(answer.json(true), /edge\(b,c\)/);
});

test('a bound query derives only what it needs, and its proof is the shortest', async t => {
	const edges = Array.from({length: 300}, (_, index) => `e(${index}, ${index + 1}).`).join(' ');
	const {session} = await openDatalog(`${edges} e(290, 299).\nr(X, Y) :- e(X, Y).\nr(X, Y) :- e(X, Z), r(Z, Y).`);
	const [proof] = await allAnswers(session, 'r(288, 300)', answer => answer.json(true));
	t.deepEqual(proof.match(/e\(\d+,\d+\)/g), ['e(288,289)', 'e(289,290)', 'e(290,299)', 'e(299,300)']);
	t.true(session.world.blackboard.relations().every(({size}) => size <= 13));
});

test('faults are found as the file loads', async t => {
	const {screen} = await openDatalog(
		'q(1).\np(X, Loose) :- q(X), \\+ q(Loose).\nf(Any, Any).\na(X) :- q(X), \\+ b(X).\nb(X) :- a(X).',
	);
	t.deepEqual(
		screen.diagnostics.map(({place, message}) => `${place.line} ${message}`),
		[
			'2 This clause is unsafe: no positive premise gives Loose a value.',
			'3 This clause is unsafe: no positive premise gives Any a value.',
			'4 There is a cycle through negation or an aggregate: a/1 → b/1 → a/1.',
		],
	);
});

test('a rule that counts for ever is stopped and named', async t => {
	const {session} = await openDatalog(':- set_prolog_flag(round_limit, 2000).\nn(0).\nn(Y) :- n(X), Y is X + 1.');
	const {diagnostic} = await session
		.query('n(_)')
		.next()
		.catch(error => error);
	t.is(diagnostic.hints.at(-1), 'It happened in the rule for n/1 at test.dl:3.');
	t.is(await errorOf(session, 'n(5)'), 'resource_error(rounds)');
});

/** A rule of level n reads any level up to n, and negates or counts only lower ones. Level 0 is facts. */
const argument = fc.constantFrom('X', 'Y', 'Z', 'X', 'Y', 'Z', 0, 1);
const atomUpTo = level =>
	fc.record({level: fc.nat(level), side: fc.constantFrom('p', 'q'), args: fc.tuple(argument, argument)});
const rule = fc.integer({min: 1, max: 3}).chain(level =>
	fc.record({
		head: atomUpTo(0).map(atom => ({...atom, level})),
		positive: fc.array(atomUpTo(level), {minLength: 1, maxLength: 3}),
		negative: fc.array(atomUpTo(level - 1), {maxLength: 1}),
		less: fc.array(fc.tuple(argument, argument), {maxLength: 1}),
		counted: fc.array(fc.tuple(atomUpTo(level - 1), argument), {maxLength: 1}),
	}),
);
const fact = fc.record({level: fc.nat(1), side: fc.constantFrom('p', 'q'), args: fc.tuple(fc.nat(3), fc.nat(3))});

/** Variables that no positive premise binds become 0. */
function madeSafe({head, positive, negative, less, counted}) {
	const safe = arg => (positive.some(({args}) => args.includes(arg)) ? arg : 0);
	const fix = atom => ({...atom, args: atom.args.map(safe)});
	return {
		head: fix(head),
		positive,
		negative: negative.map(fix),
		less: less.map(pair => pair.map(safe)),
		counted: counted.map(([atom, count]) => [fix(atom), safe(count)]),
	};
}

const show = ({side, level, args}, values = {}) => `${side}${level}(${args.map(arg => values[arg] ?? arg)})`;

function naively(facts, rules) {
	const known = new Set(facts.map(each => show(each)));
	const domain = [0, 1, 2, 3];
	const assignments = domain.flatMap(X => domain.flatMap(Y => domain.map(Z => ({X, Y, Z}))));
	for (const level of [1, 2, 3]) {
		for (let size = -1; size !== known.size;) {
			size = known.size;
			for (const {head, positive, negative, less, counted} of rules.filter(({head}) => head.level === level)) {
				for (const values of assignments) {
					const [holds, value] = [atom => known.has(show(atom, values)), arg => values[arg] ?? arg];
					const count = atom => domain.filter(second => holds({...atom, args: [atom.args[0], second]})).length;
					const fits =
						less.every(([a, b]) => value(a) < value(b)) &&
						counted.every(([atom, wanted]) => count(atom) === value(wanted));
					if (fits && positive.every(holds) && !negative.some(holds)) known.add(show(head, values));
				}
			}
		}
	}

	return [...known];
}

test('the engine equals a naive evaluator on stratified programs, whatever is bound', async t => {
	const programs = [
		fc.array(fact, {minLength: 4, maxLength: 16}),
		fc.array(rule.map(madeSafe), {minLength: 3, maxLength: 9}),
	];
	const property = fc.asyncProperty(...programs, async (facts, rules) => {
		const clauses = rules.map(({head, positive, negative, less, counted}) => {
			const counts = counted.map(
				([atom, wanted]) => `aggregate_all(count, ${show({...atom, args: [atom.args[0], '_']})}, ${wanted})`,
			);
			return `${show(head)} :- ${[...negative.map(atom => `\\+ ${show(atom)}`), ...less.map(pair => pair.join(' < ')), ...counts, ...positive.map(atom => show(atom))]}.`;
		});
		const names = [0, 1, 2, 3].flatMap(level => [`p${level}`, `q${level}`]);
		const {session} = await openDatalog(
			[`:- dynamic ${names.map(name => `${name}/2`)}.`, ...facts.map(each => `${show(each)}.`), ...clauses].join('\n'),
		);
		const model = naively(facts, rules);
		for (const args of ['1,_', '_,0', '2,_', '0,1', '_,_']) {
			for (const name of names.slice(2).reverse()) {
				const wanted = new RegExp(`^${name}\\(${args.replaceAll('_', '.')}`);
				const proved = await allAnswers(session, `${name}(${args})`, answer => answer.proofData()[0]);
				t.deepEqual(proved.map(({goal}) => goal).sort(), model.filter(row => wanted.test(row)).sort());
			}
		}
	});
	await fc.assert(property, {seed: 1, numRuns: 120, includeErrorInReport: true});
});
