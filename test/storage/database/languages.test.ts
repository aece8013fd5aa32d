/** The other languages over stored rows. */
import {openSession} from '../../helpers.js';
import {lookUpsOf, onBoth, sorted} from './back-ends.js';

const TABLES = `
CREATE TABLE dept (id integer PRIMARY KEY, name text);
CREATE TABLE staff (id integer PRIMARY KEY, name text, dept integer, boss integer, pay double precision);
INSERT INTO dept VALUES (1, 'art'), (2, 'law'), (3, NULL);
INSERT INTO staff VALUES (1, 'ana', 1, NULL, 10.5), (2, 'bo', 1, 1, 4.25), (3, 'cy', 2, 2, NULL), (4, NULL, NULL, 2, 8.5);`;

const SELECTS = `select s.name, d.name from staff s join dept d on s.dept = d.id where pay > 5
select name, id from staff where boss is null or pay * 2 < 9
select d.id, count(*) from dept d, staff s where s.dept = d.id group by d.id having count(*) > 1
select dept, max(id) from staff group by dept
select sum(pay), avg(pay) from staff
select id, name from dept where not exists (select * from staff where staff.dept = dept.id)
select id, 1 as one from staff where id not in (select boss from staff where boss is not null)
select dept, 1 as one from staff except select id, 1 as one from dept
select a.id, b.id from staff a, staff b where a.name < b.name and a.id % 2 = 1
select s.id, d.name from staff s left join dept d on s.dept = d.id
select d.id, sum(pay) from dept d left join staff s on s.dept = d.id group by d.id`.split('\n');

onBoth('a select gives what the database itself gives', async (t, {open, run, rows}) => {
	await run(TABLES);
	const {session} = await open();
	const lookUps = lookUpsOf(session);
	for (const select of SELECTS) {
		const expected = new Set((await rows(select)).map(row => row.map(String).join()));
		t.deepEqual(
			await sorted(session, `${select};`, it => Object.values(it.values()).join()),
			[...expected].sort(),
			select,
		);
		t.deepEqual(lookUps.splice(0), [], select);
	}
});

onBoth('definitions and assumptions read tables', async (t, {open, run}) => {
	await run(TABLES);
	const over = `over(a integer, b integer) := select boss, id from staff where boss is not null
		union select p.a, q.b from over p, over q where p.b = q.a;`;
	const {session} = await open(over, 'test.sql');
	const lookUps = lookUpsOf(session);
	t.deepEqual(await sorted(session, 'select a from over where b = 3;'), ['a = 1', 'a = 2']);
	const assumed = "assume select * from staff where id = 2 not in staff, select 1, 'x', 1, 4, 1.0 in staff";
	t.deepEqual(await sorted(session, `${assumed} select b from over where a = 2;`), ['b = 1', 'b = 3', 'b = 4']);
	t.deepEqual(lookUps, []);
});

onBoth('the lending library gives the answers that it gives in memory', async (t, {open}) => {
	const file = new URL('../../../kb/library.pl', import.meta.url).pathname;
	const sessions = [await open(), await openSession()];
	for (const {session} of sessions) await session.consult(file);
	t.deepEqual(sessions[0].screen.diagnostics, []);
	const derived = sessions[1].session.world.knowledge.userPredicates().filter(({isTabled}) => isTabled);
	t.true(derived.length > 3);
	for (const {functor} of derived) {
		const goal = `${functor.name}(${Array.from({length: functor.arity}, (_, index) => `A${index}`)})`;
		t.deepEqual(await sorted(sessions[0].session, goal), await sorted(sessions[1].session, goal), goal);
	}
});
