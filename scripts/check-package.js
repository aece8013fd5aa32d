/**
 * Installs porque into empty projects as a user would, and tries it there. The tarball is of the working tree, and the
 * git URL is of the last commit. It needs the registry, so it is no part of `npm test`.
 */
import assert from 'node:assert/strict';
import {execFile} from 'node:child_process';
import {mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {setTimeout} from 'node:timers';
import {pathToFileURL} from 'node:url';
import {promisify} from 'node:util';
import {spawn as spawnInTerminal} from '@lydell/node-pty';

const root = path.join(import.meta.dirname, '..');
const scratch = mkdtempSync(path.join(tmpdir(), 'porque-package-'));
process.on('exit', () => rmSync(scratch, {recursive: true, force: true}));

const read = (...segments) => readFileSync(path.join(...segments), 'utf8');
const manifest = JSON.parse(read(root, 'package.json'));
const installed = project => path.join(project, 'node_modules/porque');
const command = project => path.join(project, 'node_modules/.bin/porque');

/** Gives what the program printed, and rejects if it fails. */
async function run(cwd, program, ...args) {
	const running = promisify(execFile)(program, args, {cwd, timeout: 600_000});
	running.child.stdin.end();
	return (await running).stdout.trim();
}

const porque = (project, ...args) => run(project, command(project), ...args);

function filesIn(folder) {
	return readdirSync(folder, {recursive: true})
		.filter(name => statSync(path.join(folder, name)).isFile())
		.sort();
}

/** No code cache, above all: V8 makes one for a platform, and it names the folder of the build. */
function holdsTheRightFiles(project) {
	const fromCheckout = folder => filesIn(path.join(root, folder)).map(name => `${folder}/${name}`);
	const expected = [
		...['README.md', 'package.json'],
		...['cli.cjs', 'command.js', 'database.js', 'index.js', 'terminal.js'].map(name => `dist/${name}`),
		...fromCheckout('docs'),
		...fromCheckout('kb'),
		...fromCheckout('source/library').filter(name => name.endsWith('.pl')),
	];
	const found = filesIn(installed(project)).filter(name => !/^dist\/types\/.*\.d\.ts$/.test(name));
	assert.deepEqual(found, expected.sort());
}

/** Most libraries are inside the bundles, and so are needed only to build them. */
function dependsOnWhatItLoads(project) {
	const dist = path.join(installed(project), 'dist');
	const bundles = readdirSync(dist).flatMap(name => (name.endsWith('js') ? read(dist, name) : []));
	const isLoaded = name => bundles.some(text => new RegExp(`(from|\\()\\s*"${name}[/"]`).test(text));
	const declared = {...manifest.dependencies, ...manifest.optionalDependencies};
	const loaded = Object.keys({...declared, ...manifest.devDependencies}).filter(isLoaded);
	assert.deepEqual(loaded, Object.keys(declared));
}

async function runsTheCommand(project) {
	assert.equal(await porque(project, '--version'), manifest.version);
	assert.equal(await porque(project, '-q', 'list_to_assoc([a-1], _A), get_assoc(a, _A, X)'), 'X = 1');
	// Placing a caret after wide characters is what loads string-width.
	writeFileSync(path.join(project, 'slip.pl'), "city('東京' japan).\n");
	await assert.rejects(porque(project, 'slip.pl', '-g', 'true'), {code: 2, stderr: /^ {14}\^/m});
}

/** One for each kind of file in kb/. */
const EXAMPLES = [
	['family', 'cousin(orestes, Who)', 'Who = hermione'],
	['routes', 'reachable(arden, holm)', 'true'],
	['library', 'may_borrow(nadia, Title)', 'Title = kidnapped'],
	['flights', 'select * from stranded;', "city = 'la paz'"],
	['credit', 'loan(nuria, Amount, 12)', 'Amount >= 500, Amount =< 800000 / 87'],
];

async function runsTheExamples(project) {
	assert.match(await porque(project, '--example'), /^birds /m);
	for (const [name, query, answer] of EXAMPLES)
		assert.equal(await porque(project, '--example', name, '--query', query, '--limit', '1'), answer);
}

async function opensTheTerminal(project) {
	const env = {PATH: process.env.PATH, HOME: project, TERM: 'xterm-256color'};
	const terminal = spawnInTerminal(command(project), [], {cwd: project, env});
	let screen = '';
	await new Promise((resolve, reject) => {
		terminal.onData(text => (screen += text).includes('?-') && resolve());
		terminal.onExit(() => reject(new Error(`The prompt never came:\n${screen}`)));
		setTimeout(() => terminal.kill(), 60_000).unref();
	});
	terminal.kill();
}

const PROGRAM = `
import {createSession, PorqueError, type Answer, type Question} from 'porque';

const session = await createSession({ask: (question: Question) => question.goal === 'fever'});
await session.consultText(':- askable(fever, "Fever?"). advice(A) :- fever, last([wait, rest], A).');
const answers: Answer[] = [];
for await (const answer of session.query('advice(A)')) answers.push(answer);
// @ts-expect-error Types that had decayed to any would let this pass.
answers[0].certainty satisfies string;
const fault = await session.consult('absent.pl').catch((error: unknown) => error);
console.log(answers[0].bindings.A, answers[0].proof[0].by, fault instanceof PorqueError);
await session.close();
`;

/** Without skipLibCheck, so a declaration that leads nowhere is an error. */
async function servesTypedPrograms(project) {
	writeFileSync(path.join(project, 'main.ts'), PROGRAM);
	const tsc = path.join(root, 'node_modules/.bin/tsc');
	await run(project, tsc, '--strict', '--module', 'nodenext', '--skipDefaultLibCheck', 'main.ts');
	assert.equal(await run(project, process.execPath, 'main.js'), 'rest rule true');
}

async function keepsRowsInSqlite(project) {
	writeFileSync(path.join(project, 'roads.dl'), ':- relation(road(from:text, to:text)).\n');
	await porque(project, 'roads.dl', '--db', 'roads.db', '-g', 'assertz(road(leon, lugo))');
	assert.equal(await porque(project, '--db', 'roads.db', '-q', 'road(leon, To)'), 'To = lugo');
}

async function namesTheMissingDriver(project) {
	const drivers = {libsql: 'roads.db', pg: `postgres:///roads?host=${project}`};
	for (const [driver, location] of Object.entries(drivers)) {
		const stderr = new RegExp(`npm\\s+install\\s+${driver}\\b`);
		await assert.rejects(porque(project, '--db', location, '-g', 'true'), {code: 2, stderr});
	}
}

const CHECKS = [
	holdsTheRightFiles,
	dependsOnWhatItLoads,
	runsTheCommand,
	runsTheExamples,
	opensTheTerminal,
	servesTypedPrograms,
];

async function tryInstalling(title, installArguments, databaseCheck) {
	// Some titles have spaces, as some users' folders do.
	const project = path.join(scratch, title);
	mkdirSync(project);
	writeFileSync(path.join(project, 'package.json'), '{"type": "module"}');
	await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...installArguments);
	for (const check of [...CHECKS, databaseCheck]) await report(title, check, project);
}

/** A check is named for what it claims. */
async function report(title, check, project) {
	const claim = `${title}: ${check.name.replaceAll(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`)}`;
	try {
		await check(project);
		console.log(`✔ ${claim}`);
	} catch (error) {
		console.error(`✘ ${claim}\n${error.message}\n${error.stdout ?? ''}`);
		process.exitCode = 1;
	}
}

/** An address would send everyone to the mirror of whoever last changed a dependency. */
function namesNoRegistry() {
	assert.doesNotMatch(read(root, 'package-lock.json'), /"resolved":/);
}

async function tryTheTarball() {
	await run(root, 'npm', 'pack', '--pack-destination', scratch);
	const tarball = path.join(scratch, `${manifest.name}-${manifest.version}.tgz`);
	await Promise.all([
		tryInstalling('tarball', [tarball], keepsRowsInSqlite),
		tryInstalling('tarball without drivers', [tarball, '--omit=optional'], namesTheMissingDriver),
	]);
}

await report('package-lock.json', namesNoRegistry);
await Promise.all([tryTheTarball(), tryInstalling('git', [`git+${pathToFileURL(root)}`], keepsRowsInSqlite)]);
