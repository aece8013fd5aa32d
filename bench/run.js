/**
 * Measures dist/cli.cjs beside the other Prologs that are installed, one process at a time, and prints Markdown.
 *
 *   npm run bench                                     everything
 *   npm run bench -- tak zebra --only porque,swipl    two programs in two systems
 *   npm run bench -- start-up scaling --repeat 3      two sections, best of three runs
 *   npm run bench -- programs --scale 5               five times the rounds, so that warming up counts for less
 */
import {existsSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {cpus, tmpdir} from 'node:os';
import {join} from 'node:path';
import process from 'node:process';
import {parseArgs} from 'node:util';
import {constraints} from './sections/constraints.js';
import {csv} from './sections/csv.js';
import {datalog} from './sections/datalog.js';
import {facts} from './sections/facts.js';
import {forward} from './sections/forward.js';
import {howto} from './sections/howto.js';
import {loop} from './sections/loop.js';
import {memory} from './sections/memory.js';
import {programNames, programs} from './sections/programs.js';
import {proofs} from './sections/proofs.js';
import {resolution} from './sections/resolution.js';
import {scaling} from './sections/scaling.js';
import {startUp} from './sections/start-up.js';
import {stored} from './sections/stored.js';
import {CLI, systems} from './systems.js';
import {printTable} from './table.js';

/** A section prints its own table, and returns the targets that the chosen systems let it judge. */
const sections = {
	programs,
	proofs,
	'start-up': startUp,
	facts,
	loop,
	memory,
	scaling,
	forward,
	howto,
	datalog,
	csv,
	stored,
	constraints,
	resolution,
};

const systemNames = systems.map(system => system.name);

const USAGE = `Usage: npm run bench -- [section or program...] [--only system,...] [--repeat n] [--scale n]

Sections: ${Object.keys(sections).join(' ')}
Programs: ${programNames.join(' ')}
Systems:  ${systemNames.join(' ')}`;

function readArguments() {
	const {values, positionals} = parseArgs({
		allowPositionals: true,
		options: {
			only: {type: 'string'},
			repeat: {type: 'string', default: '1'},
			scale: {type: 'string', default: '1'},
			help: {type: 'boolean'},
		},
	});
	const only = values.only?.split(',') ?? systemNames;
	const unknown = [
		...positionals.filter(name => !Object.hasOwn(sections, name) && !programNames.includes(name)),
		...only.filter(name => !systemNames.includes(name)),
	];
	if (unknown.length > 0) throw new Error(`Unknown: ${unknown.join(', ')}.\n\n${USAGE}`);
	for (const name of ['repeat', 'scale'])
		if (!/^[1-9]\d*$/.test(values[name])) throw new Error(`--${name} needs a whole number above 0.`);

	const named = programNames.filter(name => positionals.includes(name));
	const isWanted = section =>
		positionals.length === 0 || positionals.includes(section) || (section === 'programs' && named.length > 0);
	return {
		help: values.help,
		only,
		repeat: Number(values.repeat),
		scale: Number(values.scale),
		wanted: Object.keys(sections).filter(isWanted),
		names: named.length > 0 ? named : programNames,
	};
}

async function main() {
	const {help, only, repeat, scale, wanted, names} = readArguments();
	if (help) return console.log(USAGE);
	if (!existsSync(CLI)) throw new Error('There is no dist/cli.cjs. Run `npm run build` first.');

	const installed = systems.filter(system => only.includes(system.name) && system.isInstalled());
	const missing = only.filter(name => !installed.some(system => system.name === name));
	console.log(`Node ${process.version} on ${cpus()[0]?.model ?? process.arch}; best of ${repeat}.`);
	if (missing.length > 0) console.log(`Not installed: ${missing.join(', ')}.`);

	const folder = mkdtempSync(join(tmpdir(), 'porque-bench-'));
	process.on('exit', () => rmSync(folder, {recursive: true}));
	process.on('SIGINT', () => process.exit(130));
	const context = {
		systems: new Map(installed.map(system => [system.name, system])),
		repeat,
		scale,
		names,
		folder,
		write(name, lines) {
			writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
			return join(folder, name);
		},
	};

	const targets = [];
	for (const name of wanted) targets.push(...(await sections[name](context)));
	printTable(
		'Targets',
		['Measure', 'Target', 'Measured', 'Met'],
		targets.map(({measure, target, measured, met}) => [measure, target, measured, met ? 'yes' : '**no**']),
	);
}

try {
	await main();
} catch (error) {
	console.error(error.message);
	process.exitCode = 1;
}
