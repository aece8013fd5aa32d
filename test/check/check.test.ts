import {spawnSync} from 'node:child_process';
import {mkdtempSync, readdirSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import test from 'ava';
import {openSession} from '../helpers.js';

const root = mkdtempSync(path.join(tmpdir(), 'porque-check-'));
test.after.always(() => rmSync(root, {recursive: true}));

/** The path of `main.pl`, in a new folder with any other files. */
function write(program, others = {}) {
	const folder = mkdtempSync(path.join(root, 'case-'));
	for (const [name, text] of Object.entries({...others, 'main.pl': program}))
		writeFileSync(path.join(folder, name), text);
	return path.join(folder, 'main.pl');
}

async function check(file) {
	const {session, screen} = await openSession();
	await session.check([file]);
	const lines = screen.diagnostics.map(({place, severity, message, hints = []}) =>
		[`${place?.line} ${severity}:`, message, ...hints].join(' '),
	);
	return {found: lines.slice(0, -1), count: screen.diagnostics.at(-1).message, output: screen.text};
}

const finds = test.macro({
	title: (title, program) => title ?? program.replaceAll('\n', ' '),
	async exec(t, program, expected, others) {
		const {found, output} = await check(write(program, others));
		t.is(output, '');
		t.is(found.length, expected.length, found.join('\n'));
		for (const [index, pattern] of expected.entries()) t.regex(found[index], pattern);
	},
});

const EXPERT = ':- use_module(library(expert)). ';
const COLOUR = ':- askable(colour(C), "Colour?", one_of(C, [red, green])). ';
const AGE = ':- askable(age(N), "Age?", number(N, 0, 120)). ';

test(finds, 'risk(P) :- presure(P, high).\npressure(ann, high).', [/^1 error: .*presure\/2.*mean pressure\/2/]);
test(finds, ':- table p/1 as incremental.\np(X) :- p(X).\np(1).', []);
test(finds, 'p :- ( a -> \\+ b ; findall(X, c(X), _) ).', [/a\/0/, /b\/0/, /c\/1/]);
test(finds, 'p(L) :- maplist(a(1), L, _), foldl(b, L, 0, _), maplist([X]>>c(X), L).', [/a\/3/, /b\/3/, /c\/1/]);
test(finds, 's --> [a], np.\np(L) :- phrase((s, vp), L), setof(X, Y^q(X, Y), _).', [/np\/2/, /vp\/2/, /q\/2/]);
test(finds, ':- meta_predicate twice(1).\ntwice(G) :- call(G, 1).\np :- twice(q).', [/^3 error: .*q\/1/]);
test(finds, ':- initialization(mian).\nmain.', [/^1 error: .*mian\/0.*main\/0/]);
test(finds, `${EXPERT}a(X) ==> b(X), {shout(X)}.`, [/error: .*shout\/1/]);
test(finds, ':- use_module(m).\np :- shown, m:secret, secret.', [/^2 error: .*secret\/0.*module m has one/], {
	'm.pl': ':- module(m, [shown/0]).\nshown :- secret.\nsecret.',
});
test(finds, 'p :- consult(later), q.', [/warning: .*q\/0/]);
test(finds, 'p :- q.\nr( .\ns :- t.', [/^1 error/, /^2 error/, /^3 error/]);

test(finds, 'a :- b.\nb :- c(2).\nc(1).', [/^1 warning: .*never fire: it needs b/, /^2 warning: .*matches c\(2\)/]);
test(finds, 'p(_) :- !.\np(a).', [/^2 warning: .*never fire.*main.pl:1.*cuts/]);
test(finds, 'p(f(_)) :- !.\np(g(a)).\np(f(a)).', [/^3 warning: .*cuts/]);
test(finds, `${EXPERT}a cf 0.15.\nb :- a.`, [/^1 .*0\.15 at most/, /^2 .*needs a/]);
test(finds, `${EXPERT}a cf 0.4.\nb cf 0.4 :- a.`, [/^2 .*0\.16 at most/]);
test(finds, `${EXPERT}a ==> alarm(fire).\nalarm(smoke) ==> leave.`, [/^2 .*matches alarm\(smoke\)/]);
test(finds, `${COLOUR}p :- colour(red), colour(green).`, [/cannot both hold/]);
test(finds, 'q(1).\np(X) :- q(X), \\+ q(X).', [/q\(X\) and \\\+ q\(X\) cannot both hold/]);

test(finds, 'q(1).\np(X) :- q(X).\np(Y) :- q(Y).', [/^3 warning: .*duplicate.*main.pl:2/]);
test(finds, `${EXPERT}r :: a.\nr :: b ==> c.`, [/^2 warning: The rule name r .*main.pl:1/]);
test(finds, 'p :- has(fur).\n:- askable(has(fur), "Fur?").\n:- askable(has(fins), "Fins?").', [
	/^3 .*Fins.*never reached/,
]);
test(finds, `${COLOUR}p :- \\+ colour(gren).`, [/colour\(gren\).*red and green.*mean green/]);
test(finds, `${AGE}p :- age(200).\nq :- age(A), A > 120.\nr :- age(A), 120 =< A.`, [/^1 .*0 to 120/, /^2 .*A *> *120/]);

test(finds, 'e(1, 2).\np(X, Y) :- p(X, Z), e(Z, Y).', [/^2 warning: .*left recursion: p\/2 → p\/2/]);
test(finds, 'a --> b, [x].\nb --> [y].\nb --> a, [z].', [/^1 warning: .*a\/2 → b\/2 → a\/2/]);

for (const program of [
	'app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).',
	'f(a) :- f(b).\nf(b).',
	'p(X) :- X = s(s(_)), !.\np(X) :- p(s(X)).',
	':- dynamic d/1.\nd(1).\np :- d(2).',
	'p :- assertz(seen(1)), seen(2).',
	'note(F) :- assertz(F).\np :- note(seen(1)), seen(1).',
	'p :- \\+ done, assertz(done), done.',
	'p(N) :- G =.. [N, 1], G, call(N, 2), M = m, M:q.',
	'p :- q(2) ; q(1).\nq(1).',
	'p(X, X) :- !.\np(_, _).',
	`${EXPERT}reading(S), \\+ muted(S) ==> alarm(S).\np :- alarm(a), reading(b).`,
	`${EXPERT}a cf 0.5.\np :- a, \\+ a cf 1.`,
	`${EXPERT}limit(1).\nlimit(2) ==> high.`,
	`${EXPERT}x. y. a cf 0.15 :- x.\na cf 0.15 :- y.\na cf -0.5 :- x, y.`,
	':- askable(has(C), "Has?", any_of(C, [a, b])). p :- has(a), has(b).',
	`${COLOUR}colour(blue).\np :- colour(blue).`,
	':- askable(wet, "Wet?").\nsign(wet).\np :- sign(G), G.',
	':- askable(wet, "Wet?").\n:- initialization(main, main).\n:- write(a), wet, read(_), halt(3).\n:- [user].\nmain :- halt(4).',
	'ops :- forall(member(O, [is_a, has]), op(700, xfx, O)).\n:- ops.\n:- op(700, xfx, eats), nl.\na is_a b. a eats c.',
])
	test(finds, program, []);

test('a long chain of rules needs no stack', async t => {
	const chain = Array.from({length: 20_000}, (_, index) => `p(${index}) :- p(${(index + 1) % 20_000}).`);
	const {found, count} = await check(write(chain.join('\n')));
	t.regex(found[0], /19992 more/);
	t.is(count, 'The check found 1 warning.');
});

test('the examples have no errors', async t => {
	for (const name of readdirSync('kb').filter(name => name.endsWith('.pl')))
		t.notRegex((await check(`kb/${name}`)).count, /error/, name);
});

for (const [program, status] of [
	['p :- q.', 2],
	['p :- p.', 0],
])
	test(`--check exits with ${status} for ${program}`, t => {
		t.is(spawnSync(process.execPath, ['--import=tsx', 'cli.tsx', '--check', write(program)]).status, status);
	});

test(finds, `${EXPERT}order(O), \\+ rate(O, _) ==> rate(O, standard).`, [/defeats itself.*stated_rate\/2.*add_fact/]);
test(finds, `${EXPERT}rated(O) :- rate(O, _).\norder(O), \\+ rated(O) ==> rate(O, 1).`, [
	/^2 warning: .*defeats itself/,
]);
test(finds, `${EXPERT}aggregate_all(count, item(_), N), N < 2 ==> item(spare).`, [
	/defeats itself.*changes the outcome/,
]);
test(
	finds,
	`${EXPERT}move(X, Y), \\+ wins(Y) ==> wins(X).\norder(O), \\+ (rate(O, R), R \\== usual) ==> rate(O, usual).`,
	[],
);
