import path from 'node:path';
import process from 'node:process';
import ava from 'ava';
import {atPrompt, command, ctrl, folderFor, KEYS, paste, READY, start} from './pty.js';

// Each test is a process, and they would starve one another.
const test = ava.serial;

const QUESTIONS = `
:- askable(fever, "Any fever?").
:- askable(bill(B), "Which bill?", one_of(B, [hooked, flat, pointed])).
:- askable(symptom(S), "Which symptoms?", any_of(S, [cough, rash, ache])).
:- askable(age(N), "How old?", number(N, 0, 120)).
:- askable(town(T), "Which town?", text(T)).
:- askable(letter(L), "Which letter?", one_of(L, [a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,r,s,t,u,v,w,x,y,z])).
ill :- fever.
loop :- loop.
fur(X) :- write('Has it fur? '), read(X).
`;

/** Types everything at once, leaves, and compares all that stays on the terminal after the greeting. */
const transcript = ava.macro(async (t, keys, expected, args = []) => {
	const shell = await atPrompt(t, {program: QUESTIONS, args});
	await shell.type(keys + ctrl('d'));
	t.is(await shell.exited, 0);
	t.deepEqual(shell.scrollback().split('\n').slice(2), [...expected, '?-']);
});

test('answers', transcript, 'between(1, 3, X).\r; between(1, 9, X).\r.between(1, 3, X).\ra\rfail.\r', [
	...['?- between(1, 3, X).', 'X = 1 ;', 'X = 2 ;', 'X = 3.'],
	...['?- between(1, 9, X).', 'X = 1 .'],
	...['?- between(1, 3, X).', 'X = 1 ;', 'X = 2 ;', 'X = 3.', '?-'],
	...['?- fail.', 'false.'],
]);

test('a query typed ahead stops the answers and is not lost', transcript, 'between(1, 3, X).\ratom(a).\r', [
	...['?- between(1, 3, X).', 'X = 1 .'],
	...['?- atom(a).', 'true.'],
]);

test('many answers make a table', transcript, 'between(8, 13, X), atom_concat(n, X, Y).\ra', [
	...['?- between(8, 13, X), atom_concat(n, X, Y).', 'X = 8, Y = n8 ;'],
	...[' X  Y', '──  ───', ' 8  n8', ' 9  n9', '10  n10', '11  n11', '12  n12', '13  n13'],
]);

test('back asks the last question again', transcript, 'ill, once(bill(B)).\ry\rback\ry\r2\r', [
	...['?- ill, once(bill(B)).', 'Any fever? yes', 'Which bill? back'],
	...['Any fever? yes', 'Which bill? flat', 'B = flat.'],
]);

test(
	'a long question wraps between words',
	transcript,
	`askable(tall, "${'Is it tall? '.repeat(7).trim()}").\rtall.\ry\r`,
	[
		...[`?- askable(tall, "${'Is it tall? '.repeat(7).trim()}").`, 'true.', '?- tall.'],
		...[`${'Is it tall? '.repeat(6)}Is it`, 'tall? yes', 'true.'],
	],
);

test('a long error wraps between words', transcript, 'X is pie.\r', [
	'?- X is pie.',
	...['error: is/2 cannot evaluate pie: it is neither a number nor an arithmetic', '  function.'],
]);

test('npm start opens the shell on an example', async t => {
	const script = path.join(import.meta.dirname, '../../../scripts/start.js');
	const shell = await atPrompt(t, {argv: [process.execPath, script]});
	t.regex(shell.screen(), /example birds loaded/);
});

test('a limit', transcript, 'between(1, 9, X).\r;', ['?- between(1, 9, X).', 'X = 1 ;', 'X = 2.'], ['-n', '2']);

test('several lines and several queries', transcript, 'X = 1,\rY = 2. write(a).\r', [
	...['?- X = 1,', '|  Y = 2. write(a).'],
	...['X = 1, Y = 2.', 'a', 'true.'],
]);

test(
	'questions take arrows, numbers and text, and stay as one line each',
	transcript,
	`once((ill, bill(B), findall(S, symptom(S), L), age(A), town(T))).\ry\r2\r ${KEYS.up} \r42\rLima\r`,
	[
		'?- once((ill, bill(B), findall(S, symptom(S), L), age(A), town(T))).',
		...['Any fever? yes', 'Which bill? flat', 'Which symptoms? cough, ache', 'How old? 42', 'Which town? Lima'],
		"B = flat, L = [cough,ache], A = 42, T = 'Lima'.",
	],
);

test('reads', transcript, `fur(X), read(Y), get_single_char(K), read(Z).\ryes.\rf(\r1).\rk${ctrl('d')}`, [
	'?- fur(X), read(Y), get_single_char(K), read(Z).',
	...['Has it fur? yes.', '|: f(', '|: 1).', '|:'],
	'X = yes, Y = f(1), K = 107, Z = end_of_file.',
]);

test('an example says what to type', async t => {
	const shell = await atPrompt(t, {args: ['--example', 'family'], env: {CI: 'true'}});
	t.regex(shell.screen(), /example family loaded.*\nType \w+.*\. and Enter/s);
});

test('directives may ask, read and halt', async t => {
	const shell = start(t, {program: `${QUESTIONS}:- ill, fur(N), halt(N).`});
	await shell.shows('Any fever?', '1 yes');
	await shell.type('y\r', 'Has it fur?');
	await shell.type('7.\r');
	t.is(await shell.exited, 7);
});

test('why at a question, how and w at an answer', async t => {
	const shell = await atPrompt(t, {program: QUESTIONS});
	await shell.type('(ill ; true), numlist(1, 5000, L).\r', 'why, unknown, back, ?');
	await shell.type('why\r', /Any fever\? why\n.*program\.pl:8.*\nAny fever\?\n/s);
	await shell.type('yes\r', 'h how');
	await shell.type('h', /you said so.*\nL = .*\n; next/s);
	t.notRegex(shell.scrollback(), /4999,5000/);
	await shell.type('w', '4999,5000]\n; next');
});

test('a long menu scrolls', async t => {
	const shell = await atPrompt(t, {program: QUESTIONS});
	await shell.type('letter(L).\r', '1–9 of 26');
	await shell.type(KEYS.up, '❯ 26 z');
	await shell.type('\r', 'L = z');
	t.notRegex(shell.scrollback(), /of 26/);
});

test('Ctrl-C stops whatever is going on, and keeps the knowledge base', async t => {
	const shell = await atPrompt(t, {program: QUESTIONS});
	await shell.type(`assertz(kept(1)).\rjunk`, 'true.\n?- junk');
	await shell.type(ctrl('c'), '?- junk^C', READY);
	for (const [keys, marker] of [
		['loop.\r', /[\d,]+ inferences/],
		['repeat, write(again), nl, fail.\r', 'again\nagain'],
		['repeat, write(on), fail.\r', 'ononon'],
		['repeat.\ra', 'true ;\ntrue ;'],
		['ill.\r', '1 yes'],
		['fur(X).\r', 'Has it fur?'],
		['between(1, 3, X).\r', 'h how'],
	]) {
		await shell.type(keys, marker);
		await shell.type(ctrl('c'), `Interrupted.\n?-\nTab`);
	}

	await shell.type('kept(X).\r', 'X = 1.');
	t.notRegex(shell.scrollback(), /inferences|❯/);
});

test('tall output keeps every line, under an open blackboard too', async t => {
	const shell = await atPrompt(t);
	await shell.type(KEYS.f2, '── blackboard');
	await shell.type('forall(between(1, 10000, N), (write(N), nl)).\r', '10000\ntrue.', READY);
	const lines = Array.from({length: 10_000}, (_, index) => index + 1).join('\n');
	t.true(shell.scrollback().includes(`nl)).\n${lines}\ntrue.`));
});

test('a long paste waits for Enter, in a live area shorter than the screen', async t => {
	const shell = await atPrompt(t);
	const items = Array.from({length: 2000}, (_, index) => `item${index},\r`).join('');
	await shell.type(paste(`length([\r${items}last], N).\r`), 'last], N).', 'more lines');
	t.true(shell.scrollback().split('\n').length < 30);
	await shell.type('\r', 'N = 2001.');
	t.is(shell.scrollback().match(/item\d+,/g).length, 2000);
});

test('wide characters, a resize and Ctrl-L leave one copy of the input', async t => {
	const shell = await atPrompt(t);
	await shell.type(`X = '日本語'${KEYS.left}`, '日本語');
	await shell.type(`${'x'.repeat(50)}!`, '!');
	t.is(shell.emulator.buffer.active.cursorX, 65);
	shell.resize(40, 24);
	await shell.type('y', '!y');
	shell.resize(100, 24);
	await shell.type('z', `${'x'.repeat(50)}!yz'`);
	t.regex(shell.scrollback(), /help\.\n\?- X = '日本語x{50}!yz'$/);
	await shell.type(ctrl('l'), /^\?- X/);
});

test('Tab lists predicates, and a missing full stop is pointed out', async t => {
	const shell = await atPrompt(t, {program: 'zebra(1). zebu.'});
	await shell.type('ze\t', '?- zeb\n', /zebra\/1 +zebu\/0/);
	await shell.type('u\r', 'full stop');
	await shell.type('.\r', 'true.');
	t.notRegex(shell.scrollback(), /zebra|full stop/);
});

test('the blackboard is live, and it and the history are remembered', async t => {
	const folder = folderFor(t);
	const first = await atPrompt(t, {program: QUESTIONS, folder});
	await first.type('ill, bill(B).\ry\r', 'Which bill?');
	await first.type(ctrl('o'), /── blackboard.*fever/s);
	await first.type(`1\r\r${ctrl('d')}`);
	await first.exited;
	t.notRegex(first.scrollback(), /── blackboard/);
	const second = await atPrompt(t, {folder});
	await second.type(`${ctrl('r')}bil`, '?- ill, bill(B).', '── blackboard');
});

test('NO_COLOR', async t => {
	for (const NO_COLOR of ['', '1']) {
		const shell = await atPrompt(t, {env: {NO_COLOR}});
		await shell.type('X = 1, missing.\r', 'error', READY);
		t.is(/\[\d+m/.test(shell.raw()), NO_COLOR === '');
	}
});

/** Runs the command from a system shell, which then reports its status and the terminal's modes. */
const restores = ava.macro(async (t, end, status, nodeFlags = []) => {
	const script = `sh -c 'echo "pid $$"; exec "$@"' - "$@"; echo "status $?"; stty -a; echo checked; read _`;
	const argv = ['sh', '-c', script, '-', command[0], ...nodeFlags, command[1]];
	const shell = await atPrompt(t, {argv});
	t.true(shell.emulator.modes.bracketedPasteMode);
	if (end.startsWith('SIG')) {
		await shell.type('repeat, fail.\r', 'inferences');
		process.kill(Number(/pid (\d+)/.exec(shell.screen())[1]), end);
	} else {
		await shell.type(end);
	}

	await shell.shows('checked');
	t.regex(shell.scrollback(), new RegExp(`^status ${status}$.*\\sicanon`, 'ms'));
	t.false(shell.emulator.modes.bracketedPasteMode);
	t.true(shell.raw().lastIndexOf('[?25h') > shell.raw().lastIndexOf('[?25l'));
});

const CRASH = '--import=data:text/javascript,process.on("SIGUSR2", () => { throw new Error("crash"); })';

test('halt restores the terminal', restores, 'halt(3).\r', 3);
test('Ctrl-D restores the terminal', restores, ctrl('d'), 0);
test('SIGTERM restores the terminal', restores, 'SIGTERM', 143);
test('SIGHUP restores the terminal', restores, 'SIGHUP', 129);
test('a crash restores the terminal', restores, 'SIGUSR2', '[12]', [CRASH]);

test('Ctrl-Z suspends, and fg brings back the unfinished line', async t => {
	const shell = start(t, {argv: ['sh', '-i'], env: {PS1: 'system> '}});
	await shell.shows('system>');
	await shell.type(`'${command.join("' '")}'\r`, READY);
	await shell.type("write('Name? '), read(X).\rbo", 'Name? bo');
	await shell.type(ctrl('z'), /Stopped.*system>/s);
	await shell.type('fg\r', /fg\n.*Name\? bo/s);
	await shell.type('b.\r', 'X = bob.');
	t.true(shell.emulator.modes.bracketedPasteMode);
});
