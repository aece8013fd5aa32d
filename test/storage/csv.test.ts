import {mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import test from 'ava';
import fc from 'fast-check';
import {NULL_TEXT} from '../../source/knowledge/relation.js';
import {Interrupted} from '../../source/session/outcomes.js';
import {list} from '../../source/terms/lists.js';
import {atom, Float, integer} from '../../source/terms/term.js';
import {allAnswers, errorOf, openSession} from '../helpers.js';

async function withFile(t, contents, program = '', name = 't.csv') {
	const folder = mkdtempSync(path.join(tmpdir(), 'porque-csv-'));
	t.teardown(() => rmSync(folder, {recursive: true}));
	const file = path.join(folder, name);
	writeFileSync(file, contents);
	const {session, screen} = await openSession(program);
	const rows = async (arity = 2) =>
		(await allAnswers(session, `functor(_G, t, ${arity}), _G, R = _G`)).map(text => text.slice(6, -1));
	const said = () => screen.diagnostics.map(({message}) => message.replace(file, name));
	return {session, screen, file, rows, said, quoted: JSON.stringify(file)};
}

const loads = test.macro(async (t, contents, expected, warnings = []) => {
	const {session, file, rows, said} = await withFile(t, contents);
	await session.consult(file);
	t.deepEqual(said(), warnings);
	t.deepEqual(await rows(), expected);
});

test('a type for each whole column', loads, 'a,b\n1,TRUE\n2.5,false', ['1.0,true', '2.5,false']);
test('a set', loads, 'a,b\nx,1\nx,1\n', ['x,1']);
test('decimal commas', loads, 'a;b\r\nx;1.200,5\r\ny;1.234\r\n', ['x,1200.5', 'y,1234.0']);
test('another column settles the mark', loads, 'a;b\n1,5;1,234\n', ['1.5,1.234']);
test('a title and empty rows', loads, 'Staff, 2024;;\n;;\na;b;\nx;1;\n\n;;\ny;2;\n', ['x,1', 'y,2']);
test('notes and a margin', loads, ',Staff,\n,,\n,a,b\n,x,1\n', ['x,1']);
test('sep=', loads, 'sep=|\na|b\nx,y|1\n', ["'x,y',1"]);
test('UTF-16 with tabs', loads, Buffer.from('\ufeffa\tb\r\né\t1\r\n', 'utf16le'), ['é,1']);
test('quotes', loads, 'a,b\n"x\n""y""", " z"\n', [`'x\\n"y"',' z'`]);
test(
	'a total',
	loads,
	'a,b\nx,1\nTotal,1\n',
	['x,1', "'Total',1"],
	['The last row, "Total", is loaded like any other.'],
);
test(
	'amounts',
	loads,
	'a,b\nx,$1\n',
	["x,'$1'"],
	['The whole column b is read as text, because "$1" is not a number.'],
);
test('equal numbers', loads, 'a,b\nx,1.1\nx,1.10\nx,11e-1\n', ['x,1.1']);
test('codes', loads, 'a,b\n007,12345678901234567890\n12,1\n', ["'007',12345678901234567890", "'12',1"]);
test(
	'empty cells',
	loads,
	'a,b\n,1\nx,\n',
	["'','1'", "x,''"],
	['The whole column b is read as text, because an empty cell is not a number.'],
);

const skips = (rows, start) => `This row is taken for the header, which skips ${rows} above it, from "${start}".`;

for (const [title, contents, rows, ...warnings] of [
	['row names from R', '"","score"\n"ann",5\n"bob",6\n', ['ann,5', 'bob,6']],
	['row names beside text', ',city\nann,rome\n\nbob,oslo\n', ['ann,rome', 'bob,oslo']],
	['row names above an empty row', ',score\n\nann,5\n', ['ann,5']],
	['a series from pandas', ',0\n0,5\n1,6\n', ['0,5', '1,6']],
	['years as headings', 'city,2024\nrome,5\n', ['rome,5']],
	['a title over words over numbers', 'Staff\na,b\nx,1\n', ['x,1']],
	['a title that may be the header', 'name,\nann,x\nbob,y\n', ['bob,y'], skips('the row', 'name')],
	['two lines of title', 'Staff\nMay\n\na,b\nx,1\n', ['x,1'], skips('the 2 rows', 'Staff')],
	['no header', 'ann,5\nbob,6\n', ['bob,6'], 'This row is taken for the header, though "5" looks like a value.'],
	['addresses', 'a,b\n192.168.100.200,1.250\n', ["'192.168.100.200',1.25"]],
	['long and short addresses', 'a,b\n192.168.100.200,1\n10.0.0.1,2\n', ["'192.168.100.200',1", "'10.0.0.1',2"]],
	[
		'dotted codes',
		'a,b\n612.345.678,1.250\n',
		["'612.345.678',1.25"],
		'"612.345.678" may be a code or a number, and its column is read as text.',
	],
	['dotted thousands', 'a;b\n1.234.567;1,5\n', ['1234567,1.5']],
	['round millions', 'a,b\n1.200.000.000,1.250\n', ['1200000000,1.25']],
	[
		'an unusual decimal comma',
		'a,b\n"1,5",1.250\n',
		['1.5,1250'],
		'"1.250" is read as 1250, because of the numbers in other columns.',
	],
	[
		'too many digits',
		'a,b\nx,0.12345678901234567891\n',
		['x,0.12345678901234568'],
		'"0.12345678901234567891" has more digits than a float holds, and is rounded.',
	],
	[
		'a long integer among fractions',
		'a,b\nx,1.5\ny,1234567890123456789\n',
		["x,'1.5'", "y,'1234567890123456789'"],
		'"1234567890123456789" is too long for a column of floats, so the whole column is read as text.',
	],
	['NULL and the text null', "a,b\nnull,1\n'null,null\n", ['null,1', '"null",null']],
]) {
	test(title, loads, contents, rows, warnings);
}

for (const [title, contents, rows, ...warnings] of [
	['rows above an empty row', ',b,c\nx,,1\n\ny,z,w\nu,v,w\n', ["x,'','1'", 'y,z,w', 'u,v,w']],
	['notes above an empty row', 'From,May\nTo,June\n\na,b,c\nx,y,1\n', ['x,y,1'], skips('the 2 rows', 'From')],
]) {
	test(title, async t => {
		const sheet = await withFile(t, contents);
		await sheet.session.consult(sheet.file);
		t.deepEqual([await sheet.rows(3), sheet.said()], [rows, warnings]);
	});
}

test('a quoted empty cell is a row of a single column', async t => {
	const {session, file, rows} = await withFile(t, 'a\nx\n""\n\n');
	await session.consult(file);
	t.deepEqual(await rows(1), ['x', "''"]);
});

for (const [header, columns] of [
	['C,C++,C#', 'c_sharp:integer, c_plus_plus:integer, c:integer'],
	['Margin,Margin %,Tax %', 'tax:integer, margin_percent:integer, margin:integer'],
	['Price ($),Price (€),Price*', 'price_3:integer, price_euro:integer, price_dollar:integer'],
]) {
	test(`the signs tell ${header} apart`, async t => {
		const {session, rows, quoted} = await withFile(t, `${header}\n1,2,3\n`, `:- relation(t(${columns})).`);
		await allAnswers(session, `load_csv(${quoted}, t)`);
		t.deepEqual(await rows(3), ['3,2,1']);
	});
}

for (const [contents, message] of [
	['a;b\n612.345.678;1.250\n', 'row 2, column 2: "1.250" may be 1250 or a fraction'],
	['name\nann\nSmith, John\nbob\n', 'row 3, column 2: "John" is under no heading'],
	['a,b\nx,y\n\nu,v,w\n', 'row 4, column 3: "w" is under no heading'],
	['C++,C++\n1,2\n', 'row 1, column 2: "C++" is also the name of column 1'],
	['a,b\nx,1e-400\n', 'row 2, column 2: the cell holds "1e-400", but the column b is of type real'],
	['a;b\nx;1.234\n', 'row 2, column 2: "1.234" may be 1234 or a fraction'],
	['a,b\nx,"1,234"\n', 'row 2, column 2: "1,234" may be 1234 or a fraction'],
	['a;b\nx;1.5\ny;1,5\n', 'row 3, column 2: "1,5" has another decimal mark than "1.5" in row 2'],
	['a,b\n"x\ny",1\nz\n', `row 4, column 2: the row ends at "z", with 1 of the header's 2 cells`],
	['a,b\nx,1,5\n', 'row 2, column 3: "5" is under no heading'],
	['Año,ano\n1,2\n', 'row 1, column 2: "ano" is also the name of column 1'],
	['a,b\nx,"y\n', 'row 2, column 2: the quote before "y" is never closed'],
	['1,2\n3,4\n', 'row 1, column 1: "1" is a value, where the name of a column should be'],
	['', 'row 1, column 1: the file is empty'],
]) {
	test(message, async t => {
		const {session, file, said} = await withFile(t, contents);
		await session.consult(file);
		t.deepEqual(said(), [`In t.csv, ${message}.`]);
		t.deepEqual(await allAnswers(session, 'current_predicate(t/_)'), []);
	});
}

test('make replaces the rows and the types, and a failed load changes nothing', async t => {
	const {session, file, rows, quoted} = await withFile(t, 'a,b\nx,1\n', ':- pk(t(A, _), A).');
	await session.consult(file);
	writeFileSync(file, 'a,b\ny,1.5\n');
	utimesSync(file, 1, 1);
	await allAnswers(session, 'make');
	t.deepEqual(await rows(), ['y,1.5']);
	writeFileSync(file, 'a,b\nz,p\nz,q\n');
	t.regex(await errorOf(session, `consult(${quoted})`), /^constraint_violation/);
	await allAnswers(session, 'assertz(t(w, 2))');
	t.deepEqual(await rows(), ['y,1.5', 'w,2.0']);
});

test('load_csv matches columns by name, and loads all or nothing', async t => {
	const program = ':- relation(t(ano_fiscal:integer, code:text)).';
	const {session, file, rows, quoted} = await withFile(t, 'CODE;Note;Año Fiscal\n12;x;2.024\n', program);
	await allAnswers(session, `load_csv(${quoted}, t)`);
	writeFileSync(file, 'code,anofiscal\na,1\nb,soon\n');
	t.regex(await errorOf(session, `load_csv(${quoted}, t/2)`), /^csv_error\(.*,3,2,.*soon/);
	t.deepEqual(await rows(), ["2024,'12'"]);
});

test('an interrupted load changes nothing', async t => {
	const lines = Array.from({length: 5000}, (_, index) => `${index},1`);
	const {session, screen, file} = await withFile(t, `a,b\n${lines.join('\n')}\n1,\n`);
	const controller = new AbortController();
	screen.diagnostics.push = () => controller.abort();
	t.true(await session.consult(file, controller.signal).catch(error => error instanceof Interrupted));
	t.deepEqual(await allAnswers(session, 'current_predicate(t/_)'), []);
});

test('save_csv heads columns by variable or by relation, and writes no formula', async t => {
	const {session, file, quoted} = await withFile(t, '', ":- relation(r(k:text, v:real)). r('=1+1', -1.234).");
	await allAnswers(session, `save_csv(${quoted}, r(Key, _))`);
	t.is(readFileSync(file, 'utf8'), "\ufeffKey\r\n'=1+1\r\n");
	await allAnswers(session, `save_csv(${quoted}, r(_, _))`);
	t.is(await errorOf(session, `save_csv(${quoted}, member(X, [1, _]))`), 'instantiation_error');
	t.is(readFileSync(file, 'utf8'), "\ufeffk,v\r\n'=1+1,-1.2340\r\n");
});

for (const name of ['t.csv', 't.tsv']) {
	test(`saved text loads back the same from ${name}`, async t => {
		const {session, file, quoted} = await withFile(t, '', ':- dynamic r/2.', name);
		const text = fc.string({unit: fc.constantFrom(...`a10e.,;|"' \t\n=-+@é`), maxLength: 5});
		const property = fc.asyncProperty(fc.array(fc.tuple(text, text), {minLength: 1}), async rows => {
			await allAnswers(session, 'retractall(r(_, _))');
			for (const [a, b] of rows) {
				const query = session.query('assertz(r(A, B))', {values: new Map(Object.entries({A: atom(a), B: atom(b)}))});
				await query.next();
				query.close();
			}

			await allAnswers(session, `save_csv(${quoted}, r(A, B))`);
			await session.consult(file);
			t.deepEqual(await allAnswers(session, 't(A, B)'), [...new Set(await allAnswers(session, 'r(A, B)'))]);
		});
		await fc.assert(property, {seed: 1, numRuns: 100});
	});
}

const pieces = [...'a10e.,;|"\' \t\n\r=-+\0\x1a\ufeff\u00a0é\u0301\u2126😀', 'null', 'TRUE', '.000', '192.168.100.200'];
const TYPED_VALUES = [
	fc.string({unit: fc.constantFrom(...pieces), maxLength: 4}).map(atom),
	fc.constantFrom(atom(''), atom("'null"), NULL_TEXT),
	fc.oneof(fc.integer(), fc.bigInt().map(integer)),
	fc
		.oneof(
			fc.double({noNaN: true, noDefaultInfinity: true}),
			fc.nat(99_999).map(n => n / 1000),
		)
		.map(n => new Float(n)),
	fc.constantFrom(atom('true'), atom('false')),
].map(values => fc.oneof({arbitrary: values, weight: 5}, {arbitrary: fc.constant(atom('null')), weight: 1}));

for (const name of ['t.csv', 't.tsv']) {
	test(`columns of every type, with nulls, load back the same from ${name} with no warning`, async t => {
		const tables = fc
			.array(fc.constantFrom(...TYPED_VALUES), {minLength: 1, maxLength: 4})
			.chain(columns => fc.array(fc.tuple(...columns), {minLength: 1}));
		const {file, quoted} = await withFile(t, '', '', name);
		const property = fc.asyncProperty(tables, async rows => {
			const {session, screen} = await openSession();
			const variables = ['A', 'B', 'C', 'D'].slice(0, rows[0].length).join();
			const values = new Map([['_Rows', list(rows.map(row => list(row)))]]);
			const run = async goal => {
				const query = session.query(goal, {values});
				const answer = await query.next();
				query.close();
				return answer !== null;
			};

			await run(`save_csv(${quoted}, member([${variables}], _Rows))`);
			await session.consult(file);
			const isSame = await run(`findall([${variables}], t(${variables}), _L), list_to_set(_Rows, _Set), _L == _Set`);
			return isSame && screen.diagnostics.length === 0;
		});
		await t.notThrowsAsync(fc.assert(property, {seed: 1, numRuns: 60}));
	});
}

test('cells are exact under exact_decimals, coming in and going out', async t => {
	const flag = ':- set_prolog_flag(exact_decimals, true).';
	const {session, file, rows, quoted, said} = await withFile(
		t,
		'a;b\nx;1.024,40\ny;-0,12345678901234567891\nz;3\nz;3,0',
		flag,
	);
	await session.consult(file);
	t.deepEqual(await rows(), ['x,1024.4', 'y,-0.12345678901234567891', 'z,3']);
	await allAnswers(session, `save_csv(${quoted}, (t(y, A) ; member(A, [1.125, 1r3])))`);
	t.is(readFileSync(file, 'utf8'), '\ufeffA\r\n-0.12345678901234567891\r\n1.1250\r\n0.3333333333333333\r\n');
	t.deepEqual(said(), ['1r3 is saved as the nearest float, since its digits never end.']);
});
