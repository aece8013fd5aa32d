/**
 * Runs the ISO syntax conformity table with the flag `iso` set, each row in a session of its own.
 *
 *   node --import=tsx bench/conformance-syntax.ts table.json
 */
import {mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import process from 'node:process';
import {createSession} from '../source/index.js';

type Row = {
	readonly number: number;
	/** A goal to run first, such as `op(9, fy, f).` */
	readonly premise?: string;
	readonly input: string;
	/** What the input writes, `fails`, `syntax error` or the formal part of another error. Variables are `_1`, `_2`. */
	readonly expected: string;
};

const DRIVER = `
	run(File, Count) :-
		set_prolog_flag(iso, true),
		see(File),
		( catch(forall(between(1, Count, _), (read(Goal), Goal)), error(Formal, _), show(Formal)) -> true ; write(fails) ).
	show(syntax_error(_)) :- !, write('syntax error').
	show(Formal) :- writeq(Formal).
`;

async function observe({premise, input}: Row, file: string): Promise<string> {
	const goals = premise === undefined ? [input] : [premise, input];
	writeFileSync(file, `${goals.join('\n')}\n`);
	let written = '';
	const session = await createSession({output: text => (written += text)});
	await session.consultText(DRIVER);
	await session.query('run(File, Count)', {values: {File: file, Count: goals.length}}).next();
	await session.close();
	const variables = [...new Set(written.match(/_G\d+/g))];
	return written.replaceAll(/_G\d+/g, name => `_${variables.indexOf(name) + 1}`);
}

const rows = JSON.parse(readFileSync(process.argv[2], 'utf8')) as Row[];
const folder = mkdtempSync(join(tmpdir(), 'porque-'));
let passed = 0;
for (const row of rows) {
	const found = await observe(row, join(folder, 'row.pl'));
	if (found === row.expected) passed++;
	else
		console.log(`${row.number}: ${row.input}\n    expected ${row.expected || 'success'}, gave ${found || 'success'}`);
}

rmSync(folder, {recursive: true});
console.log(`${passed} of ${rows.length} passed`);
