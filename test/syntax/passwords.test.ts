import {mkdtempSync, readFileSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import test from 'ava';
import {withoutPasswords, withoutPiecesOfPassword} from '../../source/syntax/passwords.js';
import {allAnswers, openSession} from '../helpers.js';

/** What must be hidden stands between « and ». */
const TEXTS = [
	'postgres://ann:«tulip»@localhost/shop',
	'POSTGRESQL://ann:«tulip garden»@localhost:5432/shop',
	'postgres://ann:«t@l/i:p? #x»@localhost/shop',
	"postgres://ann:«it's»@localhost",
	'postgres://ann lee:«12 34»@localhost',
	'postgres://ann@example:«1234/5»@localhost',
	'postgres://:«tulip»@[::1]/shop',
	'postgers://ann:«tulip»@localhost',
	'https://ann:«tulip»@localhost',
	'There is no file postgres://ann:«tulip»',
	String.raw`p('postgres://ann:«it\'s a»@h'), q('bob@example.org').`,
	'postgres://a:«one»@h and postgres://b:«two»@h',
	'postgres://h/shop?password=«tulip garden»&sslmode=require',
	"p('postgres://h:5432/shop?user=a@b&sslpassword=«a&b»').",
	'host=localhost password=«tulip» dbname=shop',
	'host=localhost password=«tulip garden» dbname=shop',
	"host = localhost password = «'tulip garden'» dbname=shop",
	String.raw`p('user=ann password=«\'tulip garden\'»').`,
	"p('user=ann password=«''tulip garden''»').",
	"consult('password=«tulip»').",
	'PGPASSWORD=«tulip» porque',
	'Server=h;Password=«tulip garden»;Database=shop',
	'Server=h;Uid=ann;Pwd=«{a;b}»',
	'postgres://localhost:5432/shop',
	'postgres://[::1]:5432/shop',
	'The database postgres://ann@localhost cannot be opened: it refused.',
	'It must name a file or a postgres:// URL: ask bob@example.org',
	'http://localhost:8080/people/bob@example.org',
	"X = 'postgres://h', lists:member(Y, Z), Y @< X.",
	'User = ann, Password = Typed, login(User, Password).',
	'member(password = P, Options).',
	"atom_concat('password=', P, Text).",
];

for (const marked of TEXTS) {
	test(`passwords in ${marked}`, t => {
		const hidden = marked.replaceAll(/«.*?»/g, '***');
		t.is(withoutPasswords(marked.replaceAll(/[«»]/g, '')), hidden);
		t.is(withoutPasswords(hidden), hidden);
	});
}

test('a piece of a password that a driver took for a host is hidden', t => {
	t.is(withoutPiecesOfPassword('ENOTFOUND lip', 'postgres://ann:tu@lip/x@h/shop'), 'ENOTFOUND ***');
	t.is(withoutPiecesOfPassword('no database shop', 'postgres://ann:shop@h/shop'), 'no database shop');
});

const URL = 'postgres://ann:tulip garden@localhost/shop';

for (const text of [
	`p('${URL}' oops).`,
	`p('${URL}/${'x'.repeat(35)}' oops, ${'y'.repeat(60)}).`,
	`:- '${URL}' = 1.`,
	`:- consult('${URL}').`,
	`:- throw(bad("${URL}")).`,
]) {
	test(`no diagnostic of ${text} has the password`, async t => {
		const said = JSON.stringify((await openSession(text)).screen.diagnostics);
		t.regex(said, /\*@l/);
		t.notRegex(said, /tulip|garden/);
	});
}

test('a connection string of another form is not taken for the name of a new file', async t => {
	const {screen} = await openSession('', {db: 'host=localhost password=tulip dbname=shop'});
	t.regex(screen.diagnostics[0].message, /password=\*\*\* dbname.*must begin with postgres:/);
});

for (const extension of ['html', 'md', 'dot', 'json']) {
	test(`a .${extension} report has no password`, async t => {
		const folder = mkdtempSync(path.join(tmpdir(), 'porque-'));
		t.teardown(() => rmSync(folder, {recursive: true}));
		const file = path.join(folder, `proof.${extension}`);
		const {session} = await openSession(`source('${URL}').\nready(X) :- source(X), X == '${URL}'.`);
		for (const goal of ['ready(X)', `ready('${URL}2')`]) {
			await allAnswers(session, goal);
			await allAnswers(session, `save_proof('${file}')`);
			t.regex(readFileSync(file, 'utf8'), /localhost/);
			t.notRegex(readFileSync(file, 'utf8'), /tulip|garden/);
		}
	});
}
