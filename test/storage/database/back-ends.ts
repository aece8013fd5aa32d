import {mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import process from 'node:process';
import test from 'ava';
import Sqlite from 'libsql';
import pg from 'pg';
import {allAnswers, openSession} from '../../helpers.js';

const server = process.env.PORQUE_POSTGRES;
let schemas = 0;

/** Each back end makes an empty database, with a connection of its own to stand for another program. */
const BACK_ENDS = {
	async SQLite(t) {
		const folder = mkdtempSync(path.join(tmpdir(), 'porque-'));
		t.teardown(() => rmSync(folder, {recursive: true}));
		const db = path.join(folder, 'facts.db');
		const other = new Sqlite(db, {timeout: 10_000});
		return {db, run: async sql => other.exec(sql), rows: async sql => other.prepare(sql).raw().all()};
	},
	async PostgreSQL(t) {
		const schema = `test_${process.pid}_${++schemas}`;
		const db = `${server}?options=-csearch_path%3D${schema}&application_name=${schema}`;
		const other = new pg.Client({connectionString: db});
		await other.connect();
		await other.query(`CREATE SCHEMA ${schema}`);
		t.teardown(async () => {
			await other.query(`ROLLBACK; DROP SCHEMA ${schema} CASCADE`);
			await other.end();
		});
		return {db, run: sql => other.query(sql), rows: async text => (await other.query({text, rowMode: 'array'})).rows};
	},
};

/** A test on one back end. `open` starts a session on the database, with a program. */
export function on(name, title, body) {
	if (name === 'PostgreSQL' && !server) {
		test.skip(`${title}, on PostgreSQL (no server in PORQUE_POSTGRES)`, () => {});
		return;
	}

	test.serial(`${title}, on ${name}`, async t => {
		const database = await BACK_ENDS[name](t);
		const open = async (program = '', file = 'test.pl') => {
			const opened = await openSession('', {db: database.db});
			t.teardown(() => opened.session.close());
			await opened.session.consultText(program, file);
			return opened;
		};

		await body(t, {...database, name, open});
	});
}

export function onBoth(title, body) {
	for (const name of Object.keys(BACK_ENDS)) on(name, title, body);
}

export async function sorted(session, goal, show) {
	return (await allAnswers(session, goal, show)).sort();
}

/** The look-ups of single goals that a session makes from now on. A goal that runs as one query makes none. */
export function lookUpsOf({world: {store}}) {
	const lookUps = [];
	const run = store.run.bind(store);
	store.run = statement => {
		if (statement.isFrequent && statement.width) lookUps.push(statement.sql);
		return run(statement);
	};

	return lookUps;
}
