/** Ten million rows in SQLite and, if PORQUE_POSTGRES names a server, in PostgreSQL. Whole processes are timed. */
import {spawnSync} from 'node:child_process';
import {join} from 'node:path';
import process from 'node:process';
import {best, run} from '../measure.js';
import {CLI} from '../systems.js';
import {atMost, mb, ms, printTable, ratio} from '../table.js';

const numbers = count =>
	`WITH RECURSIVE n(i) AS (SELECT CAST(1 AS bigint) UNION ALL SELECT i + 1 FROM n WHERE i < ${count})`;

/** The columns may be NULL, as in most schemas. Every note is a different atom. */
const DATA = `
CREATE TABLE customer (id integer PRIMARY KEY, name text, city text);
CREATE TABLE sale (id integer PRIMARY KEY, customer integer, product integer, note text);
CREATE TABLE edge (source integer, target integer);
INSERT INTO customer ${numbers(200_000)} SELECT i, 'customer ' || i, 'city' || (i % 50) FROM n;
INSERT INTO sale ${numbers(10_000_000)} SELECT i, i * 7919 % 190000 + 1, i % 997, 'note ' || i FROM n;
INSERT INTO edge ${numbers(2000)} SELECT i % 1000, (i * i + i / 1000 * 37) % 997 FROM n;
CREATE INDEX sale_customer ON sale (customer);
CREATE INDEX edge_source ON edge (source);
ANALYZE;`;

const RULES = [
	'bought(Name, Product) :- sale(_, C, Product, _), customer(C, Name, city7).',
	'idle(Name) :- customer(C, Name, _), \\+ sale(_, C, 5, _).',
	'path(X, Y) :- edge(X, Y).',
	'path(X, Y) :- path(X, Z), edge(Z, Y).',
];

const BY_HAND = {
	'bought(A, B)': `SELECT DISTINCT name, product FROM sale JOIN customer AS c ON c.id = customer WHERE city = 'city7'`,
	'idle(A)': `SELECT DISTINCT name FROM customer AS c WHERE NOT EXISTS (SELECT 1 FROM sale WHERE customer = c.id AND product = 5)`,
	'path(A, B)': `WITH RECURSIVE p(x, y) AS (SELECT source, target FROM edge UNION SELECT x, target FROM p JOIN edge ON source = y) SELECT * FROM p`,
};

const WHOLE_TABLE = ['aggregate_all(count, (sale(_, _C, _, _), customer(_C, _, _)), N)', 'sale(A, B, C, D)'];

export async function stored({systems, repeat, write, folder}) {
	if (!systems.has('recording')) return [];
	const rules = write('sales.dl', RULES);
	const file = join(folder, 'sales.db');
	const targets = await measure('SQLite', file, sql => ['sqlite3', file, sql], rules, repeat);
	const server = process.env.PORQUE_POSTGRES;
	if (server === undefined) return targets;
	const db = new URL('porque_bench', server).href;
	await run(['psql', server, '-c', 'CREATE DATABASE porque_bench']);
	try {
		return [...targets, ...(await measure('PostgreSQL', db, sql => ['psql', '-AtX', db, '-c', sql], rules, repeat))];
	} finally {
		await run(['psql', server, '-c', 'DROP DATABASE porque_bench']);
	}
}

async function measure(name, db, client, rules, repeat) {
	if (spawnSync(client('')[0], ['--version']).status !== 0) return [];
	await run(client(DATA));
	const porque = (flag, goal) => [process.execPath, CLI, rules, '--db', db, flag, goal];
	const rows = [];
	const targets = [];
	const peaks = [];
	for (const [goal, byHand] of Object.entries(BY_HAND)) {
		const generated = (await run(porque('-g', `sql(${goal})`))).printed.replace(/^peak \d+$/m, '');
		const counts = [];
		for (const sql of [byHand, generated.trim().slice(0, -1)])
			counts.push(parseInt((await run(client(`SELECT count(*) FROM (${sql}) AS answers`))).printed));
		if (counts[0] !== counts[1]) throw new Error(`The two queries for ${goal} disagree: ${counts}.`);
		const commands = [client(byHand), client(generated), porque('-q', goal)];
		const [hand, own, whole] = (await best(repeat, commands, command => run(command, 'ignore'))).values();
		rows.push([
			goal,
			String(counts[0]),
			...[hand, own, whole].map(({milliseconds}) => ms(milliseconds)),
			mb(whole.megabytes),
		]);
		targets.push(
			...atMost(`${name}: SQL for ${goal} beside SQL by hand`, own.milliseconds / hand.milliseconds, 1.5, ratio),
		);
		peaks.push(whole.megabytes);
	}

	for (const goal of WHOLE_TABLE) {
		const {milliseconds, megabytes} = await run(porque('-q', goal), 'ignore');
		rows.push([goal, goal.startsWith('sale') ? '10000000' : '1', '', '', ms(milliseconds), mb(megabytes)]);
		peaks.push(megabytes);
	}

	printTable(`Stored rows, ${name}`, ['Goal', 'Answers', 'SQL by hand', 'Generated SQL', 'porque', 'Peak'], rows);
	return [...targets, ...atMost(`${name}: peak over ten million rows`, Math.max(...peaks), 200, mb)];
}
