import {readFileSync} from 'node:fs';
import path from 'node:path';
import ava from 'ava';
import {ctrl, folderFor, start} from './pty.js';

const test = ava.serial;

const program = `
:- interview(award(_), "Study grant").
:- askable(resident, "Do you live here?").
:- askable(age(N), "How old are you?", integer(N, 0, 120)).
:- askable(income(N), "What is your income?", integer(N, 0, 900)).
:- describe(award(Kind), "you get a {Kind} grant").
:- describe(age(N), "you are {N} years old").
award(full) :- eligible, income(I), I < 150, !.
award(half) :- eligible, income(I), I < 300.
eligible :- resident, age(A), A >= 18.
`;

const NEXT = /What next\?\n.*See how/;

test('a whole interview, with a changed answer', async t => {
	const folder = folderFor(t);
	const shell = start(t, {program, folder, args: ['--interview']});
	await shell.shows('Study grant', 'Do you live here?');
	await shell.type('y\r', 'How old are you?');
	await shell.type('old\r', 'whole number');
	await shell.type('17\r', 'You are 17 years old, and 17 is less than 18.', NEXT);
	await shell.type('2\r', 'You would get', NEXT);
	await shell.type('3\r', 'How old are you? 17', 'None of these');
	await shell.type('2\r', '[17]');
	await shell.type('20\r', 'What is your income?');
	await shell.type('200\r', 'You get a half grant.', NEXT);
	await shell.type('2\r', 'You would get a full grant', '149', NEXT);
	await shell.type('1\r', 'you are 20 years old', NEXT);
	await shell.type('5\r', '[program.html]');
	await shell.type('report.txt\r', 'ends in .html or .md');
	await shell.type('report.md\r', 'Saved in report.md.', NEXT);
	await shell.type('7\r');
	t.is(await shell.exited, 0);
	t.regex(readFileSync(path.join(folder, 'report.md'), 'utf8'), /You get a half grant/);
	t.is(shell.scrollback().match(/^Do you live here/gm)?.length, 1);
	t.notRegex(shell.scrollback(), /\?-|\b_[A-Z\d]|‹/);
});

for (const key of ['c', 'd']) {
	test(`Ctrl-${key.toUpperCase()} half-way offers to save, and --case resumes`, async t => {
		const folder = folderFor(t);
		const first = start(t, {program, folder, args: ['--interview']});
		await first.shows('Do you live here?');
		await first.type('y\r', 'How old are you?');
		await first.type(ctrl(key), 'Leave without saving');
		await first.type('1\r', '[program.case]');
		await first.type('\r');
		t.is(await first.exited, 130);

		const second = start(t, {program, folder, args: ['--interview', '--case', 'program.case']});
		await second.shows('How old are you?');
		t.notRegex(second.screen(), /live here/);
		await second.type('3\r', NEXT);
		await second.type(ctrl('d'));
		t.is(await second.exited, 1);
	});
}

test('what the program asserted does not count twice', async t => {
	const counting = `
:- interview(seen(_), "Count").
:- askable(hot, "Hot?").
:- dynamic mark/0.
seen(N) :- assertz(mark), hot, aggregate_all(count, mark, N).
`;
	const shell = start(t, {program: counting, args: ['--interview']});
	await shell.shows('Hot?');
	await shell.type('y\r', '"seen: 1"', NEXT);
	await shell.type('2\r', 'would not hold if', NEXT);
	await shell.type('6\r', /Start again\nHot\?/);
	await shell.type('y\r7\r');
	t.is(await shell.exited, 0);
	t.is(shell.scrollback().match(/"seen: 1"/g)?.length, 2);
});

test('a half-way save keeps the replies that back passed over', async t => {
	const folder = folderFor(t);
	const shell = start(t, {program, folder, args: ['--interview']});
	await shell.shows('Do you live here?');
	await shell.type('y\r', 'How old are you?');
	await shell.type('20\r', 'What is your income?');
	await shell.type('back\r', '[20]');
	await shell.type('back\r', '[yes]');
	await shell.type(ctrl('c'), 'Leave without saving');
	await shell.type('1\r', '[program.case]');
	await shell.type('\r');
	t.is(await shell.exited, 130);
	const saved = readFileSync(path.join(folder, 'program.case'), 'utf8');
	t.regex(saved, /answer\(resident, yes\)/);
	t.regex(saved, /answer\(age\(X\), 20\)/);
});

test('a question whose limit has changed offers its reply, and is reviewed once', async t => {
	const limited = `
:- interview(young(_), "Children").
:- askable(children(N), "Children?", integer(N, 0, 9)).
:- askable(small(Max, N), "Under five?", integer(N, 0, Max)).
young(N) :- children(Max), small(Max, N).
`;
	const shell = start(t, {program: limited, args: ['--interview']});
	await shell.shows('Children?');
	await shell.type('3\r2\r', '"young: 2"', NEXT);
	await shell.type('3\r', 'None of these');
	await shell.type('1\r', '[3]');
	await shell.type('4\r', 'Under five? [2]');
	await shell.type('1\r', '"young: 1"', NEXT);
	await shell.type('3\r', 'None of these');
	t.regex(shell.screen(), /1 Children\? 4\n.*2 Under five\? 1\n.*3 None of these/);
	await shell.type('1\r', '[4]');
	await shell.type('3\r', /Children\? 3\nUnder five\? \[/);
});

test('with forward rules that ask, what would change this is declined in plain words', async t => {
	const forward = `
:- use_module(library(expert)).
:- interview((forward, alarm(_)), "Alarms").
:- askable(hot, "Hot?").
r :: hot ==> alarm(fire).
`;
	const shell = start(t, {program: forward, args: ['--interview']});
	await shell.shows('Hot?');
	await shell.type('y\r', NEXT);
	await shell.type('2\r', 'cannot work out what would change', NEXT);
	t.notRegex(shell.scrollback(), /error/);
});
