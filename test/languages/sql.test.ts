import test from 'ava';
import fc from 'fast-check';
import {createSession} from '../../source/index.js';
import {QueryError} from '../../source/session/outcomes.js';
import {plainText} from '../../source/syntax/lines.js';
import {typedQueries} from '../../source/ui/plain/typed-queries.js';
import {splitQueries} from '../../source/ui/terminal/editing/queries.js';
import {allAnswers, openSession} from '../helpers.js';

const FACTS = `
:- relation(pet(name:text, owner:text, age:integer)).
pet(rex, ana, 3). pet(tom, ana, 3). pet(kit, ben, 8).
plain(1).
`;

const DEFINITIONS = `
Person(Name varchar(9), height float) := select 'ana', 1.5 union select 'ben', 2 union select 'cy', 1.75;
owned(person text, pet text) := select p.name, pet.name from person p left join pet on owner = p.name;

/* Each reads the other, and the first reads ahead. */
tick(n int) := select 0 union select tock.n + 1 from tock;
tock(n int) := select tick.n + 1 from tick where tick.n < 6;
fib(n int, f int) := select 0, 1 union select 1, 1
	union select b.n + 1, a.f + b.f from fib a, fib b where b.n = a.n + 1 and b.n < 10;

road(a text, b text) := select 'p', 'q' union select 'q', 'r' union select 'r', 's';
path(a text, b text) := select * from road union select x.a, y.b from path as x, path as y where x.b = y.a;

small(n int) := select 1 union select 2 union select 3;
kept(n int) := select 1 union select 3 union select 5 except select small.n from small where n = 1 or n = 2;
doubled(n int) := select n from kept union select n * 2 from doubled where n < 5;
tripled(n int) := assume select n from small where n < 3 in kept, select 3 not in kept
	select n from doubled union select n * 3 from tripled where n < 3;
`;

async function open(definitions = DEFINITIONS) {
	const opened = await openSession(FACTS);
	await opened.session.consultText(definitions, 'test.sql');
	return opened;
}

const valuesOf = answer => answer.cells().join(',');
const faultText = ({place, message}) => `${place.line}:${place.column} ${message}`;

/** Rows are compared as sets, unless the query orders them. */
const rows = test.macro({
	title: (_, query) => query,
	async exec(t, query, expected) {
		const {session, screen} = await open();
		t.deepEqual(screen.diagnostics, []);
		const found = await allAnswers(session, query, valuesOf);
		if (query.includes('order by')) t.is(found.join(' '), expected);
		else t.is(found.sort().join(' '), expected.split(' ').sort().join(' '));
	},
});

test(rows, 'select * from tick', '0 2 4 6');
test(rows, 'select f from fib where n = 10;', '89');
test(rows, "SELECT B FROM Path WHERE A = 'p'", 'q r s');
test(rows, 'select * from doubled', '3 5 6');
test(rows, 'person(ben, H)', '2.0');
test(rows, 'select(b, [a, b], Rest)', '[a]');
test(rows, 'Select = 1', '1');

test(
	rows,
	"select 7 / 2, -7 / 2, 7 / 2.0, -7 % 2, abs(-1), least(2, 1.5), cast(2.9 as int), 'it''s'",
	String.raw`3,-3,3.5,-1,1,1.5,2,'it\'s'`,
);
test(rows, 'select 9007199254740993 + 1', '9007199254740994');
test(rows, 'select 1 union select 2.5', '1.0 2.5');
test(rows, 'select 1 union select 2 intersect select 3', '1');
test(rows, 'select n from small except (select n from small except select 2)', '2');
test(rows, 'select "name" from person -- tall\nwhere height = 2', 'ben');
test(rows, "select name from person where name between 'b' and 'c' or not height >= 1.6", 'ana ben');
test(rows, 'select n from small where n not in (2, 3, 4, 5, 6, 7, 8, 9)', '1');
test(rows, 'select name from person where name not in (select owner from pet)', 'cy');
test(rows, 'select name from person p where exists (select * from pet where owner = p.name and age > 5)', 'ben');
test(rows, 'select name from pet where age = (select max(age) from pet)', 'kit');
test(rows, 'select * from road join (select b as a, a as c from road) back using (a)', 'q,r,p r,s,q');
test(rows, "select case n when 1 then 'one' else 'more' end, n > 2 from small", 'one,false more,false more,true');

test(rows, 'select sum(age), avg(age * 3), count(distinct age), min(name) from pet', '14,14.0,2,kit');
test(rows, "select count(*) from pet where age = 3 or owner = 'ana'", '2');
test(rows, 'select count(*) from person where name in (select owner from pet)', '2');
test(rows, 'select owner, count(*) from pet group by owner having sum(age) < 7', 'ana,2');
test(rows, 'select n % 2 as parity, sum(n) from small group by parity', '0,2 1,4');
test(rows, 'select count(*), sum(age), max(name) from pet where age > 99', '0,null,null');

test(rows, 'select person from owned where pet is null', 'cy');
test(rows, "select person from owned where not pet = 'kit'", 'ana');
test(rows, 'select person, count(pet) from owned group by person', 'ana,2 ben,1 cy,0');
test(rows, "select 1 where 'zed' not in (select pet from owned)", '');
test(rows, 'select age + 1, coalesce(age, 0) from person p left join pet on owner = p.name', '4,3 9,8 null,0');

test(rows, 'select name from person order by height desc', 'ben cy ana');
test(rows, 'select pet from owned order by 1 limit 3 offset 1', 'rex tom null');
test(rows, 'select owner from pet group by owner order by count(*)', 'ben ana');
test(rows, 'select n from small union select 0 order by n limit 2', '0 1');

test(rows, "assume 'dot', 'cy', 2 in pet select avg(age) from pet", '4.0');
test(rows, "assume select 's', 'q' in path select a from path where a = b", 'q r s');
test(rows, 'assume select n from small where n < 3 in kept, select 3 not in kept select n from doubled', '1 2 4 5 8');
test(rows, 'assume select 9 in small, select 9 not in small select max(n) from small', '3');
test(rows, 'assume select 9 not in small, select 9 in small select max(n) from small', '9');
test(rows, 'assume select 1 not in small select * from kept', '1 3 5');
test(rows, 'assume select n + 1 from small where n < 6 in small select count(*) from small', '6');
test(rows, 'assume select 2 not in tick select * from tick', '0');
test(rows, "assume select * from road where a = 'q' not in road select * from path", 'p,q r,s');
test(rows, 'assume select null in small select count(*), sum(n) from small', '4,6');
test(rows, 'select * from tripled', '1 2 3 4 5 6 8');
test(rows, 'assume select 7 in kept, select 2 not in tripled select * from tripled', '1 3 4 5 7 8');

const refuses = test.macro({
	title: (_, query) => `${query.slice(0, 70)} is refused`,
	async exec(t, query, expected) {
		const {session} = await open();
		const fault = await allAnswers(session, query).catch(error => faultText(error.diagnostic));
		t.true(fault.includes(expected), String(fault));
	},
});

test(refuses, 'select * from pets', '1:15 There is no relation "pets"');
test(refuses, 'select * from plain', '1:15 The predicate plain/1 has no named columns');
test(refuses, 'select name from pet, person', '1:8 More than one column');
test(refuses, 'select x.name from pet', '1:8 There is no table "x"');
test(refuses, 'select * from pet, pet', '1:20 Two tables');
test(refuses, 'select name, count(*) from pet', '1:8 The column "name" must be in group by');
test(refuses, 'select 1 from pet\nwhere count(*) > 1', '2:7 The aggregate count cannot stand here');
test(refuses, "select 1 from pet where age = 'old'", '1:31 This is text, which cannot be compared with an integer');
test(refuses, 'select name + 1 from pet', '1:13 + takes numbers');
test(refuses, 'select 1 union select 1, 2', '1:16 This gives 2 columns');
test(refuses, "assume select 'x' in small select 1", '1:15 The column "n" of "small" takes an integer');
test(refuses, "select 1 from pet where name not like 'r%'", '1:34 LIKE is not supported');
test(refuses, 'select 1 union all select 1', '1:10 UNION ALL is not supported');
test(refuses, 'select * from pet right join person on true', '1:19 RIGHT JOIN is not supported');
test(refuses, 'select sum(age) over () from pet', '1:17 A window function is not supported');
test(refuses, 'select upper(name) from pet', '1:8 The function "upper" is not supported');
test(refuses, "select 'open", '1:8 This quote is never closed');
test(refuses, `select ${'('.repeat(5000)}`, 'nested more than');
test(refuses, `select 1${' + 1'.repeat(5000)}`, 'nested more than');
test(refuses, `select ${'coalesce('.repeat(25)}1${', 2)'.repeat(25)}`, 'too involved');

const faults = test.macro({
	title: (_, text) => `the file ${text}`,
	async exec(t, text, expected) {
		const {session, screen} = await open(`${text}\nlater(n int) := select 1;`);
		t.is(screen.diagnostics.length, 1);
		t.regex(faultText(screen.diagnostics[0]), expected);
		t.deepEqual(await allAnswers(session, 'later(N)'), ['N = 1']);
	},
});

test(faults, 'a(n int) := select 1.5;', /^1:20 .*takes an integer/);
test(faults, 'a(n int) := select from; b(n int) := select n from a;', /^1:20 Expected a value/);
test(faults, 'a(n int) := select 1; a(n int) := select 2;', /^1:23 .*defined twice/);
test(faults, 'pet(n int) := select 1;', /^1:1 .*already/);
test(faults, 'atom(n int) := select 1;', /^1:1 atom\/1 is built in/);
test(faults, 'a(n blob) := select 1;', /^1:5 The type "blob" is not supported/);
test(faults, 'create table a(n int);', /^1:1 CREATE is not supported/);
test(faults, 'a(n int) := select 1 except select n from b; b(n int) := select n from a;', /^1:\d+ .*a\/1.*b\/1/);
test(faults, 'a(n int) := select 1 order by 1;', /^1:22 ORDER BY inside a definition/);

test('a query leaves nothing behind, and its proof outlives it', async t => {
	const {session, screen} = await open();
	const listed = async () => ((screen.text = ''), await allAnswers(session, 'catalog, listing'), screen.text);
	const before = await listed();
	const query = "assume select 's', 't' in road select a from path where b = 't' order by a desc";
	const [first] = await allAnswers(session, query, answer => answer);
	await allAnswers(session, 'select 1');
	t.is(await listed(), before);
	t.regex(
		plainText(first.proofLines()),
		/^1 row\(s\).*\n.*path_as_assumed\(s, t\).*\n.*road_as_assumed\(s, t\) +assumed\n$/,
	);
});

test('definitions are Datalog, and follow updates', async t => {
	const {session, screen} = await open();
	await allAnswers(session, 'plan(tripled(_)), plan(owned(_, _)), assertz(kept(4)), assertz(path(s, z))');
	t.is(screen.text.match(/^Strata/gm).length, 2);
	t.deepEqual(await allAnswers(session, 'select n from doubled where n > 6'), ['n = 8']);
	t.deepEqual(await allAnswers(session, "assume 'o', 'p' in road select 1 as n from path where a = 'o' and b = 'z'"), [
		'n = 1',
	]);
});

test('columns are named for the embedding API', async t => {
	const session = await createSession();
	await session.consultText(DEFINITIONS.split('/*')[1].replace(/^.*/, ''), {name: 'test.sql'});
	const found = [];
	for await (const {bindings} of session.query(
		'select x.n, y.n, x.n + 1, 0 as _hidden from kept x, kept y order by 1, 2 limit 1',
	))
		found.push(bindings);
	t.deepEqual(found, [{'x.n': 3, 'y.n': 3, 'x.n + 1': 4, _hidden: 0}]);
	await session.close();
});

test('a semicolon ends SQL, and only SQL', async t => {
	const lines = ["select 'a;", "b.', 7 % 2 -- it's;", 'from t; a ; b. select', '2.', ';', '-- next', '?- SELECT 3;'];
	const queries = ["select 'a;\nb.', 7 % 2 -- it's;\nfrom t;", 'a ; b.', 'select\n2.'];
	t.deepEqual(splitQueries(lines.slice(0, 4).join('\n')), queries);
	t.is(splitQueries(lines.slice(0, 2).join('\n')), undefined);
	const typed = [];
	for await (const query of typedQueries(async () => lines.shift() ?? null)) typed.push(query);
	t.deepEqual(typed, [...queries, ';', 'SELECT 3;']);
});

const SAMPLES = [
	'select owner , count ( distinct age ) from pet p left join small on n = age where not n in ( 1 , 2 ) group by 1',
	'assume select n + 1 from small where n < 4 in small , 3 not in kept select * from doubled except select 5',
	'select case when exists ( select * from small ) then - 1.5 else null end , ( select max ( a ) from road ) order by 1',
	'select t . * from ( select n from small intersect select 2 ) t where n between 1 and 2 or n is null limit 1',
].map(sample => sample.split(' '));

test('any text gives rows or a fault with its place', async t => {
	const word = fc.oneof(
		fc.constantFrom(...SAMPLES.flat(), "'", '"', '/*', ';', ':=', ''),
		fc.string({unit: 'binary', maxLength: 2}),
	);
	const edits = fc.array(fc.tuple(fc.nat(40), fc.nat(2), word), {maxLength: 3});
	const {session, screen} = await open();
	let count = 0;
	await fc.assert(
		fc.asyncProperty(fc.constantFrom(...SAMPLES), edits, async (sample, changes) => {
			const text = changes.reduce((words, [at, cut, put]) => words.toSpliced(at + 1, cut, put), sample).join(' ');
			await allAnswers(session, text).catch(error => {
				t.true(error instanceof QueryError, text);
				// A recursive assumption may lose its bound, or come to depend on its own negation.
				t.truthy(error.diagnostic.place ?? error.ball, text);
			});
			await session.consultText(`fuzzed${count++}(n int) := ${text}`, 'fuzzed.sql');
		}),
		{seed: 7, numRuns: 600},
	);
	t.true(screen.diagnostics.every(({place}) => place !== undefined));
});
