import test from 'ava';
import fc from 'fast-check';
import {allAnswers, openSession, withProgram} from '../../helpers.js';

const EXPERT = ':- use_module(library(expert)).\n';
const program = (text, options) => withProgram(EXPERT + text, options);

const monitor = program(`
	low priority -1 :: n(X) ==> { write(low(X)) }.
	any :: n(X) ==> { write(any(X)) }.
	pair :: n(X), n(Y), X < Y ==> { Z is X + Y }, sum(Z).
	none :: \\+ n(_) ==> empty.
	total :: aggregate_all(count, n(_), N) ==> count(N).
`);
test(monitor.prints, 'add_fact(n(1)), add_fact(n(2)), add_fact(n(1)), forward, forward', 'any(2)any(1)low(2)low(1)');
test(monitor.prints, 'add_fact(n(1)), forward, remove_fact(n(_)), assertz(n(1)), forward', 'any(1)low(1)any(1)low(1)');
test(monitor.answers, 'add_fact(n(1)), add_fact(n(2)), forward, sum(S), count(N), \\+ empty', ['S = 3, N = 2']);
test(monitor.answers, 'step, step, \\+ step, empty, add_fact(n(1)), \\+ empty, \\+ count(_)', ['true']);
test(monitor.answers, 'forward, add_fact(empty), add_fact(n(1)), empty, remove_fact(empty), \\+ empty', ['true']);
test(monitor.raises, 'assertz((p(_) ==> q(_)))', 'instantiation_error');
test(monitor.raises, 'add_fact(n(_))', 'instantiation_error');
test(monitor.answers, 'add_fact(n(1)), catch(add_fact(n(a)), _, true), remove_fact(n(a)), forward, count(N)', [
	'N = 1',
]);

const circles = program('seed ==> a.  a ==> b.  b ==> a.  c :- d.  c :- seed.  c ==> d.');
test(circles.answers, 'add_fact(seed), forward, a, b, d, remove_fact(seed), \\+ (a ; b ; c ; d)', ['true']);
test(program('(smoke ; heat) ==> alarm.').answers, 'add_fact(smoke), forward, alarm', ['true']);
test(circles.answers, 'assertz(d), forward, remove_fact(d), \\+ d', ['true']);

test('rules that never settle are named', async t => {
	const {session} = await openSession(
		`${EXPERT}:- set_prolog_flag(firing_limit, 500).\nflip :: \\+ on ==> on.\nidle :: never ==> x.`,
	);
	const {diagnostic} = await session
		.query('forward')
		.next()
		.catch(error => error);
	t.regex(`${diagnostic.message} ${diagnostic.hints}`, /do not settle.*500 times.*go on: flip at test.pl:3\.$/);
});

/** Each rule concludes at its own level, reads any level up to that, and negates only lower ones. */
const LEVELS = ['base', 'low', 'mid', 'top'];
const rule = fc.integer({min: 1, max: 3}).chain(level => {
	const goal = top =>
		fc
			.tuple(fc.nat(top), fc.constantFrom('X, Y', 'Y, X', 'X, X', 'X, _', '_, Y', 'Y, 1'))
			.map(([at, args]) => [LEVELS[at], args]);
	const plain = ([name, args]) => `${name}(${args})`;
	const extra = fc.oneof(
		goal(level).map(plain),
		goal(level).map(([name, args]) => `via_${name}(${args})`),
		goal(level - 1).map(each => `\\+ ${plain(each)}`),
		goal(level - 1).map(([name, args]) => `\\+ via_${name}(${args})`),
		goal(level - 1).map(each => `\\+ (${plain(each)}, base(Y, Z), Z > X)`),
		fc.constantFrom('X < Y', 'X =\\= Y'),
	);
	const start = fc
		.tuple(fc.nat(level), fc.nat(level), fc.boolean())
		.map(([a, b, isJoin]) => (isJoin ? `${LEVELS[a]}(X, W), ${LEVELS[b]}(W, Y)` : `${LEVELS[a]}(X, Y)`));
	return fc
		.tuple(start, fc.array(extra, {maxLength: 2}), fc.constantFrom('X, Y', 'Y, X'))
		.map(([first, rest, args]) => `${[first, ...rest].join(', ')} ==> ${LEVELS[level]}(${args}).`);
});
const update = fc.tuple(
	fc.constantFrom('add_fact', 'add_fact', 'remove_fact'),
	fc.constantFrom('base', 'base', 'base', 'low', 'mid'),
	fc.nat(2),
	fc.nat(2),
	fc.constantFrom('true', 'forward', 'ignore(step)'),
);

test('after any additions and removals, the conclusions are those of a run from scratch', async t => {
	const everything = `forward, findall(_F, (member(_N, [${LEVELS}]), _F =.. [_N, _, _], call(_F)), _L), msort(_L, L)`;
	const property = fc.asyncProperty(
		fc.array(rule, {minLength: 2, maxLength: 6}),
		fc.array(update, {minLength: 4, maxLength: 16}),
		async (rules, updates) => {
			const text =
				EXPERT +
				LEVELS.map(name => `:- dynamic ${name}/2.\nvia_${name}(X, Y) :- ${name}(X, Y).\n`).join('') +
				rules.join('\n');
			const [running, fresh] = [await openSession(text), await openSession(text, {record: false})];
			const given = new Set();
			for (const [verb, name, x, y, then] of updates) {
				const fact = `${name}(${x}, ${y})`;
				given[verb === 'add_fact' ? 'add' : 'delete'](fact);
				await allAnswers(running.session, `${verb}(${fact}), ${then}`);
			}

			await allAnswers(fresh.session, `maplist(assertz, [${[...given]}])`);
			t.deepEqual(await allAnswers(running.session, everything), await allAnswers(fresh.session, everything));
		},
	);
	await fc.assert(property, {seed: 1, numRuns: 300, includeErrorInReport: true});
});
