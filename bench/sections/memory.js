/** Atoms that are made and dropped must fit in a small memory limit, however many there are. */
import process from 'node:process';
import {run} from '../measure.js';
import {CLI} from '../systems.js';
import {atMost, mb, printTable} from '../table.js';

const LIMIT = 150;
const COUNT = 4_000_000;

/** The limit is on the heap that the session adds. The process also holds Node itself and the collector's spare room. */
const PEAK = 2 * LIMIT;

const WAYS = {
	atom_concat: 'atom_concat(k, I, _)',
	atom_codes: 'number_codes(I, C), atom_codes(_, [107|C])',
	format: "format(atom(_), 'k~d', [I])",
	sub_atom: 'atom_concat(kk, I, A), sub_atom(A, 1, _, 0, _)',
	'functor names': 'atom_concat(k, I, A), functor(_, A, 2)',
};

export async function memory({systems}) {
	if (!systems.has('porque')) return [];
	const rows = [];
	const targets = [];
	for (const [name, goal] of Object.entries(WAYS)) {
		const loop = `forall(between(1, ${COUNT}, I), (${goal}))`;
		const {megabytes} = await run([process.execPath, CLI, '--memory', String(LIMIT), '-g', loop]);
		rows.push([name, mb(megabytes)]);
		targets.push(...atMost(`memory, atoms from ${name}`, megabytes, PEAK, mb));
	}

	printTable(`Four million atoms, none kept, with --memory ${LIMIT}`, ['Made by', 'Peak'], rows);
	return targets;
}
