/** Runs the built command, so `npm run build` comes first. */
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {text} from 'node:stream/consumers';
import ava from 'ava';
import {printable} from '../../source/platform/printable.js';
import {paintDiagnostic} from '../../source/ui/paint.js';
import {typedQueries} from '../../source/ui/plain/typed-queries.js';

const test = ava.serial;
const root = path.join(import.meta.dirname, '../..');
const folder = mkdtempSync(path.join(tmpdir(), 'porque-'));
ava.after.always(() => rmSync(folder, {recursive: true}));

writeFileSync(path.join(folder, 'family.pl'), 'parent(tom, bob).\nparent(tom, liz).\nchild(C) :- parent(_, C).\n');
writeFileSync(path.join(folder, 'broken.pl'), 'ok(1).\nok(2 3).\nok(4).\n');
writeFileSync(
	path.join(folder, 'flu.pl'),
	`:- askable(cough(K), "What cough?", one_of(K, [dry, wet])).
:- askable(age(N), "How old?", number(N, 0, 120)).
risk(N) :- cough(dry), age(N).
`,
);

writeFileSync(
	path.join(folder, 'ann.case'),
	'\ufeffporque_case(1).\r\nanswer(cough(X), dry).\r\nanswer(age(X), 70).\r\n',
);

function start(args) {
	const child = spawn(process.execPath, [path.join(root, 'dist/cli.cjs'), ...args], {cwd: folder});
	const status = once(child, 'close').then(([code]) => code);
	return {child, status, errors: text(child.stderr)};
}

/** Resolves once the command has printed `marker`. */
function printed(child, marker) {
	let seen = '';
	return new Promise(resolve => {
		child.stdout.on('data', chunk => (seen += chunk).includes(marker) && resolve(seen));
	});
}

const runs = ava.macro({
	async exec(t, args, {input = '', out = '', error = '', status = 0}) {
		const run = start(args);
		run.child.stdin.end(input);
		for (const [actual, expected] of [
			[await text(run.child.stdout), out],
			[await run.errors, error],
		]) {
			if (expected instanceof RegExp) t.regex(actual, expected);
			else t.is(actual, expected);
		}

		t.is(await run.status, status);
	},
	title: (_, args, {input}) => `porque ${args.join(' ')}${input ? ` < ${JSON.stringify(input)}` : ''}`,
});

test(runs, ['family.pl', '-q', 'parent(tom, X)'], {out: 'X = bob\nX = liz\n'});
test(runs, ['flu.pl', '--case', 'ann.case', '-q', 'risk(N)'], {out: 'N = 70\n'});
test(runs, ['--case', 'lost.case', '-g', 'true'], {error: /There is no file lost\.case/, status: 2});
test(runs, ['flu.pl', '-q', 'risk(N)'], {
	input: 'dry\nback\nwet\n',
	out: /^What.*\nHow.*\nWhat.*\nfalse\n$/,
	status: 1,
});
test(runs, ['-n', '2', '-q', 'between(1, inf, X)'], {out: 'X = 1\nX = 2\n'});
test(runs, ['-g', 'write(a)', '-q', 'fail', '-g', 'write(b)', '-q', '-1 < 0'], {out: 'a\nfalse\nb\ntrue\n', status: 1});
test(runs, ['-g', 'fail'], {error: /^warning: .*fail\n$/, status: 1});
test(runs, ['-q', 'throw(oops)', '-q', 'fail'], {out: 'false\n', error: /error: .*oops/, status: 2});
test(runs, ['-g', 'write(a), halt(7)', '-q', 'true'], {out: 'a', status: 7});
test(runs, ['broken.pl', '-q', 'ok(X)'], {out: 'X = 1\nX = 4\n', error: /^broken.pl:2:6: error: /, status: 2});
test(runs, ['family.pl', '--how', '-q', 'child(liz)'], {out: /^true\n.*family.pl:3\n.*family.pl:2\n$/});
test(runs, ['--timeout', '0.05', '-g', 'repeat, fail'], {error: /error: .*time/i, status: 2});
test(runs, ['-q', 'read(X)'], {input: 'hello.\n', out: 'X = hello\n'});
test(runs, ['-q', 'get_single_char(X)'], {input: ' y\n', out: 'X = 121\n'});
test(runs, ['flu.pl', '-q', 'risk(N)'], {
	input: '1\n70\n',
	out: 'What cough?   1 dry   2 wet\nHow old? (0 to 120)\nN = 70\n',
});
test(runs, ['flu.pl', '-q', 'cough(K)'], {out: /What cough/, error: /What cough/, status: 2});

test(runs, ['family.pl'], {input: 'parent(tom, X).\n;\n;\nfail.\n', out: 'X = bob\nX = liz\nfalse\nfalse\n'});
test(runs, [], {input: '\uFEFFatom_length(e\u0301, N).\r\nread(X).\r\nhi.\r\ntrue', out: 'N = 1\nX = hi\ntrue\n'});
test(runs, [], {input: 'foo(.\n;\ntrue.\n', out: 'false\ntrue\n', error: /error: /, status: 2});
test(runs, ['-n', '1'], {input: 'member(X, [a, b]).\n;\n', out: 'X = a\n', error: /^note: .*--limit/});

test(runs, ['--json', '-q', 'write(a), write(b), nl, write(c), X = [1, f(y)]', '-q', 'fail'], {
	out: '{"output":"ab\\n"}\n{"output":"c"}\n{"bindings":{"X":[1,{"functor":"f","args":["y"]}]}}\nfalse\n',
	status: 1,
});
test(runs, ['flu.pl', '--json'], {
	input: 'age(N).\n9\n',
	out: /^\{"question":\{.*"How old\?".*\}\}\n\{"bindings":\{"N":9\}\}\n$/,
});

test(runs, ['--version'], {out: `${JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8')).version}\n`});
test(runs, ['--help'], {out: /^Usage: porque(?:.{0,80}\n)+$/});
test(runs, ['--example'], {out: /^birds +\S.{0,66}\n.*\n +Try: bird\(X\)\.$/m});
test(runs, ['--example', 'birds', '-q', 'current_predicate(bird/N)'], {out: 'N = 1\n'});
test(runs, ['--example', 'brids'], {error: /Did you mean birds\?/, status: 2});
test(runs, ['-g', 'quit'], {error: /type halt\./, status: 2});
test(runs, ['-g', 'use_module(library(experts))'], {error: /Did you mean library\(expert\)\?/, status: 2});
test(runs, ['-g', 'use_module(library(clpfd))'], {error: /help\(constraints\)/, status: 2});
test(runs, ['--jsno'], {error: /--json/, status: 2});
test(runs, ['-n', '0'], {error: /--limit/, status: 2});
test(runs, ['--timeout', 'soon'], {error: /--timeout/, status: 2});
test(runs, ['--encoding', 'klingon'], {error: /cp1251/, status: 2});
test(runs, ['--memory', '-5'], {error: /--memory/, status: 2});

test('another program can take turns with it', async t => {
	const {child, status} = start(['flu.pl']);
	for (const [line, marker] of [
		['member(X, [a, b]).', 'X = a\n'],
		[';', 'X = b\n'],
		['age(N).', 'How old?'],
		['5', 'N = 5\n'],
		["write('Name? '), read(X).", 'Name? '],
		['ann.', 'X = ann\n'],
	]) {
		child.stdin.write(`${line}\n`);
		await printed(child, marker);
	}

	child.stdin.write('halt(3).\n');
	t.is(await status, 3);
});

test('output appears during a long computation, which Ctrl-C stops', async t => {
	const {child, status} = start(['-g', 'write(begun), repeat, fail']);
	await printed(child, 'begun');
	child.kill('SIGINT');
	t.is(await status, 130);
});

test('a closed pipe ends an endless loop quietly', async t => {
	const {child, status, errors} = start(['-g', 'repeat, catch(writeln(again), _, true), fail']);
	await printed(child, 'again');
	child.stdout.destroy();
	t.is(await status, 0);
	t.is(await errors, '');
});

test('nothing is lost at exit', async t => {
	const {child} = start(['-q', 'between(1, 100000, X)', '-g', 'halt']);
	const lines = (await text(child.stdout)).split('\n');
	t.deepEqual([lines.length, lines.at(-2)], [100_001, 'X = 100000']);
});

const splits = ava.macro({
	async exec(t, input, expected) {
		const lines = input.split('\n');
		const queries = [];
		for await (const query of typedQueries(async () => lines.shift() ?? null)) queries.push(query);
		t.deepEqual(queries, expected);
	},
	title: (_, input) => `splits ${JSON.stringify(input)}`,
});

test(splits, 'a. b.\nc(\n  1).', ['a.', 'b.', 'c(\n  1).']);
test(splits, 'a. % b.\n\n ; % more\n.\n?- c', ['a.', ';', 'c']);
test(splits, '( a\n;\nb ).', ['( a\n;\nb ).']);
test(splits, "X = 'a.\nb. ;\nc'. d.", ["X = 'a.\nb. ;\nc'.", 'd.']);
test(splits, '/* a.\nb. */\n;\nc /* .\n*/ .', [';', 'c /* .\n*/ .']);
test(splits, "X = 0'., Y = 1.5.\n'open", ["X = 0'., Y = 1.5.", "'open"]);

const pointsAt = ava.macro({
	exec(t, excerpt, column, expected) {
		const diagnostic = {severity: 'error', message: 'No.', place: {file: 'a.pl', line: 2, column}, excerpt} as const;
		t.is(paintDiagnostic(diagnostic, false), `a.pl:2:${column}: error: No.\n${expected.join('\n')}\n`);
	},
	title: (_, excerpt) => `the caret in ${JSON.stringify(excerpt)}`,
});

test(pointsAt, '\tp x', 4, ['      p x', '        ^']);
test(pointsAt, '鳥😀 x', 4, ['  鳥😀 x', '       ^']);
test(pointsAt, '\u001B x', 3, ['  \\x1b\\ x', '        ^']);

test('a diagnostic fits the width, with the caret still on the fault', t => {
	const diagnostic = {
		severity: 'error',
		message: 'A comma or an operator is missing between b and X.',
		place: {file: 'a.pl', line: 2, column: 41},
		excerpt: `f(${'a, '.repeat(12)}b X${', c'.repeat(12)}).`,
		hints: ['This hint is too long for one line of forty-three.'],
	} as const;
	t.deepEqual(paintDiagnostic(diagnostic, false, 43).split('\n'), [
		'a.pl:2:41: error: A comma or an operator',
		'  is missing between b and X.',
		'  …, a, a, a, a, a, b X, c, c, c, c, c, c…',
		'                      ^',
		'  This hint is too long for one line of',
		'  forty-three.',
		'',
	]);
});

test('control characters are spelled out', t => {
	t.is(printable('a\u001B[2J\r\u009B\tb\n'), 'a\\x1b\\[2J\\xd\\\\x9b\\\tb\n');
});
