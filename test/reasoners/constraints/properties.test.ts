import test from 'ava';
import fc from 'fast-check';
import {allAnswers} from '../../helpers.js';
import {openDatabase} from './helpers.js';

const SIGNS = {
	'=': x => x === 0,
	'/=': x => x !== 0,
	'<': x => x < 0,
	'=<': x => x <= 0,
	'>': x => x > 0,
	'>=': x => x >= 0,
};
const ATOMS = ['a', 'b', 'c'];
const NUMBERS = [0, 1, 2, 3];
const DOMAINS = {A: ATOMS, B: ATOMS, I: NUMBERS, J: NUMBERS};
const typed = name => `${DOMAINS[name] === ATOMS ? 'letter' : DOMAINS[name] ? 'digit' : 'quantity'}(${name})`;

/** Whether a point meets a line of an answer, read as a user would read it. */
function meets(line, point) {
	const evaluate = text =>
		ATOMS.includes(text)
			? ATOMS.indexOf(text)
			: Function(
					`return ${text.replaceAll(/[A-Z]/g, name => `(${ATOMS.includes(point[name]) ? ATOMS.indexOf(point[name]) : point[name]})`)}`,
				)();
	return conjunctsOf(line).every(conjunct => {
		const [, left, sign, right] = /^(.*) (=|\/=|<|=<|>|>=) (.*)$/.exec(conjunct);
		return SIGNS[sign](Math.round((evaluate(left) - evaluate(right)) * 1e9));
	});
}

const conjunctsOf = line => (line === 'true' ? [] : line.split(', '));
const pointsOf = domains =>
	Object.entries(domains).reduce(
		(points, [name, values]) => points.flatMap(point => values.map(value => ({...point, [name]: value}))),
		[{}],
	);

/** A formula is its text, and whether it holds at a point given the facts. */
function formulas(leaf, variables, assumption) {
	const {formula} = fc.letrec(tie => {
		const inner = tie('formula');
		const pair = fc.tuple(inner, inner);
		const quantified = (word, test) =>
			fc.tuple(fc.constantFrom(...variables), inner).map(([name, {text, holds}]) => ({
				text: `${word}(${name}, (${typed(name)}, ${text}))`,
				holds: (point, facts) => DOMAINS[name][test](value => holds({...point, [name]: value}, facts)),
			}));
		const compounds = [
			pair.map(([a, b]) => ({text: `(${a.text}, ${b.text})`, holds: (...at) => a.holds(...at) && b.holds(...at)})),
			pair.map(([a, b]) => ({text: `(${a.text} ; ${b.text})`, holds: (...at) => a.holds(...at) || b.holds(...at)})),
			inner.map(({text, holds}) => ({text: `not(${text})`, holds: (...at) => !holds(...at)})),
			quantified('ex', 'some'),
			quantified('fa', 'every'),
			...(assumption
				? [
						fc.tuple(assumption, fc.boolean(), inner).map(([fact, isDenied, {text, holds}]) => ({
							text: `(${isDenied ? '-' : ''}${fact.text} => ${text})`,
							holds: (point, facts) =>
								holds(point, isDenied ? facts.filter(each => each !== fact.at(point)) : [...facts, fact.at(point)]),
						})),
					]
				: []),
		];
		return {formula: fc.oneof({maxDepth: 4, depthSize: 'large'}, leaf, ...compounds)};
	});
	return formula;
}

const comparison = (x, y) =>
	fc
		.tuple(
			fc.integer({min: -2, max: 3}),
			fc.integer({min: -2, max: 2}),
			fc.constantFrom(...Object.keys(SIGNS)),
			fc.integer({min: -2, max: 4}),
		)
		.map(([a, b, sign, c]) => ({
			text: `${a} * ${x} + ${b} * ${y} ${sign} ${c}`,
			holds: point => SIGNS[sign](a * point[x] + b * point[y] - c),
		}));

const letter = fc.constantFrom('A', 'B', 'A', 'B', ...ATOMS);
const digit = fc.constantFrom('I', 'J', 0, 2);
const valueAt = (point, arg) => point[arg] ?? arg;
const atom = (name, ...args) =>
	fc.tuple(...args).map(args => {
		const at = point => `${name}(${args.map(arg => valueAt(point, arg)).join(', ')})`;
		return {text: at({}), at, holds: (point, facts) => facts.includes(at(point))};
	});
const stated = fc.oneof(atom('edge', letter, letter), atom('mark', letter, digit));

function reaches(from, to, facts) {
	const seen = new Set([from]);
	for (const each of seen) for (const next of ATOMS) if (facts.includes(`edge(${each}, ${next})`)) seen.add(next);
	return [...seen].some(each => facts.includes(`edge(${each}, ${to})`));
}

const finiteLeaf = fc.oneof(
	stated,
	comparison('I', 'J'),
	fc
		.tuple(fc.constantFrom('A', 'B'), letter)
		.map(([a, b]) => ({text: `${a} = ${b}`, holds: point => point[a] === valueAt(point, b)})),
	fc.tuple(fc.constantFrom('right', 'left', 'both'), letter, letter).map(([name, a, b]) => ({
		text: `${name}(${a}, ${b})`,
		holds: (point, facts) => reaches(valueAt(point, a), valueAt(point, b), facts),
	})),
	fc.tuple(digit, letter).map(([total, who]) => ({
		text: `${total} = sum(mark(${who}, M), M)`,
		holds: (point, facts) =>
			valueAt(point, total) ===
			NUMBERS.reduce((sum, mark) => sum + (facts.includes(`mark(${valueAt(point, who)}, ${mark})`) ? mark : 0), 0),
	})),
);

const FINITE = `
	domain(letter, [a, b, c]). domain(digit, 0..3).
	type(letter(letter)). type(digit(digit)). type(edge(letter, letter)). type(mark(letter, digit)).
	letter(_). digit(_).
	right(X, Y) :- edge(X, Y) ; edge(X, Z), right(Z, Y).
	left(X, Y) :- edge(X, Y) ; left(X, Z), edge(Z, Y).
	both(X, Y) :- edge(X, Y) ; both(X, Z), both(Z, Y).`;

const RUNS = {seed: 8, includeErrorInReport: true};

test('on finite domains the answers are those of brute force, and say nothing twice', async t => {
	const facts = fc.array(
		fc.tuple(stated, fc.constantFrom(...pointsOf(DOMAINS))).map(([fact, point]) => fact.at(point)),
		{maxLength: 7},
	);
	const points = pointsOf(DOMAINS);
	const property = fc.asyncProperty(
		facts,
		formulas(finiteLeaf, Object.keys(DOMAINS), stated),
		async (facts, {text, holds}) => {
			const body = `${Object.keys(DOMAINS).map(typed).join(', ')}, ${text}`;
			const {session} = await openDatabase(
				`${FINITE} ${facts.map(fact => `${fact}.`).join(' ')} view(A, B, I, J) :- ${body}.`,
			);
			const expected = points.filter(point => holds(point, facts));
			for (const query of [body, 'view(A, B, I, J)']) {
				const lines = await allAnswers(session, query);
				const sets = lines.map(line => points.filter(point => meets(line, point)));
				const complaint = `${query} with ${facts} gives ${lines.join(' ; ')}`;
				if (expected.length !== new Set(sets.flat()).size || !sets.flat().every(point => expected.includes(point)))
					throw new Error(`wrong: ${complaint}`);
				for (const [index, set] of sets.entries()) {
					if (sets.some(other => other !== set && set.every(point => other.includes(point))))
						throw new Error(`subsumed: ${complaint}`);
					const bounds = conjunctsOf(lines[index]).filter(each => !each.includes(' = '));
					const without = bound =>
						conjunctsOf(lines[index])
							.filter(each => each !== bound)
							.join(', ') || 'true';
					if (bounds.some(bound => points.filter(point => meets(without(bound), point)).length === set.length))
						throw new Error(`redundant: ${complaint}`);
				}
			}
		},
	);
	await t.notThrowsAsync(fc.assert(property, {...RUNS, numRuns: 150}));
});

test('many intervals are merged and negated as a few would be', async t => {
	const interval = fc.tuple(fc.nat(400), fc.nat(6)).map(([start, length]) => [start, start + length]);
	const property = fc.asyncProperty(fc.array(interval, {minLength: 60, maxLength: 120}), async intervals => {
		const {session} = await openDatabase(
			`${intervals.map(ends => `span(${ends}).`).join(' ')} band(X) :- span(A, B), X in A..B.`,
		);
		const isInside = X => intervals.some(([start, end]) => start <= X && X <= end);
		const halves = Array.from({length: 820}, (_, index) => index / 2 - 1);
		const runs = halves.filter(X => isInside(X) && !isInside(X - 0.5)).length;
		const [inside, outside] = [await allAnswers(session, 'band(X)'), await allAnswers(session, 'not(band(X))')];
		const isRight = X =>
			(isInside(X) ? inside : outside).some(line => meets(line, {X})) &&
			!(isInside(X) ? outside : inside).some(line => meets(line, {X}));
		return (
			inside.length === runs &&
			outside.length <= runs + 1 &&
			halves.filter((_, index) => index % 7 === 0).every(isRight)
		);
	});
	await t.notThrowsAsync(fc.assert(property, {...RUNS, numRuns: 10}));
});

test('on reals a point meets the answer exactly when the ground query succeeds', async t => {
	const leaf = fc.oneof(comparison('X', 'Y'), comparison('Y', 'Z'), comparison('X', 'Z'));
	const coordinate = fc.integer({min: -6, max: 6}).map(halves => halves / 2);
	const samples = fc.array(fc.record({X: coordinate, Y: coordinate}), {minLength: 12, maxLength: 12});
	const property = fc.asyncProperty(formulas(leaf, ['Y', 'Z']), samples, async ({text}, samples) => {
		const {session} = await openDatabase(
			`type(quantity(real)). quantity(_). view(X, Y) :- quantity(X), quantity(Y), quantity(Z), ${text}.`,
		);
		const ground = [];
		for (const {X, Y} of samples) ground.push((await allAnswers(session, `view(${X}, ${Y})`)).length > 0);
		const lines = await allAnswers(session, 'view(X, Y)');
		const wrong = samples.find((point, index) => lines.some(line => meets(line, point)) !== ground[index]);
		if (wrong) throw new Error(`${text} gives ${lines.join(' ; ')}, which is wrong at ${JSON.stringify(wrong)}`);
	});
	await t.notThrowsAsync(fc.assert(property, {...RUNS, numRuns: 150}));
});
