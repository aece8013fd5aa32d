/** Features that were built apart, used together. */
import test from 'ava';
import fc from 'fast-check';
import {readCase, writeCase} from '../../source/interview/cases.js';
import {Phraser} from '../../source/explain/phraser.js';
import {allAnswers, openSession, withProgram} from '../helpers.js';

const EXPERT = ':- use_module(library(expert)).';

async function sessionWith(files, options) {
	const opened = await openSession('', options);
	for (const [name, text] of Object.entries(files)) await opened.session.consultText(text, name);
	return {...opened, run: goal => allAnswers(opened.session, goal)};
}

for (const declaration of ['dynamic(r/1)', 'relation(r(s:text))']) {
	const {answers, prints} = withProgram(`${EXPERT} :- ${declaration}. r(S) ==> alarm(S), {write(S)}.`);
	const undone = 'assertz(r(c)), forward, \\+ transaction((retract(r(c)), forward, fail))';
	test(
		`${declaration}: an undone transaction keeps conclusions, and fires nothing again`,
		prints,
		`${undone}, forward, alarm(c), write(!)`,
		'c!',
	);
	test(
		`${declaration}: conclusions still go with their support`,
		answers,
		`${undone}, retract(r(c)), forward, alarm(c)`,
		[],
	);
	test(
		`${declaration}: what was concluded inside is concluded again`,
		prints,
		`\\+ transaction((assertz(r(d)), forward, fail)), assertz(r(d)), forward, alarm(d), write(!)`,
		'dd!',
	);
}

const forward = withProgram(`${EXPERT} :- relation(alarm(s:text)). r(S) ==> alarm(S). s(S) ==> r(S).`);
test(
	forward.answers,
	'add_fact(r(c)), forward, \\+ transaction((remove_fact(r(c)), fail)), alarm(c), remove_fact(r(c)), \\+ r(c), \\+ alarm(c)',
	['true'],
);
test(forward.answers, 'add_fact(s(c)), forward, \\+ transaction((add_fact(r(c)), fail)), remove_fact(s(c)), \\+ r(c)', [
	'true',
]);
test(
	forward.answers,
	'add_fact(s(c)), add_fact(r(c)), forward, \\+ transaction((remove_fact(r(c)), fail)), remove_fact(s(c)), r(c), alarm(c)',
	['true'],
);
test(forward.answers, 'add_fact(r(q)), forward, assertz(alarm(q)), remove_fact(r(q)), alarm(X)', ['X = q']);
test(forward.raises, 'add_fact(r(1)), forward', 'type_error(atom,1)');

const certain = withProgram(`${EXPERT} b. j cf 0.4 :- b. f cf 0.5.`);
test(certain.answers, '(n :: j cf 0.5 :- b) => j cf C', ['C = 0.7']);
test(certain.answers, '(n :: z :- b) => z', ['true']);
test(certain.answers, 'f => f cf C', ['C = 1.0']);
test(certain.raises, '(b cf 0.5) => b', 'permission_error(assume,certainty_factor_for,b/0)');

const moduleAsking = name =>
	`:- module(${name}, [${name}/0]). :- askable(ok, "${name} ok?"). :- describe(ok, "the ${name} works"). ${name} :- ok.`;

test('each module has its own questions, in a case too', async t => {
	const {session, screen, run} = await sessionWith(
		{'a.pl': moduleAsking('pump'), 'b.pl': moduleAsking('valve')},
		{input: ['yes', 'no', 'yes']},
	);
	t.deepEqual([await run('pump'), await run('valve')], [['true'], []]);
	const saved = readCase(writeCase(session.world.blackboard.replies.all()), 'case', new Phraser(session.world));
	t.deepEqual(
		saved.map(({given}) => given.question),
		['pump ok?', 'valve ok?'],
	);
	t.deepEqual(await run('forget(valve:ok), pump, valve, how(pump)'), ['true']);
	t.notRegex(screen.text, /the valve works/);
});

test('a reply that no longer fits its question is asked for again', async t => {
	const menu = choices => `:- askable(colour(C), "Colour?", one_of(C, ${choices})).`;
	const {session, run} = await sessionWith({'a.pl': menu('[red, blue]')}, {input: ['blue', 'green']});
	await run('colour(_)');
	await session.consultText(menu('[blue, green]'));
	t.deepEqual(await run('colour(C)'), ['C = blue']);
	await session.consultText(menu('[red, green]'));
	t.deepEqual(await run('colour(C)'), ['C = green']);
});

test('a Datalog rule gives values to questions and constraints, wherever they stand', async t => {
	const files = {
		'a.hh': 'cheap(P) :- {P < 50}.',
		'b.dl':
			':- askable(open(X), "Is {X} open?"). price(inn, 30). price(spa, 90). go(X) :- cheap(P), open(X), price(X, P).',
	};
	const {screen, run} = await sessionWith(files, {input: ['yes']});
	t.deepEqual(await run('go(X)'), ['X = inn']);
	await run('whynot(go(spa))');
	t.regex(screen.text, /✗ go\(spa\) +rule at b.dl:1[^]*✗ cheap\(90\) +rule at a.hh:1/);
});

test('constraint answers work through modules, the tracer and JSON', async t => {
	const {session, screen, run} = await sessionWith({
		'm.hh': ':- module(m, [same/2]). same(X, X) :- low(X). low(X) :- X < 5.',
	});
	t.deepEqual(await run('m:low(X)'), ['X < 5']);
	t.deepEqual(await allAnswers(session, 'same(A, B)', answer => JSON.parse(answer.json(false)).residual), [
		['A = B', 'A < 5'],
	]);
	await run('leash(-all), trace');
	await run('same(1, 1)');
	t.regex(screen.text, /Call: \(1\) same\(1, 1\)/);
});

test('whynot sees through a search', async t => {
	const {screen, run} = await sessionWith({'a.pl': 'p(X) :- q(X), X > 1. q(1).'});
	await run('whynot(call_with_search(breadth_first, p(_)))');
	t.regex(screen.text, /✗ 1 > 1/);
});

test('frames need no slots', async t => {
	const {run} = await sessionWith({'a.pl': 'isa(a, b).'});
	t.deepEqual(await run('value(a, colour, _)'), []);
});

test('after any updates and undone transactions, the conclusions are those of the facts', async t => {
	const rules = `${EXPERT} :- dynamic a/0, b/0, c/0. a ==> b. b, c ==> d. a, \\+ c ==> e. d ==> b.`;
	const update = fc.constantFrom(
		'forward',
		...['a', 'b', 'c'].flatMap(fact => [`add_fact(${fact})`, `remove_fact(${fact})`]),
	);
	const undone = fc.array(update, {minLength: 1, maxLength: 4}).map(goals => `\\+ transaction((${goals}, fail))`);
	const property = fc.asyncProperty(fc.array(fc.oneof(update, update, undone), {maxLength: 12}), async goals => {
		const {run} = await sessionWith({'a.pl': rules});
		for (const goal of [...goals, 'forward']) await run(goal);
		const [a, b, c] = ['a', 'b', 'c'].map(
			fact => goals.lastIndexOf(`add_fact(${fact})`) > goals.lastIndexOf(`remove_fact(${fact})`),
		);
		const expected = Object.entries({a, b: a || b, c, d: (a || b) && c, e: a && !c}).filter(([, holds]) => holds);
		return String(await run('member(F, [a, b, c, d, e]), call(F)')) === String(expected.map(([fact]) => `F = ${fact}`));
	});
	await t.notThrowsAsync(fc.assert(property, {seed: 10, numRuns: 300}));
});
