/** Forward rules over 100,000 facts beside CLIPS, and the cost of one more fact as the memory grows. */
import {spawnSync} from 'node:child_process';
import {best, drive, workload} from '../measure.js';
import {atMost, microseconds, ms, printTable, ratio} from '../table.js';

const LATER_FACTS = 5000;
const TIMERS = ['run', 'rewarded', 'more'];

const clips = {command: () => ['clips', '-f2', workload('orders').replace(/pl$/, 'clp')]};

export async function forward({systems, repeat}) {
	const porque = systems.get('recording');
	if (!porque) return [];
	const sizes = await best(repeat, [1, 4], size => drive(porque, [workload('orders')], `orders(${size})`, TIMERS));
	const [small, large] = sizes.values();
	const hasClips = spawnSync('clips', {input: '(exit)\n'}).status === 0;
	const [rival] = hasClips
		? (await best(repeat, [clips], () => drive(clips, [], '', ['run', 'rewarded']))).values()
		: [];
	if (rival && rival.rewarded !== small.rewarded) throw new Error('porque and CLIPS reach different conclusions.');

	const each = ({more}) => microseconds((1000 * more) / LATER_FACTS);
	printTable(
		'Forward rules',
		['System', 'Facts', 'Add them and run', 'One more fact'],
		[
			['porque', '100,000', ms(small.run), each(small)],
			['porque', '400,000', ms(large.run), each(large)],
			...(rival ? [['CLIPS', '100,000', ms(rival.run), '']] : []),
		],
	);
	return atMost('forward rules, time beside CLIPS', small.run / rival?.run, 1, ratio);
}
