/** Pelletier's problems 1 to 46, by the default strategy. */
import {join} from 'node:path';
import {best, drive} from '../measure.js';
import {atMost, ms, printTable} from '../table.js';

const PROBLEMS = join(import.meta.dirname, '../../test/reasoners/logic/pelletier.pl');

export async function resolution({systems, repeat, write}) {
	const porque = systems.get('recording');
	if (!porque) return [];
	const runner = write('pelletier.pl', [
		'solve :- timed(all, forall(problem(_, Axioms, Formula), prove(Axioms, Formula))).',
	]);
	const [{all}] = (await best(repeat, [porque], () => drive(porque, [PROBLEMS, runner], 'solve', ['all']))).values();
	printTable('Resolution', ['Problems', 'Time'], [['Pelletier 1 to 46', ms(all)]]);
	return atMost('Pelletier 1 to 46', all, 5000, ms);
}
