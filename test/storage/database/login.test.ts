/** Logging in to the servers of scripts/with-cluster.sh. Each row must hold for psql too, which stands for libpq. */
import {execFile} from 'node:child_process';
import {writeFileSync} from 'node:fs';
import process from 'node:process';
import {promisify} from 'node:util';
import ava from 'ava';
import {Postgres} from '../../../source/storage/database/postgres.js';
import {allAnswers, openSession} from '../../helpers.js';

const {PORQUE_POSTGRES, PORQUE_SHARDS, PORQUE_STANDBY, PORQUE_CERTIFICATES: folder, PATH} = process.env;
const test = folder ? ava.serial : ava.serial.skip;
const [tls, plain, standby] = [PORQUE_POSTGRES, PORQUE_SHARDS, PORQUE_STANDBY].map(
	url => /:(\d+)\//.exec(url ?? '')?.[1],
);

const WORDS = {
	TLS: `127.0.0.1:${tls}`,
	PLAIN: `127.0.0.1:${plain}`,
	STANDBY: `127.0.0.1:${standby}`,
	PORT: tls,
	FOLDER: folder,
};
const filled = text => text.replaceAll(/\b[A-Z]{3,}\b/g, word => WORDS[word] ?? word);
const urlOf = text => `postgres://${filled(text)}${text.includes('?') ? '&' : '?'}dbname=postgres`;

const STATE = `SELECT CASE WHEN pg_is_in_recovery() THEN 'standby' WHEN ssl THEN 'encrypted' ELSE 'plain' END
	FROM pg_stat_ssl WHERE pid = pg_backend_pid()`;

async function ask(url, environment, sql) {
	const postgres = await Postgres.open(url, environment);
	return (await postgres.run({sql}).finally(() => postgres.close())).cells[0];
}

ava.before(async () => {
	if (!folder) return;
	for (const server of ['porque@TLS', 'porque@PLAIN'])
		for (const role of ["scram PASSWORD 'a+b:é'", 'tls_only', 'plain_only', 'localhost']) {
			await ask(urlOf(server), {}, `DROP ROLE IF EXISTS ${role.split(' ')[0]}`);
			await ask(urlOf(server), {}, `CREATE USER ${role}`);
		}

	const passwords = `# a comment\n127.0.0.1:1:*:scram:wrong\n127.0.0.1:${tls}:*:scram:a+b\\:é\r\n`;
	writeFileSync(`${folder}/private`, passwords, {mode: 0o600});
	writeFileSync(`${folder}/public`, passwords, {mode: 0o644});
	writeFileSync(
		`${folder}/.pg_service.conf`,
		`[other]\nuser=x\n[shop]\nhost=127.0.0.1\nport=${tls}\nuser=plain_only\n`,
	);
});

/** `expected` is the kind of connection, or a pattern for the refusal. */
const gives = ava.macro({
	async exec(t, text, expected, variables = {}) {
		const [url, env] = [urlOf(text), {PATH, HOME: folder, ...variables}];
		const psql = await promisify(execFile)('psql', ['-XwAt', '-d', url, '-c', STATE], {env}).catch(() => undefined);
		t.is(psql?.stdout.trim(), typeof expected === 'string' ? expected : undefined, 'psql');
		if (typeof expected === 'string') t.is(await ask(url, env, STATE), expected);
		else await t.throwsAsync(ask(url, env, STATE), {message: expected});
	},
	title: (_, text, _expected, variables = {}) => `login: ${[text, ...Object.entries(variables)].join(' ')}`,
});

const NO_TLS = /does not support SSL/;
const NO_RULE = /no pg_hba.conf entry/;
const UNTRUSTED = /certificate/;

const LOGINS = [
	'porque@TLS?',
	'porque@PLAIN?',
	'tls_only@TLS?',
	'plain_only@TLS?',
	'porque@TLS?sslrootcert=FOLDER/other.crt&',
];
const MODES = {
	disable: ['plain', 'plain', NO_RULE, 'plain', 'plain'],
	allow: ['plain', 'plain', 'encrypted', 'plain', 'plain'],
	prefer: ['encrypted', 'plain', 'encrypted', 'plain', 'plain'],
	require: ['encrypted', NO_TLS, 'encrypted', NO_RULE, UNTRUSTED],
	'verify-ca': [UNTRUSTED, UNTRUSTED, UNTRUSTED, UNTRUSTED, UNTRUSTED],
	'verify-full': [UNTRUSTED, NO_TLS, UNTRUSTED, UNTRUSTED, UNTRUSTED],
};
for (const [mode, outcomes] of Object.entries(MODES))
	for (const [index, login] of LOGINS.entries()) test(gives, `${login}sslmode=${mode}`, outcomes[index]);

const ROOT = 'sslrootcert=FOLDER/server.crt';
test(gives, 'porque@TLS', 'encrypted');
test(gives, 'porque@PLAIN', 'plain', {PGSSLMODE: 'prefer'});
test(gives, 'porque@PLAIN', NO_TLS, {PGSSLMODE: 'require'});
test(gives, `porque@TLS?sslmode=verify-ca&${ROOT}`, 'encrypted');
test(gives, `porque@TLS?sslmode=verify-full&${ROOT}`, /does not match/);
test(gives, `porque@localhost:PORT?hostaddr=127.0.0.1&sslmode=verify-full&${ROOT}`, 'encrypted');
test(gives, 'porque@TLS?sslmode=verify-full&sslrootcert=FOLDER/absent', /absent does not exist/);
test(gives, 'porque@:PORT?host=FOLDER&sslmode=require', 'plain');
test(gives, 'localhost@TLS?sslcert=FOLDER/server.crt&sslkey=FOLDER/server.key', 'encrypted');
test(gives, 'localhost@TLS', /valid client certificate/);

const PASSWORD = {PGPASSWORD: 'a+b:é'};
test(gives, 'scram:a+b%3A%C3%A9@TLS', 'encrypted');
test(gives, 'scram@PLAIN?password=a+b:é', 'plain');
test(gives, 'scram@TLS', 'encrypted', PASSWORD);
test(gives, 'scram:wrong@TLS', /^password authentication failed for user "scram"$/, PASSWORD);
test(gives, 'scram:wrong@PLAIN', /^password authentication failed for user "scram"$/);
test(gives, 'scram@TLS', /^it needs a password$/);
test(gives, 'scram@TLS?passfile=FOLDER/private', 'encrypted');
test(gives, 'scram@TLS?passfile=FOLDER/public', /chmod 600/);
test(gives, 'scram@TLS?channel_binding=require', 'encrypted', PASSWORD);
test(gives, 'scram@PLAIN?channel_binding=require', /channel binding/, PASSWORD);
test(gives, 'porque@TLS?channel_binding=require', /channel binding/);

test(gives, '?service=shop', 'plain');
test(gives, 'porque@%2Fno%2Fsuch%2Ffolder,TLS', 'encrypted');
test(gives, 'porque@STANDBY,TLS?target_session_attrs=read-write', 'encrypted');
test(gives, 'porque@TLS,STANDBY?target_session_attrs=prefer-standby', 'standby');
test(gives, 'porque@TLS?target_session_attrs=prefer-standby', 'encrypted');
test(gives, 'porque@TLS?target_session_attrs=standby', /is not standby/);

test('login: a session reads PGPASSWORD', async t => {
	process.env.PGPASSWORD = PASSWORD.PGPASSWORD;
	const {session} = await openSession('', {db: urlOf('scram@TLS')});
	t.teardown(() => session.close());
	t.is((await allAnswers(session, 'catalog')).length, 1);
});
