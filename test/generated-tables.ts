import fc from 'fast-check';

/** The tabled predicates come in two levels above the facts `e/2`. A rule calls any up to its own, and tests lower ones. */
const LEVELS = [['e'], ['p', 'q'], ['r', 's']];
const DOMAIN = [0, 1, 2, 3];

const PRELUDE = `
:- table p/2, q/2, r/2, s/2, near(_, _, min), far(_, _, max), load(_, sum).
:- dynamic e/2, p/2, q/2, r/2, s/2.
first(X, Y) :- e(X, Z), !, Y = Z.
target(X, Y) :- e(X, Y).
via(Goal) :- call(Goal).
near(X, Y, 1) :- p(X, Y).
near(X, Y, N) :- near(X, Z, A), near(Z, Y, B), N is A + B.
far(X, Y, 1) :- e(X, Y), X < Y.
far(X, Y, N) :- far(X, Z, A), e(Z, Y), Z < Y, N is A + 1.
load(X, Y) :- e(X, Y).
`;

const values = (rows, from) => rows.filter(([x]) => x === from).map(([, y]) => y);
const has = (rows, x, y) => values(rows, x).includes(y);
const sum = numbers => numbers.reduce((a, b) => a + b, 0);
const isWithinTwo = (rows, x, y) => has(rows, x, y) || values(rows, x).some(z => has(rows, z, y));
const longest = (rows, x, y) =>
	Math.max(
		-Infinity,
		...values(rows, x)
			.filter(z => z > x)
			.map(z => (z === y ? 1 : 1 + longest(rows, z, y))),
	);

/** Ways to write a positive premise that mean the same, and that the engines treat differently. */
const CALLS = [
	goal => goal,
	goal => goal,
	goal => `via(${goal})`,
	goal => `catch(${goal}, none, fail)`,
	goal => `(${goal} ; ${goal})`,
];

/** Premises on two bound arguments: their text, and when they hold. `low` is a relation of a lower level. */
const TESTS = [
	[(low, a) => `\\+ ${low}(${a}, _)`, (low, a) => values(low, a).length === 0],
	[(low, a, b) => `tnot(${low}(${a}, ${b}))`, (low, a, b) => !has(low, a, b)],
	[(low, a, b) => `(${low}(${a}, ${b}) -> ${a} < ${b} ; true)`, (low, a, b) => !has(low, a, b) || a < b],
	[(low, a, b) => `(${low}(${a}, ${b}) ; ${a} > ${b})`, (low, a, b) => has(low, a, b) || a > b],
	[(low, a, b) => `forall(${low}(${a}, W), W >= ${b})`, (low, a, b) => values(low, a).every(w => w >= b)],
	[(low, a) => `once(${low}(${a}, _))`, (low, a) => values(low, a).length > 0],
	[(low, a, b) => `aggregate_all(count, ${low}(${a}, _), ${b})`, (low, a, b) => values(low, a).length === b],
	[(_, a, b) => `aggregate_all(sum(W), target(${a}, W), S), S > ${b}`, (_, a, b, {e}) => sum(values(e, a)) > b],
	[(_, a, b) => `first(${a}, ${b})`, (_, a, b, {e}) => values(e, a)[0] === b],
	[(_, a, b) => `load(${a}, S), S > ${b}`, (_, a, b, {e}) => sum(values(e, a)) > b],
	[(_, a, b) => `far(${a}, ${b}, 1)`, (_, a, b, {e}) => longest(e, a, b) === 1],
	[(_, a, b) => `near(${a}, ${b}, N), N =< 2`, (_, a, b, {p}) => isWithinTwo(p, a, b)],
];

const pairOf = item => fc.tuple(item, item);
const variables = pairOf(fc.constantFrom('X', 'Y', 'Z'));
const nameUpTo = level => fc.constantFrom(...LEVELS.slice(0, level + 1).flat(), 'e');
const rule = fc.constantFrom(1, 2).chain(level =>
	fc.record({
		head: fc.constantFrom(...LEVELS[level]),
		calls: fc.constantFrom(
			[['X', 'Y']],
			[['Y', 'X']],
			[
				['X', 'Z'],
				['Z', 'Y'],
			],
			[
				['Z', 'Y'],
				['X', 'Z'],
			],
		),
		names: pairOf(nameUpTo(level)),
		ways: pairOf(fc.constantFrom(...CALLS)),
		// The last test reads p/2.
		tests: fc.array(
			fc.tuple(fc.constantFrom(...TESTS.slice(0, level === 1 ? -1 : undefined)), nameUpTo(level - 1), variables),
			{maxLength: 1},
		),
	}),
);

const testsOf = ({calls, tests}) =>
	tests.map(([test, low, args]) => [test, low, args.map(arg => (calls.flat().includes(arg) ? arg : 'X'))]);

function clauseOf(each) {
	const calls = each.calls.map((args, index) => each.ways[index](`${each.names[index]}(${args})`));
	return `${each.head}(X, Y) :- ${[...calls, ...testsOf(each).map(([[text], low, args]) => text(low, ...args))].join(', ')}.`;
}

function naively(facts, rules) {
	const model = {e: facts, p: [], q: [], r: [], s: []};
	const assignments = DOMAIN.flatMap(X => DOMAIN.flatMap(Y => DOMAIN.map(Z => ({X, Y, Z}))));
	const holds = (each, at) =>
		each.calls.every(([a, b], index) => has(model[each.names[index]], at[a], at[b])) &&
		testsOf(each).every(([[, test], low, [a, b]]) => test(model[low], at[a], at[b], model));
	for (const level of LEVELS) {
		for (let hasGrown = true; hasGrown;) {
			hasGrown = false;
			for (const each of rules.filter(({head}) => level.includes(head))) {
				for (const at of assignments) {
					if (has(model[each.head], at.X, at.Y) || !holds(each, at)) continue;
					model[each.head].push([at.X, at.Y]);
					hasGrown = true;
				}
			}
		}
	}

	return model;
}

const fact = pairOf(fc.constantFrom(...DOMAIN));
const query = fc.tuple(fc.constantFrom('p', 'q', 'r', 's'), pairOf(fc.constantFrom('_', '_', '_', ...DOMAIN)));
const step = fc.tuple(fc.constantFrom('keep', 'keep', 'assertz', 'retractall'), fact, query);

/** Programs, each with updates and queries in turn, and the instances that a naive evaluator finds for each query. */
export const tabledPrograms = fc
	.tuple(
		fc.array(fact, {minLength: 4, maxLength: 8}),
		fc.array(rule, {minLength: 5, maxLength: 10}),
		fc.array(step, {minLength: 8}),
	)
	.map(([stated, rules, steps]) => {
		let facts = stated;
		const queries = steps.map(([change, row, [name, args]]) => {
			if (change === 'assertz') facts = [...facts, row];
			if (change === 'retractall') facts = facts.filter(other => !has([row], ...other));
			const rows = naively(facts, rules)[name].filter(each =>
				args.every((arg, index) => arg === '_' || arg === each[index]),
			);
			return {
				update: change === 'keep' ? 'true' : `${change}(e(${row}))`,
				goal: `${name}(${args})`,
				instances: rows.map(each => `${name}(${each})`).sort(),
			};
		});
		return {text: [PRELUDE, ...stated.map(row => `e(${row}).`), ...rules.map(clauseOf)].join('\n'), queries};
	});
