/** A deterministic loop should need no more memory for running ten times as long. */
import {best, drive, workload} from '../measure.js';
import {atMost, mb, ms, printTable, ratio} from '../table.js';

const STEPS = [10_000_000, 100_000_000];

/** The peak depends on when the garbage collector runs, so constant memory is allowed to vary this much. */
const CONSTANT = 1.25;

export async function loop({systems, repeat}) {
	const rows = [];
	const targets = [];
	for (const system of [systems.get('porque'), systems.get('recording')].filter(Boolean)) {
		const results = await best(repeat, STEPS, steps =>
			drive(system, [workload('loop')], `timed(loop, loop(${steps}))`, ['loop']),
		);
		const [short, long] = results.values();
		rows.push([system.label, ms(short.loop), mb(short.megabytes), ms(long.loop), mb(long.megabytes)]);
		targets.push(
			...atMost(`loop, growth of memory, ${system.label}`, long.megabytes / short.megabytes, CONSTANT, ratio),
		);
	}

	printTable('A deterministic loop', ['System', '10 million steps', 'Peak', '100 million steps', 'Peak'], rows);
	return targets;
}
