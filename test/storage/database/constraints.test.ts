import {readFileSync, writeFileSync} from 'node:fs';
import {allAnswers, errorOf, openSession} from '../../helpers.js';
import {on, onBoth, sorted} from './back-ends.js';

const RELATIONS = `:- relation(member_age(who:text, years:integer)).
:- relation(fee(who:text, euros:real)).
`;
const CLUB = `${RELATIONS}:- pk(member_age(Who, _), Who).
:- fk(fee(Who, _), member_age(Who, _)).
:- constraint(adult, (member_age(_, Years), Years < 18)).
member_age(ana, 30).
fee(ana, 12.5).`;
const ADULT = 'constraint(adult, (member_age(_, Y), Y < 18))';
const CHILD = 'assertz(member_age(tim, 2))';

/** `accepted`, or the name of the constraint that refused the goal. */
async function verdict({session}, goal) {
	const caught = `catch((${goal}, V = accepted), error(constraint_violation(V, _), _), true)`;
	return (await allAnswers(session, caught))[0].match(/\bV = (.*)/)[1];
}

const messages = ({screen}) => screen.diagnostics.map(({message}) => message);
const formatOf = async rows => (await rows("SELECT name FROM porque_catalog WHERE kind = 'format'")).flat();
const fixture = (format, name) =>
	readFileSync(new URL(`fixtures/format-${format}.${name.toLowerCase()}.sql`, import.meta.url), 'utf8');

onBoth('format 1 opens as it is, and moves up with its first constraint', async (t, {open, run, rows, name}) => {
	await run(fixture(1, name));
	const old = await open(RELATIONS);
	t.is(await verdict(old, 'assertz(member_age(ana, 31)), retract(member_age(ana, 31))'), 'accepted');
	t.is(await verdict(old, 'constraint(young, (member_age(_, _Y), _Y > 20))'), 'young');
	t.deepEqual(await formatOf(rows), ['1']);
	t.deepEqual(messages(await open(CLUB)), []);
	const later = await open(':- relation(guest(who:text)).');
	t.deepEqual(await formatOf(rows), ['2']);
	t.deepEqual(await sorted(later.session, 'member_age(W, Y), fee(W, E)'), ['W = ana, Y = 30, E = 12.5']);
	t.is(await verdict(later, CHILD), 'adult');
});

onBoth('format 2 opens with its constraints, and a later format is refused', async (t, {open, run, name}) => {
	await run(fixture(2, name));
	const shell = await open();
	t.is(await verdict(shell, 'assertz(member_age(ana, 31))'), 'pk(member_age/2)');
	t.is(await verdict(shell, 'retractall(member_age(_, _))'), 'fk(fee/2,member_age/2)');
	const {diagnostic} = await shell.session
		.query(CHILD)
		.next()
		.catch(error => error);
	t.regex(diagnostic.hints[0], /^The database .* keeps it, from club\.pl:5\.$/);
	await run("UPDATE porque_catalog SET name = '3' WHERE kind = 'format'");
	t.regex(await errorOf(shell.session, 'assertz(member_age(bo, 40))'), /its format is 3, from a later porque/);
	t.regex(messages(await open())[0], /its format is 3, from a later porque/);
});

onBoth('an open session follows what another declares and drops', async (t, {open}) => {
	const early = await open(':- relation(member_age(who:text, years:integer)).');
	const namesake = await open('fee(ana, none).');
	const other = await open(CLUB);
	for (const shell of [early, namesake]) {
		await allAnswers(shell.session, 'relation(member_age(who:text, years:integer))');
		t.is(await verdict(shell, CHILD), 'adult');
		t.is(await verdict(shell, 'retract(member_age(ana, _))'), 'fk(fee/2,member_age/2)');
	}

	t.deepEqual(await sorted(namesake.session, 'fee(_, E)'), ['E = none']);
	await allAnswers(early.session, 'drop_constraint(adult)');
	t.is(await verdict(other, CHILD), 'accepted');
});

onBoth('a relation of the same name in a module is held to the constraints', async (t, {open}) => {
	await open(CLUB);
	const shell = await open(`:- module(club, []).\n${RELATIONS}`);
	t.is(await verdict(shell, 'assertz(club:member_age(tim, 2))'), 'adult');
});

onBoth('a namesake replaces a stored constraint, if the rows allow it', async (t, {open}) => {
	await open(CLUB);
	const relaxed = `${RELATIONS}:- constraint(adult, (member_age(_, Y), Y < 16)).\nmember_age(bo, 17).`;
	t.deepEqual(messages(await open(relaxed)), []);
	const shell = await open();
	t.is(await verdict(shell, ADULT), 'adult');
	t.is(await verdict(shell, 'assertz(member_age(cy, 16)), pk(member_age(_, _Y), _Y)'), 'accepted');
	const later = await open();
	t.is(await verdict(later, CHILD), 'adult');
	t.is(await verdict(later, 'assertz(member_age(di, 30))'), 'pk(member_age/2)');
	t.is(await verdict(later, 'assertz(member_age(ana, 31))'), 'accepted');
});

onBoth('two keys of one program both hold there, and the later is stored', async (t, {open}) => {
	const shell = await open(`${CLUB}\n:- pk(member_age(_, Years), Years).`);
	t.regex(messages(shell).join('\n'), /^This takes the place of its namesake from test\.pl:3/);
	t.is(await verdict(shell, 'assertz(member_age(ana, 31))'), 'pk(member_age/2)');
	t.is(await verdict(await open(), 'assertz(member_age(ana, 31))'), 'accepted');
});

onBoth('drop_constraint takes a name or a declaration, and is part of a transaction', async (t, {open}) => {
	const shell = await open(CLUB);
	t.is(await verdict(shell, `transaction((${CHILD}, \\+ transaction((drop_constraint(adult), fail))))`), 'adult');
	await allAnswers(shell.session, `drop_constraint(${ADULT}), drop_constraint(pk(member_age/2))`);
	await allAnswers(shell.session, 'drop_constraint(fk(fee(W, _), member_age(W, _)))');
	t.is(await errorOf(shell.session, 'drop_constraint(adult)'), 'existence_error(constraint,adult)');
	t.is(await errorOf(shell.session, 'drop_constraint(_)'), 'instantiation_error');
	t.is(await verdict(await open(), `${CHILD}, assertz(member_age(tim, 3)), assertz(fee(zoe, 1))`), 'accepted');
});

onBoth('a constraint on a rule or on a foreign table holds for its session only', async (t, {open, run, rows}) => {
	await run('CREATE TABLE guest (who text)');
	const shell = await open(`${RELATIONS}minor(Y) :- Y < 18.
		:- constraint(adult, (member_age(_, Y), minor(Y))).
		:- constraint(barred, guest(tim)).`);
	t.deepEqual([await verdict(shell, CHILD), await verdict(shell, 'assertz(guest(tim))')], ['adult', 'barred']);
	t.deepEqual(await formatOf(rows), ['1']);
	t.is(await verdict(await open(), `${CHILD}, assertz(guest(tim))`), 'accepted');
});

onBoth('a constraint of a .rules file is kept with its words, however long', async (t, {open}) => {
	const doc = Array.from({length: 900}, (_, index) => (index * 2_654_435_761).toString(36)).join(' ñ ');
	const program = `RELATIONS_DEF RELATION Hire (tool: string: 9; days: integer: 2)
		CONSTRAINTS_DEF CONSTRAINT C1: days * 1.5 < 30 <- Hire(tool, days) AND tool <> 'saw' DOC (${doc})`;
	t.deepEqual(messages(await open(program, 'hire.rules')), []);
	const later = await open();
	t.is(await verdict(later, 'assertz(hire(saw, 20)), assertz(hire(axe, 19))'), 'accepted');
	const {diagnostic} = await later.session
		.query('assertz(hire(axe, 20))')
		.next()
		.catch(error => error);
	t.true(diagnostic.message.startsWith(`The constraint C1 (${doc})`));
});

on('SQLite', 'stored decimals mean what the columns of each session hold', async (t, {open}) => {
	await open(`${RELATIONS}:- constraint(token, fee(_, 0.1)).`);
	const exact = await open(':- set_prolog_flag(exact_decimals, true).');
	t.is(await verdict(exact, 'assertz(fee(ana, 0.1))'), 'token');
});

on('SQLite', 'a constraint on sums of decimals is checked only in its own arithmetic', async (t, {open}) => {
	const EXACT = 'set_prolog_flag(exact_decimals, true)';
	const declarations = `:- relation(bill(net:real, tax:real, total:real)).
		:- constraint(adds, (bill(N, T, Sum), N + T =\\= Sum)).`;
	await open(`:- ${EXACT}.\n${declarations}`);
	const later = await open();
	const wrong = 'assertz(bill(0.1, 0.2, 0.30000000000000004))';
	t.is(await errorOf(later.session, wrong), 'permission_error(check,constraint,adds)');
	await allAnswers(later.session, EXACT);
	t.is(await verdict(later, wrong), 'adds');
	t.is(await verdict(later, 'assertz(bill(0.1, 0.2, 0.3)), retractall(bill(_, _, _))'), 'accepted');

	await open(declarations);
	t.is(await errorOf(later.session, 'assertz(bill(1, 2, 3))'), 'permission_error(check,constraint,adds)');
	t.is(await verdict(await open(), wrong), 'accepted');
});

for (const [source, program, first] of [
	['a fact in memory', 'member_age(bo, 40).', 'true'],
	['a conclusion', ':- use_module(library(expert)).\nguest(bo).\nguest(W) ==> member_age(W, 40).', 'forward'],
])
	on('SQLite', `${source} satisfies no stored foreign key`, async (t, {open, rows}) => {
		await open(CLUB);
		const later = await open(program);
		await allAnswers(later.session, first);
		t.is(await verdict(later, 'assertz(fee(bo, 1))'), 'fk(fee/2,member_age/2)');
		t.is(await verdict(later, 'assertz(fee(bo, 2))'), 'fk(fee/2,member_age/2)');
		t.is(await verdict(later, 'assertz(fee(ana, 1))'), 'accepted');
		t.deepEqual(await rows('SELECT DISTINCT who FROM fee'), [['ana']]);
	});

on('SQLite', 'a constraint that rounds nothing is checked in either arithmetic', async (t, {open}) => {
	await open(`${RELATIONS}:- constraint(dear, (fee(_, E), E > 9.5)).
		:- constraint(young, (fee(W, _), member_age(W, Y), Y + 1 < 18)).\nmember_age(tim, 2).`);
	const exact = await open(':- set_prolog_flag(exact_decimals, true).');
	t.is(await verdict(exact, 'assertz(fee(ana, 9.6))'), 'dear');
	t.is(await verdict(exact, 'assertz(fee(tim, 1.5))'), 'young');
});

on('SQLite', 'what does not fit the grammar is left out, and never run', async (t, {open, run}) => {
	await open(RELATIONS);
	const bodies = [
		'assertz(ran)',
		'\\+ call(ran)',
		'user:ran',
		'G = assertz(ran), G',
		'note(ran)',
		'_ is random(2)',
		'!',
		'(',
	];
	const declarations = [...bodies.map(body => `constraint(c, (member_age(_, _), ${body}))`), 'assertz(ran)', '7'];
	const texts = [...declarations.map(declaration => JSON.stringify({declaration, origin: 'x'})), 'null', '{'];
	for (const [index, text] of texts.entries())
		await run(`INSERT INTO porque_catalog VALUES ('constraint ${index + 1} 1', '${text}')`);
	const shell = await open(':- dynamic ran/0.\nnote(Fact) :- assertz(Fact).');
	t.is(await verdict(shell, `${CHILD}, \\+ ran`), 'accepted');
	t.is(messages(shell).filter(message => message.includes('is left out')).length, texts.length);
});

on('PostgreSQL', 'a role that may not write the catalog declares for its session only', async (t, {open, run, db}) => {
	await open(CLUB);
	const schema = new URL(db).searchParams.get('application_name');
	await run(`CREATE ROLE ${schema} LOGIN; GRANT USAGE ON SCHEMA ${schema} TO ${schema};
		GRANT SELECT ON porque_catalog TO ${schema}; GRANT ALL ON member_age, fee TO ${schema}`);
	const url = Object.assign(new URL(db), {username: schema});
	const clerk = await openSession('', {db: url.href});
	try {
		await allAnswers(clerk.session, 'constraint(adult, (member_age(_, Y), Y > 99))');
		t.is(await verdict(clerk, 'assertz(member_age(bo, 100))'), 'adult');
		t.is(await verdict(clerk, CHILD), 'adult');
		t.is(await errorOf(clerk.session, 'drop_constraint(adult)'), 'permission_error(drop,constraint,adult)');
		t.is(await verdict(await open(), 'assertz(member_age(bo, 100))'), 'accepted');
	} finally {
		await clerk.session.close();
		await run(`DROP OWNED BY ${schema}; DROP ROLE ${schema}`);
	}
});

on('SQLite', 'a file that cannot be written takes a declaration for the session', async (t, {open, db, rows}) => {
	await open(RELATIONS);
	// SQLite treats a file as read-only if its header asks for a later writer. A file's mode would not stop root.
	writeFileSync(db, readFileSync(db).fill(3, 18, 19));
	const shell = await open(`${RELATIONS}:- ${ADULT}.`);
	t.deepEqual(messages(shell), []);
	t.is(await verdict(shell, '(member_age(tim, 2) => true)'), 'adult');
	t.deepEqual(await formatOf(rows), ['1']);
});
