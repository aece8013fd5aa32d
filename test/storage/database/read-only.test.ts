import process from 'node:process';
import {allAnswers, errorOf, openSession} from '../../helpers.js';
import {lookUpsOf, on, sorted} from './back-ends.js';
import {onReaders} from './readers.js';

const PATHS = `
path(X, Y) :- edge(X, Y).
path(X, Y) :- path(X, Z), path(Z, Y).`;

const chain = length => `:- relation(edge(a:integer, b:integer)).
:- transaction(forall((between(1, ${length}, A), B is A + 1), assertz(edge(A, B)))).${PATHS}`;

async function shown({session, screen}, goal) {
	screen.text = '';
	await allAnswers(session, goal);
	return screen.text;
}

onReaders('a long answer is each row once, in a transaction too', async (t, {open}) => {
	const {session} = await open(`${chain(70)}\npair(X, Y) :- edge(X, _), edge(Y, _).`, 'test.dl');
	const lookUps = lookUpsOf(session);
	for (const [name, size] of Object.entries({path: 2485, pair: 4900})) {
		const count = `findall(X-Y, ${name}(X, Y), _All), length(_All, N), sort(_All, _Set), length(_Set, N)`;
		for (const goal of [count, `transaction((${count}))`])
			t.deepEqual(await allAnswers(session, goal), [`N = ${size}`]);
	}

	// A transaction also reads the catalog, for its constraints.
	t.notRegex(lookUps.join(), /"edge"/);
});

onReaders('a large table is read in pages, and its proofs are recorded', async (t, {open}) => {
	const opened = await open(`${chain(2500)}\nstart(X) :- edge(X, _).`, 'test.dl');
	t.deepEqual(await allAnswers(opened.session, 'findall(X, edge(X, _), _All), sum_list(_All, N)'), ['N = 3126250']);
	await shown(opened, 'path(2497, 2500)');
	t.regex(await shown(opened, 'how'), /edge\(2498, 2499\) +stored/);
});

onReaders('derived rows keep their values from round to round', async (t, {open}) => {
	const texts = String.raw`['NULL', 'a"b', 'c\\', '{d,e}', ' ', '', porque_1, 'é😀']`;
	const {session} = await open(
		`:- relation(link(a:text, b:text, size:real, n:integer)).
:- transaction(forall(nextto(A, B, ${texts}), assertz(link(A, B, 1.0e-300, 9223372036854775807)))).
far(X, Y, S, N) :- link(X, Y, S, N).
far(X, Y, S, N) :- far(X, Z, S, N), far(Z, Y, S, N).`,
		'test.dl',
	);
	const found = `findall(Y, far('NULL', Y, 1.0e-300, 9223372036854775807), _Ys), msort(['NULL'|_Ys], _S), msort(${texts}, _S)`;
	t.is((await allAnswers(session, found)).length, 1);
});

onReaders('the blackboard counts derived rows, and a change is noticed', async (t, {open, run}) => {
	const opened = await open(chain(3), 'test.dl');
	await shown(opened, 'path(_, _)');
	t.regex(await shown(opened, 'blackboard'), /path +6 rows/);
	await shown(opened, 'path(1, 3)');
	await run('DELETE FROM edge WHERE a = 2');
	t.regex(await shown(opened, 'how'), /the database has changed since/);
});

onReaders(
	'an update is refused where nothing may be written, and sql/1 says how rounds run',
	async (t, {open, name}) => {
		const opened = await open(chain(1), 'test.dl');
		const isWritable = name === 'shards';
		t.is((await shown(opened, 'sql(path(_, _))')).includes('as arrays'), !isWritable);
		if (isWritable) await allAnswers(opened.session, 'assertz(edge(2, 3))');
		else t.regex(await errorOf(opened.session, 'assertz(edge(2, 3))'), /refused.*read-only transaction/);
		t.deepEqual(await sorted(opened.session, 'path(1, X)'), isWritable ? ['X = 2', 'X = 3'] : ['X = 2']);
	},
);

on('PostgreSQL', 'a role that may only select gets answers and proofs', async (t, {run}) => {
	const name = `select_only_${process.pid}`;
	await run(`CREATE ROLE ${name}`);
	await run(`CREATE DATABASE ${name}`);
	t.teardown(() => run(`DROP DATABASE ${name} (FORCE)`).then(() => run(`DROP ROLE ${name}`)));
	await run(`REVOKE TEMPORARY ON DATABASE ${name} FROM PUBLIC; GRANT pg_read_all_data TO ${name}`);
	const db = `${process.env.PORQUE_POSTGRES}?dbname=${name}`;
	const {session: owner} = await openSession('', {db});
	await owner.consultText(chain(3), 'test.dl');
	await owner.close();

	const opened = await openSession('', {db: `${db}&options=-crole%3D${name}`});
	t.teardown(() => opened.session.close());
	await opened.session.consultText(PATHS, 'test.dl');
	t.deepEqual(await sorted(opened.session, 'path(2, X)'), ['X = 3', 'X = 4']);
	t.regex(await shown(opened, 'path(1, 4), how'), /edge\(3, 4\) +stored/);
	t.regex(await shown(opened, 'sql(path(_, _))'), /as arrays/);
});
