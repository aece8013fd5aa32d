/**
 * The parameters of a connection to PostgreSQL, by libpq's rules: from the URL, then from its service, then from the
 * environment. pg's own reading differs in `sslmode`, in `+`, and in lists of hosts, and it drops what it does not know.
 */
import {existsSync, readFileSync, statSync} from 'node:fs';
import {homedir, platform, userInfo} from 'node:os';
import path from 'node:path';
import {Fault} from './protocol.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** By libpq's keywords. None is empty. */
export type Parameters = Readonly<Record<string, string | undefined>>;

/** `host` names it, for certificates and the password file, and `address` is where to connect. */
export type Server = {readonly host: string; readonly address: string; readonly port: number};

const VARIABLES = {
	host: 'PGHOST',
	hostaddr: 'PGHOSTADDR',
	port: 'PGPORT',
	dbname: 'PGDATABASE',
	user: 'PGUSER',
	password: 'PGPASSWORD',
	passfile: 'PGPASSFILE',
	options: 'PGOPTIONS',
	application_name: 'PGAPPNAME',
	connect_timeout: 'PGCONNECT_TIMEOUT',
	target_session_attrs: 'PGTARGETSESSIONATTRS',
	channel_binding: 'PGCHANNELBINDING',
	sslmode: 'PGSSLMODE',
	sslnegotiation: 'PGSSLNEGOTIATION',
	sslrootcert: 'PGSSLROOTCERT',
	sslcrl: 'PGSSLCRL',
	sslcert: 'PGSSLCERT',
	sslkey: 'PGSSLKEY',
	ssl_min_protocol_version: 'PGSSLMINPROTOCOLVERSION',
	ssl_max_protocol_version: 'PGSSLMAXPROTOCOLVERSION',
	gssencmode: 'PGGSSENCMODE',
	sslcrldir: 'PGSSLCRLDIR',
	requirepeer: 'PGREQUIREPEER',
	require_auth: 'PGREQUIREAUTH',
};

const TLS_VERSIONS = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3'];
const CHOICES = {
	sslmode: ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'],
	channel_binding: ['disable', 'prefer', 'require'],
	target_session_attrs: ['any', 'read-write', 'read-only', 'primary', 'standby', 'prefer-standby'],
	gssencmode: ['disable', 'prefer'],
	ssl_min_protocol_version: TLS_VERSIONS,
	ssl_max_protocol_version: TLS_VERSIONS,
};

/** Other programs add parameters of their own to a URL, so only one that may ask for protection is refused. */
const PROTECTIVE = /^(ssl|require)/i;
const UNDERSTOOD = /^ssl(mode|negotiation|rootcert|crl|cert|key|password|sni|compression|_m(in|ax)_protocol_version)$/;

/** The `sslmode` for each value of `ssl`, a parameter of JDBC and of pg. */
const SSL_FLAGS: Parameters = {true: 'require', 1: 'require', 'no-verify': 'require', false: 'disable', 0: 'disable'};

export function parametersOf(url: string, environment: Environment): Parameters {
	const written = parseUrl(url);
	const service = written.service ?? environment.PGSERVICE;
	const inherited = Object.entries(VARIABLES).map(([keyword, variable]) => [keyword, environment[variable]] as const);
	const given = {...withoutEmpty(inherited), ...(service && readService(service, environment)), ...written};
	const user = given.user ?? environment.USER ?? userInfo().username;
	const home = environment.HOME ?? homedir();
	const isWindows = platform() === 'win32';
	const folder = isWindows ? path.join(environment.APPDATA ?? home, 'postgresql') : path.join(home, '.postgresql');
	const root = path.join(folder, 'root.crt');
	const parameters: Record<string, string | undefined> = {
		user,
		dbname: user,
		passfile: isWindows ? path.join(folder, 'pgpass.conf') : path.join(home, '.pgpass'),
		sslmode: given.sslrootcert === 'system' ? 'verify-full' : 'prefer',
		// Public authorities vouch for anybody's server, so they stand in only where the name is checked too.
		sslrootcert: given.sslmode === 'verify-full' && !existsSync(root) ? 'system' : root,
		sslcrl: path.join(folder, 'root.crl'),
		sslcert: path.join(folder, 'postgresql.crt'),
		sslkey: path.join(folder, 'postgresql.key'),
		...given,
	};
	// pg's name for it.
	if (parameters.sslmode === 'no-verify') parameters.sslmode = 'require';
	check(parameters);
	return parameters;
}

/** In the order in which to try them. */
export function serversOf({host = '', hostaddr = '', port = ''}: Parameters): Server[] {
	const [hosts, addresses, ports] = [host, hostaddr, port].map(list => list.split(','));
	const length = Math.max(hosts.length, addresses.length);
	if (host && hostaddr && hosts.length !== addresses.length) throw invalid('host and hostaddr differ in length');
	if (ports.length > 1 && ports.length !== length) throw invalid('there must be one port, or one for each host');
	return Array.from({length}, (_, index) => {
		const digits = (ports[index] ?? ports[0]) || '5432';
		const port = Number(digits);
		// Not quoted: in a URL with no `@`, it may be a password.
		if (!/^\d+$/.test(digits) || port < 1 || port > 65_535) throw invalid('a port must be a number from 1 to 65535');
		const host = hosts[index] || addresses[index] || 'localhost';
		return {host, address: addresses[index] || host, port};
	});
}

/** The password that was given, or else the first that matches in the password file. */
export function passwordFor({host, port}: Server, {password, passfile, dbname, user}: Parameters): string {
	if (password !== undefined) return password;
	const file = statSync(passfile!, {throwIfNoEntry: false});
	if (!file?.isFile()) throw invalid('it needs a password');
	if (platform() !== 'win32' && (file.mode & 0o077) !== 0)
		throw invalid(`it needs a password, and ${passfile} is ignored because others have access to it (chmod 600)`);
	const wanted = [host.startsWith('/') ? [host, 'localhost'] : [host], [String(port)], [dbname], [user]];
	const unescaped = (field: string): string => field.replaceAll(/\\(.)/g, '$1');
	for (const line of readFileSync(passfile!, 'utf8').split(/\r?\n/)) {
		const fields = [...`${line}:`.matchAll(/((?:\\.|[^:\\])*):/g)].map(([, field]) => field);
		if (line.startsWith('#') || fields.length < 5) continue;
		if (wanted.every((values, index) => fields[index] === '*' || values.includes(unescaped(fields[index]))))
			return unescaped(fields[4]);
	}

	throw invalid('it needs a password');
}

/** `postgres://user:password@host:port,host:port/dbname?keyword=value&…`, of which every part is optional. */
function parseUrl(url: string): Parameters {
	const [, login = '', places, dbname = '', query = ''] =
		/^\w+:\/\/(?:([^/]*)@)?([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s.exec(
			// An `@` in the query ends no login.
			url.replace(/\?\w+=.*/s, part => part.replaceAll('@', '%40')),
		)!;
	const [user, password] = splitAt(':', login);
	const servers = places.split(',').map(place => /^\[(.*)\](?::(.*))?$/.exec(place)?.slice(1) ?? splitAt(':', place));
	const [host, port] = [0, 1].map(part => servers.map(server => server[part] ?? '').join());
	const pairs = query.split('&').flatMap(pair => (pair === '' ? [] : [standardised(splitAt('=', pair))]));
	const entries = [...Object.entries({user, password, host, port, dbname}), ...pairs];
	return withoutEmpty(entries.map(([keyword, value]) => [decoded(keyword), decoded(value)]));
}

function standardised([keyword, value]: [string, string]): [string, string] {
	if (keyword === 'ssl' && Object.hasOwn(SSL_FLAGS, value)) return ['sslmode', SSL_FLAGS[value]!];
	// URLSearchParams writes a space so, and no option of the server needs a plus.
	return [keyword, keyword === 'options' ? value.replaceAll('+', ' ') : value];
}

/** A `%` that begins no escape stands for itself. */
function decoded(text: string): string {
	return text.replaceAll(/(%[\da-f]{2})+/gi, escapes => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}

function readService(name: string, {PGSERVICEFILE, PGSYSCONFDIR, HOME = homedir()}: Environment): Parameters {
	const files = [PGSERVICEFILE ?? path.join(HOME, '.pg_service.conf')];
	if (PGSYSCONFDIR) files.push(path.join(PGSYSCONFDIR, 'pg_service.conf'));
	for (const file of files.filter(file => existsSync(file))) {
		const sections = readFileSync(file, 'utf8').split(/^\s*\[/m);
		const section = sections.slice(1).find(text => text.startsWith(`${name}]`));
		const lines = section?.split('\n').map(line => line.trim());
		if (lines) return withoutEmpty(lines.filter(line => /^\w+=/.test(line)).map(line => splitAt('=', line)));
	}

	throw invalid(`the service ${name} is not defined in ${files.join(' or ')}`);
}

function check(parameters: Parameters): void {
	for (const [keyword, choices] of Object.entries(CHOICES)) {
		const value = parameters[keyword];
		if (value !== undefined && !choices.includes(value))
			throw invalid(`${keyword} must be one of ${choices.join(', ')}`);
	}

	const unknown = Object.keys(parameters).find(keyword => PROTECTIVE.test(keyword) && !UNDERSTOOD.test(keyword));
	if (unknown) throw invalid(`the parameter ${unknown} is not supported`);
	if (!/^-?\d+$/.test(parameters.connect_timeout ?? '0')) throw invalid('connect_timeout must be a whole number');
	if (parameters.sslrootcert === 'system' && parameters.sslmode !== 'verify-full')
		throw invalid('sslrootcert=system needs sslmode=verify-full');
}

function splitAt(separator: string, text: string): [string, string] {
	const [first, ...rest] = text.split(separator);
	return [first, rest.join(separator)];
}

function withoutEmpty(entries: readonly (readonly [string, string | undefined])[]): Parameters {
	return Object.fromEntries(entries.filter(([, value]) => value));
}

function invalid(message: string): Fault {
	return new Fault('connection', message);
}
