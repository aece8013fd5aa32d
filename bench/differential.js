/**
 * Runs generated programs and goals in porque and in SWI-Prolog, and prints each disagreement. Build first.
 *
 *   node --import=tsx bench/differential.js [--seed 1] [--programs 1000] [--goals 4000]
 */
import {spawnSync} from 'node:child_process';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import process from 'node:process';
import {parseArgs} from 'node:util';
import fc from 'fast-check';
import {programs} from '../test/generated.ts';
import {goals} from './differential-goals.js';

const DRIVER = join(import.meta.dirname, 'differential.pl');
const PORQUE = join(import.meta.dirname, '..', 'dist', 'cli.cjs');

const SWI_HEADER = `:- use_module(library(dcg/basics)), use_module(library(strings)).`;

/** All the cases share one file, so each program gets predicate names of its own. */
function sourceOf(cases) {
	const renamed = (text, number) => text.replaceAll(/\bp(\d)\(/g, `p$1_${number}(`);
	const standard = clause => clause.replaceAll('atom(', 'iso_atom(');
	return [
		...cases.map(({goal}, number) => `case(${number}, [X, Y, Z], (${renamed(goal, number)})).`),
		...cases.flatMap(({clauses}, number) => clauses.map(clause => renamed(standard(clause), number))),
	].join('\n');
}

/** What a system printed for each case, by its number. */
function outcomes(command, args) {
	const {stdout, error} = spawnSync(command, args, {
		encoding: 'utf8',
		env: {...process.env, LC_ALL: 'C.UTF-8'},
		maxBuffer: Infinity,
		stdio: ['ignore', 'pipe', 'ignore'],
	});
	if (error) throw new Error(`Could not run ${command}.`, {cause: error});
	return new Map([...stdout.matchAll(/^(\d+) (.*)$/gm)].map(([, number, outcome]) => [Number(number), outcome]));
}

function runBoth(cases) {
	const folder = mkdtempSync(join(tmpdir(), 'differential-'));
	const [ours, theirs] = [join(folder, 'porque.pl'), join(folder, 'swipl.pl')];
	const source = `:- style_check(-singleton).\n${sourceOf(cases)}\n`;
	try {
		writeFileSync(ours, source);
		writeFileSync(theirs, `${SWI_HEADER}\n${source}`);
		return {
			porque: outcomes(process.execPath, [PORQUE, DRIVER, ours, '-g', 'run_cases']),
			swipl: outcomes('swipl', ['-q', '-g', 'run_cases', '-t', 'halt', DRIVER, theirs]),
		};
	} finally {
		rmSync(folder, {recursive: true});
	}
}

const {values: options} = parseArgs({
	options: {
		seed: {type: 'string', default: '1'},
		programs: {type: 'string', default: '1000'},
		goals: {type: 'string', default: '4000'},
	},
});
const sample = (arbitrary, count) => fc.sample(arbitrary, {seed: Number(options.seed), numRuns: Number(count)});
const cases = [
	...sample(programs, options.programs).map(clauses => ({clauses, goal: 'p3(X, Y)'})),
	...[...new Set(sample(goals, options.goals))].map(goal => ({clauses: [], goal})),
];

const {porque, swipl} = runBoth(cases);
let disagreements = 0;
for (const [number, {clauses, goal}] of cases.entries()) {
	const [ours = 'nothing', theirs = 'nothing'] = [porque.get(number), swipl.get(number)];
	if (ours === theirs && porque.has(number)) continue;
	disagreements++;
	console.log([...clauses, `?- ${goal}.`, `   porque: ${ours}`, `   swipl:  ${theirs}`, ''].join('\n'));
}

console.log(`${cases.length} cases, ${disagreements} disagreements`);
process.exitCode = disagreements === 0 ? 0 : 1;
