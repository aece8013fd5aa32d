/** Consulting a million CSV rows, beside SQLite's import. Whole processes are timed. */
import {spawnSync} from 'node:child_process';
import {best, run} from '../measure.js';
import {atMost, mb, ms, printTable, ratio} from '../table.js';

const ROWS = 1_000_000;

const person = id => `${id},person ${id},city${id % 500},${18 + (id % 60)},${1000 + (id % 9000)}.${10 + (id % 89)}`;

export async function csv({systems, repeat, write}) {
	if (!systems.has('recording')) return [];
	const file = write('people.csv', ['id,name,city,age,salary', ...Array.from({length: ROWS}, (_, id) => person(id))]);
	const commands = new Map([['porque', systems.get('recording').command([file], `people(${ROWS - 1}, _, _, _, _)`)]]);
	if (spawnSync('sqlite3', ['--version']).status === 0)
		commands.set('sqlite3', ['sqlite3', ':memory:', `.import --csv ${file} people`]);

	const results = await best(repeat, [...commands.keys()], system => run(commands.get(system)));
	printTable(
		'A million CSV rows',
		['System', 'Time', 'Peak'],
		[...results].map(([system, {milliseconds, megabytes}]) => [system, ms(milliseconds), mb(megabytes)]),
	);
	const times = results.get('porque').milliseconds / results.get('sqlite3')?.milliseconds;
	return atMost('a million CSV rows, time beside sqlite3', times, 5, ratio);
}
