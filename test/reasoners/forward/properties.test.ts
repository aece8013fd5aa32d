import test from 'ava';
import fc from 'fast-check';
import {allAnswers, openSession} from '../../helpers.js';

const LEVELS = ['base', 'low', 'mid', 'top'];

/** Each level can be read through every kind of backward rule. */
const readersOf = name => `
	:- dynamic ${name}/2.
	:- table tabled_${name}/2.
	via_${name}(X, Y) :- ${name}(X, Y).
	tabled_${name}(X, Y) :- ${name}(X, Y).
	tabled_${name}(X, Y) :- tabled_${name}(X, Z), ${name}(Z, Y).
	twice_${name}(X, Y) :- between(0, 2, X), between(0, 2, Y), \\+ lacks_${name}(X, Y).
	lacks_${name}(X, Y) :- \\+ ${name}(X, Y).
	likely_${name}(X, Y) cf 0.5 :- ${name}(X, Y).
	likely_${name}(X, Y) cf 0.4 :- base(Y, X).
	grade_${name}(X, 1) :- ${name}(X, _), !.
	grade_${name}(_, 0).
`;
const PRELUDE = `:- use_module(library(expert)).\n${LEVELS.map(readersOf).join('')}`;
const ARGUMENTS = fc.constantFrom('X, Y', 'Y, X', 'X, X', 'X, _', '_, Y', 'Y, 1');
const READERS = fc.constantFrom('', '', '', 'via_', 'tabled_', 'twice_', 'likely_');

/** A rule reads any level up to its own, and negates or counts those up to `reach` from its own. */
const ruleWith = reach =>
	fc.integer({min: 1, max: 3}).chain(level => {
		const name = top => fc.nat(top).map(at => LEVELS[at]);
		const goal = (top, args = ARGUMENTS) =>
			fc.tuple(READERS, name(top), args).map(([by, name, args]) => `${by}${name}(${args})`);
		const [any, lower] = [goal(level), goal(level + reach)];
		const extra = fc.oneof(
			any,
			lower.map(goal => `\\+ ${goal}`),
			lower.map(goal => `\\+ (${goal}, base(Y, Z), Z > X)`),
			fc.tuple(any, any).map(([either, or]) => `(${either} ; ${or})`),
			fc.tuple(name(level + reach), name(level)).map(([cut, late]) => `grade_${cut}(X, G), ${late}(G, Y)`),
			name(level + reach).map(name => `aggregate_all(count, ${name}(X, _), N), N mod 2 =:= 0`),
			name(level + reach).map(name => `likely_${name}(X, Y) cf C, C < 0.6`),
			fc.constantFrom('X < Y', 'X =\\= Y', '(X < 2 ; Y > 0)'),
		);
		const start = fc.oneof(
			goal(level, fc.constant('X, Y')),
			fc.tuple(name(level), name(level)).map(([a, b]) => `${a}(X, W), ${b}(W, Y)`),
		);
		return fc
			.tuple(fc.nat(1), start, fc.array(extra, {maxLength: 2}), fc.constantFrom('X, Y', 'Y, X'), fc.boolean())
			.map(
				([priority, first, rest, args, acts]) =>
					`r priority ${priority} :: ${[first, ...rest].join(', ')} ==> ${LEVELS[level]}(${args})${acts ? ', {nb_setval(last, X)}' : ''}.`,
			);
	});

const update = fc.record({
	adds: fc.constantFrom(true, true, false),
	fact: fc
		.tuple(fc.constantFrom('base', 'base', 'base', 'low', 'mid'), fc.nat(2), fc.nat(2))
		.map(([name, x, y]) => `${name}(${x}, ${y})`),
	manner: fc.constantFrom('told', 'told', 'told', 'asserted', 'undone'),
	then: fc.constantFrom('true', 'forward', 'forward', 'ignore(step)'),
});

const orDefeat = goal => `catch((${goal}), error(self_defeat(_, _), _), L = defeated)`;
const FACTS = `findall(_F, (member(_N, [${LEVELS}]), _F =.. [_N, _, _], call(_F)), _L), msort(_L, L)`;
const CERTAINTIES = 'findall(_X-_Y-_C, likely_mid(_X, _Y) cf _C, _Cs), msort(_Cs, Cs)';
const OUTCOME = orDefeat(`forward, ${FACTS}, ${CERTAINTIES}`);

/** The outcomes after the updates, and of a new session with the facts that they leave. */
async function outcomes(rules, updates) {
	const text = PRELUDE + rules.join('\n');
	const [running, fresh] = [await openSession(text), await openSession(text, {record: false})];
	const given = new Set();
	for (const {adds, fact, manner, then} of updates) {
		const told = `${adds ? 'add_fact' : 'remove_fact'}(${fact})`;
		const isDirect = manner === 'asserted' && adds !== given.has(fact);
		const change = isDirect ? `${adds ? 'assertz' : 'retract'}(${fact})` : told;
		const goal = `${change}, ${orDefeat(then)}`;
		await allAnswers(running.session, manner === 'undone' ? `\\+ transaction((${goal}, fail))` : `once((${goal}))`);
		if (manner !== 'undone') given[adds ? 'add' : 'delete'](fact);
	}

	await allAnswers(fresh.session, `maplist(assertz, [${[...given]}])`);
	return [await allAnswers(running.session, OUTCOME), await allAnswers(fresh.session, OUTCOME)];
}

const agrees = test.macro(async (t, reach) => {
	const rules = fc.array(ruleWith(reach), {minLength: 2, maxLength: 6});
	const property = fc.asyncProperty(rules, fc.array(update, {minLength: 4, maxLength: 16}), async (rules, updates) => {
		const [running, fresh] = await outcomes(rules, updates);
		if (running.join() !== fresh.join()) throw new Error(`${running} is not ${fresh}`);
		if (reach < 0 && fresh.join().includes('defeated')) throw new Error('A stratified program was refused');
	});
	await t.notThrowsAsync(fc.assert(property, {seed: 1, numRuns: 100, includeErrorInReport: true}));
});

test('after any updates, the conclusions of stratified rules are those of a run from scratch', agrees, -1);
test('so are those of rules that negate and count their own conclusions', agrees, 0);
