import {utimesSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import ava from 'ava';
import {atPrompt, command, ctrl, folderFor, KEYS, paste, READY, start} from './pty.js';

// Each test is a process, and they would starve one another.
const test = ava.serial;

const program = `
:- askable(student, "Are you a student?").
:- askable(income(I), "Your income?", number(I, 0, 90000)).
award(full) :- student, income(I), I < 15000, !.
award(none).
`;

test('Enter picks nothing in an untouched menu, and keeps an earlier reply', async t => {
	const shell = await atPrompt(t, {program});
	await shell.type('award(A).\r\r\r', '1 yes');
	t.notRegex(shell.screen(), /❯/);
	await shell.type(`${KEYS.down}\rback\r`, 'Are you a student? [yes]', 'Enter keeps: yes');
	await shell.type('\r9\r', 'Your income? back\nAre you a student? yes\nYour income? 9\nA = full.');
});

test('F3 says what would change an answer, a last answer and a failure', async t => {
	const shell = await atPrompt(t, {program});
	await shell.type('award(A) ; A = other.\ry\r20000\r', 'F3 howto');
	await shell.type(KEYS.f3, /would not hold.*14,?999.*\nA = none\n; next/s);
	await shell.type(`\r${ctrl('l')}award(A).\r`, 'A = none.', 'F3 what would change this');
	await shell.type(ctrl('x'), /A = none\.\naward\(none\) would not hold/, READY);
	await shell.type('award(full).\r', 'false.', 'F3 what');
	await shell.type(KEYS.f3, /false\.\naward\(full\) would hold/, READY);
	await shell.type('income(I).\r', 'I = 20000.', 'F3 what');
	await shell.type(KEYS.f3, /income\(20000\) would not hold.*or\s+(more|less)/s, READY);
	await shell.type('compound(a(1)).\r', 'true.', READY);
	t.notRegex(shell.screen(), /F3/);
});

test('a query may be pasted with its prompt', async t => {
	const shell = await atPrompt(t);
	await shell.type(`${paste('?- X = 1.\r?- Y = 2.')}\r`, 'X = 1.\nY = 2.');
	t.notRegex(shell.screen(), /error/);
});

test('the panel scrolls, and folds what is too wide', async t => {
	const shell = await atPrompt(t, {program: ':- askable(ok(N), "Is {N} ok?").'});
	await shell.type(`forall(between(1, 15, N), ok(N)), ok(${'a'.repeat(90)}z).\r${'y\r'.repeat(16)}`, 'true.');
	await shell.type(ctrl('l') + KEYS.f2, /^1–10 of \d+ lines/m);
	await shell.type(KEYS.altDown, /^2–11 of/m);
	await shell.type(KEYS.pageDown.repeat(9), /–(\d+) of \1 lines/);
	t.regex(shell.screen(), /az\)/);
});

test('a file that has changed is noted once', async t => {
	const folder = folderFor(t);
	const shell = await atPrompt(t, {program: 'p(1).', folder});
	const file = path.join(folder, 'program.pl');
	writeFileSync(file, 'p(2).');
	utimesSync(file, 1, 1);
	await shell.type('p(X).\rp(Y).\rmake.\rp(Z).\r', 'X = 1.', 'Y = 1.', 'Z = 2.');
	t.is(shell.screen().match(/program\.pl has changed on disk/g).length, 1);
});

test('-q asks with menus, between reads of its own', async t => {
	const shell = start(t, {program, args: ['-q', 'write(name), read(N), student, read(M), award(A), read(K)']});
	await shell.shows('name');
	await shell.type('ann.\n', '1 yes', 'why, unknown');
	await shell.type(`${KEYS.down}\r`, /student\? yes$/);
	await shell.type('bo.\n', 'Your income?', 'why, unknown');
	await shell.type('9\rcy.\r', 'N = ann, M = bo, A = full, K = cy');
	t.is(await shell.exited, 0);
	t.false(shell.emulator.modes.bracketedPasteMode);
});

test('Ctrl-C at a menu ends -g', async t => {
	const shell = start(t, {program, args: ['-g', 'student']});
	await shell.shows('why, unknown');
	await shell.type(ctrl('c'));
	t.is(await shell.exited, 130);
});

test('-q asks in plain lines when its output is a pipe', async t => {
	const shell = start(t, {program, argv: ['sh', '-c', '"$@" | cat', '-', ...command], args: ['-q', 'student']});
	await shell.shows('Are you a student? (yes or no)');
	await shell.type('y\n', 'true');
	t.is(await shell.exited, 0);
});
