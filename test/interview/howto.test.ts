import test from 'ava';
import fc from 'fast-check';
import {allAnswers, openSession, withProgram} from '../helpers.js';

const RENT = `
	:- use_module(library(expert)).
	:- askable(rent(R), "Rent?", number(R, 400, 5000)).
	:- askable(pay(P), "Pay?", number(P, 0, 20000)).
	:- askable(town(T), "Town?", text(T)).
	:- askable(has(S), "Which?", any_of(S, [cough, fever, rash])).
	:- askable(damp, "Damp?").
	:- table band/1.
	affordable :- rent(R), pay(P), P > 0, 100 * R / P =< 35.
	band(B) :- pay(P), B is P // 1000.
	zone(madrid, a). zone(bilbao, b).
	northern :- town(T), zone(T, b).
	flu :- has(cough), has(fever), \\+ has(rash).
	entitled :- rent(R), banded(flat(R)).
	banded(flat(650)).
	mould cf 0.5 :- damp.
	damp ==> alarm.
`;
const given = (...input) => withProgram(RENT, {input});
const HOWTO = goal => `ignore((${goal})), howto((${goal}), C, [])`;
test(given('1000', '2000').answers, HOWTO('affordable'), ['C = [answer(rent(_),700)]', 'C = [answer(pay(_),2857.15)]']);
test(given('1000', '2000').answers, `unchangeable(pay(_)), ${HOWTO('affordable')}`, ['C = [answer(rent(_),700)]']);
test(given('2000').answers, HOWTO('band(7)'), ['C = [answer(pay(_),7000)]']);
test(given('1000').answers, HOWTO('entitled'), ['C = [answer(rent(_),650)]']);
test(given('Madrid').answers, HOWTO('northern'), ['C = [answer(town(_),"bilbao")]']);
test(given('cough, rash').answers, HOWTO('flu'), ['C = [answer(has(_),[cough,fever])]']);
test(given('yes 0.3').answers, HOWTO('mould'), ['C = [answer(damp,yes)]']);
test(given().answers, 'howto(mould, C, A)', ['C = [], A = [answer(damp,yes)]']);
test(given().answers, 'howto(band(99), _, _)', []);
test(given().raises, 'howto(alarm)', 'permission_error(explore,goal,alarm)');
test(given('unknown').answers, 'is_unknown(pay(_))', ['true']);
test(given('3').answers, 'is_unknown(pay(3))', []);

const SERVICE = `
	:- askable(left(D), "Left?", date(D)).
	:- askable(staff(N), "Staff?", integer(N, 1, 500)).
	:- askable(away(Most, N), "Away?", integer(N, 0, Most)).
	vested :- left(D), years_between(date(2020, 3, 15), D, Years), Years >= 2.
	large :- staff(N), N / 3 > 16.5.
	closed(Least) :- away(8, N), N >= Least.
`;
const told = (...input) => withProgram(SERVICE, {input});
test(told('2021-01-01').answers, HOWTO('vested'), ['C = [answer(left(_),date(2022,3,15))]']);
test(told('7').answers, HOWTO('large'), ['C = [answer(staff(_),50)]']);
test(told('1').answers, HOWTO('closed(8)'), ['C = [answer(away(8,_),8)]']);
test(told('1').answers, HOWTO('closed(9)'), []);

const QUARTERS = Array.from({length: 13}, (_, index) => index / 4);
const DOMAINS = {a: [true, false], b: [true, false], c: ['red', 'green', 'blue'], m: QUARTERS, n: QUARTERS};
const NAMES = Object.keys(DOMAINS);
const QUESTIONS = `
	:- style_check(-singleton).
	:- askable(a, "a").
	:- askable(b, "b").
	:- askable(c(C), "c", one_of(C, [red, green, blue])).
	:- askable(m(M), "m", number(M, 0, 3)).
	:- askable(n(N), "n", number(N, 0, 3)).
`;
const ORDERS = {'<': (x, y) => x < y, '>=': (x, y) => x >= y, '=:=': (x, y) => x === y};

/** A condition is its text, and its truth for some replies. An unknown reply is `undefined`. */
const order = fc.constantFrom(...Object.keys(ORDERS));
const simple = fc.oneof(
	fc.constantFrom('a', 'b').map(name => ({text: name, holds: replies => replies[name] === true})),
	fc.constantFrom(...DOMAINS.c).map(colour => ({text: `c(${colour})`, holds: ({c}) => c === colour})),
	fc.tuple(fc.constantFrom('m', 'n'), order, fc.nat(3)).map(([name, is, limit]) => ({
		text: `${name}(X), X ${is} ${limit}`,
		holds: replies => ORDERS[is](replies[name], limit),
	})),
	fc
		.tuple(order, fc.nat(6))
		.map(([is, limit]) => ({text: `m(X), n(Y), X + Y ${is} ${limit}`, holds: ({m, n}) => ORDERS[is](m + n, limit)})),
);
const rule = fc.tuple(
	fc.array(fc.tuple(simple, fc.constantFrom(true, true, false)), {minLength: 1, maxLength: 3}),
	fc.constantFrom('', '', ', !, fail'),
);
const rules = fc.array(rule, {minLength: 1, maxLength: 3});

function programOf(rules) {
	const helpers = rules.flatMap(([premises], index) => premises.map(([{text}], at) => `p${index}${at} :- ${text}.`));
	const clauses = rules.map(
		([premises, ending], index) =>
			`goal :- ${premises.map(([, isWanted], at) => `${isWanted ? '' : '\\+ '}p${index}${at}`).join(', ')}${ending}.`,
	);
	return QUESTIONS + [...helpers, ...clauses].join('\n');
}

function holds(rules, replies) {
	const first = rules.find(([premises]) =>
		premises.every(([condition, isWanted]) => condition.holds(replies) === isWanted),
	);
	return first?.[1] === '';
}

const everyCase = NAMES.reduce(
	(cases, name) => cases.flatMap(replies => DOMAINS[name].map(value => ({...replies, [name]: value}))),
	[{}],
);
const someReplies = fc.record(
	{a: fc.boolean(), b: fc.boolean(), c: fc.constantFrom(...DOMAINS.c), m: fc.nat(3), n: fc.nat(3)},
	{requiredKeys: []},
);
const typed = value => ({true: 'yes', false: 'no', undefined: 'unknown'})[String(value)] ?? String(value);

async function sessionWith(rules, replies) {
	const {session} = await openSession(programOf(rules), {input: Object.values(replies).map(typed)});
	for (const name of Object.keys(replies))
		await allAnswers(session, `ignore(${name}${'ab'.includes(name) ? '' : '(_)'})`);
	return session;
}

const repliesIn = answers =>
	Object.fromEntries(
		answers.map(({args: [question, reply]}) => [question.functor ?? question, {yes: true, no: false}[reply] ?? reply]),
	);

test('the suggestions of howto work, are the smallest, and are missing only when there is none', async t => {
	const property = fc.asyncProperty(rules, someReplies, async (rules, replies) => {
		const changesOf = other => Object.keys(replies).filter(name => other[name] !== replies[name]);
		const working = everyCase.filter(other => holds(rules, other));
		const sets = [...new Set(working.map(other => changesOf(other).join('')))];
		const least = sets.filter(
			set => !sets.some(other => other !== set && [...other].every(name => set.includes(name))),
		);
		const session = await sessionWith(rules, replies);
		const found = await allAnswers(session, 'howto(goal, Changed, Added)', answer => answer.values());
		const suggested = found.map(({Changed, Added}) => ({...replies, ...repliesIn(Changed), ...repliesIn(Added)}));
		const changes = suggested.map(other => changesOf(other).join(''));
		t.true(suggested.every(other => holds(rules, other)));
		t.deepEqual(changes.toSorted(), least.toSorted());
		t.deepEqual(
			changes,
			changes.toSorted((x, y) => x.length - y.length),
		);
		for (const [index, name] of changes.entries()) {
			if (name !== 'm' && name !== 'n') continue;
			const gap = other => Math.abs(other[name] - replies[name]);
			const nearest = Math.min(...working.filter(other => changesOf(other).join('') === name).map(gap));
			// Past a limit that is not itself allowed, the suggestion is the next whole number.
			t.true(gap(suggested[index]) <= Math.ceil(nearest));
		}
	});
	await fc.assert(property, {seed: 1, numRuns: 100});
});

test('an unknown reply is named exactly when another would change the outcome', async t => {
	const property = fc.asyncProperty(rules, someReplies, fc.constantFrom(...NAMES), async (rules, known, name) => {
		const replies = {a: true, b: false, c: 'red', m: 1, n: 2, ...known, [name]: undefined};
		const query = (await sessionWith(rules, replies)).query('goal');
		const {unknown} = (await query.next()) ?? query;
		const matters = DOMAINS[name].some(value => holds(rules, {...replies, [name]: value}) !== holds(rules, replies));
		t.deepEqual(
			unknown.map(({question}) => question),
			matters ? [name] : [],
		);
	});
	await fc.assert(property, {seed: 1, numRuns: 100});
});
