import {allAnswers} from '../../helpers.js';
import {onBoth} from './back-ends.js';

const PROGRAM = `
:- relation(pet(name:text, age:integer)).
:- relation(fed(name:text)).
:- relation(log(n:integer)).
:- relation(edge(a:integer, b:integer)).
pet(tom, 3). pet(mia, 4). fed(mia). edge(1, 2). edge(2, 3).
:- table young/1, hungry/1, path/2, logged/1.
young(X) :- pet(X, A), A < 5.
hungry(X) :- young(X), \\+ fed(X).
path(X, Y) :- edge(X, Y).
path(X, Y) :- path(X, Z), path(Z, Y).
logged(N) :- log(N).
old :- pet(tom, A), A > 9.
lively :- \\+ old.
`;

async function shown({session, screen}, goal) {
	screen.text = '';
	await allAnswers(session, goal);
	return screen.text;
}

const CHANGED = /the database has changed since/;

onBoth('a proof says that the session has changed its rows', async (t, {open}) => {
	const opened = await open(PROGRAM);
	const changed = await shown(opened, 'hungry(X), retract(pet(tom, 3)), assertz(pet(tom, 1)), how');
	t.regex(changed, /hungry\(tom\) +the database has changed since/);
	t.regex(await shown(opened, 'aggregate_all(count, pet(_, _), N), assertz(pet(rex, 1)), how'), CHANGED);
	t.regex(await shown(opened, 'pet(rex, A), retractall(pet(rex, _)), how'), CHANGED);
	for (const harmless of [
		'assertz(log(1))',
		'assertz(fed(mia))',
		'\\+ transaction((assertz(fed(tom)), fed(_), fail))',
	]) {
		const kept = await shown(opened, `hungry(X), ${harmless}, how`);
		t.regex(kept, /pet\(tom, 1\)/, harmless);
		t.notRegex(kept, CHANGED, harmless);
	}
});

onBoth('a proof says that another program has changed its rows', async (t, {open, run}) => {
	const opened = await open(PROGRAM);
	await shown(opened, 'hungry(X)');
	t.regex(await shown(opened, 'how'), /pet\(tom, 3\)/);
	await run("UPDATE pet SET age = 2 WHERE name = 'tom'");
	const changed = await shown(opened, 'how');
	t.regex(changed, CHANGED);
	t.notRegex(changed, /pet/);

	await shown(opened, 'pet(mia, _), lively');
	t.regex(await shown(opened, 'how'), /2 > 9/);
	await run("UPDATE pet SET age = 7 WHERE name = 'tom'");
	const looked = await shown(opened, 'how');
	t.regex(looked, CHANGED);
	t.notRegex(looked, /7 > 9/);
});

onBoth('a change to a large table is noticed', async (t, {open, run}) => {
	const opened = await open(PROGRAM);
	await shown(opened, 'transaction(forall(between(1, 1500, N), assertz(log(N))))');
	await shown(opened, 'path(1, 3), logged(7)');
	for (let time = 0; time < 2; time++) t.notRegex(await shown(opened, 'how'), CHANGED);
	await run('INSERT INTO log VALUES (0)');
	t.regex(await shown(opened, 'how'), /logged\(7\) +the database has changed/);
});

onBoth('the blackboard counts the relations that the database derived', async (t, {open, run}) => {
	const opened = await open(PROGRAM);
	await shown(opened, 'hungry(X), path(_, _)');
	const board = await shown(opened, 'blackboard');
	t.regex(board, /young +2 rows; in the database, for hungry\(X\)/);
	t.regex(board, /path +3 rows/);
	await shown(opened, 'hungry(tom)');
	await run('DELETE FROM pet');
	t.regex(await shown(opened, 'blackboard'), /young\S* +in the database, for hungry\(tom\)/);
});
