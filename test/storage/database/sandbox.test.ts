import {existsSync, symlinkSync, writeFileSync} from 'node:fs';
import {allAnswers, errorOf, openSession} from '../../helpers.js';
import {on, onBoth, sorted} from './back-ends.js';

const TABLES = {
	SQLite: "SELECT name FROM sqlite_master WHERE type = 'table'",
	PostgreSQL: 'SELECT tablename FROM pg_tables WHERE schemaname = current_schema()',
};

async function sandboxed(t, db, program = '', file = 'test.pl') {
	const opened = await openSession(program, {db, file, access: 'none'});
	t.teardown(() => opened.session.close());
	return opened;
}

onBoth('the sandbox reads tables and changes none', async (t, {db, name, run, rows}) => {
	await run("CREATE TABLE road (a text, b text); INSERT INTO road VALUES ('x', 'y'), ('y', 'z')");
	const program = `
		:- relation(note(n:integer)).
		note(1).
		:- table trip/2.
		trip(X, Y) :- road(X, Y).
		trip(X, Y) :- trip(X, Z), trip(Z, Y).`;
	const {session} = await sandboxed(t, db, program);
	t.deepEqual(await sorted(session, 'transaction(findall(_Y, trip(x, _Y), _L)), msort(_L, L)'), ['L = [y,z]']);
	t.deepEqual(await sorted(session, 'assertz(note(2)), note(N)'), ['N = 1', 'N = 2']);
	t.deepEqual(await sorted(session, 'road(z, w) => trip(x, w)'), ['true']);
	for (const goal of ['assertz(road(a, b))', 'retract(road(x, _))', 'transaction(retractall(road(_, _)))'])
		t.is(await errorOf(session, goal), 'permission_error(update,table,road)');
	await errorOf(session, 'abolish(road/2)');
	t.is((await rows('SELECT * FROM road')).length, 2);
	t.deepEqual(await rows(TABLES[name]), [['road']]);
});

onBoth('what a sandboxed file declares and states stays in its session', async (t, {db, open, rows}) => {
	await open(':- relation(stock(item:text, n:integer)).\nstock(tea, 1).');
	const catalog = await rows('SELECT * FROM porque_catalog');
	const declarations = ':- relation(stock(item:text, n:integer)).\n:- pk(stock(I, _), I).\nstock(rice, 2).';
	const {session} = await sandboxed(t, db, declarations);
	await session.consultText('RELATIONS_DEF\nRELATION Gate ( n : integer : 2 )', 'gates.rules');
	await session.consultText("word(w varchar) := select 'a';", 'words.sql');
	t.is(session.errors, 0);
	t.deepEqual(await sorted(session, 'stock(I, _)'), ['I = rice', 'I = tea']);
	t.deepEqual(await rows('SELECT item FROM stock'), [['tea']]);
	t.deepEqual(await rows('SELECT * FROM porque_catalog'), catalog);
});

on('SQLite', 'a check deletes no row', async (t, {db, open, rows}) => {
	const {session} = await open(':- relation(stock(item:text)).\nstock(tea).');
	writeFileSync(`${db}.pl`, ':- if(retractall(stock(_))).\n:- endif.\nterm_expansion(a, b) :- assertz(stock(x)).\na.');
	await session.check([`${db}.pl`]);
	t.deepEqual(await rows('SELECT item FROM stock'), [['tea']]);
});

on('SQLite', 'a new file is announced, and only a session that may write makes it', async (t, options) => {
	const db = `${options.db}.new`;
	for (const [access, notes, exists] of [
		['none', ['does not exist, so it is taken to be empty'], false],
		['read', ['does not exist, so it is taken to be empty'], false],
		['write', ['did not exist, so it was created'], true],
		['write', [], true],
	]) {
		const {session, screen} = await openSession(':- relation(p(n:integer)).\np(1).', {db, access});
		t.deepEqual(await allAnswers(session, 'p(N)'), ['N = 1']);
		await session.close();
		t.deepEqual(
			screen.diagnostics,
			notes.map(note => ({severity: 'note', message: `The database ${db} ${note}.`})),
		);
		t.is(existsSync(db), exists);
	}
});

on('SQLite', 'no writer replaces the database while it is open', async (t, {db, open, rows}) => {
	const {session} = await open(':- relation(stock(item:text)).\nstock(tea).');
	symlinkSync(db, `${db}.csv`);
	for (const file of [db, `${db}.csv`, `${db}-wal`])
		for (const goal of [`save_csv('${file}', stock(_))`, `save_case('${file}')`, `open('${file}', write, _)`])
			t.is(await errorOf(session, goal), `permission_error(open,source_sink,'${file}')`);
	t.deepEqual(await rows('SELECT item FROM stock'), [['tea']]);
});

on('SQLite', 'a sandboxed fact that breaks a stored constraint is reported in its file', async (t, {db, open}) => {
	const relation = ':- relation(age(years:integer)).\n';
	await open(`${relation}:- constraint(adult, (age(Y), Y < 18)).`);
	const {screen} = await sandboxed(t, db, `${relation}age(3).`, 'kid.pl');
	t.like(screen.diagnostics, [{severity: 'error', place: {file: 'kid.pl', line: 2}}]);
});

on('SQLite', "a file with the text null is refused whole by porque's own table", async (t, {db, open, rows}) => {
	const {session} = await open(':- relation(word(w:text)).');
	writeFileSync(`${db}.csv`, "w\na\nnull\n'null\n");
	t.is(await errorOf(session, `load_csv('${db}.csv', word)`), 'representation_error(stored_text)');
	t.deepEqual(await rows('SELECT w FROM word'), []);
});
