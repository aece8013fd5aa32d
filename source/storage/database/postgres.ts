/** PostgreSQL, through pg. A connection that has dropped is made again for the next statement. */
import {connect} from 'node:net';
import pg from 'pg';
import {parametersOf, type Environment, type Parameters} from './connection-string.js';
import {logIn} from './postgres-login.js';
import {Fault, LOCK_SECONDS, type Cell, type Driver, type FaultKind, type Outcome, type Statement} from './protocol.js';

const MOST_PREPARED = 500;
const CANCEL_REQUEST = 80_877_102;

const SETTINGS = `SET standard_conforming_strings = on; SET DateStyle = ISO; SET TIME ZONE 'UTC';
	SET bytea_output = hex; SET extra_float_digits = 3; SET lock_timeout = '${LOCK_SECONDS}s'`;

/** By the start of the SQLSTATE. */
const FAULTS: [RegExp, FaultKind][] = [
	[/^(08|28|3D|57P|53300)/, 'connection'],
	[/^(40|55P03)/, 'locked'],
	[/^XX00[12]/, 'corrupt'],
	[/^53[14]/, 'full'],
	[/^(22|54|42P2[12])/, 'range'],
];

/** Only whole decimals are read without a cast. */
const toInteger = (text: string): Cell => (text.length < 16 ? Number(text) : BigInt(text));

const {BOOL, INT2, INT4, INT8, NUMERIC, FLOAT8} = pg.types.builtins;
const PARSERS = new Map<number, (text: string) => Cell>([
	[BOOL, text => text === 't'],
	[INT2, Number],
	[INT4, Number],
	[INT8, toInteger],
	[NUMERIC, toInteger],
	[FLOAT8, Number],
]);
const types = {getTypeParser: (type: number) => PARSERS.get(type) ?? String};

export class Postgres implements Driver {
	static async open(location: string, environment: Environment): Promise<Postgres> {
		const postgres = new Postgres(parametersOf(location, environment));
		await postgres.connected();
		return postgres;
	}

	isInTransaction = false;
	private client: pg.Client | undefined;
	private isStandby = false;
	private readonly names = new Map<string, string>();

	private constructor(private readonly parameters: Parameters) {}

	async run({sql, parameters, isFrequent}: Statement): Promise<Outcome> {
		const client = await this.connected();
		if (isFrequent && !this.names.has(sql) && this.names.size < MOST_PREPARED)
			this.names.set(sql, `porque_${this.names.size}`);
		try {
			// A standby has no serializable level, and with no writes the next one down is as good.
			const text = this.isStandby && sql.startsWith('BEGIN') ? 'BEGIN ISOLATION LEVEL REPEATABLE READ' : sql;
			const query = {text, values: parameters as Cell[], name: this.names.get(sql), types};
			const {rows, rowCount, command} = await client.query<Cell[]>({...query, rowMode: 'array'});
			if (sql === 'COMMIT' && command === 'ROLLBACK')
				throw new Fault('refused', 'an earlier error has rolled the transaction back');
			if (command === 'BEGIN') this.isInTransaction = true;
			return {cells: rows.flat(), changes: rowCount ?? 0};
		} catch (error) {
			const fault = faultOf(error);
			if (fault.kind === 'connection') this.lose(client);
			throw fault;
		} finally {
			if (sql === 'COMMIT' || sql === 'ROLLBACK') this.isInTransaction = false;
		}
	}

	/** By the protocol's own request, which needs no login and no function of the server. It hangs up when done. */
	async cancel(): Promise<void> {
		if (this.client === undefined) return;
		const {host, port, processID, secretKey} = this.client as pg.Client & {processID: number; secretKey: number};
		const request = Buffer.alloc(16);
		for (const [index, word] of [16, CANCEL_REQUEST, processID, secretKey].entries())
			request.writeInt32BE(word, 4 * index);
		const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
		socket.on('error', () => undefined).setTimeout(2000, () => socket.destroy());
		socket.resume().write(request);
		await new Promise(resolve => socket.on('close', resolve));
	}

	async close(): Promise<void> {
		await this.client?.end();
	}

	private async connected(): Promise<pg.Client> {
		if (this.client) return this.client;
		let client: pg.Client | undefined;
		try {
			client = await logIn(this.parameters);
			client.on('error', () => this.lose(client!));
			await client.query(SETTINGS);
			this.isStandby = (await client.query('SELECT WHERE pg_is_in_recovery()')).rowCount === 1;
			return (this.client = client);
		} catch (error) {
			if (client) this.lose(client);
			throw new Fault('connection', faultOf(error).message);
		}
	}

	private lose(client: pg.Client): void {
		client.end().catch(() => undefined);
		if (this.client !== client) return;
		this.client = undefined;
		this.isInTransaction = false;
	}
}

function faultOf(error: unknown): Fault {
	if (error instanceof Fault) return error;
	if (!(error instanceof pg.DatabaseError)) return new Fault('connection', (error as Error).message);
	return new Fault(FAULTS.find(([start]) => start.test(error.code ?? ''))?.[1] ?? 'refused', error.message);
}
