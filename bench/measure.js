/** Runs commands, and reports their time and peak memory. */
import {spawn, spawnSync} from 'node:child_process';
import {once} from 'node:events';
import {join} from 'node:path';
import {performance} from 'node:perf_hooks';
import process from 'node:process';

const DRIVER = join(import.meta.dirname, 'driver.pl');

export const workload = name => join(import.meta.dirname, 'workloads', `${name}.pl`);

/** GNU time sees the peak memory of any program. Without it, memory goes unreported. */
const TIME = ['time', 'gtime']
	.map(program => [program, '--format', 'peak %M'])
	.find(([program, ...args]) => spawnSync(program, [...args, 'true']).status === 0);

/** GNU Prolog collects no garbage, and its stacks, given in kilobytes, do not grow. */
const env = {...process.env, GLOBALSZ: '262144', LOCALSZ: '131072', TRAILSZ: '131072'};

/** Runs a command to its end, which must be a success. With `output` of 'ignore' it writes to the null device. */
export async function run(command, output = 'pipe') {
	const [program, ...args] = [...(TIME ?? []), ...command];
	const start = performance.now();
	const child = spawn(program, args, {env, stdio: ['ignore', output, 'pipe']});
	let printed = '';
	for (const stream of [child.stdout, child.stderr]) stream?.on('data', text => (printed += text));
	const [status] = await once(child, 'close');
	const milliseconds = performance.now() - start;
	if (status !== 0) throw failure(command, printed);
	return {milliseconds, megabytes: Number(/^peak (\d+)$/m.exec(printed)?.[1]) / 1024, printed};
}

/** Runs a goal beside driver.pl, and gives the peak memory and the milliseconds of each of the named `timed/2` calls. */
export async function drive(system, files, goal, timers) {
	const command = system.command([DRIVER, ...files], goal);
	const {megabytes, printed} = await run(command);
	const times = new Map([...printed.matchAll(/^measured (\w+) (\S+)$/gm)].map(([, name, time]) => [name, time]));
	if (!timers.every(name => times.has(name))) throw failure(command, printed);
	return {megabytes, ...Object.fromEntries(timers.map(name => [name, Number(times.get(name))]))};
}

/**
 * Measures each subject `repeat` times, and maps it to the least of each of its figures.
 * The subjects take turns, so that a busy spell on the machine falls on all alike.
 */
export async function best(repeat, subjects, measure) {
	const results = new Map(subjects.map(subject => [subject, {}]));
	for (let turn = 0; turn < repeat; turn++) {
		for (const [subject, least] of results) {
			for (const [name, figure] of Object.entries(await measure(subject))) {
				if (typeof figure === 'number') least[name] = Math.min(figure, least[name] ?? Infinity);
			}
		}
	}

	return results;
}

function failure(command, printed) {
	return new Error(`This failed or gave a wrong result:\n  ${command.join(' ')}\n${printed.slice(-2000).trim()}`);
}
