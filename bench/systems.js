/** The Prologs under comparison. `command` gives the words that consult some files, run one goal and exit. */
import {spawnSync} from 'node:child_process';
import {createRequire} from 'node:module';
import {join} from 'node:path';
import process from 'node:process';

export const CLI = join(import.meta.dirname, '..', 'dist', 'cli.cjs');

const porque = (name, label, flags) => ({
	name,
	label,
	isInstalled: () => true,
	command: (files, goal) => [process.execPath, CLI, ...flags, ...files, '-g', goal],
});

const swipl = (name, label, flags) => ({
	name,
	label,
	isInstalled: () => isOnPath('swipl'),
	command: (files, goal) => ['swipl', ...flags, '-q', '-f', 'none', '-g', goal, '-t', 'halt', ...files],
});

export const systems = [
	porque('porque', 'porque --no-record', ['--no-record']),
	porque('recording', 'porque recording', []),
	swipl('swipl', 'swipl', []),
	swipl('swipl-O', 'swipl -O', ['-O']),
	{
		name: 'gprolog',
		label: 'gprolog',
		isInstalled: () => isOnPath('gprolog'),
		command: (files, goal) => [
			'gprolog',
			...[join(import.meta.dirname, 'gprolog.pl'), ...files].flatMap(file => ['--consult-file', file]),
			...['--entry-goal', goal, '--entry-goal', 'halt'],
		],
	},
	{
		name: 'swipl-wasm',
		label: 'swipl-wasm',
		isInstalled: () => isResolvable('swipl-wasm'),
		command: (files, goal) => [process.execPath, join(import.meta.dirname, 'swipl-wasm.js'), goal, ...files],
	},
];

function isOnPath(program) {
	return spawnSync(program, ['--version']).status === 0;
}

function isResolvable(name) {
	try {
		createRequire(import.meta.url).resolve(name);
		return true;
	} catch {
		return false;
	}
}
