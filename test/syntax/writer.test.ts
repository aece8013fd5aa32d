import test from 'ava';
import fc from 'fast-check';
import {Operators} from '../../source/syntax/operators.js';
import {portrayClause} from '../../source/syntax/portray.js';
import {Reader, readTerm} from '../../source/syntax/reader.js';
import {writeTerm} from '../../source/syntax/writer.js';
import {isVariant} from '../../source/terms/compare.js';
import {cons, list} from '../../source/terms/lists.js';
import {atom, Float, integer, PrologString, struct, Variable} from '../../source/terms/term.js';

const operators = new Operators();
for (const type of ['fx', 'fy', 'xfx', 'xfy', 'yfx', 'xf', 'yf']) operators.define(200, type, type);
operators.define(700, 'xfx', 'is a');

const writes = test.macro({
	title: (_, text, _expected, options) => `writes ${JSON.stringify(text)} ${JSON.stringify(options ?? {})}`,
	exec(t, text, expected = text, options = {}) {
		const {term, variables} = readTerm(text, {operators});
		const names = new Map([...variables].map(([name, variable]) => [variable, name]));
		t.is(writeTerm(term, {operators, quoted: true, variableName: found => names.get(found), ...options}), expected);
	},
});

for (const text of [
	'a:-b,c;d->e',
	'70>65',
	'[1,2|X]',
	'1-(2-3)',
	'1-2-3',
	'1- -1',
	'- 1',
	'- 1^2',
	'-1^2',
	'- -a',
	'- (a+b)',
	'\\+ (a,b)',
	'a= \\b',
	'X is 1 mod (2+3)',
	'(-)-(-)',
	'f(-,[*],(a,b),(a:-b))',
	'{a,b}',
	'not(a)',
	'dynamic a/1,b/2',
	'(fy 1)yf',
	"['A',' ','',[],{},;,',','|','.','/*',é,猫]",
	"'it\\'s\\n\\\\\\x1B\\\\x202E\\'",
	'"say \\"hi\\""',
	'[1.0,0.0001,1.0e-5,1.0e+15,-0.0,1.0Inf,1.5NaN]',
]) {
	test(writes, text);
}

test(writes, `f('A b', "c", 'X' = 1)`, 'f(A b,c,X=1)', {quoted: false});
test(writes, '[1 + 2, {a}]', '[+(1,2),{}(a)]', {ignoreOps: true});
test(writes, '[a]', "'.'(a,[])", {ignoreOps: true, iso: true});
test(writes, "[-(1), -(a ^ 2), - a, 'it''s\\e']", "[- (1),- (a^2),-a,'it\\'s\\33\\']", {iso: true});
test(writes, "['$VAR'(1), '$VAR'(27), '$VAR'(x)]", "[B,B1,'$VAR'(x)]", {numberVars: true});
test(writes, 'a = b', '(a=b)', {priority: 699});
test(writes, '[1, 2, 3, 4, 5]', '[1,2,3|...]', {maxDepth: 4});
test(writes, 'f(g(h(i)), j)', 'f(g(h(...)),j)', {maxDepth: 3});
test(writes, 'f(a = b, [c, d], (e, g))', 'f(a=b, [c, d], (e, g))', {spacing: 'next_argument'});
test(writes, 'f(a, b), 70 > 65, X is 3 + 4 - Y / 2, \\+ p', undefined, {spacing: 'generous'});
test(writes, '[a-1, foo/2, m:g, a * b - c, K = b-2]', undefined, {spacing: 'generous'});

test('a cycle is cut or named where it closes', t => {
	const variable = new Variable();
	const shared = struct('g', 1);
	variable.binding = struct('f', shared, shared, variable);
	t.is(writeTerm(variable, {operators}), 'f(g(1),g(1),...)');
	t.is(writeTerm(variable, {operators, cycleName: () => 'X'}), 'f(g(1),g(1),X)');
	t.is(portrayClause(variable, {operators}), 'f(g(1), g(1), ...).\n');
	variable.binding = list([1, 2], variable);
	t.is(writeTerm(variable, {operators}), '[1,2|...]');
	variable.binding = struct('^', variable, 2);
	t.is(writeTerm(struct('-', variable), {operators}), '- ... ^ 2');
});

const survivesDepth = test.macro({
	title: (_, shape) => `writes and reads a term a million deep in ${shape}`,
	exec(t, _shape, wrappers) {
		let term = atom('z');
		for (let level = 0; level < 1_000_000; level++) term = wrappers[level % wrappers.length](term);
		t.true(isVariant(readTerm(writeTerm(term, {operators, quoted: true}), {operators}).term, term));
	},
});

test(survivesDepth, 'arguments, lists and braces', [
	inner => struct('f', inner, 1),
	inner => list([inner]),
	inner => cons(1, inner),
	inner => struct('{}', inner),
]);
test(survivesDepth, 'operators', [
	inner => struct('+', inner, 1),
	inner => struct(',', 1, inner),
	inner => struct('-', inner),
]);

const portrays = test.macro({
	title: (_, text) => `portrays ${text}`,
	exec: (t, text, lines) => t.is(portrayClause(readTerm(text, {operators}).term, {operators}), `${lines.join('\n')}\n`),
});

test(portrays, "p(X, Y, X, 'A', [1,2]) :- true", ["p(A, _, A, 'A', [1, 2])."]);
test(portrays, ':- dynamic p/1', [':- dynamic p/1.']);
test(portrays, 'a --> b, [c]', ['a -->', '    b,', '    [c].']);
test(portrays, 'p :- X = #', ['p :-', '    _= # .']);
test(portrays, 'p :- 😀', ['p :-', '    😀 .']);
test(portrays, 'p(X) :- (a, b -> c ; d *-> e ; \\+ (f, g)), X > 1', [
	'p(A) :-',
	'    (   a,',
	'        b',
	'    ->  c',
	'    ;   d',
	'    *-> e',
	'    ;   \\+ ( f,',
	'             g',
	'           )',
	'    ),',
	'    A>1.',
]);

const names = fc.oneof(
	{weight: 6, arbitrary: fc.constantFrom(...operators.all().map(operator => operator.name))},
	{
		weight: 6,
		arbitrary: fc.constantFrom('-', '+', ',', ';', '->', '\\+', 'fy', 'yf', 'xfy', 'yfx', '.', '{}', '[]', 'e'),
	},
	fc.string({unit: 'binary', maxLength: 2}),
	fc.string({maxLength: 3}),
);
const {term: terms} = fc.letrec(tie => ({
	term: fc.oneof(
		{maxDepth: 4, depthSize: 'xlarge'},
		fc.oneof(
			names.map(atom),
			fc.integer({min: -2, max: 2}),
			fc.bigInt().map(integer),
			fc.double().map(value => new Float(value)),
			fc.string({unit: 'binary', maxLength: 3}).map(text => new PrologString(text)),
			fc.constantFrom(new Variable(), new Variable()),
		),
		{
			weight: 3,
			arbitrary: fc
				.tuple(names, fc.array(tie('term'), {minLength: 1, maxLength: 2}))
				.map(([name, args]) => struct(name, ...args)),
		},
	),
}));

test('what is written reads back as the same term', t => {
	const styles = fc.record({
		iso: fc.boolean(),
		ignoreOps: fc.constantFrom(false, false, false, true),
		spacing: fc.constantFrom('standard', 'next_argument', 'generous'),
	});
	const property = fc.property(terms, styles, (term, style) => {
		const text = writeTerm(term, {operators, quoted: true, ...style});
		// ISO has no notation for floats that are not finite.
		fc.pre(!style.iso || !/Inf|NaN/.test(text));
		if (!isVariant(readTerm(text, {operators, iso: style.iso, doubleQuotes: 'string'}).term, term))
			throw new Error(text);
	});
	t.notThrows(() => fc.assert(property, {seed: 1, numRuns: 5000}));
});

test('a portrayed rule reads back as the same rule', t => {
	const property = fc.property(terms, terms, (head, body) => {
		const rule = struct(':-', head, body);
		const text = portrayClause(rule, {operators});
		if (!isVariant(new Reader(text, 'listing').read({operators}).term, rule)) throw new Error(text);
	});
	t.notThrows(() => fc.assert(property, {seed: 1, numRuns: 2000}));
});
