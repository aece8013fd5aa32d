/** The classic programs, in every system. Consulting and start-up are not timed; compiling and warming up are. */
import {readdirSync} from 'node:fs';
import {basename, join} from 'node:path';
import {best, drive} from '../measure.js';
import {atLeast, ms, printTable, ratio} from '../table.js';

const FOLDER = join(import.meta.dirname, '..', 'programs');

export const programNames = readdirSync(FOLDER).map(file => basename(file, '.pl'));

const geometricMean = figures => Math.exp(figures.reduce((sum, figure) => sum + Math.log(figure), 0) / figures.length);

export async function programs({systems, repeat, scale, names}) {
	const all = [...systems.values()];
	if (all.length === 0) return [];
	const results = [];
	for (const name of names) {
		results.push(
			await best(repeat, all, system => drive(system, [join(FOLDER, `${name}.pl`)], `scaled(${scale})`, ['rounds'])),
		);
	}

	const times = system => results.map(result => result.get(system)?.rounds);
	const swipl = systems.get('swipl');
	const speeds = system => times(system).map((time, row) => times(swipl)[row] / time);
	const print = (title, figures, show) => {
		const columns = all.map(figures).map(column => [...column, geometricMean(column)]);
		const rows = [...names, 'geometric mean'].map((name, row) => [name, ...columns.map(column => show(column[row]))]);
		printTable(title, ['Program', ...all.map(system => system.label)], rows);
	};

	print('Time', times, ms);
	if (swipl) print('Speed beside swipl (above 1 is faster)', speeds, ratio);

	const [plain, recording, wasm] = ['porque', 'recording', 'swipl-wasm'].map(name => systems.get(name));
	const overWasm = geometricMean(times(wasm)) / geometricMean(times(recording));
	return [
		...atLeast('geometric mean, --no-record', geometricMean(speeds(plain)), 1.25, ratio),
		...atLeast('slowest program, --no-record', Math.min(...speeds(plain)), 0.5, ratio),
		...atLeast('geometric mean, recording', geometricMean(speeds(recording)), 0.75, ratio),
		...atLeast('geometric mean, recording, beside swipl-wasm', overWasm, 2, ratio),
	];
}
