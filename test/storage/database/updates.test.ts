import {execFile, spawn} from 'node:child_process';
import {once} from 'node:events';
import {readFileSync, writeFileSync} from 'node:fs';
import process from 'node:process';
import test from 'ava';
import {createSession} from '../../../source/index.js';
import {functor} from '../../../source/terms/term.js';
import {allAnswers, errorOf} from '../../helpers.js';
import {on, onBoth, sorted} from './back-ends.js';

const COMMAND = new URL('../../../dist/cli.cjs', import.meta.url).pathname;
const LOANS = `
:- relation(reader(name:text)).
:- relation(loan(book:text, reader:text, due:integer)).
:- pk(loan(Book, _, _), Book).
:- fk(loan(_, Reader, _), reader(Reader)).
loan(iliad, ana, 1).
reader(ana).
:- dynamic note/1.`;

function porque(args, start = [process.execPath]) {
	return new Promise(resolve => {
		execFile(start[0], [...start.slice(1), COMMAND, ...args], (error, stdout, stderr) =>
			resolve({status: error?.code ?? 0, text: stdout + stderr}),
		);
	});
}

onBoth('updates last, and a relation is a set', async (t, {open}) => {
	const {session} = await open(LOANS);
	await allAnswers(
		session,
		'assertz(reader(bo)), assertz(reader(bo)), retract(loan(iliad, _, _)), assertz(loan(bo, bo, 2))',
	);
	t.deepEqual(await sorted((await open()).session, 'reader(R) ; loan(R, _, 2)'), ['R = ana', 'R = bo', 'R = bo']);
	t.deepEqual(await allAnswers(session, 'assertz(loan(emma, ana, 2)), retractall(loan(_X, _X, _)), loan(B, _, _)'), [
		'B = emma',
	]);
	t.is(await errorOf(session, 'assertz(loan(x, ana, 9223372036854775808))'), 'representation_error(stored_integer)');
	t.is(await errorOf(session, "assertz(reader('a\\0\\'))"), 'representation_error(stored_text)');
});

onBoth('a transaction is all or nothing, in memory and in the database together', async (t, {open}) => {
	const {session} = await open(LOANS);
	const state = () => sorted(session, 'reader(X) ; note(X)');
	await allAnswers(session, 'transaction((assertz(reader(bo)), assertz(note(bo)), reader(bo), fail))');
	await errorOf(session, 'transaction((assertz(note(bo)), retract(reader(ana))))');
	t.deepEqual(await state(), ['X = ana']);
	const inner = 'transaction((assertz(reader(cy)), reader(cy), fail))';
	await allAnswers(session, `transaction((assertz(loan(emma, bo, 2)), \\+ ${inner}, assertz(reader(bo))))`);
	await allAnswers(session, 'transaction((assertz(loan(x, nobody, 2)), retract(loan(x, _, _))))');
	await allAnswers(session, 'whynot((assertz(reader(di)), fail))');
	t.deepEqual(await state(), ['X = ana', 'X = bo']);
});

onBoth('constraints hold over stored rows', async (t, {open, run}) => {
	const {session} = await open(LOANS);
	t.regex(await errorOf(session, 'assertz(loan(iliad, ana, 2))'), /^constraint_violation\(pk/);
	t.regex(await errorOf(session, 'retractall(reader(_))'), /^constraint_violation\(fk/);
	t.regex((await open(`${LOANS}\nreader(bo). loan(emma, cy, 1).`)).screen.diagnostics[0].message, /foreign key/);
	t.deepEqual(await sorted(session, 'reader(R)'), ['R = ana']);
	await run("INSERT INTO loan VALUES ('iliad', 'ana', 5)");
	t.regex((await open(LOANS)).screen.diagnostics[0].message, /primary key of loan\/3 is violated/);
});

onBoth('a query sees what another program has changed', async (t, {open, run}) => {
	const {session} = await open(`${LOANS}\n:- table boxed/1.\nboxed(box(R)) :- reader(R).`);
	t.deepEqual(await sorted(session, 'boxed(B)'), ['B = box(ana)']);
	await run("INSERT INTO reader VALUES ('bo')");
	t.deepEqual(await sorted(session, 'boxed(B)'), ['B = box(ana)', 'B = box(bo)']);
});

on('SQLite', 'load_csv fills a table, all or none', async (t, {open, db}) => {
	const {session} = await open(LOANS);
	writeFileSync(`${db}.csv`, 'book,reader,due\nemma,ana,3\nodes,nobody,4\n');
	t.regex(await errorOf(session, `load_csv('${db}.csv', loan)`), /^constraint_violation/);
	await allAnswers(session, `assertz(reader(nobody)), load_csv('${db}.csv', loan)`);
	t.deepEqual(await sorted((await open()).session, 'loan(B, _, _)'), ['B = emma', 'B = iliad', 'B = odes']);
});

on('SQLite', 'NULL, the text null and empty text are saved and loaded apart', async (t, {open, db, run}) => {
	await run('create table a(k text, n integer)');
	await run('create table b(k text, n integer)');
	await run("insert into a values ('null', null), (null, 1), ('', 2)");
	const {session} = await open();
	await allAnswers(session, `save_csv('${db}.csv', a(_, _)), load_csv('${db}.csv', b)`);
	t.deepEqual(await sorted(session, 'b(K, N)'), ['K = "null", N = null', "K = '', N = 2", 'K = null, N = 1']);
});

onBoth('two shells at once lose nothing and break no constraint', async (t, {db, rows}) => {
	const shell = name =>
		porque([
			...['--db', db, '-g', 'relation(counter(n:integer)), relation(seat(n:integer, who:text)), pk(seat(N, _), N)'],
			...['-g', 'transaction((counter(_) ; assertz(counter(0))))'],
			...['-g', 'forall(between(1, 40, _), transaction((retract(counter(N)), M is N + 1, assertz(counter(M)))))'],
			...[
				'-g',
				`forall(between(1, 40, N), catch(assertz(seat(N, ${name})), error(constraint_violation(_, _), _), true))`,
			],
		]);
	t.deepEqual(await Promise.all([shell('a'), shell('b')]), Array(2).fill({status: 0, text: ''}));
	t.deepEqual((await rows('SELECT n FROM counter UNION ALL SELECT count(*) FROM seat')).flat().map(Number), [80, 40]);
});

onBoth('a shell that is killed in a transaction leaves the old state', async (t, {open, db}) => {
	const {session} = await open(LOANS);
	const work = 'retractall(reader(_)), forall(between(1, 30000, N), (atom_concat(r, N, R), assertz(reader(R))))';
	const shell = spawn(process.execPath, [
		COMMAND,
		'--db',
		db,
		'-g',
		`transaction((${work}, write(half), nl, flush_output, repeat, fail))`,
	]);
	await once(shell.stdout, 'data');
	shell.kill('SIGKILL');
	await once(shell, 'exit');
	t.deepEqual(await sorted(session, 'assertz(reader(bo)), reader(R)'), ['R = ana', 'R = bo']);
});

onBoth('an interruption cancels the statement, and the session goes on', async (t, {open}) => {
	const {session} = await open(
		':- relation(n(v:integer)).\nslow(N) :- aggregate_all(count, (n(_), n(_), n(_), n(_)), N).',
		'test.dl',
	);
	await allAnswers(session, 'transaction(forall(between(1, 2000, N), assertz(n(N))))');
	await t.throwsAsync(session.query('slow(N)', {signal: AbortSignal.timeout(200)}).next(), {any: true});
	t.is(
		await errorOf(session, 'transaction((retract(n(1)), call_with_time_limit(0.2, slow(_))))'),
		'time_limit_exceeded',
	);
	t.deepEqual(await allAnswers(session, 'n(1)'), ['true']);
});

onBoth('a lock is waited for, and the wait can be interrupted', async (t, {open, run, name}) => {
	const {session} = await open(LOANS);
	await run(name === 'SQLite' ? 'BEGIN EXCLUSIVE' : 'BEGIN; LOCK porque_catalog');
	t.is(await errorOf(session, 'call_with_time_limit(0.2, assertz(reader(bo)))'), 'time_limit_exceeded');
	setTimeout(() => run('COMMIT'), 100);
	t.deepEqual(await sorted(session, 'assertz(reader(cy)), reader(R)'), ['R = ana', 'R = cy']);
});

on('SQLite', 'a statement that met a lock leaves none behind', async (t, {open, run}) => {
	const {session} = await open(LOANS);
	await allAnswers(session, 'reader(_)');
	await run('BEGIN EXCLUSIVE');
	t.is(await errorOf(session, 'call_with_time_limit(0.2, reader(_))'), 'time_limit_exceeded');
	await run('COMMIT');
	t.deepEqual(await sorted(session, 'loan(B, _, _)'), ['B = iliad']);
	await run("PRAGMA busy_timeout = 0; INSERT INTO reader VALUES ('bo')");
	t.deepEqual(await sorted(session, 'assertz(reader(cy)), reader(R)'), ['R = ana', 'R = bo', 'R = cy']);
});

on('PostgreSQL', 'a dropped connection ends the transaction, and is made again', async (t, {open, run}) => {
	const {session} = await open(LOANS);
	const query = session.query(
		'transaction((retract(loan(_, _, _)), drop, catch(reader(_), _, true), assertz(reader(bo))))',
	);
	const drop = `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
		WHERE application_name = current_setting('application_name') AND pid <> pg_backend_pid()`;
	session.define(functor('drop', 0), {
		kind: 'control',
		run: (machine, _, next) => machine.await(run(drop), () => next),
	});
	t.regex((await query.next().catch(error => error)).diagnostic.message, /^The database postgres:/);
	t.deepEqual(await sorted(session, 'reader(X) ; loan(X, _, _)'), ['X = ana', 'X = iliad']);
});

on('SQLite', 'a damaged file and a full disk are named', async (t, {open, db}) => {
	await open(LOANS);
	const fill = 'transaction(forall(between(1, 50000, N), assertz(loan(b, r, N))))';
	const limited = ['sh', '-c', 'ulimit -f 200; exec "$@"', 'sh', process.execPath];
	t.regex(
		(await porque(['--db', db, '-g', fill, '-q', 'loan(B, _, _)'], limited)).text,
		/^B = iliad\n.*disk may be full/,
	);
	writeFileSync(db, readFileSync(db).fill('x', 4096));
	t.like(await porque(['--db', db, '-q', 'true']), {status: 2});
	writeFileSync(db, 'some text, which is not a database');
	t.regex((await porque(['--db', db, '-q', 'true'])).text, /is damaged, or is not a database/);
});

on('SQLite', 'a check creates nothing', async (t, {db, rows}) => {
	writeFileSync(`${db}.pl`, LOANS);
	t.like(await porque(['--db', db, '--check', `${db}.pl`]), {status: 0});
	t.deepEqual(await rows('SELECT * FROM sqlite_master'), []);
});

test('a password is in no message', async t => {
	const db = 'postgres://ana:s3c@ret@/x?host=/no/such/folder&password=s3c';
	for (const args of [['--db', db], [`--bd=${db}`], [db]]) {
		const {status, text} = await porque([...args, '-q', 'true']);
		t.is(status, 2);
		t.regex(text, /ana:\*\*\*@/);
		t.notRegex(text, /s3c|ret@/);
	}

	t.notRegex((await t.throwsAsync(createSession({db}))).message, /s3c/);
});

onBoth('forward rules follow stored rows', async (t, {open, run}) => {
	const {session} = await open(`:- use_module(library(expert)).
		:- relation(reading(sensor:text, heat:integer)).
		hot :: reading(S, T), T > 90 ==> alarm(S).`);
	t.deepEqual(await sorted(session, 'assertz(reading(a, 95)), assertz(reading(b, 99)), forward, alarm(S)'), [
		'S = a',
		'S = b',
	]);
	await run("INSERT INTO reading VALUES ('c', 91)");
	t.deepEqual(await sorted(session, 'retract(reading(a, _)), forward, alarm(S)'), ['S = b', 'S = c']);
	t.deepEqual(await sorted((await open()).session, 'reading(S, _)'), ['S = b', 'S = c']);
});
