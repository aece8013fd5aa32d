/** Times the same rules on one server, on shards and on a standby: `scripts/with-cluster.sh node bench/cluster.js`. */
import {spawnSync} from 'node:child_process';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {loadavg, tmpdir} from 'node:os';
import path from 'node:path';
import {performance} from 'node:perf_hooks';
import process from 'node:process';

const {PORQUE_POSTGRES: coordinator, PORQUE_SHARDS: shards, PORQUE_STANDBY: standby} = process.env;
const COMMAND = new URL('../dist/cli.cjs', import.meta.url).pathname;

const RULES = `
below(X, Y) :- edge(X, Y).
below(X, Y) :- below(X, Z), edge(Z, Y).
twice(X, Y) :- edge(X, Y).
twice(X, Y) :- twice(X, Z), twice(Z, Y).
`;

const GOALS = {
	'linear, 9,999 answers': 'aggregate_all(count, below(1, _), 9999)',
	'non-linear, 1,022 answers': 'aggregate_all(count, twice(10, _), 1022)',
	'an answer and its proof': 'below(10, 5120), how',
};

const PLACES = {
	'one server': `${coordinator}?options=-csearch_path%3Dwhole`,
	'its standby': `${standby}?options=-csearch_path%3Dwhole`,
	'two shards': coordinator,
	'shards, from the standby': standby,
};

function run(program, ...args) {
	const {status, stdout, stderr} = spawnSync(program, args, {encoding: 'utf8'});
	if (status !== 0 || stdout.includes('not recorded')) throw new Error(`${args.join(' ')}\n${stdout}${stderr}`);
}

/** A binary tree of 10,000 nodes, whole in one schema and split by parent in another. */
function createTables() {
	const psql = (url, sql) => run('psql', '-X', '-d', url, '-c', sql);
	const table = 'CREATE TABLE edge (parent bigint NOT NULL, child bigint NOT NULL, PRIMARY KEY (parent, child))';
	psql(coordinator, `CREATE SCHEMA whole ${table}`);
	psql(coordinator, 'CREATE TABLE edge (LIKE whole.edge) PARTITION BY HASH (parent)');
	for (const [index, shard] of shards.split(' ').entries()) {
		psql(shard, table);
		psql(
			coordinator,
			`CREATE FOREIGN TABLE edge_${index} PARTITION OF edge FOR VALUES WITH (MODULUS 2, REMAINDER ${index})
				SERVER shard_${index} OPTIONS (table_name 'edge')`,
		);
	}

	for (const name of ['whole.edge', 'edge']) {
		psql(coordinator, `INSERT INTO ${name} SELECT n / 2, n FROM generate_series(2, 10000) AS n`);
		psql(coordinator, `ANALYZE ${name}`);
	}
}

function seconds(...args) {
	const start = performance.now();
	run(process.execPath, COMMAND, ...args);
	return (performance.now() - start) / 1000;
}

createTables();
const folder = mkdtempSync(path.join(tmpdir(), 'porque-'));
try {
	const rules = path.join(folder, 'tree.dl');
	writeFileSync(rules, RULES);
	for (const [title, goal] of Object.entries(GOALS))
		for (const [place, db] of Object.entries(PLACES))
			console.log(`${title}, ${place}: ${seconds(rules, '--db', db, '-g', goal).toFixed(1)} s`);
	console.log(`load average: ${loadavg()[0].toFixed(1)}`);
} finally {
	rmSync(folder, {recursive: true});
}
