import test from 'ava';
import {allAnswers, openSession, withProgram} from '../helpers.js';

const TOWN = ':- askable(town(T), "Town?", text(T)).\n';
const PAID = ':- askable(paid(N), "Paid?", number(N)).\n';

const reads = question =>
	test.macro({
		title: (_, typed, rules, value) => `${typed} is ${value} given ${rules || 'nothing'}`,
		async exec(t, typed, rules, value) {
			const {session} = await openSession(`${TOWN}${PAID}${rules}`, {input: [typed]});
			t.is(session.errors, 0);
			t.deepEqual(await allAnswers(session, `${question}(X)`), [`X = ${value}`]);
		},
	});
const text = reads('town');
const number = reads('paid');

for (const rules of [
	'p :- town(leon).',
	'p :- town(T), T \\= leon.',
	'p :- town(T), U = T, leon == U.',
	'p :- town(T), zone(T, _). zone(leon, a).',
	'p :- town(T), member(T, [lugo, leon]).',
	'p :- towns(L), town(T), memberchk(T-_, L). towns([lugo-1, leon-2]).',
	'home(at(T)) :- town(T). p :- home(at(leon)).',
	'p :- town(T), in(T, [lugo, leon]). in(X, [X|_]). in(X, [_|L]) :- in(X, L).',
	'p :- findall(T, town(T), L), maplist(big, L). big(leon).',
	'p :- town(T), assertz(home(T)). q :- home(leon). :- dynamic home/1.',
	'p :- needs(G), call(G). needs(town(leon)).',
	'p :- town(T), office(T). :- askable(office(O), "Office?", one_of(O, [leon, lugo])).',
	':- use_module(library(expert)). town(T) ==> home(T). home(leon) ==> near.',
])
	test(text, 'León', rules, 'leon');

for (const rules of [
	'',
	'colour(rose).',
	'p :- town(T), show(T), show(rose). show(X) :- write(X).',
	'p :- town(T), is_a(town, T). is_a(colour, rose).',
	'label(T) :- town(T). label(rose). p :- label(X), write(X).',
	"p :- town(rose). q :- town('Rose').",
])
	test(text, 'Rose', rules, "'Rose'");

test(text, 'LEON', 'p :- town("León").', '"León"');
test(text, 'LEÓN', 'p :- town(leon) ; town(león).', 'león');
test(text, '08001', 'p :- town(8001).', '8001');
test(text, '28002', 'p :- town(28001).', "'28002'");

test(number, '500.00', '', '500');
test(number, '-0.0', '', '0');
test(number, '1.5e3', '', '1500');
test(number, '2.50', '', '2.5');
test(number, '9007199254740993.0', '', '9007199254740993');
test(number, '500', 'p :- paid(500.0). q :- paid(N), N >= 500.0.', '500');
test(number, '500', 'p :- paid(N), price(N). price(500.0).', '500.0');

const paid = withProgram(PAID, {input: ['500.00']});
test(paid.answers, 'paid(500), paid(500.0), \\+ paid(500.5)', ['true']);
test(paid.answers, '\\+ paid(500.0)', []);
test(paid.answers, 'paid(500.0), paid(N), N \\= 500.0', []);

const spain = withProgram(TOWN, {input: ['Spain']});
test(spain.answers, 'town(T), town(spain)', ['T = spain']);
test(spain.answers, 'town(T), T \\= spain', []);

const twice = withProgram(`${TOWN}:- askable(work(T), "Work?", text(T)).`, {input: ['Lugo', 'LUGO']});
test(twice.answers, 'town(T), work(U), T == U', ["T = 'Lugo', U = 'Lugo'"]);

test('the order of premises and of queries never changes the value of a reply', async t => {
	let seed = 7;
	const pick = items => items[(seed = (seed * 48_271) % 2_147_483_647) % items.length];
	const shuffled = items => {
		const left = [...items];
		return items.map(() => left.splice(pick([...left.keys()]), 1)[0]);
	};

	const constant = () => pick(['leon', 'león', "'León'", '"Leon"', 'lugo', '24', '24.0', "'24'"]);
	const premises = [
		() => `town(${constant()})`,
		() => `\\+ town(${constant()})`,
		name => `(town(${name}), ${name} \\= ${constant()})`,
		name => `(town(${name}), member(${name}, [${constant()}, ${constant()}]))`,
		name => `(${shuffled([`town(${name})`, `zone(${name})`]).join(', ')})`,
	];
	for (let round = 0; round < 40; round++) {
		const typed = pick(['León', 'LEON', 'leon', '24', '024']);
		const facts = `zone(${constant()}). zone(${constant()}).`;
		const bodies = [0, 1, 2].map(() => ['A', 'B'].map(name => pick(premises)(name)));
		const outcome = async () => {
			const rules = shuffled(bodies.map((body, index) => `p(${index}) :- ${shuffled(body).join(', ')}.`));
			const {session} = await openSession(`${TOWN}${facts} ${rules.join(' ')}`, {input: [typed]});
			const found = {};
			for (const goal of shuffled(['town(T)', 'p(0)', 'p(1)', 'p(2)'])) found[goal] = await allAnswers(session, goal);
			return found;
		};

		t.deepEqual(await outcome(), await outcome(), `${typed}: ${facts} ${bodies.join('; ')}`);
	}
});
