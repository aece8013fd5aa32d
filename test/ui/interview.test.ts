/** `--interview` in plain mode. It runs the built command. */
import {spawnSync} from 'node:child_process';
import {readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {command, folderFor} from './terminal/pty.js';

const QUESTIONS = `
:- askable(a, "A?").
:- askable(b, "B?").
:- askable(c, "C?").
:- describe(get(X), "you get {X}").
`;

function run(folder: string, program: string, input: string, args: string[]): {text: string; status: number | null} {
	writeFileSync(path.join(folder, 'kb.pl'), `${QUESTIONS}${program}\n`);
	const {stdout, stderr, status} = spawnSync(command[0], [command[1], 'kb.pl', ...args], {
		cwd: folder,
		input,
		encoding: 'utf8',
	});
	return {text: (stdout + stderr).replaceAll(' (yes or no)', '').replaceAll(/\s+/g, ' ').trim(), status};
}

const ends = test.macro((t, program: string, replies: string, expected: RegExp, status: number) => {
	const result = run(folderFor(t), program, `${replies.replaceAll(' ', '\n')}\n`, ['--interview']);
	t.regex(result.text, expected);
	t.is(result.status, status);
});

const FIRST = ':- interview(get(_), "T").\n';
const ALL = ':- interview(get(_), "T", [answers(all)]).\n';
const TWO = 'get(x) :- a. get(y) :- b.';

test('the first answer', ends, FIRST + TWO, 'yes', /^T A\? You get x\.$/, 0);
test('all answers', ends, ALL + TWO, 'yes yes', /You get x\. You get y\.$/, 0);
test('back takes an answer away', ends, ALL + TWO, 'yes back no yes', /B\? You get y\.$/, 0);
test(
	'no needless question',
	ends,
	`${FIRST}get(x) :- (a ; b), c.`,
	'yes no',
	/^T A\? C\? No .* To "C\?" you said no\.$/,
	1,
);
test(
	'an unknown reply that matters',
	ends,
	`${FIRST}get(x) :- \\+ a.`,
	'unknown',
	/You get x\. This could change: .*"A\?"/,
	0,
);
test(
	'a goal with no description',
	ends,
	':- interview(r(_), "T"). r(big_one).',
	'',
	/The conclusion is "r: big one"\.$/,
	0,
);
test(
	'a menu of interviews',
	ends,
	`${FIRST}:- interview(c, "U").\n${TWO}`,
	'9 1 yes',
	/Reply with one .* You get x\.$/,
	0,
);
test(
	'a reply that stops several premises is told once',
	ends,
	`${FIRST}:- askable(k(K), "K?", one_of(K, [p, q, r])).\n:- describe(k(K), "it is {K}").\nget(x) :- k(p). get(y) :- k(q).`,
	'r',
	/way: - To "K\?" you said r\.$/,
	1,
);
test(
	'forward rules that conclude nothing',
	ends,
	':- use_module(library(expert)).\n:- interview((forward, get(_)), "T").\nr :: a ==> get(x).',
	'no',
	/way: - To "A\?" you said no\.$/,
	1,
);
const LIMITED = `${FIRST}:- askable(n(N), "N?", integer(N, 0, 9)).\n:- askable(m(Max, M), "M?", integer(M, 0, Max)).\n`;
test(
	'a reply is offered again under other limits',
	ends,
	`${LIMITED}get(M) :- n(N), m(N, M), a.`,
	'3 2 back back 4  yes',
	/M\? \(0 to 4\) \[Enter keeps: 2] A\? You get 2\.$/,
	0,
);
test(
	'a reply in use is not offered for a second question in the same words',
	ends,
	`${LIMITED}get(M) :- m(3, _), m(4, M).`,
	'2 1',
	/M\? \(0 to 4\) You get 1\.$/,
	0,
);

test(
	'nor is a reply about someone else',
	ends,
	`${FIRST}:- askable(m(Who, Max, M), "M?", integer(M, 0, Max)).\nget(M) :- (a -> m(ann, 3, M) ; m(bob, 4, M)), b.`,
	'yes 2 back back no 1 yes',
	/M\? \(0 to 4\) B\? You get 1\.$/,
	0,
);

test('the reasons leave out what is hidden', t => {
	const program = `${FIRST}:- hide(inner/0).\nget(x) :- inner.\ninner :- a.`;
	const {text} = run(folderFor(t), program, 'yes\n', ['--interview', '--how']);
	t.regex(text, /"A\?" is yes/);
	t.notRegex(text, /inner/);
});

test('no declaration', ends, TWO, '', /No interview is declared/, 2);
test('a program with an error', ends, `${FIRST}get(x) :- a b.\n${TWO}`, 'yes', /cannot start/, 2);
test('a bad option', ends, ':- interview(a, "T", [all]).', '', /answers\(all\)/, 2);

for (const [title, queries] of [
	['an answer', ['-q', '\\+ a', '-g', 'save_proof("r.md")']],
	['a failure', ['-q', 'a', '-g', 'save_proof("r.md")']],
	['the query under way', ['-q', '\\+ a, save_proof("r.md")']],
] as const) {
	test(`the report of ${title} names an unknown reply that matters`, t => {
		const folder = folderFor(t);
		run(folder, '', 'unknown\n', [...queries]);
		t.regex(readFileSync(path.join(folder, 'r.md'), 'utf8'), /This could change: .*"A\?"/);
	});
}
