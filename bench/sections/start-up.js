/** The time to run an empty goal and to show the prompt, each over that of an empty Node process run the same way. */
import {performance} from 'node:perf_hooks';
import process from 'node:process';
import {clearTimeout, setTimeout} from 'node:timers';
import {stripVTControlCharacters} from 'node:util';
import {spawn} from '@lydell/node-pty';
import {run} from '../measure.js';
import {CLI} from '../systems.js';
import {atMost, ms, printTable} from '../table.js';

const SAMPLES = 11;
const PATIENCE = 10_000;

const median = figures => figures.toSorted((a, b) => a - b)[Math.floor(figures.length / 2)];

async function timeToExit(args) {
	const {milliseconds} = await run([process.execPath, ...args]);
	return milliseconds;
}

/** The home is a temporary one, so that the user's settings and history are neither read nor written. */
function timeToPrompt(args, home) {
	return new Promise((resolve, reject) => {
		const start = performance.now();
		const terminal = spawn(process.execPath, args, {name: 'xterm-256color', env: {HOME: home, LANG: 'C.UTF-8'}});
		const timer = setTimeout(() => terminal.kill(), PATIENCE);
		let printed = '';
		let elapsed;
		terminal.onData(text => {
			printed += text;
			if (elapsed !== undefined || !/^\?-/m.test(stripVTControlCharacters(printed))) return;
			elapsed = performance.now() - start;
			terminal.kill();
		});
		terminal.onExit(() => {
			clearTimeout(timer);
			if (elapsed === undefined) reject(new Error(`No prompt appeared:\n${stripVTControlCharacters(printed)}`));
			else resolve(elapsed);
		});
	});
}

export async function startUp({systems, repeat, folder, write}) {
	if (!systems.has('porque') && !systems.has('recording')) return [];
	const trials = [
		{
			name: '`porque -g true`',
			limit: 80,
			time: timeToExit,
			commands: [[write('empty.cjs', [])], [CLI, '-g', 'true']],
		},
		{
			name: 'time to the prompt',
			limit: 250,
			time: args => timeToPrompt(args, folder),
			commands: [[write('prompt.cjs', ["process.stdout.write('?- ');", 'process.stdin.resume();'])], [CLI]],
		},
	];

	const results = [];
	for (const {name, limit, time, commands} of trials) {
		const samples = commands.map(() => []);
		for (let turn = 0; turn < SAMPLES * repeat; turn++) {
			for (const [index, args] of commands.entries()) samples[index].push(await time(args));
		}

		const [node, porque] = samples.map(median);
		results.push({name, limit, node, porque});
	}

	printTable(
		`Start-up (medians of ${SAMPLES * repeat})`,
		['Measure', 'Empty Node', 'porque', 'Difference'],
		results.map(({name, node, porque}) => [name, ms(node), ms(porque), ms(porque - node)]),
	);
	return results.flatMap(({name, limit, node, porque}) => atMost(`${name}, over Node`, porque - node, limit, ms));
}
