import {readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {plainText} from '../../source/syntax/lines.js';
import {openBrowser, pressInBrowser} from '../../source/ui/terminal/browser/navigation.js';
import {pageOf, treeSize} from '../../source/ui/terminal/browser/page.js';
import {allAnswers, errorOf, openSession, raises} from '../helpers.js';
import {folderFor} from '../ui/terminal/pty.js';

const PROGRAM = String.raw`
:- use_module(library(expert)).
:- askable(silent, "Is it silent?").
flat :: fault(battery) cf 0.8 :- silent.
weak :: fault(battery) cf 0.5 :- silent.
hot priority 10 :: reading(Sensor, T), T > 90 ==> alarm(Sensor), {true}.
a :- b, e.
b :- c(_Which), d.
c(1). d. e.
down(0).
down(N) :- N > 0, M is N - 1, down(M).
:- describe(odd(X), "it says {X}").
odd("<script>\"a\" | [b](c) & \\N\n\e\x60\\x60\\x60\").
`;

async function saved(t, goal, extension) {
	const {session} = await openSession(PROGRAM, {input: ['yes 0.5']});
	const file = path.join(folderFor(t), `proof.${extension}`);
	await allAnswers(session, goal);
	await allAnswers(session, `save_proof('${file}')`);
	return readFileSync(file, 'utf8');
}

const holds = test.macro({
	title: (_, goal, extension) => `${goal} as ${extension}`,
	async exec(t, goal, extension, present, absent = []) {
		const text = await saved(t, goal, extension);
		for (const part of present) t.true(text.includes(part), `${part} in ${text.slice(-3000)}`);
		for (const part of absent) t.false(text.includes(part), part);
	},
});

test(holds, 'fault(F)', 'html', ['<b>0.55</b>', '<td>yes (cf 0.5)</td>', 'flat :: fault(battery) cf 0.8 :-']);
test(holds, 'fault(F)', 'md', ['F = battery', '| Is it silent? | yes (cf 0.5) |', '0.4 + 0.25 - 0.4 × 0.25 = 0.55']);
test(holds, 'fault(F)', 'json', ['{"query":"fault(F)","bindings":{"F":"battery"},"certainty":0.55', '"rule":"weak"']);
test(holds, 'add_fact(reading(s, 95)), forward, alarm(s)', 'md', ['hot priority 10 ::', '==> alarm(Sensor),']);
test(holds, 'set_prolog_flag(language, es), a', 'html', ['lang="es"', 'Conclusión']);
test(holds, 'a', 'dot', ['n1 -> n2;', 'n2 -> n4;']);
test(holds, 'odd(_)', 'html', ['&#60;script&#62;&#34;a&#34;', '\\x1b\\'], ['<script', '\u001B']);
test(holds, 'odd(_)', 'dot', [String.raw`<script>\"a\" | [b](c) &amp; \\N\n`], ['\u001B']);
test(holds, 'odd(_)', 'md', [String.raw`\<script\>"a" \| \[b\](c) \& \\N<br>`, '#60;script#62;#34;a', '````prolog']);
test(holds, 'down(10000)', 'html', ['cut here at 2000 lines and 30 levels', '… left out'], ['down(9900)']);
test(holds, 'down(10000)', 'json', ['"goal":"down(0)"']);

test(holds, 'c(2)', 'md', ['The question has no answer.', '**✗** c(2) — no fact or rule matches']);
test(holds, 'c(2)', 'html', ['The question has no answer.', 'class="mark failed"'], ['Each step rests']);
test(holds, 'c(2)', 'dot', ['✗  c(2)', 'color=firebrick']);
test(holds, 'c(2)', 'json', ['{"query":"c(2)","reason":{"text":"c(2)","goal":"c(2)","holds":false'], ['"proof"']);
test(holds, 'fault(lamp) ; silent, fail', 'json', ['"replies":[{"question":"Is it silent?","reply":"yes"}]']);

test(raises, "save_proof('proof.pdf')", "domain_error(proof_file,'proof.pdf')");
test(raises, "save_proof('proof.md')", "existence_error(proof_to_save_in,'proof.md')");
test(raises, 'save_proof(_)', 'instantiation_error');

test('inside a query the proof so far is saved, and a missing folder is an error', async t => {
	const {session} = await openSession(PROGRAM);
	const folder = folderFor(t);
	await allAnswers(session, `c(X), save_proof('${folder}/p.json')`);
	t.like(JSON.parse(readFileSync(`${folder}/p.json`, 'utf8')), {
		query: 'c(X)',
		bindings: {X: 1},
		proof: [{goal: 'c(1)'}],
	});
	t.regex(await errorOf(session, `a, save_proof('${folder}/no/p.md')`), /^existence_error\(source_sink/);
});

test('outside a terminal browse is how', async t => {
	const {session, screen} = await openSession(PROGRAM);
	for (const goal of ['a', 'how']) await allAnswers(session, goal);
	const {text} = screen;
	await allAnswers(session, 'browse');
	t.is(screen.text, text + text);
});

async function pageAfter(goal, keys, size) {
	const {session} = await openSession(PROGRAM);
	const view = (await session.query(goal).next()).proofView();
	const {rows} = treeSize(size);
	let browser = openBrowser(view.roots, rows);
	for (const key of keys.split(' '))
		browser = pressInBrowser(browser, {name: key.length > 1 ? key : 'text', text: key}, rows);
	return plainText(pageOf(browser, view, size));
}

/** Three rows of tree, without their notes. */
const browses = test.macro({
	title: (_, keys) => `the browser after ${keys}`,
	async exec(t, keys, expected) {
		const rows = (await pageAfter('a', keys, {columns: 60, rows: 4})).split('\n').slice(0, 3);
		t.is(rows.map(row => row.replaceAll(/test.pl.*|[│\d ]/g, '')).join(' '), expected);
	},
});

test(browses, 'up', '❯▾a ▸b e');
test(browses, 'left', '❯▸a  ');
test(browses, 'down right', '▾a ❯▾b c()');
test(browses, 'down right right down', '▾b c() ❯d');
test(browses, 'down right right left left', '▾a ❯▸b e');
test(browses, '* end', 'c() d ❯e');
test(browses, '* end home', '❯▾a ▾b c()');
test(browses, '* pagedown', 'c() ❯d e');
test(browses, '* end pageup', '▾a ❯▾b c()');
test(browses, 'end down right', '▾a ▸b ❯e');

test('the rule stands below the tree, or beside it on a wide screen', async t => {
	t.regex(await pageAfter('a', 'down', {columns: 80, rows: 24}), /─\nb +\ntest.pl:8 +\nb :- +\n {4}c\(_Which\),/);
	t.regex(await pageAfter('a', 'down', {columns: 120, rows: 24}), /test.pl:9 │ b :-/);
});

test('deep in a proof the selected step stays in sight, at any size', async t => {
	for (const [columns, rows] of [
		[80, 24],
		[30, 5],
	]) {
		const page = await pageAfter('down(33333)', '* end * end', {columns, rows});
		t.regex(page, /❯ .*\d+ d/);
		t.deepEqual(new Set(page.split('\n', rows).map(row => row.length)), new Set([columns]));
	}
});

const GRANT = String.raw`
:- use_module(library(expert)).
:- askable(age(N), "Age?", number(N, 0, 120)).
:- askable(convicted, "Convicted?").
:- askable(likes(X), "Like {X}?").
:- describe(convicted, "you were convicted").
adult :- age(A), A >= 18.
barred :- convicted.
eligible :- likes(forms), fail.
eligible :- adult, \+ barred.
fussy :- \+ (member(X, [tea, jam]), likes(X), X == egg).
tastes(N) :- aggregate_all(count, (member(X, [tea, jam]), likes(X)), N).
band(low) :- convicted, !.
band(high).
`;

/** The questions are answered first, and after the goal they are forgotten and one is answered otherwise. */
const lists = test.macro({
	title: (_, goal) => `the report of ${goal} lists the replies that it used`,
	async exec(t, goal, expected) {
		const {session} = await openSession(GRANT, {input: ['30', 'unknown', 'yes', 'no', 'yes']});
		const folder = folderFor(t);
		writeFileSync(`${folder}/other.case`, 'porque_case(1).\nanswer(age(X), 10).\nanswer(convicted, yes).\n');
		await allAnswers(session, String.raw`age(_), \+ convicted, likes(forms), \+ likes(tea), likes(jam)`);
		await allAnswers(session, goal);
		for (const between of ['true', 'forget', `load_case('${folder}/other.case')`]) {
			await allAnswers(session, `${between}, save_proof('${folder}/p.json')`);
			const {replies = []} = JSON.parse(readFileSync(`${folder}/p.json`, 'utf8'));
			t.is(replies.map(({question, reply}) => `${question} ${reply}`).join(' '), expected, between);
		}
	},
});

test(lists, 'eligible', 'Age? 30 Convicted? unknown');
test(lists, 'fussy', 'Like tea? no Like jam? yes');
test(lists, 'tastes(N)', 'Like tea? no Like jam? yes');
test(lists, 'band(B)', 'Convicted? unknown');
test(lists, 'adult, barred', 'Age? 30 Convicted? unknown');
test(lists, 'member(X, [1])', '');

test('a proof as data has sentences, replies and reasons', async t => {
	const {session} = await openSession(GRANT, {input: ['30', 'unknown']});
	const answer = await session.query(String.raw`age(_), \+ convicted, \+ barred`).next();
	t.like(answer.proofData(), [
		{by: 'answer', reply: 30},
		{by: 'negation', text: 'it is not known whether you were convicted', reply: 'unknown'},
		{reason: {goal: 'barred', holds: false, children: [{text: 'you were convicted', reply: 'unknown'}]}, premises: []},
	]);
});

test('a saved failure has every rule that the screen folds', async t => {
	const rules = Array.from({length: 200}, (_, index) => `d :- s(${index}).`);
	const {session} = await openSession(['s(none).', ...rules].join('\n'));
	const file = path.join(folderFor(t), 'failure.md');
	await allAnswers(session, 'd');
	await allAnswers(session, `save_proof('${file}')`);
	t.is(readFileSync(file, 'utf8').match(/\*\*✗\*\* s\(\d+\)/g).length, 200);
});
