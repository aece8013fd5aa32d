import test from 'ava';
import {allAnswers, openSession} from '../helpers.js';

const PROGRAM = `:- use_module(library(expert)).
:- dynamic rain/0, on/0.
damp.
cause(leak) cf 0.8 :- damp.
cause(flood) cf 0.1 :- damp.
cause(drought) cf -0.9 :- damp.
mould cf 0.5 :- damp.
act(X) :- cause(X).
plain :- damp.
wet :- rain.
safe(_) :- rain, !, fail.
safe(_).
twice :- damp.
twice :- rain.
lit :- on.
:- table cost(_, min).
cost(a, C) :- member(C, [3, 1]).
count(0) :- !.
count(N) :- M is N - 1, count(M).
:- askable(rash, "Rash?").
rash :- rain.
outer :- inner.
inner :- blackboard.
`;

/** The lines that the goals print, with their columns closed up. */
async function printed({session, screen}, ...goals) {
	for (const goal of goals) await allAnswers(session, goal);
	return screen.text.replaceAll(/ {2,}/g, ' ').replaceAll('test.pl', '').trim().split('\n');
}

const notes = test.macro({
	title: (_, goal) => `the blackboard after ${goal}`,
	async exec(t, goal, expected) {
		const lines = await printed(await openSession(PROGRAM, {input: ['yes']}), goal, 'blackboard');
		t.is(lines.slice(lines.indexOf('Query') + 2).join('|'), expected);
	},
});

test(
	notes,
	'mould, plain, act(_)',
	'Conclusions| mould :7; cf 0.5| plain :9| cause(leak) :4; cf 0.8| act(leak) :8; cf 0.8|Rejected hypotheses' +
		'| cause(flood) :5; cf 0.1, not above 0.2| cause(drought) :6; cf -0.9, the evidence is against it',
);
test(notes, '(rain => wet)', 'Under assumptions| wet :10; holds; assuming rain');
test(notes, '(-damp => plain)', 'Under assumptions| plain :9; rejected; assuming -damp');
test(notes, '\\+ (plain, wet)', 'Conclusions| plain :9; inside a negation|Rejected hypotheses| wet :10');
test(notes, 'plain, \\+ rain', 'Conclusions| plain :9');
test(notes, 'safe(a)', '');
test(notes, 'twice', 'Conclusions| twice :13');
test(notes, 'rash', 'Answers given| rash you said so');
test(notes, 'assertz(on), lit, retract(on), \\+ lit', 'Rejected hypotheses| lit :15');
test(notes, '\\+ lit, assertz(on), lit', 'Conclusions| lit :15');
test(notes, 'cost(a, _)', 'Tables| cost(a, _) 1 answer');

test('the blackboard says when its notes are partial', async t => {
	const lines = await printed(await openSession(PROGRAM), 'count(1500)', 'blackboard');
	t.regex(lines.at(-1), /partial/);
});

test('inside a rule, the blackboard shows the running query', async t => {
	const lines = await printed(await openSession(PROGRAM), 'plain', 'outer');
	t.deepEqual(lines, ['Query', ' outer in progress', 'Plan', ' outer :22', ' inner :23']);
});

test('the blackboard shows the relations behind a constraint answer', async t => {
	const program = `type(rate(real)). type(low(real)). type(fair(real)).
		rate(1). rate(2). rate(9). low(X) :- rate(X), X < 5. fair(X) :- low(Y), X > Y.`;
	const lines = await printed(await openSession(program, {file: 'test.hh'}), 'fair(X)', 'blackboard');
	t.true(lines.includes(' low 2 rows'));
});

const RULES = ':- askable(wet, "Wet?").\nage(15).\nyoung :- age(A), A < 18.\nold :- age(A), A > 65.\nslip :- wet.\n';

const script = test.macro({
	title: (title, text, _, options) => title ?? `the script ${text}${options ? ', unrecorded' : ''}`,
	async exec(t, text, expected, options) {
		const {screen} = await openSession(RULES + text, {input: ['why', 'yes'], ...options});
		t.regex(screen.text, expected);
	},
});

test(script, ':- slip.', /slip/);
test(script, ':- initialization(slip).', /slip/);
test(script, ':- initialization(slip, now).', /slip/);
test(script, ':- young, how.', /15 < 18/);
test(script, ':- young. :- dynamic(p/1). :- assertz(p(1)). :- op(700, xfx, is_a). :- how.', /15 < 18/);
test(script, ':- findall(x, young, _). :- how.', /15 < 18/);
test(
	'a long script that explains is recorded to its end',
	script,
	`${':- young. '.repeat(30)}:- old. :- why.`,
	/15 > 65/,
);
test(script, ':- old. :- why.', /15 > 65/);
test(script, ':- young. :- blackboard.', /Conclusions\n +young/);
test(script, 'main :- young, how. :- initialization(main).', /15 < 18/);
test(script, ':- young, how.', /--no-record/, {record: false});
test(script, ':- slip.', /--no-record/, {record: false});

for (const guard of ['true', 'X \\== f(_)']) {
	test(`a tabled proof with the guard ${guard} keeps the facts that it used`, async t => {
		const {session} = await openSession(`:- dynamic e/2. :- table p/1. e(a, 1). p(X) :- e(X, _), ${guard}.`);
		const [answer] = await allAnswers(session, 'p(X)', each => each);
		await allAnswers(session, 'retract(e(a, 1)), assertz(e(a, 2)), p(_)');
		const text = answer
			.proofLines()
			.flat()
			.map(({text}) => text)
			.join('');
		t.regex(text, /e\(a, 1\).*since retracted/);
		t.notRegex(text, /e\(a, 2\)/);
	});
}
