/** What the type and the size of a column do to its values, in memory and stored. */
import test from 'ava';
import {allAnswers, openSession} from '../helpers.js';
import {onBoth, sorted} from '../storage/database/back-ends.js';

const PRICES = `
:- relation(price(item:text, euros:real)).
:- relation(coin(euros:integer)).
price(tea, 1). price(jam, 2.5). coin(1). coin(2).
:- table cheap/1, exact/1, costs/2, relayed/1, dear/1.
cheap(I) :- price(I, 1).
exact(I) :- coin(N), price(I, N).
costs(I, P) :- price(I, P).
relayed(I) :- costs(I, 1).
dear(I) :- price(I, _), \\+ price(I, 1).
hot(I) :- price(I, 1).
`;

async function findsFloats(t, session): Promise<void> {
	for (const goal of [
		'price(I, 1)',
		'price(I, 1.0)',
		'clause(price(I, 1), true)',
		'cheap(I)',
		'exact(I)',
		'costs(I, 1)',
		'relayed(I)',
		'dear(jam), \\+ dear(tea), I = tea',
		'forall(between(1, 300, _), hot(tea)), hot(I)',
		'aggregate_all(count, price(_, 1), 1), I = tea',
		'retract(price(I, 1)), assertz(price(I, 3)), retractall(price(_, 3)), \\+ price(I, _)',
	])
		t.deepEqual(await sorted(session, goal), ['I = tea'], goal);
}

test('an integer finds its float in a column of reals', async t => findsFloats(t, (await openSession(PRICES)).session));
onBoth('an integer finds its float in a column of reals', async (t, {open}) =>
	findsFloats(t, (await open(PRICES)).session),
);

test('so it does in the condition of a forward rule', async t => {
	const {session} = await openSession(`:- use_module(library(expert)).\n${PRICES}\nprice(I, 1) ==> bargain(I).`);
	t.deepEqual(await allAnswers(session, 'forward, assertz(price(bun, 1)), forward, setof(_I, bargain(_I), Is)'), [
		'Is = [bun,tea]',
	]);
});

const SIZES = 'RELATIONS_DEF RELATION Gate (code : string : 3; n : integer : 2; width : real : 4 : 1; note : string)';

async function warnsOfSizes(t, {session, screen}): Promise<void> {
	await allAnswers(session, 'assertz(gate(lhr, -99, 123.4, anything)), assertz(gate(heathrow, 100, 1234.5, x))');
	t.deepEqual(await allAnswers(session, 'gate(C, 100, _, _)'), ['C = heathrow']);
	t.deepEqual(
		screen.diagnostics.map(({message}) => message),
		[
			'The attribute code of gate has size 3, and is given a value of 8 characters.',
			'The attribute n of gate has size 2, and is given a value of 3 digits.',
			'The attribute width of gate has size 4, and is given a value of 5 digits.',
		],
	);
}

test('a value longer than its attribute is stored with a warning', async t =>
	warnsOfSizes(t, await openSession(SIZES, {file: 'test.rules'})));
onBoth('a value longer than its attribute is stored with a warning', async (t, {open}) =>
	warnsOfSizes(t, await open(SIZES, 'test.rules')),
);
