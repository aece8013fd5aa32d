/** Consulting a million facts, then looking them up by each argument. */
import {best, drive, workload} from '../measure.js';
import {atLeast, atMost, mb, microseconds, ms, printTable, ratio} from '../table.js';

const FACTS = 1_000_000;
const LOOK_UPS = 50_000;
const ARGUMENTS = [1, 2, 3];

/** A scan of a million facts takes milliseconds, so only an index can answer in this many microseconds. */
const INDEXED = 100;

export const parcels = length =>
	Array.from({length}, (_, id) => `parcel(${id}, customer_${Math.floor(id / 10)}, ${id * 7 + 3}).`);

export async function facts({systems, repeat, write}) {
	const [porque, swipl] = [systems.get('recording') ?? systems.get('porque'), systems.get('swipl')];
	const subjects = [porque, swipl].filter(Boolean);
	if (subjects.length === 0) return [];

	const consult = `timed(consult, consult(${JSON.stringify(write('parcels.pl', parcels(FACTS)))}))`;
	const timers = ARGUMENTS.flatMap(argument => [`first_${argument}`, `later_${argument}`]);
	const results = await best(repeat, subjects, async system => {
		const consulted = await drive(system, [], consult, ['consult']);
		const indexed = await drive(system, [workload('look-ups')], `${consult}, look_ups(${FACTS}, ${LOOK_UPS})`, timers);
		return {...indexed, ...consulted, withIndexes: indexed.megabytes};
	});

	const lookUp = (result, argument) => (result[`later_${argument}`] * 1000) / LOOK_UPS;
	const row = (name, cell) => [name, ...[...results.values()].map(cell)];
	printTable(
		'A million facts',
		['Measure', ...subjects.map(system => system.label)],
		[
			row('consulting', result => ms(result.consult)),
			row('peak memory', result => mb(result.megabytes)),
			...ARGUMENTS.flatMap(argument => [
				row(`first look-up on argument ${argument}`, result => ms(result[`first_${argument}`])),
				row('each later one', result => microseconds(lookUp(result, argument))),
			]),
			row('peak memory after the look-ups', result => mb(result.withIndexes)),
		],
	);

	if (!porque) return [];
	const ours = results.get(porque);
	const slowest = Math.max(...ARGUMENTS.map(argument => lookUp(ours, argument)));
	return [
		...atLeast('a million facts, speed beside swipl', results.get(swipl)?.consult / ours.consult, 1, ratio),
		...atMost('a million facts, peak memory', ours.megabytes, 600, mb),
		...atMost('a million facts, look-up on any argument', slowest, INDEXED, microseconds),
	];
}
