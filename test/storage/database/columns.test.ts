/** Columns of every type, in tables that other programs made, filled with awkward values drawn by a seed. */
import process from 'node:process';
import {allAnswers} from '../../helpers.js';
import {on, onBoth, sorted} from './back-ends.js';

const LOOSE_VALUES = `NULL | 0 | 1 | 7 | -1 | 2.0 | 2.5 | 0.1 | -0.0 | 1e18 | 1e300 | 9e999 | -9e999 | 9007199254740992 | 9007199254740993
	| -9223372036854775808 | '' | 'a' | 'A' | 'a ' | '007' | '7' | 'true' | 'false' | 'null' | 'café' | CAST(x'636166e9' AS text)
	| CAST(x'636166e8' AS text) | CAST(x'a335' AS text) | CAST(x'610062' AS text) | x'' | x'00ff' | '\\x00ff' | '2024-03-01'`;
const LOOSE_TYPES = `integer | real | numeric | decimal(8,2) | decimal(20,0) | boolean | text | text COLLATE NOCASE
	| text COLLATE RTRIM | string | date | json | blob | `;

const DECIMALS = `NULL | 0 | 1 | 2.50 | 0.1 | 'NaN' | 9007199254740993 | 9007199254740992 | 1234567890123456789012345678.91
	| 1234567890123456789012345678.92`;
const FLOATS = `NULL | 0 | '-0' | 1 | 0.1 | 1e30 | 16777217 | 'NaN' | 'Infinity' | '-Infinity'`;
const TEXTS = `NULL | '' | 'a' | 'A' | 'a ' | 'null' | 'é' | '007'`;

/** Each type with the values that its column may be given. */
const COLUMNS = {
	SQLite: LOOSE_TYPES.split('|').map(type => [type, LOOSE_VALUES]),
	PostgreSQL: [
		['smallint', 'NULL | 0 | 1 | -32768'],
		['numeric', `${DECIMALS} | 'Infinity' | 0.33333333333333333333`],
		['numeric(30,0)', DECIMALS],
		['numeric(30,2)', DECIMALS],
		['numeric(8,2)', `NULL | 0 | 1 | 2.5 | 0.126 | 'NaN'`],
		['real', FLOATS],
		['double precision', FLOATS],
		['boolean', 'NULL | true | false'],
		['text', TEXTS],
		['char(4)', TEXTS],
		['text COLLATE caseless', TEXTS],
		['timestamp', `NULL | '2024-03-01' | '2024-03-01 10:00:00.5' | 'infinity'`],
		['timestamptz', `NULL | '2024-03-01 12:00+02' | '2024-03-01 10:00Z' | '0044-03-15 BC'`],
		['date', `NULL | '2024-03-01' | '0044-03-15 BC' | 'infinity'`],
		['interval', `NULL | '1 day' | '24 hours'`],
		['uuid', `NULL | 'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11'`],
		['json', `NULL | 'null' | '{"a":1}' | '{"a": 1}' | '7'`],
		['jsonb', `NULL | 'null' | '{"a":1}' | '1.0' | '1.00'`],
		['integer[]', `NULL | '{}' | '{1, NULL}'`],
		['mood', `NULL | 'sad' | 'null' | 'a'`],
		['bytea', `NULL | '' | '\\x00ff'`],
	],
};
const SET_UP = {
	SQLite: 'SELECT 1',
	PostgreSQL: `CREATE TYPE mood AS ENUM ('sad', 'null', 'a');
		CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false)`,
};

/** Each body is run by the database, as a tabled rule, and by the shell. A and B stand for two tables. */
const BODIES = [
	'A(X)',
	'A(X), B(X)',
	'A(X), \\+ B(X)',
	'A(X), X \\== true',
	'A(X), X \\== null',
	'A(X), X @< b',
	'A(X), atom(X)',
	'A(X), number(X), X > 1',
	'A(X) ; B(X) ; X = null',
	'A(X), X = null',
];

const LAWS = `
values(T, Xs) :- findall(X, call(T, X), All), msort(All, Xs).
undone(Goal) :- catch(transaction((Goal -> throw(held) ; throw(failed))), Outcome, true), Outcome == held.
asserted(X) :- member(X, [null, "null", a, 'a ', '007', '7', true, 1, 70000, 2.5, 0.126, 1.0e18, 9007199254740993, '2024-03-01', '{"a":1}', '\\\\x00FF']).

broken(T, repeats(Xs)) :- values(T, Xs), \\+ sort(Xs, Xs).
broken(T, lost(X)) :- call(T, X), \\+ findall(x, call(T, X), [x]).
broken(T, retracts(X)) :-
	values(T, Xs), select(X, Xs, Others), Row =.. [T, X],
	\\+ undone((retract(Row), values(T, Others))).
broken(T, alters(X)) :-
	asserted(X), Row =.. [T, X],
	undone((catch(assertz(Row), error(_, _), fail), \\+ Row)).

answers(Goal, X, Xs) :- catch((findall(X, Goal, All), msort(All, Xs)), error(E, _), functor(E, Xs, _)).
differs(Rule, Sql, Shell) :-
	answers(call(Rule, X), X, Sql), Head =.. [Rule, Y], findall(Y-Body, clause(Head, Body), [Y-Body]),
	answers(Body, Y, All), (atom(All), All \\== [] -> Shell = All ; sort(All, Shell)), Sql \\== Shell.
differs(Rule, missed, X) :- catch(call(Rule, X), _, fail), \\+ call(Rule, X).
`;

function generator(seed: number): (limit: number) => number {
	return limit => (seed = (seed * 48_271) % 2_147_483_647) % limit;
}

for (const [name, columns] of Object.entries(COLUMNS)) {
	on(name, 'every value finds its row, and means the same in SQL', async (t, {open, run}) => {
		const below = generator(Number(process.env.SEED ?? 1));
		await run(SET_UP[name]);
		const rules: string[] = [];
		for (const [index, [type, values]] of columns.entries()) {
			const choices = values.split('|');
			const rows = Array.from({length: 8}, () => `INSERT INTO t${index} VALUES (${choices[below(choices.length)]})`);
			await run(`BEGIN; CREATE TABLE t${index} (v ${type}); ${rows.join(';')}; COMMIT`);
			const other = `t${below(columns.length)}(`;
			rules.push(...BODIES.map(body => body.replaceAll('A(', `t${index}(`).replaceAll('B(', other)));
		}

		const program = rules.map((body, index) => `:- table r${index}/1.\nr${index}(X) :- ${body}.`);
		const {session, screen} = await open(LAWS + program.join('\n'));
		t.deepEqual(screen.diagnostics, []);
		const faults: string[] = [];
		for (const [index, [type]] of columns.entries())
			faults.push(...(await allAnswers(session, `broken(t${index}, Law)`)).map(law => `${type}: ${law}`));
		for (const [index, body] of rules.entries())
			faults.push(...(await allAnswers(session, `differs(r${index}, Sql, Shell)`)).map(both => `${body}: ${both}`));
		t.deepEqual(faults, []);
	});
}

onBoth('the text null is not NULL', async (t, {open, run}) => {
	await run(`CREATE TABLE word (id integer, w text); INSERT INTO word VALUES (1, 'null'), (2, NULL), (3, 'a'), (4, 'z');
		CREATE TABLE must (w text NOT NULL); INSERT INTO must VALUES ('null')`);
	const {session} = await open(
		`:- relation(own(w:text)).\nown(null).\n:- table joined/1.\njoined(I) :- own(W), word(I, W).`,
	);
	for (const [goal, expected] of [
		['word(I, W), I < 3', ['I = 1, W = "null"', 'I = 2, W = null']],
		['word(I, null) ; joined(I)', ['I = 2', 'I = 2']],
		['must(W), word(I, W)', ['W = "null", I = 1']],
		['catch(assertz(must(null)), error(E, _), true)', ['E = representation_error(stored_text)']],
		["select id from word where w = 'null'", ['id = 1']],
		["select id from word where w <> 'null'", ['id = 3', 'id = 4']],
		['select id from word where w is null', ['id = 2']],
		["select id from word where w > 'm'", ['id = 1', 'id = 4']],
		["select w from must where w > 'm'", ['w = "null"']],
		['select id from word join must on word.w = must.w', ['id = 1']],
		["select count(*) as n from own where w = 'null'", ['n = 1']],
		['select id from word order by w limit 1 offset 1', ['id = 1']],
	])
		t.deepEqual(await sorted(session, goal), expected, goal);
});

on('PostgreSQL', 'generated columns, identities and inherited rows', async (t, {open, run}) => {
	await run(`CREATE TABLE box (id integer GENERATED ALWAYS AS IDENTITY, side integer, area integer GENERATED ALWAYS AS (side * side) STORED);
		CREATE TABLE town (name text PRIMARY KEY); CREATE TABLE capital () INHERITS (town);
		INSERT INTO town VALUES ('leon'); INSERT INTO capital VALUES ('leon')`);
	const {session} = await open();
	t.deepEqual(await allAnswers(session, 'aggregate_all(count, town(_), N)'), ['N = 1']);
	t.deepEqual(
		await allAnswers(session, 'assertz(box(7, 2, 4)), catch(assertz(box(8, 3, 4)), error(E, _), true), box(I, _, _)'),
		['E = representation_error(stored_value), I = 7'],
	);
});

on('SQLite', 'generated columns and bytes are written as they read', async (t, {open, run, rows}) => {
	await run('CREATE TABLE box (side integer, area integer AS (side * side), seal blob)');
	const {session} = await open();
	await allAnswers(session, "assertz(box(2, 4, '\\\\x00ff')), catch(assertz(box(3, 4, a)), _, true)");
	t.deepEqual(await rows('SELECT side, area, typeof(seal) FROM box'), [[2, 4, 'blob']]);
});

on('SQLite', 'a stray value that another program adds is noticed', async (t, {open, run}) => {
	await run("CREATE TABLE a (v text); CREATE TABLE b (v text); INSERT INTO a VALUES ('é')");
	const {session} = await open('both(X) :- a(X), b(X).', 'test.dl');
	t.deepEqual(await allAnswers(session, 'both(X)'), []);
	await run("INSERT INTO b VALUES (CAST(x'e9' AS text))");
	t.deepEqual(await allAnswers(session, 'both(X)'), ['X = é']);
});
