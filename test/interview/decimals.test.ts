import {mkdtempSync, readFileSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import test from 'ava';
import {allAnswers, openSession} from '../helpers.js';

const PROGRAM = `
:- set_prolog_flag(exact_decimals, true).
:- askable(paid(N), "Paid?", number(N, 0.1, 1200.30)).
`;
const LONG = '0.12345678901234567890123';

for (const [input, value] of [
	[['1200.30'], '1200.3'],
	[['+.5'], '0.5'],
	[['1.5e2'], '150'],
	[['1.00000000000000000001'], '1.00000000000000000001'],
	[['1200.30000000000000001', '0.09999999999999999999', '1e-999999999', '0.1'], '0.1'],
])
	test(`the replies ${input.join(', ')} give exactly ${value}`, async t => {
		const {session} = await openSession(PROGRAM, {input: [...input]});
		t.deepEqual(await allAnswers(session, 'paid(X), rational(X)'), [`X = ${value}`]);
	});

test('an exact reply survives in a case of version 1', async t => {
	const folder = mkdtempSync(path.join(tmpdir(), 'porque-'));
	t.teardown(() => rmSync(folder, {recursive: true}));
	const file = path.join(folder, 'paid.case');
	const first = await openSession(PROGRAM, {input: [LONG]});
	await allAnswers(first.session, `paid(_), save_case(${JSON.stringify(file)})`);
	t.regex(readFileSync(file, 'utf8'), new RegExp(`porque_case\\(1\\)[^]*${LONG}`));
	const {session} = await openSession(PROGRAM);
	await allAnswers(session, `load_case(${JSON.stringify(file)})`);
	t.deepEqual(await allAnswers(session, 'paid(X)'), [`X = ${LONG}`]);
});
