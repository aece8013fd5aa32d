/** An expert system with proofs: porque records as it runs, where swipl needs a meta-interpreter. */
import {best, drive, workload} from '../measure.js';
import {atLeast, ms, printTable, ratio} from '../table.js';
import {ruleBase} from './rule-base.js';

export async function proofs({systems, repeat, scale, write}) {
	const [recording, swipl] = [systems.get('recording'), systems.get('swipl')];
	const files = [workload('classify'), write('rule-base.pl', ruleBase())];
	const direct = write('direct.pl', ['establish(Goal) :- call(Goal).']);
	const results = await best(repeat, [recording, swipl].filter(Boolean), system =>
		drive(system, [...files, system === swipl ? workload('prover') : direct], `scaled(${scale})`, ['rounds']),
	);

	const speed = system => results.get(swipl)?.rounds / results.get(system)?.rounds;
	printTable(
		'An expert system, with proofs',
		['System', 'Time', 'Speed'],
		[...results].map(([system, {rounds}]) => [
			system === swipl ? 'swipl, meta-interpreter' : system.label,
			ms(rounds),
			ratio(speed(system)),
		]),
	);
	return atLeast('with proofs, beside the meta-interpreter', speed(recording), 3, ratio);
}
