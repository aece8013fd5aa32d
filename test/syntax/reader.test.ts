import test from 'ava';
import fc from 'fast-check';
import {decodeSource} from '../../source/syntax/decode.js';
import {Operators} from '../../source/syntax/operators.js';
import {parseNumber, Reader, readTerm, SyntaxFault} from '../../source/syntax/reader.js';
import {clauseEnd, scan} from '../../source/syntax/scan.js';
import {writeTerm} from '../../source/syntax/writer.js';

const operators = new Operators();
operators.define(9, 'fy', 'pre');
operators.define(9, 'yf', 'post');

function canonical({term, variables}) {
	const names = new Map([...variables].map(([name, variable]) => [variable, name]));
	return writeTerm(term, {operators, quoted: true, ignoreOps: true, variableName: found => names.get(found) ?? '_'});
}

/** Each clause of the text in canonical form, or its fault. */
function readAll(text, options = {}) {
	const reader = new Reader(text, 'test.pl');
	const results = [];
	for (;;) {
		try {
			const read = reader.read({operators, ...options});
			if (read === null) return results;
			results.push(canonical(read));
		} catch (error) {
			if (!(error instanceof SyntaxFault)) throw error;
			results.push(error);
		}
	}
}

function macro(verb, exec) {
	return test.macro({exec, title: (_, input) => `${verb} ${JSON.stringify(input)}`});
}

const reads = macro('reads', (t, text, expected, options) => {
	t.is(canonical(readTerm(text, {operators, ...options})), expected);
});

test(reads, 'a :- b, c ; d -> e', ":-(a,;(','(b,c),->(d,e)))");
test(reads, '1 - 2 - 3 * 4 ^ 5 ^ 6', '-(-(1,2),*(3,^(4,^(5,6))))');
test(reads, 'f(X, _, X, a, b)', 'f(X,_,X,a,b)');
test(reads, 'X = [a, b|c]', '=(X,[a,b|c])');
test(reads, '[[ ], { }, {a}, {}(b), [](c)]', '[[],{},{}(a),{}(b),[](c)]');
test(reads, '(a | b, c)', ";(a,','(b,c))");
test(reads, 'f(a :- b, c)', 'f(:-(a,b),c)');
test(reads, '[a- -1, a-1, - 1, -(1), -1, - a, -(-(1))]', '[-(a,-1),-(a,1),-(1),-(1),-1,-(a),-(-(1))]');
test(reads, '[-(a, b), - (a, b), a-(b)]', "[-(a,b),-(','(a,b)),-(a,b)]");
test(reads, '[-, +|*]', '[-,+|*]');
test(reads, '- = -', '=(-,-)');
test(reads, 'X = \\+ a, b', "','(=(X,\\+(a)),b)");
test(reads, 'dynamic a/1, b/2', "dynamic(','(/(a,1),/(b,2)))");
test(reads, 'dynamic mod/2', 'dynamic(/(mod,2))');
test(reads, '[not a, not(a, b), not = 1, [not], not -1]', '[not(a),not(a,b),=(not,1),[not],not(-1)]');
test(reads, '[table-3, table/2, pre-1]', '[-(table,3),/(table,2),pre(-1)]');
test(reads, 'pre 1 post post', 'pre(post(post(1)))');
test(reads, "[0'a, 0' , 0''', 0'\\n, 0'é, 0'😀]", '[97,32,39,10,233,128512]');
test(reads, "[0xff, 0o17, 0b101, 36'z, 1_000_000, 1 000]", '[255,15,5,35,1000000,1000]');
test(reads, '[9007199254740993, 0xffffffffffffffffff]', '[9007199254740993,4722366482869645213695]');
test(reads, '[1.5, 1e3, 2.5E-1, -0.0, -0, -1.0Inf, 1.5NaN]', '[1.5,1000.0,0.25,-0.0,0,-1.0Inf,1.5NaN]');
test(reads, "'\\x41\\\\101\\\\u0041\\U00000041\\s\\c  it''s\\\n'", "'AAAA it\\'s'");
test(reads, '["two\nlines", `ab`]', '["two\\nlines",[97,98]]');
test(reads, '"a😀"', '[a,😀]', {doubleQuotes: 'chars'});
test(reads, '"ab"', '[97,98]', {doubleQuotes: 'codes'});
test(reads, '"a b"', "'a b'", {doubleQuotes: 'atom'});
test(reads, 'f(año, Ñu, 猫, नमस्ते, Ωmega, →)', 'f(año,Ñu,猫,नमस्ते,Ωmega,→)');
test(reads, 'a\u00a0=\u3000b', '=(a,b)');
test(reads, '#!/usr/bin/env porque\na % one\n= /* two /* three */ */ b.', '=(a,b)');
test(reads, '/* see lib/*.pl */ a', 'a');
test(reads, '/* one /* two */ a /* three */', 'a');
test(reads, '/* one /*/ two */ a', 'a');
test(reads, '/* one /* two */* three */ */ a', 'a');
test(reads, '2**3**2', '**(2,**(3,2))');
test(reads, "x('x')", 'y(x)', {charConversions: new Map([['x', 'y']])});

const readsInIso = macro('reads in ISO mode', (t, text, expected) => {
	t.is(canonical(readTerm(text, {operators, iso: true})), expected);
});

test(readsInIso, "[- 1, '-'1, - (1)]", '[-1,-1,-(1)]');
test(readsInIso, 'f(-, (:-), [*], {+})', 'f(-,:-,[*],{}(+))');
test(readsInIso, '(a | b)', "'|'(a,b)");
test(readsInIso, "16'mod'3", 'mod(16,3)');
test(readsInIso, '/* /* */ "a" /* */', '[97]');

const refusedInIso = macro('only ISO mode refuses', (t, text) => {
	t.is(typeof readAll(`${text} .`)[0], 'string');
	t.true(readAll(`${text} .`, {iso: true})[0] instanceof SyntaxFault);
});

for (const text of ['- = -', '- -', 'f(a :- b)', 'X = \\+ a', '1e3', '1_000', '1.0Inf', "2'1", "0''", '`a`']) {
	test(refusedInIso, text);
}

for (const text of ["'\\e'", "'\\u0041'", "'\\101'", "'a\tb'", "'a\nb'"]) test(refusedInIso, text);

const reports = macro('reports', (t, text, place, message, loaded) => {
	const results = readAll(text);
	const faults = results.filter(result => result instanceof SyntaxFault);
	t.deepEqual(
		faults.map(({diagnostic}) => `${diagnostic.place.line}:${diagnostic.place.column}`),
		[place],
	);
	t.regex(faults[0].diagnostic.message, message);
	t.deepEqual(
		results.filter(result => typeof result === 'string'),
		loaded,
	);
});

test(reports, 'ok(1).\nok(2 3).\nok(4).', '2:6', /missing between 2 and 3/, ['ok(1)', 'ok(4)']);
test(reports, "f('😀' x). b.", '1:7', /comma or an operator/, ['b']);
test(reports, 'say(“Hi. Bye”).\nb.', '1:5', /curly quote.*"/, ['b']);
test(reports, 'say(‘hi’).\nb.', '1:5', /curly quote.*'/, ['b']);
test(reports, 'a\u200b(1).\nb.', '1:2', /invisible character \(U\+200B\)/, ['b']);
test(reports, 'a(1)\nb(2).', '1:5', /full stop is missing/, ['b(2)']);
test(reports, 'a :-\n  b % why\n\nc :- d.', '2:4', /full stop is missing/, [':-(c,d)']);
test(reports, 'a :-\n  b\n  c.\nd.', '3:3', /comma or an operator/, ['d']);
test(reports, 'a :-\nb\nc.\nd.', '3:1', /comma or an operator/, ['d']);
test(reports, 'a.\nb(1)\n', '2:5', /full stop is missing/, ['a']);
test(reports, 'a :- b,\nc :- d.\ne.', '2:3', /lack its full stop/, ['e']);
test(reports, 'a(1).b(2).\nc.', '1:5', /followed by a space/, ['c']);
test(reports, 'foo (X).\nb.', '1:4', /No space.*foo\(\.\.\.\)/, ['b']);
test(reports, 'Parent(tom).\nb.', '1:1', /Parent is a variable/, ['b']);
test(reports, 'main() :- a.\nb.', '1:5', /brackets are empty/, ['b']);
test(reports, "a('x).\nb.\nc.", '1:3', /quote ' .* not closed/, ['b', 'c']);
test(reports, "a('x).\nb('y').\nc.", '1:3', /not closed/, ['b(y)', 'c']);
test(reports, "a('x).\nb(', y').\nc('z').", '1:3', /not closed/, ["b(', y')", 'c(z)']);
test(reports, 'a :- w("x),\n  nl.\nb("y").', '1:8', /quote " .* not closed/, ['b("y")']);
test(reports, "a('it's').\nb('y').", '1:7', /apostrophe/, ['b(y)']);
test(reports, "a('two\nlines', b c).\nd.", '2:11', /between b and c/, ['d']);
test(reports, "a('C:\\dir').\nb.", '1:6', /\\d is not an escape/, ['b']);
test(reports, 'a.\n/* b.', '2:1', /comment .* not closed/, ['a']);
test(reports, 'a(b, [c).\nd.', '1:8', /\[ must be closed with \]/, ['d']);
test(reports, 'a(b(c).\nd.', '1:2', /bracket \( .* not closed/, ['d']);
test(reports, 'a(b\nd.', '1:2', /bracket \( .* not closed/, ['d']);
test(reports, 'a(b)).\nd.', '1:5', /no opening bracket/, ['d']);
test(reports, 'a = b = c.\nd.', '1:7', /priority of the operator =/, ['d']);
test(reports, 'a :- X <= 1.\nd.', '1:8', /<= .* Write =</, ['d']);
test(reports, 'a :- X != 1.\nd.', '1:8', /!= .* Write \\=/, ['d']);
test(reports, 'a :– b.\nd.', '1:3', /Write :-/, ['d']);
test(reports, 'a cf 0.8 :- b.\nd.', '1:3', /cf needs use_module\(library\(expert\)\)/, ['d']);
test(reports, 'a ==> b.\nd.', '1:3', /library\(expert\)/, ['d']);
test(reports, 'a([p implies q]).\nd.', '1:6', /library\(logic\)/, ['d']);
test(reports, 'a :- b and c.\nd.', '1:8', /library\(logic\).*write a comma/, ['d']);
test(reports, 'a :- X in b.\nd.', '1:8', /only in a \.hh file/, ['d']);
test(reports, 'a :- X #> 1.\nd.', '1:8', /\.hh file, plain >/, ['d']);
test(reports, "// it's a note\nd.", '1:1', /begins with %, not with \/\//, ['d']);
test(reports, '# a note\nd.', '1:1', /begins with %/, ['d']);
test(reports, '.decl a(x:number)\nd.', '1:1', /Soufflé/, ['d']);
test(reports, 'a :- !b.\nd.', '1:6', /not negation/, ['d']);
test(reports, 'if a then b.\nd.', '1:1', /no if or then/, ['d']);
test(reports, 'a if b.\nd.', '1:3', /no if or then/, ['d']);
test(reports, 'a(.5).\nd.', '1:3', /0 before the point/, ['d']);
test(reports, 'a(staff.csv).\nd.', '1:3', /Write 'staff.csv'/, ['d']);
test(reports, 'a :- b, .\nd.', '1:9', /term is missing between the comma and the full stop/, ['d']);
test(reports, 'a([b|c, d]).\nd.', '1:7', /just one term/, ['d']);
test(reports, 'a(3rd).\nd.', '1:4', /begin with a digit/, ['d']);
test(reports, 'a(_{k: 1}).\nd.', '1:4', /dicts are not supported/, ['d']);
test(reports, 'a(1.0e999).\nd.', '1:3', /too large/, ['d']);

test('an excerpt is the line, with nothing in it for a terminal to obey', t => {
	t.is(readAll('a.\n\tb(\x1b[2J).\nc.')[1].diagnostic.excerpt, '\tb(\ufffd[2J).');
});

test('an excerpt of a huge line keeps the caret on the fault', t => {
	const {excerpt, caret, place} = readAll(`f(${'a, '.repeat(5000)}b X${', c'.repeat(5000)}).`)[0].diagnostic;
	t.is(place.column, 15_005);
	t.true(excerpt.length < 130);
	t.is(excerpt[caret - 1], 'X');
});

test('a clause comes with its place, variables and singletons', t => {
	const reader = new Reader('skip. % note\n  p(X, Y, _Z, _, X). q.', 'test.pl', {offset: 5, line: 7, column: 6});
	const {place, variables, singletons} = reader.read({operators});
	t.deepEqual(place, {file: 'test.pl', line: 8, column: 3});
	t.deepEqual([...variables.keys()], ['X', 'Y', '_Z']);
	t.deepEqual(singletons, ['Y']);
	t.is(reader.offset, 33);
});

test('readTerm takes exactly one term', t => {
	for (const text of ['', 'a. b.'])
		t.true(t.throws(() => readTerm(text, {operators}), {any: true}) instanceof SyntaxFault);
});

const parses = macro('parses the number', (t, text, expected) => t.is(parseNumber(text), expected));

test(parses, ' \n-12', -12);
test(parses, '+7', 7);
test(parses, "0'a", 97);
test(parses, '-99999999999999999999', -99_999_999_999_999_999_999n);
for (const text of ['', '1 ', '1.', '- 1', '1a', 'a', '--1']) test(parses, text, undefined);

const ends = macro('finds the end of', (t, text, expected) => t.is(clauseEnd(text), expected));

test(ends, 'a. b.', 2);
test(ends, "X = 0'. .", 9);
test(ends, 'X =.. [a].%', 10);
for (const text of ['a :- b', "'a. ", '"a. ', '/* a. ', '% a.', '1.5']) test(ends, text, undefined);

test('scan gives every token a kind, finished or not', t => {
	t.is(
		scan(`f(X, 'a', b) :- 1 \x01 "s". % c\n'open`)
			.map(span => span.kind)
			.join(' '),
		'functor bracket variable punctuation quoted punctuation atom bracket symbol number error string end comment quoted',
	);
});

const SOURCE = "precio(año, '5 €').\nfin.\n";
const decodes = test.macro((t, bytes) => t.is(decodeSource(bytes), SOURCE));

test('decodes UTF-8', decodes, Buffer.from(SOURCE));
test('decodes UTF-8 with a mark', decodes, Buffer.from(`\ufeff${SOURCE}`));
test('decodes UTF-16 LE', decodes, Buffer.from(SOURCE, 'utf16le'));
test('decodes UTF-16 LE with a mark', decodes, Buffer.from(`\ufeff${SOURCE}`, 'utf16le'));
test('decodes UTF-16 BE', decodes, Buffer.from(SOURCE, 'utf16le').swap16());
test('decodes UTF-16 BE with a mark', decodes, Buffer.from(`\ufeff${SOURCE}`, 'utf16le').swap16());
test('decodes Windows-1252', decodes, Buffer.from(SOURCE.replace('€', '\x80'), 'latin1'));
test('decodes UTF-8 with a stray byte', decodes, Buffer.from(SOURCE.replace('€', '\xE2\x82\xAC'), 'latin1'));
test('decodes Windows-1252 that looks in part like UTF-8', t =>
	t.is(decodeSource(Buffer.from('\x84gr\xF6\xDFer als gro\xDF\x93', 'latin1')), '„größer als groß“'));
test('decodes CRLF and Ctrl-Z', decodes, Buffer.from(`${SOURCE.replaceAll('\n', '\r\n')}\x1a\x1a`));
test('decodes CR', decodes, Buffer.from(SOURCE.replaceAll('\n', '\r')));
test('composes accents', decodes, Buffer.from(SOURCE.normalize('NFD')));

test('any bytes give terms or located errors', t => {
	const fragment = fc.constantFrom(...'()[]{},|.\'"`\\%\n -+=!aX_01“😀', ':-', "0'", '/*', '*/', '. ', 'not ', ' post');
	const nearlyProlog = fc.array(fragment, {maxLength: 30, size: 'max'}).map(parts => Buffer.from(parts.join('')));
	const property = fc.property(fc.oneof(fc.uint8Array(), nearlyProlog, nearlyProlog), fc.boolean(), (bytes, iso) => {
		const text = decodeSource(bytes);
		const lines = text.split('\n');
		const isLocated = ({diagnostic: {place, message}}) =>
			place.column <= [...lines[place.line - 1]].length + 1 && /^\P{Cc}+\.$/u.test(message);
		return (
			readAll(text, {iso}).every(result => typeof result === 'string' || isLocated(result)) &&
			scan(text).every(({start, end}) => start < end && end <= text.length)
		);
	});
	t.notThrows(() => fc.assert(property, {seed: 1, numRuns: 5000}));
});
