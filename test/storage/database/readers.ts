/** Back ends on which a session only reads. Another session stores the program's facts for it. */
import process from 'node:process';
import test from 'ava';
import pg from 'pg';
import {openSession} from '../../helpers.js';
import {onBoth} from './back-ends.js';

const {PORQUE_POSTGRES: primary, PORQUE_STANDBY: standby, PORQUE_SHARDS: shards} = process.env;
let schemas = 0;

const READERS = {
	'a read-only connection': {server: primary, options: '%20-cdefault_transaction_read_only%3Don', isSharded: false},
	shards: {server: shards && primary, options: '', isSharded: true},
	'a standby': {server: standby, options: '', isSharded: true},
};

/** A client in a new schema. */
async function connect(t, server, schema) {
	const client = new pg.Client({connectionString: `${server}?options=-csearch_path%3D${schema}`});
	await client.connect();
	await client.query(`CREATE SCHEMA ${schema}`);
	t.teardown(async () => {
		await client.query(`DROP SCHEMA ${schema} CASCADE`);
		await client.end();
	});
	return client;
}

/** Copies each table of the schema `source` to one that is split among the shards by its first column. */
async function spread(source, schema, coordinator, members) {
	const {rows} = await coordinator.query(`SELECT table_name AS name,
			array_agg(format('%I %s NOT NULL', column_name, data_type) ORDER BY ordinal_position) AS columns
		FROM information_schema.columns WHERE table_schema = '${source}' AND table_name <> 'porque_catalog' GROUP BY 1`);
	// With the catalog they are still porque's own, in which the text "null" is the atom.
	await coordinator.query(`DROP TABLE IF EXISTS porque_catalog;
		CREATE TABLE porque_catalog (LIKE ${source}.porque_catalog INCLUDING ALL);
		INSERT INTO porque_catalog SELECT * FROM ${source}.porque_catalog`);
	for (const {name, columns} of rows) {
		await coordinator.query(`DROP TABLE IF EXISTS ${name};
			CREATE TABLE ${name} (${columns}) PARTITION BY HASH (${columns[0].split(' ')[0]})`);
		for (const [index, member] of members.entries()) {
			await member.query(`DROP TABLE IF EXISTS ${name}; CREATE TABLE ${name} (${columns})`);
			await coordinator.query(`CREATE FOREIGN TABLE ${name}_part_${index} PARTITION OF ${name}
				FOR VALUES WITH (MODULUS 2, REMAINDER ${index})
				SERVER shard_${index} OPTIONS (schema_name '${schema}', table_name '${name}')`);
		}

		await coordinator.query(`INSERT INTO ${name} SELECT * FROM ${source}.${name}; ANALYZE ${name}`);
	}
}

/** Leaves out the lines that write: directives that retract, and facts of declared relations. */
function withoutWrites(program) {
	const names = [...program.matchAll(/relation\((\w+)/g)].map(([, name]) => name);
	return program.replaceAll(new RegExp(`^(:- (retractall|transaction)|(${names.join('|')})\\((?!.*:-)).*`, 'gm'), '');
}

/** `run` and `rows` stand for another program, on the primary. */
export function onReaders(title, body) {
	for (const [name, {server, options, isSharded}] of Object.entries(READERS)) {
		if (!server) {
			test.skip(`${title}, on ${name} (see scripts/with-cluster.sh)`, () => {});
			continue;
		}

		test.serial(`${title}, on ${name}`, async t => {
			const schema = `reader_${process.pid}_${++schemas}`;
			const source = isSharded ? `${schema}_source` : schema;
			const other = await connect(t, primary, schema);
			const members = await Promise.all((isSharded ? shards.split(' ') : []).map(url => connect(t, url, schema)));
			if (isSharded) await connect(t, primary, source);
			const open = async (program, file = 'test.pl') => {
				const {session: writer} = await openSession('', {db: `${primary}?options=-csearch_path%3D${source}`});
				await writer.consultText(program, file);
				await writer.close();
				if (isSharded) await spread(source, schema, other, members);
				const opened = await openSession('', {db: `${server}?options=-csearch_path%3D${schema}${options}`});
				t.teardown(() => opened.session.close());
				await opened.session.consultText(withoutWrites(program), file);
				return opened;
			};

			const rows = async text => (await other.query({text, rowMode: 'array'})).rows;
			await body(t, {name, open, rows, run: sql => other.query(sql)});
		});
	}
}

/** A test that writes nothing but its program's facts. */
export function everywhere(title, body) {
	onBoth(title, body);
	onReaders(title, body);
}
