import test from 'ava';
import {allAnswers, errorOf, openSession} from '../helpers.js';

const LONG = 10_000;
const repeated = (part, separator, count = LONG) => Array.from({length: count}, (_, n) => part(n)).join(separator);
const nested = (open, core, close, count = LONG) => open.repeat(count) + core + close.repeat(count);
const numbers = `[${repeated(String, ',')}]`;
const LOGIC = ':- use_module(library(logic)).';

const works = test.macro(async (t, file, program, goal, expected) => {
	const {session} = await openSession(program, {file});
	t.is(session.errors, 0);
	t.deepEqual(await allAnswers(session, goal), expected);
});

const isRefused = test.macro(async (t, file, program, reason) => {
	const {screen} = await openSession(`\n${program}`, {file});
	const [{message, hints = [], place}] = screen.diagnostics;
	t.regex([message, ...hints].join(' '), reason);
	t.is(place.line, 2);
});

const gives = test.macro(async (t, goal, expected) => {
	const {session} = await openSession(LOGIC);
	t.is(await errorOf(session, goal), expected);
});

test('a long disjunction in .dl', works, 'a.dl', `p(X) :- ${repeated(n => `X = ${n}`, ';')}.`, 'p(9999)', ['true']);
test('a wide row in .dl', works, 'a.dl', `w(${repeated(String, ',')}). p(X) :- w(X${',_'.repeat(LONG - 1)}).`, 'p(X)', [
	'X = 0',
]);
test(
	'a long chain of predicates in .dl',
	works,
	'a.dl',
	`${repeated(n => `d${n}(X) :- d${n + 1}(X).`, '\n', 1000)} d1000(a).`,
	'd0(X), d500(X)',
	['X = a'],
);
test('a long conjunction in .hh', works, 'a.hh', `q(1). p(X) :- ${repeated(() => 'q(X)', ',', 3000)}.`, 'p(X)', [
	'X = 1',
]);
test('a long list in .hh', works, 'a.hh', `p(X) :- X in [${repeated(String, ',', 3000)}].`, 'p(2999)', ['true']);
test('a sum near the limit in .hh', works, 'a.hh', `p(X) :- X = 0${'+1'.repeat(990)}.`, 'p(X)', ['X = 990']);

test('a long sum in .hh', isRefused, 'a.hh', `p(X) :- X > 0${'+1'.repeat(2000)}.`, /limit is 1000 levels/);
test('deep negation in .hh', isRefused, 'a.hh', `p :- ${nested('not(', 'q', ')')}.`, /limit is 1000 levels/);
test('deep negation in .dl', isRefused, 'a.dl', `p :- ${nested('not(', 'q', ')')}.`, /limit is 1000 levels/);
test(
	'many tables in .sql',
	isRefused,
	'a.sql',
	`p(a integer) := select 1 from ${repeated(n => `p t${n}`, ',')};`,
	/at most 1000 tables/,
);
test('deep brackets in .sql', isRefused, 'a.sql', `p(a integer) := select ${nested('(', '1', ')')};`, /100 levels/);

const PROVED = 'no error but ["true"]';
test('prove with a long list', gives, `prove([p(${numbers})], p(${numbers}))`, PROVED);
test(
	'prove with a deep term',
	gives,
	`prove([all(_X, p(${nested('s(', '_X', ')')}))], p(${nested('s(', '0', ')')}))`,
	PROVED,
);
test(
	'prove orders deep terms',
	gives,
	`prove([p(${nested('s(', 'a', ')')}) or p(${nested('s(', 'b', ')')}), all(_X, not p(_X))], q)`,
	PROVED,
);
test('prove with many facts', gives, `prove([${repeated(n => `p(${n})`, ',', 5000)}], p(5))`, PROVED);
test(
	'a long conjunction has its clauses',
	gives,
	`clausal_form(${repeated(n => `p${n}`, ' and ')}, _C), length(_C, ${LONG})`,
	PROVED,
);
test('a formula near the limit', gives, `prove([p], ${nested('not(', 'p', ')', 998)})`, PROVED);
test('a deep formula', gives, `prove([p], ${nested('not(', 'p', ')')})`, 'resource_error(nesting)');
test('a wide clause', gives, `prove([${repeated(n => `p${n}`, ' or ', 2000)}], q)`, 'resource_error(clausal_form)');
