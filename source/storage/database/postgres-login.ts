/** Connects as libpq does: to each server in turn, with TLS or without as `sslmode` says, until one is of the kind wanted. */
import {existsSync, readFileSync} from 'node:fs';
import {isIP} from 'node:net';
import {checkServerIdentity, type ConnectionOptions, type PeerCertificate, type SecureVersion} from 'node:tls';
import pg from 'pg';
import {passwordFor, serversOf, type Parameters, type Server} from './connection-string.js';
import {Fault} from './protocol.js';

const CONNECT_SECONDS = 10;
const LONGEST_TIMER = 2 ** 31 - 1;
const STARTING_OR_STOPPING = '57P03';
const NO_TLS = 'The server does not support SSL connections';

/** Whether each attempt on a server uses TLS, for the modes that do not simply require it. */
const ATTEMPTS: Record<string, boolean[]> = {disable: [false], allow: [false, true], prefer: [true, false]};

/** What a server must satisfy, for each `target_session_attrs`. */
const TARGETS: Record<string, string> = {
	'read-write': `current_setting('transaction_read_only') = 'off'`,
	'read-only': `current_setting('transaction_read_only') = 'on'`,
	primary: 'NOT pg_is_in_recovery()',
	standby: 'pg_is_in_recovery()',
};

/** Parameters that pg has and libpq has not. Each is a number of milliseconds. */
const TIMEOUTS = ['statement_timeout', 'query_timeout', 'idle_in_transaction_session_timeout'];

/** A server that could not be reached, after which the next is tried. One that refuses the login ends the search. */
class Unreachable extends Error {}

export async function logIn(parameters: Parameters): Promise<pg.Client> {
	const wanted = parameters.target_session_attrs ?? 'any';
	const servers = serversOf(parameters);
	const reasons = new Set<string>();
	for (const target of wanted === 'prefer-standby' ? ['standby', 'any'] : [wanted]) {
		for (const server of servers) {
			try {
				return await checked(await negotiate(server, parameters), target, server);
			} catch (error) {
				if (!(error instanceof Unreachable)) throw error;
				reasons.add(error.message);
			}
		}
	}

	throw new Fault('connection', [...reasons].join('; '));
}

async function checked(client: pg.Client, target: string, {host, port}: Server): Promise<pg.Client> {
	let isSuitable = false;
	try {
		isSuitable = target === 'any' || (await client.query(`SELECT WHERE ${TARGETS[target]}`)).rowCount === 1;
	} finally {
		if (!isSuitable) await client.end();
	}

	if (!isSuitable) throw new Unreachable(`${host}:${port} is not ${target}`);
	return client;
}

async function negotiate(server: Server, parameters: Parameters): Promise<pg.Client> {
	const attempts = server.address.startsWith('/') ? [false] : (ATTEMPTS[parameters.sslmode!] ?? [true]);
	const reasons = new Set<string>();
	for (const usesTls of attempts) {
		try {
			return await attempt(server, parameters, usesTls && tlsOptions(server, parameters));
		} catch (error) {
			if (error instanceof Unreachable || error instanceof Fault) throw error;
			const {message} = error as Error;
			if (message !== NO_TLS || attempts.length === 1) reasons.add(message);
		}
	}

	throw new Fault('connection', [...reasons].join('; '));
}

async function attempt(server: Server, parameters: Parameters, ssl: ConnectionOptions | false): Promise<pg.Client> {
	const seconds = Number(parameters.connect_timeout ?? CONNECT_SECONDS);
	const login = {isReached: false, offersBinding: false, isBound: false};
	const mustBind = parameters.channel_binding === 'require';
	const unbound = new Fault('connection', 'channel binding is required, and the server did not use it');
	const client = new pg.Client({
		...Object.fromEntries(TIMEOUTS.map(keyword => [keyword, Number(parameters[keyword] ?? 0)])),
		host: server.address,
		port: server.port,
		user: parameters.user,
		database: parameters.dbname,
		password() {
			if (mustBind && !login.offersBinding) throw unbound;
			return passwordFor(server, parameters);
		},
		ssl,
		sslnegotiation: parameters.sslnegotiation as 'postgres' | 'direct' | undefined,
		enableChannelBinding: ssl !== false && parameters.channel_binding !== 'disable',
		options: parameters.options,
		application_name: parameters.application_name ?? parameters.fallback_application_name ?? 'porque',
		connectionTimeoutMillis: seconds > 0 ? Math.min(Math.max(seconds, 2) * 1000, LONGEST_TIMER) : 0,
		keepAlive: parameters.keepalives !== '0',
		keepAliveInitialDelayMillis: (Number(parameters.keepalives_idle) || CONNECT_SECONDS) * 1000,
	});
	client.on('error', () => undefined);
	client.connection
		.on('connect', () => (login.isReached = true))
		.on('authenticationSASL', ({mechanisms}: {mechanisms: string[]}) => {
			login.offersBinding = ssl !== false && mechanisms.includes('SCRAM-SHA-256-PLUS');
		})
		.on('authenticationSASLFinal', () => (login.isBound = login.offersBinding));
	try {
		await client.connect();
		if (mustBind && !login.isBound) throw unbound;
		return client;
	} catch (error) {
		client.connection.stream.destroy();
		const {code, message} = (error instanceof AggregateError ? error.errors[0] : error) as NodeJS.ErrnoException;
		const isAbsent = !login.isReached || code === STARTING_OR_STOPPING || message === 'timeout expired';
		throw isAbsent ? new Unreachable(message) : error;
	}
}

/** Every mode checks the certificate if there is a root file. Only `verify-full` checks its name. */
function tlsOptions({host}: Server, parameters: Parameters): ConnectionOptions {
	const {sslmode, sslrootcert, sslcrl, sslcert, sslkey} = parameters;
	const isSystem = sslrootcert === 'system';
	const ca = isSystem ? undefined : readIfPresent(sslrootcert!);
	const cert = readIfPresent(sslcert!);
	const isFull = sslmode === 'verify-full';
	const needsRoot = sslmode!.startsWith('verify') && !isSystem;
	if (needsRoot && ca === undefined) throw new Error(`the root certificate file ${sslrootcert} does not exist`);
	return {
		ca,
		crl: ca && readIfPresent(sslcrl!),
		cert,
		key: cert && readFileSync(sslkey!),
		passphrase: parameters.sslpassword,
		minVersion: parameters.ssl_min_protocol_version as SecureVersion | undefined,
		maxVersion: parameters.ssl_max_protocol_version as SecureVersion | undefined,
		...(isIP(host) === 0 && {servername: host}),
		rejectUnauthorized: isFull || ca !== undefined,
		checkServerIdentity: (_, certificate) => (isFull ? mismatchOf(host, certificate) : undefined),
	};
}

/** Unlike Node, libpq finds an address in the common name, if the certificate lists no addresses. */
function mismatchOf(host: string, certificate: PeerCertificate): Error | undefined {
	const isCommonName = certificate.subject?.CN === host && !certificate.subjectaltname?.includes('IP Address:');
	return isIP(host) !== 0 && isCommonName ? undefined : checkServerIdentity(host, certificate);
}

function readIfPresent(file: string): Buffer | undefined {
	return existsSync(file) ? readFileSync(file) : undefined;
}
