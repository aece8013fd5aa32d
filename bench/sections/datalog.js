/** Set-at-a-time evaluation beside SWI-Prolog's tabling, gringo and SQLite. Whole processes are timed, loading included. */
import {spawnSync} from 'node:child_process';
import {best, run} from '../measure.js';
import {atLeast, atMost, mb, ms, printTable, ratio} from '../table.js';
import {closure, WORKLOADS} from './datalog-workloads.js';

const isInstalled = program => spawnSync(program, ['--version']).status === 0;

/** Each prints `count N`. */
function rivals({name, facts, rules, groundable = rules, query, tabled, sql}, {systems, write}) {
	const prolog = facts.map(([relation, ...args]) => `${relation}(${args}).`);
	const goal = `aggregate_all(count, ${query}, N), format('count ~w~n', [N])`;
	const commands = new Map([
		['porque', systems.get('recording').command([write(`${name}.dl`, [...prolog, ...rules])], goal)],
	]);
	if (systems.has('swipl')) {
		const header = [
			':- set_prolog_flag(table_space, 16000000000).',
			':- style_check(-discontiguous).',
			`:- table ${tabled}.`,
		];
		commands.set('swipl', systems.get('swipl').command([write(`${name}.pl`, [...header, ...prolog, ...rules])], goal));
	}

	if (isInstalled('gringo')) {
		const counting = `count(N) :- N = #count { ${query.match(/\b[A-Z]\b/g)} : ${query} }.`;
		const program = write(`${name}.lp`, [
			...prolog,
			...groundable.map(rule => rule.replaceAll('\\+', 'not')),
			counting,
		]);
		commands.set('gringo', ['sh', '-c', `gringo --text ${program} | sed -n 's/^count(\\(.*\\))\\./count \\1/p'`]);
	}

	if (sql && isInstalled('sqlite3')) {
		const tables = [...new Set(facts.map(([relation]) => relation))];
		const script = write(`${name}.sql`, [
			...tables.map(table => `create table ${table}(a integer, b integer, primary key (a, b)) without rowid;`),
			'begin;',
			...facts.map(([relation, ...args]) => `insert or ignore into ${relation} values (${args});`),
			'commit;',
			...tables.map(table => `create index ${table}_b on ${table}(b);`),
			sql.replace('COUNT', "'count ' || count(*)"),
		]);
		commands.set('sqlite3', ['sqlite3', ':memory:', `.read ${script}`]);
	}

	return commands;
}

/** A system that takes longer than this has no figure. */
const SECONDS = 30;

async function counted(command) {
	const limited = [
		'sh',
		'-c',
		`timeout ${SECONDS} "$@"; status=$?; [ $status = 0 ] || [ $status = 124 ]`,
		'sh',
		...command,
	];
	const {milliseconds, megabytes, printed} = await run(limited);
	const count = /^count (\d+)$/m.exec(printed)?.[1];
	return count === undefined ? {} : {milliseconds, megabytes, count: Number(count)};
}

export async function datalog(context) {
	if (!context.systems.has('recording')) return [];
	const columns = ['porque', 'swipl', 'gringo', 'sqlite3'];
	const rows = [];
	const speeds = [];
	for (const workload of WORKLOADS.map(make => make())) {
		const commands = rivals(workload, context);
		const results = await best(context.repeat, [...commands.keys()], system => counted(commands.get(system)));
		const {count, milliseconds} = results.get('porque');
		if ([...results.values()].some(result => (result.count ?? count) !== count))
			throw new Error(`The systems disagree on ${workload.name}.`);
		const others = [...results].flatMap(([system, result]) => (system === 'porque' ? [] : (result.milliseconds ?? [])));
		speeds.push(others.length > 0 ? Math.min(...others) / milliseconds : NaN);
		rows.push([
			workload.name,
			count.toLocaleString('en-US'),
			...columns.map(system => ms(results.get(system)?.milliseconds)),
			ratio(speeds.at(-1)),
		]);
	}

	const mean = Math.exp(speeds.reduce((sum, speed) => sum + Math.log(speed), 0) / speeds.length);
	printTable('Datalog', ['Workload', 'Answers', ...columns, 'Speed beside the fastest'], rows);
	const large = await counted(rivals(closure(4100), context).get('porque'));
	printTable(
		'A large closure',
		['Rows', 'Time', 'Peak'],
		[[large.count.toLocaleString('en-US'), ms(large.milliseconds), mb(large.megabytes)]],
	);
	return [
		...atLeast('Datalog, geometric mean beside the fastest', mean, 2.5, ratio),
		...atMost('ten million derived rows, peak memory', large.megabytes, 1024, mb),
	];
}
