/** Installs the dependencies if any is missing or out of date, so that `npm start` and `npm test` work on a fresh clone. */
import {spawnSync} from 'node:child_process';
import {existsSync, readFileSync} from 'node:fs';
import path from 'node:path';
import process from 'node:process';

const root = path.join(import.meta.dirname, '..');

function readJson(...segments) {
	const file = path.join(root, ...segments);
	return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

const {packages} = readJson('package-lock.json');
const needed = Object.keys({
	...packages[''].dependencies,
	...packages[''].optionalDependencies,
	...packages[''].devDependencies,
});
const isInstalled = name =>
	readJson('node_modules', name, 'package.json')?.version === packages[`node_modules/${name}`].version;

if (!needed.every(isInstalled)) {
	console.error('Installing the dependencies…');
	// The caller builds next, so the install need not. Its report goes to stderr, clear of the shell's answers.
	const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund';
	process.exitCode = spawnSync(command, {cwd: root, shell: true, stdio: ['ignore', 2, 2]}).status ?? 1;
}
