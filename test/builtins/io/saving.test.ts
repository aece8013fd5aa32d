import {
	chmodSync,
	lstatSync,
	mkdtempSync,
	readdirSync,
	readFileSync,
	rmSync,
	statSync,
	symlinkSync,
	writeFileSync,
} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import test from 'ava';
import {writeAtomically} from '../../../source/platform/write-atomically.js';
import {allAnswers, errorOf, openSession} from '../../helpers.js';

const SAVERS = [
	['csv', 'save_csv(File, p(_))'],
	['case', 'save_case(File)'],
	['md', 'p(_), save_proof(File)'],
	['dot', 'sld_tree(p(_), [file(File)])'],
];

function folderWith(t, name, mode) {
	const folder = mkdtempSync(path.join(tmpdir(), 'porque-'));
	t.teardown(() => rmSync(folder, {recursive: true}));
	const file = path.join(folder, name);
	writeFileSync(file, 'old');
	chmodSync(file, mode);
	return {folder, file};
}

for (const [extension, saver] of SAVERS) {
	const goal = file => saver.replace('File', `'${file}'`);

	test(`${saver} refuses a read-only file`, async t => {
		const {file} = folderWith(t, `old.${extension}`, 0o444);
		const {session} = await openSession('p(1).');
		t.is(await errorOf(session, goal(file)), `permission_error(open,source_sink,'${file}')`);
		t.is(readFileSync(file, 'utf8'), 'old');
	});

	test(`${saver} keeps permissions and links`, async t => {
		const {folder, file} = folderWith(t, `${'long'.repeat(62)}.${extension}`, 0o666);
		const {session} = await openSession('p(1).');
		for (const target of [path.basename(file), 'absent']) {
			const link = path.join(folder, `${target.slice(0, 4)}.${extension}`);
			symlinkSync(target, link);
			await allAnswers(session, goal(link));
			t.true(lstatSync(link).isSymbolicLink());
			t.not(readFileSync(path.join(folder, target), 'utf8'), 'old');
		}

		t.is(statSync(file).mode & 0o777, 0o666);
		t.is(readdirSync(folder).length, 4);
	});
}

test('a write that fails leaves the old file, and no draft', t => {
	const {folder, file} = folderWith(t, 'old', 0o600);
	t.throws(() => writeAtomically(file, undefined));
	t.is(readFileSync(file, 'utf8'), 'old');
	t.deepEqual(readdirSync(folder), ['old']);
});
