import {execFile} from 'node:child_process';
import {mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import process from 'node:process';
import {promisify} from 'node:util';
import ava from 'ava';
import {Settings} from '../../source/ui/settings.js';

// The tests share the environment.
const test = ava.serial;

function home(t, content) {
	const root = (process.env.XDG_CONFIG_HOME = mkdtempSync(path.join(tmpdir(), 'porque-')));
	t.teardown(() => rmSync(root, {recursive: true}));
	const folder = path.join(root, 'porque');
	const file = path.join(folder, 'config.json');
	if (content !== undefined) {
		mkdirSync(folder);
		writeFileSync(file, content);
	}

	const warnings = [];
	return {folder, file, warnings, open: () => new Settings(message => warnings.push(message))};
}

test('history and settings are stored with a version', t => {
	const {file, open, warnings} = home(t);
	const settings = open();
	for (const input of ['a.', 'b.', 'a.']) settings.remember(input);
	settings.toggleBlackboard();
	const stored = {version: 1, blackboard: true, historySize: 1000, history: ['b.', 'a.']};
	t.deepEqual(JSON.parse(readFileSync(file, 'utf8')), stored);
	t.like(open(), {blackboard: true, history: ['b.', 'a.']});
	t.deepEqual(warnings, []);
});

test('the history is bounded, and unknown keys are kept', t => {
	const {file, open} = home(t, '{"version": 1, "historySize": 2, "history": ["a.", "b."], "note": "mine"}');
	open().remember('c.');
	t.like(JSON.parse(readFileSync(file, 'utf8')), {history: ['b.', 'c.'], note: 'mine'});
});

for (const content of ['{"history": [', '', 'null', '[]', '{"version": 1, "history": [7]}']) {
	test(`a file holding ${JSON.stringify(content)} is set aside`, t => {
		const {folder, open, warnings} = home(t, content);
		open().remember('a.');
		const aside = readdirSync(folder).find(name => name.includes('corrupt'));
		t.is(readFileSync(path.join(folder, aside), 'utf8'), content);
		t.deepEqual(open().history, ['a.']);
		t.is(warnings.length, 1);
		t.true(warnings[0].includes(aside));
	});
}

test("a newer version's file is left as it is", t => {
	const content = '{"version": 2, "history": {}}';
	const {file, open, warnings} = home(t, content);
	open().remember('a.');
	t.is(readFileSync(file, 'utf8'), content);
	t.regex(warnings.join('\n'), /^.*newer porque.*$/);
});

test('a folder that cannot be made is one warning, and history still works', t => {
	const {folder, open, warnings} = home(t);
	writeFileSync(folder, '');
	const settings = open();
	settings.remember('a.');
	t.deepEqual(settings.history, ['a.']);
	t.regex(warnings.join('\n'), /^.*will not be saved.*$/);
});

test('a lock left by a dead shell is broken', t => {
	const {file, open} = home(t, '{}');
	mkdirSync(`${file}.lock`);
	utimesSync(`${file}.lock`, 0, 0);
	open().remember('a.');
	t.deepEqual(open().history, ['a.']);
});

test('two shells at once lose no history', async t => {
	const {open} = home(t);
	const script = `
		import {Settings} from '${new URL('../../source/ui/settings.ts', import.meta.url)}';
		const settings = new Settings(console.error);
		for (let count = 0; count < 50; count++) settings.remember(process.pid + ' ' + count);`;
	const shell = () => promisify(execFile)(process.execPath, ['--import=tsx', '--input-type=module', '-e', script]);
	await Promise.all([shell(), shell()]);
	t.is(open().history.length, 100);
});
