import test from 'ava';
import {createSession, PorqueError} from '../../source/index.js';

async function all(answers) {
	const bindings = [];
	for await (const answer of answers) bindings.push(answer.bindings);
	return bindings;
}

async function sessionWith(program, options = {}) {
	const session = await createSession(options);
	await session.consultText(program, {name: 'program'});
	return session;
}

const roundTrips = test.macro({
	async exec(t, value, written) {
		const session = await createSession();
		const [{Y, Text}] = await all(session.query('Y = X, format(atom(Text), "~q", [X])', {values: {X: value}}));
		t.deepEqual([Y, Text], [value, written]);
	},
	title: (_, __, written) => `the value ${written}`,
});

test(roundTrips, 'a), halt, b(', "'a), halt, b('");
test(roundTrips, [1, 2.5, []], '[1,2.5,[]]');
test(roundTrips, 2n ** 70n, '1180591620717411303424');
test(roundTrips, {functor: '__proto__', args: ['x']}, "'__proto__'(x)");

test('values may be deep, but not cyclic or of other types', async t => {
	const session = await createSession();
	let deep = [];
	for (let depth = 0; depth < 100_000; depth++) deep = [deep];
	t.is((await all(session.query('Y = _X', {values: {_X: deep}}))).length, 1);
	const cyclic = [];
	cyclic.push(cyclic);
	for (const X of [cyclic, new Date(), undefined])
		await t.throwsAsync(all(session.query('X = X', {values: {X}})), {instanceOf: TypeError});
});

test('a proof can be read after the query has ended', async t => {
	const session = await sessionWith('p(1).\np(2).\nq(X) :- p(X).');
	const answers = [];
	for await (const answer of session.query('q(X)')) answers.push(answer);
	await all(session.query('true'));
	const premises = [{goal: 'p(1)', by: 'fact', source: 'program:1', premises: []}];
	t.deepEqual(answers[0].proof, [{goal: 'q(1)', by: 'rule', source: 'program:3', premises}]);
});

test('errors in loading reject, and the rest loads', async t => {
	const heard = [];
	const session = await createSession({onDiagnostic: ({severity}) => heard.push(severity)});
	const error = await t.throwsAsync(session.consultText('p(1).\np(2 3).\nq(X).', {name: 'a'}), {
		instanceOf: PorqueError,
	});
	t.like(error.place, {file: 'a', line: 2});
	t.deepEqual(heard, ['error', 'warning']);
	t.is(error.diagnostics.length, 2);
	t.deepEqual(await all(session.query('p(X)')), [{X: 1}]);
	await t.throwsAsync(session.consult('nowhere.pl'), {instanceOf: PorqueError, message: /nowhere/});
});

const rejects = test.macro({
	async exec(t, query, message, options = {}) {
		const session = await sessionWith(':- askable(fever, "Fever?").', options);
		await t.throwsAsync(all(session.query(query)), {instanceOf: PorqueError, message});
		t.deepEqual(await all(session.query('true')), [{}]);
	},
	title: (_, query, message) => `${query} rejects with ${message}`,
});

test(rejects, 'foo(', /^\S+:1:\d+: /);
test(rejects, 'throw(oops)', /oops/);
test(rejects, 'halt(3)', /halt\(3\)/);
test(rejects, 'repeat, fail', /time limit/, {timeout: 0.01});
test(rejects, 'fever', /no ask function/);
test(rejects, 'fever', /do not fit/, {ask: () => 'perhaps not'});
test(rejects, 'fever', /must return/, {ask() {}});

const replies = test.macro({
	async exec(t, expected, reply, answers) {
		const session = await sessionWith(`:- askable(p(X), "What?"${expected}).`, {ask: async () => reply});
		t.deepEqual(await all(session.query(expected ? 'p(X)' : 'p(a)')), answers);
	},
	title: (_, expected, reply) => `the reply ${JSON.stringify(reply)}${expected}`,
});

test(replies, '', true, [{}]);
test(replies, '', false, []);
test(replies, ', number(X, 0, 9)', 7, [{X: 7}]);
test(replies, ', one_of(X, [a, b])', 'b', [{X: 'b'}]);
test(replies, ', any_of(X, [a, b, c])', ['a', 'c'], [{X: 'a'}, {X: 'c'}]);
test(replies, ', any_of(X, [a, b, c])', [], []);

test('output reaches its function', async t => {
	const written = {output: '', error: ''};
	const session = await createSession({output: (text, channel) => (written[channel] += text)});
	await all(session.query('write(a), write(user_error, b), nl'));
	t.deepEqual(written, {output: 'a\n', error: 'b'});
});

const defines = test.macro(async (t, predicate, query, answers) => {
	const session = await createSession();
	session.define('p/2', predicate);
	t.deepEqual(await all(session.query(query)), answers);
});

function* upTo(last) {
	for (let number = 1; number <= last; number++) yield [last, number];
}

async function* slowlyUpTo(last) {
	yield* upTo(last);
}

async function* failing() {
	yield false;
	throw new RangeError('bad');
}

const CAUGHT = 'catch(p(_, _), error(javascript_error(Name, _), _), true)';
test('a test', defines, (a, b) => a < b, 'member(X, [1, 5]), p(X, 3)', [{X: 1}]);
test('a function', defines, a => [undefined, a * 2], 'p(2, X), \\+ p(2, 5)', [{X: 4}]);
test('an asynchronous function', defines, async a => [a, [a]], 'p(x, X)', [{X: ['x']}]);
test('a generator', defines, upTo, 'p(2, X)', [{X: 1}, {X: 2}]);
test('an asynchronous generator', defines, slowlyUpTo, 'findall(_X, p(3, _X), L), p(3, 3)', [{L: [1, 2, 3]}]);
test('an exception', defines, () => JSON.parse('{'), CAUGHT, [{Name: 'SyntaxError'}]);
test('an exception in a generator', defines, failing, CAUGHT, [{Name: 'RangeError'}]);
test('an outcome of the wrong type', defines, () => 4, CAUGHT, [{Name: 'TypeError'}]);

test('a cut and a break both finish a generator', async t => {
	const session = await createSession();
	let finished = 0;
	session.define('endless/0', function* () {
		try {
			for (;;) yield true;
		} finally {
			finished++;
		}
	});
	await all(session.query('endless, !'));
	for await (const _ of session.query('endless')) break;
	t.is(finished, 2);
});

test('define refuses a bad name and a standard predicate', async t => {
	const session = await createSession();
	t.throws(() => session.define('p', () => true), {instanceOf: TypeError});
	t.throws(() => session.define('atom/1', () => true), {instanceOf: PorqueError});
});

test('a nested query is refused, and the outer one goes on', async t => {
	const session = await createSession();
	session.define('nest/0', async () => void (await all(session.query('true'))));
	await t.throwsAsync(all(session.query('nest')), {message: /busy/});
	const outer = session.query('member(X, [1, 2])');
	await outer.next();
	await t.throwsAsync(all(session.query('true')), {message: /busy/});
	t.deepEqual(await all(outer), [{X: 2}]);
});

test('a signal stops a query and frees the session at once', async t => {
	const controller = new AbortController();
	const session = await createSession();
	const begun = new Promise(resolve => session.define('begin/0', () => resolve()));
	const stopped = t.throwsAsync(all(session.query('begin, repeat, fail', controller)), {message: 'enough'});
	await begun;
	controller.abort(new Error('enough'));
	t.deepEqual(await all(session.query('X = 1')), [{X: 1}]);
	await stopped;
});

test('close stops a query that waits, even from inside it', async t => {
	const session = await createSession();
	session.define('leave/0', async () => session.close());
	await t.throwsAsync(all(session.query('leave, repeat, fail')), {message: /closed/});
	await t.throwsAsync(session.consultText('p.'), {message: /closed/});
});

test('sessions share nothing', async t => {
	await sessionWith('p.');
	const other = await createSession();
	t.deepEqual(await all(other.query('current_predicate(p/0)')), []);
});

test('an interview in Spanish can go back', async t => {
	const replies = ['sí', 'atrás', 'no', true];
	const asked = [];
	const ask = ({text, language}) => (asked.push(`${text} ${language}`), replies.shift());
	const session = await createSession({language: 'es', ask});
	await session.consultText(':- askable(a, "A"). :- askable(b, "B").');
	const answers = [];
	for await (const {bindings} of session.query('(a -> X = 1 ; X = 2), b')) answers.push(bindings);
	t.deepEqual(answers, [{X: 2}]);
	t.deepEqual(asked, ['A es', 'B es', 'A es', 'B es']);
});

const showsEarlier = test.macro(async (t, query, replies, expected) => {
	const asked = [];
	const ask = ({text, earlier}) => (asked.push(earlier ? `${text} ${earlier}` : text), replies.shift());
	const program = ':- askable(a(T), "A", text(T)). :- askable(b, "B"). :- askable(c, "C").';
	const session = await sessionWith(program, {ask});
	t.deepEqual(await all(session.query(query)), [{T: 'x'}]);
	t.deepEqual(asked, expected);
});

const THERE_AND_BACK = ['A', 'B', 'C', 'B yes 0.6', 'A x', 'B yes 0.6', 'C'];

test(
	'an empty reply keeps the earlier one',
	showsEarlier,
	'a(T), b, c',
	['x', 'yes 0.6', 'back', 'back', '', '', true],
	THERE_AND_BACK,
);
test(
	'earlier replies outlive a replayed forget',
	showsEarlier,
	'forget, a(T), b, c',
	['x', 'yes 0.6', 'back', 'back', '', '', true],
	THERE_AND_BACK,
);
test(
	'forget leaves no earlier reply',
	showsEarlier,
	'a(_), b, forget, a(T)',
	['y', 'back', '', true, 'x'],
	['A', 'B', 'A y', 'B', 'A'],
);
