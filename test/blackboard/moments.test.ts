/** A proof shows each step as it was when it ran, whatever has changed since. */
import test from 'ava';
import fc from 'fast-check';
import {allAnswers, openSession} from '../helpers.js';

const PROGRAM = `:- use_module(library(expert)).
:- dynamic balance/1, rain/0, token/1, seen/1.
:- askable(likes(X), "Do you like {X}?").
balance(50). token(1). size(1). size(2). rain.
pay(A, done) :- balance(B), B >= A, !.
pay(_, fined) :- retract(balance(B)), C is B - 5, assertz(balance(C)).
mark(72).
grade(a) :- mark(S), S + 3 >= 90, !.
grade(b).
share(X, N) :- aggregate_all(count, size(X), N), size(X), !.
all(X) :- forall(size(X), X > 0), X = -5.
set(X, L) :- setof(X, size(X), L), X = 7.
early(X, O) :- compare(O, X, 1), X @< 0, X = 5.
inner(X) :- T = f(X), \\+ T == f(1), X = 1.
wet :- rain.
dry :- \\+ wet.
noise cf 0.3.
worn cf 0.5 :- noise.
fine :- \\+ worn.
safe(X, R) :- catch(R is 1 / X, _, R = none).
take :- \\+ (retract(token(X)), X > 5).
first :- \\+ seen(_), assertz(seen(1)).
luck :- \\+ (X is random(100), X > 200).
heavy :- nb_getval(load, [X|_]), X > 5.
bulk :- numlist(1, 900, L), nb_setval(load, L), \\+ heavy, nb_setval(load, [2]).
main :- size(7).
main :- write(unknown).
meal(D) :- freeze(D, likes(D)), size(D), D > 0.
`;

async function shown(program: string, goals: string[], options: object): Promise<string> {
	const {session, screen} = await openSession(program, options);
	for (const goal of goals) await allAnswers(session, goal);
	await session.close();
	return screen.text.replaceAll(/ +/g, ' ');
}

const shows = test.macro({
	title: (_, goal: string) => `the proof of ${goal} is of its own moment`,
	async exec(t, goal: string, pattern: RegExp) {
		for (const compileAfter of [Infinity, 0]) t.regex(await shown(PROGRAM, [goal, 'how'], {compileAfter}), pattern);
	},
});

test(shows, 'grade(G)', /✗ 72 \+ 3 >= 90 75 >= 90, so not .*\n.*✓ mark\(72\)/);
test(shows, 'share(X, N)', /aggregate_all\(count, size\(X\), 2\)/);
test(shows, 'all(X)', /forall\(size\(X\), X > 0\)/);
test(shows, 'set(X, L)', /setof\(X, size\(X\), \[1, 2]\)/);
test(shows, 'early(X, O)', /compare\([<O], X, 1\).*\n.*X @< 0/);
test(shows, 'inner(X)', /not \(f\(X\) == f\(1\)\)/);
test(shows, '\\+ X == 1, X = 1', /not \(X == 1\)/);
test(shows, '(-rain => dry)', /✗ rain assumed false/);
test(shows, '(-wet => dry)', /not wet assumed false/);
test(shows, 'fine', /not worn cf 0.15, not above 0.2/);
test(shows, 'safe(0, R)', /throw\(.*zero_divisor.* raised by R is 1 ?\/ ?0, and caught/);
test(shows, 'take', /✓ retract\(token\(1\)\)/);
test(shows, 'first', /not seen\(_\) nothing is known of it/);
test(shows, 'luck', /it had no answer/);
test(shows, 'bulk', /not heavy it had no answer/);
test(shows, '10 * 6 + 3 < 90', /63 < 90/);

test('a guard shows the values that it had, or compiled, none', async t => {
	t.regex(await shown(PROGRAM, ['pay(100, R)', 'how'], {}), /✗ 50 >= 100 .*\n.*✓ balance\(50\)/);
	t.notRegex(await shown(PROGRAM, ['pay(100, R)', 'how'], {compileAfter: 0}), /✗/);
});

test('why names a rule that only prints', async t => {
	t.regex(await shown(PROGRAM, ['main', 'why'], {}), /By the rule at .*:27, main, with no condition/);
});

test('why at a woken question names the rule that woke it, and no later premise', async t => {
	const text = await shown(PROGRAM, ['once(meal(D))'], {input: ['why', 'yes']});
	t.regex(text, /trying to show meal\(1\)/);
	t.notRegex(text, /1 > 0/);
});

/** Each kind of state: how it is set, and how it is read. */
const STATES = [
	{set: (value: number) => `nb_setval(g, ${value})`, get: 'nb_getval(g, V)'},
	{set: (value: number) => `b_setval(b, ${value})`, get: 'b_getval(b, V)'},
	{set: (value: number) => `flag(c, _, ${value})`, get: 'flag(c, V, V + 0)'},
	{set: (value: number) => `set_prolog_flag(f, ${value})`, get: 'current_prolog_flag(f, V)'},
	{set: (value: number) => `retractall(v(_)), assertz(v(${value}))`, get: 'v(V)'},
];
const USES = [
	(name: string) => `\\+ ${name}`,
	(name: string) => `(${name} -> fail ; true)`,
	(name: string) => `findall(x, ${name}, [])`,
	(name: string) => `(-unused => \\+ ${name})`,
	(name: string) => `${name}_guarded(_)`,
];

test('every comparison under a step has the value of its moment', async t => {
	const step = fc.record({written: fc.nat(4), value: fc.nat(99), read: fc.nat(4), use: fc.nat(4)});
	const property = fc.asyncProperty(fc.array(step, {minLength: 2, maxLength: 5}), async steps => {
		const values = STATES.map(() => 0);
		const body = STATES.map(({set}) => set(0));
		const rules: string[] = [];
		const trace = steps.map(({written, value, read, use}, index) => {
			const condition = `${STATES[read].get}, V > ${100 + index}`;
			rules.push(`t${index} :- ${condition}.`, `t${index}_guarded(a) :- ${condition}, !.`, `t${index}_guarded(b).`);
			body.push(STATES[written].set(value), USES[use](`t${index}`));
			values[written] = value;
			return {line: `✗ ${values[read]} > ${100 + index}`, isGuard: use === 4};
		});
		const program = `:- dynamic v/1, unused/0.\n${rules.join('\n')}\ngo :- ${body.join(', ')}.`;
		for (const compileAfter of [Infinity, 0]) {
			const lines = (await shown(program, ['go', 'how'], {compileAfter})).match(/✗ \d+ > \d+/g) ?? [];
			const expected = trace.filter(({isGuard}) => compileAfter > 0 || !isGuard).map(({line}) => line);
			t.deepEqual([...lines], expected, program);
		}
	});
	await fc.assert(property, {seed: 1, numRuns: 25});
});
