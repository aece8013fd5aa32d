/** Tables that other programs made. */
import {allAnswers, errorOf} from '../../helpers.js';
import {lookUpsOf, on, onBoth, sorted} from './back-ends.js';

const STAFF = `
CREATE TABLE "Staff" ("Name" varchar(10) PRIMARY KEY, boss varchar(10), pay decimal(8,2), age integer, born date, active boolean);
INSERT INTO "Staff" VALUES ('ana', NULL, 10.5, 50, '1975-02-01', true), ('bo', 'ana', 3, NULL, NULL, false), ('cy', 'bo', NULL, 20, '2005-12-31', NULL);
CREATE TABLE tag (word text, n integer);
INSERT INTO tag VALUES ('x', 1), ('x', 1), (NULL, NULL), (NULL, NULL);
CREATE VIEW adult AS SELECT "Name" AS name FROM "Staff" WHERE age > 17;`;

onBoth('tables and views are predicates', async (t, {open, run}) => {
	await run(STAFF);
	const {session, screen} = await open();
	for (const [goal, expected] of [
		['staff(ana, B, P, A, D, Y)', ["B = null, P = 10.5, A = 50, D = '1975-02-01', Y = true"]],
		['staff(N, _, 3.0, null, null, false)', ['N = bo']],
		["staff(N, _, _, _, '2005-12-31', _)", ['N = cy']],
		["staff(_, _, _, _, '2005-02-31', _) ; staff(_, _, _, '50', _, _) ; staff(f(_), _, _, _, _, _)", []],
		['staff(_, _, _, 99999999999, _, _) ; staff(_, _, _, 99999999999999999999, _, _)', []],
		['tag(W, N)', ['W = null, N = null', 'W = x, N = 1']],
		['aggregate_all(count, tag(_, _), N)', ['N = 2']],
		['adult(N), clause(adult(N), B)', ['N = ana, B = true', 'N = cy, B = true']],
	])
		t.deepEqual(await sorted(session, goal), expected, goal);
	await allAnswers(session, 'catalog');
	t.regex(screen.text, /staff\(name:text, boss:text, pay:real, age:integer[^]*adult\(name:text\) +2 rows, a view/);
	t.is(await errorOf(session, 'retract(adult(ana))'), 'permission_error(update,view,adult)');
});

onBoth('null is an atom like any other in rules', async (t, {open, run}) => {
	await run(STAFF);
	const {session} = await open(
		`over(X, Y) :- staff(X, Y, _, _, _, _).
		over(X, Y) :- over(X, Z), over(Z, Y).
		old(X) :- staff(X, _, _, A, _, _), number(A), A > 30.
		careless(X) :- staff(X, _, _, A, _, _), A > 30.
		tagged(X) :- staff(X, B, _, _, _, _), tag(B, _).
		ageless(X) :- staff(X, _, _, A, _, _), tag(_, A).
		untagged(X) :- staff(X, _, _, A, _, _), \\+ tag(_, A).`,
		'test.dl',
	);
	const lookUps = lookUpsOf(session);
	t.deepEqual(await sorted(session, 'over(cy, X)'), ['X = ana', 'X = bo', 'X = null']);
	t.deepEqual(await sorted(session, 'old(X)'), ['X = ana']);
	t.deepEqual(await sorted(session, 'tagged(X)'), ['X = ana']);
	t.deepEqual(await sorted(session, 'ageless(X)'), ['X = bo']);
	t.deepEqual(await sorted(session, 'untagged(X)'), ['X = ana', 'X = cy']);
	t.deepEqual(lookUps, []);
	t.is(await errorOf(session, 'careless(X)'), 'type_error(evaluable,null/0)');
});

onBoth('only the rows that are updated change', async (t, {open, run, rows}) => {
	await run(STAFF);
	const {session, screen} = await open('tag(file, 5).');
	t.regex(screen.diagnostics[0].message, /tag\/2 is also a table/);
	await allAnswers(session, 'assertz(tag(x, 1)), assertz(tag(y, null)), assertz(tag(y, null)), retract(tag(null, _))');
	t.deepEqual(await rows('SELECT * FROM tag ORDER BY 1'), [
		['x', 1],
		['x', 1],
		['y', null],
	]);
	const clash = "assertz(staff(bo, null, 1, 1, '2000-01-01', true))";
	t.regex(await errorOf(session, clash), /^database_error\(refused/);
	await allAnswers(
		session,
		`transaction((catch(${clash}, _, true), assertz(staff(di, bo, 1, 1, '2000-01-01', true))))`,
	);
	t.deepEqual(await sorted(session, 'staff(N, bo, _, _, _, _)'), ['N = cy', 'N = di']);
});

onBoth('a declaration that disagrees changes nothing', async (t, {open, run}) => {
	await run(STAFF);
	const {session} = await open();
	for (const schema of ['tag(word:text)', 'tag(word:text, n:real)', 'tag(n:text, word:integer)'])
		t.is(await errorOf(session, `relation(${schema})`), 'permission_error(redeclare,table,tag)');
	t.is(await errorOf(session, 'tag(_)'), 'existence_error(procedure,tag/1)');
	t.deepEqual(await sorted(session, 'relation(tag(word:text, n:integer)), tag(x, N)'), ['N = 1']);
});

onBoth('names stay names', async (t, {open, run}) => {
	await run('CREATE TABLE "close" (a text, b text); CREATE TABLE path_2 (a text)');
	const name = `'a"; drop table path_2; --'`;
	const {session, screen} = await open(
		`:- relation(${name}('se"lect':text)).\n${name}(x).\npath_2(y, X) :- ${name}(X), \\+ path_2(X).`,
		'test.dl',
	);
	t.deepEqual(
		screen.diagnostics.map(({message}) => message.split(':')[0]),
		['The table close is left out'],
	);
	t.deepEqual(await sorted(session, 'path_2(A, B)'), ['A = y, B = x']);
});

onBoth('a later format is refused', async (t, {open, run}) => {
	await open(':- relation(p(a:text)).');
	await run("UPDATE porque_catalog SET name = '3' WHERE kind = 'format'");
	t.regex((await open()).screen.diagnostics[0].message, /its format is 3, from a later porque/);
});

on('SQLite', 'a value of the wrong type reads as what it is', async (t, {open, run}) => {
	await run(`CREATE TABLE odd (n integer, word text COLLATE NOCASE, any);
		INSERT INTO odd VALUES (1, 'a', x'00ff'), ('', 'A', 2), (2.5, CAST(x'41ff' AS text), 'b')`);
	const {session} = await open("named(W) :- odd('', W, _).\nlarge(N) :- odd(N, _, _), number(N), N > 1.", 'test.dl');
	t.deepEqual(await sorted(session, 'odd(N, a, B)'), ["N = 1, B = '\\\\x00ff'"]);
	t.deepEqual(await sorted(session, 'odd(_, W, b), atom_codes(W, [_, C])'), ["W = 'Aÿ', C = 255"]);
	t.deepEqual(await sorted(session, 'named(W) ; large(W)'), ["W = 'A'", 'W = 2.5']);
	t.deepEqual(await sorted(session, "retractall(odd('1', _, _)), aggregate_all(count, odd(_, _, _), N)"), ['N = 3']);
});

on('PostgreSQL', 'other types read as text or numbers', async (t, {open, run}) => {
	const id = 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11';
	await run(`CREATE TABLE misc (id uuid PRIMARY KEY, at timestamptz, doc json, small real, code char(4), whole numeric(30, 0));
		INSERT INTO misc VALUES ('${id}', '2020-01-01 12:00+02', '{"a": 1}', 0.1, 'ab', 1e25)`);
	const {session} = await open();
	t.deepEqual(await allAnswers(session, `misc('${id}', A, D, S, ab, W) ; misc(nonsense, _, _, _, _, _)`), [
		`A = '2020-01-01 10:00:00+00', D = '{"a": 1}', S = 0.1, W = 10000000000000000000000000`,
	]);
});
