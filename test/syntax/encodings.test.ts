import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import test from 'ava';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import {encodingNamed} from '../../source/syntax/charsets.js';
import {detect} from '../../source/syntax/decode.js';
import {allAnswers, answers, errorOf, openSession, raises} from '../helpers.js';

const folder = mkdtempSync(join(tmpdir(), 'porque-encodings-'));
process.chdir(folder);
test.after.always(() => rmSync(folder, {recursive: true}));

for (const [encoding, ...texts] of [
	['cp1251', 'Москва', 'Мир', 'Київ'],
	['koi8-r', 'Москва'],
	['cp866', 'Москва'],
	['cp1253', 'Αθήνα'],
	['cp1250', 'Łódź', 'Wałęsa', 'Gdańsk', 'Michał', 'Dvořák', 'město', 'Győr', 'Petrović', 'Bucureşti', 'Plzeň, Třebíč'],
	['iso-8859-2', 'Łódź', 'Košice'],
	['shift_jis', '東京', '山田', 'テスト', 'さくら'],
	['euc-jp', '東京'],
	['gbk', '北京', '张三', '上海'],
	['big5', '台北', '中文'],
	['euc-kr', '서울', '김철수'],
]) {
	for (const text of texts)
		test(`${text} in ${encoding} is doubted`, t => t.is(detect(iconv.encode(`a\n${text},1`, encoding)).doubt?.line, 2));
}

for (const text of [
	'¿Qué año? ¡Sí! «¿Él?» pingüino Ñandú ÑOÑO 1.º 2.ª Nº NºFactura nºfactura Mª Muñoz \\n¿cuántos ~n¡olé',
	'créée Noël où çà cœur Œuvre «\u00a0Été\u00a0» l’été d´été déjà-vu hétérogénéité Haÿ aiguë 20\u00a0°C « À…» siège',
	'Größe „Öl“ Maßstäbe süß §§ 5€ m² m³ µm ±5 3×4 ½ ©2024 Nestlé® Füße',
	'ação corações maçã você città così più història Ærø Tromsø smörgåsbord päättää Þórður ———— £100',
]) {
	test(`no word of "${text}" is doubted`, t => {
		t.deepEqual(
			text.split(' ').filter(word => detect(iconv.encode(word, 'cp1252')).doubt),
			[],
		);
	});
}

test('a stray byte in UTF-8 is not doubted', t =>
	t.is(detect(Buffer.concat([Buffer.from('Москва Київ '), Buffer.from('año', 'latin1')])).doubt, undefined));

const cyrillic = text => iconv.encode(text, 'cp1251');
const DOUBT = 'The file is not UTF-8, and Windows-1252 may be the wrong encoding: it gives "Ìèð".';
const CP1251 = {encoding: encodingNamed('cp1251')};

for (const [file, bytes, options, value, ...said] of [
	['a.pl', cyrillic("a('Мир')."), {}, 'Ìèð', DOUBT],
	['b.csv', cyrillic('x\nМир'), {}, 'Ìèð', DOUBT],
	['c.pl', cyrillic("% Мир\n:- encoding(windows_1251).\nc('Мир')."), {}, 'Мир'],
	['d.pl', cyrillic("d('Мир')."), CP1251, 'Мир'],
	['e.csv', cyrillic('x\nМир'), CP1251, 'Мир'],
	['f.pl', "f('Мир').", CP1251, 'Мир'],
	['g.pl', iconv.encode(":- encoding(shift_jis).\ng('表').", 'sjis'), CP1251, '表'],
	['h.pl', "\ufeff:- encoding(cp1251).\nh('Мир').", {}, 'Мир'],
	['i.pl', "/*\n:- encoding(cp1251).\n*/\ni('Мир').", {}, 'Мир'],
	['j.pl', ":- encoding(iso_latin_1).\nj('é').", {}, 'Ã©', 'The file is read as iso_latin_1, but looks like UTF-8.'],
	['k.pl', Buffer.from(":- encoding(utf8).\nk('É').", 'latin1'), {}, 'É'],
]) {
	test(`the encoding of ${file}`, async t => {
		writeFileSync(file, bytes);
		const {session, screen} = await openSession('', options);
		await session.consult(file);
		t.deepEqual(
			screen.diagnostics.map(({message}) => message),
			said,
		);
		t.deepEqual(await allAnswers(session, `${file[0]}(_X), atom_string(_X, X)`), [`X = "${value}"`]);
	});
}

test('load_csv/3 takes an encoding, and loads nothing that is not in it', async t => {
	writeFileSync('towns.csv', cyrillic('name\nМир\n'));
	const {session} = await openSession(':- relation(town(name:text)).');
	t.regex(await errorOf(session, "load_csv('towns.csv', town, [encoding(utf8)])"), /^csv_error\(.*,2,1,/);
	t.is(await errorOf(session, "load_csv('towns.csv', town, [encoding(hex)])"), 'domain_error(encoding,hex)');
	t.deepEqual(await allAnswers(session, "load_csv('towns.csv', town, [encoding(cp1251)]), town(X)"), ["X = 'Мир'"]);
});

const written = (file, codes, options) =>
	`open(${file}, write, _S, [${options}]), format(_S, '~s', [[${codes}]]), close(_S)`;

writeFileSync('marked', '\ufeffa.\r\nb.\r\n');
writeFileSync('latin', Buffer.from('a\r\nb\r\n\xE9', 'latin1'));
test(raises, 'encoding(klingon)', 'domain_error(encoding,klingon)');
test(raises, 'open(latin, read, _, [encoding(utf8)])', 'representation_error(encoding)');
test(raises, written('w1', [241], 'encoding(cp1251)'), 'representation_error(encoding)');
test(answers, `${written('w2', [1052], 'encoding(cp1251)')}, read_file_to_codes(w2, C, [type(binary)])`, ['C = [204]']);
test(answers, `${written('w3', [97], 'bom(true)')}, read_file_to_codes(w3, C, [type(binary)])`, [
	'C = [239,187,191,97]',
]);
test(answers, 'read_file_to_codes(marked, [C|_], [encoding(utf8), bom(true)])', ['C = 97']);
test(answers, 'read_file_to_terms(marked, T, [encoding(utf8)])', ['T = [a,b]']);
test(answers, 'open(latin, read, _S), read_line_to_string(_S, _), set_stream(_S, encoding(octet)), get_char(_S, C)', [
	'C = b',
]);

for (const name of ['utf8', 'utf16le', 'utf16be', 'iso_latin_1', 'ascii', 'cp1252', 'koi8_r', 'shift_jis', 'gb18030']) {
	test(`a stream in ${name} reads back what was written, or refuses it`, async t => {
		const {session} = await openSession();
		const code = fc.constantFrom(
			0,
			10,
			13,
			26,
			92,
			101,
			0x81,
			0xa5,
			0x301,
			0x41c,
			0x20ac,
			0x8868,
			0xfeff,
			0xfffd,
			0x1f600,
		);
		const property = fc.asyncProperty(fc.array(code, {maxLength: 3}), async codes => {
			const back = `read_file_to_codes(${name}, C, [encoding(${name})])`;
			const refused = 'error(representation_error(encoding), _), C = refused';
			const [answer] = await allAnswers(
				session,
				`catch((${written(name, codes, `encoding(${name})`)}, ${back}), ${refused})`,
			);
			const mayRefuse = !name.startsWith('utf') && codes.some(each => each > 127);
			return answer === `C = [${codes}]` || (mayRefuse && answer === 'C = refused');
		});
		await t.notThrowsAsync(fc.assert(property, {seed: 1, numRuns: 50}));
	});
}
